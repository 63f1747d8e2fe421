//! Each control call: its checks, its new settings and the items that it sends.

use super::{
    Sequence, State,
    sequence::{Items, item},
    settings::Settings,
};
use crate::{
    chip::{ColorOrder, GammaCurve, POWER_WAIT_MS, Tearing},
    error::Misuse,
    format::Wire,
    geometry::{Band, LineMode, Orientation},
};
use core::ops::Range;
use embedded_graphics_core::pixelcolor::Rgb666;

type Plan = Result<Sequence, Misuse>;

/// Start-up and power. These calls take a delay.
impl State {
    pub(crate) fn init(&mut self, reset_wired: bool) -> Plan {
        let mut settings = self.starting_settings()?;
        (settings.awake, settings.display_on) = (true, true);
        self.initialized = false;
        let (reset, pause_ms) = if reset_wired {
            (item::RESET_LOW | item::RESET_HIGH, 0)
        } else {
            (
                item::PAUSE | item::SOFT_RESET,
                self.pause_before_power_command(),
            )
        };
        let items = item::WAKE | item::TABLE | item::CLEAR | item::DISPLAY | item::READY;
        let mut sequence = self.sequence(settings, reset | items | self.in_use);
        sequence.pause_ms = pause_ms;
        sequence.after_wake_ms = self.panel.controller.command_after_wake_ms.into();
        Ok(sequence)
    }

    pub(crate) fn attach(&mut self) -> Plan {
        let settings = self.starting_settings()?;
        if self.unserved_wait_ms != 0 {
            return Err(Misuse::WaitInterrupted);
        }
        Ok(self.sequence(settings, self.in_use | item::READY))
    }

    fn starting_settings(&mut self) -> Result<Settings, Misuse> {
        self.shown_tiles = None;
        if self.supports_format() {
            Ok(self.settings)
        } else {
            Err(Misuse::FormatUnsupported)
        }
    }

    pub(crate) fn sleep(&mut self) -> Plan {
        let settings = Settings {
            awake: false,
            ..self.settings
        };
        self.after_pause(self.pause_before_power_command(), settings, item::SLEEP)
    }

    /// Waking may reload the factory values of the panel registers, so they follow it.
    pub(crate) fn wake(&mut self) -> Plan {
        let settings = Settings {
            awake: true,
            ..self.settings
        };
        let items = item::WAKE | item::TABLE | (self.in_use & item::OVERRIDES);
        self.after_pause(0, settings, items)
    }

    pub(crate) fn set_display_on(&mut self, display_on: bool) -> Plan {
        let settings = Settings {
            display_on,
            ..self.settings
        };
        self.after_pause(
            self.panel.controller.display_toggle_ms.into(),
            settings,
            item::DISPLAY,
        )
    }

    fn pause_before_power_command(&self) -> u16 {
        let served = u16::from(self.panel.controller.command_after_wake_ms);
        self.unserved_wait_ms.saturating_add(if self.waking {
            POWER_WAIT_MS - served
        } else {
            0
        })
    }

    fn after_pause(&mut self, pause_ms: u16, settings: Settings, items: Items) -> Plan {
        if !self.initialized {
            return Err(Misuse::NotInitialized);
        }
        let mut sequence = self.sequence(settings, item::PAUSE | items);
        sequence.pause_ms = pause_ms.max(self.unserved_wait_ms);
        Ok(sequence)
    }
}

/// Settings. Before `init` they are only stored.
impl State {
    fn change(&mut self, settings: Settings, items: Items) -> Plan {
        let sequence = if self.initialized {
            self.check_ready()?;
            self.sequence(settings, items)
        } else {
            Sequence::silent(settings)
        };
        self.in_use |= items;
        Ok(sequence)
    }

    /// Scrolling and partial mode are set in screen coordinates, so a new orientation ends them.
    pub(crate) fn set_orientation(&mut self, orientation: Orientation) -> Plan {
        let mut settings = Settings {
            orientation,
            ..self.settings
        };
        let mut items = item::MADCTL;
        if orientation != self.settings.orientation {
            self.shown_tiles = None;
            if settings.lines != LineMode::Normal {
                settings.lines = LineMode::Normal;
                items |= item::LINE_MODE;
            }
        }
        self.change(settings, items)
    }

    pub(crate) fn set_color_order(&mut self, color_order: ColorOrder) -> Plan {
        self.change(
            Settings {
                color_order,
                ..self.settings
            },
            item::MADCTL,
        )
    }

    pub(crate) fn set_inverted(&mut self, inverted: bool) -> Plan {
        self.change(
            Settings {
                inverted,
                ..self.settings
            },
            item::INVERSION,
        )
    }

    pub(crate) fn set_idle(&mut self, idle: bool) -> Plan {
        self.change(
            Settings {
                idle,
                ..self.settings
            },
            item::IDLE,
        )
    }

    pub(crate) fn set_tearing(&mut self, tearing: Tearing) -> Plan {
        self.change(
            Settings {
                tearing,
                ..self.settings
            },
            item::TEARING,
        )
    }

    pub(crate) fn set_normal_mode(&mut self) -> Plan {
        self.change_lines(LineMode::Normal, item::LINE_MODE)
    }

    pub(crate) fn set_partial_area(&mut self, lines: Range<u16>) -> Plan {
        self.change_lines(
            LineMode::Partial(Band::new(&self.panel, lines)?),
            item::LINE_MODE,
        )
    }

    pub(crate) fn set_scroll_area(&mut self, fixed_start: u16, fixed_end: u16) -> Plan {
        let band = self.scroll_band(fixed_start, fixed_end)?;
        self.change_lines(LineMode::Scrolling { band, shift: 0 }, item::LINE_MODE)
    }

    pub(crate) fn set_scroll_offset(&mut self, lines: i32) -> Plan {
        let (band, items) = match self.settings.lines {
            LineMode::Scrolling { band, .. } => (band, item::LINE_START),
            _ => (self.scroll_band(0, 0)?, item::LINE_MODE),
        };
        self.change_lines(
            LineMode::Scrolling {
                band,
                shift: band.wrap(lines),
            },
            items,
        )
    }

    fn scroll_band(&self, fixed_start: u16, fixed_end: u16) -> Result<Band, Misuse> {
        if !self.panel.controller.has_scrolling {
            return Err(Misuse::ScrollingUnsupported);
        }
        Band::between_fixed(&self.panel, fixed_start, fixed_end)
    }

    fn change_lines(&mut self, lines: LineMode, items: Items) -> Plan {
        self.change(
            Settings {
                lines,
                ..self.settings
            },
            items,
        )
    }

    pub(crate) fn set_gamma_curve(&mut self, curve: GammaCurve) -> Plan {
        if curve != GammaCurve::Curve1 && !self.panel.controller.has_gamma_curves {
            return Err(Misuse::GammaCurveUnsupported);
        }
        let sequence = self.change(self.settings, item::GAMMA_CURVE)?;
        self.tuning.gamma_curve = curve;
        Ok(sequence)
    }

    pub(crate) fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Plan {
        let controller = self.panel.controller;
        if [positive.len(), negative.len()] != [controller.gamma_table_len.into(); 2] {
            return Err(Misuse::WrongGammaLength);
        }
        let enable = if controller.gamma_tables_need_enabling {
            item::GAMMA_ENABLE
        } else {
            0
        };
        let items = enable | item::POSITIVE_GAMMA | item::NEGATIVE_GAMMA;
        let sequence = self.change(self.settings, items)?;
        (self.tuning.positive_gamma, self.tuning.negative_gamma) = (positive, negative);
        Ok(sequence)
    }

    /// Also returns the rate that the chip will run at.
    pub(crate) fn set_frame_rate(&mut self, hertz: u16) -> Result<(Sequence, u16), Misuse> {
        let clock = self.panel.controller.frame_clock;
        let (parameters, achieved) = clock.nearest(hertz, self.panel.memory.1)?;
        let sequence = self.change(self.settings, item::FRAME_RATE)?;
        self.tuning.frame_rate = parameters;
        Ok((sequence, achieved))
    }

    pub(crate) fn set_color_table(&mut self, table: &'static [u8; 128]) -> Plan {
        if !self.panel.controller.has_color_table || self.settings.colmod == Rgb666::COLMOD {
            return Err(Misuse::ColorTableUnsupported);
        }
        let sequence = self.change(self.settings, item::COLOR_TABLE)?;
        self.tuning.color_table = table;
        // The table applies as pixels are written, so unchanged tiles would keep their old colours.
        self.shown_tiles = None;
        Ok(sequence)
    }
}
