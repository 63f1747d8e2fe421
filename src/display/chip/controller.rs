//! The description of one chip.

use super::{Ability, Register, ability::Abilities, frame_rate::FrameClock, opcode as op};

/// How long a reset, or going to sleep or waking, takes on every chip of the family.
pub(crate) const POWER_WAIT_MS: u16 = 120;
/// The chips need 10 µs, but a delay on a millisecond timer can be a whole tick short.
pub(crate) const RESET_PULSE_MS: u16 = 2;
/// The longest side of any memory, which keeps every count of pixels and bytes within 32 bits.
const LONGEST_SIDE: u16 = 4096;

/// A display controller: its waits, abilities and usual register values.
///
/// These are constants rather than variants, so that a program links only the tables it names.
/// For a chip that has none, start from [`new`](Self::new) or from a relative:
///
/// ```
/// use st7735_driver::{Ability, Controller, Register, TableOrder};
///
/// const MY_CHIP: &Controller = &Controller::new(240, 240)
///     .with_registers(&[Register::new(0xC5, &[0x1A])], TableOrder::BeforeWake)
///     .with(&[Ability::Rgb666, Ability::Tearing]);
/// const WARY: &Controller = &Controller::ST7789.without(&[Ability::LooseWindows]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Controller {
    pub(crate) model: Model,
    pub(crate) registers: &'static [Register],
    /// What `init` sends if there is no reset pin.
    pub(crate) soft_reset: &'static [Register],
    pub(crate) max_memory: (u16, u16),
    pub(super) abilities: Abilities,
    pub(crate) table_order: TableOrder,
    /// `init` sends a NOP before the reset pulse, and COLMOD and MADCTL before SLPOUT as well.
    pub(crate) starts_early: bool,
    /// From a hardware reset to the next command.
    pub(crate) command_after_reset_ms: u8,
    /// The wait from SLPOUT to the next command. Only SLPIN and SWRESET must wait for all of
    /// `POWER_WAIT_MS`.
    pub(crate) command_after_wake_ms: u8,
    /// Between DISPON and DISPOFF.
    pub(crate) display_toggle_ms: u8,
    /// What a format's code is multiplied by for COLMOD. It is 0x11 for chips that want the code in
    /// both halves of the byte, and otherwise 1.
    pub(super) colmod_factor: u8,
    pub(crate) gamma: Gamma,
    /// SCRLAR's parameters in words: 3, or 2 if it leaves the bottom area out.
    pub(crate) scroll_area_words: u8,
    /// Whether its status can be trusted on these two.
    pub(crate) reports_inversion: bool,
    pub(crate) reports_scrolling: bool,
    pub(crate) frame_clock: FrameClock,
}

/// When a chip gets its register table. Some chips reload their factory values as they wake, and
/// others cannot wake without the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TableOrder {
    /// Before SLPOUT.
    BeforeWake = 1,
    /// After SLPOUT.
    AfterWake = 2,
    /// Before and after it.
    Both = 3,
}

/// How a chip's gamma can be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Gamma {
    /// It has GAMSET, if only for the first curve.
    pub has_command: bool,
    /// The length of E0 and of E1, or 0 if its gamma registers are others or locked.
    pub table_len: u8,
    pub lock: Lock,
}

/// What has to be sent before a chip takes gamma tables or a frame rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Lock {
    None,
    /// The ILI9163C ignores its gamma tables until they are selected.
    GammaSelection,
    /// An ST7789 whose EXTC pin is low ignores its second table of commands.
    SecondTable,
}

impl Lock {
    /// The command that opens it, with its parameters.
    pub(crate) const fn key(self) -> Option<(u8, &'static [u8])> {
        match self {
            Self::None => None,
            Self::GammaSelection => Some((op::GAM_R_SEL, &[1])),
            Self::SecondTable => Some((op::CMD2EN, &[0x5A, 0x69, 0x02, 0x01])),
        }
    }
}

impl Gamma {
    pub(super) const FIXED: Self = Self {
        has_command: false,
        table_len: 0,
        lock: Lock::None,
    };

    pub(super) const fn with_tables_of(table_len: u8) -> Self {
        Self {
            has_command: true,
            table_len,
            ..Self::FIXED
        }
    }
}

/// Names the chip for `Debug`, the simulator and the self-test. Drawing never branches on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Model {
    St7735,
    St7735R,
    St7735S,
    St7789,
    St7796S,
    Ili9163C,
    Ili9341,
    Ili9342C,
    Ili9486,
    Ili9488,
    Gc9106,
    Gc9107,
    Gc9a01,
    Other,
}

const SWRESET: &[Register] = &[Register::own(op::SWRESET).with_wait_ms(POWER_WAIT_MS)];

/// Sent in place of SWRESET. The wait lets a chip that has just been powered finish its own reset.
const MODES_OFF: &[Register] = &[
    Register::own(op::DISPOFF),
    Register::own(op::NORON),
    Register::own(op::IDMOFF),
    Register::own(op::TEOFF).with_wait_ms(POWER_WAIT_MS),
];

/// Describing a chip. It must take the usual MIPI commands for sleep, orientation, pixel format,
/// inversion, windows and pixels.
impl Controller {
    /// A chip with a memory of this size, and safe values for all else. It has no register table,
    /// waits of 120 ms, and only [`Ability::Rgb565`] and [`Ability::SoftReset`]. A side over 4,096
    /// counts as 4,096.
    #[must_use]
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            model: Model::Other,
            registers: Register::SET_MINIMAL,
            soft_reset: SWRESET,
            max_memory: (1, 1),
            abilities: Abilities::of(&[Ability::Rgb565, Ability::SoftReset]),
            table_order: TableOrder::AfterWake,
            starts_early: false,
            command_after_reset_ms: 120,
            command_after_wake_ms: 120,
            display_toggle_ms: 0,
            colmod_factor: 0x11,
            gamma: Gamma::FIXED,
            scroll_area_words: 3,
            reports_inversion: false,
            reports_scrolling: false,
            frame_clock: FrameClock::Unknown,
        }
        .with_memory(width, height)
    }

    /// Sets the largest memory, as for [`new`](Self::new).
    #[must_use]
    pub const fn with_memory(mut self, width: u16, height: u16) -> Self {
        const fn capped(side: u16) -> u16 {
            if side < LONGEST_SIDE {
                side
            } else {
                LONGEST_SIDE
            }
        }
        self.max_memory = (capped(width), capped(height));
        self
    }

    /// Sets the usual register table, with any unlocking commands, and when it is sent.
    #[must_use]
    pub const fn with_registers(
        mut self,
        registers: &'static [Register],
        order: TableOrder,
    ) -> Self {
        self.registers = registers;
        self.table_order = order;
        self
    }

    /// Sets how long the driver waits after a hardware reset, and after the wake command SLPOUT. A
    /// wait of under 120 ms after a reset counts as 120.
    #[must_use]
    pub const fn with_waits_ms(mut self, after_reset: u8, after_wake: u8) -> Self {
        self.command_after_reset_ms = if after_reset > 120 { after_reset } else { 120 };
        self.command_after_wake_ms = after_wake;
        self
    }

    /// Adds abilities.
    #[must_use]
    pub const fn with(self, abilities: &[Ability]) -> Self {
        self.having(self.abilities.with(abilities))
    }

    /// Takes abilities away.
    #[must_use]
    pub const fn without(self, abilities: &[Ability]) -> Self {
        self.having(self.abilities.without(abilities))
    }

    /// Whether the chip has this ability.
    #[must_use]
    pub const fn has(&self, ability: Ability) -> bool {
        self.abilities.contains(ability)
    }

    const fn having(mut self, abilities: Abilities) -> Self {
        self.abilities = abilities;
        self.soft_reset = if self.has(Ability::SoftReset) {
            SWRESET
        } else {
            MODES_OFF
        };
        self.gamma.has_command |= self.has(Ability::GammaCurves);
        self
    }

    /// COLMOD's parameter for a format's code. RGB444's code is never repeated in the upper half.
    pub(crate) const fn colmod(&self, code: u8) -> u8 {
        if code > 3 {
            code * self.colmod_factor
        } else {
            code
        }
    }

    /// A command that does nothing when it comes without parameters. `GalaxyCore` chips, which
    /// lack SWRESET, lack NOP too.
    #[cfg(feature = "async")]
    pub(crate) const fn idle_opcode(&self) -> u8 {
        if self.has(Ability::SoftReset) {
            op::NOP
        } else {
            op::COLMOD
        }
    }
}
