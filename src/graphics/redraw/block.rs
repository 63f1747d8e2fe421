//! Cuts the area of a `fill_contiguous` call into rectangles whose colours fit in a small buffer.

use crate::common::{Clipped, Gaps, Region, Request};
use core::ops::Range;

/// The colours in a batch, at most.
pub(super) const BATCH_LEN: usize = 128;

pub(super) struct Batches {
    /// It is narrow, and is hashed a batch at a time. So every run has to cut it into the same
    /// batches, starting at its top.
    pub is_glyph: bool,
    region: Region,
    gaps: Gaps,
    /// Whole rows of the region, or a piece of one row if those are too long.
    batch: Region,
    /// The colours of the batch that are still to be asked for.
    unfilled: Range<usize>,
}

impl Batches {
    #[inline(always)]
    pub(super) fn new(clipped: &Clipped, full_width: u32, is_glyph: bool) -> Self {
        let region = clipped.region;
        let batch = batch_at(region, region.x(), region.y());
        Self {
            is_glyph,
            region,
            gaps: Gaps::new(clipped, full_width),
            batch,
            unfilled: 0..batch.pixels() as usize,
        }
    }

    pub(super) const fn batch(&self) -> Region {
        self.batch
    }

    /// More colours for the batch, unless it is full.
    pub(super) fn request(&mut self) -> Option<Request> {
        self.gaps.request(&mut self.unfilled)
    }

    /// Moves on to the next batch, if one starts above `bottom`.
    #[inline(always)]
    pub(super) fn advance(&mut self, bottom: u16) -> bool {
        let (x, y) = match self.batch.right() {
            right if right < self.region.right() => (right, self.batch.y()),
            _ => (self.region.x(), self.batch.bottom()),
        };
        if y >= bottom.min(self.region.bottom()) {
            return false;
        }
        self.batch = batch_at(self.region, x, y);
        self.unfilled = 0..self.batch.pixels() as usize;
        true
    }

    /// Where the first `count` colours of the batch lie, row by row, and the number of each
    /// row's first.
    pub(super) fn rows_of_first(&self, count: usize) -> impl Iterator<Item = (Region, usize)> {
        let batch = self.batch;
        let width = usize::from(self.batch.width());
        (0..batch.height()).map_while(move |row| {
            let start = usize::from(row) * width;
            let len = count
                .checked_sub(start)
                .filter(|&rest| rest > 0)?
                .min(width);
            Some((
                Region::new(batch.x(), batch.y() + row, len as u16, 1),
                start,
            ))
        })
    }
}

fn batch_at(region: Region, x: u16, y: u16) -> Region {
    let width = usize::from(region.width());
    let mut rows = if width > BATCH_LEN / 2 {
        1
    } else {
        usize::from(region.bottom() - y).min(BATCH_LEN)
    };
    // Halving, since small cores cannot divide.
    while rows > 1 && rows * width > BATCH_LEN {
        rows /= 2;
    }
    // A long row is cut where tiles meet, wherever the region starts.
    let right = if width > BATCH_LEN {
        region.right().min((x | (BATCH_LEN as u16 - 1)) + 1)
    } else {
        region.right()
    };
    Region::new(x, y, right - x, rows as u16)
}
