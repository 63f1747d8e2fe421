//! Fills a region from an iterator of colours, one staging buffer at a time.
//!
//! RGB444 has two pixels in three bytes, and the chip may store them only in pairs. So an odd count
//! needs a partner that does no harm. For a window of three pixels, A, B and C:
//!
//! | Colours | Sent | Why it is right |
//! |---|---|---|
//! | A, B, C | `AB CA` | The second A wraps onto the window's first pixel, which is A already. |
//! | A alone | a window for one pixel, `AA` | A partner in the old window would have spoilt B. |

mod exact;

pub(super) use exact::{ExactWindows, next_exact};

use super::{
    Screen,
    cursor::{Cursor, Paired},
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

enum Phase {
    /// The staging buffer is free.
    Idle,
    /// These pixels of the staging buffer are still to be asked for.
    Filling(Range<usize>),
    /// The colours ended, and these pixels of the staging buffer are their last.
    RanOut(Range<usize>),
    /// The last colour has no partner, and needs a window of its own.
    LoneWindow(Paired),
    /// That window is open.
    LonePixel(Paired),
    Done,
}

/// Fills a region with colours that it asks for, until either ends.
pub(crate) struct Packer {
    phase: Phase,
    cursor: Cursor,
    gaps: Gaps,
    /// Set if the colours may end early, and the chip takes no window that stays unfilled.
    exact: Option<ExactWindows>,
}

impl Packer {
    /// For `area` on the screen, unless none of it is visible.
    #[inline(always)]
    pub(crate) fn clipped(area: &Rectangle, screen: &Screen) -> Option<Self> {
        let clipped = Clipped::new(area, Point::zero(), screen.size())?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
            screen.exact_windows(),
        ))
    }

    /// For what is visible of `part` of `frame`. Its colours must not end early.
    pub(crate) fn for_part(frame: &Rectangle, part: &Rectangle, screen: Size) -> Option<Self> {
        Self::within(frame, Region::on_screen(part, screen)?)
    }

    /// For the part of `area` that lies in `bounds`, which is on the screen. Its colours must not
    /// end early.
    pub(crate) fn within(area: &Rectangle, bounds: Region) -> Option<Self> {
        let clipped = bounds.clip(area)?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
            None,
        ))
    }

    pub(super) fn new(cursor: Cursor, gaps: Gaps, exact: Option<ExactWindows>) -> Self {
        Self {
            phase: Phase::Idle,
            cursor,
            gaps,
            exact,
        }
    }

    /// As a transfer of these colours.
    pub(crate) fn with<I: IntoIterator<Item: Wire>>(self, colors: I) -> Colors<I::IntoIter> {
        Colors {
            packer: self,
            colors: colors.into_iter(),
        }
    }

    pub(crate) fn answer<C: Wire>(
        &mut self,
        request: Request,
        colors: &mut impl Iterator<Item = C>,
        staging: &mut [u8],
    ) {
        if let Some(reached) = request.answer(colors, staging) {
            self.phase = Phase::RanOut(0..reached);
        }
    }

    /// For a packer that started at its region's first pixel.
    pub(crate) fn next<C: Wire>(&mut self, staging: &mut [u8]) -> Option<Need> {
        self.next_with::<C>(staging, Cursor::open_whole)
    }

    fn next_with<C: Wire>(
        &mut self,
        staging: &mut [u8],
        open: impl FnOnce(&mut Cursor) -> Region,
    ) -> Option<Need> {
        let room = capacity::<C>(staging.len());
        if !C::PAIRED
            && let Some(next_exact) = self.exact
        {
            return next_exact(self, room, C::NIBBLES / 2);
        }
        if let Phase::Idle = self.phase {
            if self.cursor.remaining() == 0 {
                return None;
            }
            if self.cursor.in_window() == 0 {
                return Some(Need::Bus(BusStep::Open(open(&mut self.cursor))));
            }
            self.phase = Phase::Filling(0..at_most(room, self.cursor.in_window()));
        }
        let (staged, then) = match &mut self.phase {
            Phase::Filling(unfilled) => match self.gaps.request(unfilled) {
                Some(request) => return Some(Need::Colors(request)),
                None => (unfilled.end, Phase::Idle),
            },
            Phase::RanOut(staged) => (staged.end, Phase::Done),
            &mut Phase::LoneWindow(lone) if C::PAIRED => {
                self.phase = Phase::LonePixel(lone);
                return Some(Need::Bus(BusStep::Open(self.cursor.open_at_most(1))));
            }
            &mut Phase::LonePixel(lone) if C::PAIRED => {
                self.phase = Phase::Done;
                self.cursor.advance(1);
                return Some(Need::Bus(closing_pair::<C>(
                    staging,
                    lone.color(),
                    lone.color(),
                )));
            }
            _ => return None,
        };
        self.phase = then;
        let count = if C::PAIRED {
            self.pair_up::<C>(staging, staged)
        } else {
            self.cursor.advance(staged);
            staged
        };
        Some(Need::Bus(BusStep::Staged(0..byte_len::<C>(count))))
    }

    /// Evens out `staged` pixels of a paired format, and returns how many to send.
    fn pair_up<C: Wire>(&mut self, staging: &mut [u8], staged: usize) -> usize {
        let first = self
            .cursor
            .first_or(Paired::load::<C>(staging, 0).filter(|_| staged > 0));
        if staged % 2 == 1 {
            if let Some(first) = first.filter(|_| staged as u32 == self.cursor.in_window()) {
                first.color::<C>().store(staging, staged);
                self.cursor.advance(staged);
                return staged + 1;
            }
            self.phase =
                Paired::load::<C>(staging, staged - 1).map_or(Phase::Done, Phase::LoneWindow);
        }
        self.cursor.advance(staged & !1);
        staged & !1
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
}

impl<'a, I: Iterator<Item: Wire>> Transfer<'a> for Colors<I> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        loop {
            match self.packer.next_with::<I::Item>(staging, Cursor::open)? {
                Need::Colors(request) => self.packer.answer(request, &mut self.colors, staging),
                Need::Bus(step) => return Some(step),
            }
        }
    }
}
