//! Start-up, sleep and the other calls that may have to wait.

use super::{
    Sequence, State,
    settings::Settings,
    step::{Steps, set},
};
use crate::{
    common::{Misuse, format::Wire},
    display::chip::{Ability, POWER_WAIT_MS},
};

impl State {
    /// Call [`check_format`](Self::check_format) first. That is a separate call because returning a
    /// sequence inside a `Result` would make the smallest programs link `memcpy`.
    pub(crate) fn init(&mut self, reset_wired: bool) -> Sequence {
        let (reset, pause_ms) = if reset_wired {
            self.setup.note_hardware_reset();
            (set![ResetLow, ResetHigh], 0)
        } else {
            (set![SoftReset], self.rest_of_waking_ms())
        };
        self.trust.begin_init();
        self.screen.forget_window();
        self.screen.forget_picture();

        let setup = &mut self.setup;
        setup.settings.awake = true;
        setup.settings.display_on = true;
        let early = set![Nop].only_if(reset_wired) | set![EarlyFormat, EarlyMadctl];
        let steps = reset
            | early.only_if(setup.panel.controller.starts_early)
            | setup.table_steps()
            | set![Power, Clear, Display, Ready]
            | setup.made;
        // `init` waits only as long as the datasheet demands, but `wake` waits until the picture
        // shows.
        self.plan_after_pause(pause_ms, self.setup.settings, steps)
            .with_power_wait(self.setup.panel.controller.command_after_wake_ms.into())
    }

    pub(crate) fn attach(&mut self) -> Result<Sequence, Misuse> {
        self.check_format()?;
        if !self.trust.is_new() {
            self.check_ready()?;
        }
        self.trust.begin_attach();
        self.screen.forget_picture();
        Ok(self.plan(self.setup.settings, self.setup.made | set![Ready]))
    }

    pub(crate) fn sleep(&mut self) -> Result<Sequence, Misuse> {
        self.trust.check_started()?;
        let settings = Settings {
            awake: false,
            ..self.setup.settings
        };
        self.trust.begin_waiting();
        let sequence = self.plan_after_pause(self.rest_of_waking_ms(), settings, Steps::POWER);
        // A failed sleep is undone by waking, after which the register table must be sent again.
        self.trust.doubt(self.setup.table_and_overrides());
        Ok(sequence)
    }

    pub(crate) fn wake(&mut self) -> Result<Sequence, Misuse> {
        self.trust.check_started()?;
        let settings = Settings {
            awake: true,
            ..self.setup.settings
        };
        // Waking may reload the factory values of the panel registers.
        let mut steps = Steps::POWER | self.setup.table_and_overrides();
        if self.trust.is_inherited() {
            let color_table = set![ColorTable].only_if(self.setup.has(Ability::ColorTable));
            steps |= self.setup.modes() | color_table;
            self.setup.link_extras();
            self.setup.made |= color_table;
            self.screen.forget_picture();
        }
        self.trust.begin_wake();
        let sequence = self.plan_after_pause(0, settings, steps);
        Ok(sequence.with_power_wait(self.wake_wait_ms()))
    }

    pub(crate) fn set_display_on(&mut self, display_on: bool) -> Result<Sequence, Misuse> {
        self.trust.check_started()?;
        let settings = Settings {
            display_on,
            ..self.setup.settings
        };
        let gap_ms = self.setup.panel.controller.display_toggle_ms;
        if gap_ms != 0 {
            // If this fails, undoing it needs the same wait.
            self.trust.begin_waiting();
        }
        let sequence = self.plan_after_pause(gap_ms.into(), settings, set![Display]);
        // It may have to undo a failed sleep too.
        Ok(sequence.with_power_wait(self.wake_wait_ms()))
    }

    /// The pause is longer if an earlier call was dropped in a wait.
    fn plan_after_pause(&mut self, pause_ms: u16, settings: Settings, steps: Steps) -> Sequence {
        let pause_ms = match self.trust.owed_wait_ms() {
            0 => pause_ms,
            owed => owed.max(POWER_WAIT_MS),
        };
        self.plan(settings, steps).after_pause(pause_ms)
    }

    /// If the chip lacks the format, the driver goes back to its state before `init`. The next
    /// `init` then reports the error.
    pub(crate) const fn set_format<C: Wire>(&mut self) {
        let steps = self.setup.set_format(C::COLMOD);
        self.trust.doubt(steps);
        self.stop_if_format_unsupported();
    }

    pub(crate) const fn use_exact_windows(&mut self) {
        self.screen.use_exact_windows();
        self.stop_if_format_unsupported();
    }

    pub(crate) const fn use_short_windows(&mut self) {
        if self.setup.has(Ability::ShortWindows) {
            self.screen.use_short_windows();
        }
    }

    const fn stop_if_format_unsupported(&mut self) {
        let exact_windows = self.screen().has_exact_windows();
        self.setup.review_format(exact_windows);
        if self.check_format().is_err() {
            self.trust.stop();
        }
    }

    pub(crate) const fn check_format(&self) -> Result<(), Misuse> {
        if self.setup.settings.format_supported {
            Ok(())
        } else {
            Err(Misuse::FormatUnsupported)
        }
    }

    /// From SLPOUT until the picture shows.
    fn wake_wait_ms(&self) -> u16 {
        POWER_WAIT_MS.max(self.setup.panel.controller.command_after_wake_ms.into())
    }

    /// How long SLPIN and SWRESET may still be barred.
    fn rest_of_waking_ms(&self) -> u16 {
        let served = self.setup.panel.controller.command_after_wake_ms.into();
        if self.trust.may_be_waking() {
            POWER_WAIT_MS.saturating_sub(served)
        } else {
            0
        }
    }
}
