//! The rectangles that shapes are made of.

use crate::{
    geometry::Region,
    paint_target::{Pen, Span},
};
use core::ops::Range;

/// Neither may be empty, nor start before the shape's bounds.
#[inline(always)]
pub(super) fn span(columns: Range<i32>, rows: Range<i32>) -> Span {
    let (width, height) = (columns.end - columns.start, rows.end - rows.start);
    Span(Region::new(
        columns.start as u16,
        rows.start as u16,
        width as u16,
        height as u16,
    ))
}

/// Joins rows that follow each other and have the same columns.
pub(super) struct Rows {
    columns: Range<i32>,
    rows: Range<i32>,
}

impl Rows {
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
            (self.columns, self.rows.start) = (columns, y);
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
