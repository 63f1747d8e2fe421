//! One control call in progress: its commands and waits, one at a time.

use super::{
    commands::{Action, Parameters, setting_command, switch},
    settings::Settings,
    setup::Setup,
    step::{Step, Steps},
    trust::Trust,
};
use crate::chip::{POWER_WAIT_MS, opcode as op};

/// Pass it to [`State::next_action`](super::State::next_action) until that returns `None`.
#[must_use]
pub(crate) struct Sequence {
    /// The settings that it sends, and that are in force once it has run.
    settings: Settings,
    todo: Steps,
    /// The next entry of the register table.
    table_index: usize,
    pause_ms: u16,
    power_wait_ms: u16,
    parameters: Parameters,
}

impl Sequence {
    pub(super) const fn new(settings: Settings, todo: Steps) -> Self {
        Self {
            settings,
            todo,
            table_index: 0,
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

    pub(super) fn next_step(&mut self) -> Option<Step> {
        self.todo.pop_first()
    }

    /// The action for `step`, which all earlier ones have succeeded before. Its wait is noted in
    /// `trust`.
    pub(super) fn action(
        &mut self,
        step: Step,
        setup: &mut Setup,
        trust: &mut Trust,
    ) -> Action<'_> {
        let panel = setup.panel();
        let (action, wait_ms) = match step {
            Step::Pause => (Action::Nothing, self.pause_ms),
            Step::ResetLow => (Action::Reset { high: false }, panel.reset_pulse_ms),
            Step::ResetHigh => (
                Action::Reset { high: true },
                panel.controller.command_after_reset_ms.into(),
            ),
            Step::Power => (
                switch(self.settings.awake, op::SLPOUT, op::SLPIN),
                self.power_wait_ms,
            ),
            Step::PowerSettled => {
                trust.power_settled(panel.table_waits);
                setup.set_awake(self.settings.awake);
                (Action::Nothing, 0)
            }
            Step::SoftReset | Step::EarlyTable | Step::Table => {
                let table = if step == Step::SoftReset {
                    panel.controller.soft_reset
                } else {
                    panel.registers
                };
                let index = core::mem::take(&mut self.table_index);
                match table.get(index) {
                    Some(register) => {
                        // The step stays until its last entry.
                        (self.table_index, self.todo) = (index + 1, self.todo.with(step));
                        let command = Action::Command(register.opcode, register.parameters);
                        (
                            if register.skipped {
                                Action::Nothing
                            } else {
                                command
                            },
                            register.wait_ms,
                        )
                    }
                    None => (Action::Nothing, 0),
                }
            }
            Step::Clear => (Action::Clear, 0),
            Step::Ready => {
                trust.start_running();
                (Action::Nothing, 0)
            }
            _ => (
                setting_command(setup, &self.settings, step, &mut self.parameters),
                0,
            ),
        };
        trust.owe_wait(wait_ms);
        action
    }
}
