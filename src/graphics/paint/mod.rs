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
mod curve;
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
mod triangle;

#[cfg(feature = "smooth")]
pub(crate) use {
    text::{line_height, lines_of},
    thick_triangle::drawn_tips,
};

use crate::{
    common,
    graphics::target::{self, PaintTarget, Private},
};
use embedded_graphics::{
    draw_target::{Clipped, ColorConverted, Cropped, Translated},
    image::{Image, ImageDrawable},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, StrokeAlignment, Styled},
};

/// A faster `draw`, with the same pixels and the same result.
///
/// embedded-graphics' styled shapes, `Text` in a mono font and `Image` have it, and so does
/// [`Sprite`]. Drawn directly, shapes go out as few rectangles. In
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
        if misses_rows(&self.primitive, self.style.stroke_width, target) {
            return Ok(());
        }
        self.draw(target)
    }
}

/// Only you know when a picture changes, so put it in a [part](PaintTarget::part), or use a
/// [`Sprite`].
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

/// For an item that no routine takes, and that stays within a `margin` around its `bounds`. Kept
/// apart, its code stays out of the flash cache.
#[cold]
#[inline(never)]
pub(crate) fn drawn<T: Drawable<Output = ()>, D: PaintTarget<Color = T::Color>>(
    item: &T,
    bounds: &Rectangle,
    margin: u32,
    target: &mut D,
) -> Result<(), D::Error> {
    // A shape of no size has its stroke one pixel further up.
    let margin = margin.saturating_add(1);
    let before = |start: i32| start.saturating_sub_unsigned(margin);
    let area = Rectangle::new(
        Point::new(before(bounds.top_left.x), before(bounds.top_left.y)),
        (bounds.size).saturating_add(Size::new_equal(margin.saturating_mul(2))),
    );
    // Unlike `misses`, this answers the same in each pass. It has to, since `redraw` counts the
    // `draw_iter` calls.
    match D::clip_area(target, Private) {
        Some(clip) if common::Clipped::new(&area, clip.top_left, clip.size).is_none() => Ok(()),
        _ => item.draw(target),
    }
}

/// The largest coordinate that the routines take.
const REACH: u32 = 1 << 30;
/// The largest size and stroke that they take.
const LARGEST: u32 = 4096;
/// The same for the bounds of lines and triangles.
const LONGEST: u32 = 2 * LARGEST + 1;

fn is_within(reach: u32, point: Point) -> bool {
    point.x.unsigned_abs() <= reach && point.y.unsigned_abs() <= reach
}

fn is_small(size: Size) -> bool {
    size.width <= LARGEST && size.height <= LARGEST
}

/// For the bounds of a line or a triangle.
fn is_short(bounds: &Rectangle) -> bool {
    is_within(REACH, bounds.top_left) && bounds.size.width.max(bounds.size.height) <= LONGEST
}

#[inline(always)]
fn is_in_reach<C: PixelColor>(bounds: &Rectangle, style: &PrimitiveStyle<C>) -> bool {
    is_within(REACH, bounds.top_left) && is_small(bounds.size) && style.stroke_width <= LARGEST
}

/// The quickest test, which takes any shape that stays within a `margin` around its `bounds`.
#[inline(always)]
fn misses_rows<D: PaintTarget>(bounds: &Rectangle, margin: u32, target: &D) -> bool {
    target::misses(
        bounds.top_left.y,
        bounds.size.height,
        margin.saturating_add(1),
        target,
    )
}

/// Whether the target has no use for a shape in reach, wherever its stroke lies.
#[inline(always)]
fn misses<D: PaintTarget>(
    bounds: &Rectangle,
    style: &PrimitiveStyle<D::Color>,
    target: &D,
) -> bool {
    // A shape of no size has its stroke one pixel further up.
    let area = grown(bounds, style.stroke_width + 1);
    misses_rows(&area, 0, target) || target.rows_to_paint(&area, Private).is_empty()
}

/// With a margin on each side. It is quicker than `Rectangle::offset`.
#[inline(always)]
pub(crate) fn grown(bounds: &Rectangle, margin: u32) -> Rectangle {
    Rectangle::new(
        bounds.top_left - Point::new_equal(margin as i32),
        bounds.size + Size::new_equal(2 * margin),
    )
}

/// The smallest rectangle that holds the points, of which there must be some.
#[inline(always)]
pub(crate) fn bounds_of(points: &[Point]) -> Rectangle {
    let (mut least, mut most) = (Point::new_equal(i32::MAX), Point::new_equal(i32::MIN));
    for &point in points {
        (least, most) = (least.component_min(point), most.component_max(point));
    }
    let side = |least: i32, most: i32| most.abs_diff(least).saturating_add(1);
    Rectangle::new(
        least,
        Size::new(side(least.x, most.x), side(least.y, most.y)),
    )
}

/// The largest coordinate in `bounds`, without its sign.
fn furthest(bounds: &Rectangle) -> u32 {
    let axis = |start: i32, len: u32| {
        start
            .unsigned_abs()
            .max(start.saturating_add_unsigned(len).unsigned_abs())
    };
    axis(bounds.top_left.x, bounds.size.width).max(axis(bounds.top_left.y, bounds.size.height))
}

fn stroke_color<C: PixelColor>(style: &PrimitiveStyle<C>) -> Option<C> {
    style.stroke_color.filter(|_| style.stroke_width > 0)
}

/// The shape at the outer and at the inner edge of its stroke, which must be in reach.
pub(crate) fn edges<S: embedded_graphics::primitives::OffsetOutline, C: PixelColor>(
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
