//! The commands for the settings that many programs never make.
//!
//! The state reaches them through a pointer that is set by the first such call, so that other
//! programs do not link them.

use super::{
    Action, State, item,
    sequence::{Parameters, command, switch},
};
use crate::{
    chip::{Tearing, opcode as op},
    geometry::{Band, LineMode},
};

pub(super) type Extras = for<'a> fn(&State, u8, &'a mut Parameters) -> Action<'a>;

pub(super) fn extra_setting<'a>(
    state: &State,
    which: u8,
    parameters: &'a mut Parameters,
) -> Action<'a> {
    let (settings, tuning) = (&state.sequence.settings, &state.tuning);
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
        item::COLOR_TABLE => Action::Command(op::RGBSET, tuning.color_table),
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
