//! The physical facts of a module.

use super::{Chip, Plates, Quirks};
use crate::{
    common::Misuse,
    display::{
        chip::{Ability, ColorOrder, Model},
        panel::{Mounting, Panel},
    },
};

/// What the chip does with half a pair of 12-bit pixels. The datasheets can be read either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum OddPixel {
    /// A pixel is stored as soon as its 12 bits are in.
    Stored,
    /// Pixels are stored only in pairs.
    Dropped,
}

/// A module as its maker built it. Start from [`Module::new`] and set the fields that differ.
///
/// ```
/// use st7735_driver::sim::{Chip, Module, Simulator};
///
/// let mut module = Module::new(Chip::St7735S, (132, 162));
/// (module.glass, module.offset) = ((80, 160), (26, 1));
/// (module.bgr, module.inverted) = (true, true);
/// let sim = Simulator::new(module)?;
/// # Ok::<(), st7735_driver::Misuse>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Module {
    /// The controller.
    pub chip: Chip,
    /// The memory's columns and rows.
    pub memory: (u16, u16),
    /// The columns and rows of the glass: the screen that one sees.
    pub glass: (u16, u16),
    /// The first memory column and row behind the glass.
    pub offset: (u16, u16),
    /// Held upright, the module shows its first column on the right, unless register B6
    /// reverses that.
    pub columns_reversed: bool,
    /// Held upright, the module shows its first row at the bottom.
    pub rows_reversed: bool,
    /// The filters are in blue, green, red order.
    pub bgr: bool,
    /// The glass is normally black, and shows the negative unless INVON is sent.
    pub inverted: bool,
    /// Shift registers turn each two bytes of SPI into one word of the chip's 16-bit bus, on which
    /// it takes RGB565. They also pass on a lone byte when chip select rises. Nothing can be read.
    pub shift_registers: bool,
    /// The chip is in reset while the reset pin is high. That pin then starts low.
    pub reset_active_high: bool,
    /// The reply to RDDID, if the module's maker has programmed one in place of the chip's.
    pub id: Option<[u8; 3]>,
    /// The byte that every read gives, if replies do not reach the host.
    pub stuck_reply: Option<u8>,
    /// What the chip does with half a pair of 12-bit pixels.
    pub odd_pixel: OddPixel,
    /// The clocks between RAMRD and its first pixel, or `None` if it gives no pixels.
    pub pixel_dummy_clocks: Option<u8>,
    /// What the chip gets wrong.
    pub quirks: Quirks,
    /// The touch plates over the glass.
    pub plates: Plates,
    /// Which of [`OPTIONAL_COMMANDS`] it has, although the chip's list lacks them.
    gained: [bool; OPTIONAL_COMMANDS.len()],
}

/// The commands that come with an ability.
const OPTIONAL_COMMANDS: [(u8, Ability); 7] = [
    (0x00, Ability::SoftReset),
    (0x01, Ability::SoftReset),
    (0x26, Ability::GammaCurves),
    (0x2D, Ability::ColorTable),
    (0x2E, Ability::PixelReads),
    (0x33, Ability::Scrolling),
    (0x37, Ability::Scrolling),
];

impl Module {
    /// A module whose RGB screen covers all of the memory, mounted as that chip's modules usually
    /// are.
    #[must_use]
    pub const fn new(chip: Chip, memory: (u16, u16)) -> Self {
        Self {
            chip,
            memory,
            glass: memory,
            offset: (0, 0),
            columns_reversed: !matches!(
                chip,
                Chip::St7789 | Chip::Ili9342C | Chip::Gc9106 | Chip::Gc9107
            ),
            rows_reversed: matches!(
                chip,
                Chip::St7735 | Chip::St7735R | Chip::St7735S | Chip::Ili9163C | Chip::Other
            ),
            bgr: false,
            inverted: false,
            shift_registers: false,
            reset_active_high: false,
            id: None,
            stuck_reply: None,
            odd_pixel: OddPixel::Dropped,
            pixel_dummy_clocks: match chip {
                Chip::St7735 | Chip::St7735R | Chip::St7735S => Some(9),
                Chip::Gc9106 | Chip::Gc9107 | Chip::Gc9a01 => None,
                _ => Some(8),
            },
            quirks: chip.quirks(),
            plates: Plates::DEFAULT,
            gained: [false; OPTIONAL_COMMANDS.len()],
        }
    }

    pub(super) fn lacks(&self, opcode: u8) -> bool {
        let mut optional = OPTIONAL_COMMANDS.iter().zip(self.gained);
        self.chip.facts().lacks.contains(&opcode)
            && !optional.any(|(command, gained)| gained && command.0 == opcode)
    }

    /// Takes the panel's word for what its chip can do beyond the usual.
    fn with_abilities_of(mut self, panel: &Panel) -> Self {
        let has = |ability| panel.controller.has(ability);
        self.gained = OPTIONAL_COMMANDS.map(|(opcode, ability)| self.lacks(opcode) && has(ability));
        if has(Ability::PixelReads) {
            self.pixel_dummy_clocks.get_or_insert(8);
        }
        let quirks = &mut self.quirks;
        quirks.lacks_rgb565 &= !panel.parallel_bus;
        for (quirk, ability) in [
            (&mut quirks.lacks_rgb444, Ability::Rgb444),
            (&mut quirks.lacks_rgb565, Ability::Rgb565),
            (&mut quirks.needs_both_axes, Ability::LooseWindows),
            (&mut quirks.needs_full_windows, Ability::LooseWindows),
            (&mut quirks.does_not_wrap, Ability::LooseWindows),
            (&mut quirks.ignores_short_windows, Ability::ShortWindows),
        ] {
            *quirk &= !has(ability);
        }
        self
    }

    pub(super) fn check(&self) -> Result<(), Misuse> {
        let largest = self.chip.facts().largest_memory;
        let outside = |glass: u16, offset: u16, memory: u16| {
            glass == 0 || u32::from(glass) + u32::from(offset) > u32::from(memory)
        };
        if self.memory.0 > largest.0 || self.memory.1 > largest.1 {
            return Err(Misuse::MemoryTooLarge);
        }
        if outside(self.glass.0, self.offset.0, self.memory.0)
            || outside(self.glass.1, self.offset.1, self.memory.1)
        {
            return Err(Misuse::GlassOutsideMemory);
        }
        Ok(())
    }
}

/// The module that a panel describes, with any abilities that were added to its controller. A test
/// with it cannot find a mistake in the panel itself.
impl From<&Panel> for Module {
    fn from(panel: &Panel) -> Self {
        let chip = match panel.controller.model {
            Model::St7735 => Chip::St7735,
            Model::St7735R => Chip::St7735R,
            Model::St7735S => Chip::St7735S,
            Model::Ili9163C => Chip::Ili9163C,
            Model::Ili9341 => Chip::Ili9341,
            Model::St7789 => Chip::St7789,
            Model::St7796S => Chip::St7796S,
            Model::Ili9342C => Chip::Ili9342C,
            Model::Ili9486 => Chip::Ili9486,
            Model::Ili9488 => Chip::Ili9488,
            Model::Gc9106 => Chip::Gc9106,
            Model::Gc9107 => Chip::Gc9107,
            Model::Gc9a01 => Chip::Gc9a01,
            Model::Other => Chip::Other,
        };
        // The panel says how things look once its table has been sent.
        let parameter = |opcode, index| {
            let register = panel.last_register([opcode; 2])?;
            register.parameters.get(index).copied()
        };
        let scan = parameter(0xB6, 1).unwrap_or(0) & chip.facts().scan_bits;
        let flips_colors =
            chip == Chip::St7789 && parameter(0xC0, 0).is_some_and(|byte| byte & 0x20 == 0);
        let mirrors = |mounting| [mounting, Mounting::HalfTurn].contains(&panel.mounting);
        Self {
            glass: panel.glass,
            offset: panel.offset,
            columns_reversed: mirrors(Mounting::MirroredColumns) != (scan & 0x20 != 0),
            rows_reversed: mirrors(Mounting::MirroredRows) != (scan & 0x40 != 0),
            bgr: (panel.color_order == ColorOrder::Bgr) != flips_colors,
            inverted: panel.inversion,
            ..Self::new(chip, panel.memory).with_abilities_of(panel)
        }
    }
}
