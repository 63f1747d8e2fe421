//! Cuts the area of a `fill_contiguous` call into rectangles whose colours fit in a small buffer.

use crate::{
    geometry::{Clipped, Region},
    pixels::{Gaps, Request},
};
use core::ops::Range;

/// The colours in a chunk, at most.
pub(super) const CHUNK_LEN: usize = 128;

pub(super) struct Block {
    /// It is narrow, and hashed a chunk at a time. So each run has to cut it alike, from its top.
    pub is_glyph: bool,
    region: Region,
    gaps: Gaps,
    /// Whole rows of the region, or a piece of one row if those are too long.
    chunk: Region,
    /// The colours of the chunk that are still to be asked for.
    unfilled: Range<usize>,
}

impl Block {
    #[inline(always)]
    pub(super) fn new(clipped: &Clipped, full_width: u32, is_glyph: bool) -> Self {
        let region = clipped.region;
        let chunk = chunk_at(region, region.x(), region.y());
        Self {
            is_glyph,
            region,
            gaps: Gaps::new(clipped, full_width),
            chunk,
            unfilled: 0..chunk.pixels() as usize,
        }
    }

    pub(super) const fn chunk(&self) -> Region {
        self.chunk
    }

    /// More colours for the chunk, unless it is full.
    #[inline(always)]
    pub(super) fn request(&mut self) -> Option<Request> {
        self.gaps.request(&mut self.unfilled)
    }

    /// Moves on to the next chunk, if one starts above `bottom`.
    #[inline(always)]
    pub(super) fn advance(&mut self, bottom: u16) -> bool {
        let (x, y) = match self.chunk.right() {
            right if right < self.region.right() => (right, self.chunk.y()),
            _ => (self.region.x(), self.chunk.bottom()),
        };
        if y >= bottom.min(self.region.bottom()) {
            return false;
        }
        self.chunk = chunk_at(self.region, x, y);
        self.unfilled = 0..self.chunk.pixels() as usize;
        true
    }

    /// Where the first `count` colours of the chunk lie, row by row.
    pub(super) fn rows_of_first(
        &self,
        count: usize,
    ) -> impl Iterator<Item = (Region, Range<usize>)> {
        let (chunk, width) = (self.chunk, usize::from(self.chunk.width()));
        (0..chunk.height()).map_while(move |row| {
            let start = usize::from(row) * width;
            let len = count
                .checked_sub(start)
                .filter(|&rest| rest > 0)?
                .min(width);
            Some((
                Region::new(chunk.x(), chunk.y() + row, len as u16, 1),
                start..start + len,
            ))
        })
    }
}

fn chunk_at(region: Region, x: u16, y: u16) -> Region {
    let width = usize::from(region.width());
    let mut rows = if width > CHUNK_LEN / 2 {
        1
    } else {
        usize::from(region.bottom() - y).min(CHUNK_LEN)
    };
    // Halving, since small cores cannot divide.
    while rows > 1 && rows * width > CHUNK_LEN {
        rows /= 2;
    }
    // A long row is cut where tiles meet, wherever the region starts.
    let right = if width > CHUNK_LEN {
        region.right().min((x | (CHUNK_LEN as u16 - 1)) + 1)
    } else {
        region.right()
    };
    Region::new(x, y, right - x, rows as u16)
}
