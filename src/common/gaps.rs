//! Where colours come from, and skipping those that clipping hides.

use crate::common::{Clipped, OrBug, format::Wire};
use core::ops::Range;

/// How many colours to skip, and where to store those after them.
///
/// The packer asks for colours in this way, and does not hold the iterator. So only
/// [`answer`](Self::answer) is compiled for each kind of iterator.
#[derive(Clone)]
pub(crate) struct Request {
    skip: usize,
    store: Range<usize>,
}

impl Request {
    pub(crate) const NONE: Self = Self {
        skip: 0,
        store: 0..0,
    };

    pub(crate) const fn skipping(skip: usize) -> Self {
        Self { skip, store: 0..0 }
    }

    /// Skips colours, then stores colours. If they run out, returns the pixel that was reached.
    pub(crate) fn answer<C: Wire>(
        self,
        colors: &mut impl Iterator<Item = C>,
        buffer: &mut [u8],
    ) -> Option<usize> {
        if self.skip != 0 && colors.nth(self.skip - 1).is_none() {
            return Some(self.store.start);
        }
        C::store_all(buffer, self.store, colors)
    }

    /// As [`answer`](Self::answer), for a buffer of colours.
    #[inline(always)]
    pub(crate) fn collect<C>(
        self,
        colors: &mut impl Iterator<Item = C>,
        buffer: &mut [C],
    ) -> Option<usize> {
        if self.skip != 0 && colors.nth(self.skip - 1).is_none() {
            return Some(self.store.start);
        }
        let end = self.store.end;
        let mut slots = buffer.get_mut(self.store).expected()?;
        while let [slot, rest @ ..] = slots {
            match colors.next() {
                Some(color) => *slot = color,
                None => return Some(end - rest.len() - 1),
            }
            slots = rest;
        }
        None
    }

    /// For a source that is not an iterator: the colours to skip, and the pixels to store.
    pub(crate) fn parts(self) -> (usize, Range<usize>) {
        (self.skip, self.store)
    }
}

/// Where the colours that clipping hides lie among the visible ones.
pub(crate) struct Gaps {
    /// Colours to skip before the next visible one.
    hidden: u64,
    /// Visible colours that follow those.
    visible: u32,
    row_hidden: u32,
    row_visible: u32,
}

impl Gaps {
    pub(crate) const NONE: Self = Self {
        hidden: 0,
        visible: u32::MAX,
        row_hidden: 0,
        row_visible: u32::MAX,
    };

    /// For colours in rows of `full_width`, of which `clipped` is the visible part.
    pub(crate) fn new(clipped: &Clipped, full_width: u32) -> Self {
        let mut gaps = Self::NONE;
        let width = u32::from(clipped.region.width());
        if full_width != width {
            gaps.row_hidden = full_width - width;
            gaps.row_visible = width;
            gaps.hidden = clipped.hidden_columns.into();
            gaps.visible = width;
        }
        if clipped.hidden_rows != 0 {
            gaps.hidden += u64::from(clipped.hidden_rows) * u64::from(full_width);
        }
        gaps
    }

    /// The request for as many of `pixels` as come without a gap. Those are removed from `pixels`.
    #[inline(always)]
    pub(crate) fn request(&mut self, pixels: &mut Range<usize>) -> Option<Request> {
        if pixels.start >= pixels.end {
            return None;
        }
        let skip = usize::try_from(self.hidden).unwrap_or(usize::MAX);
        self.hidden -= skip as u64;
        let count = if self.hidden == 0 {
            at_most(pixels.end - pixels.start, self.visible)
        } else {
            0
        };
        self.visible -= count as u32;
        if self.visible == 0 {
            self.hidden = self.row_hidden.into();
            self.visible = self.row_visible;
        }
        pixels.start += count;
        Some(Request {
            skip,
            store: pixels.start - count..pixels.start,
        })
    }
}

/// The smaller of the two, whatever the width of `usize`.
pub(crate) fn at_most(len: usize, limit: u32) -> usize {
    usize::try_from(limit).map_or(len, |limit| len.min(limit))
}
