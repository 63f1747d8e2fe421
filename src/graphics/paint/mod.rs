//! embedded-graphics' own shapes and text, drawn with the knowledge of what they are.
//!
//! Each routine gives exactly the pixels of embedded-graphics 0.8, with its rules for rounding. It
//! works out only the rows that the target asks for, and gives the same spans in a row whichever
//! others are asked for, since `redraw` compares their hashes. Items that have no routine go to
//! `draw`, as do those so large that embedded-graphics' arithmetic may overflow.
//!
//! The routines count from an item's own corner. So far down a list they are as quick as at its
//! top, and they are right even where embedded-graphics' sums overflow.

mod arc;
mod bounds;
mod curve;
mod fallback;
mod font;
mod joint;
mod line;
mod polyline;
mod ring;
mod round;
mod sine;
mod spans;
mod stairs;
mod strands;
mod text;
mod thick_triangle;
mod thin_triangle;
mod triangle;

#[cfg(feature = "smooth")]
pub(crate) use {
    bounds::{bounds_of, edges, grown, meets},
    fallback::is_hidden,
    text::{line_height, lines_of},
    thick_triangle::drawn_tips,
};

use crate::graphics::targets::{FillSink, PaintTarget};
use bounds::shape_misses_rows;
use embedded_graphics::{
    draw_target::{Clipped, ColorConverted, Cropped, Translated},
    image::{Image, ImageDrawable},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, Styled},
};
use fallback::AsFills;

/// A faster `draw`, with the same pixels and the same result.
///
/// embedded-graphics' styled shapes, `Text` in a mono font or a `FontStyle`, and `Image` have it, and so does
/// [`Sprite`](crate::Sprite). Drawn directly, shapes go out as few rectangles. In
/// [`redraw`](crate::St7735::redraw), each pass works out only its own rows of an item. Items without
/// a routine of their own go to `draw`, as all arcs do under embedded-graphics' feature `fixed_point`.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{Paint, PaintTarget};
///
/// fn dial<D: PaintTarget<Color = Rgb565>>(target: &mut D, percent: f32) -> Result<(), D::Error> {
///     Arc::new(Point::new(4, 4), 56, 135.0.deg(), (2.7 * percent).deg())
///         .into_styled(PrimitiveStyle::with_stroke(Rgb565::CYAN, 8))
///         .paint(target)
/// }
///
/// // Any other target will do through one of embedded-graphics' adapters.
/// let mut other = embedded_graphics::mock_display::MockDisplay::new();
/// dial(&mut other.translated(Point::zero()), 50.0)?;
/// assert_eq!(other.get_pixel(Point::new(4, 31)), Some(Rgb565::CYAN));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
pub trait Paint: Drawable {
    /// Draws it.
    ///
    /// # Errors
    ///
    /// The target's.
    fn paint<D: PaintTarget<Color = Self::Color>>(
        &self,
        target: &mut D,
    ) -> Result<Self::Output, D::Error>;
}

/// It is a few fills already.
impl<C: PixelColor> Paint for Styled<Rectangle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        rectangle(self, target)
    }
}

#[inline(never)]
fn rectangle<C: PixelColor, E>(
    item: &Styled<Rectangle, PrimitiveStyle<C>>,
    target: &mut dyn FillSink<C, E>,
) -> Result<(), E> {
    item.draw(&mut AsFills(target))
}

/// Only you know when a picture changes, so put it in a [part](PaintTarget::part), or use a
/// [`Sprite`](crate::Sprite).
impl<T: ImageDrawable> Paint for Image<'_, T> {
    fn paint<D: PaintTarget<Color = T::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw(target)
    }
}

impl<T: DrawTarget> PaintTarget for Clipped<'_, T> {}
impl<T: DrawTarget> PaintTarget for Cropped<'_, T> {
    /// It does not clip to its bounding box.
    fn wants(&mut self, _area: &Rectangle) -> bool {
        true
    }
}
impl<T: DrawTarget> PaintTarget for Translated<'_, T> {}
impl<T: DrawTarget, C: PixelColor + Into<T::Color>> PaintTarget for ColorConverted<'_, T, C> {}
