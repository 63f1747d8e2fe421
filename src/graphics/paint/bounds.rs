//! Where an item lies, and whether a routine can take it.

use crate::graphics::targets::{self, FillSink, PaintTarget};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, StrokeAlignment, Styled},
};

/// The largest coordinate that the routines take.
pub(super) const REACH: u32 = 1 << 30;
/// The largest size and stroke that they take.
pub(super) const LARGEST: u32 = 4096;
/// The same for the bounds of lines and triangles.
pub(super) const LONGEST: u32 = 2 * LARGEST + 1;

pub(super) fn is_within(reach: u32, point: Point) -> bool {
    point.x.unsigned_abs() <= reach && point.y.unsigned_abs() <= reach
}

pub(super) fn is_small(size: Size) -> bool {
    size.width <= LARGEST && size.height <= LARGEST
}

/// For the bounds of a line or a triangle.
pub(super) fn is_short(bounds: &Rectangle) -> bool {
    is_within(REACH, bounds.top_left) && bounds.size.width.max(bounds.size.height) <= LONGEST
}

pub(super) fn is_in_reach<C: PixelColor>(bounds: &Rectangle, style: &PrimitiveStyle<C>) -> bool {
    is_within(REACH, bounds.top_left) && is_small(bounds.size) && style.stroke_width <= LARGEST
}

/// The quickest test, which takes any shape that stays within a `margin` around its `bounds`.
#[inline(always)]
pub(super) fn misses_rows<D: PaintTarget>(bounds: &Rectangle, margin: u32, target: &D) -> bool {
    targets::misses(
        bounds.top_left.y,
        bounds.size.height,
        margin.saturating_add(1),
        target,
    )
}

/// The same for a shape whose stroke sticks out by no more than the stroke's width.
#[inline(always)]
pub(super) fn shape_misses_rows<D: PaintTarget>(
    item: &Styled<impl Dimensions, PrimitiveStyle<D::Color>>,
    target: &D,
) -> bool {
    misses_rows(
        &item.primitive.bounding_box(),
        item.style.stroke_width,
        target,
    )
}

/// Whether the target has no use for a shape in reach, wherever its stroke lies.
#[inline(always)]
pub(super) fn misses<C: PixelColor, E>(
    bounds: &Rectangle,
    style: &PrimitiveStyle<C>,
    target: &dyn FillSink<C, E>,
) -> bool {
    // A shape of no size has its stroke one pixel further up.
    target
        .rows_to_paint(&grown(bounds, style.stroke_width + 1))
        .is_empty()
}

/// Whether a line between two coordinates meets a range of them.
pub(crate) const fn meets(range: &Range<i32>, a: i32, b: i32) -> bool {
    if a < range.start {
        b >= range.start
    } else {
        a < range.end || b < range.end
    }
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
    let mut least = Point::new_equal(i32::MAX);
    let mut most = Point::new_equal(i32::MIN);
    for &point in points {
        least = least.component_min(point);
        most = most.component_max(point);
    }
    bounds_between(least, most)
}

/// The same for a line or a triangle. It runs in every pass, and opt-level "s" would not unroll
/// the loop.
#[inline(always)]
pub(super) fn bounds_of_three([a, b, c]: [Point; 3]) -> Rectangle {
    bounds_between(
        a.component_min(b).component_min(c),
        a.component_max(b).component_max(c),
    )
}

#[inline(always)]
fn bounds_between(least: Point, most: Point) -> Rectangle {
    let side = |least: i32, most: i32| most.abs_diff(least).saturating_add(1);
    Rectangle::new(
        least,
        Size::new(side(least.x, most.x), side(least.y, most.y)),
    )
}

/// The largest coordinate in `bounds`, without its sign.
pub(super) fn furthest(bounds: &Rectangle) -> u32 {
    let axis = |start: i32, len: u32| {
        start
            .unsigned_abs()
            .max(start.saturating_add_unsigned(len).unsigned_abs())
    };
    axis(bounds.top_left.x, bounds.size.width).max(axis(bounds.top_left.y, bounds.size.height))
}

pub(super) fn stroke_color<C: PixelColor>(style: &PrimitiveStyle<C>) -> Option<C> {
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
