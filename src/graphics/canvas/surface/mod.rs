//! A rectangle of pixels in RAM, in wire format.

#[cfg(feature = "smooth")]
mod blending;
mod drawing;

#[cfg(feature = "smooth")]
pub use blending::CanvasImage;

use super::{dirty::DirtyRegions, scroll::scroll};
use crate::common::{
    Clipped, Misuse, OrBug, Region, WireImage,
    format::{PixelFormat, buffer_len},
};
use core::{fmt, marker::PhantomData};
use embedded_graphics_core::{
    geometry::{Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// A `DrawTarget` in your own memory, for the screen or any rectangle of it.
///
/// Draw on it in screen coordinates. Whatever falls outside it is dropped. It keeps track of what
/// was drawn in up to eight *dirty* rectangles, and [`St7735::flush`](crate::St7735::flush) sends
/// only those. The pixels are sent straight from your buffer. Only rows of under 8 pixels, and
/// RGB444 rows that start or end inside a byte, are copied first.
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
pub struct Canvas<'a, C = Rgb565, B = &'a mut [u8]> {
    bytes: B,
    /// The pixels at the start of `bytes`.
    area: Rectangle,
    /// What drawing code sees as the bounding box. A strip reports its whole frame.
    bounds: Rectangle,
    dirty: DirtyRegions,
    format: PhantomData<(&'a (), C)>,
}

/// A [`Canvas`] that owns its `BYTES`, so that a struct or a `static` can hold it. See
/// [`Canvas::owning`].
pub type OwnedCanvas<const BYTES: usize, C = Rgb565> = Canvas<'static, C, [u8; BYTES]>;

/// What holds the pixels of a [`Canvas`]: a mutable slice, an array, a `Vec` and so on.
pub trait CanvasBuffer: AsRef<[u8]> + AsMut<[u8]> {}

impl<B: AsRef<[u8]> + AsMut<[u8]>> CanvasBuffer for B {}

impl<'a, C: PixelFormat> Canvas<'a, C> {
    /// A black canvas for `area`, which the first flush sends whole. [`buffer_len`] gives the size
    /// that the buffer needs. If it is longer, the rest is left alone.
    ///
    /// # Errors
    ///
    /// [`Misuse::BufferTooSmall`], or [`Misuse::CanvasTooLarge`] for a side over 65,535.
    pub fn new(buffer: &'a mut [u8], area: Rectangle) -> Result<Self, Misuse> {
        let mut canvas = Self::from_bytes(buffer, area)?;
        canvas.as_bytes_mut().fill(0);
        Ok(canvas)
    }

    /// As [`new`](Self::new), but keeps the picture that `buffer` already holds, in [wire
    /// format](PixelFormat).
    ///
    /// # Errors
    ///
    /// As `new`.
    pub fn from_bytes(buffer: &'a mut [u8], area: Rectangle) -> Result<Self, Misuse> {
        Self::empty(buffer).covering(area)
    }
}

impl<C: PixelFormat, B: CanvasBuffer> Canvas<'static, C, B> {
    /// A canvas that owns its buffer, and keeps the picture in it. Zeros are black.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    /// use st7735_driver::{Canvas, OwnedCanvas, buffer_len};
    ///
    /// const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(64, 32));
    /// const BYTES: usize = buffer_len::<Rgb565>(AREA.size);
    ///
    /// struct Widget {
    ///     canvas: OwnedCanvas<BYTES>,
    /// }
    /// let mut widget = Widget { canvas: Canvas::owning([0; BYTES], AREA)? };
    /// widget.canvas.clear(Rgb565::RED)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Canvas::new`].
    pub fn owning(buffer: B, area: Rectangle) -> Result<Self, Misuse> {
        Self::empty(buffer).covering(area)
    }
}

impl<C: PixelFormat, B: CanvasBuffer> Canvas<'_, C, B> {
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

    /// The pixels in [wire format](PixelFormat), row by row.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes
            .as_ref()
            .get(..buffer_len::<C>(self.area.size))
            .or_bug()
    }

    /// The pixels in [wire format](PixelFormat), for a decoder or a toolkit to write to. This marks
    /// the whole canvas dirty.
    pub fn as_bytes_mut(&mut self) -> &mut [u8] {
        self.invalidate();
        self.bytes
            .as_mut()
            .get_mut(..buffer_len::<C>(self.area.size))
            .or_bug()
    }

    /// Moves what is in `area` by `offset`, in any direction, and fills what it uncovers with
    /// `background`. What leaves the area is lost. The area is clipped to the canvas, and marked
    /// dirty.
    ///
    /// A terminal scrolls with `Point::new(0, -line_height)`, in any orientation.
    pub fn scroll(&mut self, area: &Rectangle, offset: Point, background: C) {
        if let Some(Clipped { region, .. }) = self.clip(area) {
            self.dirty.add(region);
            scroll(
                self.bytes.as_mut(),
                self.area.size.width as usize,
                region,
                offset,
                background,
            );
        }
    }

    /// Takes the bytes as the pixels of `area`.
    fn covering(mut self, area: Rectangle) -> Result<Self, Misuse> {
        if area.size.width.max(area.size.height) > u32::from(u16::MAX) {
            return Err(Misuse::CanvasTooLarge);
        }
        if self.bytes.as_ref().len() < buffer_len::<C>(area.size) {
            return Err(Misuse::BufferTooSmall);
        }
        self.area = area;
        self.bounds = area;
        Ok(self)
    }

    /// A canvas that holds no pixels yet.
    pub(crate) fn empty(bytes: B) -> Self {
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
            .as_mut()
            .get_mut(..buffer_len::<C>(area.size))
            .ok_or(Misuse::BufferTooSmall)?
            .fill(0);
        self.area = area;
        self.bounds = bounds;
        self.invalidate();
        Ok(())
    }

    /// The pixels as those of `strip`, even if the user's closure has moved the canvas.
    pub(crate) fn image_at(&self, strip: Region) -> WireImage<'_, C> {
        WireImage::trusted(strip.at(Point::zero()), self.bytes.as_ref())
    }

    pub(crate) fn image(&self) -> WireImage<'_, C> {
        WireImage::trusted(self.area, self.bytes.as_ref())
    }

    /// What is dirty and on a screen of this size.
    pub(crate) fn dirty_regions(&self, screen: Size) -> impl Iterator<Item = Region> {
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
    }

    pub(crate) fn mark_clean(&mut self) {
        self.dirty = DirtyRegions::NOTHING;
    }

    fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        Clipped::new(area, self.area.top_left, self.area.size)
    }
}

impl<C, B> fmt::Debug for Canvas<'_, C, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("area", &self.area)
            .field("dirty", &self.dirty)
            .finish_non_exhaustive()
    }
}
