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
    Screen,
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

/// When a packer opens its windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Windows {
    /// One for all of the region. It stays unfilled if the colours end early.
    InAdvance,
    /// One for each buffer of colours, once they are there. Not for paired formats.
    Exact,
}

impl Windows {
    /// For colours that may end early.
    pub(super) const fn on(screen: &Screen) -> Self {
        if screen.has_exact_windows() {
            Self::Exact
        } else {
            Self::InAdvance
        }
    }
}

/// Fills a region with colours that it asks for, until either ends.
pub(crate) struct Packer<C> {
    cursor: Cursor<C>,
    gaps: Gaps,
    phase: Phase<C>,
    windows: Windows,
    /// With exact windows: the staged pixels that must go out before the phase goes on.
    unsent: Range<usize>,
}

impl<C: Wire> Packer<C> {
    /// For `area` on the screen, unless none of it is visible.
    pub(crate) fn clipped(area: &Rectangle, screen: &Screen) -> Option<Self> {
        let clipped = Clipped::new(area, Point::zero(), screen.size())?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
            Windows::on(screen),
        ))
    }

    /// For what is visible of `part` of `frame`.
    pub(crate) fn for_part(frame: &Rectangle, part: &Rectangle, screen: Size) -> Option<Self> {
        Self::within(frame, Region::on_screen(part, screen)?)
    }

    /// For the part of `area` that lies in `bounds`, which is on the screen. Its colours must not end
    /// early.
    pub(crate) fn within(area: &Rectangle, bounds: Region) -> Option<Self> {
        let clipped = bounds.clip(area)?;
        Some(Self::new(
            Cursor::new(clipped.region),
            Gaps::new(&clipped, area.size.width),
            Windows::InAdvance,
        ))
    }

    pub(super) fn new(cursor: Cursor<C>, gaps: Gaps, windows: Windows) -> Self {
        Self {
            cursor,
            gaps,
            windows,
            unsent: 0..0,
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
        let exact = !C::PAIRED && self.windows == Windows::Exact;
        if exact && self.unsent.start < self.unsent.end {
            return Some(Need::Bus(self.next_exact()));
        }
        if let Phase::Idle = self.phase {
            if self.cursor.remaining() == 0 {
                return None;
            }
            let room = capacity::<C>(staging.len());
            self.phase = Phase::Filling(match self.cursor.in_window() {
                _ if exact => 0..self.cursor.window_of(room).pixels() as usize,
                0 => return Some(Need::Bus(BusStep::Open(self.cursor.open()))),
                in_window => 0..at_most(room, in_window),
            });
        }
        let (staged, then) = match &mut self.phase {
            Phase::Filling(unfilled) => match self.gaps.request(unfilled) {
                Some(request) => return Some(Need::Colors(request)),
                None => (unfilled.end, Phase::Idle),
            },
            &mut Phase::RanOut(staged) => (staged, Phase::Done),
            &mut Phase::LoneWindow(color) if C::PAIRED => {
                self.phase = Phase::LonePixel(color);
                return Some(Need::Bus(BusStep::Open(self.cursor.open_at_most(1))));
            }
            &mut Phase::LonePixel(color) if C::PAIRED => {
                self.phase = Phase::Done;
                self.cursor.advance(1);
                return Some(Need::Bus(closing_pair(staging, color, color)));
            }
            _ => return None,
        };
        self.phase = then;
        let count = if exact {
            self.unsent = 0..staged;
            0
        } else if C::PAIRED {
            self.pair_up(staging, staged)
        } else {
            self.cursor.advance(staged);
            staged
        };
        Some(Need::Bus(BusStep::Staged(0..byte_len::<C>(count))))
    }

    /// A window for unsent pixels, or its pixels. Colours that end inside a row take two windows.
    fn next_exact(&mut self) -> BusStep<'static> {
        let start = self.unsent.start;
        let count = self.cursor.in_window() as usize;
        if count == 0 {
            return BusStep::Open(self.cursor.open_at_most(self.unsent.end - start));
        }
        self.cursor.advance(count);
        self.unsent.start += count;
        BusStep::Staged(byte_len::<C>(start)..byte_len::<C>(start + count))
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
