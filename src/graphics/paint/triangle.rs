//! Which routine draws a triangle.

use super::{
    Paint,
    bounds::{bounds_of, drawn, is_short, misses_rows},
    joint::Joint,
    thick_triangle,
    thin_triangle::{fill, outline},
};
use crate::graphics::target::{PaintTarget, Private};
use core::hash::Hash;
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Styled, Triangle},
};

impl<C: PixelColor + Hash> Paint for Styled<Triangle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let style = &self.style;
        let [a, b, c] = self.primitive.vertices;
        let bounds = bounds_of(&[a, b, c]);
        let has_stroke = style.stroke_width == 1;
        let margin = match style.stroke_width {
            0 | 1 => 0,
            width => Joint::margin(width, bounds.size),
        };
        if misses_rows(&bounds, margin, target) {
            return Ok(());
        }
        if style.is_transparent() || !is_short(&bounds) {
            return drawn(self, &bounds, margin, target);
        }
        let clockwise = match (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) {
            0 => return drawn(self, &bounds, margin, target),
            1.. => [a, b, c],
            _ => [b, a, c],
        };
        if style.stroke_width > 1 {
            return thick_triangle::paint(self, clockwise, target);
        }
        let inside = clockwise.map(|vertex| vertex - bounds.top_left);
        if let Some(color) = style.fill_color {
            target.spans(
                &bounds,
                color,
                |rows, pen| fill(inside, has_stroke, rows, pen),
                Private,
            )?;
        }
        match style.stroke_color {
            Some(color) if has_stroke => target.spans(
                &bounds,
                color,
                |rows, pen| outline(inside, rows, pen),
                Private,
            ),
            _ => Ok(()),
        }
    }
}
