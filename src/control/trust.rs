//! What the driver knows about the chip, and what the chip may have missed.
//!
//! Before any I/O, whatever that I/O could spoil is marked stale, and only success takes the mark
//! back. So an error, a dropped future and a panicking iterator all need no clean-up: the next
//! call finds the marks and re-sends those settings.

use super::step::{Step, Steps, set};
use crate::{error::Misuse, inspect::Reading};

/// How far start-up has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// The chip is as it was found, so `init` and `attach` both work.
    New,
    /// `init` has begun and not ended. The chip may be in reset, and only `init` helps.
    Resetting,
    Running,
}

/// What may be left from before the driver's own commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Past {
    /// The chip was attached. It may hold an earlier program's modes, and may just have woken.
    Unknown,
    /// `init` woke it, and went on as early as it could. That may still bar SLPIN and SWRESET.
    JustWoken,
    /// `wake` has run, with its whole wait.
    Settled,
}

#[derive(Debug)]
pub(super) struct Trust {
    /// The steps that would bring the chip into line. It is empty only if the chip is ready for
    /// pixels. With [`Step::Pause`] in it, they need a delay.
    stale: Steps,
    /// A wait has begun and not been served.
    unserved_wait_ms: u16,
    phase: Phase,
    past: Past,
    /// What is stale is so only because of raw commands that succeeded.
    after_raw_command: bool,
    reading: Reading,
}

impl Trust {
    /// Not a constant, which would be kept for copying from: on AVR, in RAM.
    #[inline(always)]
    pub(super) const fn none() -> Self {
        Self {
            stale: Steps::DOUBTFUL,
            unserved_wait_ms: 0,
            phase: Phase::New,
            past: Past::Unknown,
            after_raw_command: false,
            reading: Reading::Untried,
        }
    }

    pub(super) const fn phase(&self) -> Phase {
        self.phase
    }

    pub(super) const fn past(&self) -> Past {
        self.past
    }

    pub(super) const fn stale(&self) -> Steps {
        self.stale
    }

    pub(super) const fn unserved_wait_ms(&self) -> u16 {
        self.unserved_wait_ms
    }

    pub(super) const fn is_after_raw_command(&self) -> bool {
        self.after_raw_command
    }

    pub(super) const fn reading(&mut self) -> &mut Reading {
        &mut self.reading
    }

    /// Whether a call with a delay can go ahead.
    pub(super) fn check_running(&self) -> Result<(), Misuse> {
        match self.phase {
            Phase::Running => Ok(()),
            Phase::New | Phase::Resetting => Err(Misuse::NotInitialized),
        }
    }

    /// Whether a call without a delay can go ahead.
    pub(super) fn check_ready(&self) -> Result<(), Misuse> {
        self.check_running()?;
        if self.stale.contains(Step::Pause) {
            Err(Misuse::WaitInterrupted)
        } else {
            Ok(())
        }
    }

    /// Marks settings that the chip may not hold.
    pub(super) const fn doubt(&mut self, steps: Steps) {
        self.stale = self.stale.union(steps);
        self.after_raw_command = false;
    }

    /// Replaces the marks, when it is known what came of a transfer.
    pub(super) fn set_stale(&mut self, steps: Steps) {
        self.stale = steps;
    }

    pub(super) fn raw_command_sent(&mut self) {
        self.after_raw_command = true;
    }

    /// `init` begins. Its reset clears whatever else was in doubt.
    pub(super) fn begin_reset(&mut self) {
        (self.phase, self.past, self.stale) = (Phase::Resetting, Past::JustWoken, Steps::NONE);
    }

    pub(super) fn set_past(&mut self, past: Past) {
        self.past = past;
    }

    pub(super) fn start_running(&mut self) {
        self.phase = Phase::Running;
    }

    /// The settings no longer suit the chip, so `init` or `attach` must check them again.
    pub(super) const fn stop_running(&mut self) {
        if let Phase::Running = self.phase {
            self.phase = if self.stale.contains(Step::Pause) {
                Phase::Resetting
            } else {
                Phase::New
            };
        }
    }

    /// SLPIN or SLPOUT arrived, and its wait was served.
    pub(super) fn power_settled(&mut self, rest_needs_delay: bool) {
        let settled = set![Power, PowerSettled] | set![Pause].only_if(!rest_needs_delay);
        self.stale = self.stale.without(settled);
    }

    /// Call with the wait before the command that it follows, and with 0 when it has been served.
    pub(super) fn owe_wait(&mut self, milliseconds: u16) {
        self.unserved_wait_ms = milliseconds;
    }
}
