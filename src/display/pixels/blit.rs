//! Pixels that are already in wire format, sent from where they lie if possible.

use super::{
    cursor::Cursor,
    packer::{Colors, Packer},
    transfer::{BusStep, Transfer, closing_pair},
};
use crate::common::{
    Clipped, Gaps, Region, WireImage,
    format::{PixelFormat, Wire, byte_len},
};
use core::marker::PhantomData;
use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

/// Rows narrower than this are copied together: that is quicker than a transaction for each.
const NARROW: u16 = 8;

pub(crate) enum Blit<'a, C> {
    Direct(Direct<'a, C>),
    Copied(Colors<WirePixels<'a, C>>),
}

impl<'a, C: PixelFormat> Blit<'a, C> {
    /// The transfer of all that is on a screen of this size.
    pub(crate) fn on_screen(image: WireImage<'a, C>, screen: Size) -> Option<Self> {
        Region::on_screen(&image.area, screen).map(|region| Self::new(image, region))
    }

    /// The transfer of all that is both in `part` and on a screen of this size.
    pub(crate) fn of_part(image: WireImage<'a, C>, part: &Rectangle, screen: Size) -> Option<Self> {
        Some(Self::new(
            image,
            Region::on_screen(part, screen)?.clip(&image.area)?.region,
        ))
    }

    /// The transfer of `region`, which lies within the image and the screen.
    pub(crate) fn new(image: WireImage<'a, C>, region: Region) -> Self {
        let first = image.index(region);
        let stride = image.area.size.width as usize;
        let contiguous = region.height() == 1 || usize::from(region.width()) == stride;
        let starts_on_byte = |index: usize| !C::PAIRED || index.is_multiple_of(2);
        let direct = |run: usize, runs| {
            Self::Direct(Direct {
                bytes: image.bytes,
                window: Some(region),
                next: first,
                run,
                runs,
                stride,
                closing: None,
            })
        };
        if contiguous && starts_on_byte(first) {
            direct(region.pixels() as usize, 1)
        } else if region.width() >= NARROW
            && [first, stride, region.width().into()]
                .into_iter()
                .all(starts_on_byte)
        {
            direct(region.width().into(), region.height())
        } else {
            let pixels = WirePixels {
                bytes: image.bytes,
                index: first,
                format: PhantomData,
            };
            let whole = Clipped {
                region,
                hidden_columns: 0,
                hidden_rows: 0,
            };
            let gaps = Gaps::new(&whole, image.area.size.width);
            Self::Copied(Packer::new(Cursor::new(region, false), gaps).with(pixels))
        }
    }
}

impl<'a, C: Wire> Transfer<'a> for Blit<'a, C> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        match self {
            Self::Direct(direct) => direct.next(staging),
            Self::Copied(colors) => colors.next(staging),
        }
    }
}

/// Runs of `run` pixels, `stride` apart, that each start on a byte.
pub(crate) struct Direct<'a, C> {
    bytes: &'a [u8],
    window: Option<Region>,
    next: usize,
    run: usize,
    runs: u16,
    stride: usize,
    /// The last and first pixel of an odd run of paired pixels.
    closing: Option<(C, C)>,
}

impl<'a, C: Wire> Direct<'a, C> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        if let Some(region) = self.window.take() {
            return Some(BusStep::Open(region));
        }
        if self.runs == 0 {
            return self
                .closing
                .take()
                .map(|(last, first)| closing_pair(staging, last, first));
        }
        let start = self.next;
        let mut end = self.next + self.run;
        if C::PAIRED && self.run % 2 == 1 {
            end -= 1;
            self.closing = C::load(self.bytes, end).zip(C::load(self.bytes, start));
        }
        self.runs -= 1;
        self.next = start.saturating_add(self.stride);
        self.bytes
            .get(byte_len::<C>(start)..byte_len::<C>(end))
            .map(BusStep::Direct)
    }
}

/// The colours in wire bytes, from a pixel on.
pub(crate) struct WirePixels<'a, C> {
    bytes: &'a [u8],
    index: usize,
    format: PhantomData<C>,
}

impl<C: Wire> Iterator for WirePixels<'_, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        let color = C::load(self.bytes, self.index)?;
        self.index += 1;
        Some(color)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.index += skipped;
        self.next()
    }
}
