//! Fills a region from an iterator of colours, one staging buffer at a time.
//!
//! It takes turns between two things: asking for colours until the buffer is full or they end, and
//! sending what is staged. The [`Cursor`] decides which windows that takes.

use super::{
    Screen,
    cursor::{Cursor, Move},
    transfer::{BusStep, Transfer},
};
use crate::common::{
    Clipped, Gaps, Leftovers, Region, Request,
    format::{Wire, byte_len, capacity},
};
use core::ops::Range;
use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// What a [`Packer`] needs next.
pub(crate) enum Need {
    Colors(Request),
    Bus(BusStep<'static>),
}

/// Fills a region with colours that it asks for, until either ends.
pub(crate) struct Packer {
    /// The pixels of the staging buffer that are still to be asked for.
    unfilled: Range<usize>,
    /// Those that are to be sent after that.
    unsent: Range<usize>,
    has_run_out: bool,
    cursor: Cursor,
    gaps: Gaps,
}

impl Packer {
    /// For `area` on the screen, unless none of it is visible.
    #[inline(always)]
    pub(crate) fn clipped(area: &Rectangle, screen: &Screen) -> (Option<Self>, Leftovers) {
        let visible = Clipped::new(area, Point::zero(), screen.size());
        let packer = visible.map(|clipped| {
            let cursor = Cursor::new(clipped.region, screen.has_exact_windows());
            Self::new(cursor, Gaps::new(&clipped, area.size.width))
        });
        (packer, Leftovers::of(area, visible.as_ref()))
    }

    /// For what is visible of `part` of `frame`. Its colours must not end early.
    pub(crate) fn for_part(frame: &Rectangle, part: &Rectangle, screen: Size) -> Option<Self> {
        Self::within(frame, Region::on_screen(part, screen)?)
    }

    /// For the part of `area` that lies in `bounds`, which is on the screen. Its colours must not
    /// end early, so that one window suits every chip.
    pub(crate) fn within(area: &Rectangle, bounds: Region) -> Option<Self> {
        let clipped = bounds.clip(area)?;
        let gaps = Gaps::new(&clipped, area.size.width);
        Some(Self::new(Cursor::new(clipped.region, false), gaps))
    }

    pub(super) const fn new(cursor: Cursor, gaps: Gaps) -> Self {
        Self {
            unfilled: 0..0,
            unsent: 0..0,
            has_run_out: false,
            cursor,
            gaps,
        }
    }

    /// As a transfer of these colours.
    pub(crate) fn with<I: IntoIterator<Item: Wire>>(self, colors: I) -> Colors<I::IntoIter> {
        Colors {
            packer: self,
            colors: colors.into_iter(),
        }
    }

    /// Whether the colours have ended. They must not be asked again then.
    pub(crate) const fn has_run_out(&self) -> bool {
        self.has_run_out
    }

    pub(crate) fn answer<C: Wire>(
        &mut self,
        request: Request,
        colors: &mut impl Iterator<Item = C>,
        staging: &mut [u8],
    ) {
        if let Some(reached) = request.answer(colors, staging) {
            self.unfilled = 0..0;
            self.unsent = 0..reached;
            self.has_run_out = true;
        }
    }

    pub(crate) fn next<C: Wire>(&mut self, staging: &mut [u8]) -> Option<Need> {
        if self.unsent.is_empty() {
            if self.has_run_out || self.cursor.is_done() {
                return None;
            }
            let count = self.cursor.next_batch(capacity::<C>(staging.len()));
            self.unfilled = 0..count;
            self.unsent = 0..count;
        }
        if let Some(request) = self.gaps.request(&mut self.unfilled) {
            return Some(Need::Colors(request));
        }
        let start = self.unsent.start;
        Some(Need::Bus(
            match self.cursor.take::<C>(staging, &mut self.unsent) {
                Move::Open(window) => BusStep::Open(window),
                Move::SendUpTo(end) => BusStep::Staged(byte_len::<C>(start)..byte_len::<C>(end)),
            },
        ))
    }
}

/// A packer together with its colours.
pub(crate) struct Colors<I> {
    packer: Packer,
    colors: I,
}

impl<I> Colors<I> {
    pub(super) const fn cursor(&self) -> Cursor {
        self.packer.cursor
    }

    pub(super) const fn source(&self) -> &I {
        &self.colors
    }

    /// Call when the transfer has ended.
    #[cfg(feature = "async")]
    pub(crate) fn finish(self, leftovers: Leftovers)
    where
        I: Iterator,
    {
        if !self.packer.has_run_out {
            leftovers.take_from(self.colors);
        }
    }
}

impl<'a, I: Iterator<Item: Wire>> Transfer<'a> for Colors<I> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        loop {
            match self.packer.next::<I::Item>(staging)? {
                Need::Colors(request) => self.packer.answer(request, &mut self.colors, staging),
                Need::Bus(step) => return Some(step),
            }
        }
    }
}
