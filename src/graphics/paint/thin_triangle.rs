//! Triangles with a thin stroke or none. A filled one is what its three edges, as thin lines,
//! enclose in each row.

use super::{
    spans::{RowJoiner, across, span, touch},
    stairs::Stairs,
};
use crate::{common::OrBug, graphics::targets::Pen};
use core::ops::Range;
use embedded_graphics::prelude::*;

/// With a stroke it fills between the edges, and without one over them.
#[inline(never)]
pub(super) fn fill<E>(
    clockwise: [Point; 3],
    has_stroke: bool,
    rows: Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let mut joined = RowJoiner::NONE;
    TriangleEdges::new(clockwise, has_stroke).sweep(rows, |y, long, short| {
        let columns = if has_stroke {
            long.end.min(short.end)..long.start.max(short.start)
        } else {
            across(&long, &short)
        };
        joined.push(columns, y, pen)
    })?;
    joined.finish(pen)
}

/// The edges are drawn as lines, apart from the rows near a vertex, where they may share pixels.
#[inline(never)]
pub(super) fn outline<E>(
    clockwise: [Point; 3],
    rows: Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let edges = TriangleEdges::new(clockwise, true);
    let [top, middle, bottom] = edges.vertices;
    let ends = [
        middle.y.min(top.y + rows_close(middle - top, bottom - top)),
        middle.y,
        middle.y + 1,
        bottom.y + 1 - rows_close(middle - bottom, top - bottom),
        bottom.y + 1,
    ];
    let mut start = rows.start;
    for (index, end) in ends.into_iter().enumerate() {
        let zone = start..end.max(start).min(rows.end);
        start = zone.end;
        if zone.is_empty() {
            continue;
        } else if index % 2 == 1 {
            edges.long().draw(&zone, pen)?;
            edges.short(zone.start > middle.y).draw(&zone, pen)?;
            continue;
        }
        edges.sweep(zone, |y, long, short| {
            if touch(&long, &short) {
                return pen(span(across(&long, &short), y..y + 1));
            }
            pen(span(long, y..y + 1))?;
            pen(span(short, y..y + 1))
        })?;
    }
    Ok(())
}

/// In how many rows from their vertex on two edges may touch.
fn rows_close(a: Point, b: Point) -> i32 {
    let area = (a.x * b.y - a.y * b.x).unsigned_abs();
    // Their distance must be over half a run of each, and two pixels for rounding.
    let needed = ((a.x * b.y).abs() + (a.y * b.x).abs()) / 2 + 2 * a.y * b.y;
    (needed as u32).checked_div(area).or_bug() as i32 + 1
}

/// A long edge from the top vertex to the bottom one, and two short ones by way of the middle one.
struct TriangleEdges {
    vertices: [Point; 3],
    /// A stroke runs up the left side, and so rounds its halves the other way there.
    is_long_upwards: bool,
    is_short_upwards: bool,
}

impl TriangleEdges {
    #[inline(never)]
    fn new([a, b, c]: [Point; 3], has_stroke: bool) -> Self {
        // The top vertex first, and the other two still clockwise.
        let order = |point: Point| (point.y, point.x);
        let [top, right, left] = match () {
            () if order(a) < order(b).min(order(c)) => [a, b, c],
            () if order(b) < order(c) => [b, c, a],
            () => [c, a, b],
        };
        let is_long_left = order(left) > order(right);
        Self {
            vertices: if is_long_left {
                [top, right, left]
            } else {
                [top, left, right]
            },
            is_long_upwards: has_stroke && is_long_left,
            is_short_upwards: has_stroke && !is_long_left,
        }
    }

    fn long(&self) -> Stairs {
        edge(self.vertices[0], self.vertices[2], self.is_long_upwards)
    }

    fn short(&self, is_lower: bool) -> Stairs {
        let [top, middle, bottom] = self.vertices;
        let (start, end) = if is_lower {
            (middle, bottom)
        } else {
            (top, middle)
        };
        edge(start, end, self.is_short_upwards)
    }

    /// Gives each row to `draw`, with the columns of the long edge and of the short ones.
    #[inline(always)]
    fn sweep<E>(
        &self,
        rows: Range<i32>,
        mut draw: impl FnMut(i32, Range<i32>, Range<i32>) -> Result<(), E>,
    ) -> Result<(), E> {
        let middle = self.vertices[1].y;
        let mut long = self.long();
        let mut short = self.short(rows.start > middle);
        long.skip_to(rows.start);
        short.skip_to(rows.start);
        for y in rows {
            let mut columns = short.next_row();
            if y == middle {
                short = self.short(true);
                columns = across(&columns, &short.next_row());
            }
            draw(y, long.next_row(), columns)?;
        }
        Ok(())
    }
}

#[inline(never)]
fn edge(top: Point, bottom: Point, is_upwards: bool) -> Stairs {
    let (start, end) = if is_upwards {
        (bottom, top)
    } else {
        (top, bottom)
    };
    Stairs::new(start, end)
}
