//! The calls that change a setting: their checks, and the steps that send it.

use super::{
    Sequence, State,
    extras::Extras,
    settings::Settings,
    step::{Steps, set},
};
use crate::{
    common::{Misuse, format::Wire},
    display::{
        chip::{Ability, ColorOrder, GammaCurve, Tearing, color_table::ColorTable},
        panel::{Band, LineMode, Orientation},
    },
};
use core::ops::Range;
use embedded_graphics_core::pixelcolor::Rgb666;

type Planned = Result<Sequence, Misuse>;

impl State {
    /// Plans to send `steps` of the changed settings. Before `init` they are only stored.
    fn change(&mut self, steps: Steps, change: impl FnOnce(&mut Settings)) -> Planned {
        let mut settings = self.setup.settings;
        change(&mut settings);
        self.send(settings, steps)
    }

    fn send(&mut self, settings: Settings, steps: Steps) -> Planned {
        let sequence = if self.trust.has_started() {
            self.check_ready()?;
            self.plan(settings, steps)
        } else {
            Sequence::new(settings, Steps::NONE)
        };
        self.setup.made |= steps;
        Ok(sequence)
    }

    fn change_extra(&mut self, steps: Steps, change: impl FnOnce(&mut Settings)) -> Planned {
        self.setup.link_extras();
        self.change(steps, change)
    }

    fn tune(&mut self, steps: Steps, change: impl FnOnce(&mut Extras)) -> Planned {
        let sequence = self.send(self.setup.settings, steps)?;
        change(self.setup.link_extras());
        Ok(sequence)
    }

    /// Call [`turn_screen`](Self::turn_screen) when the sequence has run.
    pub(crate) fn set_orientation(&mut self, orientation: Orientation) -> Planned {
        let old = self.setup.settings;
        if orientation == old.orientation {
            return self.send(old, set![Madctl]);
        }
        self.screen.forget_picture();
        // Scrolling and partial mode are set in screen coordinates, so a new orientation ends them.
        let steps = set![Madctl] | Steps::LINE_MODE.only_if(old.lines != LineMode::Normal);
        let new = Settings {
            orientation,
            lines: LineMode::Normal,
            ..old
        }
        .readdressed(&self.setup.panel);
        self.send(new, steps)
    }

    pub(crate) fn set_color_order(&mut self, order: ColorOrder) -> Planned {
        self.change(set![Madctl], |settings| settings.set_color_order(order))
    }

    pub(crate) fn set_inverted(&mut self, inverted: bool) -> Planned {
        let invon = inverted != self.setup.panel.inversion;
        self.change(set![Inversion], |settings| settings.invon = invon)
    }

    pub(crate) fn set_idle(&mut self, idle: bool) -> Planned {
        self.require(Ability::IdleMode)?;
        self.change_extra(set![Idle], |settings| settings.idle = idle)
    }

    pub(crate) fn set_tearing(&mut self, tearing: Tearing) -> Planned {
        self.require(Ability::Tearing)?;
        let old = self.setup.settings;
        let new = Settings { tearing, ..old }.readdressed(&self.setup.panel);
        // This also changes the direction of the refresh, which changes how scroll and partial
        // lines are numbered.
        let lines = Steps::LINE_MODE.only_if(old.lines != LineMode::Normal);
        let refresh = (set![Madctl] | lines).only_if(new.madctl != old.madctl);
        self.setup.link_extras();
        self.send(new, set![Tearing] | refresh)
    }

    fn require(&self, mode: Ability) -> Result<(), Misuse> {
        if self.setup.has(mode) {
            Ok(())
        } else {
            Err(Misuse::ModeUnsupported)
        }
    }

    pub(crate) fn set_normal_mode(&mut self) -> Planned {
        let steps = Steps::LINE_MODE & self.setup.modes();
        self.change_lines(steps, LineMode::Normal)
    }

    pub(crate) fn set_partial_area(&mut self, lines: Range<u16>) -> Planned {
        self.require(Ability::PartialMode)?;
        let band = self.band(lines).ok_or(Misuse::PartialAreaOutOfRange)?;
        self.change_lines(Steps::LINE_MODE, LineMode::Partial(band))
    }

    pub(crate) fn set_scroll_area(&mut self, fixed_start: u16, fixed_end: u16) -> Planned {
        let band = self.scroll_band(fixed_start, fixed_end)?;
        self.change_lines(Steps::LINE_MODE, band.scrolled(0))
    }

    pub(crate) fn set_scroll_offset(&mut self, lines: i32) -> Planned {
        let (band, steps) = match self.setup.settings.lines {
            LineMode::Scrolling { band, .. } => (band, set![LineStart]),
            _ => (self.scroll_band(0, 0)?, Steps::LINE_MODE),
        };
        self.change_lines(steps, band.scrolled(lines))
    }

    fn band(&self, lines: Range<u16>) -> Option<Band> {
        let orientation = self.orientation();
        Band::new(lines, &self.setup.panel, orientation)
    }

    fn scroll_band(&self, fixed_start: u16, fixed_end: u16) -> Result<Band, Misuse> {
        let panel = &self.setup.panel;
        if !panel.controller.has(Ability::Scrolling) {
            return Err(Misuse::ScrollingUnsupported);
        }
        let lines = fixed_start..panel.glass.1.saturating_sub(fixed_end);
        self.band(lines).ok_or(Misuse::ScrollAreaOutOfRange)
    }

    fn change_lines(&mut self, steps: Steps, lines: LineMode) -> Planned {
        self.change_extra(steps, |settings| settings.lines = lines)
    }

    pub(crate) fn set_gamma_curve(&mut self, curve: GammaCurve) -> Planned {
        let controller = self.setup.panel.controller;
        let is_only_curve = curve == GammaCurve::Curve1 && controller.gamma.has_command;
        if !is_only_curve && !controller.has(Ability::GammaCurves) {
            return Err(Misuse::GammaCurveUnsupported);
        }
        self.tune(set![GammaCurve], |extras| extras.gamma_curve = curve)
    }

    pub(crate) fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Planned {
        let controller = self.setup.panel.controller;
        if controller.gamma.table_len == 0 {
            return Err(Misuse::GammaTablesUnsupported);
        }
        if [positive.len(), negative.len()] != [usize::from(controller.gamma.table_len); 2] {
            return Err(Misuse::WrongGammaLength);
        }
        self.tune(set![Unlock, PositiveGamma, NegativeGamma], |extras| {
            extras.positive_gamma = positive;
            extras.negative_gamma = negative;
        })
    }

    /// Also returns the rate that the chip will run at.
    pub(crate) fn set_frame_rate(&mut self, hertz: u16) -> Result<(Sequence, u16), Misuse> {
        let panel = &self.setup.panel;
        let (parameters, achieved) = panel
            .controller
            .frame_clock
            .nearest(hertz, panel.memory.1)?;
        let sequence = self.tune(set![Unlock, FrameRate], |extras| {
            extras.frame_rate = parameters
        })?;
        Ok((sequence, achieved))
    }

    pub(crate) fn set_color_table(&mut self, table: &'static ColorTable) -> Planned {
        let setup = &self.setup;
        if !setup.has(Ability::ColorTable) || setup.settings.format() == Rgb666::COLMOD {
            return Err(Misuse::ColorTableUnsupported);
        }
        // The table applies as pixels are written, so tiles that are not sent again would keep
        // their old colours.
        self.screen.forget_picture();
        self.tune(set![ColorTable], |extras| extras.color_table = Some(table))
    }
}
