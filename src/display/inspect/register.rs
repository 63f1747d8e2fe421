//! Reading any register, whose reply may start inside a byte.

use super::Wires;
use crate::common::{Misuse, OrBug};

/// Four bytes of dummy clocks, and 32 of reply.
const LONGEST: usize = 36;

fn raw_len(dummy_clocks: u8, reply_len: usize) -> usize {
    reply_len.saturating_add(dummy_clocks.div_ceil(8).into())
}

pub(crate) fn check_register_read(
    dummy_clocks: u8,
    reply_len: usize,
    max_transfer: usize,
) -> Result<(), Misuse> {
    if dummy_clocks > 32 || !(1..=32).contains(&reply_len) {
        Err(Misuse::ReadOutOfRange)
    } else if raw_len(dummy_clocks, reply_len) >= max_transfer {
        Err(Misuse::MaxTransferTooSmall)
    } else {
        Ok(())
    }
}

/// The arguments must have passed [`check_register_read`].
pub(crate) async fn read_register<W: Wires>(
    wires: &mut W,
    opcode: u8,
    dummy_clocks: u8,
    reply: &mut [u8],
) -> Result<(), W::Error> {
    let mut raw = [0; LONGEST];
    let raw = raw.get_mut(..raw_len(dummy_clocks, reply.len())).or_bug();
    wires.receive(opcode, raw).await?;
    for (index, byte) in reply.iter_mut().enumerate() {
        *byte = byte_at(raw, usize::from(dummy_clocks) + 8 * index);
    }
    Ok(())
}

/// The eight bits from this one on.
pub(super) fn byte_at(raw: &[u8], bit: usize) -> u8 {
    let byte = |index| raw.get(index).copied().unwrap_or(0);
    (u16::from_be_bytes([byte(bit / 8), byte(bit / 8 + 1)]) >> (8 - bit % 8)) as u8
}
