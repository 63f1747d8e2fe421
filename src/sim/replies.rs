//! What the chip answers to reads of its registers.

use super::{Module, chip::ModelNumber, registers::Registers};
use std::{vec, vec::Vec};

/// Most significant first.
pub(super) fn bits(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).rev().map(move |bit| byte >> bit & 1 == 1)
}

impl Registers {
    /// The bits that a read command clocks out, with the dummy clock where there is one.
    pub(super) fn reply(&self, opcode: u8, module: &Module) -> Vec<bool> {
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
        let facts = module.chip.facts();
        let id = module.id.unwrap_or(facts.id);
        let reply = match opcode {
            0x04 => id.to_vec(),
            0x09 => vec![
                u8::from(awake) << 7 | (self.madctl >> 1 & 0x7E),
                self.colmod << 4
                    | flags([false, false, false, false, idle, partial, awake, !partial]),
                flags([
                    scrolling && facts.reports_scrolling,
                    false,
                    inverted && facts.reports_inversion,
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
            0xD3 => match facts.model_number {
                ModelNumber::None => return Vec::new(),
                ModelNumber::Plain(number) => number.to_vec(),
                ModelNumber::Indexed(register, base, number) => {
                    let index = self
                        .parameter(register, 0)
                        .unwrap_or(0)
                        .wrapping_sub(base + 1);
                    vec![number.get(usize::from(index)).copied().unwrap_or(0)]
                }
            },
            _ => return Vec::new(),
        };
        let dummy = (reply.len() > 1).then_some(true);
        dummy
            .into_iter()
            .chain(reply.into_iter().flat_map(bits))
            .collect()
    }
}
