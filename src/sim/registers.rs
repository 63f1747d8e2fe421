//! The chip's settings.

use super::{Chip, Module, window::Addresses};
use std::{collections::BTreeMap, vec, vec::Vec};

#[derive(Debug)]
pub(super) struct Registers {
    pub awake: bool,
    pub display_on: bool,
    pub inverted: bool,
    pub idle: bool,
    pub partial: bool,
    pub scrolling: bool,
    pub tearing: bool,
    pub madctl: u8,
    pub colmod: u8,
    pub window: Addresses,
    /// How many of the commands that unlock the panel registers have come.
    pub keys: usize,
    /// The parameters of every other command that has some, by opcode.
    pub stored: BTreeMap<u8, Vec<u8>>,
}

/// By the value of C6, with the factory's porches.
const ST7789_HERTZ: [u8; 32] = [
    119, 111, 105, 99, 94, 90, 86, 82, 78, 75, 72, 69, 67, 64, 62, 60, 58, 57, 55, 53, 52, 50, 49,
    48, 46, 45, 44, 43, 42, 41, 40, 39,
];

fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

impl Registers {
    pub(super) fn at_power_on(module: &Module) -> Self {
        let (width, height) = module.memory;
        Self {
            awake: false,
            display_on: false,
            inverted: false,
            idle: false,
            partial: false,
            scrolling: false,
            tearing: false,
            madctl: 0,
            colmod: if module.quirks.lacks_rgb666 { 5 } else { 6 },
            window: Addresses::whole(width, height),
            keys: 0,
            stored: BTreeMap::from([
                (0x26, vec![1]),
                (0x30, bytes(&[0, height - 1])),
                (0x33, bytes(&[0, height, 0])),
                (0x35, vec![0]),
                (0x37, bytes(&[0])),
            ]),
        }
    }

    /// SWRESET keeps MADCTL, COLMOD and the colour table.
    pub(super) fn software_reset(&mut self, module: &Module) {
        let mut fresh = Self {
            madctl: self.madctl,
            colmod: self.colmod,
            ..Self::at_power_on(module)
        };
        if self.madctl & 0x20 != 0 {
            fresh.window = Addresses::whole(module.memory.1, module.memory.0);
        }
        fresh.stored.extend(self.stored.remove_entry(&0x2D));
        *self = fresh;
    }

    /// Takes one parameter. Those that never arrive keep their old values.
    pub(super) fn store(&mut self, opcode: u8, index: usize, byte: u8) {
        match (opcode, index) {
            (0x2A | 0x2B, 0..4) => self.window.store(usize::from(opcode - 0x2A), index, byte),
            (0x36, 0) => self.madctl = byte,
            (0x3A, 0) => self.colmod = byte & 7,
            (0x2A | 0x2B | 0x36 | 0x3A, _) | (_, 128..) => {}
            _ => {
                let stored = self.stored.entry(opcode).or_default();
                stored.resize(stored.len().max(index + 1), 0);
                stored[index] = byte;
            }
        }
    }

    /// Whether storing this parameter of MADCTL, COLMOD or a panel register would change nothing.
    pub(super) fn holds(&self, opcode: u8, index: usize, byte: u8) -> bool {
        match opcode {
            0x36 => self.madctl == byte,
            0x3A => self.colmod == byte & 7,
            _ => self.parameter(opcode, index) == Some(byte),
        }
    }

    /// A 16-bit parameter of PTLAR, SCRLAR or VSCSAD.
    pub(super) fn word(&self, opcode: u8, index: usize) -> usize {
        let stored = &self.stored[&opcode];
        usize::from(u16::from_be_bytes([
            stored[2 * index],
            stored[2 * index + 1],
        ]))
    }

    /// One parameter of a command that has been given some.
    pub(super) fn parameter(&self, opcode: u8, index: usize) -> Option<u8> {
        self.stored.get(&opcode)?.get(index).copied()
    }

    /// Frames a second in normal mode, where a formula is known.
    pub(super) fn frame_rate(&self, module: &Module) -> Option<f32> {
        if module.chip == Chip::St7789 {
            let setting = self.parameter(0xC6, 0).unwrap_or(0x0F) & 0x1F;
            return Some(ST7789_HERTZ[usize::from(setting)].into());
        }
        let lines = f32::from(module.memory.1);
        let factory: &[u8] = match (module.chip, module.memory.1) {
            (Chip::Ili9341, _) => &[0x00, 0x1B],
            (Chip::St7735, 160) => &[0x02, 0x2D, 0x2E],
            (Chip::St7735, _) => &[0x02, 0x2C, 0x2D],
            (Chip::St7735R, _) => &[0x01, 0x2C, 0x2D],
            (_, 160) => &[0x05, 0x3C, 0x3C],
            (_, 132) => &[0x08, 0x3B, 0x3B],
            _ => &[0x05, 0x3A, 0x3A],
        };
        let field = |index: usize, mask: u8| {
            let stored = self.stored.get(&0xB1).and_then(|stored| stored.get(index));
            f32::from(stored.unwrap_or(&factory[index]) & mask)
        };
        let porches = || field(1, 0x3F) + field(2, 0x3F);
        match module.chip {
            Chip::St7735 => Some(333e3 / ((field(0, 15) + 20.0) * (lines + porches()))),
            Chip::St7735R => Some(625e3 / ((2.0 * field(0, 15) + 40.0) * (lines + porches()))),
            Chip::St7735S => {
                Some(850e3 / ((2.0 * field(0, 15) + 40.0) * (lines + porches() + 2.0)))
            }
            // 70 Hz at the 27 clocks a line of the factory setting.
            Chip::Ili9341 => Some(70.3 * 27.0 / (field(1, 0x1F).max(16.0) * field(0, 3).exp2())),
            _ => None,
        }
    }
}
