//! The chip's settings, and what it reports of them.

use super::{Chip, Module};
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
    /// The parameters of CASET and RASET.
    pub window: [[u8; 4]; 2],
    /// The parameters of every other command that has some, by opcode.
    pub stored: BTreeMap<u8, Vec<u8>>,
}

fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

impl Registers {
    pub(super) fn at_power_on(module: &Module) -> Self {
        let (width, height) = module.memory;
        let up_to = |length: u16| [0, 0, ((length - 1) >> 8) as u8, (length - 1) as u8];
        Self {
            awake: false,
            display_on: false,
            inverted: false,
            idle: false,
            partial: false,
            scrolling: false,
            tearing: false,
            madctl: 0,
            colmod: 6,
            window: [up_to(width), up_to(height)],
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
            fresh.window.swap(0, 1);
        }
        fresh.stored.extend(self.stored.remove_entry(&0x2D));
        *self = fresh;
    }

    /// Takes one parameter. Those that never arrive keep their old values.
    pub(super) fn store(&mut self, opcode: u8, index: usize, byte: u8) {
        match (opcode, index) {
            (0x2A | 0x2B, 0..4) => self.window[usize::from(opcode - 0x2A)][index] = byte,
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

    /// A 16-bit parameter of PTLAR, SCRLAR or VSCSAD.
    pub(super) fn word(&self, opcode: u8, index: usize) -> usize {
        let stored = &self.stored[&opcode];
        usize::from(u16::from_be_bytes([
            stored[2 * index],
            stored[2 * index + 1],
        ]))
    }

    /// The bits that a read command clocks out, with the dummy clock where there is one.
    pub(super) fn reply(&self, opcode: u8, chip: Chip) -> Vec<bool> {
        let flags = |flags: [bool; 8]| {
            flags
                .iter()
                .fold(0, |byte, &flag| byte << 1 | u8::from(flag))
        };
        let Self {
            awake,
            display_on,
            inverted,
            idle,
            partial,
            scrolling,
            tearing,
            ..
        } = *self;
        let gamma = self.stored[&0x26][0].trailing_zeros() as u8 & 3;
        let tearing_mode = self.stored[&0x35][0] & 1;
        let id = match chip {
            Chip::St7735 | Chip::St7735R => [0x5C, 0x89, 0xF0],
            Chip::St7735S => [0x7C, 0x89, 0xF0],
            Chip::Ili9163C => [0x54, 0x80, 0x66],
            // Left to the module's maker. The model number is in another register.
            Chip::Ili9341 => [0; 3],
        };
        let tells_modes = chip != Chip::Ili9341;
        let reply = match opcode {
            0x04 => id.to_vec(),
            0x09 => vec![
                u8::from(awake) << 7 | (self.madctl >> 1 & 0x7E),
                self.colmod << 4
                    | flags([false, false, false, false, idle, partial, awake, !partial]),
                flags([
                    scrolling && tells_modes,
                    false,
                    inverted && tells_modes,
                    false,
                    false,
                    display_on,
                    tearing,
                    false,
                ]),
                gamma << 6 | tearing_mode << 5,
            ],
            0x0A => vec![flags([
                awake, idle, partial, awake, !partial, display_on, false, false,
            ])],
            0x0B => vec![self.madctl],
            0x0C => vec![self.colmod],
            0x0D => vec![u8::from(inverted) << 5 | gamma],
            0x0E => vec![u8::from(tearing) << 7 | tearing_mode << 6],
            0xDA..=0xDC => vec![id[usize::from(opcode - 0xDA)]],
            _ => return Vec::new(),
        };
        let dummy = (reply.len() > 1).then_some(true);
        let bits = reply
            .into_iter()
            .flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        dummy.into_iter().chain(bits).collect()
    }

    /// Frames a second in normal mode, where a formula is known.
    pub(super) fn frame_rate(&self, module: &Module) -> Option<f32> {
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
            Chip::Ili9163C => None,
        }
    }
}
