//! The rectangles that shapes are made of.

use super::stairs::Stairs;
use crate::{
    common::{OrBug, Region},
    graphics::targets::{Pen, Span},
};
use core::ops::Range;

/// Neither may be empty, nor start before the shape's bounds.
#[inline(always)]
pub(super) fn span(columns: Range<i32>, rows: Range<i32>) -> Span {
    let width = columns.end - columns.start;
    let height = rows.end - rows.start;
    Span(Region::new(
        columns.start as u16,
        rows.start as u16,
        width as u16,
        height as u16,
    ))
}

/// Joins rows that follow each other and have the same columns.
pub(super) struct RowJoiner {
    columns: Range<i32>,
    rows: Range<i32>,
}

impl RowJoiner {
    pub(super) const NONE: Self = Self {
        columns: 0..0,
        rows: 0..0,
    };

    #[inline(always)]
    pub(super) fn push<E>(
        &mut self,
        columns: Range<i32>,
        y: i32,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        if columns != self.columns || y != self.rows.end {
            self.finish(pen)?;
            self.columns = columns;
            self.rows.start = y;
        }
        self.rows.end = y + 1;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn finish<E>(&self, pen: Pen<'_, E>) -> Result<(), E> {
        if self.columns.is_empty() {
            return Ok(());
        }
        pen(span(self.columns.clone(), self.rows.clone()))
    }
}

/// Whether two ranges of columns overlap or lie side by side.
pub(super) fn touch(a: &Range<i32>, b: &Range<i32>) -> bool {
    !a.is_empty() && !b.is_empty() && a.start <= b.end && b.start <= a.end
}

/// From the first column of either to the last.
pub(super) fn across(a: &Range<i32>, b: &Range<i32>) -> Range<i32> {
    a.start.min(b.start)..a.end.max(b.end)
}

/// The most rows of a [`Hull`].
pub(super) const HULL_ROWS: i32 = 32;

/// Cuts rows at each multiple of [`HULL_ROWS`].
pub(super) fn bands(mut rows: Range<i32>) -> impl Iterator<Item = Range<i32>> {
    core::iter::from_fn(move || {
        let band = rows.start..rows.end.min((rows.start | (HULL_ROWS - 1)) + 1);
        rows.start = band.end;
        (!band.is_empty()).then_some(band)
    })
}

/// For each row of a band, the columns from the first to the last pixel of some thin lines.
pub(super) struct Hull {
    rows: Range<i32>,
    /// Only these rows have any columns.
    filled: Range<i32>,
    columns: [Range<i16>; HULL_ROWS as usize],
}

impl Hull {
    #[allow(clippy::reversed_empty_ranges, reason = "any pixel replaces both ends")]
    const NO_COLUMNS: Range<i16> = i16::MAX..0;

    pub(super) const fn new(rows: Range<i32>) -> Self {
        Self {
            filled: rows.end..rows.start,
            rows,
            columns: [Self::NO_COLUMNS; HULL_ROWS as usize],
        }
    }

    pub(super) const fn meets(&self, rows: Range<i32>) -> bool {
        rows.start < self.rows.end && self.rows.start < rows.end
    }

    #[inline(never)]
    pub(super) fn add(&mut self, mut line: Stairs) {
        line.skip_to(self.rows.start);
        let top = line.top();
        let mut bottom = line.top();
        let rows = (top - self.rows.start) as usize..(self.rows.end - self.rows.start) as usize;
        // A line that starts below the band has no rows here.
        for row in self.columns.get_mut(rows).unwrap_or_default() {
            if line.has_ended() {
                break;
            }
            let columns = line.next_row();
            *row = row.start.min(columns.start as i16)..row.end.max(columns.end as i16);
            bottom += 1;
        }
        if top < bottom {
            self.filled = across(&self.filled, &(top..bottom));
        }
    }

    /// The rows that lines have been added to.
    pub(super) fn filled_rows(&self) -> Range<i32> {
        self.filled.clone()
    }

    /// The same, for a caller that goes on to take them all.
    pub(super) fn take_filled_rows(&mut self) -> Range<i32> {
        core::mem::replace(&mut self.filled, self.rows.end..self.rows.start)
    }

    /// The columns of a row, which it then forgets.
    #[inline(always)]
    pub(super) fn take(&mut self, y: i32) -> Range<i32> {
        let row = self
            .columns
            .get_mut((y - self.rows.start) as usize)
            .expected();
        let columns = row.map_or(0..0, |row| core::mem::replace(row, Self::NO_COLUMNS));
        columns.start.into()..columns.end.into()
    }
}
