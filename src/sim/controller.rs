//! The display controller: from bytes to commands and their effects.

use super::{
    Chip, Command, Module, memory::Memory, noise::Noise, registers::Registers, replies::bits,
    report::Report, waits::Waits,
};
use core::time::Duration;
use std::{collections::VecDeque, format, vec};

#[derive(Debug)]
pub(super) struct ChipModel {
    pub module: Module,
    pub registers: Registers,
    pub memory: Memory,
    /// A command inside a wait is reported, but obeyed.
    pub forgives_waits: bool,
    waits: Waits,
    /// The command that data belongs to, and how many bytes it has had.
    current: Option<(u8, usize)>,
    reply: VecDeque<bool>,
    /// RAMRD goes on until chip select rises.
    reading_pixels: bool,
    reset_low_since: Option<Duration>,
    /// The bit that a stray clock edge left in the chip, by which every byte is late.
    pub stray_bit: Option<u8>,
}

impl ChipModel {
    /// A chip that has had power for a while, and is asleep.
    pub(super) fn powered_on(module: Module, noise: &mut Noise) -> Self {
        Self {
            module,
            registers: Registers::at_power_on(&module),
            memory: Memory::random(&module, noise),
            forgives_waits: false,
            waits: Waits::default(),
            current: None,
            reply: VecDeque::new(),
            reading_pixels: false,
            reset_low_since: None,
            stray_bit: None,
        }
    }

    pub(super) fn set_reset(&mut self, high: bool, report: &mut Report) {
        let now = report.now;
        if !high {
            self.reset_low_since.get_or_insert(now);
        } else if let Some(since) = self.reset_low_since.take() {
            if now - since < Duration::from_micros(10) {
                return report.violation(format!(
                    "the reset pulse was ignored: it lasted {:?}, and needs 10 µs",
                    now - since
                ));
            }
            self.waits.after_hardware_reset(self.registers.awake, now);
            self.registers = Registers::at_power_on(&self.module);
            self.current = None;
            self.stray_bit = None;
        }
    }

    pub(super) fn is_replying(&self) -> bool {
        self.reading_pixels || !self.reply.is_empty()
    }

    /// Chip select rose. Writes only pause, but a reply ends.
    pub(super) fn deselect(&mut self) {
        self.reply.clear();
        self.reading_pixels = false;
    }

    /// Clocks one byte in, and one out.
    pub(super) fn exchange(&mut self, mut byte: u8, is_data: bool, report: &mut Report) -> u8 {
        report.traffic.bytes += 1;
        if let Some(bit) = &mut self.stray_bit {
            (byte, *bit) = (*bit << 7 | byte >> 1, byte & 1);
        }
        let mut reply = 0;
        if self.is_replying() {
            if self.reading_pixels && self.reply.len() < 8 {
                self.read_pixel(report);
            }
            reply = (0..8).fold(0, |reply, _| {
                reply << 1 | u8::from(self.reply.pop_front().unwrap_or(false))
            });
        } else if is_data {
            self.data(byte, report);
        } else {
            self.command(byte, report);
        }
        self.module.stuck_reply.unwrap_or(reply)
    }

    /// Takes a word from the 16-bit bus. Only pixels use its upper half.
    pub(super) fn latch_word(
        &mut self,
        [upper, lower]: [u8; 2],
        is_data: bool,
        report: &mut Report,
    ) {
        if !is_data {
            self.command(lower, report);
            // No reply gets out.
            return self.deselect();
        }
        if matches!(self.current, Some((0x2C | 0x3C, _))) {
            self.data(upper, report);
        }
        self.data(lower, report);
    }

    fn read_pixel(&mut self, report: &mut Report) {
        let [r, g, b] = self.memory.read(&self.registers, report);
        let bytes = if self.module.chip == Chip::St7796S && self.registers.colmod == 5 {
            vec![(r >> 1) << 3 | g >> 3, g << 5 | b >> 1]
        } else {
            // The low two bits are undefined.
            vec![r << 2 | 1, g << 2 | 2, b << 2 | 3]
        };
        self.reply.extend(bytes.into_iter().flat_map(bits));
    }

    /// Counts a command, or its first parameter, towards unlocking the panel registers.
    fn try_key(&mut self, key: (u8, Option<u8>)) {
        let keys = &mut self.registers.keys;
        if self.module.chip.facts().unlock.get(*keys) == Some(&key) {
            *keys += 1;
        } else if (self.module.chip, key) == (Chip::St7796S, (0xF0, Some(0x3C))) {
            *keys = 0;
        }
    }

    /// Whether the chip ignores a register, or gives no reply from it, until it is unlocked.
    fn is_locked(&self, opcode: u8) -> bool {
        if self.module.quirks.locks_second_table && matches!(opcode, 0xB0..=0xD6 | 0xE0..) {
            let key = self.registers.stored.get(&0xDF);
            return key.is_none_or(|key| *key != [0x5A, 0x69, 0x02, 0x01]);
        }
        let is_open = match opcode {
            // Drivers that do not unlock still set the scan direction.
            ..0x60 | 0xB6 | 0xD9..=0xDC => true,
            0xD3 | 0xFB => self.module.chip != Chip::St7796S,
            _ => false,
        };
        !is_open && self.registers.keys < self.module.chip.facts().unlock.len()
    }

    fn command(&mut self, opcode: u8, report: &mut Report) {
        let now = report.now;
        report
            .commands
            .push(Command::new(opcode, self.module.chip, now));
        self.current = None;
        // The driver sends this chip a NOP before its reset pulse, only to raise the clock line. It
        // does not matter if it is lost.
        let is_resetting = self.reset_low_since.is_some() || self.waits.is_resetting();
        if (self.module.chip, opcode) == (Chip::St7789, 0x00) && is_resetting {
            return;
        }
        if self.reset_low_since.is_some() {
            let level = if self.module.reset_active_high {
                "high"
            } else {
                "low"
            };
            return report.violation(format!(
                "command {opcode:02X} was lost: the reset pin is {level}"
            ));
        }
        if let Some(objection) = self.waits.objection(opcode, now) {
            let fate = if self.forgives_waits {
                "may be lost"
            } else {
                "was lost"
            };
            report.violation(format!("command {opcode:02X} {fate}: {objection}"));
            if !self.forgives_waits {
                return;
            }
        }
        let chip = self.module.chip;
        let facts = chip.facts();
        if self.module.lacks(opcode) {
            let name = if chip == Chip::St7735 {
                "the original ST7735"
            } else {
                "this chip"
            };
            return report.violation(format!("command {opcode:02X} was ignored: {name} lacks it"));
        }
        if opcode != 0x3C {
            self.memory.end_write(report);
        }
        self.try_key((opcode, None));
        self.current = Some((opcode, 0));
        if self.is_locked(opcode) {
            return;
        }
        let registers = &mut self.registers;
        self.waits.after_command(opcode, chip, registers.awake, now);
        match opcode {
            0x01 => registers.software_reset(&self.module),
            0x10 => registers.awake = false,
            0x11 => {
                if facts.waking_reloads && !registers.awake {
                    // Drivers set the scan direction before waking, and their pictures are right.
                    registers.stored.retain(|&opcode, _| {
                        opcode < 0xB0 || (opcode == 0xB6 && facts.scan_bits != 0)
                    });
                }
                registers.awake = true;
            }
            0x12 | 0x13 => (registers.partial, registers.scrolling) = (opcode == 0x12, false),
            0x20 | 0x21 => registers.inverted = opcode == 0x21,
            0x28 | 0x29 => registers.display_on = opcode == 0x29,
            0x2C => {
                report.traffic.windows += 1;
                self.memory.begin(registers, report);
            }
            0x2E => {
                if let Some(dummy_clocks) = self.module.pixel_dummy_clocks {
                    self.memory.begin(registers, report);
                    self.reply = vec![true; dummy_clocks.into()].into();
                    self.reading_pixels = true;
                }
            }
            0x34 | 0x35 => registers.tearing = opcode == 0x35,
            0x38 | 0x39 => registers.idle = opcode == 0x39,
            0x04 | 0x09..=0x0E | 0xD3 | 0xDA..=0xDC => {
                self.reply = registers.reply(opcode, &self.module).into()
            }
            _ => {}
        }
    }

    fn data(&mut self, byte: u8, report: &mut Report) {
        if let Some(command) = report.commands.last_mut() {
            command.data.push(byte);
        }
        let Some((opcode, index)) = self.current else {
            return;
        };
        self.current = Some((opcode, index + 1));
        let facts = self.module.chip.facts();
        if opcode == 0x2C || (opcode == 0x3C && facts.continues_writes) {
            report.traffic.pixel_bytes += 1;
            return self.memory.write(byte, &self.registers, report);
        }
        if let Some(bits) = self
            .module
            .quirks
            .lacking_format(byte & 7)
            .filter(|_| (opcode, index) == (0x3A, 0))
        {
            let chip = format!("{:?}", self.module.chip).to_uppercase();
            return report.violation(format!(
                "COLMOD was ignored: the {chip} has no {bits}-bit format"
            ));
        }
        if index == 0 {
            self.try_key((opcode, Some(byte)));
        }
        if self.is_locked(opcode) {
            return;
        }
        let is_panel_register = opcode >= 0x60 && !matches!(opcode, 0xB6 | 0xD9 | 0xFB);
        let is_set_up = is_panel_register || matches!(opcode, 0x36 | 0x3A);
        if self.module.quirks.wakes_slowly && self.waits.is_waking() && is_set_up {
            if !self.registers.holds(opcode, index, byte) {
                report.violation(format!(
                    "register {opcode:02X} was not changed: this chip needs 120 ms after SLPOUT"
                ));
            }
            return;
        }
        self.registers.store(opcode, index, byte);
        if (opcode, index) == (0x37, 1) {
            self.start_scrolling(report);
        }
    }

    fn start_scrolling(&mut self, report: &mut Report) {
        let registers = &mut self.registers;
        let [top, area, mut bottom] = [0, 1, 2].map(|index| registers.word(0x33, index));
        let start = registers.word(0x37, 0);
        let height = self.module.memory.1;
        if self.module.chip == Chip::Gc9a01 {
            // Its SCRLAR has no bottom area, which is whatever is left.
            bottom = usize::from(height).saturating_sub(top + area);
        }
        if registers.partial {
            report.violation("VSCSAD was ignored: the chip is in partial mode");
        } else if top + area + bottom != usize::from(height) {
            report.violation(format!("the scroll areas {top} + {area} + {bottom} do not add up to the memory's {height} rows"));
        } else if !(top..top + area).contains(&start) {
            report.violation(format!(
                "the scroll start {start} is outside the scroll area {top}..{}",
                top + area
            ));
        } else {
            registers.scrolling = true;
        }
    }
}
