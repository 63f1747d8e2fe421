//! The commands for the settings that many programs never make.
//!
//! The state reaches them through a pointer that is set by the first such call, so that other
//! programs do not link them.

use super::{
    Action, State, item,
    sequence::{Parameters, command, switch},
};
use crate::{
    chip::{
        Register, Tearing,
        color_table::{NEUTRAL_444, NEUTRAL_565},
        opcode as op,
    },
    format::{Rgb444, Wire},
    geometry::{Band, LineMode},
};

pub(super) type Extras = for<'a> fn(&State, u8, &'a mut Parameters) -> Action<'a>;

pub(super) fn extra_setting<'a>(
    state: &State,
    which: u8,
    parameters: &'a mut Parameters,
) -> Action<'a> {
    let (settings, tuning) = (&state.sequence.settings, &state.tuning);
    if let Some(register) = state.table_default(which) {
        return Action::Command(register.opcode, register.parameters);
    }
    match which {
        item::GAMMA_CURVE => command(op::GAMSET, [tuning.gamma_curve as u8], parameters),
        item::GAMMA_ENABLE => Action::Command(op::GAM_R_SEL, &[1]),
        item::POSITIVE_GAMMA => Action::Command(op::GMCTRP1, tuning.positive_gamma),
        item::NEGATIVE_GAMMA => Action::Command(op::GMCTRN1, tuning.negative_gamma),
        item::FRAME_RATE => {
            let count = state.panel.controller.frame_clock.parameter_count();
            command(
                op::FRMCTR1,
                tuning.frame_rate.into_iter().take(count),
                parameters,
            )
        }
        item::COLOR_TABLE => {
            let neutral = if settings.colmod == Rgb444::COLMOD {
                &NEUTRAL_444
            } else {
                &NEUTRAL_565
            };
            Action::Command(op::RGBSET, tuning.color_table.unwrap_or(neutral))
        }
        item::NORMAL_MODE => Action::Command(op::NORON, &[]),
        item::IDLE => switch(settings.idle, op::IDMON, op::IDMOFF),
        item::TEARING => match settings.tearing {
            Tearing::Off => Action::Command(op::TEOFF, &[]),
            Tearing::Frames => Action::Command(op::TEON, &[0]),
            Tearing::FramesAndLines => Action::Command(op::TEON, &[1]),
        },
        _ => line_mode(state, which, parameters),
    }
}

impl State {
    /// The entry of the panel's table that stands for a setting which the program has not made.
    pub(super) fn table_default(&self, which: u8) -> Option<&'static Register> {
        let made = self.in_use >> which & 1 == 1;
        self.panel.last_register(match which {
            item::GAMMA_CURVE if !made => [op::GAMSET; 2],
            item::TEARING if !made => [op::TEON, op::TEOFF],
            item::COLOR_TABLE if self.tuning.color_table.is_none() => [op::RGBSET; 2],
            _ => return None,
        })
    }
}

/// The area of scrolling or partial mode, or the command that starts it.
fn line_mode<'a>(state: &State, which: u8, parameters: &'a mut Parameters) -> Action<'a> {
    let (opcode, words, count) = match (state.sequence.settings.lines, which) {
        (LineMode::Normal, _) => return Action::Nothing,
        // Hidden memory rows count as fixed, so that they never scroll into view.
        (
            LineMode::Scrolling {
                band: Band {
                    memory_row, len, ..
                },
                ..
            },
            item::LINE_AREA,
        ) => (
            op::SCRLAR,
            [memory_row, len, state.panel.memory.1 - memory_row - len],
            3,
        ),
        (LineMode::Scrolling { start_row, .. }, _) => (op::VSCSAD, [start_row, 0, 0], 1),
        (
            LineMode::Partial(Band {
                memory_row, len, ..
            }),
            item::LINE_AREA,
        ) => (op::PTLAR, [memory_row, memory_row + len - 1, 0], 2),
        (LineMode::Partial(_), _) => (op::PTLON, [0; 3], 0),
    };
    command(
        opcode,
        words.into_iter().take(count).flat_map(u16::to_be_bytes),
        parameters,
    )
}
