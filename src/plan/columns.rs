//! Joins short runs of one colour into taller and wider rectangles.
//!
//! Glyphs arrive row by row and thick lines strand by strand, so pixels that touch are often far
//! apart in time. Among pixels of one colour the order does not matter. So each screen column
//! keeps one pending span, which grows as runs touch it, and neighbouring columns with equal spans
//! go out as one window. The spans borrow half of the staging buffer and cost no RAM.

use super::runs::PixelSink;
use crate::geometry::Region;

/// Longer runs are worth a window of their own.
const LONGEST_RUN: u16 = 8;
/// A run further than this from the pending columns belongs to another shape.
const NEAR: u16 = 8;

/// The pending rows of one column: the top row in the high 9 bits, their number in the low 7.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Span(u16);

impl Span {
    const EMPTY: Self = Self(0);
    const TALLEST: u16 = 0x7F;

    #[inline(always)]
    fn new(top: u16, height: u16) -> Self {
        Self((top << 7) | height)
    }

    #[inline(always)]
    fn top(self) -> u16 {
        self.0 >> 7
    }

    #[inline(always)]
    fn height(self) -> u16 {
        self.0 & Self::TALLEST
    }

    /// Both as one span, if they touch.
    #[inline(always)]
    fn join(self, other: Self) -> Option<Self> {
        let top = self.top().min(other.top());
        let height = (self.top() + self.height()).max(other.top() + other.height()) - top;
        (height <= (self.height() + other.height()).min(Self::TALLEST))
            .then(|| Self::new(top, height))
    }
}

/// The spans, as a ring that is indexed by column, and the rest of the staging buffer.
struct Table<'a> {
    spans: &'a mut [[u8; 2]],
    staging: &'a mut [u8],
}

impl<'a> Table<'a> {
    #[inline(always)]
    fn new(staging: &'a mut [u8]) -> Self {
        let columns = 1usize << (staging.len() / 4).checked_ilog2().unwrap_or(0);
        let (spans, staging) = staging
            .split_at_mut_checked(2 * columns)
            .unwrap_or_default();
        Self {
            spans: spans.as_chunks_mut().0,
            staging,
        }
    }

    #[inline(always)]
    fn get(&self, x: u16) -> Span {
        let slot = self
            .spans
            .get(usize::from(x) & self.spans.len().wrapping_sub(1));
        slot.map_or(Span::EMPTY, |&bytes| Span(u16::from_le_bytes(bytes)))
    }

    #[inline(always)]
    fn set(&mut self, x: u16, span: Span) {
        if let Some(slot) = self
            .spans
            .get_mut(usize::from(x) & self.spans.len().wrapping_sub(1))
        {
            *slot = span.0.to_le_bytes();
        }
    }
}

/// The columns whose spans are valid.
pub(super) struct Columns {
    start: u16,
    end: u16,
}

impl Columns {
    pub(super) const EMPTY: Self = Self { start: 0, end: 0 };

    /// Takes a finished run. `next_column` is where the next run starts if it has the same colour;
    /// without one, nothing is left pending.
    #[inline(always)]
    pub(super) fn add<C: Copy, S: PixelSink<C>>(
        &mut self,
        run: Region,
        next_column: Option<u16>,
        color: C,
        staging: &mut [u8],
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let short = run.width + run.height <= LONGEST_RUN + 1;
        let near =
            |start: u16, end: u16| next_column.is_some_and(|x| x + NEAR >= start && x < end + NEAR);
        if self.start == self.end {
            if !short || !near(run.x, run.right()) {
                return sink.fill(run, color, staging);
            }
            (self.start, self.end) = (run.x, run.x);
        }
        let mut table = Table::new(staging);
        if short && self.widen(run, &mut table) {
            self.insert(run, color, &mut table, sink)?;
        } else {
            sink.fill(run, color, table.staging)?;
        }
        if near(self.start.min(run.x), self.end.max(run.right())) {
            return Ok(());
        }
        self.flush(color, staging, sink)
    }

    /// Makes the run's columns valid, if the ring is long enough.
    #[inline(always)]
    fn widen(&mut self, run: Region, table: &mut Table<'_>) -> bool {
        let (start, end) = (self.start.min(run.x), self.end.max(run.right()));
        if usize::from(end - start) > table.spans.len() {
            return false;
        }
        while self.start > start {
            self.start -= 1;
            table.set(self.start, Span::EMPTY);
        }
        while self.end < end {
            table.set(self.end, Span::EMPTY);
            self.end += 1;
        }
        true
    }

    #[inline(always)]
    fn insert<C: Copy, S: PixelSink<C>>(
        &self,
        run: Region,
        color: C,
        table: &mut Table<'_>,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let new = Span::new(run.y, run.height);
        for x in run.x..run.right() {
            let old = table.get(x);
            let mut span = new;
            if old != Span::EMPTY {
                match old.join(new) {
                    Some(joined) => span = joined,
                    None => self.evict(x, old, color, table, sink)?,
                }
            }
            table.set(x, span);
        }
        Ok(())
    }

    /// Sends the span of column `x`, together with the equal ones on both sides of it.
    #[inline(never)]
    fn evict<C, S: PixelSink<C>>(
        &self,
        x: u16,
        span: Span,
        color: C,
        table: &mut Table<'_>,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let (mut left, mut right) = (x, x + 1);
        while left > self.start && table.get(left - 1) == span {
            left -= 1;
            table.set(left, Span::EMPTY);
        }
        while right < self.end && table.get(right) == span {
            table.set(right, Span::EMPTY);
            right += 1;
        }
        sink.fill(
            Region::new(left, span.top(), right - left, span.height()),
            color,
            table.staging,
        )
    }

    /// Sends all pending spans.
    #[inline(never)]
    pub(super) fn flush<C: Copy, S: PixelSink<C>>(
        &mut self,
        color: C,
        staging: &mut [u8],
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let Self { start: mut x, end } = core::mem::replace(self, Self::EMPTY);
        let table = Table::new(staging);
        while x < end {
            let (left, span) = (x, table.get(x));
            x += 1;
            while x < end && table.get(x) == span {
                x += 1;
            }
            if span != Span::EMPTY {
                sink.fill(
                    Region::new(left, span.top(), x - left, span.height()),
                    color,
                    table.staging,
                )?;
            }
        }
        Ok(())
    }
}
