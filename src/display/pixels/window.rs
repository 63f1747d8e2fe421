//! The window cache: which of CASET and RASET a draw needs.
//!
//! The chip keeps each axis until it is rewritten, so an axis that has not changed is not sent. To
//! make that likely, an end that the pixels never pass is left open to the edge of the screen.

use crate::{
    common::{Region, format::Wire},
    display::{
        chip::opcode::{CASET, RASET},
        panel::Placement,
    },
};

/// For this many pixels or more, both axes are always sent. That costs at most 3 % more bytes, and
/// corrects an address that was garbled on the wire at the next frame.
const LARGE: u32 = 256;

/// The first and last address on one axis, in one word so that a comparison is one instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Addresses(u32);

impl Addresses {
    /// Equal to no real range, and neither is its last address.
    const UNKNOWN: Self = Self(u32::MAX);

    const fn new(first: u32, len: u16) -> Self {
        Self((first << 16) + first + len as u32 - 1)
    }

    const fn last(self) -> u16 {
        self.0 as u16
    }

    /// Without its first `lines`.
    fn skip(self, lines: u16) -> Self {
        Self(self.0 + (u32::from(lines) << 16))
    }

    /// `len` of its lines, from `start` on.
    #[inline(always)]
    fn part(self, start: u16, len: u16) -> Self {
        Self::new((self.0 >> 16) + u32::from(start), len)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Axis {
    Columns,
    Rows,
}

impl Axis {
    pub(crate) const fn opcode(self) -> u8 {
        match self {
            Self::Columns => CASET,
            Self::Rows => RASET,
        }
    }
}

/// An axis that the chip does not have yet.
#[derive(Clone, Copy)]
pub(crate) struct Update {
    old: Addresses,
    new: Addresses,
}

impl Update {
    /// The parameters of CASET or RASET.
    pub(crate) fn bytes(self) -> [u8; 4] {
        self.new.0.to_be_bytes()
    }
}

#[derive(Clone, Copy, Debug)]
struct Side {
    /// What the chip holds.
    window: Addresses,
    /// All of the screen.
    screen: Addresses,
}

impl Side {
    const fn new(offset: u16, len: u16) -> Self {
        Self {
            window: Addresses::UNKNOWN,
            screen: Addresses::new(offset as u32, len),
        }
    }
}

#[derive(Debug)]
// The flag first: a byte load reaches only the smallest offsets in one instruction.
#[repr(C)]
pub(super) struct WindowCache {
    /// Send only the start of an axis when its end stays.
    short_form: bool,
    columns: Side,
    rows: Side,
    /// From this many pixels on, a window is whole and exact.
    whole_from: u32,
}

impl WindowCache {
    #[cfg_attr(target_arch = "avr", inline(always))]
    pub(super) const fn new(placement: Placement, exact: bool) -> Self {
        Self {
            short_form: false,
            whole_from: if exact { 0 } else { LARGE },
            columns: Side::new(placement.column, placement.width),
            rows: Side::new(placement.row, placement.height),
        }
    }

    pub(super) fn set_placement(&mut self, placement: Placement) {
        let Self { columns, rows, .. } = Self::new(placement, false);
        self.columns = columns;
        self.rows = rows;
    }

    pub(super) const fn make_exact(&mut self) {
        self.whole_from = 0;
    }

    pub(super) const fn is_exact(&self) -> bool {
        self.whole_from == 0
    }

    pub(super) const fn use_short_form(&mut self) {
        self.short_form = true;
    }

    #[inline(always)]
    pub(super) fn is_short(&self, update: Update) -> bool {
        self.short_form && update.old.last() == update.new.last()
    }

    pub(super) fn forget(&mut self) {
        self.columns.window = Addresses::UNKNOWN;
        self.rows.window = Addresses::UNKNOWN;
    }

    /// The columns and rows of the window for `region`.
    #[inline(always)]
    pub(super) fn choose<C: Wire>(&mut self, region: Region) -> (Addresses, Addresses) {
        let columns = self.columns.screen;
        let rows = self.rows.screen;
        // An odd number of paired pixels ends with a copy of the first, which has to wrap onto it.
        let wraps = C::PAIRED && region.pixels() % 2 == 1;
        let rows = if region.pixels() >= self.whole_from {
            self.forget();
            rows.part(region.y(), region.height())
        } else if wraps {
            rows.part(region.y(), region.height())
        } else if region.height() == 1 {
            return (columns.skip(region.x()), rows.skip(region.y()));
        } else {
            rows.skip(region.y())
        };
        (columns.part(region.x(), region.width()), rows)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, axis: Axis, new: Addresses) -> Option<Update> {
        let side = match axis {
            Axis::Columns => &mut self.columns,
            Axis::Rows => &mut self.rows,
        };
        let old = core::mem::replace(&mut side.window, new);
        (old != new).then_some(Update { old, new })
    }
}
