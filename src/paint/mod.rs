//! embedded-graphics' own shapes and text, drawn with the knowledge of what they are.
//!
//! Each routine gives exactly the pixels of embedded-graphics 0.8, with its rules for rounding.
//! Styles and shapes that have no routine go to `draw`, inside a part. Those so large that
//! embedded-graphics' arithmetic may overflow go to `draw` alone, whatever that makes of them.

mod arc;
mod curve;
mod font;
mod line;
mod round;
mod sine;
mod spans;
mod text;
mod triangle;

use crate::PaintTarget;
use embedded_graphics::{
    draw_target::{Clipped, ColorConverted, Cropped, Translated},
    image::{Image, ImageDrawable},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, StrokeAlignment, Styled},
};

/// A faster `draw`, with the same pixels and the same result.
///
/// embedded-graphics' styled shapes, `Text` in a mono font and `Image` have it. Drawn directly,
/// shapes go out as few rectangles. In [`redraw`](crate::St7735::redraw), shapes and text that
/// have not changed are not drawn at all. For a picture, use [`PaintTarget::part`]. Items without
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
        self.draw(target)
    }
}

/// Only you know when a picture changes, so put it in a [part](PaintTarget::part).
impl<T: ImageDrawable> Paint for Image<'_, T> {
    fn paint<D: PaintTarget<Color = T::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw(target)
    }
}

impl<T: DrawTarget> PaintTarget for Clipped<'_, T> {}
impl<T: DrawTarget> PaintTarget for Cropped<'_, T> {}
impl<T: DrawTarget> PaintTarget for Translated<'_, T> {}
impl<T: DrawTarget, C: PixelColor + Into<T::Color>> PaintTarget for ColorConverted<'_, T, C> {}

/// Keeps the keys of different shapes apart.
#[derive(Clone, Copy, Hash)]
enum Kind {
    Arc,
    Circle,
    Ellipse,
    Line,
    Polyline,
    RoundedRectangle,
    Sector,
    Triangle,
}

/// The largest coordinate, size and stroke that the routines take.
const REACH: u32 = 4096;

fn is_within(reach: u32, point: Point) -> bool {
    point.x.unsigned_abs() <= reach && point.y.unsigned_abs() <= reach
}

fn is_small(size: Size) -> bool {
    size.width <= REACH && size.height <= REACH
}

fn is_in_reach<C: PixelColor>(bounds: &Rectangle, style: &PrimitiveStyle<C>) -> bool {
    is_within(REACH, bounds.top_left) && is_small(bounds.size) && style.stroke_width <= REACH
}

fn stroke_color<C: PixelColor>(style: &PrimitiveStyle<C>) -> Option<C> {
    style.stroke_color.filter(|_| style.stroke_width > 0)
}

/// The shape at the outer and at the inner edge of its stroke, which must be in reach.
fn edges<S: embedded_graphics::primitives::OffsetOutline, C: PixelColor>(
    shape: &S,
    style: &PrimitiveStyle<C>,
) -> (S, S) {
    let width = style.stroke_width as i32;
    let outside = match style.stroke_alignment {
        StrokeAlignment::Inside => 0,
        StrokeAlignment::Center => width / 2,
        StrokeAlignment::Outside => width,
    };
    (shape.offset(outside), shape.offset(outside - width))
}

/// The rows of `bounds`, across any screen. The joints of thick strokes can stick out at the sides.
fn rows_of(bounds: Rectangle) -> Rectangle {
    let size = Size::new(1 << 17, bounds.size.height);
    Rectangle::new(Point::new(-(1 << 16), bounds.top_left.y), size)
}
