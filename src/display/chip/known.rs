//! The chips that the crate knows. `docs/panels.md` says what each rests on.

use super::{
    Ability::*,
    Controller, Model, Register, TableOrder,
    controller::{Gamma, Lock},
    frame_rate::FrameClock,
    packed::packed,
};

/// The ST7735 family.
impl Controller {
    /// The original ST7735 and the ST7735B, with [`Register::SET_B`]. It cannot scroll.
    pub const ST7735: &'static Self = &Self {
        model: Model::St7735,
        registers: packed!(Register::SET_B),
        display_toggle_ms: 120,
        frame_clock: FrameClock::Porches {
            kilohertz: 666,
            extra_lines: 0,
        },
        ..Self::ST7735S.without(&[Scrolling, ColorTable])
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

    /// The ST7735S, with [`Register::SET_R`], which most drivers send to it. It also suits the
    /// ST7735P3.
    pub const ST7735S: &'static Self = &Self {
        model: Model::St7735S,
        registers: packed!(Register::SET_R),
        colmod_factor: 0x01,
        gamma: Gamma::with_tables_of(16),
        reports_inversion: true,
        reports_scrolling: true,
        frame_clock: FrameClock::Porches {
            kilohertz: 850,
            extra_lines: 2,
        },
        ..Self::full(132, 162).with(&[Rgb444, GammaCurves, ColorTable])
    };

    /// What most chips have that come with a datasheet.
    const fn full(width: u16, height: u16) -> Self {
        Self::new(width, height)
            .with(&[Rgb666, LooseWindows, ShortWindows, PixelReads])
            .with(&[Scrolling, PartialMode, IdleMode, Tearing])
    }
}

/// Larger Sitronix chips.
impl Controller {
    /// The ST7789V, V2 and P3, which need no register table. The P3 can miss what comes just after
    /// it wakes, so set its orientation before `init`.
    pub const ST7789: &'static Self = &Self {
        model: Model::St7789,
        table_order: TableOrder::Both,
        starts_early: true,
        command_after_wake_ms: 5,
        gamma: Gamma {
            lock: Lock::SecondTable,
            ..Gamma::with_tables_of(14)
        },
        reports_inversion: true,
        frame_clock: FrameClock::LineLength,
        ..Self::full(240, 320).with(&[Rgb444, GammaCurves])
    };

    /// The ST7796S, with `TFT_eSPI`'s table.
    pub const ST7796S: &'static Self = &Self {
        model: Model::St7796S,
        command_after_wake_ms: 5,
        ..Self::full(320, 480).with_registers(packed!(Register::SET_ST7796S), TableOrder::Both)
    };
}

/// Ilitek chips.
impl Controller {
    /// The ILI9163C of many 1.44" boards, with [`Register::SET_ILI9163C`].
    pub const ILI9163C: &'static Self = &Self {
        model: Model::Ili9163C,
        registers: packed!(Register::SET_ILI9163C),
        command_after_wake_ms: 5,
        gamma: Gamma {
            lock: Lock::GammaSelection,
            ..Gamma::with_tables_of(15)
        },
        frame_clock: FrameClock::Unknown,
        ..*Self::ST7735S
    };

    /// The unnamed chip of Arduino's displays. Its registers have the ILI9163C's layout, but
    /// nothing shows that it wakes as quickly.
    pub(crate) const ARDUINO: &'static Self = &Self {
        registers: packed!(Register::SET_ARDUINO),
        command_after_wake_ms: 120,
        ..*Self::ILI9163C
    };

    /// The ILI9341, with [`Register::SET_ILI9341`]. It has no 12-bit format.
    pub const ILI9341: &'static Self = &Self {
        model: Model::Ili9341,
        command_after_wake_ms: 5,
        gamma: Gamma::with_tables_of(15),
        frame_clock: FrameClock::Divided,
        ..Self::full(240, 320)
            .with(&[ColorTable])
            .with_registers(packed!(Register::SET_ILI9341), TableOrder::Both)
    };

    /// The ILI9342C, whose memory is 320 wide and 240 high, with `LovyanGFX`'s table.
    pub const ILI9342C: &'static Self = &Self {
        model: Model::Ili9342C,
        gamma: Gamma::with_tables_of(15),
        ..Self::new(320, 240)
            .with(&[Rgb666, Scrolling, PixelReads])
            .with_registers(packed!(Register::SET_ILI9342C), TableOrder::BeforeWake)
    };

    /// The ILI9486, with `TFT_eSPI`'s table and Linux's long wait after waking. Over SPI it takes
    /// only RGB666.
    pub const ILI9486: &'static Self = &Self {
        model: Model::Ili9486,
        command_after_wake_ms: 250,
        ..Self::ILI9488
            .with(&[PartialMode, IdleMode, Tearing])
            .with_registers(packed!(Register::SET_ILI9486), TableOrder::AfterWake)
    };

    /// The ILI9488, with `TFT_eSPI`'s table. Over SPI it takes only RGB666.
    pub const ILI9488: &'static Self = &Self {
        model: Model::Ili9488,
        gamma: Gamma {
            has_command: false,
            ..Gamma::with_tables_of(15)
        },
        ..Self::new(320, 480)
            .without(&[Rgb565])
            .with(&[Rgb666, LooseWindows, Scrolling, PixelReads])
            .with_registers(packed!(Register::SET_ILI9488), TableOrder::BeforeWake)
    };
}

/// `GalaxyCore` chips. They get only whole windows, and their pixels cannot be read.
impl Controller {
    /// The GC9106, which is sold as an 80x160 "ST7735S", with `Arduino_GFX`'s table.
    pub const GC9106: &'static Self = &Self {
        model: Model::Gc9106,
        command_after_wake_ms: 150,
        ..Self::galaxy_core(128, 160, packed!(Register::SET_GC9106))
    };

    /// The GC9107 of 0.85" modules, with `LovyanGFX`'s table. A module's maker can give it the
    /// ST7735's larger memory sizes.
    pub const GC9107: &'static Self = &Self {
        model: Model::Gc9107,
        reports_inversion: true,
        ..Self::galaxy_core(132, 162, Register::SET_GC9107).with(&[Rgb666, PartialMode, IdleMode])
    };

    /// The GC9A01 of round modules, with `TFT_eSPI`'s table.
    pub const GC9A01: &'static Self = &Self {
        model: Model::Gc9a01,
        command_after_reset_ms: 200,
        scroll_area_words: 2,
        ..Self::galaxy_core(240, 240, packed!(Register::SET_GC9A01)).with(&[
            Rgb666,
            PartialMode,
            IdleMode,
        ])
    };

    const fn galaxy_core(width: u16, height: u16, registers: &'static [Register]) -> Self {
        Self {
            colmod_factor: 0x01,
            ..Self::new(width, height)
                .without(&[SoftReset])
                .with(&[Scrolling, Tearing])
                .with_registers(registers, TableOrder::BeforeWake)
        }
    }
}
