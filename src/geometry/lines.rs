//! Scrolling and partial mode, which both count lines along the memory's rows.

use super::{Orientation, Panel};
use crate::{chip::opcode::MY, error::Misuse};
use core::ops::Range;
use embedded_graphics_core::geometry::Point;

/// Adjacent lines of the screen: rows in portrait, columns in landscape. Never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    first: u16,
    pub len: u16,
}

impl Band {
    pub(crate) fn between_fixed(panel: &Panel, start: u16, end: u16) -> Result<Self, Misuse> {
        Self::new(panel, start..panel.glass.1.saturating_sub(end))
            .map_err(|_| Misuse::ScrollAreaOutOfRange)
    }

    pub(crate) fn new(panel: &Panel, lines: Range<u16>) -> Result<Self, Misuse> {
        if lines.is_empty() || lines.end > panel.glass.1 {
            return Err(Misuse::PartialAreaOutOfRange);
        }
        Ok(Self {
            first: lines.start,
            len: lines.end - lines.start,
        })
    }

    /// The lowest memory row of the band.
    pub(crate) fn memory_row(self, panel: &Panel, orientation: Orientation) -> u16 {
        let on_glass = if runs_backwards(panel, orientation) {
            panel.glass.1 - self.first - self.len
        } else {
            self.first
        };
        panel.offset.1 + on_glass
    }

    /// The memory row to show first, so that the content moves `shift` lines towards the origin.
    pub(crate) fn scroll_start(self, shift: u16, panel: &Panel, orientation: Orientation) -> u16 {
        let backwards = runs_backwards(panel, orientation) && shift != 0;
        self.memory_row(panel, orientation) + if backwards { self.len - shift } else { shift }
    }

    /// Brings any distance into `0..len`.
    pub(crate) fn wrap(self, lines: i32) -> u16 {
        lines.checked_rem_euclid(self.len.into()).unwrap_or(0) as u16
    }
}

/// The chip scans its rows in one direction whatever MY is, so MY reverses our numbering.
fn runs_backwards(panel: &Panel, orientation: Orientation) -> bool {
    panel.address_bits(orientation) & MY != 0
}

/// How memory lines reach the glass. The chip is in one of these modes at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineMode {
    Normal,
    Scrolling { band: Band, shift: u16 },
    Partial(Band),
}

impl LineMode {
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
