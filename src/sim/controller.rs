//! The display controller: from bytes to commands and their effects.

use super::{
    Chip, Command, Module,
    memory::{Memory, Noise},
    registers::Registers,
    report::Report,
    waits::Waits,
};
use core::time::Duration;
use std::{collections::VecDeque, format, vec::Vec};

#[derive(Debug)]
pub(super) struct Controller {
    pub module: Module,
    pub registers: Registers,
    pub memory: Memory,
    waits: Waits,
    /// The command that data belongs to, and how many bytes it has had.
    current: Option<(u8, usize)>,
    reply: VecDeque<bool>,
    reset_low_since: Option<Duration>,
}

impl Controller {
    /// A chip that has had power for a while, and is asleep.
    pub(super) fn powered_on(module: Module, noise: &mut Noise) -> Self {
        Self {
            module,
            registers: Registers::at_power_on(&module),
            memory: Memory::random(&module, noise),
            waits: Waits::default(),
            current: None,
            reply: VecDeque::new(),
            reset_low_since: None,
        }
    }

    pub(super) fn set_reset(&mut self, high: bool, now: Duration, report: &mut Report) {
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
        }
    }

    pub(super) fn max_clock_hz(&self) -> u32 {
        let period_ns = match self.module.chip {
            _ if !self.reply.is_empty() => 150,
            Chip::Ili9341 => 100,
            _ => 66,
        };
        1_000_000_000 / period_ns
    }

    /// Chip select rose. Writes only pause, but a reply ends.
    pub(super) fn deselect(&mut self) {
        self.reply.clear();
    }

    /// Clocks one byte in, and one out.
    pub(super) fn exchange(
        &mut self,
        byte: u8,
        is_data: bool,
        now: Duration,
        report: &mut Report,
    ) -> u8 {
        report.traffic.bytes += 1;
        let mut reply = 0;
        if !self.reply.is_empty() {
            reply = (0..8).fold(0, |reply, _| {
                reply << 1 | u8::from(self.reply.pop_front().unwrap_or(false))
            });
        } else if is_data {
            self.data(byte, report);
        } else {
            self.command(byte, now, report);
        }
        self.module.stuck_reply.unwrap_or(reply)
    }

    fn command(&mut self, opcode: u8, now: Duration, report: &mut Report) {
        report.commands.push(Command {
            opcode,
            data: Vec::new(),
        });
        self.current = None;
        if self.reset_low_since.is_some() {
            return report.violation(format!(
                "command {opcode:02X} was lost: the reset pin is low"
            ));
        }
        if let Some(objection) = self.waits.objection(opcode, now) {
            return report.violation(objection);
        }
        let chip = self.module.chip;
        if chip == Chip::St7735 && matches!(opcode, 0x2D | 0x33 | 0x37) {
            return report.violation(format!(
                "command {opcode:02X} was ignored: the original ST7735 lacks it"
            ));
        }
        self.current = Some((opcode, 0));
        let registers = &mut self.registers;
        self.waits.after_command(opcode, chip, registers.awake, now);
        match opcode {
            0x01 => registers.software_reset(&self.module),
            0x10 => registers.awake = false,
            0x11 => {
                // The worst reading of the datasheets: waking reloads the factory's panel registers.
                registers
                    .stored
                    .retain(|&opcode, _| registers.awake || opcode < 0xB0);
                registers.awake = true;
            }
            0x12 | 0x13 => (registers.partial, registers.scrolling) = (opcode == 0x12, false),
            0x20 | 0x21 => registers.inverted = opcode == 0x21,
            0x28 | 0x29 => registers.display_on = opcode == 0x29,
            0x2C => {
                report.traffic.windows += 1;
                self.memory.begin_write(registers, report);
            }
            0x34 | 0x35 => registers.tearing = opcode == 0x35,
            0x38 | 0x39 => registers.idle = opcode == 0x39,
            0x04 | 0x09..=0x0E | 0xDA..=0xDC => self.reply = registers.reply(opcode, chip).into(),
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
        let is_ili9341 = self.module.chip == Chip::Ili9341;
        if opcode == 0x2C || (opcode == 0x3C && is_ili9341) {
            report.traffic.pixel_bytes += 1;
            return self.memory.write(byte, &self.registers, report);
        }
        if opcode == 0x3A && byte & 7 == 3 && is_ili9341 {
            return report.violation("COLMOD was ignored: the ILI9341 has no 12-bit format");
        }
        self.registers.store(opcode, index, byte);
        if (opcode, index) == (0x37, 1) {
            self.start_scrolling(report);
        }
    }

    fn start_scrolling(&mut self, report: &mut Report) {
        let registers = &mut self.registers;
        let [top, area, bottom] = [0, 1, 2].map(|index| registers.word(0x33, index));
        let (start, height) = (registers.word(0x37, 0), self.module.memory.1);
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
