//! The steps in which pixels go out, and the simplest source of them.

use crate::common::{
    OrBug, Region, at_most,
    format::{Wire, byte_len},
};
use core::ops::Range;

/// What a driver does next.
pub(crate) enum BusStep<'a> {
    /// Set the window and send RAMWR.
    Open(Region),
    /// Send these bytes of the staging buffer.
    Staged(Range<usize>),
    /// Send these bytes from where they are.
    Direct(&'a [u8]),
}

/// Pixels on their way to the chip, prepared one step at a time.
pub(crate) trait Transfer<'a> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>>;
}

impl<'a, T: Transfer<'a>> Transfer<'a> for &mut T {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        T::next(self, staging)
    }
}

/// Stages the pair that ends an odd number of paired pixels.
///
/// The datasheets do not say whether the chip stores half a pair. So we add a second pixel, which
/// wraps onto the window's first one and has its colour. That is right either way.
pub(super) fn closing_pair<C: Wire>(staging: &mut [u8], last: C, first: C) -> BusStep<'static> {
    last.store(staging, 0);
    first.store(staging, 1);
    BusStep::Staged(0..byte_len::<C>(2))
}

/// One colour, staged once and sent as often as a region needs.
pub(crate) struct Fill {
    /// The bytes left to send.
    remaining: u32,
    /// The bytes of the staging buffer that are of use.
    usable: usize,
}

impl Fill {
    pub(crate) fn byte_count<C: Wire>(region: Region) -> u32 {
        let pixels = region.pixels();
        // The extra pixel of an odd count wraps onto the first.
        if C::PAIRED {
            pixels.div_ceil(2) * 3
        } else {
            pixels * (C::NIBBLES as u32 / 2)
        }
    }

    /// All the bytes of a fill of a few pixels, as most are in lines and text. This needs no loop.
    pub(crate) fn stage_tiny<C: Wire>(
        region: Region,
        color: C,
        staging: &mut [u8],
    ) -> Option<&[u8]> {
        let len = Self::byte_count::<C>(region);
        let front = staging.first_chunk_mut::<12>()?;
        if len.wrapping_sub(1) >= 12 {
            return None;
        }
        color.tile(front, 12);
        front.get(..len as usize).expected()
    }

    pub(crate) fn stage<C: Wire>(region: Region, color: C, staging: &mut [u8]) -> Self {
        let remaining = Self::byte_count::<C>(region);
        Self {
            remaining,
            usable: color.tile(staging, at_most(staging.len(), remaining)),
        }
    }

    pub(crate) fn next<'s>(&mut self, staging: &'s [u8]) -> Option<&'s [u8]> {
        if self.remaining == 0 {
            return None;
        }
        let len = at_most(self.usable, self.remaining);
        self.remaining -= len as u32;
        staging.get(..len).expected()
    }
}
