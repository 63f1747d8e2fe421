//! The description of one module.

use super::{Mounting, Orientation};
use crate::{
    chip::{
        ColorOrder, Controller, RESET_PULSE_MS, Register,
        opcode::{MV, MX, MY},
    },
    error::Misuse,
};
use embedded_graphics_core::geometry::Size;

/// Everything that differs between modules. Start from a preset and override what is wrong.
///
/// A `Panel` always has a possible geometry. Calls that change the geometry return a
/// [`PanelBuilder`], which [`panel!`](crate::panel) checks while compiling and
/// [`build`](PanelBuilder::build) at run time.
///
/// ```
/// use st7735_driver::{ColorOrder, Controller, Panel, panel};
///
/// const SWAPPED: Panel = Panel::GREEN_TAB_128X160.with_color_order(ColorOrder::Rgb);
/// const SHIFTED: Panel = panel!(Panel::IPS_80X160.with_offset(24, 1));
/// const OWN: Panel = panel!(
///     Panel::builder(Controller::ST7735S).with_size(130, 130).with_offset(1, 1).with_memory(132, 132)
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel {
    pub(crate) controller: &'static Controller,
    pub(crate) registers: &'static [Register],
    /// Sending `registers` needs a delay.
    pub(crate) table_waits: bool,
    pub(crate) glass: (u16, u16),
    pub(crate) memory: (u16, u16),
    pub(crate) offset: (u16, u16),
    pub(crate) reset_pulse_ms: u16,
    pub(crate) color_order: ColorOrder,
    pub(crate) inversion: bool,
    pub(crate) mounting: Mounting,
}

impl Panel {
    /// Starts a panel from scratch: the controller's usual registers and largest memory, glass
    /// over all of it, RGB order, no inversion and [`Mounting::HalfTurn`].
    pub const fn builder(controller: &'static Controller) -> PanelBuilder {
        PanelBuilder(Self {
            controller,
            registers: controller.registers,
            table_waits: Register::any_waits(controller.registers),
            glass: controller.max_memory,
            memory: controller.max_memory,
            offset: (0, 0),
            reset_pulse_ms: RESET_PULSE_MS,
            color_order: ColorOrder::Rgb,
            inversion: false,
            mounting: Mounting::HalfTurn,
        })
    }

    /// Sets the colour order. Change it if red and blue are exchanged.
    #[must_use]
    pub const fn with_color_order(mut self, order: ColorOrder) -> Self {
        self.color_order = order;
        self
    }

    /// Sets whether the glass needs INVON for normal colours. Change it if black shows as white.
    #[must_use]
    pub const fn with_inversion(mut self, needed: bool) -> Self {
        self.inversion = needed;
        self
    }

    /// Sets the mounting. Change it if the picture is mirrored or upside down.
    #[must_use]
    pub const fn with_mounting(mut self, mounting: Mounting) -> Self {
        self.mounting = mounting;
        self
    }

    /// Sets the register table: one of [`Register`]'s sets, or your own.
    #[must_use]
    pub const fn with_registers(mut self, registers: &'static [Register]) -> Self {
        self.registers = registers;
        self.table_waits = Register::any_waits(registers);
        self
    }

    /// Lengthens the reset pulse, for a module with a capacitor on that line. The default, and
    /// the least, is 2 ms.
    #[must_use]
    pub const fn with_reset_pulse_ms(mut self, milliseconds: u16) -> Self {
        self.reset_pulse_ms = if milliseconds > RESET_PULSE_MS {
            milliseconds
        } else {
            RESET_PULSE_MS
        };
        self
    }

    /// See [`PanelBuilder::with_size`].
    pub const fn with_size(self, width: u16, height: u16) -> PanelBuilder {
        PanelBuilder(self).with_size(width, height)
    }

    /// See [`PanelBuilder::with_offset`].
    pub const fn with_offset(self, column: u16, row: u16) -> PanelBuilder {
        PanelBuilder(self).with_offset(column, row)
    }

    /// See [`PanelBuilder::with_memory`].
    pub const fn with_memory(self, width: u16, height: u16) -> PanelBuilder {
        PanelBuilder(self).with_memory(width, height)
    }

    /// Sets the controller and, with it, that controller's usual register table.
    pub const fn with_controller(mut self, controller: &'static Controller) -> PanelBuilder {
        self.controller = controller;
        PanelBuilder(self.with_registers(controller.registers))
    }

    /// The size of the glass at [`Rotation::Deg0`](crate::Rotation::Deg0).
    #[must_use]
    pub const fn size(&self) -> Size {
        Size::new(self.glass.0 as u32, self.glass.1 as u32)
    }

    /// The table's last word on a setting that one of `opcodes` makes.
    pub(crate) fn last_register(&self, opcodes: [u8; 2]) -> Option<&'static Register> {
        self.registers
            .iter()
            .rfind(|register| opcodes.contains(&register.opcode))
    }

    /// MADCTL's MV, MX and MY.
    pub(crate) const fn address_bits(&self, orientation: Orientation) -> u8 {
        orientation.bits() ^ self.mounting as u8
    }

    /// Mirroring spans the memory, not the glass, so the offset depends on the orientation.
    #[inline(always)]
    pub(crate) const fn viewport(&self, orientation: Orientation) -> Viewport {
        let bits = self.address_bits(orientation);
        let (width, height) = self.glass;
        let (mut column, mut row) = self.offset;
        if bits & MX != 0 {
            column = self.memory.0 - width - column;
        }
        if bits & MY != 0 {
            row = self.memory.1 - height - row;
        }
        if bits & MV == 0 {
            Viewport {
                width,
                height,
                column,
                row,
            }
        } else {
            Viewport {
                width: height,
                height: width,
                column: row,
                row: column,
            }
        }
    }
}

/// The glass in one orientation: its size, and the address of its top left pixel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewport {
    pub width: u16,
    pub height: u16,
    pub column: u16,
    pub row: u16,
}

impl Viewport {
    pub(crate) const fn size(self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

/// A [`Panel`] whose geometry has yet to be checked, by [`build`](Self::build) or
/// [`panel!`](crate::panel).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "pass this to `panel!`, or call `build`"]
pub struct PanelBuilder(Panel);

impl PanelBuilder {
    /// Sets the size of the glass, in portrait.
    pub const fn with_size(mut self, width: u16, height: u16) -> Self {
        self.0.glass = (width, height);
        self
    }

    /// Sets the address of the glass's first pixel at MADCTL 0x00. The offsets of all
    /// orientations follow from this and the memory size.
    pub const fn with_offset(mut self, column: u16, row: u16) -> Self {
        self.0.offset = (column, row);
        self
    }

    /// Sets the memory size that the module's straps select: 132x162, 128x160 or 132x132 on an
    /// ST7735.
    pub const fn with_memory(mut self, width: u16, height: u16) -> Self {
        self.0.memory = (width, height);
        self
    }

    /// Checks the geometry.
    ///
    /// # Errors
    ///
    /// [`Misuse::MemoryTooLarge`] or [`Misuse::GlassOutsideMemory`].
    pub const fn build(self) -> Result<Panel, Misuse> {
        const fn fits(offset: u16, glass: u16, memory: u16) -> bool {
            glass > 0 && offset.saturating_add(glass) <= memory
        }
        let Panel {
            controller,
            glass,
            memory,
            offset,
            ..
        } = self.0;
        if memory.0 > controller.max_memory.0 || memory.1 > controller.max_memory.1 {
            Err(Misuse::MemoryTooLarge)
        } else if fits(offset.0, glass.0, memory.0) && fits(offset.1, glass.1, memory.1) {
            Ok(self.0)
        } else {
            Err(Misuse::GlassOutsideMemory)
        }
    }
}

/// Turns a constant [`PanelBuilder`] into a [`Panel`]. Impossible geometry is a compile error.
///
/// ```
/// # use st7735_driver::{Panel, panel};
/// const PANEL: Panel = panel!(Panel::BLACK_TAB_128X160.with_offset(2, 1).with_memory(132, 162));
/// ```
///
/// Without the larger memory, the glass would not fit:
///
/// ```compile_fail,E0080
/// # use st7735_driver::{Panel, panel};
/// const PANEL: Panel = panel!(Panel::BLACK_TAB_128X160.with_offset(2, 1));
/// ```
#[macro_export]
macro_rules! panel {
    ($builder:expr $(,)?) => {
        const {
            match $crate::PanelBuilder::build($builder) {
                ::core::result::Result::Ok(panel) => panel,
                ::core::result::Result::Err(misuse) => ::core::panic!("{}", misuse.message()),
            }
        }
    };
}
