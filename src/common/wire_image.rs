//! Pixels that are already in wire format.

use super::{
    Misuse, Region,
    format::{PixelFormat, buffer_len, byte_len},
};
use core::marker::PhantomData;
use embedded_graphics_core::primitives::Rectangle;

/// Wire bytes that cover a rectangle in screen coordinates.
#[derive(Clone, Copy)]
pub(crate) struct WireImage<'a, C> {
    pub bytes: &'a [u8],
    pub area: Rectangle,
    format: PhantomData<C>,
}

impl<'a, C: PixelFormat> WireImage<'a, C> {
    pub(crate) fn new(area: Rectangle, bytes: &'a [u8]) -> Result<Self, Misuse> {
        if bytes.len() != buffer_len::<C>(area.size) {
            return Err(Misuse::WrongLength);
        }
        Ok(Self::trusted(area, bytes))
    }

    /// For bytes that are known to cover `area`.
    pub(crate) fn trusted(area: Rectangle, bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            area,
            format: PhantomData,
        }
    }

    /// Each row of `region`: whether it starts inside a byte, and its bytes. A byte that is shared
    /// with a neighbour is included.
    pub(crate) fn rows(self, region: Region) -> impl Iterator<Item = (bool, &'a [u8])> {
        let first = self.index(region);
        let stride = self.area.size.width as usize;
        (0..usize::from(region.height())).map(move |row| {
            let start = first + row * stride;
            let shared = C::PAIRED && start % 2 == 1;
            let end = start + usize::from(region.width());
            let bytes = byte_len::<C>(start) - usize::from(shared)..byte_len::<C>(end);
            // Drawing code can replace a strip's canvas with a smaller one, so the bytes may be too
            // few.
            (shared, self.bytes.get(bytes).unwrap_or_default())
        })
    }

    /// The number of the region's first pixel.
    pub(crate) fn index(self, region: Region) -> usize {
        let column = self.area.top_left.x.abs_diff(region.x().into()) as usize;
        let row = self.area.top_left.y.abs_diff(region.y().into()) as usize;
        row * self.area.size.width as usize + column
    }
}
