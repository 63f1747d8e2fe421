//! The spans of one shape on their way into a run.

use super::run::{Care, Run, Stage};
use crate::{format::PixelFormat, geometry::Region, hash::Series, paint_target::Span};
use core::{convert::Infallible, hash::Hasher};
use embedded_graphics_core::primitives::Rectangle;

/// An arbitrary number that tells these keys from others.
const STROKE: u32 = 0x3C6E_F372;
/// So many spans share a key.
const GROUP: u8 = 8;

pub(super) struct Stroke<'r, 'a, C> {
    run: &'r mut Run<'a, C>,
    bounds: &'r Rectangle,
    color: C,
    /// How many spans are not yet marked, where they lie, and their key.
    count: u8,
    extent: Region,
    key: Series,
}

impl<'r, 'a, C: PixelFormat> Stroke<'r, 'a, C> {
    pub(super) fn new(run: &'r mut Run<'a, C>, bounds: &'r Rectangle, color: C) -> Self {
        Self {
            extent: run.bounds,
            run,
            bounds,
            color,
            count: 0,
            key: Series::new(STROKE),
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, span: Span) -> Result<(), Infallible> {
        if self.run.care != Care::InPart {
            self.add_to_key(span);
        }
        if let Stage::Pass(_) = self.run.stage {
            let area = span.in_bounds(self.bounds);
            if !self.run.bounds.misses_rows_of(&area)
                && let Some(region) = self.run.bounds.part_under(&area)
            {
                self.run.store(|pass| pass.solid(region, self.color));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_to_key(&mut self, Span(region): Span) {
        if self.count == GROUP {
            self.mark();
        }
        self.extent = if self.count == 0 {
            region
        } else {
            self.extent.union(region)
        };
        self.key.write_u32(region.top_left().bits());
        self.key.write_u32(region.bottom_right().bits());
        self.count += 1;
    }

    /// Call after the last span too.
    #[inline(never)]
    pub(super) fn mark(&mut self) {
        let area = Span(self.extent).in_bounds(self.bounds);
        if self.count != 0
            && let Some(region) = self.run.bounds.part_under(&area)
        {
            self.key.write_u32(self.color.to_bits());
            self.run.mark(region, &area, self.key);
        }
        (self.count, self.key) = (0, Series::new(STROKE));
    }
}
