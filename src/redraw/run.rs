//! One run of the drawing code: what it hashes, what it stores, and what it skips.

use super::{
    block::Block, changes::Changes, grid::TileRange, hashes::Hashes, layout::Layout, notes::Notes,
    pass::Pass,
};
use crate::{
    format::PixelFormat,
    geometry::{Place, Region},
    pixels::Leftovers,
};
use core::mem;
use embedded_graphics_core::primitives::Rectangle;

/// A block up to this wide is hashed as a glyph.
const GLYPH_WIDTH: u32 = 24;

/// How a run treats iterators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Care {
    /// It leaves out those that miss its changed tiles, and guesses that later calls stay the same.
    Skipping,
    /// It takes from each what a plain target would.
    Thorough,
    /// It is inside a part, whose key stands for its calls. So nothing is hashed, and since nothing
    /// could be checked, nothing is skipped.
    InPart,
}

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Run<'a, C> {
    /// The tiles that this run is for. They become fewer when a pass gives up rows.
    pub bounds: Region,
    pub care: Care,
    pub hashes: Hashes<'a>,
    pub layout: Layout,
    pub notes: Notes,
    /// The `fill_contiguous` calls so far.
    pub blocks: u32,
    /// An iterator may have been left with colours or pixels that the survey took.
    pub has_skipped: bool,
    pub stage: Stage<'a, C>,
}

pub(super) enum Stage<'a, C> {
    /// With the memory, and where the `draw_iter` call that is under way has drawn.
    Survey(&'a mut [u32], TileRange),
    Pass(Drawing<'a, C>),
}

pub(super) struct Drawing<'a, C> {
    pub pass: Pass<'a, C>,
    pub changes: Changes<'a>,
    pub written_notes: &'a [u32],
    pub surveyed_blocks: u32,
}

impl<'a, C: PixelFormat> Run<'a, C> {
    pub(super) fn drawing(&mut self) -> Option<&mut Drawing<'a, C>> {
        match &mut self.stage {
            Stage::Pass(drawing) => Some(drawing),
            Stage::Survey(..) => None,
        }
    }

    /// Whether a changed tile of this run lies under `region`, which is in its bounds.
    fn has_changes_in(&self, region: Region) -> bool {
        match &self.stage {
            Stage::Survey(..) => true,
            Stage::Pass(drawing) => drawing.changes.touch_region(region),
        }
    }

    /// The part of `area` in the bounds, if a changed tile lies under it.
    #[inline(never)]
    pub(super) fn needed_of(&self, area: &Rectangle) -> Option<Region> {
        self.bounds
            .part_under(area)
            .filter(|&region| self.has_changes_in(region))
    }

    pub(super) fn wants(&mut self, area: &Rectangle) -> bool {
        if self.layout.grid.screen.part_under(area).is_none() {
            return false;
        }
        let is_wanted = self.care == Care::Thorough || self.needed_of(area).is_some();
        if !is_wanted && self.care != Care::InPart {
            self.notes.lose_count();
            self.has_skipped = true;
        }
        is_wanted
    }

    #[inline(never)]
    pub(super) fn solid(&mut self, area: &Rectangle, color: C) {
        if let Some(region) = self.bounds.part_under(area) {
            if self.care != Care::InPart {
                self.hashes.solid(region, color);
            }
            self.store(|pass| pass.solid(region, color));
        }
    }

    #[inline(always)]
    pub(super) fn store(&mut self, store: impl FnOnce(&mut Pass<'a, C>)) {
        if let Stage::Pass(Drawing { pass, .. }) = &mut self.stage {
            store(pass);
            if self.care != Care::InPart {
                self.bounds = pass.tiles();
            }
        }
    }

    /// Whether the next `draw_iter` call has to be run.
    #[inline(never)]
    pub(super) fn begin_pixels(&mut self) -> bool {
        let (Stage::Pass(drawing), false) = (&self.stage, self.care == Care::InPart) else {
            return true;
        };
        let note = self.notes.read(drawing.written_notes);
        let is_run = self.care == Care::Thorough
            || note.is_none_or(|range| drawing.changes.touch(range, drawing.pass.area()));
        self.has_skipped |= !is_run;
        is_run
    }

    /// Some of the pixels of that call, all within the bounds.
    #[inline(always)]
    pub(super) fn pixels(&mut self, places: &[Place], colors: &[C], is_last: bool) {
        let Stage::Survey(memory, drawn) = &mut self.stage else {
            if !places.is_empty() {
                if self.care != Care::InPart {
                    self.hashes.pixels(places, colors, |_| {});
                }
                self.store(|pass| pass.pixels(places, colors));
            }
            return;
        };
        self.hashes
            .pixels(places, colors, |tile| *drawn = drawn.union(tile));
        if is_last {
            let drawn = mem::replace(drawn, TileRange::EMPTY);
            self.notes.write(self.layout.in_survey(memory).0, drawn);
        }
    }

    /// Fills `block` in place, because returning one would cost each glyph a `memcpy`.
    #[inline(never)]
    pub(super) fn begin_block(&mut self, area: &Rectangle, block: &mut Option<Block>) -> Leftovers {
        if self.care != Care::InPart {
            self.count_block();
        }
        self.has_skipped |= self.care == Care::Skipping;
        let (screen, is_glyph) = (self.layout.grid.screen, area.size.width <= GLYPH_WIDTH);
        let within = match self.care {
            Care::Thorough => screen,
            Care::InPart => self.bounds,
            Care::Skipping if self.bounds.misses_rows_of(area) => return Leftovers::NONE,
            Care::Skipping => match self.needed_of(area) {
                None => return Leftovers::NONE,
                Some(_) if is_glyph => screen,
                Some(region) => region,
            },
        };
        let visible = within.clip_apart(area);
        if let Some(clipped) = &visible {
            *block = Some(Block::new(clipped, area.size.width, is_glyph));
        }
        match self.care {
            Care::Skipping => Leftovers::NONE,
            Care::Thorough => Leftovers::of(area, visible.as_ref()),
            Care::InPart => {
                Leftovers::in_part(area, visible.as_ref(), screen.clip_apart(area).as_ref())
            }
        }
    }

    fn count_block(&mut self) {
        self.blocks = self.blocks.saturating_add(1);
        if let Stage::Pass(drawing) = &self.stage
            && self.blocks > drawing.surveyed_blocks
        {
            // The drawing code may be looping until an iterator ends.
            self.care = Care::Thorough;
        }
    }

    /// The first row of which no colours are needed.
    #[inline(always)]
    pub(super) fn end_of_blocks(&self) -> u16 {
        match self.care {
            Care::Skipping | Care::InPart => self.bounds.bottom(),
            Care::Thorough => u16::MAX,
        }
    }

    /// `colors` fill `chunk`, which is some of a block.
    #[inline(never)]
    pub(super) fn chunk(&mut self, is_glyph: bool, chunk: Region, colors: &[C]) {
        let Some(visible) = self.bounds.intersection(chunk) else {
            return;
        };
        match self.care {
            Care::InPart => {}
            _ if is_glyph => self.hashes.glyph(chunk, colors, visible),
            _ => self.hashes.rows(chunk, colors, visible),
        }
        self.store(|pass| pass.block(chunk, colors));
    }
}
