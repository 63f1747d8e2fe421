//! What the driver knows about the chip, and what the chip may have missed.
//!
//! Before any I/O, whatever that I/O could spoil is marked stale, and only success takes the mark
//! back. So an error, a dropped future and a panicking iterator all need no clean-up: the next
//! call finds the marks and re-sends those settings. The [`Phase`] says which calls can do that.
//!
//! ```text
//!          attach ends                  sleep or wake begins
//!   New -----------------> Running <------------------------> Waiting
//!    |                     ^  ^   |       its wait is served
//!    | init begins,        |  |   | a raw command ends
//!    v in any phase        |  |   v
//!   Resetting -------------+  +- Raw
//!               init ends     any other call begins
//! ```
//!
//! A format that the chip lacks leads back to `New`, or from `Waiting` to `Resetting`.

use super::step::Steps;
use crate::error::Misuse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// The chip is as it was found, so `init` and `attach` both work. Settings are only stored.
    New,
    /// The chip may be in reset, and only `init` helps. Settings are only stored.
    Resetting,
    /// What is stale needs a wait, so only the calls with a delay can go ahead.
    Waiting,
    Running,
    /// As `Running`, but nothing is re-sent before another raw command, which may belong to the last.
    Raw,
}

#[derive(Debug)]
pub(super) struct Trust {
    /// The steps that would bring the chip into line. It is empty only if the chip is ready for pixels.
    pub stale: Steps,
    /// A wait has begun and not been served.
    pub owed_wait_ms: u16,
    pub phase: Phase,
    /// The chip may have woken so lately that SLPIN and SWRESET are barred, since only `wake`
    /// serves all of that wait.
    pub may_be_waking: bool,
    /// The chip may hold an earlier program's modes, until `init` or `wake` ends them.
    pub is_inherited: bool,
}

impl Trust {
    /// Not a constant, which would be kept for copying from: on AVR, in RAM.
    #[inline(always)]
    pub(super) const fn none() -> Self {
        Self {
            stale: Steps::DOUBTFUL,
            owed_wait_ms: 0,
            phase: Phase::New,
            may_be_waking: true,
            is_inherited: true,
        }
    }

    pub(super) const fn has_started(&self) -> bool {
        !matches!(self.phase, Phase::New | Phase::Resetting)
    }

    /// Whether a call with a delay can go ahead.
    pub(super) fn check_started(&self) -> Result<(), Misuse> {
        self.has_started()
            .then_some(())
            .ok_or(Misuse::NotInitialized)
    }

    /// Whether a call without a delay can go ahead.
    pub(super) fn check_ready(&self) -> Result<(), Misuse> {
        match self.phase {
            Phase::New | Phase::Resetting => Err(Misuse::NotInitialized),
            Phase::Waiting => Err(Misuse::WaitInterrupted),
            Phase::Running | Phase::Raw => Ok(()),
        }
    }

    /// Marks settings that the chip may not hold.
    pub(super) const fn doubt(&mut self, steps: Steps) {
        self.stale = self.stale.union(steps);
        if let Phase::Raw = self.phase {
            self.phase = Phase::Running;
        }
    }

    /// Call when the chip holds all the settings.
    pub(super) fn confirm(&mut self) {
        if self.has_started() {
            (self.stale, self.phase) = (Steps::NONE, Phase::Running);
        }
    }

    /// The settings no longer suit the chip, so `init` or `attach` must check them again.
    pub(super) const fn stop(&mut self) {
        self.phase = match self.phase {
            Phase::Resetting | Phase::Waiting => Phase::Resetting,
            Phase::New | Phase::Running | Phase::Raw => Phase::New,
        };
    }
}
