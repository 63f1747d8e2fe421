//! One table for each chip.

use super::{Register, frame_rate::FrameClock};

/// How long a reset, or going to sleep or waking, takes on every chip of the family.
pub(crate) const POWER_WAIT_MS: u16 = 120;
/// The chips need 10 µs, but a delay on a millisecond timer can be a whole tick short.
pub(crate) const RESET_PULSE_MS: u16 = 2;

/// A display controller: its waits, abilities and usual register values.
///
/// These are constants rather than variants, so that a program links only the tables it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Controller {
    pub(crate) model: Model,
    pub(crate) registers: &'static [Register],
    pub(crate) max_memory: (u16, u16),
    /// From SLPOUT to the next command. The rest of `POWER_WAIT_MS` binds only SLPIN and SWRESET.
    pub(crate) command_after_wake_ms: u8,
    /// `init` sends the register table before SLPOUT, as well as after it.
    pub(crate) table_before_wake: bool,
    /// Between DISPON and DISPOFF.
    pub(crate) display_toggle_ms: u8,
    /// 0x11 where COLMOD has the format's code in both of its halves, and otherwise 1.
    pub(crate) colmod_factor: u8,
    pub(crate) gamma_table_len: u8,
    pub(crate) gamma_tables_need_enabling: bool,
    pub(crate) has_gamma_curves: bool,
    pub(crate) has_12_bit: bool,
    pub(crate) has_scrolling: bool,
    pub(crate) has_color_table: bool,
    /// The status tells of inversion and scrolling. Otherwise those bits are always 0.
    pub(crate) reports_picture_modes: bool,
    pub(crate) frame_clock: FrameClock,
}

/// Names the chip for `Debug` and the simulator. The driver never branches on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Model {
    St7735,
    St7735R,
    St7735S,
    Ili9163C,
    Ili9341,
}

impl Controller {
    /// The original ST7735 and the ST7735B, with [`Register::SET_B`]. It cannot scroll.
    pub const ST7735: &'static Self = &Self {
        model: Model::St7735,
        registers: Register::SET_B,
        display_toggle_ms: 120,
        has_scrolling: false,
        has_color_table: false,
        frame_clock: FrameClock::Porches {
            kilohertz: 666,
            extra_lines: 0,
        },
        ..*Self::ST7735S
    };

    /// The ST7735R, with [`Register::SET_R`]. Its scrolling, colour table and frame rate formula
    /// follow other drivers: no full datasheet was available.
    pub const ST7735R: &'static Self = &Self {
        model: Model::St7735R,
        frame_clock: FrameClock::Porches {
            kilohertz: 625,
            extra_lines: 0,
        },
        ..*Self::ST7735S
    };

    /// The ST7735S, with [`Register::SET_R`], which most drivers send to it.
    pub const ST7735S: &'static Self = &Self {
        model: Model::St7735S,
        registers: Register::SET_R,
        max_memory: (132, 162),
        command_after_wake_ms: 120,
        table_before_wake: false,
        display_toggle_ms: 0,
        colmod_factor: 0x01,
        gamma_table_len: 16,
        gamma_tables_need_enabling: false,
        has_gamma_curves: true,
        has_12_bit: true,
        has_scrolling: true,
        has_color_table: true,
        reports_picture_modes: true,
        frame_clock: FrameClock::Porches {
            kilohertz: 850,
            extra_lines: 2,
        },
    };

    /// The ILI9163C of many 1.44" boards, with [`Register::SET_ILI9163C`].
    pub const ILI9163C: &'static Self = &Self {
        model: Model::Ili9163C,
        registers: Register::SET_ILI9163C,
        command_after_wake_ms: 5,
        gamma_table_len: 15,
        gamma_tables_need_enabling: true,
        frame_clock: FrameClock::Unknown,
        ..*Self::ST7735S
    };

    /// The unnamed chip of Arduino's displays. Its registers have the ILI9163C's layout, but
    /// nothing shows that it wakes as quickly.
    pub(crate) const ARDUINO: &'static Self = &Self {
        registers: Register::SET_ARDUINO,
        command_after_wake_ms: 120,
        ..*Self::ILI9163C
    };

    /// The ILI9341, with [`Register::SET_ILI9341`]. It has no 12-bit format.
    pub const ILI9341: &'static Self = &Self {
        model: Model::Ili9341,
        registers: Register::SET_ILI9341,
        max_memory: (240, 320),
        command_after_wake_ms: 5,
        table_before_wake: true,
        reports_picture_modes: false,
        colmod_factor: 0x11,
        gamma_table_len: 15,
        has_gamma_curves: false,
        has_12_bit: false,
        frame_clock: FrameClock::Divided,
        ..*Self::ST7735S
    };
}
