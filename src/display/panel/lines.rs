//! Scrolling and partial mode, which both count lines along the memory's rows.

use super::{Orientation, Panel};
use crate::display::chip::opcode::MY;
use core::ops::Range;
use embedded_graphics_core::geometry::Point;

/// Adjacent lines of the screen: rows at `Deg0` and `Deg180`, and otherwise columns. Never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    first: u16,
    pub len: u16,
    /// The lowest memory row among them.
    pub memory_row: u16,
    /// The chip always scans its rows in the same direction, so the mirroring bit MY reverses our
    /// numbering.
    backwards: bool,
}

impl Band {
    /// `None` if the lines are none, or leave the screen.
    pub(crate) fn new(lines: Range<u16>, panel: &Panel, orientation: Orientation) -> Option<Self> {
        let after = panel
            .glass
            .1
            .checked_sub(lines.end)
            .filter(|_| !lines.is_empty())?;
        let backwards = panel.address_bits(orientation) & MY != 0;
        let memory_row = panel.offset.1 + if backwards { after } else { lines.start };
        Some(Self {
            first: lines.start,
            len: lines.end - lines.start,
            memory_row,
            backwards,
        })
    }

    /// Scrolling, with the content moved by `lines` towards the origin.
    pub(crate) fn scrolled(self, lines: i32) -> LineMode {
        LineMode::Scrolling {
            band: self,
            shift: self.wrap(lines),
        }
    }

    /// As the chip numbers it while ML reverses the scan.
    pub(crate) const fn scanned_upwards(self, memory_rows: u16) -> Self {
        Self {
            memory_row: memory_rows - self.memory_row - self.len,
            backwards: !self.backwards,
            ..self
        }
    }

    /// The memory row that the band shows first, when it is scrolled by `shift`.
    pub(crate) fn start_row(self, shift: u16) -> u16 {
        self.memory_row
            + if self.backwards {
                self.wrap(-i32::from(shift))
            } else {
                shift
            }
    }

    /// Brings any distance into `0..len`.
    fn wrap(self, lines: i32) -> u16 {
        lines.checked_rem_euclid(self.len.into()).unwrap_or(0) as u16
    }
}

/// How memory lines reach the glass. The chip is in one of these modes at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineMode {
    Normal,
    Scrolling { band: Band, shift: u16 },
    Partial(Band),
}

impl LineMode {
    pub(crate) fn map_band(self, change: impl FnOnce(Band) -> Band) -> Self {
        match self {
            Self::Normal => self,
            Self::Scrolling { band, shift } => Self::Scrolling {
                band: change(band),
                shift,
            },
            Self::Partial(band) => Self::Partial(change(band)),
        }
    }

    /// Where to draw for a pixel to appear at `point`.
    pub(crate) fn drawing_point(self, mut point: Point, orientation: Orientation) -> Point {
        if let Self::Scrolling { band, shift } = self {
            let line = if orientation.is_landscape() {
                &mut point.x
            } else {
                &mut point.y
            };
            let first = i32::from(band.first);
            if (first..first + i32::from(band.len)).contains(line) {
                *line = first + i32::from(band.wrap(*line - first + i32::from(shift)));
            }
        }
        point
    }
}
