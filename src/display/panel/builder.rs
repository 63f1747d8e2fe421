//! Changing a panel in ways that have to be checked.

use super::{Mounting, Panel};
use crate::{
    common::Misuse,
    display::chip::{ColorOrder, Controller, Register},
};

/// A [`Panel`] whose geometry has yet to be checked, by [`build`](Self::build) or
/// [`panel!`](crate::panel).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "pass this to `panel!`, or call `build`"]
pub struct PanelBuilder(pub(super) Panel);

impl PanelBuilder {
    /// Sets the size of the screen as the chip has it after a reset: portrait, except on the
    /// ILI9342C. For landscape, leave this alone and call `set_orientation`.
    pub const fn with_size(mut self, width: u16, height: u16) -> Self {
        self.0.glass = (width, height);
        self
    }

    /// Sets the offset: the columns and rows of the chip's memory that lie before the screen's
    /// first pixel. Give it for the chip's own orientation, which vendors' code selects with
    /// "MADCTL 0x00". Those of the other orientations follow from it and the memory size.
    pub const fn with_offset(mut self, column: u16, row: u16) -> Self {
        self.0.offset = (column, row);
        self
    }

    /// Sets the memory size that the module's maker has selected: 132x162, 128x160 or 132x132 on an
    /// ST7735.
    pub const fn with_memory(mut self, width: u16, height: u16) -> Self {
        self.0.memory = (width, height);
        self
    }

    /// Sets the controller. Its usual register table comes with it, unless
    /// [`with_registers`](Self::with_registers) gives another, before or after.
    pub const fn with_controller(mut self, controller: &'static Controller) -> Self {
        self.0.controller = controller;
        if self.0.own_table {
            self
        } else {
            Self(self.0.with_usual_registers(controller.registers))
        }
    }

    /// See [`Panel::with_color_order`].
    pub const fn with_color_order(self, order: ColorOrder) -> Self {
        Self(self.0.with_color_order(order))
    }

    /// See [`Panel::with_inversion`].
    pub const fn with_inversion(self, needed: bool) -> Self {
        Self(self.0.with_inversion(needed))
    }

    /// See [`Panel::with_mounting`].
    pub const fn with_mounting(self, mounting: Mounting) -> Self {
        Self(self.0.with_mounting(mounting))
    }

    /// See [`Panel::with_parallel_bus`].
    pub const fn with_parallel_bus(self) -> Self {
        Self(self.0.with_parallel_bus())
    }

    /// See [`Panel::with_registers`].
    pub const fn with_registers(self, registers: &'static [Register]) -> Self {
        Self(self.0.with_registers(registers))
    }

    /// See [`Panel::with_reset_pulse_ms`].
    pub const fn with_reset_pulse_ms(self, milliseconds: u16) -> Self {
        Self(self.0.with_reset_pulse_ms(milliseconds))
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

/// Turns a constant chain of `with_` calls into a [`Panel`]. Impossible geometry is a compile error.
///
/// ```
/// # use st7735_driver::{Panel, panel};
/// const PANEL: Panel = panel!(Panel::BLACK_TAB_128X160.with_offset(2, 1).with_memory(132, 162));
/// ```
///
/// Without the larger memory, the screen would not fit:
///
/// ```compile_fail,E0080
/// # use st7735_driver::{Panel, panel};
/// const PANEL: Panel = panel!(Panel::BLACK_TAB_128X160.with_offset(2, 1));
/// ```
#[macro_export]
macro_rules! panel {
    ($builder:expr $(,)?) => {
        const {
            match ($builder).build() {
                ::core::result::Result::Ok(panel) => panel,
                ::core::result::Result::Err(misuse) => ::core::panic!("{}", misuse.message()),
            }
        }
    };
}
