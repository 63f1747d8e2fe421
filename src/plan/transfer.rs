//! The steps in which pixels go out, and the simplest source of them.

use crate::{
    format::{Wire, byte_len, capacity},
    geometry::Region,
};

/// What a driver does next.
pub(crate) enum Step<'a> {
    /// Set the window and send RAMWR.
    Open(Region),
    /// Send this many bytes from the start of the staging buffer.
    Staged(usize),
    /// Send these bytes from where they are.
    Direct(&'a [u8]),
}

/// Pixels on their way to the chip, prepared one step at a time.
pub(crate) trait Transfer<'a> {
    fn next(&mut self, staging: &mut [u8]) -> Option<Step<'a>>;
}

/// Stages the pair that ends an odd number of paired pixels.
///
/// The datasheets leave open whether half a pair is stored. A second pixel that wraps onto the
/// window's first, with the colour that is already there, is right either way.
pub(super) fn closing_pair<C: Wire>(staging: &mut [u8], last: C, first: C) -> Step<'static> {
    last.store(staging, 0);
    first.store(staging, 1);
    Step::Staged(byte_len::<C>(2))
}

/// One colour, staged once. Iterates over the lengths of the writes that fill a region with it.
pub(crate) struct Fill {
    staged: usize,
    remaining: u32,
}

impl Fill {
    #[inline(always)]
    pub(crate) fn stage<C: Wire>(region: Region, color: C, staging: &mut [u8]) -> Self {
        // The extra pixel of an odd count wraps onto the first.
        let pixels = if C::PAIRED {
            (region.pixels() + 1) & !1
        } else {
            region.pixels()
        };
        let staged = at_most(capacity::<C>(staging.len()), pixels);
        color.store_repeated(staging, 0..staged);
        Self {
            staged: byte_len::<C>(staged),
            remaining: pixels * C::NIBBLES as u32 / 2,
        }
    }
}

impl Iterator for Fill {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let len = at_most(self.staged, self.remaining);
        self.remaining -= len as u32;
        (len != 0).then_some(len)
    }
}

/// The smaller of the two, whatever the width of `usize`.
#[inline(always)]
pub(super) fn at_most(len: usize, limit: u32) -> usize {
    usize::try_from(limit).map_or(len, |limit| len.min(limit))
}
