//! What the chip should be set to: the panel, and all that the program has asked for.

use super::{
    action::{Action, Parameters},
    extras::{Extras, table_tearing},
    settings::{Settings, supports},
    step::{Step, Steps, set},
};
use crate::{
    common::OrBug,
    display::{
        chip::{Ability, Status, TableOrder, opcode as op},
        panel::Panel,
    },
};

#[derive(Debug)]
pub(super) struct Setup {
    /// Those in force.
    pub settings: Settings,
    /// The settings that `init` has to restore: the basic ones, and those that were ever made.
    pub made: Steps,
    pub panel: Panel,
    extras: Option<Extras>,
}

impl Setup {
    #[inline(always)]
    pub(super) const fn new(panel: &Panel, format: u8, exact_windows: bool) -> Self {
        Self {
            settings: Settings::new(panel, format, exact_windows),
            made: set![Format, Madctl, Inversion],
            extras: None,
            panel: panel.finished(),
        }
    }

    pub(super) const fn has(&self, ability: Ability) -> bool {
        self.panel.controller.has(ability)
    }

    /// Call before planning any setting other than format, MADCTL, inversion and display.
    /// Forgetting it panics in debug builds and tests.
    pub(super) fn link_extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert(Extras::UNUSED)
    }

    pub(super) fn extra_command<'a>(
        &self,
        step: Step,
        settings: &Settings,
        parameters: &'a mut Parameters,
    ) -> Action<'a> {
        self.extras
            .as_ref()
            .expected()
            .map_or(Action::Nothing, |extras| {
                (extras.command)(extras, step, &self.panel, self.made, settings, parameters)
            })
    }

    /// Returns the steps that bring the chip into line.
    pub(super) const fn set_format(&mut self, format: u8) -> Steps {
        let changed = self.settings.format() != format;
        self.settings.colmod = self.panel.controller.colmod(format);
        // A colour table suits only one format, so one that was loaded is replaced by the neutral
        // one.
        if changed && let Some(extras) = &mut self.extras {
            extras.color_table = None;
        }
        let reload = changed && self.made.contains(Step::ColorTable);
        set![ColorTable].only_if(reload).with(Step::Format)
    }

    /// Call when the format or the kind of windows has changed.
    pub(super) const fn review_format(&mut self, exact_windows: bool) {
        self.settings.format_supported =
            supports(&self.panel, self.settings.format(), exact_windows);
    }

    /// The steps that put the modes which the chip has at their known values.
    pub(super) fn modes(&self) -> Steps {
        let has_lines = self.has(Ability::Scrolling) || self.has(Ability::PartialMode);
        set![Format, Madctl, Inversion, Display]
            | set![GammaCurve].only_if(self.panel.controller.gamma.has_command)
            | set![Idle].only_if(self.has(Ability::IdleMode))
            | set![Tearing].only_if(self.has(Ability::Tearing))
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
        if self
            .extras
            .as_ref()
            .is_none_or(|extras| extras.color_table.is_none())
        {
            self.made = self.made.without(set![ColorTable]);
        }
    }

    pub(super) fn loads_color_table(&self) -> bool {
        let in_table = self.panel.last_register([op::RGBSET; 2]).is_some();
        self.has(Ability::ColorTable) && (in_table || self.made.contains(Step::ColorTable))
    }

    /// The register table, and the settings that must follow it.
    pub(super) fn table_and_overrides(&self) -> Steps {
        let color_table = self.panel.last_register([op::RGBSET; 2]).is_some();
        let overrides = Steps::OVERRIDES | set![ColorTable].only_if(color_table);
        (self.made & overrides) | self.table_steps()
    }

    /// Whether a chip that reports `status` holds the settings.
    pub(super) fn matches(&self, status: Status) -> bool {
        let mut expected = self.settings.status();
        if !self.made.contains(Step::Tearing)
            && let Some(register) = table_tearing(&self.panel)
        {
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

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "a bug in st7735-driver"]
    fn a_setting_whose_commands_were_not_linked_fails_the_tests() {
        let setup = Setup::new(&Panel::BLACK_TAB_128X160, 5, false);
        setup.extra_command(Step::Idle, &setup.settings, &mut [0; 6]);
    }
}
