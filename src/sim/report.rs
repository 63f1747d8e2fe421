//! What the simulator tells a test.

use super::Command;
use core::{fmt, time::Duration};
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
    /// Pixels that were written more than once since the traffic was last taken. A person may see
    /// those as flicker.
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

/// Something that the datasheets forbid. `Display` prints its description, and two are equal if
/// their descriptions are.
#[derive(Clone, Debug, Eq)]
pub struct Violation {
    words: String,
    time: Duration,
}

impl Violation {
    /// When it happened, on the virtual clock.
    #[must_use]
    pub const fn time(&self) -> Duration {
        self.time
    }
}

impl PartialEq for Violation {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Violation {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.words.as_str());
    }
}

/// Everything that is recorded.
#[derive(Debug, Default)]
pub(super) struct Report {
    /// The virtual clock.
    pub now: Duration,
    pub traffic: Traffic,
    pub commands: Vec<Command>,
    pub violations: Vec<Violation>,
}

impl Report {
    /// A fault that repeats, as for each byte of a transfer, is noted once.
    pub(super) fn violation(&mut self, words: impl Into<String>) {
        let violation = Violation {
            words: words.into(),
            time: self.now,
        };
        if self.violations.last() != Some(&violation) {
            self.violations.push(violation);
        }
    }
}
