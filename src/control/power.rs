//! Start-up, sleep and the other calls that may have to wait.

use super::{
    Sequence, State,
    settings::Settings,
    step::{Steps, set},
    trust::{Past, Phase},
};
use crate::{
    chip::{Ability, POWER_WAIT_MS},
    error::Misuse,
    format::Wire,
};

/// SLPIN or SLPOUT. While these are stale, only a call with a delay can go ahead.
const POWER: Steps = set![Pause, Power, PowerSettled];

impl State {
    /// Call [`check_format`](Self::check_format) first. It is apart because a sequence inside a
    /// `Result` would make the smallest programs link `memcpy`.
    pub(crate) fn init(&mut self, reset_wired: bool) -> Sequence {
        let (reset, pause_ms) = if reset_wired {
            self.setup().note_hardware_reset();
            (set![ResetLow, ResetHigh], 0)
        } else {
            (set![SoftReset], self.rest_of_waking_ms())
        };
        self.trust().begin_reset();
        self.screen_mut().forget_window();
        self.screen_mut().forget_picture();

        let setup = self.setup();
        let controller = setup.panel().controller;
        setup.switch_on();
        let settings = *setup.settings();
        let steps =
            reset | setup.table_steps() | set![Power, Clear, Display, Ready] | setup.in_use();
        let pause_ms = self.pause_ms(pause_ms);
        // `init` goes on as soon as it may, whereas `wake` returns with the picture showing.
        self.plan(settings, steps, Steps::NONE)
            .after_pause(pause_ms)
            .with_power_wait(controller.command_after_wake_ms.into())
    }

    pub(crate) fn attach(&mut self) -> Result<Sequence, Misuse> {
        self.check_format()?;
        if self.trust().phase() != Phase::New {
            self.check_ready()?;
        }
        self.trust().set_past(Past::Unknown);
        self.screen_mut().forget_picture();
        let (settings, in_use) = (*self.setup().settings(), self.setup().in_use());
        Ok(self.plan(settings, in_use | set![Ready], in_use))
    }

    pub(crate) fn sleep(&mut self) -> Result<Sequence, Misuse> {
        self.trust().check_running()?;
        let settings = Settings {
            awake: false,
            ..*self.setup().settings()
        };
        let rest_of_waking = self.rest_of_waking_ms();
        let pause_ms = self.pause_ms(rest_of_waking);
        // Undoing a failed sleep is a wake, which the table must follow.
        let at_risk = POWER | self.setup().table_and_overrides();
        Ok(self.plan(settings, POWER, at_risk).after_pause(pause_ms))
    }

    pub(crate) fn wake(&mut self) -> Result<Sequence, Misuse> {
        self.trust().check_running()?;
        let settings = Settings {
            awake: true,
            ..*self.setup().settings()
        };
        // Waking may reload the factory values of the panel registers.
        let mut steps = POWER | self.setup().table_and_overrides();
        if self.trust().past() == Past::Unknown {
            let color_table =
                set![ColorTable].only_if(self.setup().panel().controller.has(Ability::ColorTable));
            steps |= self.setup().modes() | color_table;
            self.setup().link_extras();
            self.setup().start_using(color_table);
            self.screen_mut().forget_picture();
        }
        self.trust().set_past(Past::Settled);
        let pause_ms = self.pause_ms(0);
        let wait_ms = self.wake_wait_ms();
        Ok(self
            .plan(settings, steps, steps)
            .after_pause(pause_ms)
            .with_power_wait(wait_ms))
    }

    pub(crate) fn set_display_on(&mut self, display_on: bool) -> Result<Sequence, Misuse> {
        self.trust().check_running()?;
        let settings = Settings {
            display_on,
            ..*self.setup().settings()
        };
        let gap_ms = self.setup().panel().controller.display_toggle_ms;
        let pause_ms = self.pause_ms(gap_ms.into());
        // Undoing it would have to keep that gap too.
        let at_risk = set![Display] | set![Pause].only_if(gap_ms != 0);
        // It may have to undo a failed sleep too.
        let wait_ms = self.wake_wait_ms();
        Ok(self
            .plan(settings, set![Display], at_risk)
            .after_pause(pause_ms)
            .with_power_wait(wait_ms))
    }

    /// A format that the chip lacks takes the driver back to before `init`, which then says so.
    pub(crate) const fn set_format<C: Wire>(&mut self) {
        let steps = self.setup().set_format(C::COLMOD);
        self.trust().doubt(steps);
        self.stop_if_format_unsupported();
    }

    pub(crate) const fn use_exact_windows(&mut self) {
        self.screen_mut().use_exact_windows();
        self.stop_if_format_unsupported();
    }

    pub(crate) const fn use_short_windows(&mut self) {
        if self.setup().panel().controller.has(Ability::ShortWindows) {
            self.screen_mut().use_short_windows();
        }
    }

    const fn stop_if_format_unsupported(&mut self) {
        let exact_windows = self.screen().has_exact_windows();
        self.setup().review_format(exact_windows);
        if self.check_format().is_err() {
            self.trust().stop_running();
        }
    }

    pub(crate) const fn check_format(&mut self) -> Result<(), Misuse> {
        if self.setup().settings().format_supported {
            Ok(())
        } else {
            Err(Misuse::FormatUnsupported)
        }
    }

    /// From SLPOUT until the picture shows.
    fn wake_wait_ms(&mut self) -> u16 {
        POWER_WAIT_MS.max(self.setup().panel().controller.command_after_wake_ms.into())
    }

    /// How long SLPIN and SWRESET may still be barred.
    fn rest_of_waking_ms(&mut self) -> u16 {
        let served = u16::from(self.setup().panel().controller.command_after_wake_ms);
        if self.trust().past() == Past::Settled {
            0
        } else {
            POWER_WAIT_MS.saturating_sub(served)
        }
    }

    /// The pause that a call needs, or a longer one if an earlier call was dropped in a wait.
    fn pause_ms(&mut self, needed_ms: u16) -> u16 {
        match self.trust().unserved_wait_ms() {
            0 => needed_ms,
            unserved => unserved.max(POWER_WAIT_MS),
        }
    }
}
