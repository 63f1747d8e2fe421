//! The hash by which changes are found, for tiles and for `redraw`.
//!
//! A step takes three cycles on Cortex-M0+. It is not linear, so shifted or swapped content does
//! not cancel out. Each step is one-to-one, so a change in one value always shows, and so does a
//! change in two that follow each other. Other changes are missed with odds of 1 in 2^32.

use crate::format::Wire;

#[derive(Clone, Copy)]
pub(crate) struct Hash(pub u32);

impl Hash {
    /// Any start but zero, which zeros would not move.
    pub(crate) const START: Self = Self(0x811C_9DC5);

    /// Takes a value that varies in its low 16 bits. Another hash must go in as two halves, or
    /// its differences could cancel this one's.
    ///
    /// The product carries a difference upwards, and the swap brings it down for the next product.
    /// Its lowest bit lands in the high half, where the next value cannot cancel it.
    #[inline(always)]
    pub(crate) const fn with(self, value: u32) -> Self {
        Self((self.0 ^ value).wrapping_mul(0x9E37_79B1).swap_bytes())
    }

    #[inline(always)]
    pub(crate) fn with_color<C: Wire>(self, color: C) -> Self {
        match color.to_bits() {
            bits if C::NIBBLES > 4 => self.with(bits & 0xFFFF).with(bits >> 16),
            bits => self.with(bits),
        }
    }

    pub(crate) fn with_bytes(self, bytes: &[u8]) -> Self {
        let (pairs, rest) = bytes.as_chunks();
        let hash = pairs.iter().fold(self, |hash, &pair| {
            hash.with(u16::from_le_bytes(pair).into())
        });
        rest.first().map_or(hash, |&byte| hash.with(byte.into()))
    }
}
