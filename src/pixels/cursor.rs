//! The position in a region that is being filled, and the windows that take it from there.

use super::transfer::at_most;
use crate::{format::Wire, geometry::Region};

/// A colour of the paired format, kept so that its holder need not be generic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paired(u16);

impl Paired {
    pub(super) fn load<C: Wire>(buffer: &[u8], index: usize) -> Option<Self> {
        C::load(buffer, index).map(|color| Self(color.to_bits() as u16))
    }

    pub(super) fn color<C: Wire>(self) -> C {
        C::from_wire_bits(self.0.into())
    }
}

/// How far a region has been filled. Filling can resume anywhere, with new windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    region: Region,
    /// Pixels not yet sent.
    remaining: u32,
    /// Pixels that the chip's window still takes. At 0, the next pixel needs a new window.
    in_window: u32,
    /// The first pixel of that window, if the format is paired.
    first: Option<Paired>,
}

impl Cursor {
    pub(super) const fn new(region: Region) -> Self {
        Self {
            region,
            remaining: region.pixels(),
            in_window: 0,
            first: None,
        }
    }

    /// The window for the rest of a row that is begun, or else for all remaining rows.
    pub(super) fn open(&mut self) -> Region {
        self.enter(self.resumed())
    }

    /// As [`open`](Self::open), before the first pixel. It needs no division.
    pub(super) fn open_whole(&mut self) -> Region {
        self.enter(self.region)
    }

    fn enter(&mut self, window: Region) -> Region {
        self.in_window = window.pixels();
        self.first = None;
        window
    }

    fn resumed(&self) -> Region {
        let region = self.region;
        if self.remaining == region.pixels() {
            return region;
        }
        let rows = self
            .remaining
            .checked_div(region.width().into())
            .unwrap_or(0) as u16;
        let columns = (self.remaining - u32::from(rows) * u32::from(region.width())) as u16;
        if columns == 0 {
            Region::new(region.x(), region.bottom() - rows, region.width(), rows)
        } else {
            Region::new(
                region.right() - columns,
                region.bottom() - rows - 1,
                columns,
                1,
            )
        }
    }

    pub(super) fn advance(&mut self, pixels: usize) {
        self.remaining -= pixels as u32;
        self.in_window -= pixels as u32;
    }

    pub(super) const fn remaining(&self) -> u32 {
        self.remaining
    }

    pub(super) const fn in_window(&self) -> u32 {
        self.in_window
    }

    /// Makes the next pixel open a new window.
    pub(super) fn close(&mut self) {
        self.in_window = 0;
    }

    /// The largest window from here on that holds at most so many pixels, which must be some.
    pub(super) fn window_of(&self, pixels: usize) -> Region {
        let rest = self.resumed();
        let (width, pixels) = (usize::from(rest.width()), at_most(pixels, rest.pixels()));
        let (width, rows) = match pixels.checked_div(width) {
            Some(rows @ 1..) => (width, rows),
            _ => (pixels, 1),
        };
        Region::new(rest.x(), rest.y(), width as u16, rows as u16)
    }

    /// Opens that window.
    pub(super) fn open_at_most(&mut self, pixels: usize) -> Region {
        let window = self.window_of(pixels);
        self.in_window = window.pixels();
        window
    }

    /// The first pixel of the window. `staged` becomes that pixel if none is known yet.
    pub(super) fn first_or(&mut self, staged: Option<Paired>) -> Option<Paired> {
        self.first = self.first.or(staged);
        self.first
    }
}
