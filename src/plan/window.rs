//! The window cache: which of CASET and RASET a draw needs.

use crate::{
    format::Wire,
    geometry::{Region, Screen},
};

/// From this many pixels on, both axes are sent whatever the cache says. It costs at most 3 % more
/// bytes, and an address that was garbled on the wire heals at the next frame.
const LARGE: u32 = 256;

/// The parameters of CASET or RASET: the first address in the high half, the last in the low one.
pub(super) type Range = u32;

/// Equal to no range, nor is its last address equal to any.
const UNKNOWN: Range = Range::MAX;

/// A range that the chip does not have yet.
#[derive(Clone, Copy)]
pub(crate) struct Update {
    old: Range,
    new: Range,
}

impl Update {
    #[inline(always)]
    pub(crate) fn bytes(self) -> [u8; 4] {
        self.new.to_be_bytes()
    }

    /// Whether the short form, of the first two bytes, would do.
    #[inline(always)]
    pub(crate) fn keeps_end(self) -> bool {
        self.old as u16 == self.new as u16
    }
}

#[derive(Clone, Copy, Debug)]
struct Axis {
    /// What the chip holds.
    window: Range,
    /// All of the screen.
    screen: Range,
}

impl Axis {
    const fn new(offset: u16, len: u16) -> Self {
        Self {
            window: UNKNOWN,
            screen: (offset as u32) << 16 | (offset + len - 1) as u32,
        }
    }

    /// From a line of the screen to its edge.
    #[inline(always)]
    fn open(self, start: u16) -> Range {
        self.screen + (u32::from(start) << 16)
    }

    #[inline(always)]
    fn exact(self, start: u16, len: u16) -> Range {
        let first = (self.screen >> 16) + u32::from(start);
        (first << 16) + first + u32::from(len) - 1
    }

    #[inline(always)]
    fn update(&mut self, new: Range) -> Option<Update> {
        let old = core::mem::replace(&mut self.window, new);
        (old != new).then_some(Update { old, new })
    }
}

#[derive(Debug)]
#[repr(C)]
pub(crate) struct WindowCache {
    /// Send only the start of an axis when its end stays.
    pub short_form: bool,
    columns: Axis,
    rows: Axis,
}

impl WindowCache {
    pub(super) const fn new(screen: Screen, short_form: bool) -> Self {
        Self {
            short_form,
            columns: Axis::new(screen.column, screen.width),
            rows: Axis::new(screen.row, screen.height),
        }
    }

    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.columns.window = UNKNOWN;
        self.rows.window = UNKNOWN;
    }

    /// The columns and rows of the window for `region`.
    ///
    /// An end that the pixels never pass is left open to the edge of the screen, so that the next
    /// draw is more likely to change only one axis.
    #[inline(always)]
    pub(crate) fn ranges<C: Wire>(&mut self, region: Region) -> (Range, Range) {
        // An odd number of paired pixels ends with a copy of the first, which has to wrap onto it.
        let wraps = C::PAIRED && region.pixels() % 2 == 1;
        let rows = if region.pixels() >= LARGE {
            self.forget();
            self.rows.exact(region.y(), region.height())
        } else if wraps {
            self.rows.exact(region.y(), region.height())
        } else if region.height() == 1 {
            return (self.columns.open(region.x()), self.rows.open(region.y()));
        } else {
            self.rows.open(region.y())
        };
        (self.columns.exact(region.x(), region.width()), rows)
    }

    /// Notes that the chip gets these columns.
    #[inline(always)]
    pub(crate) fn set_columns(&mut self, columns: Range) -> Option<Update> {
        self.columns.update(columns)
    }

    /// Notes that the chip gets these rows.
    #[inline(always)]
    pub(crate) fn set_rows(&mut self, rows: Range) -> Option<Update> {
        self.rows.update(rows)
    }
}
