//! Joins loose pixels of one colour into rectangles.
//!
//! Glyphs arrive row by row and thick lines strand by strand, so pixels that touch are often far
//! apart in time. Among pixels of one colour the order does not matter. So each screen column
//! keeps one pending stretch of rows, which grows as pixels touch it, and neighbouring columns with
//! equal stretches go out as one window.
//!
//! An H arrives as the pixels 1 to 8, which row by row would take five windows:
//!
//! ```text
//! 1 . . 2      column 0 holds rows 0..3
//! 3 4 5 6      columns 1 and 2 both hold rows 1..2
//! 7 . . 8      column 3 holds rows 0..3
//! ```
//!
//! It goes out in three: the two uprights, and the bar between them. A pixel that does not touch
//! its column's stretch, like the bottom of an O, has to evict that stretch first.

use crate::common::{Offset, OrBug, Place, Region};

/// The columns and rows that can wait at once: all of an ST7735's. They take 324 bytes of stack.
const COLUMNS: u32 = 162;
const ROWS: u32 = 255;
/// On a larger screen, the lines that are kept behind a shape's start: enough for a large glyph.
const MARGIN: u32 = 24;

/// The pending rows of one column. `end` is exclusive, and 0 if there are none.
#[derive(Clone, Copy)]
#[repr(align(2))]
struct Stretch {
    top: u8,
    end: u8,
}

impl PartialEq for Stretch {
    /// As one aligned load each, where the derived one would compare byte by byte.
    fn eq(&self, other: &Self) -> bool {
        u16::from_ne_bytes([self.top, self.end]) == u16::from_ne_bytes([other.top, other.end])
    }
}

const NO_STRETCH: Stretch = Stretch { top: 0, end: 0 };

/// Where `reach` lines should start on an axis of `len`, for a shape that heads from `at` to `next`.
fn origin(at: u16, next: u16, reach: u32, len: u16) -> u32 {
    let before = if next < at { reach - MARGIN } else { MARGIN };
    if u32::from(len) <= reach {
        0
    } else {
        u32::from(at).saturating_sub(before)
    }
}

pub(super) struct Columns {
    /// The place on the screen of index 0 and row 0.
    origin: Place,
    /// The indices that may have a stretch.
    start: usize,
    end: usize,
    stretches: [Stretch; COLUMNS as usize],
}

impl Columns {
    pub(super) const fn new() -> Self {
        Self {
            origin: Place::new(0, 0),
            start: usize::MAX,
            end: 0,
            stretches: [NO_STRETCH; COLUMNS as usize],
        }
    }

    /// On a screen that is larger than their reach, puts the columns around a shape that starts at
    /// `place` and heads for `follower`. They must be empty.
    pub(super) fn surround(&mut self, place: Place, follower: Place, screen: Region) {
        self.origin = Place::new(
            origin(place.x(), follower.x(), COLUMNS, screen.width()),
            origin(place.y(), follower.y(), ROWS, screen.height()),
        );
    }

    /// They are out of range for a place to the left of the origin, or above it.
    #[inline(always)]
    fn index_and_row(&self, place: Place) -> (usize, u32) {
        let offset = place - self.origin;
        (offset.right().into(), offset.down().into())
    }

    /// Adds a pixel, unless it is out of reach or its column has a stretch that it does not touch.
    pub(super) fn plot(&mut self, place: Place) -> bool {
        let (index, row) = self.index_and_row(place);
        let Some(stretch) = self.stretches.get_mut(index).filter(|_| row < ROWS) else {
            return false;
        };
        let top = u32::from(stretch.top);
        let end = u32::from(stretch.end);
        if end == 0 {
            *stretch = Stretch {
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
            stretch.end = row as u8 + 1;
        } else if row + 1 == top {
            stretch.top = row as u8;
        } else if row > end || row < top {
            return false;
        }
        true
    }

    /// Removes the stretch that is in a pixel's way, together with the equal ones on both sides of it.
    /// `None` means that the pixel is out of reach.
    pub(super) fn evict(&mut self, place: Place) -> Option<Region> {
        let (mut index, row) = self.index_and_row(place);
        let stretch = *self.stretches.get(index).filter(|_| row < ROWS)?;
        while self.stretches.get(index.wrapping_sub(1)) == Some(&stretch) {
            index -= 1;
        }
        Some(self.take(index, stretch))
    }

    /// Removes the leftmost pending rectangle.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Region> {
        while self.start < self.end {
            let index = self.start;
            let stretch = *self.stretches.get(self.start).expected()?;
            if stretch.end != 0 {
                let region = self.take(index, stretch);
                self.start = index + usize::from(region.width());
                return Some(region);
            }
            self.start += 1;
        }
        self.start = usize::MAX;
        self.end = 0;
        None
    }

    /// Removes `stretch` from the column at `index`, and from those to its right that have it too.
    fn take(&mut self, index: usize, stretch: Stretch) -> Region {
        let mut end = index;
        while let Some(column) = self.stretches.get_mut(end) {
            *column = NO_STRETCH;
            end += 1;
            if self.stretches.get(end) != Some(&stretch) {
                break;
            }
        }
        let top = u32::from(stretch.top);
        let bottom = u32::from(stretch.end);
        Region::at_place(
            self.origin + Offset::new(index as u32, top),
            Offset::new((end - index) as u32, bottom - top),
        )
    }
}
