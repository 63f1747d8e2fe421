//! The settings that many programs never make, and their commands.

use super::{
    action::{Action, Parameters, command, switch},
    settings::Settings,
    step::{Step, Steps},
};
use crate::{
    common::{
        OrBug,
        format::{Rgb444, Wire},
    },
    display::{
        chip::{
            GammaCurve, Register, Tearing,
            color_table::{ColorTable, NEUTRAL_444, NEUTRAL_565},
            opcode as op,
        },
        panel::{LineMode, Panel},
    },
};

type ExtraCommand =
    for<'a> fn(&Extras, Step, &Panel, Steps, &Settings, &'a mut Parameters) -> Action<'a>;

/// Settings that override the factory's or the register table's values. The old value may be
/// unknown, so a failed call cannot go back to it. Instead the new value is stored first, and the
/// next call finishes sending it.
#[derive(Debug)]
pub(super) struct Extras {
    /// Always [`extra_command`], by pointer so that programs without extras do not link it.
    pub command: ExtraCommand,
    pub gamma_curve: GammaCurve,
    pub positive_gamma: &'static [u8],
    pub negative_gamma: &'static [u8],
    pub frame_rate: [u8; 3],
    pub color_table: Option<&'static ColorTable>,
}

impl Extras {
    pub(super) const UNUSED: Self = Self {
        command: extra_command,
        gamma_curve: GammaCurve::Curve1,
        positive_gamma: &[],
        negative_gamma: &[],
        frame_rate: [0; 3],
        color_table: None,
    };
}

/// The entry of the register table that says whether the tearing output is on.
pub(super) fn table_tearing(panel: &Panel) -> Option<Register> {
    panel.last_register([op::TEON, op::TEOFF])
}

fn extra_command<'a>(
    extras: &Extras,
    step: Step,
    panel: &Panel,
    made: Steps,
    settings: &Settings,
    parameters: &'a mut Parameters,
) -> Action<'a> {
    // If the program has not made this setting, the register table has set it.
    let default = match step {
        Step::GammaCurve if !made.contains(step) => panel.last_register([op::GAMSET; 2]),
        Step::Tearing if !made.contains(step) => table_tearing(panel),
        Step::ColorTable if extras.color_table.is_none() => panel.last_register([op::RGBSET; 2]),
        _ => None,
    };
    if let Some(register) = default {
        return Action::Command(register.opcode, register.parameters);
    }
    let upwards = settings.madctl & op::ML != 0;
    let lines = settings.lines.map_band(|band| {
        if upwards {
            band.scanned_upwards(panel.memory.1)
        } else {
            band
        }
    });
    match step {
        Step::GammaCurve => command(op::GAMSET, [extras.gamma_curve as u8], parameters),
        Step::Unlock => match panel.controller.gamma.lock.key() {
            Some((opcode, key)) => Action::Command(opcode, key),
            None => Action::Nothing,
        },
        Step::PositiveGamma => Action::Command(op::GMCTRP1, extras.positive_gamma),
        Step::NegativeGamma => Action::Command(op::GMCTRN1, extras.negative_gamma),
        Step::FrameRate => {
            let (opcode, count) = panel.controller.frame_clock.register();
            command(
                opcode,
                extras.frame_rate.into_iter().take(count),
                parameters,
            )
        }
        Step::ColorTable => {
            let neutral = if settings.format() == Rgb444::COLMOD {
                &NEUTRAL_444
            } else {
                &NEUTRAL_565
            };
            Action::Command(op::RGBSET, extras.color_table.unwrap_or(neutral))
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
                .or_bug();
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
