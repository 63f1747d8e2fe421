//! The values that a program can set, as plain data.

use crate::{
    common::format::{Rgb444, Wire},
    display::{
        chip::{
            Ability, ColorOrder, Status, Tearing,
            opcode::{BGR, ML, MY},
        },
        panel::{LineMode, Orientation, Panel, Rotation},
    },
};
use embedded_graphics_core::pixelcolor::Rgb565;

/// Settings that change only once the chip has them. After a failure the old ones are re-sent.
#[derive(Clone, Copy, Debug)]
// Aligned, so that a copy is a few word moves and not a call to `memcpy`.
#[repr(align(4))]
pub(super) struct Settings {
    pub orientation: Orientation,
    /// These four are stored ready to send. So a program that never changes them links no code to
    /// work them out.
    pub madctl: u8,
    pub colmod: u8,
    pub invon: bool,
    pub format_supported: bool,
    pub idle: bool,
    pub tearing: Tearing,
    pub lines: LineMode,
    pub display_on: bool,
    pub awake: bool,
}

impl Settings {
    #[cfg_attr(target_arch = "avr", inline(always))]
    pub(super) const fn new(panel: &Panel, format: u8, exact_windows: bool) -> Self {
        let orientation = Orientation::new(Rotation::Deg0);
        Self {
            orientation,
            madctl: panel.address_bits(orientation) | order_bit(panel.color_order),
            colmod: panel.controller.colmod(format),
            invon: panel.inversion,
            format_supported: supports(panel, format, exact_windows),
            idle: false,
            tearing: Tearing::Off,
            lines: LineMode::Normal,
            display_on: true,
            awake: true,
        }
    }

    /// The code of the pixel format, which some chips take twice in COLMOD.
    pub(super) const fn format(&self) -> u8 {
        self.colmod & 0x0F
    }

    pub(super) fn set_color_order(&mut self, order: ColorOrder) {
        self.madctl = self.madctl & !BGR | order_bit(order);
    }

    /// With MADCTL brought into line with the orientation and the tearing output.
    pub(super) fn readdressed(self, panel: &Panel) -> Self {
        let bits = panel.address_bits(self.orientation);
        // A frame can stay ahead of the refresh only if both run the same way.
        let refresh = if self.tearing != Tearing::Off && bits & MY != 0 {
            ML
        } else {
            0
        };
        Self {
            madctl: bits | refresh | self.madctl & BGR,
            ..self
        }
    }

    /// What a chip that holds these settings reports.
    pub(super) fn status(&self) -> Status {
        Status {
            madctl: self.madctl,
            colmod: self.format(),
            awake: self.awake,
            display_on: self.display_on,
            inverted: self.invon,
            idle: self.idle,
            partial: matches!(self.lines, LineMode::Partial(_)),
            scrolling: matches!(self.lines, LineMode::Scrolling { .. }),
            tearing: self.tearing != Tearing::Off,
        }
    }
}

/// Whether the chip can show this format with this kind of windows.
pub(super) const fn supports(panel: &Panel, format: u8, exact_windows: bool) -> bool {
    match format {
        // An odd number of RGB444 pixels needs the window to wrap round, which exact windows do
        // not.
        Rgb444::COLMOD => panel.controller.has(Ability::Rgb444) && !exact_windows,
        Rgb565::COLMOD => panel.controller.has(Ability::Rgb565) || panel.parallel_bus,
        _ => panel.controller.has(Ability::Rgb666),
    }
}

const fn order_bit(order: ColorOrder) -> u8 {
    match order {
        ColorOrder::Rgb => 0,
        ColorOrder::Bgr => BGR,
    }
}
