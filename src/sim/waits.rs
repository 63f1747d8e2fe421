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
        let facts = chip.facts();
        let sleep_ms = facts.after_sleep_ms;
        let is_large_sitronix = matches!(chip, Chip::St7789 | Chip::St7796S);
        match opcode {
            0x01 => {
                self.add("SWRESET", now, facts.after_soft_reset_ms, &[]);
                if was_awake != is_large_sitronix {
                    self.add("SWRESET", now, 120, &[0x11]);
                }
            }
            0x10 if was_awake || sleep_ms < 120 => {
                self.add("SLPIN", now, sleep_ms, &[]);
                if !is_large_sitronix {
                    self.add("SLPIN", now, 120, &[0x11]);
                }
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

    /// Whether SLPOUT came less than 120 ms before the last command.
    pub(super) fn is_waking(&self) -> bool {
        self.0.iter().any(|wait| wait.cause == "SLPOUT")
    }

    /// The same for a hardware reset.
    pub(super) fn is_resetting(&self) -> bool {
        self.0.iter().any(|wait| wait.cause == "the reset")
    }

    /// Why the command is too early, if it is.
    pub(super) fn objection(&mut self, opcode: u8, now: Duration) -> Option<String> {
        self.0
            .retain(|wait| now - wait.since < Duration::from_millis(wait.milliseconds));
        let wait = self
            .0
            .iter()
            .find(|wait| wait.bars.is_empty() || wait.bars.contains(&opcode))?;
        Some(format!(
            "it came {:?} after {}, inside the wait of {} ms",
            now - wait.since,
            wait.cause,
            wait.milliseconds
        ))
    }
}
