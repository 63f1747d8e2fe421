//! Straight edges between points that lie between pixels.
//!
//! A *step down* is a 16th of a row. A *place across* is an x coordinate in 32nds of a pixel, which
//! is finer than that of a corner because it comes from a slope.

use super::{
    PIECE_ROWS,
    regions::{divided, overlap},
};
use core::ops::Range;
use embedded_graphics::prelude::*;

/// The steps of a corner's coordinates, and of a place across an edge, in each pixel.
pub(super) const DOWN: i32 = 16;
pub(super) const ACROSS: i32 = 2 * DOWN;
/// The largest coordinate of a corner. The difference of two places across cannot overflow.
pub(super) const FURTHEST_CORNER: i32 = 1 << 28;

const SLOPE_BITS: u32 = 14;

/// Its corners are in 16ths of a pixel from the top left corner of pixel (0, 0).
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub start: Point,
    pub end: Point,
    /// Its steps across for each step down, with [`SLOPE_BITS`] after the point. A long edge has
    /// none, since that would not be exact enough.
    slope: Option<i32>,
}

impl Edge {
    pub(super) fn new(start: Point, end: Point) -> Self {
        let Point { x, y } = end - start;
        let is_short = x.abs().max(y.abs()) < 1 << SLOPE_BITS;
        let slope = || divided((2 * x * y.signum()) << SLOPE_BITS, y.abs().max(1));
        Self {
            start,
            end,
            slope: is_short.then(slope),
        }
    }

    /// Whether an edge between these heights passes through some steps down.
    pub(super) const fn meets(start: i32, end: i32, steps: &Range<i32>) -> bool {
        (start > steps.start || end > steps.start) && (start < steps.end || end < steps.end)
    }

    /// Its place across at a height that it reaches. It must not be level.
    #[inline(always)]
    pub(super) fn across_at(&self, y: i32) -> i32 {
        let down = y - self.start.y;
        2 * self.start.x
            + match self.slope {
                Some(slope) => (slope * down + (1 << SLOPE_BITS >> 1)) >> SLOPE_BITS,
                None => self.far_across(down),
            }
    }

    #[cold]
    #[inline(never)]
    fn far_across(&self, down: i32) -> i32 {
        let Point { x, y } = self.end - self.start;
        let product = 2 * u64::from(x.unsigned_abs()) * u64::from(down.unsigned_abs());
        let across = product.checked_div(y.unsigned_abs().into()).unwrap_or(0);
        across as i32 * x.signum()
    }

    /// The start and the end of what lies of it in some steps down that it meets. They have places
    /// across for their x.
    pub(super) fn cut_to(&self, steps: &Range<i32>) -> [Point; 2] {
        let cut = |Point { x, y }| match y.max(steps.start).min(steps.end) {
            inside if inside == y => Point::new(2 * x, y),
            inside => Point::new(self.across_at(inside), inside),
        };
        [cut(self.start), cut(self.end)]
    }
}

/// The column of a place across.
pub(super) const fn column_of(across: i32) -> i32 {
    across >> ACROSS.ilog2()
}

/// The rows that an outline touches if it reaches from one height to another.
pub(super) const fn rows_between(top: i32, bottom: i32) -> Range<i32> {
    top >> DOWN.ilog2()..(bottom + DOWN - 1) >> DOWN.ilog2()
}

/// The least and the most of some numbers. Without any, the least is the larger.
pub(super) fn outermost(numbers: impl Iterator<Item = i32>) -> [i32; 2] {
    numbers.fold([i32::MAX, i32::MIN], |[least, most], it| {
        [least.min(it), most.max(it)]
    })
}

/// Some rows in bands that start where tiles do, without the bands that are not needed.
pub(super) fn bands(
    rows: Range<i32>,
    needed: &Range<i32>,
) -> impl Iterator<Item = Range<i32>> + use<> {
    let mut left = overlap(&rows, needed);
    core::iter::from_fn(move || {
        let top = (!left.is_empty()).then_some(left.start & !(PIECE_ROWS - 1))?;
        left.start = top + PIECE_ROWS;
        Some(top..left.start)
    })
}
