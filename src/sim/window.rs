//! CASET and RASET, and the address counter that runs through their window.

use super::{Module, Quirks, report::Report};
use std::format;

/// The parameters of CASET and RASET.
#[derive(Debug)]
pub(super) struct Addresses {
    in_force: [[u8; 4]; 2],
    /// As they have been sent since the last RAMWR or RAMRD, and how many bytes of each.
    sent: [([u8; 4], usize); 2],
}

impl Addresses {
    pub(super) fn whole(columns: u16, rows: u16) -> Self {
        let up_to = |length: u16| [0, 0, ((length - 1) >> 8) as u8, (length - 1) as u8];
        let in_force = [up_to(columns), up_to(rows)];
        Self {
            in_force,
            sent: in_force.map(|axis| (axis, 0)),
        }
    }

    /// Takes one parameter. Those that never arrive keep their old values.
    pub(super) fn store(&mut self, axis: usize, index: usize, byte: u8) {
        let (bytes, count) = &mut self.sent[axis];
        bytes[index] = byte;
        *count = index + 1;
    }

    /// Puts what was sent in force, as far as the chip does.
    fn consult(&mut self, quirks: Quirks, report: &mut Report) -> [(usize, usize); 2] {
        let alone = self.sent.iter().filter(|(_, count)| *count > 0).count() == 1;
        for (axis, (bytes, count)) in self.in_force.iter_mut().zip(&mut self.sent) {
            match *count {
                0 => {}
                1.. if alone && quirks.needs_both_axes => report.violation(
                    "one axis of a window was ignored: this chip needs CASET and RASET together",
                ),
                1..4 if quirks.ignores_short_windows => report.violation(
                    "a short CASET or RASET was ignored: this chip needs all four bytes",
                ),
                _ => *axis = *bytes,
            }
            *bytes = *axis;
            *count = 0;
        }
        let word = |high, low| usize::from(u16::from_be_bytes([high, low]));
        self.in_force.map(|[a, b, c, d]| (word(a, b), word(c, d)))
    }
}

/// Where the next pixel goes, or comes from.
#[derive(Debug)]
pub(super) struct Counter {
    /// The first and last CASET and RASET address.
    window: [(usize, usize); 2],
    at: (usize, usize),
    /// How many pixels it has passed.
    passed: usize,
}

impl Counter {
    /// RAMWR or RAMRD. It is `None` for a window that is of no use.
    pub(super) fn start(
        addresses: &mut Addresses,
        madctl: u8,
        module: &Module,
        report: &mut Report,
    ) -> Option<Self> {
        let window = addresses.consult(module.quirks, report);
        let mut limits = [module.memory.0, module.memory.1].map(usize::from);
        if madctl & 0x20 != 0 {
            limits.reverse();
        }
        let mut usable = true;
        for ((name, (first, last)), limit) in ["CASET", "RASET"].into_iter().zip(window).zip(limits)
        {
            if first > last {
                report.violation(format!(
                    "backwards window: {name} starts at {first} and ends at {last}"
                ));
                usable = false;
            } else if last >= limit {
                report.violation(format!(
                    "window out of range: {name} ends at {last}, and the memory at {}",
                    limit - 1
                ));
            }
        }
        usable.then_some(Self {
            window,
            at: (window[0].0, window[1].0),
            passed: 0,
        })
    }

    fn len(&self) -> usize {
        self.window
            .iter()
            .map(|(first, last)| last - first + 1)
            .product()
    }

    pub(super) fn is_full(&self) -> bool {
        self.passed >= self.len()
    }

    /// Moves on by a pixel, and returns the number of the memory cell that it was at, if any.
    pub(super) fn advance(
        &mut self,
        madctl: u8,
        module: &Module,
        report: &mut Report,
    ) -> Option<usize> {
        let [columns, rows] = self.window;
        let (c, r) = self.at;
        if module.chip.facts().drops_surplus && self.is_full() {
            return None;
        }
        let wraps = !module.quirks.does_not_wrap;
        if self.is_full() && !wraps {
            report.violation("pixels went beyond their window: this chip does not wrap");
        }
        self.passed += 1;
        self.at = match (c == columns.1, r == rows.1 && wraps) {
            (false, _) => (c + 1, r),
            (true, false) => (columns.0, r + 1),
            (true, true) => (columns.0, rows.0),
        };
        let width = usize::from(module.memory.0);
        let height = usize::from(module.memory.1);
        let (column, row) = if madctl & 0x20 == 0 { (c, r) } else { (r, c) };
        let mirrored = |at: usize, len: usize, bit: u8| {
            (at < len).then(|| if madctl & bit == 0 { at } else { len - 1 - at })
        };
        Some(mirrored(row, height, 0x80)? * width + mirrored(column, width, 0x40)?)
    }
}
