//! Lets one screen be drawn by `draw` and by `paint`.

use core::hash::Hash;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{Paint, PaintTarget};

pub type Done<T> = Result<(), <<T as Target>::Plain as DrawTarget>::Error>;

pub trait Target {
    type Plain: DrawTarget<Color = Rgb565>;

    fn plain(&mut self) -> &mut Self::Plain;

    fn put(&mut self, item: impl Paint<Color = Rgb565>) -> Done<Self>;

    /// A picture that stays the same while its key does.
    fn picture(
        &mut self,
        key: impl Hash,
        image: impl Drawable<Color = Rgb565> + Dimensions,
    ) -> Done<Self>;
}

impl<D: DrawTarget<Color = Rgb565>> Target for D {
    type Plain = D;

    fn plain(&mut self) -> &mut D {
        self
    }

    #[inline(always)]
    fn put(&mut self, item: impl Paint<Color = Rgb565>) -> Done<Self> {
        item.draw(self).map(drop)
    }

    #[inline(always)]
    fn picture(&mut self, _: impl Hash, image: impl Drawable<Color = Rgb565>) -> Done<Self> {
        image.draw(self).map(drop)
    }
}

pub struct Painted<'a, D>(pub &'a mut D);

impl<D: PaintTarget<Color = Rgb565>> Target for Painted<'_, D> {
    type Plain = D;

    fn plain(&mut self) -> &mut D {
        self.0
    }

    #[inline(always)]
    fn put(&mut self, item: impl Paint<Color = Rgb565>) -> Done<Self> {
        item.paint(self.0).map(drop)
    }

    #[inline(always)]
    fn picture(
        &mut self,
        key: impl Hash,
        image: impl Drawable<Color = Rgb565> + Dimensions,
    ) -> Done<Self> {
        self.0.part(&image.bounding_box(), key, |it| image.draw(it))
    }
}
