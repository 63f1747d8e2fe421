//! The hash by which changes are found, for tiles and for `redraw`.
//!
//! A change of a few pixels must be missed no more often than any other change, whatever its
//! colours. Multiplying by a constant does not achieve that, since it turns one difference into
//! only a few others. `odds.rs` measures it.

#[cfg(test)]
mod odds;

use crate::common::format::Wire;

const ODD: u32 = 0x9E37_79B1;

#[derive(Clone, Copy)]
pub(crate) struct Hash(pub u32);

impl Hash {
    /// Any start but zero, which zeros would not move.
    pub(crate) const START: Self = Self(0x811C_9DC5);

    /// Takes any value. The step is one-to-one, so a change in one value always shows.
    ///
    /// Squaring makes a difference depend on the rest of the number, but only in the bits above it.
    /// So it takes three rounds to spread a difference in the top bit.
    #[inline(always)]
    pub(crate) const fn with(self, value: u32) -> Self {
        Self(round(round(round(self.0 ^ value))))
    }

    /// Takes another hash. Any difference in that is spread already, so one round is enough.
    #[inline(always)]
    pub(crate) const fn with_hash(self, other: Self) -> Self {
        Self(round(self.0 ^ other.0))
    }

    /// A colour over all of a word, so that it can share one value with a place.
    #[inline(always)]
    pub(crate) const fn spread(color_bits: u32) -> u32 {
        color_bits.wrapping_mul(ODD)
    }

    #[inline(always)]
    pub(crate) const fn with_series(self, series: Series) -> Self {
        self.with(series.last).with(series.sum)
    }
}

#[inline(always)]
const fn round(bits: u32) -> u32 {
    bits.wrapping_mul((bits << 1).wrapping_add(ODD))
        .swap_bytes()
}

/// Takes in many pixels at four cycles each on Cortex-M0+, where [`Hash::with`] takes thirteen.
///
/// Its step is weaker, so some differences can cancel within three values. The running sum still
/// shows those.
#[derive(Clone, Copy, Hash)]
pub(crate) struct Series {
    last: u32,
    sum: u32,
}

impl Series {
    #[inline(always)]
    pub(crate) const fn new(seed: u32) -> Self {
        Self {
            last: Hash::START.0,
            sum: seed,
        }
    }

    /// A key as one small value.
    #[cfg(feature = "paint")]
    pub(crate) fn of(key: impl core::hash::Hash) -> Self {
        let mut series = Self::new(0);
        key.hash(&mut series);
        series
    }

    #[inline(always)]
    const fn with(self, value: u16) -> Self {
        let last = (self.last ^ value as u32).wrapping_mul(ODD).swap_bytes();
        Self {
            last,
            sum: self.sum.wrapping_add(last),
        }
    }

    #[inline(always)]
    fn with_color<C: Wire>(self, color: C) -> Self {
        match color.to_bits() {
            bits if C::NIBBLES > 4 => self.with(bits as u16).with((bits >> 16) as u16),
            bits => self.with(bits as u16),
        }
    }

    #[inline(always)]
    pub(crate) fn with_colors<C: Wire>(mut self, mut colors: &[C]) -> Self {
        // Sixteen pixels at a time, since the loop itself costs as much as hashing one.
        while let Some((sixteen, rest)) = colors.split_first_chunk::<16>() {
            self = sixteen.iter().copied().fold(self, Self::with_color);
            colors = rest;
        }
        colors.iter().copied().fold(self, Self::with_color)
    }

    pub(crate) fn with_bytes(mut self, bytes: &[u8]) -> Self {
        let (eights, rest) = bytes.as_chunks::<8>();
        for &[a, b, c, d, e, f, g, h] in eights {
            let pairs = [[a, b], [c, d], [e, f], [g, h]].map(u16::from_le_bytes);
            self = pairs.into_iter().fold(self, Self::with);
        }
        rest.iter().map(|&byte| byte.into()).fold(self, Self::with)
    }
}

/// For the keys of parts.
impl core::hash::Hasher for Series {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        *self = self.with(bytes.len() as u16).with_bytes(bytes);
    }

    #[inline(always)]
    fn write_u8(&mut self, value: u8) {
        self.write_u16(value.into());
    }

    #[inline(always)]
    fn write_u16(&mut self, value: u16) {
        *self = self.with(value);
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        *self = self.with(value as u16).with((value >> 16) as u16);
    }

    #[inline(always)]
    fn write_usize(&mut self, value: usize) {
        match u32::try_from(value) {
            Ok(value) => self.write_u32(value),
            Err(_) => self.write(&value.to_le_bytes()),
        }
    }

    fn finish(&self) -> u64 {
        Hash::START.with_series(*self).0.into()
    }
}
