//! The position in a region that is being filled, and the windows that take it from there.
//!
//! A window is opened once its first pixels are staged, and usually covers all the remaining
//! pixels. There are two exceptions, both because the colours may end at any pixel:
//!
//! - A chip with exact windows gets one for just what is staged: for its whole rows, and then
//!   another for the rest.
//! - RGB444 has two pixels in three bytes, and the chip may store them only in pairs. So an odd
//!   count needs a partner that does no harm. For a window of three pixels, A, B and C:
//!
//! | Colours | Sent | Why it is right |
//! |---|---|---|
//! | A, B, C | `AB CA` | The second A wraps onto the window's first pixel, which is A already. |
//! | A alone | a window for one pixel, `AA` | A partner in the old window would have spoilt B. |

use crate::common::{Offset, OrBug, Place, Region, at_most, format::Wire};
use core::ops::Range;

/// What to do next with the pixels that are staged.
pub(super) enum Move {
    Open(Region),
    /// Send those before this one.
    SendUpTo(usize),
}

/// How far a region has been filled. Filling can resume anywhere, with new windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    region: Region,
    /// The first pixel after the chip's window. It is below the region if there is none.
    beyond: Place,
    /// Pixels that the chip's window still takes. At 0, the next pixel needs a new window.
    in_window: u32,
    /// The bits of that window's first pixel, if the format is paired.
    first: u16,
    exact: bool,
}

impl Cursor {
    pub(super) const fn new(region: Region, exact_windows: bool) -> Self {
        Self {
            region,
            beyond: region.top_left(),
            in_window: 0,
            first: 0,
            exact: exact_windows,
        }
    }

    pub(super) const fn is_done(&self) -> bool {
        self.in_window == 0 && self.beyond.y() == self.region.bottom()
    }

    /// The pixels not yet sent.
    pub(super) fn remaining(&self) -> u32 {
        let rows = u32::from(self.region.bottom() - self.beyond.y());
        let begun = u32::from(self.beyond.x() - self.region.x());
        self.in_window + rows * u32::from(self.region.width()) - begun
    }

    pub(super) const fn is_exact(&self) -> bool {
        self.exact
    }

    /// Makes the next pixel open a new window.
    pub(super) fn close(&mut self) {
        let region = self.region;
        let width = u32::from(self.region.width());
        let sent = region.pixels() - self.remaining();
        let rows = sent.checked_div(width).or_bug();
        self.beyond = region.top_left() + Offset::new(sent - rows * width, rows);
        self.in_window = 0;
    }

    /// How many pixels to stage next, of those that there is `room` for: all go to one window.
    pub(super) fn next_batch(&self, room: usize) -> usize {
        match self.in_window {
            0 => at_most(room, self.window_for(room).pixels()),
            in_window => at_most(room, in_window),
        }
    }

    /// Skips up to this many pixels without staging them. Returns the window to open first, if any,
    /// and how many pixels it takes. It cannot be used with exact windows or with RGB444.
    pub(super) fn pass(&mut self, pixels: usize) -> (Option<Region>, usize) {
        let window = (self.in_window == 0).then(|| self.open(self.rest()));
        let count = at_most(pixels, self.in_window);
        self.in_window -= count as u32;
        (window, count)
    }

    /// Removes pixels from the front of `staged`, unless they need a window first.
    pub(super) fn take<C: Wire>(&mut self, staging: &mut [u8], staged: &mut Range<usize>) -> Move {
        let start = staged.start;
        let len = staged.end - staged.start;
        let is_lone = C::PAIRED && len == 1 && self.in_window != 1;
        if self.in_window == 0 || is_lone {
            if let Some(first) = C::load(staging, start).filter(|_| C::PAIRED) {
                self.first = first.to_bits() as u16;
            }
            let window = if is_lone {
                self.close();
                self.rest().front(1)
            } else {
                self.window_for(len)
            };
            return Move::Open(self.open(window));
        }
        let mut count = at_most(len, self.in_window);
        let mut end = start + count;
        if C::PAIRED && count % 2 == 1 {
            if count as u32 == self.in_window {
                C::from_wire_bits(self.first.into()).store(staging, end);
                end += 1;
            } else {
                count -= 1;
                end -= 1;
            }
        }
        self.in_window -= count as u32;
        staged.start += count;
        Move::SendUpTo(end)
    }

    fn window_for(&self, staged: usize) -> Region {
        let rest = self.rest();
        if self.exact { rest.front(staged) } else { rest }
    }

    /// The rest of a row that is begun, or else all remaining rows.
    fn rest(&self) -> Region {
        let region = self.region;
        let x = self.beyond.x();
        let y = self.beyond.y();
        let rows = if x == region.x() {
            region.bottom() - y
        } else {
            1
        };
        Region::new(x, y, region.right() - x, rows)
    }

    fn open(&mut self, window: Region) -> Region {
        self.in_window = window.pixels();
        self.beyond = if window.right() == self.region.right() {
            Place::new(self.region.x().into(), window.bottom().into())
        } else {
            Place::new(window.right().into(), window.y().into())
        };
        window
    }
}
