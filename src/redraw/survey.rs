//! The first run of the drawing code, which hashes each call into the tiles that it touches.

use super::{
    grid::{Grid, Span},
    notes::Notes,
};
use crate::{
    canvas::Hash,
    format::PixelFormat,
    geometry::{Place, Region},
};
use core::{iter, mem};

/// Arbitrary numbers that tell the kinds of call apart.
const COVERED: u32 = 0x6A09_E667;
const SOLID: u32 = 0xBB67_AE85;
const ROW: u32 = 0x3C6E_F372;
const GLYPH: u32 = 0xA54F_F53A;
/// A block up to this wide is hashed once for all its tiles. That is quicker than row by row, and a
/// glyph changes as a whole anyway.
const GLYPH_WIDTH: u16 = 24;

pub(super) struct Survey<'a> {
    grid: Grid,
    /// The room for notes, and after it a hash for each tile.
    memory: &'a mut [u32],
    note_room: usize,
    notes: Notes,
    /// Where the `draw_iter` call that is under way has drawn.
    drawn: Span,
}

/// What is left of a survey once its hashes have been read.
pub(super) struct Remains<'a> {
    pub notes: Notes,
    pub written_notes: &'a [u32],
    pub free: &'a mut [u32],
}

impl<'a> Survey<'a> {
    /// Of a black screen.
    pub(super) fn new<C: PixelFormat>(grid: Grid, memory: &'a mut [u32], note_room: usize) -> Self {
        let mut survey = Self {
            grid,
            memory,
            note_room,
            notes: Notes::NEW,
            drawn: Span::EMPTY,
        };
        survey.note_room().fill(Span::EMPTY.to_word());
        survey.solid(grid.screen, C::BLACK);
        survey
    }

    fn note_room(&mut self) -> &mut [u32] {
        self.memory.get_mut(..self.note_room).unwrap_or_default()
    }

    pub(super) fn hashes(&mut self) -> &mut [u32] {
        let hashes = self.note_room..self.note_room + self.grid.tiles();
        self.memory.get_mut(hashes).unwrap_or_default()
    }

    pub(super) fn end(&mut self) -> Remains<'a> {
        let memory = mem::take(&mut self.memory);
        let (written_notes, free) = memory
            .split_at_mut_checked(self.notes.written())
            .unwrap_or_default();
        Remains {
            notes: self.notes,
            written_notes,
            free,
        }
    }

    /// The hashes from the tile at this pixel on.
    #[inline(always)]
    fn hashes_from(&mut self, x: u32, y: u32) -> &mut [u32] {
        let tile = self.grid.tile_at(x, y);
        self.memory
            .get_mut(self.note_room + tile..)
            .unwrap_or_default()
    }

    pub(super) fn solid<C: PixelFormat>(&mut self, region: Region, color: C) {
        let covered = Hash(COVERED).with_color(color).0;
        if region == self.grid.screen {
            return self.hashes().fill(covered);
        }
        let (tile_width, tile_height) = (1 << self.grid.x_shift, 1 << self.grid.y_shift);
        for (top, height) in pieces(region.y(), region.height(), tile_height) {
            let call = SOLID ^ stretch(top, height);
            let hashes = self.hashes_from(region.x().into(), top);
            for (hash, (left, width)) in
                hashes
                    .iter_mut()
                    .zip(pieces(region.x(), region.width(), tile_width))
            {
                // Whatever was drawn under a whole tile no longer matters.
                *hash = if height == tile_height && width == tile_width {
                    covered
                } else {
                    Hash(*hash)
                        .with(call)
                        .with(stretch(left, width))
                        .with_color(color)
                        .0
                };
            }
        }
    }

    /// `colors` fill `region`, row by row.
    pub(super) fn block<C: PixelFormat>(&mut self, region: Region, mut colors: &[C]) {
        if region.width() <= GLYPH_WIDTH {
            return self.glyph(region, colors);
        }
        let tile_width = 1 << self.grid.x_shift;
        for y in u32::from(region.y())..u32::from(region.bottom()) {
            let call = ROW ^ y;
            let hashes = self.hashes_from(region.x().into(), y);
            for (hash, (left, width)) in
                hashes
                    .iter_mut()
                    .zip(pieces(region.x(), region.width(), tile_width))
            {
                let piece = colors.split_off(..width as usize).unwrap_or_default();
                *hash = mix_colors(Hash(*hash).with(call).with(stretch(left, width)), piece).0;
            }
        }
    }

    fn glyph<C: PixelFormat>(&mut self, region: Region, colors: &[C]) {
        let placed = Hash::START
            .with(region.x().into())
            .with(region.y().into())
            .with(region.width().into());
        let Hash(glyph) = mix_colors(
            placed,
            colors.get(..region.pixels() as usize).unwrap_or_default(),
        );
        let Span {
            left,
            right,
            top,
            bottom,
        } = self.grid.span(region);
        for row in u32::from(top)..u32::from(bottom) + 1 {
            let hashes = self.hashes_from(region.x().into(), row << self.grid.y_shift);
            for hash in hashes.iter_mut().take(usize::from(right - left) + 1) {
                *hash = Hash(*hash)
                    .with(GLYPH ^ (glyph & 0xFFFF))
                    .with(glyph >> 16)
                    .0;
            }
        }
    }

    /// Some of the pixels of a `draw_iter` call.
    pub(super) fn pixels<C: PixelFormat>(&mut self, places: &[Place], colors: &[C]) {
        let grid = self.grid;
        if let Some(bounds) = Region::around(places) {
            self.drawn = self.drawn.union(grid.span(bounds));
            mix_pixels(self.hashes(), places, colors, &grid);
        }
    }

    /// Call at the end of each `draw_iter`.
    pub(super) fn end_pixels(&mut self) {
        let (mut notes, drawn) = (self.notes, mem::replace(&mut self.drawn, Span::EMPTY));
        notes.write(self.note_room(), drawn);
        self.notes = notes;
    }
}

/// Cuts a stretch of pixels where tiles meet, into the start and length of each piece. Only its own
/// piece is mixed into a tile, so a bar that grows changes only the tiles at its end.
#[inline(always)]
fn pieces(start: u16, len: u16, tile_len: u32) -> impl Iterator<Item = (u32, u32)> {
    let (mut start, end) = (u32::from(start), u32::from(start + len));
    iter::from_fn(move || {
        let next = ((start | (tile_len - 1)) + 1).min(end);
        let piece = (start, next - start);
        (mem::replace(&mut start, next) != end).then_some(piece)
    })
}

/// A number whose low 16 bits differ for all pieces of one tile.
#[inline(always)]
const fn stretch(start: u32, len: u32) -> u32 {
    (start << 8) + len
}

#[inline(always)]
fn mix_colors<C: PixelFormat>(mut hash: Hash, colors: &[C]) -> Hash {
    // Four at a time, since the loop costs as much as the hash.
    let (fours, rest) = colors.as_chunks();
    for &[a, b, c, d] in fours {
        hash = hash.with_color(a).with_color(b).with_color(c).with_color(d);
    }
    rest.iter()
        .fold(hash, |hash, &color| hash.with_color(color))
}

/// Not inlined, so that its loop has all the registers.
#[inline(never)]
fn mix_pixels<C: PixelFormat>(hashes: &mut [u32], places: &[Place], colors: &[C], grid: &Grid) {
    for (place, &color) in places.iter().zip(colors) {
        if let Some(hash) = hashes.get_mut(grid.tile_at(place.x().into(), place.y().into())) {
            *hash = Hash(*hash).with(place.folded()).with_color(color).0;
        }
    }
}
