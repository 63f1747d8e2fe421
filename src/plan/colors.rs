//! Pixels from an iterator, packed and sent through the staging buffer.

use super::{
    source::{Gaps, Request},
    transfer::{Step, Transfer, at_most, closing_pair},
};
use crate::{
    format::{Wire, byte_len, capacity},
    geometry::{Clipped, Region},
};
use core::ops::Range;
use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// How far a region has been filled. Filling can resume anywhere, with new windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<C> {
    region: Region,
    /// Pixels not yet sent.
    pub remaining: u32,
    /// Pixels that the chip's window still takes. At 0, the next pixel needs a new window.
    pub in_window: u32,
    /// The first pixel of that window, if the format is paired.
    first: Option<C>,
}

impl<C> Cursor<C> {
    #[inline(always)]
    pub(super) const fn new(region: Region) -> Self {
        Self {
            region,
            remaining: region.pixels(),
            in_window: 0,
            first: None,
        }
    }

    /// The window for the rest of a row that is begun, or else for all remaining rows.
    pub(super) fn open(&mut self) -> Region {
        let window = if self.remaining == self.region.pixels() {
            self.region
        } else {
            self.resumed()
        };
        self.in_window = window.pixels();
        self.first = None;
        window
    }

    #[cold]
    fn resumed(&self) -> Region {
        let region = self.region;
        let rows = self
            .remaining
            .checked_div(region.width().into())
            .unwrap_or(0) as u16;
        let columns = (self.remaining - u32::from(rows) * u32::from(region.width())) as u16;
        if columns == 0 {
            Region::new(region.x(), region.bottom() - rows, region.width(), rows)
        } else {
            Region::new(
                region.right() - columns,
                region.bottom() - rows - 1,
                columns,
                1,
            )
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, pixels: usize) {
        self.remaining -= pixels as u32;
        self.in_window -= pixels as u32;
    }
}

/// What a [`Packer`] needs next.
pub(crate) enum Need {
    Colors(Request),
    Bus(Step<'static>),
}

/// Fills a region with colours that it asks for, until either ends.
pub(crate) struct Packer<C> {
    pub(super) cursor: Cursor<C>,
    gaps: Gaps,
    /// The pixels of the staging buffer that are still to be asked for. Ends at 0 between writes.
    unfilled: Range<usize>,
    ran_out: bool,
    /// A paired pixel that was left without a partner inside the window. It gets its own window.
    lone: Option<C>,
}

impl<C: Wire> Packer<C> {
    /// For `area` on a screen of this size, unless none of it is visible.
    #[inline(always)]
    pub(crate) fn clipped(area: &Rectangle, screen: Size) -> Option<Self> {
        let clipped = Clipped::new(area, Point::zero(), screen)?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
        ))
    }

    #[inline(always)]
    pub(super) fn new(cursor: Cursor<C>, gaps: Gaps) -> Self {
        Self {
            cursor,
            gaps,
            unfilled: 0..0,
            ran_out: false,
            lone: None,
        }
    }

    /// As a transfer of these colours.
    pub(crate) fn with<I: IntoIterator<Item = C>>(self, colors: I) -> Colors<C, I::IntoIter> {
        Colors {
            packer: self,
            colors: colors.into_iter(),
        }
    }

    #[inline(always)]
    pub(crate) fn answer(
        &mut self,
        request: Request,
        colors: &mut impl Iterator<Item = C>,
        staging: &mut [u8],
    ) {
        if let Some(reached) = request.answer(colors, staging) {
            (self.unfilled, self.ran_out) = (reached..reached, true);
        }
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, staging: &mut [u8]) -> Option<Need> {
        if self.unfilled.end == 0 {
            if C::PAIRED
                && let Some(color) = self.lone
            {
                return Some(Need::Bus(self.send_lone(staging, color)));
            }
            if self.ran_out || self.cursor.remaining == 0 {
                return None;
            }
            if self.cursor.in_window == 0 {
                return Some(Need::Bus(Step::Open(self.cursor.open())));
            }
            self.unfilled = 0..at_most(capacity::<C>(staging.len()), self.cursor.in_window);
        }
        if let Some(request) = self.gaps.request(&mut self.unfilled) {
            return Some(Need::Colors(request));
        }
        let mut count = core::mem::take(&mut self.unfilled.end);
        if C::PAIRED {
            count = self.pair_up(staging, count);
        } else {
            self.cursor.advance(count);
        }
        Some(Need::Bus(Step::Staged(byte_len::<C>(count))))
    }

    /// Evens out `count` staged pixels of a paired format, and returns how many to send.
    fn pair_up(&mut self, staging: &mut [u8], count: usize) -> usize {
        let cursor = &mut self.cursor;
        if count > 0 && cursor.first.is_none() {
            cursor.first = C::load(staging, 0);
        }
        match cursor.first {
            _ if count.is_multiple_of(2) => {}
            Some(first) if count as u32 == cursor.in_window => {
                first.store(staging, count);
                cursor.advance(count);
                return count + 1;
            }
            _ => self.lone = C::load(staging, count - 1),
        }
        cursor.advance(count & !1);
        if self.lone.is_some() {
            cursor.in_window = 0;
        }
        count & !1
    }

    fn send_lone(&mut self, staging: &mut [u8], color: C) -> Step<'static> {
        if self.cursor.in_window == 0 {
            let window = self.cursor.open();
            self.cursor.in_window = 1;
            return Step::Open(Region::new(window.x(), window.y(), 1, 1));
        }
        self.cursor.advance(1);
        self.lone = None;
        closing_pair(staging, color, color)
    }
}

/// A packer together with its colours.
pub(crate) struct Colors<C, I> {
    pub(super) packer: Packer<C>,
    pub(super) colors: I,
}

impl<'a, C: Wire, I: Iterator<Item = C>> Transfer<'a> for Colors<C, I> {
    fn next(&mut self, staging: &mut [u8]) -> Option<Step<'a>> {
        loop {
            match self.packer.next(staging)? {
                Need::Colors(request) => self.packer.answer(request, &mut self.colors, staging),
                Need::Bus(step) => return Some(step),
            }
        }
    }
}
