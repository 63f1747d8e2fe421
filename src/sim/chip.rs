//! The chips, and what their datasheets and other drivers say of each.

/// The die on the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Chip {
    /// The original ST7735.
    St7735,
    /// The ST7735R.
    St7735R,
    /// The ST7735S.
    St7735S,
    /// The ILI9163C.
    Ili9163C,
    /// The ILI9341.
    Ili9341,
    /// The ST7789V.
    St7789,
    /// The ST7796S.
    St7796S,
    /// The ILI9342C.
    Ili9342C,
    /// The ILI9488.
    Ili9488,
    /// The GC9106.
    Gc9106,
    /// The GC9107.
    Gc9107,
    /// The GC9A01.
    Gc9a01,
    /// A chip with the usual commands, the shortest usual waits, and a memory of any size.
    Other,
    /// The ILI9486.
    Ili9486,
}

/// How a chip gives its model number, which is register D3.
#[derive(Clone, Copy)]
pub(super) enum ModelNumber {
    None,
    /// After one dummy clock.
    Plain([u8; 3]),
    /// A byte at a time: the n-th, from 1, while this register holds this value plus n.
    Indexed(u8, u8, [u8; 3]),
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub largest_memory: (u16, u16),
    pub write_period_ns: u32,
    /// Before any command: after SLPIN or SLPOUT, and after SWRESET.
    pub after_sleep_ms: u64,
    pub after_soft_reset_ms: u64,
    /// Commands that are not in its list.
    pub lacks: &'static [u8],
    /// The commands, each with its first parameter if it has any, that unlock its panel registers.
    pub unlock: &'static [(u8, Option<u8>)],
    /// Waking reloads the panel registers. The datasheet is unclear, and this is the worse case.
    pub waking_reloads: bool,
    /// The bits of B6's second parameter that reverse the scan: 0x20 columns, and 0x40 rows.
    pub scan_bits: u8,
    /// Command 3C goes on with the pixels of a RAMWR.
    pub continues_writes: bool,
    /// Pixels beyond the end of a window are dropped.
    pub drops_surplus: bool,
    pub id: [u8; 3],
    pub model_number: ModelNumber,
    pub reports_inversion: bool,
    pub reports_scrolling: bool,
}

const USUAL: Facts = Facts {
    largest_memory: (4096, 4096),
    write_period_ns: 66,
    after_sleep_ms: 5,
    after_soft_reset_ms: 5,
    lacks: &[],
    unlock: &[],
    waking_reloads: false,
    scan_bits: 0,
    continues_writes: false,
    drops_surplus: false,
    id: [0; 3],
    model_number: ModelNumber::None,
    reports_inversion: true,
    reports_scrolling: true,
};

const ST7735S: Facts = Facts {
    largest_memory: (132, 162),
    after_sleep_ms: 120,
    after_soft_reset_ms: 120,
    waking_reloads: true,
    id: [0x7C, 0x89, 0xF0],
    ..USUAL
};

/// Its ID is left to the module's maker.
const ILI9341: Facts = Facts {
    largest_memory: (240, 320),
    write_period_ns: 100,
    waking_reloads: true,
    scan_bits: 0x60,
    continues_writes: true,
    model_number: ModelNumber::Indexed(0xD9, 0x10, [0x00, 0x93, 0x41]),
    reports_inversion: false,
    reports_scrolling: false,
    ..USUAL
};

const GC9107: Facts = Facts {
    largest_memory: (132, 162),
    write_period_ns: 10,
    lacks: &[0x00, 0x01, 0x26, 0x2D, 0x2E],
    unlock: &[(0xFE, None), (0xEF, None)],
    id: [0x00, 0x91, 0x07],
    reports_scrolling: false,
    ..USUAL
};

impl Chip {
    /// Where no datasheet was available, waits are the shortest that other drivers use, and clocks
    /// the fastest.
    pub(super) const fn facts(self) -> Facts {
        match self {
            Self::St7735 => Facts {
                lacks: &[0x2D, 0x33, 0x37],
                ..Self::St7735R.facts()
            },
            Self::St7735R => Facts {
                id: [0x5C, 0x89, 0xF0],
                ..ST7735S
            },
            Self::St7735S => ST7735S,
            Self::Ili9163C => Facts {
                after_sleep_ms: 5,
                id: [0x54, 0x80, 0x66],
                model_number: ModelNumber::Plain([0x91, 0x63, 0x00]),
                ..ST7735S
            },
            Self::Ili9341 => ILI9341,
            Self::Ili9342C => Facts {
                largest_memory: (320, 240),
                write_period_ns: 25,
                unlock: &[(0xC8, Some(0xFF))],
                waking_reloads: false,
                id: [0xE3, 0x00, 0x00],
                model_number: ModelNumber::Indexed(0xD9, 0x10, [0x00, 0x93, 0x42]),
                ..ILI9341
            },
            Self::Ili9488 => Facts {
                largest_memory: (320, 480),
                write_period_ns: 50,
                scan_bits: 0x20,
                id: [0x54, 0x80, 0x66],
                model_number: ModelNumber::Indexed(0xFB, 0x80, [0x00, 0x94, 0x88]),
                ..USUAL
            },
            Self::Ili9486 => Facts {
                write_period_ns: 66,
                lacks: &[0x26, 0x2D],
                continues_writes: true,
                drops_surplus: true,
                model_number: ModelNumber::Indexed(0xFB, 0x10, [0x00, 0x94, 0x86]),
                ..Self::Ili9488.facts()
            },
            Self::St7789 => Facts {
                largest_memory: (240, 320),
                lacks: &[0x2D],
                continues_writes: true,
                id: [0x85, 0x85, 0x52],
                reports_scrolling: false,
                ..USUAL
            },
            Self::St7796S => Facts {
                largest_memory: (320, 480),
                lacks: &[0x26, 0x2D],
                unlock: &[(0xF0, Some(0xC3)), (0xF0, Some(0x96))],
                scan_bits: 0x20,
                continues_writes: true,
                model_number: ModelNumber::Indexed(0xFB, 0x10, [0x00, 0x77, 0x96]),
                ..USUAL
            },
            Self::Gc9106 => Facts {
                largest_memory: (128, 160),
                write_period_ns: 25,
                after_sleep_ms: 100,
                lacks: &[0x26, 0x2D, 0x2E],
                id: [0x00, 0x91, 0x06],
                ..GC9107
            },
            Self::Gc9107 => GC9107,
            Self::Gc9a01 => Facts {
                largest_memory: (240, 240),
                scan_bits: 0x20,
                continues_writes: true,
                id: [0x00, 0x9A, 0x01],
                reports_inversion: false,
                ..GC9107
            },
            Self::Other => USUAL,
        }
    }

    /// What its modules are known to get wrong.
    pub(super) const fn quirks(self) -> Quirks {
        let none = Quirks::NONE;
        let galaxy_core = Quirks {
            needs_both_axes: true,
            ..none
        };
        match self {
            Self::Ili9341 | Self::Ili9342C | Self::St7796S => Quirks {
                lacks_rgb444: true,
                ..none
            },
            Self::Ili9486 | Self::Ili9488 => Quirks {
                lacks_rgb444: true,
                lacks_rgb565: true,
                ignores_short_windows: true,
                ..none
            },
            Self::Gc9106 => Quirks {
                does_not_wrap: true,
                ..galaxy_core
            },
            Self::Gc9107 => galaxy_core,
            Self::Gc9a01 => Quirks {
                needs_full_windows: true,
                ..galaxy_core
            },
            _ => none,
        }
    }
}

/// Features of the ST7735S that another chip may lack. A driver that relies on one of them gets a
/// violation and a wrong picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Quirks {
    /// It ignores COLMOD for 12 bits.
    pub lacks_rgb444: bool,
    /// It ignores COLMOD for 16 bits.
    pub lacks_rgb565: bool,
    /// It ignores COLMOD for 18 bits, and starts in 16.
    pub lacks_rgb666: bool,
    /// It ignores a CASET without a RASET, and the reverse.
    pub needs_both_axes: bool,
    /// It loses the pixels of a window that is not filled.
    pub needs_full_windows: bool,
    /// It ignores a CASET or RASET of fewer than four bytes.
    pub ignores_short_windows: bool,
    /// Pixels beyond the end of a window go on into the rows below it.
    pub does_not_wrap: bool,
    /// It ignores new values for its registers for 120 ms after SLPOUT, as an ST7789P3 may.
    pub wakes_slowly: bool,
    /// It ignores its frame rate, gamma and power registers until command DF unlocks them, as an
    /// ST7789 does whose EXTC pin is low.
    pub locks_second_table: bool,
}

impl Quirks {
    const NONE: Self = Self {
        lacks_rgb444: false,
        lacks_rgb565: false,
        lacks_rgb666: false,
        needs_both_axes: false,
        needs_full_windows: false,
        ignores_short_windows: false,
        does_not_wrap: false,
        wakes_slowly: false,
        locks_second_table: false,
    };

    /// The bits a pixel of a format that it lacks, by COLMOD's code.
    pub(super) const fn lacking_format(self, code: u8) -> Option<u8> {
        match code {
            3 if self.lacks_rgb444 => Some(12),
            5 if self.lacks_rgb565 => Some(16),
            6 if self.lacks_rgb666 => Some(18),
            _ => None,
        }
    }
}
