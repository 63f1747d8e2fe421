//! An RGB565 image in memory, which can be read from any pixel on.

use crate::common::{OrBug, format::ByteOrder};
use core::{marker::PhantomData, ops::Range, slice};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::{PixelColor, Rgb565},
    primitives::Rectangle,
};

/// RGB565 bytes as image converters write them: row by row, with no header.
///
/// It is drawn like embedded-graphics' `ImageRaw`, on any target whose colour `C` can be made from
/// RGB565. Unlike that, it skips hidden pixels at no cost, which matters to
/// [`redraw`](crate::St7735::redraw) and to images that are partly off screen.
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::Rgb565, prelude::*};
/// use st7735_driver::RawImage;
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
///
/// // Red and magenta. Usually the bytes come from `include_bytes!`.
/// const SPRITE: RawImage =
///     RawImage::big_endian(&[0xF8, 0x00, 0xF8, 0x1F], 2).with_transparent(Rgb565::MAGENTA);
/// Image::new(&SPRITE, Point::new(5, 5)).draw(&mut display)?;
/// # assert_eq!(sim.picture().pixel(Point::new(5, 5)), Some(RgbColor::RED));
/// # assert_eq!(sim.picture().pixel(Point::new(6, 5)), Some(RgbColor::BLACK));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawImage<'a, C = Rgb565> {
    pub(crate) pixels: &'a [[u8; 2]],
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) order: ByteOrder,
    pub(crate) transparent: Option<Rgb565>,
    /// One for each pixel.
    #[cfg(feature = "smooth")]
    pub(crate) alphas: Option<&'a [u8]>,
    color: PhantomData<C>,
}

impl<'a, C> RawImage<'a, C> {
    /// An image whose pixels have their high byte first: red is `F8 00`. Its height is the number
    /// of whole rows in `bytes`.
    #[must_use]
    pub const fn big_endian(bytes: &'a [u8], width: u16) -> Self {
        let pixels = bytes.as_chunks().0;
        let width = width as usize;
        let height = match pixels.len().checked_div(width) {
            Some(rows) => rows,
            None => 0,
        };
        Self {
            pixels,
            width,
            height,
            order: ByteOrder::Big,
            transparent: None,
            #[cfg(feature = "smooth")]
            alphas: None,
            color: PhantomData,
        }
    }

    /// The same with the low byte first: red is `00 F8`.
    #[must_use]
    pub const fn little_endian(bytes: &'a [u8], width: u16) -> Self {
        let mut image = Self::big_endian(bytes, width);
        image.order = ByteOrder::Little;
        image
    }

    /// An image from 16-bit words in which red is `0xF800`, as in most C arrays.
    #[must_use]
    pub const fn from_words(words: &'a [u16], width: u16) -> Self {
        Self::from_words_in(words, width, cfg!(target_endian = "big"))
    }

    /// An image from 16-bit words whose two bytes are swapped, so that red is `0x00F8`. Some
    /// converters write these.
    #[must_use]
    pub const fn from_swapped_words(words: &'a [u16], width: u16) -> Self {
        Self::from_words_in(words, width, cfg!(target_endian = "little"))
    }

    const fn from_words_in(words: &'a [u16], width: u16, is_big_endian: bool) -> Self {
        let bytes = bytemuck::must_cast_slice(words);
        if is_big_endian {
            Self::big_endian(bytes, width)
        } else {
            Self::little_endian(bytes, width)
        }
    }

    /// Leaves out the pixels of this colour, as sprites need.
    #[must_use]
    pub const fn with_transparent(mut self, color: Rgb565) -> Self {
        self.transparent = Some(color);
        self
    }

    /// Gives each pixel an alpha, from 0 for transparent to 255 for opaque. If `alphas` is too short,
    /// the image loses the rows that it does not cover.
    ///
    /// A [`Sprite`](crate::Sprite) is blended by [`paint_smooth`](crate::PaintSmooth). All other
    /// drawing shows the pixels whose alpha is 128 or more, and leaves out the rest.
    #[cfg(feature = "smooth")]
    #[must_use]
    pub const fn with_alpha(mut self, alphas: &'a [u8]) -> Self {
        if let Some(rows) = alphas.len().checked_div(self.width)
            && rows < self.height
        {
            self.height = rows;
        }
        self.alphas = Some(alphas);
        self
    }

    /// The columns and rows of `area`, unless it is empty or leaves the image.
    #[inline(always)]
    pub(crate) fn locate(&self, area: &Rectangle) -> Option<(Range<usize>, Range<usize>)> {
        let inside = |start: i32, len: u32, limit: usize| {
            let start = usize::try_from(start).ok()?;
            let len = usize::try_from(len).ok()?;
            (len > 0 && start.checked_add(len)? <= limit).then(|| start..start + len)
        };
        let columns = inside(area.top_left.x, area.size.width, self.width)?;
        Some((
            columns,
            inside(area.top_left.y, area.size.height, self.height)?,
        ))
    }
}

impl<C> OriginDimensions for RawImage<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl<C: PixelColor + From<Rgb565>> ImageDrawable for RawImage<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &Rectangle::new(Point::zero(), self.size()))
    }

    /// An area that leaves the image draws nothing, as with `ImageRaw`.
    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Some((columns, rows)) = self.locate(area) else {
            return Ok(());
        };
        #[cfg(feature = "smooth")]
        if self.alphas.is_some() {
            return self.draw_pixels(
                area.size,
                |point| area.top_left + point,
                Point::zero(),
                target,
            );
        }
        let width = columns.len();
        let height = rows.len();
        let first = rows.start * self.width + columns.start;
        let stride = self.width;
        let pixels = self
            .pixels
            .get(first..first + (height - 1) * stride + width)
            .or_bug();
        let area = Rectangle::new(Point::zero(), area.size);
        match self.transparent {
            // A call for each row, so that a pass of `redraw` can skip the others.
            Some(transparent) => {
                // Comparing the bytes as they lie saves decoding those that are left out.
                let order = self.order;
                let key = self.order.encode(transparent);
                (0..)
                    .zip(pixels.chunks(stride.max(1)))
                    .try_for_each(|(y, row)| {
                        let opaque = (0..)
                            .zip(row.get(..width).or_bug())
                            .filter(|it| *it.1 != key);
                        target.draw_iter(
                            opaque.map(|(x, &bytes)| {
                                Pixel(Point::new(x, y), order.decode(bytes).into())
                            }),
                        )
                    })
            }
            // A loop for each order, since whole images are the large ones.
            None if width == stride => match self.order {
                ByteOrder::Big => target.fill_contiguous(
                    &area,
                    Decoded(pixels.iter(), |bytes| ByteOrder::Big.decode(bytes).into()),
                ),
                ByteOrder::Little => target.fill_contiguous(
                    &area,
                    Decoded(pixels.iter(), |bytes| {
                        ByteOrder::Little.decode(bytes).into()
                    }),
                ),
            },
            None => {
                let row = Decoded([].iter(), |bytes| self.order.decode(bytes).into());
                target.fill_contiguous(
                    &area,
                    DecodedRows {
                        row,
                        rest: pixels,
                        width,
                        stride,
                    },
                )
            }
        }
    }
}

#[cfg(feature = "smooth")]
impl<C: PixelColor + From<Rgb565>> RawImage<'_, C> {
    /// Draws an area at `corner`, with the pixel that `source` names for each of its points.
    #[inline(never)]
    pub(crate) fn draw_pixels<D: DrawTarget<Color = C>>(
        &self,
        size: Size,
        source: impl Fn(Point) -> Point,
        corner: Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        (0..size.height as i32).try_for_each(|y| {
            let row = (0..size.width as i32).map(|x| Point::new(x, y));
            target.draw_iter(row.filter_map(|at| Some(Pixel(corner + at, self.pixel(source(at))?))))
        })
    }
}

/// A transparent pixel is `None`.
impl<C: PixelColor + From<Rgb565>> GetPixel for RawImage<'_, C> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let x = usize::try_from(point.x).ok().filter(|&x| x < self.width)?;
        let y = usize::try_from(point.y).ok().filter(|&y| y < self.height)?;
        #[cfg(feature = "smooth")]
        if self
            .alphas
            .is_some_and(|alphas| alphas.get(y * self.width + x) < Some(&128))
        {
            return None;
        }
        let color = self
            .order
            .decode(*self.pixels.get(y * self.width + x).expected()?);
        (Some(color) != self.transparent).then(|| color.into())
    }
}

/// The colours of pixels that lie one after another. Unlike `map`, it skips at no cost.
struct Decoded<'a, F>(slice::Iter<'a, [u8; 2]>, F);

impl<C, F: Fn([u8; 2]) -> C> Iterator for Decoded<'_, F> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        self.0.next().copied().map(&self.1)
    }

    #[inline(always)]
    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.0.nth(skipped).copied().map(&self.1)
    }
}

/// The colours of rows that are `width` long and `stride` apart.
struct DecodedRows<'a, F> {
    row: Decoded<'a, F>,
    /// From the start of the next row on.
    rest: &'a [[u8; 2]],
    width: usize,
    stride: usize,
}

impl<F> DecodedRows<'_, F> {
    /// Leaves out so many rows, and starts the one after them.
    #[inline(always)]
    fn start_row(&mut self, skipped: usize) {
        // After the last row, these lookups fail and give an empty row.
        let rest = self
            .rest
            .get(skipped.saturating_mul(self.stride)..)
            .unwrap_or_default();
        self.row.0 = rest.get(..self.width).unwrap_or_default().iter();
        self.rest = rest.get(self.stride..).unwrap_or_default();
    }
}

impl<C, F: Fn([u8; 2]) -> C> Iterator for DecodedRows<'_, F> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        self.row.next().or_else(|| {
            self.start_row(0);
            self.row.next()
        })
    }

    #[inline(always)]
    fn nth(&mut self, mut skipped: usize) -> Option<C> {
        if let Some(beyond) = skipped.checked_sub(self.row.0.len()) {
            let rows = beyond.checked_div(self.width)?;
            self.start_row(rows);
            skipped = beyond - rows * self.width;
        }
        self.row.nth(skipped)
    }
}
