//! Circles, ellipses and round rectangles, which are all boxes with four equal corners.
//!
//! Equal rows are joined. Each group of them is drawn together with its mirror image, in an order
//! in which every window shares its rows or its columns with the one before.

use super::{
    Paint,
    bounds::{edges, is_in_reach, is_small, misses, shape_misses_rows, stroke_color},
    curve::Curve,
    fallback::drawn,
    spans::span,
};
use crate::graphics::targets::{PaintTarget, Pen, ShapeSink};
use core::{hash::Hash, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{
        Circle, CornerRadii, Ellipse, OffsetOutline, PrimitiveStyle, Rectangle, RoundedRectangle,
        Styled, StyledDrawable,
    },
};

struct RoundOutline {
    bounds: Rectangle,
    /// The four corners together.
    corners: Curve,
}

impl RoundOutline {
    /// It is `None` if the top row is empty, because embedded-graphics treats that differently for
    /// each shape.
    fn new(bounds: Rectangle, corners: Size) -> Option<Self> {
        let is_square = corners.width == 0 || corners.height == 0;
        let mut corners = Curve::ellipse(if is_square { Size::zero() } else { corners })?;
        let is_empty = match corners.size().width {
            0 => bounds.size.width == 0,
            width => 2 * corners.widen_to(0) >= width,
        };
        (bounds.size.height == 0 || !is_empty).then_some(Self { bounds, corners })
    }
}

trait Round: OffsetOutline + Dimensions + Sized {
    fn outline(&self) -> Option<RoundOutline>;

    /// Whether its four corners are alike.
    fn is_regular(&self) -> bool {
        true
    }
}

impl Round for Circle {
    fn outline(&self) -> Option<RoundOutline> {
        RoundOutline::new(self.bounding_box(), Size::new_equal(self.diameter))
    }
}

impl Round for Ellipse {
    fn outline(&self) -> Option<RoundOutline> {
        RoundOutline::new(self.bounding_box(), self.size)
    }
}

impl Round for RoundedRectangle {
    fn is_regular(&self) -> bool {
        self.corners == CornerRadii::new(self.corners.top_left) && is_small(self.corners.top_left)
    }

    fn outline(&self) -> Option<RoundOutline> {
        let Self { rectangle, corners } = self.confine_radii();
        let size = corners.top_left * 2;
        let is_confined = size.component_min(rectangle.size) == size;
        RoundOutline::new(rectangle, Some(size).filter(|_| is_confined)?)
    }
}

impl<C: PixelColor + Hash> Paint for Styled<Circle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        paint(self, target)
    }
}

impl<C: PixelColor + Hash> Paint for Styled<Ellipse, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        paint(self, target)
    }
}

impl<C: PixelColor + Hash> Paint for Styled<RoundedRectangle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        paint(self, target)
    }
}

#[inline(never)]
fn paint<S, C: PixelColor, E>(
    item: &Styled<S, PrimitiveStyle<C>>,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E>
where
    S: Round + StyledDrawable<PrimitiveStyle<C>, Color = C, Output = ()>,
{
    let shape = &item.primitive;
    let style = &item.style;
    let bounds = shape.bounding_box();
    if style.is_transparent() || !shape.is_regular() || !is_in_reach(&bounds, style) {
        return drawn(item, &bounds, style.stroke_width, target);
    }
    if misses(&bounds, style, target) {
        return Ok(());
    }
    let (outer, inner) = edges(shape, style);
    let Some(inner) = inner.outline() else {
        return drawn(item, &bounds, style.stroke_width, target);
    };
    let hole = Some(&inner).filter(|inner| inner.bounds.size.height != 0);
    let draw = |outline: &RoundOutline, hole, color, target: &mut dyn ShapeSink<C, E>| {
        target.spans(&outline.bounds, color, &mut |rows, pen| {
            quarters(outline, hole, rows, pen)
        })
    };
    if let Some(color) = stroke_color(style) {
        let Some(outer) = outer.outline() else {
            return drawn(item, &bounds, style.stroke_width, target);
        };
        draw(&outer, hole, color, target)?;
    }
    let fill = style.fill_color.zip(hole);
    fill.map_or(Ok(()), |(color, hole)| draw(hole, None, color, target))
}

/// The spans of `outer` without the `hole`, which is in its middle.
#[inline(never)]
fn quarters<E>(
    outer: &RoundOutline,
    hole: Option<&RoundOutline>,
    rows: Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let Size { width, height } = outer.bounds.size;
    let middle = height.div_ceil(2) as i32;
    let width = width as i32;
    let height = height as i32;
    let mut outside = outer.corners;
    let mut inside = hole.unwrap_or(outer).corners;
    let margin = hole.map_or(middle, |hole| {
        hole.bounds.top_left.y - outer.bounds.top_left.y
    });
    let straight_from = outside
        .half_height()
        .max(hole.map_or(0, |_| margin + inside.half_height()));
    // Where the left side of a row starts and ends. Without a hole it goes on to the right edge.
    let mut side = |row: i32| {
        let start = inset(&mut outside, row);
        let end = if row < margin {
            width - start
        } else {
            margin + inset(&mut inside, row - margin)
        };
        (start, end)
    };
    // The rows of the upper half that are wanted, or whose mirror images are.
    let first = rows.start.min(height - rows.end).min(straight_from);
    let end = rows.end.min(height - rows.start);
    let last_curved = middle.min(straight_from + 1);
    let mut top = first;
    let mut pending = (0, 0);
    for row in first..end.min(last_curved) {
        let next = side(row);
        if next != pending {
            sides(pending, width, top..row, height - row..height - top, pen)?;
            top = row;
            pending = next;
        }
    }
    if end < last_curved {
        return sides(pending, width, top..end, height - end..height - top, pen);
    }
    sides(pending, width, top..height - top, 0..0, pen)
}

/// The left edge in a row of the upper half, below which the sides are straight.
#[inline(always)]
fn inset(corners: &mut Curve, row: i32) -> i32 {
    if row < corners.half_height() {
        corners.widen_to(row as u32) as i32
    } else {
        0
    }
}

/// The left side in the `upper` rows and in any `lower` ones, and the right unless it is the same.
#[inline(always)]
fn sides<E>(
    (start, end): (i32, i32),
    width: i32,
    upper: Range<i32>,
    lower: Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let is_split = end != width - start;
    let has_lower = !lower.is_empty();
    if start >= end || upper.is_empty() {
        return Ok(());
    }
    // The left side comes first in every row, since the order of spans counts in a hash.
    pen(span(start..end, upper.clone()))?;
    if has_lower {
        pen(span(start..end, lower.clone()))?;
    }
    if is_split && has_lower {
        pen(span(width - end..width - start, lower))?;
    }
    if is_split {
        pen(span(width - end..width - start, upper))?;
    }
    Ok(())
}
