//! The description of one module.

use super::{Mounting, Orientation, PanelBuilder};
use crate::{
    common::Misuse,
    display::chip::{
        ColorOrder, Controller, RESET_PULSE_MS, Register,
        opcode::{MV, MX, MY},
        packed::Entries,
    },
};
use embedded_graphics_core::geometry::Size;

/// Everything that differs between modules. Start from a preset and override what is wrong.
///
/// The chip's memory is often larger than the screen. The *offset* is the number of its columns
/// and rows before the screen's first pixel.
///
/// The screen of a `Panel` always fits in its chip's memory. So calls that change the geometry
/// return a [`PanelBuilder`], which [`panel!`](crate::panel) checks while compiling, or
/// [`build`](PanelBuilder::build) at run time. The `with_` calls can be chained in any order.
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
    /// `registers` are the user's, and stay when the controller changes.
    pub(super) own_table: bool,
    pub(crate) glass: (u16, u16),
    pub(crate) memory: (u16, u16),
    pub(crate) offset: (u16, u16),
    pub(crate) reset_pulse_ms: u16,
    pub(crate) color_order: ColorOrder,
    pub(crate) inversion: bool,
    pub(crate) mounting: Mounting,
    pub(crate) parallel_bus: bool,
}

impl Panel {
    /// Starts a panel from scratch: the controller's usual registers and largest memory, a screen
    /// over all of it, RGB order, no inversion and [`Mounting::HalfTurn`].
    pub const fn builder(controller: &'static Controller) -> PanelBuilder {
        PanelBuilder(Self {
            controller,
            registers: controller.registers,
            table_waits: Register::any_waits(controller.registers),
            own_table: false,
            glass: controller.max_memory,
            memory: controller.max_memory,
            offset: (0, 0),
            reset_pulse_ms: RESET_PULSE_MS,
            color_order: ColorOrder::Rgb,
            inversion: false,
            mounting: Mounting::HalfTurn,
            parallel_bus: false,
        })
    }

    /// Sets the colour order. Change it if red and blue are exchanged.
    #[must_use]
    pub const fn with_color_order(mut self, order: ColorOrder) -> Self {
        self.color_order = order;
        self
    }

    /// Sets whether the panel needs inversion for normal colours. Change it if black shows as white.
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

    /// Says that the chip is on a parallel bus, even if shift registers feed that bus from SPI. The
    /// ILI9486 and ILI9488 then accept RGB565. Other chips do not need this.
    #[must_use]
    pub const fn with_parallel_bus(mut self) -> Self {
        self.parallel_bus = true;
        self
    }

    /// Sets the register table: one of [`Register`]'s sets, or your own.
    #[must_use]
    pub const fn with_registers(mut self, registers: &'static [Register]) -> Self {
        self.own_table = true;
        self.with_usual_registers(registers)
    }

    pub(super) const fn with_usual_registers(mut self, registers: &'static [Register]) -> Self {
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

    /// See [`PanelBuilder::with_controller`].
    pub const fn with_controller(self, controller: &'static Controller) -> PanelBuilder {
        PanelBuilder(self).with_controller(controller)
    }

    /// Returns the panel unchanged. It exists so that any chain of `with_` calls can end in
    /// `build`.
    ///
    /// # Errors
    ///
    /// None.
    pub const fn build(self) -> Result<Self, Misuse> {
        Ok(self)
    }

    /// The panel's controller.
    #[must_use]
    pub const fn controller(&self) -> &'static Controller {
        self.controller
    }

    /// The size of the screen at [`Rotation::Deg0`](crate::Rotation::Deg0).
    #[must_use]
    pub const fn size(&self) -> Size {
        Size::new(self.glass.0 as u32, self.glass.1 as u32)
    }

    /// Drops the fields that only the builder needs. Copying field by field turns a constant panel
    /// into code. On AVR, it would otherwise take RAM twice.
    #[inline(always)]
    pub(crate) const fn finished(&self) -> Self {
        Self {
            own_table: false,
            ..*self
        }
    }

    /// The table's last word on a setting that one of `opcodes` makes.
    pub(crate) fn last_register(&self, opcodes: [u8; 2]) -> Option<Register> {
        Entries::new(self.registers)
            .filter(|register| opcodes.contains(&register.opcode))
            .last()
    }

    /// MADCTL's MV, MX and MY.
    #[cfg_attr(target_arch = "avr", inline(always))]
    pub(crate) const fn address_bits(&self, orientation: Orientation) -> u8 {
        orientation.bits() ^ self.mounting as u8
    }

    /// The chip mirrors its whole memory, and not just the screen, so the offset depends on the
    /// orientation.
    #[inline(always)]
    pub(crate) const fn placement(&self, orientation: Orientation) -> Placement {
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
            Placement {
                width,
                height,
                column,
                row,
            }
        } else {
            Placement {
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
pub(crate) struct Placement {
    pub width: u16,
    pub height: u16,
    pub column: u16,
    pub row: u16,
}

impl Placement {
    pub(crate) const fn size(self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}
