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

/// The number of a stretch of time. One ends whenever the traffic is taken or a frame is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Period(u64);

impl Period {
    pub(super) const NEVER: Self = Self(0);
}

impl Default for Period {
    fn default() -> Self {
        Self(1)
    }
}

/// Everything that is recorded.
#[derive(Debug, Default)]
pub(super) struct Report {
    /// The virtual clock.
    pub now: Duration,
    pub period: Period,
    pub traffic: Traffic,
    pub traffic_since: Period,
    /// The bytes and the windows of all traffic that has been taken.
    taken: [usize; 2],
    pub commands: Vec<Command>,
    pub violations: Vec<Violation>,
}

impl Report {
    pub(super) const fn next_period(&mut self) -> Period {
        self.period.0 += 1;
        self.period
    }

    pub(super) fn take_traffic(&mut self) -> Traffic {
        self.taken = self.all_traffic();
        self.traffic_since = self.next_period();
        core::mem::take(&mut self.traffic)
    }

    /// The bytes and the windows so far.
    pub(super) const fn all_traffic(&self) -> [usize; 2] {
        let [bytes, windows] = self.taken;
        [
            bytes.wrapping_add(self.traffic.bytes),
            windows.wrapping_add(self.traffic.windows),
        ]
    }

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
