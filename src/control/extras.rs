//! The commands for the settings that many programs never make.

use super::{
    commands::{Action, Parameters, command, switch},
    settings::{Settings, Tuning},
    setup::Setup,
    step::{Due, Step},
};
use crate::{
    chip::{
        Tearing,
        color_table::{NEUTRAL_444, NEUTRAL_565},
        opcode as op,
    },
    format::{Rgb444, Wire},
    geometry::{LineMode, Panel},
};

pub(super) fn extra_command<'a>(
    setup: &Setup,
    tuning: &Tuning,
    settings: &Settings,
    due: Due,
    parameters: &'a mut Parameters,
) -> Action<'a> {
    let Some(step) = due.step() else {
        return Action::Nothing;
    };
    if let Some(register) = setup.table_default(step) {
        return Action::Command(register.opcode, register.parameters);
    }
    let panel = setup.panel();
    let upwards = settings.madctl & op::ML != 0;
    let lines = settings.lines.map_band(|band| {
        if upwards {
            band.scanned_upwards(panel.memory.1)
        } else {
            band
        }
    });
    match step {
        Step::GammaCurve => command(op::GAMSET, [tuning.gamma_curve as u8], parameters),
        Step::GammaEnable => Action::Command(op::GAM_R_SEL, &[1]),
        Step::PositiveGamma => Action::Command(op::GMCTRP1, tuning.positive_gamma),
        Step::NegativeGamma => Action::Command(op::GMCTRN1, tuning.negative_gamma),
        Step::FrameRate => {
            let count = panel.controller.frame_clock.parameter_count();
            command(
                op::FRMCTR1,
                tuning.frame_rate.into_iter().take(count),
                parameters,
            )
        }
        Step::ColorTable => {
            let neutral = if settings.format() == Rgb444::COLMOD {
                &NEUTRAL_444
            } else {
                &NEUTRAL_565
            };
            Action::Command(op::RGBSET, tuning.color_table.unwrap_or(neutral))
        }
        Step::NormalMode => Action::Command(op::NORON, &[]),
        Step::Idle => switch(settings.idle, op::IDMON, op::IDMOFF),
        Step::Tearing => match settings.tearing {
            Tearing::Off => Action::Command(op::TEOFF, &[]),
            Tearing::Frames => Action::Command(op::TEON, &[0]),
            Tearing::FramesAndLines => Action::Command(op::TEON, &[1]),
        },
        Step::LineArea => line_area(lines, panel, parameters),
        Step::LineStart => line_start(lines, parameters),
        _ => Action::Nothing,
    }
}

fn line_area<'a>(lines: LineMode, panel: &Panel, parameters: &'a mut Parameters) -> Action<'a> {
    match lines {
        LineMode::Normal => Action::Nothing,
        // Hidden memory rows count as fixed, so that they never scroll into view.
        LineMode::Scrolling { band, .. } => {
            let areas = [
                band.memory_row,
                band.len,
                panel.memory.1 - band.memory_row - band.len,
            ];
            let words = areas
                .get(..panel.controller.scroll_area_words.into())
                .unwrap_or_default();
            with_words(op::SCRLAR, words, parameters)
        }
        LineMode::Partial(band) => with_words(
            op::PTLAR,
            &[band.memory_row, band.memory_row + band.len - 1],
            parameters,
        ),
    }
}

fn line_start(lines: LineMode, parameters: &mut Parameters) -> Action<'_> {
    match lines {
        LineMode::Normal => Action::Nothing,
        LineMode::Scrolling { band, shift } => {
            with_words(op::VSCSAD, &[band.start_row(shift)], parameters)
        }
        LineMode::Partial(_) => Action::Command(op::PTLON, &[]),
    }
}

fn with_words<'a>(opcode: u8, words: &[u16], parameters: &'a mut Parameters) -> Action<'a> {
    command(
        opcode,
        words.iter().flat_map(|word| word.to_be_bytes()),
        parameters,
    )
}
