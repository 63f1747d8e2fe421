//! One entry of a register table.

use super::opcode;

/// One entry of a panel's register table: a command, its parameters and a wait.
///
/// The table is sent by `init` and again by `wake`, since waking may reload factory values.
///
/// You can paste a vendor's whole start-up list. The driver skips the commands that it sends by
/// itself, and their waits. Those are reset, sleep, pixel format, orientation, inversion, idle,
/// partial and scrolling mode, windows, pixels and display-on. So give the [`Panel`](crate::Panel)
/// the colour order, inversion and [`Mounting`](crate::Mounting) that the skipped commands would
/// have set.
///
/// The mounting matters because command B6 in a list can mirror the screen. For example, Adafruit's
/// list for the GC9A01 undoes that with MADCTL 0x48, and so needs `Mounting::MirroredColumns`.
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
    pub(super) kind: Kind,
    pub(crate) wait_ms: u16,
    pub(crate) parameters: &'static [u8],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Kind {
    Sent,
    /// The command would undo the driver's own settings, or show noise.
    Skipped,
    /// Many commands in one entry. See `packed.rs`.
    Packed,
}

impl Register {
    /// A command with its parameters, and no wait.
    #[must_use]
    pub const fn new(opcode: u8, parameters: &'static [u8]) -> Self {
        let kind = if opcode::is_the_drivers(opcode) {
            Kind::Skipped
        } else {
            Kind::Sent
        };
        Self::of_kind(kind, opcode, parameters)
    }

    /// Waits after the command.
    #[must_use]
    pub const fn with_wait_ms(mut self, milliseconds: u16) -> Self {
        if let Kind::Sent = self.kind {
            self.wait_ms = milliseconds;
        }
        self
    }

    /// One of the driver's own commands, which is not skipped.
    pub(super) const fn own(opcode: u8) -> Self {
        Self::of_kind(Kind::Sent, opcode, &[])
    }

    pub(crate) const fn of_kind(kind: Kind, opcode: u8, parameters: &'static [u8]) -> Self {
        Self {
            opcode,
            kind,
            wait_ms: 0,
            parameters,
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
