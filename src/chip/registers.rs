//! One entry of a register table.

use super::opcode;

/// One entry of a panel's register table: a command, its parameters and a wait.
///
/// The table is sent by `init` and again by `wake`, since waking may reload factory values.
///
/// You can paste a vendor's whole start-up list. The driver skips, with their waits, the commands
/// that it sends by itself: reset, sleep, pixel format, MADCTL, inversion, idle, partial and
/// scrolling mode, windows, pixels and display-on. Give the [`Panel`](crate::Panel) the colour
/// order and inversion that those commands would have set.
///
/// ```
/// use st7735_driver::{Panel, Register};
///
/// const VENDOR: &[Register] = &[
///     Register::new(0xB1, &[0x05, 0x3C, 0x3C]),
///     Register::new(0xC5, &[0x1A]).with_wait_ms(10),
/// ];
/// const PANEL: Panel = Panel::GREEN_TAB_128X160.with_registers(VENDOR);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Register {
    pub(crate) opcode: u8,
    /// The command would undo the driver's own settings, or show noise, and is not sent.
    pub(crate) skipped: bool,
    pub(crate) wait_ms: u16,
    pub(crate) parameters: &'static [u8],
}

impl Register {
    /// A command with its parameters, and no wait.
    #[must_use]
    pub const fn new(opcode: u8, parameters: &'static [u8]) -> Self {
        Self {
            opcode,
            skipped: opcode::is_the_drivers(opcode),
            wait_ms: 0,
            parameters,
        }
    }

    /// Waits after the command.
    #[must_use]
    pub const fn with_wait_ms(mut self, milliseconds: u16) -> Self {
        if !self.skipped {
            self.wait_ms = milliseconds;
        }
        self
    }

    /// One of the driver's own commands, which is not skipped.
    pub(super) const fn own(opcode: u8) -> Self {
        Self {
            skipped: false,
            ..Self::new(opcode, &[])
        }
    }

    /// Whether sending `table` needs a delay.
    pub(crate) const fn any_waits(mut table: &[Self]) -> bool {
        while let [Self { wait_ms: 0, .. }, rest @ ..] = table {
            table = rest;
        }
        !table.is_empty()
    }
}
