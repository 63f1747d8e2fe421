//! The canvas itself.

use super::dirty::{DirtyRegions, WINDOW_COST};
use crate::{
    error::Misuse,
    format::{PixelFormat, buffer_len, fill_pixels},
    geometry::{Clipped, Region},
    pixels::{Blit, Gaps, WireImage},
};
use core::{convert::Infallible, fmt, marker::PhantomData, ops::Range};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    image::GetPixel,
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// A `DrawTarget` in your own memory, for the screen or any rectangle of it.
///
/// Draw on it in screen coordinates; whatever falls outside it is dropped. It notes what was drawn,
/// and [`St7735::flush`](crate::St7735::flush) sends only that.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{Canvas, buffer_len};
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
///
/// const WIDGET: Rectangle = Rectangle::new(Point::new(40, 60), Size::new(32, 32));
/// let mut buffer = [0; buffer_len::<Rgb565>(WIDGET.size)];
/// let mut canvas = Canvas::new(&mut buffer, WIDGET)?;
///
/// Circle::new(WIDGET.top_left, 32)
///     .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
///     .draw(&mut canvas)?;
/// display.flush(&mut canvas)?;
/// # assert_eq!(sim.picture().pixel(WIDGET.center()), Some(RgbColor::RED));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Canvas<'a, C = Rgb565> {
    bytes: &'a mut [u8],
    /// The pixels at the start of `bytes`.
    area: Rectangle,
    /// What drawing code sees as the bounding box. A strip reports its whole frame.
    bounds: Rectangle,
    dirty: DirtyRegions,
    format: PhantomData<C>,
}

impl<'a, C: PixelFormat> Canvas<'a, C> {
    /// A black canvas for `area`, all of it dirty. [`buffer_len`] gives the size of the buffer;
    /// the rest of a longer one is left alone.
    ///
    /// # Errors
    ///
    /// [`Misuse::BufferTooSmall`], or [`Misuse::CanvasTooLarge`] for a side over 65,535.
    pub fn new(buffer: &'a mut [u8], area: Rectangle) -> Result<Self, Misuse> {
        if area.size.width.max(area.size.height) > u16::MAX.into() {
            return Err(Misuse::CanvasTooLarge);
        }
        let mut canvas = Self::empty(buffer);
        canvas.restart(area, area)?;
        Ok(canvas)
    }

    /// Moves the canvas and its pixels to another place on the screen, and marks it dirty.
    /// What it covered before is not repainted.
    pub fn move_to(&mut self, top_left: Point) {
        self.area.top_left = top_left;
        self.bounds = self.area;
        self.invalidate();
    }

    /// Marks all of the canvas dirty. Call it when the screen no longer shows the canvas: after
    /// `init`, a change of orientation, or drawing over it.
    pub fn invalidate(&mut self) {
        self.dirty = DirtyRegions::EVERYTHING;
    }

    /// The part of the screen that it holds. In a strip, skipping whatever lies outside this saves
    /// time.
    #[must_use]
    pub fn area(&self) -> Rectangle {
        self.area
    }

    /// The pixels in wire format, row by row.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes
            .get(..buffer_len::<C>(self.area.size))
            .unwrap_or_default()
    }

    /// A canvas that holds no pixels yet.
    pub(crate) fn empty(bytes: &'a mut [u8]) -> Self {
        let area = Rectangle::zero();
        Self {
            bytes,
            area,
            bounds: area,
            dirty: DirtyRegions::EVERYTHING,
            format: PhantomData,
        }
    }

    /// Makes it a black canvas for `area`.
    pub(super) fn restart(&mut self, area: Rectangle, bounds: Rectangle) -> Result<(), Misuse> {
        self.bytes
            .get_mut(..buffer_len::<C>(area.size))
            .ok_or(Misuse::BufferTooSmall)?
            .fill(0);
        (self.area, self.bounds) = (area, bounds);
        self.invalidate();
        Ok(())
    }

    /// The pixels as those of `strip`, even if the user's closure has moved the canvas.
    pub(super) fn image_at(&self, strip: Region) -> WireImage<'_, C> {
        WireImage::trusted(strip.at(Point::zero()), self.bytes)
    }

    pub(crate) fn image(&self) -> WireImage<'_, C> {
        WireImage::trusted(self.area, self.bytes)
    }

    /// The transfers of what is dirty and on a screen of this size.
    pub(crate) fn dirty_blits(&self, screen: Size) -> impl Iterator<Item = Blit<'_, C>> {
        let parts = self
            .dirty
            .regions()
            .iter()
            .map(|region| region.at(self.area.top_left));
        (self
            .dirty
            .is_everything()
            .then_some(self.area)
            .into_iter()
            .chain(parts))
        .filter_map(move |area| Region::on_screen(&area, screen))
        .map(|region| self.image().blit(region))
    }

    pub(crate) fn mark_clean(&mut self) {
        self.dirty = DirtyRegions::NOTHING;
    }

    fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        Clipped::new(area, self.area.top_left, self.area.size)
    }

    /// The column and row of a point that is on the canvas.
    fn locate(area: &Rectangle, point: Point) -> Option<(u16, u16)> {
        let Rectangle { top_left, size } = area;
        let y = point.y.wrapping_sub(top_left.y) as u32;
        let x = point.x.wrapping_sub(top_left.x) as u32;
        let inside =
            y < size.height && x < size.width && point.y >= top_left.y && point.x >= top_left.x;
        inside.then_some((x as u16, y as u16))
    }

    fn index(area: &Rectangle, x: u16, y: u16) -> usize {
        usize::from(y) * area.size.width as usize + usize::from(x)
    }

    /// The pixel numbers of each row of `region`.
    fn rows(&self, region: Region) -> impl Iterator<Item = Range<usize>> + use<C> {
        let area = self.area;
        (region.y()..region.bottom()).map(move |y| {
            let start = Self::index(&area, region.x(), y);
            start..start + usize::from(region.width())
        })
    }

    /// Grows a patch of loose pixels, or starts another when that is cheaper on the wire.
    fn grow_patch(&mut self, patch: &mut Option<Region>, x: u16, y: u16) {
        let pixel = Region::new(x, y, 1, 1);
        *patch = Some(match *patch {
            Some(old) if old.union(pixel).pixels() - old.pixels() <= WINDOW_COST => {
                old.union(pixel)
            }
            Some(old) => {
                self.dirty.add(old);
                pixel
            }
            None => pixel,
        });
    }
}

impl<C: PixelFormat> DrawTarget for Canvas<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let area = self.area;
        let mut patch = None;
        for Pixel(point, color) in pixels {
            if let Some((x, y)) = Self::locate(&area, point) {
                color.store(self.bytes, Self::index(&area, x, y));
                if !self.dirty.is_everything() {
                    self.grow_patch(&mut patch, x, y);
                }
            }
        }
        if let Some(patch) = patch {
            self.dirty.add(patch);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        if let Some(clipped) = self.clip(area) {
            self.dirty.add(clipped.region);
            let (mut colors, mut gaps) = (colors.into_iter(), Gaps::new(&clipped, area.size.width));
            for mut row in self.rows(clipped.region) {
                while let Some(request) = gaps.request(&mut row) {
                    if request.answer(&mut colors, self.bytes).is_some() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        if let Some(Clipped { region, .. }) = self.clip(area) {
            self.dirty.add(region);
            for row in self.rows(region) {
                fill_pixels(color, self.bytes, row);
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        let Size { width, height } = self.area.size;
        fill_pixels(color, self.bytes, 0..width as usize * height as usize);
        self.invalidate();
        Ok(())
    }
}

impl<C> Dimensions for Canvas<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

/// Points are in screen coordinates, as for drawing.
impl<C: PixelFormat> GetPixel for Canvas<'_, C> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let (x, y) = Self::locate(&self.area, point)?;
        C::load(self.bytes, Self::index(&self.area, x, y))
    }
}

impl<C> fmt::Debug for Canvas<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("area", &self.area)
            .field("dirty", &self.dirty)
            .finish_non_exhaustive()
    }
}
