//! Fills a region from an iterator of colours, one staging buffer at a time.
//!
//! RGB444 has two pixels in three bytes, and the chip may store them only in pairs. So an odd count
//! needs a partner that does no harm. For a window of three pixels, A, B and C:
//!
//! | Colours | Sent | Why it is right |
//! |---|---|---|
//! | A, B, C | `AB CA` | The second A wraps onto the window's first pixel, which is A already. |
//! | A alone | a window for one pixel, `AA` | A partner in the old window would have spoilt B. |

use super::{
    cursor::Cursor,
    source::{Gaps, Request},
    transfer::{BusStep, Transfer, at_most, closing_pair},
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

/// What a [`Packer`] needs next.
pub(crate) enum Need {
    Colors(Request),
    Bus(BusStep<'static>),
}

enum Phase<C> {
    /// The staging buffer is free.
    Idle,
    /// These pixels of the staging buffer are still to be asked for.
    Filling(Range<usize>),
    /// The colours ended after so many pixels of the staging buffer.
    RanOut(usize),
    /// The last colour has no partner, and needs a window of its own.
    LoneWindow(C),
    /// That window is open.
    LonePixel(C),
    Done,
}

/// Fills a region with colours that it asks for, until either ends.
pub(crate) struct Packer<C> {
    cursor: Cursor<C>,
    gaps: Gaps,
    phase: Phase<C>,
}

impl<C: Wire> Packer<C> {
    /// For `area` on a screen of this size, unless none of it is visible.
    pub(crate) fn clipped(area: &Rectangle, screen: Size) -> Option<Self> {
        let clipped = Clipped::new(area, Point::zero(), screen)?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
        ))
    }

    /// For what is visible of `part` of `frame`.
    pub(crate) fn for_part(frame: &Rectangle, part: &Rectangle, screen: Size) -> Option<Self> {
        Self::within(frame, Region::on_screen(part, screen)?)
    }

    /// For the part of `area` that lies in `bounds`, which is on the screen.
    pub(crate) fn within(area: &Rectangle, bounds: Region) -> Option<Self> {
        let clipped = bounds.clip(area)?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
        ))
    }

    pub(super) fn new(cursor: Cursor<C>, gaps: Gaps) -> Self {
        Self {
            cursor,
            gaps,
            phase: Phase::Idle,
        }
    }

    /// As a transfer of these colours.
    pub(crate) fn with<I: IntoIterator<Item = C>>(self, colors: I) -> Colors<C, I::IntoIter> {
        Colors {
            packer: self,
            colors: colors.into_iter(),
        }
    }

    pub(crate) fn answer(
        &mut self,
        request: Request,
        colors: &mut impl Iterator<Item = C>,
        staging: &mut [u8],
    ) {
        if let Some(reached) = request.answer(colors, staging) {
            self.phase = Phase::RanOut(reached);
        }
    }

    pub(crate) fn next(&mut self, staging: &mut [u8]) -> Option<Need> {
        if let Phase::Idle = self.phase {
            if self.cursor.remaining() == 0 {
                return None;
            }
            if self.cursor.in_window() == 0 {
                return Some(Need::Bus(BusStep::Open(self.cursor.open())));
            }
            self.phase =
                Phase::Filling(0..at_most(capacity::<C>(staging.len()), self.cursor.in_window()));
        }
        let (staged, then) = match &mut self.phase {
            Phase::Filling(unfilled) => match self.gaps.request(unfilled) {
                Some(request) => return Some(Need::Colors(request)),
                None => (unfilled.end, Phase::Idle),
            },
            &mut Phase::RanOut(staged) => (staged, Phase::Done),
            &mut Phase::LoneWindow(color) if C::PAIRED => {
                self.phase = Phase::LonePixel(color);
                return Some(Need::Bus(BusStep::Open(self.cursor.take_one())));
            }
            &mut Phase::LonePixel(color) if C::PAIRED => {
                self.phase = Phase::Done;
                return Some(Need::Bus(closing_pair(staging, color, color)));
            }
            _ => return None,
        };
        self.phase = then;
        let count = if C::PAIRED {
            self.pair_up(staging, staged)
        } else {
            self.cursor.advance(staged);
            staged
        };
        Some(Need::Bus(BusStep::Staged(byte_len::<C>(count))))
    }

    /// Evens out `staged` pixels of a paired format, and returns how many to send.
    fn pair_up(&mut self, staging: &mut [u8], staged: usize) -> usize {
        let first = self
            .cursor
            .first_or(C::load(staging, 0).filter(|_| staged > 0));
        if staged % 2 == 1 {
            if let Some(first) = first.filter(|_| staged as u32 == self.cursor.in_window()) {
                first.store(staging, staged);
                self.cursor.advance(staged);
                return staged + 1;
            }
            self.phase = C::load(staging, staged - 1).map_or(Phase::Done, Phase::LoneWindow);
        }
        self.cursor.advance(staged & !1);
        staged & !1
    }
}

/// A packer together with its colours.
pub(crate) struct Colors<C, I> {
    packer: Packer<C>,
    colors: I,
}

impl<C: Copy, I> Colors<C, I> {
    pub(super) const fn cursor(&self) -> Cursor<C> {
        self.packer.cursor
    }

    pub(super) const fn source(&self) -> &I {
        &self.colors
    }
}

impl<'a, C: Wire, I: Iterator<Item = C>> Transfer<'a> for Colors<C, I> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        loop {
            match self.packer.next(staging)? {
                Need::Colors(request) => self.packer.answer(request, &mut self.colors, staging),
                Need::Bus(step) => return Some(step),
            }
        }
    }
}
