//! What the simulator tells a test.

use core::fmt;
use std::{string::String, vec::Vec};

/// What crossed the display's bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Traffic {
    /// All bytes, written or read.
    pub bytes: usize,
    /// The bytes that followed a RAMWR.
    pub pixel_bytes: usize,
    /// How often chip select fell.
    pub transactions: usize,
    /// RAMWR commands.
    pub windows: usize,
    /// Pixels that were stored again within this count, which a person may see as flicker.
    pub overdrawn_pixels: usize,
}

impl fmt::Display for Traffic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} bytes in {} transactions",
            self.bytes, self.transactions
        )
    }
}

/// A command that the display received, with all the data that followed it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Command {
    /// The command byte.
    pub opcode: u8,
    /// Its parameters, or its pixels.
    pub data: Vec<u8>,
}

/// Something that the datasheets forbid, in words. `Display` prints them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation(pub(super) String);

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Command {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "{=u8:02X} {=[u8]:02X}",
            self.opcode,
            self.data.as_slice()
        );
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Violation {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.0.as_str());
    }
}

/// Everything that is recorded.
#[derive(Debug, Default)]
pub(super) struct Report {
    pub traffic: Traffic,
    pub commands: Vec<Command>,
    pub violations: Vec<Violation>,
}

impl Report {
    /// A fault that repeats, as for each byte of a transfer, is noted once.
    pub(super) fn violation(&mut self, words: impl Into<String>) {
        let violation = Violation(words.into());
        if self.violations.last() != Some(&violation) {
            self.violations.push(violation);
        }
    }
}
