//! Images in flash, which `redraw` knows by their address.

use crate::graphics::{
    image::RawImage,
    paint::Paint,
    targets::{Bitmap, PaintTarget},
};
#[cfg(feature = "smooth")]
use crate::graphics::{paint::is_hidden, targets::Private};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// A [`RawImage`] that never changes, at a point. It is the quickest way to show a picture in
/// [`redraw`](crate::St7735::redraw): it needs no key, and each pass reads only its own rows.
///
/// A sprite that changes in any way is sent again whole, with its transparent pixels. Of an image
/// that is over 65,535 pixels high, only that many rows show at once.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
/// use st7735_driver::{Paint, PaintTarget, RawImage, Sprite};
///
/// // Four steps of a walk, side by side. Usually the bytes come from `include_bytes!`.
/// static WALK: RawImage =
///     RawImage::big_endian(&[0; 2 * 64 * 16], 64).with_transparent(Rgb565::MAGENTA);
///
/// fn hero<D>(target: &mut D, at: Point, step: i32, faces_left: bool) -> Result<(), D::Error>
/// where
///     D: PaintTarget<Color = Rgb565>,
/// {
///     let cell = Rectangle::new(Point::new(16 * step, 0), Size::new(16, 16));
///     Sprite::new(&WALK, at).with_source(cell).with_flip_x(faces_left).paint(target)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Sprite<C = Rgb565> {
    image: RawImage<'static, C>,
    top_left: Point,
    source: Rectangle,
    flip_x: bool,
    flip_y: bool,
}

impl<C: Copy> Sprite<C> {
    /// All of `image`, without the pixels of its [transparent colour](RawImage::with_transparent).
    pub const fn new(image: &RawImage<'static, C>, top_left: Point) -> Self {
        let size = Size::new(image.width as u32, image.height as u32);
        Self {
            image: *image,
            top_left,
            source: Rectangle::new(Point::zero(), size),
            flip_x: false,
            flip_y: false,
        }
    }

    /// Shows only this area of the image, such as one cell of a sprite sheet. An area that leaves
    /// the image shows nothing, as with embedded-graphics' `ImageRaw`.
    pub const fn with_source(mut self, area: Rectangle) -> Self {
        self.source = area;
        self
    }

    /// Leaves out the pixels of this colour, in place of the image's own transparent colour.
    pub const fn with_transparent(mut self, color: Rgb565) -> Self {
        self.image.transparent = Some(color);
        self
    }

    /// Exchanges left and right, or not.
    pub const fn with_flip_x(mut self, is_flipped: bool) -> Self {
        self.flip_x = is_flipped;
        self
    }

    /// Exchanges top and bottom, or not.
    pub const fn with_flip_y(mut self, is_flipped: bool) -> Self {
        self.flip_y = is_flipped;
        self
    }

    #[cfg(feature = "smooth")]
    pub(crate) const fn alphas(&self) -> Option<&'static [u8]> {
        self.image.alphas
    }

    /// Its pixels, unless it has none.
    pub(crate) fn bitmap(&self) -> Option<Bitmap> {
        let Self {
            image, top_left, ..
        } = self;
        let (columns, rows) = self.image.locate(&self.source)?;
        let side = |len: usize, start: i32| {
            (len.min(u16::MAX.into()) as u32).min(i32::MAX.abs_diff(start))
        };
        let size = Size::new(
            side(columns.len(), top_left.x),
            side(rows.len(), top_left.y),
        );
        let x = if self.flip_x {
            columns.end - 1
        } else {
            columns.start
        };
        let (y, down) = if self.flip_y {
            (rows.end - 1, -1)
        } else {
            (rows.start, 1)
        };
        (size.width > 0 && size.height > 0).then(|| Bitmap {
            area: Rectangle::new(*top_left, size),
            pixels: image.pixels,
            first: y * image.width + x,
            stride: down * image.width as isize,
            is_mirrored: self.flip_x,
            order: image.order,
            transparent: image.transparent,
        })
    }
}

impl<C> Dimensions for Sprite<C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.top_left, self.source.size)
    }
}

impl<C: PixelColor + From<Rgb565>> Drawable for Sprite<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        #[cfg(feature = "smooth")]
        if let Some((bitmap, _)) = self.bitmap().zip(self.alphas()) {
            let first = self.source.top_left;
            let last = self.source.top_left + self.source.size;
            let along =
                |at, first, end, is_flipped| if is_flipped { end - 1 - at } else { first + at };
            let source = |at: Point| {
                Point::new(
                    along(at.x, first.x, last.x, self.flip_x),
                    along(at.y, first.y, last.y, self.flip_y),
                )
            };
            return self
                .image
                .draw_pixels(bitmap.area.size, source, self.top_left, target);
        }
        let draw = |bitmap: Bitmap| bitmap.draw(0..bitmap.area.size.height as i32, target);
        self.bitmap().map_or(Ok(()), draw)
    }
}

impl<C: PixelColor + From<Rgb565>> Paint for Sprite<C> {
    #[inline]
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        #[cfg(feature = "smooth")]
        if self.alphas().is_some() {
            let is_hidden = is_hidden(&self.bounding_box(), 0, D::clip_area(target, Private));
            return if is_hidden { Ok(()) } else { self.draw(target) };
        }
        self.bitmap()
            .map_or(Ok(()), |bitmap| target.bitmap(&bitmap))
    }
}
