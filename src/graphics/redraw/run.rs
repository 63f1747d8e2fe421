//! One run of the drawing code: what it hashes, what it stores, and what it skips.

use super::{
    block::Batches, changes::Changes, hashes::Hashes, layout::Layout, notes::Notes,
    operations::Operation, pass::Pass,
};
use crate::{
    common::{Leftovers, Region, format::PixelFormat},
    graphics::targets::Outside,
};
use core::mem;
use embedded_graphics_core::primitives::Rectangle;

/// A block up to this wide is hashed as a glyph.
const GLYPH_WIDTH: u32 = 24;

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Run<'a, C> {
    /// The tiles that this run is for, or the area of the part that it is in.
    pub bounds: Region,
    /// Inside a part, the key stands for the calls, so they are not hashed. Skipping could then not
    /// be checked, so no call is skipped.
    pub is_in_part: bool,
    /// Whether this run skips iterators that miss its changed tiles, on the guess that later calls
    /// do not depend on them. Otherwise it advances each as a plain target would.
    pub may_skip: bool,
    pub has_skipped: bool,
    pub hashes: Hashes<'a>,
    pub layout: Layout,
    pub notes: Notes,
    /// The `fill_contiguous` calls so far.
    pub blocks: u32,
    pub stage: Stage<'a, C>,
}

pub(super) enum Stage<'a, C> {
    /// With the memory that the passes will have.
    Survey(&'a mut [u32]),
    Pass(Drawing<'a, C>),
}

/// A pass, and what the survey found.
pub(super) struct Drawing<'a, C> {
    pub pass: Pass<'a, C>,
    pub changes: Changes<'a>,
    pub written_notes: &'a [u32],
    pub surveyed_blocks: u32,
}

impl<'a, C: PixelFormat> Run<'a, C> {
    /// The path of every call. `visible` is the part of it that lies in the bounds.
    #[inline(always)]
    pub(super) fn apply<O: Operation<C>>(&mut self, visible: Region, operation: O) {
        if !self.is_in_part {
            operation.hash(&mut self.hashes, visible);
        }
        if let Stage::Pass(Drawing { pass, .. }) = &mut self.stage
            && let Some(visible) = visible.within_rows_of(pass.area())
        {
            if !(O::IS_FILL && visible == pass.area()) {
                pass.prepare();
            }
            operation.store(pass, visible);
            // A new colour may have cost the pass some rows.
            if !self.is_in_part {
                self.bounds = pass.tiles();
            }
        }
    }

    pub(super) fn drawing(&mut self) -> Option<&mut Drawing<'a, C>> {
        match &mut self.stage {
            Stage::Pass(drawing) => Some(drawing),
            Stage::Survey(_) => None,
        }
    }

    /// The part of `area` in the bounds, if a changed tile lies under it.
    #[inline(always)]
    pub(super) fn changed_under(&self, area: &Rectangle) -> Option<Region> {
        if self.bounds.misses_rows_of(area) {
            return None;
        }
        self.changed_in_rows(area)
    }

    #[inline(never)]
    fn changed_in_rows(&self, area: &Rectangle) -> Option<Region> {
        let region = self.bounds.part_under(area)?;
        match &self.stage {
            Stage::Pass(drawing) if !drawing.changes.touch_region(region) => None,
            _ => Some(region),
        }
    }

    pub(super) fn wants(&mut self, area: &Rectangle) -> bool {
        let is_needed = self.changed_under(area).is_some();
        if is_needed || self.is_in_part || self.layout.grid.screen.part_under(area).is_none() {
            return is_needed;
        }
        if self.may_skip {
            self.notes.lose_count();
            self.has_skipped = true;
        }
        !self.may_skip
    }

    /// Narrows the bounds to a part that is `visible`, unless this run stores none of its pixels.
    #[inline(always)]
    pub(super) fn enter_part(&mut self, visible: Region) -> Option<Outside> {
        let stored = visible.within_rows_of(self.drawing()?.pass.area())?;
        Some(Outside {
            bounds: mem::replace(&mut self.bounds, stored),
            is_in_part: mem::replace(&mut self.is_in_part, true),
        })
    }

    pub(super) fn leave_part(&mut self, outside: Outside) {
        self.is_in_part = outside.is_in_part;
        self.bounds = match self.drawing() {
            Some(drawing) if !outside.is_in_part => drawing.pass.tiles(),
            _ => outside.bounds,
        };
    }

    /// Whether the next `draw_iter` call has to be run.
    pub(super) fn begin_pixels(&mut self) -> bool {
        !self.may_skip || self.is_in_part || self.is_noted_here()
    }

    #[inline(never)]
    fn is_noted_here(&mut self) -> bool {
        if let Stage::Pass(drawing) = &self.stage
            && let Some(tiles) = self.notes.read(drawing.written_notes)
            && !drawing.changes.touch(tiles, drawing.pass.area())
        {
            self.has_skipped = true;
            return false;
        }
        true
    }

    /// In the survey, notes where that call drew.
    pub(super) fn end_pixels(&mut self) {
        if let Stage::Survey(memory) = &mut self.stage {
            let room = self.layout.in_survey(memory).0;
            self.notes.write(room, self.hashes.take_touched());
        }
    }

    /// Fills `block` in place, because returning one would cost each glyph a `memcpy`.
    #[inline(never)]
    pub(super) fn begin_block(
        &mut self,
        area: &Rectangle,
        block: &mut Option<Batches>,
    ) -> Leftovers {
        let screen = self.layout.grid.screen;
        let is_glyph = area.size.width <= GLYPH_WIDTH;
        let mut open = |within: Region| {
            let visible = within.clip_apart(area);
            if let Some(clipped) = &visible {
                *block = Some(Batches::new(clipped, area.size.width, is_glyph));
            }
            visible
        };
        if self.is_in_part {
            let visible = open(self.bounds);
            let on_screen = screen.clip_apart(area);
            return Leftovers::in_part(area, visible.as_ref(), on_screen.as_ref());
        }
        if !self.count_block() {
            return Leftovers::of(area, open(screen).as_ref());
        }
        if let Some(changed) = self.changed_under(area) {
            open(if is_glyph { screen } else { changed });
        }
        Leftovers::NONE
    }

    /// Counts a `fill_contiguous` call outside any part. Returns whether colours may be skipped.
    pub(super) fn count_block(&mut self) -> bool {
        self.blocks = self.blocks.saturating_add(1);
        if let Stage::Pass(drawing) = &self.stage
            && self.blocks > drawing.surveyed_blocks
        {
            // There are more calls than in the survey. The drawing code may be looping until an
            // iterator ends, which it never would if we went on skipping.
            self.may_skip = false;
        }
        self.has_skipped |= self.may_skip;
        self.may_skip
    }

    /// The first row of which no colours are needed.
    #[inline(always)]
    pub(super) fn end_of_blocks(&self) -> u16 {
        if self.may_skip || self.is_in_part {
            self.bounds.bottom()
        } else {
            u16::MAX
        }
    }
}
