//! Pixels that are already in wire format, sent from where they lie if possible.

use super::{
    cursor::Cursor,
    packer::{Colors, Packer},
    transfer::{BusStep, Transfer, closing_pair},
};
use crate::common::{
    Clipped, Gaps, Misuse, Region,
    format::{PixelFormat, Wire, buffer_len, byte_len},
};
use core::marker::PhantomData;
use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

/// Rows narrower than this are copied together: that is quicker than a transaction for each.
const NARROW: u16 = 8;

/// Wire bytes that cover a rectangle in screen coordinates.
#[derive(Clone, Copy)]
pub(crate) struct WireImage<'a, C> {
    bytes: &'a [u8],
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

    /// The transfer of all that is on a screen of this size.
    pub(crate) fn blit_visible(self, screen: Size) -> Option<Blit<'a, C>> {
        Region::on_screen(&self.area, screen).map(|region| self.blit(region))
    }

    /// The transfer of all that is both in `part` and on a screen of this size.
    pub(crate) fn blit_part(self, part: &Rectangle, screen: Size) -> Option<Blit<'a, C>> {
        Some(self.blit(Region::on_screen(part, screen)?.clip(&self.area)?.region))
    }

    /// The transfer of `region`, which lies within the image and the screen.
    pub(crate) fn blit(self, region: Region) -> Blit<'a, C> {
        let (first, stride) = (self.index(region), self.area.size.width as usize);
        let contiguous = region.height() == 1 || usize::from(region.width()) == stride;
        let starts_on_byte = |index: usize| !C::PAIRED || index.is_multiple_of(2);
        let direct = |run: usize, runs| {
            Blit::Direct(Direct {
                bytes: self.bytes,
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
            let pixels = Pixels {
                bytes: self.bytes,
                index: first,
                format: PhantomData,
            };
            let whole = Clipped {
                region,
                hidden_columns: 0,
                hidden_rows: 0,
            };
            let gaps = Gaps::new(&whole, self.area.size.width);
            Blit::Copied(Packer::new(Cursor::new(region, false), gaps).with(pixels))
        }
    }

    /// Each row of `region`: whether it starts inside a byte, and its bytes. A byte that is shared
    /// with a neighbour is included.
    pub(crate) fn rows(self, region: Region) -> impl Iterator<Item = (bool, &'a [u8])> {
        let (first, stride) = (self.index(region), self.area.size.width as usize);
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
    fn index(self, region: Region) -> usize {
        let column = self.area.top_left.x.abs_diff(region.x().into()) as usize;
        let row = self.area.top_left.y.abs_diff(region.y().into()) as usize;
        row * self.area.size.width as usize + column
    }
}

pub(crate) enum Blit<'a, C> {
    Direct(Direct<'a, C>),
    Copied(Colors<Pixels<'a, C>>),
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
        let (start, mut end) = (self.next, self.next + self.run);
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
pub(crate) struct Pixels<'a, C> {
    bytes: &'a [u8],
    index: usize,
    format: PhantomData<C>,
}

impl<C: Wire> Iterator for Pixels<'_, C> {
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
