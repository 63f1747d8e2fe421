//! From the pixels of a pass to the bus.

use super::{
    expand::Numbers,
    pass::{Depth, Pass},
};
use crate::{
    bug::OrBug,
    format::PixelFormat,
    geometry::Region,
    pixels::{Blit, BusStep, Need, Packer, Transfer, WireImage},
};
use embedded_graphics_core::geometry::Point;

/// One rectangle of a pass on its way out.
pub(crate) enum Sending<'a, C> {
    Wire(Blit<'a, C>),
    Palette(Packer, Numbers<'a, C>),
}

impl<'a, C: PixelFormat> Sending<'a, C> {
    /// `region` must lie in the area of the pass.
    pub(super) fn new(pass: &'a Pass<'_, C>, region: Region) -> Option<Self> {
        let (area, words) = (pass.area().at(Point::zero()), pass.words());
        Some(match pass.depth() {
            Depth::Wire => Self::Wire(
                WireImage::trusted(area, bytemuck::try_cast_slice(words).ok().expected()?)
                    .blit(region),
            ),
            Depth::Palette(bits) => {
                let numbers = Numbers::new(words, bits, pass.palette());
                Self::Palette(Packer::within(&area, region).expected()?, numbers)
            }
        })
    }
}

impl<'a, C: PixelFormat> Transfer<'a> for Sending<'a, C> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        match self {
            Self::Wire(blit) => blit.next(staging),
            Self::Palette(packer, numbers) => loop {
                match packer.next::<C>(staging)? {
                    Need::Bus(step) => return Some(step),
                    Need::Colors(request) => {
                        let (skip, slots) = request.parts();
                        numbers.expand(skip, staging, slots);
                    }
                }
            },
        }
    }
}
