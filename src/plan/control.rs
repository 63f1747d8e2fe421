//! Each control call: its checks, its new settings and the items that it sends.
//!
//! When one of these succeeds, the driver carries out [`State::next_action`] until it ends.

use super::{
    State,
    extras::extra_setting,
    item::{self, Items, items},
    settings::{Settings, Tuning},
    state::Phase,
};
use crate::{
    chip::{ColorOrder, GammaCurve, POWER_WAIT_MS, Tearing, opcode::RGBSET},
    error::Misuse,
    format::Wire,
    geometry::{Band, LineMode, Orientation},
};
use core::ops::Range;
use embedded_graphics_core::pixelcolor::Rgb666;

/// Start-up, recovery and power.
impl State {
    /// The settings in force, to be changed into those that the call sends.
    fn draft(&mut self) -> &mut Settings {
        self.sequence.settings = self.settings;
        &mut self.sequence.settings
    }

    /// Plans to re-send what is stale.
    pub(crate) fn resync(&mut self) -> Result<(), Misuse> {
        self.check_ready()?;
        self.draft();
        self.begin_sequence(0);
        Ok(())
    }

    pub(crate) fn init(&mut self, reset_wired: bool) -> Result<(), Misuse> {
        self.check_format()?;
        let settings = self.draft();
        (settings.awake, settings.display_on) = (true, true);
        self.phase = Phase::Resetting;
        self.zones.forget();
        // The reset clears whatever else was in doubt.
        (self.stale, self.inherited) = (0, false);
        let reset = if reset_wired {
            if self.tuning.color_table.is_none() {
                self.in_use &= !items![COLOR_TABLE];
            }
            self.sequence.pause_ms = 0;
            items![PAUSE, RESET_LOW, RESET_HIGH]
        } else {
            self.sequence.pause_ms = self.pause_before_power_command();
            items![PAUSE, SOFT_RESET]
        };
        let early = Items::from(self.panel.controller.table_before_wake) << item::EARLY_TABLE;
        self.begin_sequence(reset | early | items![POWER, CLEAR, DISPLAY, READY] | self.in_use);
        Ok(())
    }

    pub(crate) fn attach(&mut self) -> Result<(), Misuse> {
        self.check_format()?;
        if self.phase != Phase::New || self.stale & items![PAUSE] != 0 {
            self.check_ready()?;
        }
        self.draft();
        self.zones.forget();
        self.inherited = true;
        self.begin_sequence(self.in_use | items![READY]);
        Ok(())
    }

    fn check_format(&self) -> Result<(), Misuse> {
        if self.supports_format() {
            Ok(())
        } else {
            Err(Misuse::FormatUnsupported)
        }
    }

    pub(crate) fn sleep(&mut self) -> Result<(), Misuse> {
        self.draft().awake = false;
        self.after_pause(self.pause_before_power_command(), items![POWER, POWER_SET])
    }

    pub(crate) fn wake(&mut self) -> Result<(), Misuse> {
        self.check_running()?;
        self.draft().awake = true;
        let mut items = items![POWER, POWER_SET];
        if self.panel.last_register([RGBSET; 2]).is_some() {
            items |= self.in_use & items![COLOR_TABLE];
        }
        if core::mem::take(&mut self.inherited) {
            self.extras = Some(extra_setting);
            items |= item::MODES;
            if self.panel.controller.has_color_table {
                self.in_use |= items![COLOR_TABLE];
                items |= items![COLOR_TABLE];
                self.zones.forget();
            }
        }
        self.after_pause(0, items)
    }

    pub(crate) fn set_display_on(&mut self, display_on: bool) -> Result<(), Misuse> {
        self.draft().display_on = display_on;
        let gap_ms = self.panel.controller.display_toggle_ms;
        self.after_pause(gap_ms.into(), items![DISPLAY])?;
        if gap_ms != 0 {
            // Undoing it would have to keep that gap too.
            self.stale |= items![PAUSE];
        }
        Ok(())
    }

    fn pause_before_power_command(&self) -> u16 {
        let served = u16::from(self.panel.controller.command_after_wake_ms);
        if self.waking {
            POWER_WAIT_MS - served
        } else {
            0
        }
    }

    fn check_running(&self) -> Result<(), Misuse> {
        if self.phase == Phase::Running {
            Ok(())
        } else {
            Err(Misuse::NotInitialized)
        }
    }

    fn after_pause(&mut self, pause_ms: u16, items: Items) -> Result<(), Misuse> {
        self.check_running()?;
        self.sequence.pause_ms = pause_ms;
        self.begin_sequence(items![PAUSE] | items);
        Ok(())
    }
}

/// Settings. Before `init` they are only stored.
impl State {
    /// Plans to send `items` of the draft.
    fn change(&mut self, items: Items) -> Result<(), Misuse> {
        if self.phase == Phase::Running {
            self.check_ready()?;
            self.begin_sequence(items);
        } else {
            self.sequence.todo = 0;
        }
        self.in_use |= items;
        Ok(())
    }

    fn change_extra(&mut self, items: Items) -> Result<(), Misuse> {
        self.extras = Some(extra_setting);
        self.change(items)
    }

    /// Scrolling and partial mode are set in screen coordinates, so a new orientation ends them.
    pub(crate) fn set_orientation(&mut self, orientation: Orientation) -> Result<(), Misuse> {
        self.draft().orientation = orientation;
        if orientation != self.settings.orientation {
            self.zones.forget();
            if self.settings.lines != LineMode::Normal {
                self.sequence.settings.lines = LineMode::Normal;
                return self.change(items![MADCTL] | item::LINE_MODE);
            }
        }
        self.change(items![MADCTL])
    }

    pub(crate) fn set_color_order(&mut self, color_order: ColorOrder) -> Result<(), Misuse> {
        self.draft().color_order = color_order;
        self.change(items![MADCTL])
    }

    pub(crate) fn set_inverted(&mut self, inverted: bool) -> Result<(), Misuse> {
        self.draft().inverted = inverted;
        self.change(items![INVERSION])
    }

    pub(crate) fn set_idle(&mut self, idle: bool) -> Result<(), Misuse> {
        self.draft().idle = idle;
        self.change_extra(items![IDLE])
    }

    pub(crate) fn set_tearing(&mut self, tearing: Tearing) -> Result<(), Misuse> {
        self.draft().tearing = tearing;
        self.change_extra(items![TEARING])
    }

    pub(crate) fn set_normal_mode(&mut self) -> Result<(), Misuse> {
        self.change_lines(LineMode::Normal, item::LINE_MODE)
    }

    pub(crate) fn set_partial_area(&mut self, lines: Range<u16>) -> Result<(), Misuse> {
        let band = Band::new(lines, &self.panel, self.settings.orientation)
            .ok_or(Misuse::PartialAreaOutOfRange)?;
        self.change_lines(LineMode::Partial(band), item::LINE_MODE)
    }

    pub(crate) fn set_scroll_area(
        &mut self,
        fixed_start: u16,
        fixed_end: u16,
    ) -> Result<(), Misuse> {
        self.change_lines(
            self.scroll_band(fixed_start, fixed_end)?.scrolled(0),
            item::LINE_MODE,
        )
    }

    pub(crate) fn set_scroll_offset(&mut self, lines: i32) -> Result<(), Misuse> {
        let (band, items) = match self.settings.lines {
            LineMode::Scrolling { band, .. } => (band, items![LINE_START]),
            _ => (self.scroll_band(0, 0)?, item::LINE_MODE),
        };
        self.change_lines(band.scrolled(lines), items)
    }

    fn scroll_band(&self, fixed_start: u16, fixed_end: u16) -> Result<Band, Misuse> {
        if !self.panel.controller.has_scrolling {
            return Err(Misuse::ScrollingUnsupported);
        }
        let lines = fixed_start..self.panel.glass.1.saturating_sub(fixed_end);
        Band::new(lines, &self.panel, self.settings.orientation).ok_or(Misuse::ScrollAreaOutOfRange)
    }

    fn change_lines(&mut self, lines: LineMode, items: Items) -> Result<(), Misuse> {
        self.draft().lines = lines;
        self.change_extra(items)
    }

    fn change_tuning(&mut self, items: Items) -> Result<&mut Tuning, Misuse> {
        self.draft();
        self.change_extra(items)?;
        Ok(&mut self.tuning)
    }

    pub(crate) fn set_gamma_curve(&mut self, curve: GammaCurve) -> Result<(), Misuse> {
        if curve != GammaCurve::Curve1 && !self.panel.controller.has_gamma_curves {
            return Err(Misuse::GammaCurveUnsupported);
        }
        self.change_tuning(items![GAMMA_CURVE])?.gamma_curve = curve;
        Ok(())
    }

    pub(crate) fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Result<(), Misuse> {
        let controller = self.panel.controller;
        if [positive.len(), negative.len()] != [controller.gamma_table_len.into(); 2] {
            return Err(Misuse::WrongGammaLength);
        }
        let enable = if controller.gamma_tables_need_enabling {
            items![GAMMA_ENABLE]
        } else {
            0
        };
        let tuning = self.change_tuning(enable | items![POSITIVE_GAMMA, NEGATIVE_GAMMA])?;
        (tuning.positive_gamma, tuning.negative_gamma) = (positive, negative);
        Ok(())
    }

    /// Returns the rate that the chip will run at.
    pub(crate) fn set_frame_rate(&mut self, hertz: u16) -> Result<u16, Misuse> {
        let (parameters, achieved) = self
            .panel
            .controller
            .frame_clock
            .nearest(hertz, self.panel.memory.1)?;
        self.change_tuning(items![FRAME_RATE])?.frame_rate = parameters;
        Ok(achieved)
    }

    pub(crate) fn set_color_table(&mut self, table: &'static [u8; 128]) -> Result<(), Misuse> {
        if !self.panel.controller.has_color_table || self.settings.colmod == Rgb666::COLMOD {
            return Err(Misuse::ColorTableUnsupported);
        }
        self.change_tuning(items![COLOR_TABLE])?.color_table = Some(table);
        // The table applies as pixels are written, so unchanged tiles would keep their old colours.
        self.zones.forget();
        Ok(())
    }
}
