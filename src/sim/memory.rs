//! The frame memory, its address counter, and the unpacking of pixels.

use super::{
    Module, OddPixel,
    noise::Noise,
    registers::Registers,
    report::{Period, Report},
    window::Counter,
};
use std::{format, vec, vec::Vec};

#[derive(Debug)]
pub(super) struct Memory {
    module: Module,
    /// Six bits a channel, in the order in which they arrived.
    cells: Vec<[u8; 3]>,
    /// When each cell was last stored.
    stored_in: Vec<Period>,
    counter: Option<Counter>,
    /// The bytes of a pixel that is not whole yet.
    pending: Vec<u8>,
    /// Cells and their pixels, which a chip that needs full windows holds back until it has one.
    held: Vec<(usize, [u8; 3])>,
}

impl Memory {
    pub(super) fn random(module: &Module, noise: &mut Noise) -> Self {
        let len = usize::from(module.memory.0) * usize::from(module.memory.1);
        Self {
            module: *module,
            cells: (0..len)
                .map(|_| [(); 3].map(|()| noise.below(64) as u8))
                .collect(),
            stored_in: vec![Period::NEVER; len],
            counter: None,
            pending: Vec::new(),
            held: Vec::new(),
        }
    }

    pub(super) fn cell(&self, column: usize, row: usize) -> [u8; 3] {
        self.cells[row * usize::from(self.module.memory.0) + column]
    }

    pub(super) fn stored_in(&self, column: usize, row: usize) -> Period {
        self.stored_in[row * usize::from(self.module.memory.0) + column]
    }

    /// RAMWR or RAMRD: the counter goes to the start of the window.
    pub(super) fn begin(&mut self, registers: &mut Registers, report: &mut Report) {
        self.pending.clear();
        self.counter = Counter::start(
            &mut registers.window,
            registers.madctl,
            &self.module,
            report,
        );
    }

    /// A command has ended the pixels.
    pub(super) fn end_write(&mut self, report: &mut Report) {
        if !core::mem::take(&mut self.held).is_empty() {
            report.violation("the pixels of a window that was not filled were lost: this chip needs full windows");
        }
    }

    /// The next pixel of a RAMRD.
    pub(super) fn read(&mut self, registers: &Registers, report: &mut Report) -> [u8; 3] {
        let cell = self
            .counter
            .as_mut()
            .and_then(|counter| counter.advance(registers.madctl, &self.module, report));
        cell.map_or([0; 3], |cell| self.cells[cell])
    }

    pub(super) fn write(&mut self, byte: u8, registers: &Registers, report: &mut Report) {
        self.pending.push(byte);
        let early = self.module.odd_pixel == OddPixel::Stored;
        let first_of_pair = |a: u8, b: u8| [a >> 4, a & 15, b >> 4];
        match (registers.colmod, self.pending.as_slice()) {
            (3, &[a, b]) if early => return self.store(first_of_pair(a, b), registers, report),
            (3, &[a, b, c]) => {
                if !early {
                    self.store(first_of_pair(a, b), registers, report);
                }
                self.store([b & 15, c >> 4, c & 15], registers, report);
            }
            (5, &[a, b]) => self.store([a >> 3, (a & 7) << 3 | b >> 5, b & 31], registers, report),
            (6, &[r, g, b]) => self.store([r >> 2, g >> 2, b >> 2], registers, report),
            (3 | 5 | 6, _) => return,
            (code, _) => report.violation(format!(
                "pixels were sent while COLMOD holds {code}, which is no format"
            )),
        }
        self.pending.clear();
    }

    fn store(&mut self, channels: [u8; 3], registers: &Registers, report: &mut Report) {
        let Some(counter) = &mut self.counter else {
            return;
        };
        let cell = counter.advance(registers.madctl, &self.module, report);
        self.held
            .extend(cell.map(|cell| (cell, widen(channels, registers))));
        if counter.is_full() || !self.module.quirks.needs_full_windows {
            for (cell, levels) in self.held.drain(..) {
                self.cells[cell] = levels;
                let last = core::mem::replace(&mut self.stored_in[cell], report.period);
                report.traffic.overdrawn_pixels += usize::from(last >= report.traffic_since);
            }
        }
    }
}

/// To six bits a channel: through the colour table if one was loaded, else by repeating the top bits.
fn widen([r, g, b]: [u8; 3], registers: &Registers) -> [u8; 3] {
    match (registers.colmod, registers.stored.get(&0x2D)) {
        (6, _) => [r, g, b],
        (_, Some(table)) => {
            [r, 32 + g, 96 + b].map(|entry| table.get(usize::from(entry)).unwrap_or(&0) & 63)
        }
        (5, None) => [2 * r + r / 16, g, 2 * b + b / 16],
        (_, None) => [r, g, b].map(|value| 4 * value + value / 4),
    }
}
