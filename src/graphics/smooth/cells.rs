//! How much of each pixel a polygon covers, in a few rows of one piece.
//!
//! Each edge adds the area to its right, or takes it away if it runs upwards. A *cell* holds how
//! much more its pixel is covered than the one to its left.

use super::{
    edges::{ACROSS, DOWN, Edge, column_of},
    regions::divided,
};
use crate::{
    common::format::PixelFormat,
    graphics::targets::{FULL, Row},
};
use core::ops::Range;
use embedded_graphics::prelude::Point;

pub(super) const PIECE_COLUMNS: i32 = 16;
const WIDTH: i32 = PIECE_COLUMNS * ACROSS;
const ROWS: usize = 8;
/// The parts of a step down in which an edge's height is shared out among its cells.
const PARTS: i32 = 16;
/// The area of a pixel.
const WHOLE: i32 = DOWN * PARTS * ACROSS;

/// The last cell takes what lies beyond the piece.
type CellRow = [i32; PIECE_COLUMNS as usize + 1];

pub(super) struct Cells {
    /// The place across of the piece's left side.
    left: i32,
    rows: Range<i32>,
    cells: [CellRow; ROWS],
}

impl Cells {
    pub(super) const fn new(left: i32) -> Self {
        Self {
            left,
            rows: 0..0,
            cells: [[0; PIECE_COLUMNS as usize + 1]; ROWS],
        }
    }

    pub(super) fn holds(&self, row: i32) -> bool {
        self.rows.contains(&row)
    }

    /// Takes up as many of these rows as it can hold, and returns those.
    pub(super) fn start(&mut self, rows: Range<i32>, winding: i32) -> &Range<i32> {
        // New cells are empty already.
        if !self.rows.is_empty() {
            self.cells = [[0; PIECE_COLUMNS as usize + 1]; ROWS];
        }
        self.rows = rows.start..rows.end.min(rows.start + ROWS as i32);
        for [first, ..] in &mut self.cells {
            *first = winding.wrapping_mul(WHOLE);
        }
        &self.rows
    }

    /// Adds what lies of an edge in some `steps`, which reach from the top of the piece to the end
    /// of the rows.
    pub(super) fn add(&mut self, from: Point, to: Point, steps: &Range<i32>) {
        // One above the rows matters only if it crosses the left side.
        let is_above = from.y.max(to.y) <= self.rows.start * DOWN;
        if is_above && (2 * from.x < self.left) == (2 * to.x < self.left) {
            return;
        }
        let edge = Edge::new(from, to);
        let [start, end] = edge.cut_to(steps);
        // Edges that lie wholly left of the piece are never added. Where this edge meets one of
        // them, a stretch down the piece's left side stands in for it.
        if start.x < self.left {
            self.add_side(start.y, -1);
        }
        if end.x < self.left {
            self.add_side(end.y, 1);
        }
        let (upper, lower, sign) = if start.y < end.y {
            (start, end, PARTS)
        } else {
            (end, start, -PARTS)
        };
        let mut y = upper.y.max(self.rows.start * DOWN);
        if y >= lower.y {
            return;
        }
        let mut x = edge.across_at(y) - self.left;
        let rows = self
            .cells
            .get_mut(((y >> DOWN.ilog2()) - self.rows.start) as usize..);
        for row in rows.unwrap_or_default() {
            let next_y = lower.y.min((y | (DOWN - 1)) + 1);
            let next_x = edge.across_at(next_y) - self.left;
            add_to_row(row, x.min(next_x)..x.max(next_x), sign * (next_y - y));
            if next_y == lower.y {
                break;
            }
            x = next_x;
            y = next_y;
        }
    }

    /// Adds an edge down the left side, from a height on.
    #[inline(never)]
    fn add_side(&mut self, from: i32, sign: i32) {
        let mut below = (self.rows.start + 1) * DOWN - from;
        for [first, ..] in &mut self.cells {
            *first = first.wrapping_add(sign * below.clamp(0, DOWN) * PARTS * ACROSS);
            below += DOWN;
        }
    }

    /// Blends some columns of a row.
    #[inline(never)]
    pub(super) fn blend_row<C: PixelFormat>(
        &self,
        y: i32,
        columns: Range<usize>,
        color: C,
        row: &mut Row<'_, C>,
    ) {
        let cells = self.cells.get((y - self.rows.start) as usize);
        let cells =
            cells.and_then(|cells| cells.get(..columns.end)?.split_at_checked(columns.start));
        let Some((hidden, mut cells)) = cells else {
            return;
        };
        let mut area = hidden.iter().fold(0, |sum, &it| it.wrapping_add(sum));
        let mut start = 0;
        while let [first, rest @ ..] = cells {
            area = first.wrapping_add(area);
            cells = rest;
            while let [0, rest @ ..] = cells {
                cells = rest;
            }
            let end = columns.len() - cells.len();
            if area != 0 {
                row.fill(
                    start..end,
                    color,
                    area.unsigned_abs() / (WHOLE as u32 / FULL),
                );
            }
            start = end;
        }
    }
}

/// Adds a stretch of an edge that goes so far across and has such a `height` in parts.
fn add_to_row(row: &mut CellRow, across: Range<i32>, height: i32) {
    if across.start >= WIDTH {
        return;
    }
    if across.end <= 0 {
        return add_to_cell(row, 0..0, height);
    }
    if column_of(across.start) == column_of(across.end) {
        return add_to_cell(row, across, height);
    }
    share_out(row, across, height);
}

fn share_out(row: &mut CellRow, across: Range<i32>, height: i32) {
    const SHARE_BITS: u32 = 20;
    // So that the height for each step across stays exact enough for a nearly level edge.
    let mut shift = 0;
    while (across.end - across.start) >> shift > 1 << 14 {
        shift += 1;
    }
    let each = divided(height << SHARE_BITS, (across.end - across.start) >> shift);
    let mut done = 0;
    let mut x = across.start;
    while x < across.end.min(WIDTH) {
        let next = if x < 0 {
            0
        } else {
            across.end.min((x | (ACROSS - 1)) + 1)
        };
        let so_far = if next == across.end {
            height
        } else {
            (((next - across.start) >> shift) * each) >> SHARE_BITS
        };
        add_to_cell(row, x.max(0)..next, so_far - done);
        done = so_far;
        x = next;
    }
}

fn add_to_cell(row: &mut CellRow, across: Range<i32>, height: i32) {
    let column = column_of(across.start);
    let middle = (across.start + across.end) / 2 - column * ACROSS;
    if let Some([own, next, ..]) = row.get_mut(column as usize..) {
        *own = own.wrapping_add(height * (ACROSS - middle));
        *next = next.wrapping_add(height * middle);
    }
}
