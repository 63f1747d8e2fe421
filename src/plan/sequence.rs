//! The commands and waits of a control call, one at a time.

use super::{
    State,
    item::{self, DOUBTFUL, Items, items},
    settings::Settings,
    state::Phase,
    window::WindowCache,
};
use crate::chip::{POWER_WAIT_MS, opcode as op};

/// What a driver does next.
pub(crate) enum Action<'a> {
    Nothing,
    /// Drive the reset pin to this level.
    Reset {
        high: bool,
    },
    /// The parameters may be in flash.
    Command(u8, &'a [u8]),
    /// Fill the screen with black.
    Clear,
}

/// Room for the parameters that are not in a table.
pub(crate) type Parameters = [u8; 6];

/// A command with parameters that were worked out.
#[inline(always)]
pub(super) fn command(
    opcode: u8,
    bytes: impl IntoIterator<Item = u8>,
    parameters: &mut Parameters,
) -> Action<'_> {
    let mut count = 0;
    for (slot, byte) in parameters.iter_mut().zip(bytes) {
        *slot = byte;
        count += 1;
    }
    Action::Command(opcode, parameters.get(..count).unwrap_or_default())
}

#[inline(always)]
pub(super) fn switch(on: bool, on_opcode: u8, off_opcode: u8) -> Action<'static> {
    Action::Command(if on { on_opcode } else { off_opcode }, &[])
}

/// The control call in progress.
#[derive(Debug)]
pub(super) struct Sequence {
    /// The settings that are in force once it has run.
    pub settings: Settings,
    pub todo: Items,
    pub table_index: usize,
    pub pause_ms: u16,
}

impl State {
    /// Plans `items` and whatever is stale, and assumes until the end that they fail. They send
    /// `self.sequence.settings`.
    pub(super) fn begin_sequence(&mut self, items: Items) {
        if self.stale != 0 {
            self.zones.forget();
        }
        self.sequence.todo = items | self.stale;
        self.sequence.table_index = 0;
        self.window.forget();
        self.after_raw_command = false;
        self.stale |= (items & item::REGISTERS) | DOUBTFUL;
    }

    /// The next action, and the microseconds to wait after it. The wait is due even if the action
    /// fails, since the chip may have received it; call [`wait_served`](Self::wait_served) then.
    ///
    /// Asking again means that the last action succeeded. The end puts the settings in force.
    #[inline(never)]
    pub(crate) fn next_action<'a>(
        &mut self,
        parameters: &'a mut Parameters,
    ) -> Option<(Action<'a>, u32)> {
        let sequence = &mut self.sequence;
        let Some(next) = (0..=item::READY).find(|item| sequence.todo >> item & 1 == 1) else {
            self.commit();
            return None;
        };
        sequence.todo &= sequence.todo - 1;
        let (action, wait_ms) = match next {
            item::PAUSE => {
                let pause_ms = u32::from(sequence.pause_ms) + u32::from(self.unserved_wait_ms);
                return Some((Action::Nothing, pause_ms * 1000));
            }
            item::RESET_LOW => (Action::Reset { high: false }, self.panel.reset_pulse_ms),
            item::RESET_HIGH => (Action::Reset { high: true }, POWER_WAIT_MS),
            item::SOFT_RESET => (Action::Command(op::SWRESET, &[]), POWER_WAIT_MS),
            item::POWER => self.power(),
            item::POWER_SET => {
                self.settings.awake = sequence.settings.awake;
                self.stale &= !items![POWER, POWER_SET];
                if !self.panel.table_waits {
                    self.stale &= !items![PAUSE];
                }
                (Action::Nothing, 0)
            }
            item::EARLY_TABLE | item::TABLE => match self.panel.registers.get(sequence.table_index)
            {
                Some(register) => {
                    sequence.table_index += 1;
                    sequence.todo |= 1 << next;
                    let action = if register.skipped {
                        Action::Nothing
                    } else {
                        Action::Command(register.opcode, register.parameters)
                    };
                    (action, register.wait_ms)
                }
                None => {
                    sequence.table_index = 0;
                    (Action::Nothing, 0)
                }
            },
            item::CLEAR => (Action::Clear, 0),
            item::READY => {
                self.phase = Phase::Running;
                (Action::Nothing, 0)
            }
            item::FORMAT | item::MADCTL | item::INVERSION | item::DISPLAY => {
                (self.basic_setting(next, parameters), 0)
            }
            _ => (
                self.extras
                    .map_or(Action::Nothing, |command| command(self, next, parameters)),
                0,
            ),
        };
        self.unserved_wait_ms = wait_ms;
        Some((action, u32::from(wait_ms) * 1000))
    }

    /// SLPIN or SLPOUT. Until its wait has been served, nobody knows whether the chip is awake.
    fn power(&mut self) -> (Action<'static>, u16) {
        self.stale |= items![PAUSE, POWER, POWER_SET];
        if !self.sequence.settings.awake {
            return (Action::Command(op::SLPIN, &[]), POWER_WAIT_MS);
        }
        // Waking may reload the factory values of the panel registers, so they follow it.
        let reloaded = items![TABLE] | (self.in_use & item::OVERRIDES);
        self.sequence.todo |= reloaded;
        self.stale |= reloaded;
        // `init` goes on as soon as it may; `wake` returns with the picture showing.
        self.waking = self.phase != Phase::Running;
        let shortest = self.panel.controller.command_after_wake_ms.into();
        (
            Action::Command(op::SLPOUT, &[]),
            if self.waking { shortest } else { POWER_WAIT_MS },
        )
    }

    /// The command for a setting that every `init` sends.
    fn basic_setting<'a>(&self, which: u8, parameters: &'a mut Parameters) -> Action<'a> {
        let (settings, panel) = (&self.sequence.settings, &self.panel);
        match which {
            item::FORMAT => command(
                op::COLMOD,
                [panel.controller.colmod_factor * settings.colmod],
                parameters,
            ),
            item::MADCTL => command(op::MADCTL, [settings.madctl(panel)], parameters),
            item::INVERSION => switch(settings.needs_invon(panel), op::INVON, op::INVOFF),
            _ => switch(settings.display_on, op::DISPON, op::DISPOFF),
        }
    }

    /// Call after the wait of each action.
    pub(crate) fn wait_served(&mut self) {
        self.unserved_wait_ms = 0;
    }

    fn commit(&mut self) {
        self.settings = self.sequence.settings;
        let screen = self.panel.screen(self.settings.orientation);
        (self.size, self.window) = (
            screen.size(),
            WindowCache::new(screen, self.window.short_form),
        );
        if self.phase == Phase::Running {
            self.stale = 0;
        }
    }
}
