//! The source of all that is random.

/// A small seeded generator, so that "random" memory and noise are the same in every run.
#[derive(Debug)]
pub(super) struct Noise(u32);

impl Noise {
    pub(super) const SEEDED: Self = Self(0x2545_F491);

    pub(super) fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((u64::from(self.0) * u64::from(limit)) >> 32) as u32
    }
}
