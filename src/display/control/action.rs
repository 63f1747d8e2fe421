//! What a driver can be told to do.

use crate::common::OrBug;

/// What a driver does next.
pub(crate) enum Action<'a> {
    Nothing,
    /// Drive the reset pin to this level.
    Reset {
        high: bool,
    },
    /// The parameters may be in flash.
    Command(u8, &'a [u8]),
    /// Fill the screen with black.
    Clear,
}

/// Room for the parameters that are not in a table.
pub(super) type Parameters = [u8; 6];

/// A command with parameters that were worked out.
#[inline(always)]
pub(super) fn command(
    opcode: u8,
    bytes: impl IntoIterator<Item = u8>,
    parameters: &mut Parameters,
) -> Action<'_> {
    let mut count = 0;
    for (slot, byte) in parameters.iter_mut().zip(bytes) {
        *slot = byte;
        count += 1;
    }
    Action::Command(opcode, parameters.get(..count).or_bug())
}

pub(super) fn switch(on: bool, on_opcode: u8, off_opcode: u8) -> Action<'static> {
    Action::Command(if on { on_opcode } else { off_opcode }, &[])
}
