//! The commands and waits of a control call, one at a time.

use super::{State, settings::Settings, state::DOUBTFUL};
use crate::{
    chip::{POWER_WAIT_MS, RESET_PULSE_US, Tearing, opcode as op},
    geometry::LineMode,
};

/// A set of [`item`]s.
pub(super) type Items = u32;

/// Everything that a sequence can do. Items run from the lowest bit up.
pub(super) mod item {
    use super::Items;

    pub(crate) const PAUSE: Items = 1 << 0;
    pub(crate) const RESET_LOW: Items = 1 << 1;
    pub(crate) const RESET_HIGH: Items = 1 << 2;
    pub(crate) const SOFT_RESET: Items = 1 << 3;
    pub(crate) const WAKE: Items = 1 << 4;
    pub(crate) const TABLE: Items = 1 << 5;
    pub(crate) const GAMMA_CURVE: Items = 1 << 6;
    pub(crate) const GAMMA_ENABLE: Items = 1 << 7;
    pub(crate) const POSITIVE_GAMMA: Items = 1 << 8;
    pub(crate) const NEGATIVE_GAMMA: Items = 1 << 9;
    pub(crate) const FRAME_RATE: Items = 1 << 10;
    pub(crate) const COLOR_TABLE: Items = 1 << 11;
    // Partial mode ends before, and starts after, the commands that it may bar.
    pub(crate) const NORMAL_MODE: Items = 1 << 12;
    pub(crate) const FORMAT: Items = 1 << 13;
    pub(crate) const MADCTL: Items = 1 << 14;
    pub(crate) const INVERSION: Items = 1 << 15;
    pub(crate) const IDLE: Items = 1 << 16;
    pub(crate) const TEARING: Items = 1 << 17;
    pub(crate) const LINE_AREA: Items = 1 << 18;
    pub(crate) const LINE_START: Items = 1 << 19;
    pub(crate) const CLEAR: Items = 1 << 20;
    pub(crate) const DISPLAY: Items = 1 << 21;
    pub(crate) const SLEEP: Items = 1 << 22;
    pub(crate) const READY: Items = 1 << 23;

    /// The items that write a setting and need no wait, so that any call can re-send them.
    pub(crate) const REGISTERS: Items = CLEAR - GAMMA_CURVE;
    /// The items that override the panel's table.
    pub(crate) const OVERRIDES: Items = COLOR_TABLE - GAMMA_CURVE;
    pub(crate) const LINE_MODE: Items = NORMAL_MODE | LINE_AREA | LINE_START;
}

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

/// One control call in progress.
#[must_use]
pub(crate) struct Sequence {
    /// The settings that are in force once it has run.
    settings: Settings,
    todo: Items,
    pub(super) pause_ms: u16,
    pub(super) after_wake_ms: u16,
    table_index: usize,
    parameters: [[u8; 2]; 3],
}

impl Sequence {
    /// A sequence that sends nothing, and only stores `settings`.
    pub(super) const fn silent(settings: Settings) -> Self {
        Self {
            settings,
            todo: 0,
            pause_ms: 0,
            after_wake_ms: POWER_WAIT_MS,
            table_index: 0,
            parameters: [[0; 2]; 3],
        }
    }

    /// The next action, and the microseconds to wait after it. The wait is due even if the action
    /// fails, since the chip may have received it; call [`State::wait_served`] then.
    ///
    /// Asking again means that the last action succeeded. The end puts the settings in force.
    pub(crate) fn next(&mut self, state: &mut State) -> Option<(Action<'_>, u32)> {
        if self.todo == 0 {
            state.commit(self.settings);
            return None;
        }
        let next = self.todo & self.todo.wrapping_neg();
        self.todo &= !next;
        let (action, wait_ms) = match next {
            item::PAUSE => return Some((Action::Nothing, u32::from(self.pause_ms) * 1000)),
            item::RESET_LOW => return Some((Action::Reset { high: false }, RESET_PULSE_US)),
            item::RESET_HIGH => (Action::Reset { high: true }, POWER_WAIT_MS),
            item::SOFT_RESET => (Action::Command(op::SWRESET, &[]), POWER_WAIT_MS),
            item::SLEEP => (Action::Command(op::SLPIN, &[]), POWER_WAIT_MS),
            item::WAKE => {
                state.waking = self.after_wake_ms < POWER_WAIT_MS;
                (Action::Command(op::SLPOUT, &[]), self.after_wake_ms)
            }
            item::TABLE => match state.panel.registers.get(self.table_index) {
                Some(register) => {
                    self.table_index += 1;
                    self.todo |= item::TABLE;
                    (
                        Action::Command(register.opcode, register.parameters),
                        register.wait_ms,
                    )
                }
                None => (Action::Nothing, 0),
            },
            item::CLEAR => (Action::Clear, 0),
            item::READY => {
                state.initialized = true;
                (Action::Nothing, 0)
            }
            _ => (self.setting(next, state), 0),
        };
        state.unserved_wait_ms = wait_ms;
        Some((action, u32::from(wait_ms) * 1000))
    }

    /// The command that writes one setting.
    fn setting(&mut self, which: Items, state: &State) -> Action<'_> {
        let (settings, panel, tuning) = (&self.settings, &state.panel, &state.tuning);
        let switch = |on: bool, on_opcode, off_opcode| (if on { on_opcode } else { off_opcode }, 0);
        let [first, second, _] = &mut self.parameters;
        let mut byte = |opcode: u8, value: u8| {
            first[0] = value;
            (opcode, 1)
        };
        let (opcode, count) = match which {
            item::POSITIVE_GAMMA => return Action::Command(op::GMCTRP1, tuning.positive_gamma),
            item::NEGATIVE_GAMMA => return Action::Command(op::GMCTRN1, tuning.negative_gamma),
            item::COLOR_TABLE => return Action::Command(op::RGBSET, tuning.color_table),
            item::GAMMA_CURVE => byte(op::GAMSET, tuning.gamma_curve as u8),
            item::GAMMA_ENABLE => byte(op::GAM_R_SEL, 1),
            item::FRAME_RATE => {
                [first[0], first[1], second[0]] = tuning.frame_rate;
                (op::FRMCTR1, panel.controller.frame_clock.parameter_count())
            }
            item::NORMAL_MODE => (op::NORON, 0),
            item::FORMAT => byte(op::COLMOD, panel.controller.colmod_prefix | settings.colmod),
            item::MADCTL => byte(op::MADCTL, settings.madctl(panel)),
            item::INVERSION => switch(settings.needs_invon(panel), op::INVON, op::INVOFF),
            item::IDLE => switch(settings.idle, op::IDMON, op::IDMOFF),
            item::DISPLAY => switch(settings.display_on, op::DISPON, op::DISPOFF),
            item::TEARING => match settings.tearing {
                Tearing::Off => (op::TEOFF, 0),
                mode => byte(op::TEON, u8::from(mode == Tearing::FramesAndLines)),
            },
            _ => return self.line_mode(which, state),
        };
        self.command(opcode, count)
    }

    /// The area of scrolling or partial mode, or the command that starts it.
    fn line_mode(&mut self, which: Items, state: &State) -> Action<'_> {
        let (panel, orientation) = (&state.panel, self.settings.orientation);
        let (LineMode::Scrolling { band, .. } | LineMode::Partial(band)) = self.settings.lines
        else {
            return Action::Nothing;
        };
        let top = band.memory_row(panel, orientation);
        let (opcode, words, count) = match (self.settings.lines, which) {
            // Hidden memory rows count as fixed, so that they never scroll into view.
            (LineMode::Scrolling { .. }, item::LINE_AREA) => (
                op::SCRLAR,
                [top, band.len, panel.memory.1 - top - band.len],
                6,
            ),
            (LineMode::Scrolling { shift, .. }, _) => (
                op::VSCSAD,
                [band.scroll_start(shift, panel, orientation), 0, 0],
                2,
            ),
            (_, item::LINE_AREA) => (op::PTLAR, [top, top + band.len - 1, 0], 4),
            _ => (op::PTLON, [0; 3], 0),
        };
        for (bytes, word) in self.parameters.iter_mut().zip(words) {
            *bytes = word.to_be_bytes();
        }
        self.command(opcode, count)
    }

    fn command(&self, opcode: u8, count: usize) -> Action<'_> {
        Action::Command(
            opcode,
            self.parameters
                .as_flattened()
                .get(..count)
                .unwrap_or_default(),
        )
    }
}

impl State {
    /// Plans `items` and whatever is stale, and assumes until the end that they fail.
    pub(super) fn sequence(&mut self, settings: Settings, items: Items) -> Sequence {
        let todo = items | self.stale;
        self.stale = (todo & item::REGISTERS) | DOUBTFUL;
        self.window.forget();
        Sequence {
            todo,
            ..Sequence::silent(settings)
        }
    }

    /// Call after the wait of each step of a sequence.
    pub(crate) fn wait_served(&mut self) {
        self.unserved_wait_ms = 0;
    }

    fn commit(&mut self, settings: Settings) {
        self.settings = settings;
        self.window.screen = self.panel.screen(settings.orientation);
        if self.initialized {
            self.stale = 0;
        }
    }
}
