//! What the chip should be set to: the panel, and all that the program has asked for.

use super::{
    commands::{Action, Parameters},
    extras::extra_command,
    settings::{Settings, Tuning, supports},
    step::{Due, Step, Steps, set},
};
use crate::{
    chip::{Ability, Register, Status, TableOrder, opcode as op},
    geometry::Panel,
};

/// What only the less common settings need. Other programs neither link it nor set it up.
#[derive(Debug)]
struct Extras {
    /// Always [`extra_command`].
    command: for<'a> fn(&Setup, &Tuning, &Settings, Due, &'a mut Parameters) -> Action<'a>,
    tuning: Tuning,
}

#[derive(Debug)]
pub(super) struct Setup {
    settings: Settings,
    /// The settings that `init` has to restore: the basic ones, and those that were ever made.
    in_use: Steps,
    panel: Panel,
    extras: Option<Extras>,
}

impl Setup {
    #[inline(always)]
    pub(super) const fn new(panel: &Panel, format: u8, exact_windows: bool) -> Self {
        Self {
            settings: Settings::new(panel, format, exact_windows),
            in_use: set![Format, Madctl, Inversion],
            extras: None,
            panel: panel.finished(),
        }
    }

    pub(super) const fn panel(&self) -> &Panel {
        &self.panel
    }

    /// The settings in force.
    pub(super) const fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(super) const fn in_use(&self) -> Steps {
        self.in_use
    }

    pub(super) fn put_in_force(&mut self, settings: Settings) {
        self.settings = settings;
    }

    /// `init` ends with the display awake and on, whatever it was before.
    pub(super) fn switch_on(&mut self) {
        (self.settings.awake, self.settings.display_on) = (true, true);
    }

    pub(super) fn set_awake(&mut self, awake: bool) {
        self.settings.awake = awake;
    }

    pub(super) fn tune(&mut self, change: impl FnOnce(&mut Tuning)) {
        change(&mut self.extras().tuning);
    }

    /// Makes `init` restore these settings from now on.
    pub(super) fn start_using(&mut self, steps: Steps) {
        self.in_use |= steps;
    }

    /// Call before planning any setting other than format, MADCTL, inversion and display.
    pub(super) fn link_extras(&mut self) {
        self.extras();
    }

    fn extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert(Extras {
            command: extra_command,
            tuning: Tuning::UNUSED,
        })
    }

    fn has_color_table(&self) -> bool {
        self.extras
            .as_ref()
            .is_some_and(|extras| extras.tuning.color_table.is_some())
    }

    pub(super) fn extra_command<'a>(
        &self,
        settings: &Settings,
        step: Due,
        parameters: &'a mut Parameters,
    ) -> Action<'a> {
        self.extras.as_ref().map_or(Action::Nothing, |extras| {
            (extras.command)(self, &extras.tuning, settings, step, parameters)
        })
    }

    /// Returns the steps that bring the chip into line.
    pub(super) const fn set_format(&mut self, format: u8) -> Steps {
        let changed = self.settings.format() != format;
        self.settings.colmod = self.panel.controller.colmod(format);
        // A colour table suits one format, so a loaded one gives way to the neutral one.
        if changed && let Some(extras) = &mut self.extras {
            extras.tuning.color_table = None;
        }
        let reload = changed && self.in_use.contains(Step::ColorTable);
        set![ColorTable].only_if(reload).with(Step::Format)
    }

    /// Call when the format or the kind of windows has changed.
    pub(super) const fn review_format(&mut self, exact_windows: bool) {
        self.settings.format_supported =
            supports(&self.panel, self.settings.format(), exact_windows);
    }

    /// The steps that put the modes which the chip has at their known values.
    pub(super) fn modes(&self) -> Steps {
        let controller = self.panel.controller;
        let has_lines = controller.has(Ability::Scrolling) || controller.has(Ability::PartialMode);
        set![Format, Madctl, Inversion, Display]
            | set![GammaCurve].only_if(controller.gamma.has_command)
            | set![Idle].only_if(controller.has(Ability::IdleMode))
            | set![Tearing].only_if(controller.has(Ability::Tearing))
            | Steps::LINE_MODE.only_if(has_lines)
    }

    /// The steps that send the register table around SLPOUT.
    pub(super) const fn table_steps(&self) -> Steps {
        match self.panel.controller.table_order {
            TableOrder::BeforeWake => set![EarlyTable],
            TableOrder::AfterWake => set![Table],
            TableOrder::Both => set![EarlyTable, Table],
        }
    }

    /// A hardware reset restores the factory's colour table, which then needs no neutral one.
    pub(super) fn note_hardware_reset(&mut self) {
        if !self.has_color_table() {
            self.in_use = self.in_use.without(set![ColorTable]);
        }
    }

    pub(super) fn loads_color_table(&self) -> bool {
        let in_table = self.panel.last_register([op::RGBSET; 2]).is_some();
        self.panel.controller.has(Ability::ColorTable)
            && (in_table || self.in_use.contains(Step::ColorTable))
    }

    /// The register table, and the settings that must follow it.
    pub(super) fn table_and_overrides(&self) -> Steps {
        let color_table = self.panel.last_register([op::RGBSET; 2]).is_some();
        let overrides = Steps::OVERRIDES | set![ColorTable].only_if(color_table);
        (self.in_use & overrides) | self.table_steps()
    }

    /// The entry of the register table that stands for a setting which the program has not made.
    pub(super) fn table_default(&self, step: Step) -> Option<Register> {
        let made = self.in_use.contains(step);
        self.panel.last_register(match step {
            Step::GammaCurve if !made => [op::GAMSET; 2],
            Step::Tearing if !made => [op::TEON, op::TEOFF],
            Step::ColorTable if !self.has_color_table() => [op::RGBSET; 2],
            _ => return None,
        })
    }

    /// Whether a chip that reports `status` holds the settings.
    pub(super) fn matches(&self, status: Status) -> bool {
        let mut expected = self.settings.status();
        if let Some(register) = self.table_default(Step::Tearing) {
            expected.tearing = register.opcode == op::TEON;
        }
        if !self.panel.controller.reports_inversion {
            expected.inverted = status.inverted;
        }
        if !self.panel.controller.reports_scrolling {
            expected.scrolling = status.scrolling;
        }
        status == expected
    }
}
