//! Which commands the chip takes when.

use super::Chip;
use core::time::Duration;
use std::{format, string::String, vec::Vec};

/// A time in which some commands are lost.
#[derive(Debug)]
struct Wait {
    cause: &'static str,
    since: Duration,
    milliseconds: u64,
    /// The commands that it bars. Empty means all.
    bars: &'static [u8],
}

#[derive(Debug, Default)]
pub(super) struct Waits(Vec<Wait>);

impl Waits {
    fn add(
        &mut self,
        cause: &'static str,
        since: Duration,
        milliseconds: u64,
        bars: &'static [u8],
    ) {
        self.0.push(Wait {
            cause,
            since,
            milliseconds,
            bars,
        });
    }

    pub(super) fn after_hardware_reset(&mut self, was_awake: bool, now: Duration) {
        self.0.clear();
        self.add("the reset", now, if was_awake { 120 } else { 5 }, &[]);
        self.add("the reset", now, 120, &[0x11]);
    }

    pub(super) fn after_command(&mut self, opcode: u8, chip: Chip, was_awake: bool, now: Duration) {
        let sleep_ms = if chip.is_ilitek() { 5 } else { 120 };
        match opcode {
            0x01 => {
                self.add(
                    "SWRESET",
                    now,
                    if chip == Chip::Ili9341 { 5 } else { 120 },
                    &[],
                );
                if was_awake {
                    self.add("SWRESET", now, 120, &[0x11]);
                }
            }
            0x10 if was_awake || chip.is_ilitek() => {
                self.add("SLPIN", now, sleep_ms, &[]);
                self.add("SLPIN", now, 120, &[0x11]);
            }
            0x11 => {
                self.add("SLPOUT", now, sleep_ms, &[]);
                self.add("SLPOUT", now, 120, &[0x01, 0x10]);
            }
            0x28 if chip == Chip::St7735 => self.add("DISPOFF", now, 120, &[0x29]),
            0x29 if chip == Chip::St7735 => self.add("DISPON", now, 120, &[0x28]),
            _ => {}
        }
    }

    /// Why the command is lost, if it is.
    pub(super) fn objection(&mut self, opcode: u8, now: Duration) -> Option<String> {
        self.0
            .retain(|wait| now - wait.since < Duration::from_millis(wait.milliseconds));
        let wait = self
            .0
            .iter()
            .find(|wait| wait.bars.is_empty() || wait.bars.contains(&opcode))?;
        Some(format!(
            "command {opcode:02X} was lost: it came {:?} after {}, inside the wait of {} ms",
            now - wait.since,
            wait.cause,
            wait.milliseconds
        ))
    }
}
