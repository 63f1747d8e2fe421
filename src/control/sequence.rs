//! One control call in progress: its commands and waits, one at a time.

use super::{
    commands::{Action, Parameters, setting_command, switch},
    settings::Settings,
    setup::Setup,
    step::{Due, Step, Steps},
    trust::Trust,
};
use crate::chip::{POWER_WAIT_MS, Register, opcode as op, packed::Entries};

/// Pass it to [`State::next_action`](super::State::next_action) until that returns `None`.
#[must_use]
pub(crate) struct Sequence {
    /// The settings that it sends, and that are in force once it has run.
    settings: Settings,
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
        (self.todo, self.pause_ms) = (self.todo.with(Step::Pause), milliseconds);
        self
    }

    /// Changes the wait after SLPOUT.
    pub(super) const fn with_power_wait(mut self, milliseconds: u16) -> Self {
        self.power_wait_ms = milliseconds;
        self
    }

    pub(super) const fn settings(&self) -> Settings {
        self.settings
    }

    pub(super) fn next_register(&mut self) -> Option<Register> {
        self.table.next()
    }

    pub(super) fn next_step(&mut self) -> Option<Due> {
        self.todo.pop_first()
    }

    /// The action for `step`, which all earlier ones have succeeded before. Its wait is noted in
    /// `trust`.
    pub(super) fn action(&mut self, step: Due, setup: &mut Setup, trust: &mut Trust) -> Action<'_> {
        let panel = setup.panel();
        let mut wait_ms = 0;
        let mut action = Action::Nothing;
        if step.is(Step::Pause) {
            wait_ms = self.pause_ms;
        } else if step.is(Step::ResetLow) {
            (action, wait_ms) = (Action::Reset { high: false }, panel.reset_pulse_ms);
        } else if step.is(Step::ResetHigh) {
            action = Action::Reset { high: true };
            wait_ms = panel.controller.command_after_reset_ms.into();
        } else if step.is(Step::SoftReset) {
            self.table.refill(panel.controller.soft_reset);
        } else if step.is(Step::EarlyTable) || step.is(Step::Table) {
            self.table.refill(panel.registers);
        } else if step.is(Step::Power) {
            action = switch(self.settings.awake, op::SLPOUT, op::SLPIN);
            wait_ms = self.power_wait_ms;
        } else if step.is(Step::PowerSettled) {
            trust.power_settled(panel.table_waits);
            setup.set_awake(self.settings.awake);
        } else if step.is(Step::Clear) {
            action = Action::Clear;
        } else if step.is(Step::Ready) {
            trust.start_running();
        } else {
            action = setting_command(setup, &self.settings, step, &mut self.parameters);
        }
        trust.owe_wait(wait_ms);
        action
    }
}
