//! The values that a program can set, as plain data.

use crate::{
    chip::{
        ColorOrder, GammaCurve, Status, Tearing,
        color_table::ColorTable,
        opcode::{BGR, ML, MY},
    },
    geometry::{LineMode, Orientation, Panel},
};

/// Settings that change only once the chip has them. After a failure the old ones are re-sent.
#[derive(Clone, Copy, Debug)]
// Aligned, so that a copy is a few word moves and not a call to `memcpy`.
#[repr(align(4))]
pub(super) struct Settings {
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    pub colmod: u8,
    pub inverted: bool,
    pub idle: bool,
    pub tearing: Tearing,
    pub lines: LineMode,
    pub display_on: bool,
    pub awake: bool,
}

impl Settings {
    pub(super) const fn new(panel: &Panel, colmod: u8) -> Self {
        Self {
            orientation: Orientation::new(crate::geometry::Rotation::Deg0),
            color_order: panel.color_order,
            colmod,
            inverted: false,
            idle: false,
            tearing: Tearing::Off,
            lines: LineMode::Normal,
            display_on: true,
            awake: true,
        }
    }

    pub(super) fn madctl(&self, panel: &Panel) -> u8 {
        let order = if self.color_order == ColorOrder::Bgr {
            BGR
        } else {
            0
        };
        let bits = panel.address_bits(self.orientation);
        // A frame can stay ahead of the refresh only if both run the same way.
        let refresh = if self.tearing != Tearing::Off && bits & MY != 0 {
            ML
        } else {
            0
        };
        bits | refresh | order
    }

    pub(super) fn needs_invon(&self, panel: &Panel) -> bool {
        self.inverted != panel.inversion
    }

    /// What a chip that holds these settings reports.
    pub(super) fn status(&self, panel: &Panel) -> Status {
        Status {
            madctl: self.madctl(panel),
            colmod: self.colmod,
            awake: self.awake,
            display_on: self.display_on,
            inverted: self.needs_invon(panel),
            idle: self.idle,
            partial: matches!(self.lines, LineMode::Partial(_)),
            scrolling: matches!(self.lines, LineMode::Scrolling { .. }),
            tearing: self.tearing != Tearing::Off,
        }
    }
}

/// Overrides of factory or table values. There may be no known value to go back to, so they are
/// stored first, and after a failure the next call finishes sending them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    pub gamma_curve: GammaCurve,
    pub positive_gamma: &'static [u8],
    pub negative_gamma: &'static [u8],
    pub frame_rate: [u8; 3],
    pub color_table: Option<&'static ColorTable>,
}

impl Tuning {
    pub(super) const UNUSED: Self = Self {
        gamma_curve: GammaCurve::Curve1,
        positive_gamma: &[],
        negative_gamma: &[],
        frame_rate: [0; 3],
        color_table: None,
    };
}
