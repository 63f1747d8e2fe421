//! Which routine draws a triangle.

use super::{
    Paint,
    bounds::{bounds_of_three, is_short, misses_rows},
    fallback::drawn,
    joint::Joint,
    thick_triangle,
    thin_triangle::{fill, outline},
};
use crate::graphics::targets::{PaintTarget, ShapeSink};
use core::hash::Hash;
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, Styled, Triangle},
};

impl<C: PixelColor + Hash> Paint for Styled<Triangle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let bounds = bounds_of_three(self.primitive.vertices);
        let margin = match self.style.stroke_width {
            0 | 1 => 0,
            width => Joint::margin(width, bounds.size),
        };
        if misses_rows(&bounds, margin, target) {
            return Ok(());
        }
        triangle(self, &bounds, margin, target)
    }
}

/// Its stroke stays within a `margin` around the `bounds` of its vertices.
#[inline(never)]
fn triangle<C: PixelColor, E>(
    item: &Styled<Triangle, PrimitiveStyle<C>>,
    bounds: &Rectangle,
    margin: u32,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E> {
    let style = &item.style;
    let [a, b, c] = item.primitive.vertices;
    let has_stroke = style.stroke_width == 1;
    if style.is_transparent() || !is_short(bounds) {
        return drawn(item, bounds, margin, target);
    }
    let clockwise = match (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) {
        0 => return drawn(item, bounds, margin, target),
        1.. => [a, b, c],
        _ => [b, a, c],
    };
    if style.stroke_width > 1 {
        return thick_triangle::paint(item, clockwise, target);
    }
    let inside = clockwise.map(|vertex| vertex - bounds.top_left);
    if let Some(color) = style.fill_color {
        target.spans(bounds, color, &mut |rows, pen| {
            fill(inside, has_stroke, rows, pen)
        })?;
    }
    match style.stroke_color {
        Some(color) if has_stroke => {
            target.spans(bounds, color, &mut |rows, pen| outline(inside, rows, pen))
        }
        _ => Ok(()),
    }
}
