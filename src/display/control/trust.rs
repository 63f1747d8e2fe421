//! What the driver knows about the chip, and what the chip may have missed.
//!
//! A setting is *stale* if the chip may not have it. Before any I/O, each setting that the I/O
//! could spoil is marked stale, and only success clears the mark. So an error, a dropped future or
//! a panicking iterator needs no clean-up: the next call finds the marks and resends those
//! settings. The [`Phase`] says which calls can do that.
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
use crate::common::Misuse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// The chip is as it was found, so `init` and `attach` both work. Settings are only stored.
    New,
    /// The chip may be in reset, and only `init` helps. Settings are only stored.
    Resetting,
    /// What is stale needs a wait, so only the calls with a delay can go ahead.
    Waiting,
    Running,
    /// As `Running`, but nothing is resent before another raw command, since the two may belong
    /// together.
    Raw,
}

#[derive(Debug)]
pub(super) struct Trust {
    /// The steps that must be sent to correct the chip. It is empty only if the chip is ready for
    /// pixels.
    stale: Steps,
    /// A wait has begun and not been served.
    owed_wait_ms: u16,
    phase: Phase,
    /// The chip may have woken less than 120 ms ago, so that SLPIN and SWRESET are not allowed yet.
    /// Only `wake` waits that long by itself.
    may_be_waking: bool,
    /// The chip may hold an earlier program's modes, until `init` or `wake` ends them.
    is_inherited: bool,
}

/// Questions.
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

    pub(super) const fn stale(&self) -> Steps {
        self.stale
    }

    pub(super) const fn owed_wait_ms(&self) -> u16 {
        self.owed_wait_ms
    }

    pub(super) const fn may_be_waking(&self) -> bool {
        self.may_be_waking
    }

    pub(super) const fn is_inherited(&self) -> bool {
        self.is_inherited
    }

    /// Whether the chip is as the driver found it.
    pub(super) const fn is_new(&self) -> bool {
        matches!(self.phase, Phase::New)
    }

    pub(super) const fn follows_raw_command(&self) -> bool {
        matches!(self.phase, Phase::Raw)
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
}

/// Transitions.
impl Trust {
    /// The reset clears whatever else was in doubt.
    pub(super) fn begin_init(&mut self) {
        self.phase = Phase::Resetting;
        self.stale = Steps::NONE;
        self.may_be_waking = true;
        self.is_inherited = false;
    }

    pub(super) fn begin_attach(&mut self) {
        self.may_be_waking = true;
        self.is_inherited = true;
    }

    /// Call at the last step of `init` or `attach`.
    pub(super) fn start_running(&mut self) {
        self.phase = Phase::Running;
    }

    pub(super) fn begin_wake(&mut self) {
        self.may_be_waking = false;
        self.is_inherited = false;
        self.begin_waiting();
    }

    /// Call before a command that could be undone only with a wait.
    pub(super) fn begin_waiting(&mut self) {
        self.phase = Phase::Waiting;
    }

    /// Call when SLPIN or SLPOUT has had its wait. The register table may need more.
    pub(super) fn settle_power(&mut self, table_waits: bool) {
        self.stale = self.stale.without(Steps::POWER);
        if self.phase == Phase::Waiting && !table_waits {
            self.phase = Phase::Running;
        }
    }

    /// Notes the wait that is due after the next action.
    pub(super) fn owe_wait(&mut self, milliseconds: u16) {
        self.owed_wait_ms = milliseconds;
    }

    /// Call before pixels, when nothing is stale.
    pub(super) fn begin_transfer(&mut self) {
        self.stale = Steps::DOUBTFUL;
    }

    /// Call when some I/O went through, with what was stale before it.
    pub(super) fn restore(&mut self, stale: Steps) {
        self.stale = stale;
    }

    pub(super) fn end_raw_command(&mut self) {
        self.phase = Phase::Raw;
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
            self.stale = Steps::NONE;
            self.phase = Phase::Running;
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
