//! A picture to assert on, or to look at.

use crate::display::panel::Rotation;
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::Rgb888,
    primitives::{PointsIter, Rectangle},
};
use std::vec::Vec;

/// A snapshot of the screen or of the memory. The chip's six bits a channel are stretched to eight.
///
/// It is an embedded-graphics image, so embedded-graphics-simulator can show it in a window.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pub(super) width: usize,
    pub(super) height: usize,
    pixels: Vec<Rgb888>,
}

impl Picture {
    pub(super) fn from_fn(
        width: usize,
        height: usize,
        color: impl Fn(usize, usize) -> Rgb888,
    ) -> Self {
        let pixels = (0..width * height)
            .map(|index| color(index % width, index / width))
            .collect();
        Self {
            width,
            height,
            pixels,
        }
    }

    pub(super) fn at(&self, x: usize, y: usize) -> Rgb888 {
        self.pixels[y * self.width + x]
    }

    /// The colour at `point`, unless that is outside the picture.
    #[must_use]
    pub fn pixel(&self, point: Point) -> Option<Rgb888> {
        let x = usize::try_from(point.x).ok()?;
        let y = usize::try_from(point.y).ok()?;
        (x < self.width && y < self.height).then(|| self.at(x, y))
    }

    /// The colour at `point`, converted to the type that it was drawn in, such as `Rgb565`. Use
    /// this for comparisons, because the screen shows most colours a few levels away from their
    /// `Rgb888::from`.
    #[must_use]
    pub fn pixel_as<C: From<Rgb888>>(&self, point: Point) -> Option<C> {
        self.pixel(point).map(C::from)
    }

    /// All pixels, row by row.
    #[must_use]
    pub fn pixels(&self) -> &[Rgb888] {
        &self.pixels
    }

    /// The picture with the module held so that drawing in `rotation` looks upright.
    #[must_use]
    pub fn viewed_at(&self, rotation: Rotation) -> Self {
        let Self { width, height, .. } = *self;
        match rotation {
            Rotation::Deg0 => self.clone(),
            Rotation::Deg90 => Self::from_fn(height, width, |x, y| self.at(width - 1 - y, x)),
            Rotation::Deg180 => {
                Self::from_fn(width, height, |x, y| self.at(width - 1 - x, height - 1 - y))
            }
            Rotation::Deg270 => Self::from_fn(height, width, |x, y| self.at(y, height - 1 - x)),
        }
    }

    /// Each pixel as a square of `factor` pixels, from 1 to 16.
    #[must_use]
    pub fn scaled(&self, factor: u8) -> Self {
        let factor = usize::from(factor.clamp(1, 16));
        Self::from_fn(self.width * factor, self.height * factor, |x, y| {
            self.at(x / factor, y / factor)
        })
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl GetPixel for Picture {
    type Color = Rgb888;

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        self.pixel(point)
    }
}

/// Draws it at the origin. Wrap it in embedded-graphics' `Image` to place it.
impl ImageDrawable for Picture {
    type Color = Rgb888;

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.fill_contiguous(&self.bounding_box(), self.pixels.iter().copied())
    }

    fn draw_sub_image<D: DrawTarget<Color = Rgb888>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        // `Rectangle::intersection` would overflow on extreme areas.
        let cut = |start: i32, length: u32| {
            let hidden = start.min(0).saturating_neg();
            (hidden, length.saturating_sub(hidden.unsigned_abs()))
        };
        let (left, width) = cut(area.top_left.x, area.size.width);
        let (top, height) = cut(area.top_left.y, area.size.height);
        let first = area.top_left.component_max(Point::zero());
        let room = self
            .size()
            .saturating_sub(Size::new(first.x.unsigned_abs(), first.y.unsigned_abs()));
        let size = room.component_min(Size::new(width, height));
        let colors = Rectangle::new(Point::zero(), size)
            .points()
            .filter_map(|point| self.pixel(first + point));
        target.fill_contiguous(&Rectangle::new(Point::new(left, top), size), colors)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Picture {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Picture({}x{})", self.width, self.height);
    }
}
