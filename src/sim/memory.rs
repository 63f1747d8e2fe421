//! The frame memory, its address counter, and the unpacking of pixels.

use super::{Module, OddPixel, registers::Registers, report::Report};
use std::{format, vec, vec::Vec};

/// A small seeded generator, so that "random" memory and noise are the same in every run.
#[derive(Debug)]
pub(super) struct Noise(u32);

impl Noise {
    pub(super) const SEEDED: Self = Self(0x2545_F491);

    pub(super) fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((u64::from(self.0) * u64::from(limit)) >> 32) as u32
    }
}

#[derive(Debug)]
pub(super) struct Memory {
    width: usize,
    height: usize,
    odd_pixel: OddPixel,
    /// Six bits a channel, in the order in which they arrived.
    cells: Vec<[u8; 3]>,
    /// Which cells were stored since the traffic was last taken.
    pub stored: Vec<bool>,
    /// The first and last CASET and RASET address, if the window is usable.
    window: Option<[(usize, usize); 2]>,
    counter: (usize, usize),
    pending: Vec<u8>,
}

impl Memory {
    pub(super) fn random(module: &Module, noise: &mut Noise) -> Self {
        let (width, height) = (usize::from(module.memory.0), usize::from(module.memory.1));
        Self {
            width,
            height,
            odd_pixel: module.odd_pixel,
            cells: (0..width * height)
                .map(|_| [(); 3].map(|()| noise.below(64) as u8))
                .collect(),
            stored: vec![false; width * height],
            window: None,
            counter: (0, 0),
            pending: Vec::new(),
        }
    }

    pub(super) fn cell(&self, column: usize, row: usize) -> [u8; 3] {
        self.cells[row * self.width + column]
    }

    /// RAMWR: the counter goes to the start of the window.
    pub(super) fn begin_write(&mut self, registers: &Registers, report: &mut Report) {
        let word = |high, low| usize::from(u16::from_be_bytes([high, low]));
        let window = registers
            .window
            .map(|[a, b, c, d]| (word(a, b), word(c, d)));
        let exchanged = registers.madctl & 0x20 != 0;
        let limits = if exchanged {
            [self.height, self.width]
        } else {
            [self.width, self.height]
        };
        self.pending.clear();
        self.counter = (window[0].0, window[1].0);
        self.window = Some(window);
        for ((name, (first, last)), limit) in ["CASET", "RASET"].into_iter().zip(window).zip(limits)
        {
            if first > last {
                report.violation(format!(
                    "backwards window: {name} starts at {first} and ends at {last}"
                ));
                self.window = None;
            } else if last >= limit {
                report.violation(format!(
                    "window out of range: {name} ends at {last}, and the memory at {}",
                    limit - 1
                ));
            }
        }
    }

    pub(super) fn write(&mut self, byte: u8, registers: &Registers, report: &mut Report) {
        self.pending.push(byte);
        let early = self.odd_pixel == OddPixel::Stored;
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
        let Some([columns, rows]) = self.window else {
            return;
        };
        let (c, r) = self.counter;
        self.counter = match (c == columns.1, r == rows.1) {
            (false, _) => (c + 1, r),
            (true, false) => (columns.0, r + 1),
            (true, true) => (columns.0, rows.0),
        };
        let (mut column, mut row) = if registers.madctl & 0x20 == 0 {
            (c, r)
        } else {
            (r, c)
        };
        if column >= self.width || row >= self.height {
            return;
        }
        if registers.madctl & 0x40 != 0 {
            column = self.width - 1 - column;
        }
        if registers.madctl & 0x80 != 0 {
            row = self.height - 1 - row;
        }
        let index = row * self.width + column;
        self.cells[index] = widen(channels, registers);
        report.traffic.overdrawn_pixels +=
            usize::from(core::mem::replace(&mut self.stored[index], true));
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
