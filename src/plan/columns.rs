//! Joins loose pixels of one colour into rectangles.
//!
//! Glyphs arrive row by row and thick lines strand by strand, so pixels that touch are often far
//! apart in time. Among pixels of one colour the order does not matter. So each screen column
//! keeps one pending span, which grows as pixels touch it, and neighbouring columns with equal
//! spans go out as one window.

use crate::geometry::{Place, Region};

/// The columns and rows that can wait at once: all of an ST7735's. They take 324 bytes of stack.
const COLUMNS: u32 = 162;
const ROWS: u32 = 255;
/// On a larger screen, the lines that are kept behind a shape's start: enough for a large glyph.
const MARGIN: u32 = 24;

/// The pending rows of one column. `end` is exclusive, and 0 if there are none.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, align(2))]
struct Span {
    top: u8,
    end: u8,
}

const NO_SPAN: Span = Span { top: 0, end: 0 };

/// Where `reach` lines should start on an axis of `len`, for a shape that heads from `at` to `next`.
fn origin(at: u16, next: u16, reach: u32, len: u16) -> u32 {
    let before = if next < at { reach - MARGIN } else { MARGIN };
    if u32::from(len) <= reach {
        0
    } else {
        u32::from(at).saturating_sub(before)
    }
}

#[repr(C)]
pub(super) struct Columns {
    /// The place on the screen of index 0 and row 0.
    origin: Place,
    /// The indices that may have a span.
    start: usize,
    end: usize,
    spans: [Span; COLUMNS as usize],
}

impl Columns {
    pub(super) const fn new() -> Self {
        Self {
            origin: 0,
            start: usize::MAX,
            end: 0,
            spans: [NO_SPAN; COLUMNS as usize],
        }
    }

    /// Moves empty columns to lie around a pixel, mostly on the side of the one that follows it.
    #[inline(always)]
    pub(super) fn surround(&mut self, place: Place, follower: Place, screen: Region) {
        let left = origin(place as u16, follower as u16, COLUMNS, screen.width());
        let top = origin(
            (place >> 16) as u16,
            (follower >> 16) as u16,
            ROWS,
            screen.height(),
        );
        self.origin = top << 16 | left;
    }

    /// A place to the left of the origin gets an index, and one above it a row, that is out of reach.
    #[inline(always)]
    fn index_and_row(&self, place: Place) -> (usize, u32) {
        let offset = place.wrapping_sub(self.origin);
        (usize::from(offset as u16), offset >> 16)
    }

    /// Adds a pixel, unless it is out of reach or its column has a span that it does not touch.
    #[inline(always)]
    pub(super) fn plot(&mut self, place: Place) -> bool {
        let (index, row) = self.index_and_row(place);
        let Some(span) = self.spans.get_mut(index).filter(|_| row < ROWS) else {
            return false;
        };
        let (top, end) = (u32::from(span.top), u32::from(span.end));
        if end == 0 {
            *span = Span {
                top: row as u8,
                end: row as u8 + 1,
            };
            if index < self.start {
                self.start = index;
            }
            if index >= self.end {
                self.end = index + 1;
            }
        } else if row == end {
            span.end = row as u8 + 1;
        } else if row + 1 == top {
            span.top = row as u8;
        } else if row > end || row < top {
            return false;
        }
        true
    }

    /// Removes the span that is in a pixel's way, together with the equal ones on both sides of it.
    /// `None` means that the pixel is out of reach.
    pub(super) fn evict(&mut self, place: Place) -> Option<Region> {
        let (mut index, row) = self.index_and_row(place);
        if row >= ROWS {
            return None;
        }
        while self.spans.get(index.wrapping_sub(1)) == Some(self.spans.get(index)?) {
            index -= 1;
        }
        self.take(index)
    }

    /// Removes the leftmost pending rectangle.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Region> {
        while self.start < self.end {
            if let Some(region) = self.take(self.start) {
                self.start += usize::from(region.width());
                return Some(region);
            }
            self.start += 1;
        }
        (self.start, self.end) = (usize::MAX, 0);
        None
    }

    /// Removes the span at `index`, if there is one, and the equal ones to its right.
    #[inline(always)]
    fn take(&mut self, index: usize) -> Option<Region> {
        let span = core::mem::replace(self.spans.get_mut(index)?, NO_SPAN);
        if span.end == 0 {
            return None;
        }
        let mut width = 1;
        while let Some(next) = self
            .spans
            .get_mut(index + width)
            .filter(|next| **next == span)
        {
            *next = NO_SPAN;
            width += 1;
        }
        Some(Region {
            top_left: self.origin + (u32::from(span.top) << 16) + index as u32,
            size: ((u32::from(span.end) - u32::from(span.top)) << 16) + width as u32,
        })
    }
}
