//! One control call in progress: its commands and waits, one at a time.

use super::{
    action::{Action, Parameters, command, switch},
    settings::Settings,
    setup::Setup,
    step::{Step, Steps},
    trust::Trust,
};
use crate::display::chip::{POWER_WAIT_MS, Register, opcode as op, packed::Entries};

/// Pass it to [`State::next_action`](super::State::next_action) until that returns `None`.
#[must_use]
pub(crate) struct Sequence {
    /// The settings that it sends, and that are in force once it has run.
    pub(super) settings: Settings,
    todo: Steps,
    /// What is left of the table that the last step began.
    table: Entries,
    pause_ms: u16,
    power_wait_ms: u16,
    parameters: Parameters,
}

impl Sequence {
    pub(super) const fn new(settings: Settings, todo: Steps) -> Self {
        Self {
            settings,
            todo,
            table: Entries::new(&[]),
            pause_ms: 0,
            power_wait_ms: POWER_WAIT_MS,
            parameters: [0; 6],
        }
    }

    /// Starts with a wait.
    pub(super) const fn after_pause(mut self, milliseconds: u16) -> Self {
        self.todo = self.todo.with(Step::Pause);
        self.pause_ms = milliseconds;
        self
    }

    /// Changes the wait after SLPOUT.
    pub(super) const fn with_power_wait(mut self, milliseconds: u16) -> Self {
        self.power_wait_ms = milliseconds;
        self
    }

    pub(super) fn next_register(&mut self) -> Option<Register> {
        self.table.next()
    }

    pub(super) fn next_step(&mut self) -> Option<Step> {
        self.todo.pop_first()
    }

    /// The action for `step`. All earlier steps must have succeeded. Its wait is noted in `trust`.
    pub(super) fn action(
        &mut self,
        step: Step,
        setup: &mut Setup,
        trust: &mut Trust,
    ) -> Action<'_> {
        let panel = &setup.panel;
        let settings = &self.settings;
        let parameters = &mut self.parameters;
        trust.owe_wait(match step {
            Step::Pause => self.pause_ms,
            Step::ResetLow => panel.reset_pulse_ms,
            Step::ResetHigh => panel.controller.command_after_reset_ms.into(),
            Step::Power => self.power_wait_ms,
            _ => 0,
        });
        match step {
            Step::Nop => return Action::Command(op::NOP, &[]),
            Step::ResetLow => return Action::Reset { high: false },
            Step::ResetHigh => return Action::Reset { high: true },
            Step::Power => return switch(settings.awake, op::SLPOUT, op::SLPIN),
            Step::EarlyFormat | Step::Format => {
                return command(op::COLMOD, [settings.colmod], parameters);
            }
            Step::EarlyMadctl | Step::Madctl => {
                return command(op::MADCTL, [settings.madctl], parameters);
            }
            Step::Inversion => return switch(settings.invon, op::INVON, op::INVOFF),
            Step::Display => return switch(settings.display_on, op::DISPON, op::DISPOFF),
            Step::Clear => return Action::Clear,
            Step::Pause => {}
            Step::SoftReset => self.table.refill(panel.controller.soft_reset),
            Step::EarlyTable | Step::Table => self.table.refill(panel.registers),
            Step::PowerSettled => {
                trust.settle_power(panel.table_waits);
                setup.settings.awake = settings.awake;
            }
            Step::Ready => trust.start_running(),
            _ => return setup.extra_command(step, settings, parameters),
        }
        Action::Nothing
    }
}
