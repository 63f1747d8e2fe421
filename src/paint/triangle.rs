//! Triangles. A filled one is what its three edges, as thin lines, enclose in each row.

use super::{Kind, Paint, REACH, is_within, rows_of, spans::Rows};
use crate::{PaintTarget, paint_target::Pen};
use core::{hash::Hash, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Styled, Triangle},
};

/// Beyond this, embedded-graphics can overflow where it joins the edges of a stroke.
const STROKE_REACH: u32 = 512;

impl<C: PixelColor + Hash> Paint for Styled<Triangle, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (style, key) = (&self.style, (Kind::Triangle, self));
        let reach = if style.stroke_width == 0 {
            REACH
        } else {
            STROKE_REACH
        };
        let [a, b, c] = self.primitive.vertices;
        if style.is_transparent() || ![a, b, c].into_iter().all(|it| is_within(reach, it)) {
            return self.draw(target);
        }
        let turn = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
        if style.stroke_width > 1 || turn == 0 {
            if !D::FINDS_CHANGES {
                return self.draw(target);
            }
            return target.part(&rows_of(self.bounding_box()), key, |it| self.draw(it));
        }
        let bounds = self.primitive.bounding_box();
        let clockwise = if turn > 0 { [a, b, c] } else { [b, a, c] };
        let inside = clockwise.map(|vertex| vertex - bounds.top_left);
        let has_stroke = style.stroke_width == 1;
        if let Some(color) = style.fill_color {
            target.part(&bounds, key, |target| {
                target.spans(&bounds, color, |pen| fill(inside, has_stroke, pen))
            })?;
        }
        match style.stroke_color {
            Some(color) if has_stroke => target.spans(&bounds, color, |pen| outline(inside, pen)),
            _ => Ok(()),
        }
    }
}

/// With a stroke it fills between the edges, and without one over them.
fn fill<E>(vertices: [Point; 3], has_stroke: bool, pen: Pen<'_, E>) -> Result<(), E> {
    let mut rows = Rows::NONE;
    for_each_row(vertices, has_stroke, |one, other, y| {
        let columns = if has_stroke {
            one.end.min(other.end)..one.start.max(other.start)
        } else {
            one.start.min(other.start)..one.end.max(other.end)
        };
        rows.push(columns, y, pen)
    })?;
    rows.finish(pen)
}

/// The edges share pixels near a vertex, and each of those is drawn once.
fn outline<E>(vertices: [Point; 3], pen: Pen<'_, E>) -> Result<(), E> {
    let (mut long, mut short) = (Rows::NONE, Rows::NONE);
    for_each_row(vertices, true, |one, other, y| {
        if one.start <= other.end && other.start <= one.end {
            return long.push(one.start.min(other.start)..one.end.max(other.end), y, pen);
        }
        long.push(one, y, pen)?;
        short.push(other, y, pen)
    })?;
    long.finish(pen)?;
    short.finish(pen)
}

/// Gives the columns of the highest edge and of the other two, in each row.
#[inline(always)]
fn for_each_row<E>(
    [a, b, c]: [Point; 3],
    has_stroke: bool,
    mut take: impl FnMut(Range<i32>, Range<i32>, i32) -> Result<(), E>,
) -> Result<(), E> {
    // The top vertex first, and the other two still clockwise.
    let order = |point: Point| (point.y, point.x);
    let [top, right, left] = match () {
        () if order(a) < order(b).min(order(c)) => [a, b, c],
        () if order(b) < order(c) => [b, c, a],
        () => [c, a, b],
    };
    let is_long_left = order(left) > order(right);
    let (middle, bottom) = if is_long_left {
        (right, left)
    } else {
        (left, right)
    };
    // A stroke runs up the left side.
    let mut long = Edge::new(top, bottom, has_stroke && is_long_left);
    let mut short = Edge::new(top, middle, has_stroke && !is_long_left);
    for y in top.y..bottom.y + 1 {
        let (one, mut other) = (long.next_row(), short.next_row());
        if y == middle.y {
            short = Edge::new(middle, bottom, has_stroke && !is_long_left);
            let lower = short.next_row();
            other = other.start.min(lower.start)..other.end.max(lower.end);
        }
        take(one, other, y)?;
    }
    Ok(())
}

/// A thin line, followed from its top.
struct Edge {
    x: i32,
    /// Of a shallow line, the pixels that are left.
    left: i32,
    sideways: i32,
    error: i32,
    width: i32,
    height: i32,
}

impl Edge {
    /// A line that is drawn upwards rounds its halves the other way.
    fn new(top: Point, bottom: Point, is_upwards: bool) -> Self {
        let width = (bottom.x - top.x).abs();
        Self {
            x: top.x,
            left: width + 1,
            sideways: (bottom.x - top.x).signum(),
            error: is_upwards.into(),
            width,
            height: bottom.y - top.y,
        }
    }

    /// The columns of its pixels.
    #[inline(always)]
    fn next_row(&mut self) -> Range<i32> {
        let first = self.x;
        if self.height >= self.width {
            self.error += 2 * self.width;
            if self.error > self.height {
                (self.x, self.error) = (first + self.sideways, self.error - 2 * self.height);
            }
            return first..first + 1;
        }
        let mut len = 0;
        while self.error <= self.width && len < self.left {
            (self.error, len) = (self.error + 2 * self.height, len + 1);
        }
        (self.error, self.left) = (self.error - 2 * self.width, self.left - len);
        self.x += len * self.sideways;
        if self.sideways < 0 {
            self.x + 1..first + 1
        } else {
            first..self.x
        }
    }
}
