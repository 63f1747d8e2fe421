//! Mixes each drawing call into a hash for every tile that it touches.
//!
//! The survey does so for the whole screen, and each pass again for its changed tiles. So what a
//! tile gets from a call must not depend on how the call is clipped to other tiles.

use super::grid::{Margins, TileGrid, TileRange};
use crate::common::{
    OrBug, Place, Region,
    format::PixelFormat,
    hash::{Hash, Series},
};
use core::{hash::Hash as _, mem};
use embedded_graphics_core::primitives::Rectangle;

/// An arbitrary number that tells fills from loose pixels.
const SOLID: u32 = 0xBB67_AE85;

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Hashes<'a> {
    grid: TileGrid,
    words: &'a mut [u32],
    /// For each row of tiles, a bit for each tile that is still hashed. While it is empty, all
    /// tiles are.
    open: &'a [u32],
    /// Where loose pixels have gone in the survey.
    touched: TileRange,
}

impl<'a> Hashes<'a> {
    /// The hash of a tile on which nothing has been drawn.
    pub(super) const BLACK: Hash = Hash::START;

    pub(super) const fn new(grid: TileGrid, words: &'a mut [u32]) -> Self {
        Self {
            grid,
            words,
            open: &[],
            touched: TileRange::EMPTY,
        }
    }

    pub(super) const fn words(&self) -> &[u32] {
        self.words
    }

    /// Leaves the other tiles as they are from now on.
    pub(super) const fn keep_open(&mut self, tiles: &'a [u32]) {
        self.open = tiles;
    }

    /// The hashes from the tile at `place` on, and the bits of those in its row that are open.
    #[inline(always)]
    fn starting_at(&mut self, place: Place) -> Option<(&mut [u32], u32)> {
        let (column, row) = self.grid.tile_at(place);
        let open = self.open.get(row).map_or(u32::MAX, |open| open >> column);
        let first = row * usize::from(self.grid.columns) + column;
        Some((self.words.get_mut(first..).expected()?, open))
    }

    /// The hash of the tile at `place`, if that is open.
    fn open_at(&mut self, place: Place) -> Option<&mut u32> {
        let (hashes, open) = self.starting_at(place)?;
        hashes.first_mut().filter(|_| open & 1 == 1)
    }

    /// As [`starting_at`](Self::starting_at), for just the tiles under `band`, which is within one row of them.
    #[inline(always)]
    fn under(&mut self, band: Region) -> Option<(&mut [u32], u32)> {
        let column = |place| self.grid.tile_at(place).0;
        let more = column(band.bottom_right()) - column(band.top_left());
        let (hashes, open) = self.starting_at(band.top_left())?;
        Some((hashes.get_mut(..=more).expected()?, open))
    }

    /// What the hashes of a row of tiles come to.
    pub(super) fn digest(&self, row: usize) -> u32 {
        let columns = usize::from(self.grid.columns);
        let hashes = self.words.iter().skip(row * columns).take(columns);
        hashes
            .fold(Hash::START, |digest, &hash| digest.with(hash))
            .0
    }

    /// Gives `change` the hashes under `region`, a row of tiles at a time, and the bits of those
    /// that are open.
    #[inline(always)]
    fn change_rows(&mut self, region: Region, change: impl Fn(&mut [u32], u32)) {
        let (left, top) = self.grid.tile_at(region.top_left());
        let (right, bottom) = self.grid.tile_at(region.bottom_right());
        for row in top..bottom + 1 {
            let start = row * usize::from(self.grid.columns);
            let open = self.open.get(row).map_or(u32::MAX, |open| open >> left);
            if let Some(hashes) = self
                .words
                .get_mut(start + left..start + right + 1)
                .expected()
            {
                change(hashes, open);
            }
        }
    }

    /// Makes the tiles under `region` those of a black screen.
    pub(super) fn reset(&mut self, region: Region) {
        self.change_rows(region, |hashes, open| set_each(hashes, open, Self::BLACK));
    }

    /// Mixes a key and its whole `area` into each tile under `region`.
    #[inline(never)]
    pub(super) fn keyed(&mut self, region: Region, area: &Rectangle, mut key: Series) {
        area.hash(&mut key);
        self.mark(region, Hash::START.with_series(key));
    }

    /// Mixes the hash of a call into each tile under `region`.
    #[inline(never)]
    pub(super) fn mark(&mut self, region: Region, call: Hash) {
        self.change_rows(region, |hashes, open| {
            change_each(hashes, open, |hash| hash.with_hash(call))
        });
    }

    pub(super) fn solid<C: PixelFormat>(&mut self, region: Region, color: C) {
        let fill = Hash::spread(color.to_bits() ^ SOLID);
        self.grid
            .for_each_band(region, |band| self.fill_band(band, fill, Margins::NONE));
    }

    /// A tile's hash depends only on how much of that tile the fill covers. So a bar that grows
    /// changes only the tiles at its end. `more` is added to the margins of each tile.
    #[inline(never)]
    fn fill_band(&mut self, band: Region, fill: u32, more: Margins) {
        let margins = Margins(self.grid.margins(band).0 | more.0);
        match self.under(band) {
            Some(([only], open)) => fill_tile(only, open, fill, margins),
            Some((hashes, open)) => fill_tiles(hashes, open, fill, margins),
            None => {}
        }
    }

    /// As [`solid`](Self::solid), but what lies under it still matters. The bits of a tint are
    /// never those of a colour.
    #[cfg(feature = "smooth")]
    pub(super) fn tint(&mut self, region: Region, bits: u32) {
        let tint = Hash::spread(bits ^ SOLID);
        self.grid.for_each_band(region, |band| {
            self.fill_band(band, tint, Margins::TRANSLUCENT)
        });
    }

    /// `colors` fill `region` row by row, and `visible` is the part of it in the tiles that get it.
    #[inline(never)]
    pub(super) fn rows<C: PixelFormat>(&mut self, region: Region, colors: &[C], visible: Region) {
        let mut start = region.index_of(visible);
        for y in visible.y()..visible.bottom() {
            if let Some(row) = colors
                .get(start..start + usize::from(visible.width()))
                .expected()
            {
                self.row(Place::new(visible.x().into(), y.into()), row);
            }
            start += usize::from(region.width());
        }
    }

    #[inline(never)]
    fn row<C: PixelFormat>(&mut self, start: Place, mut colors: &[C]) {
        let tile_width = 1 << self.grid.x_shift;
        let mut place = start.bits();
        let mut len = tile_width - usize::from(start.x()) % tile_width;
        let Some((hashes, mut open)) = self.starting_at(start) else {
            return;
        };
        for hash in hashes {
            let (piece, rest) = colors.split_at_checked(len).unwrap_or((colors, &[]));
            if open & 1 == 1 {
                with_colors(hash, place, piece);
            }
            if rest.is_empty() {
                break;
            }
            colors = rest;
            open >>= 1;
            place += len as u32;
            len = tile_width;
        }
    }

    /// As [`rows`](Self::rows), but quicker for a block that changes as a whole anyway.
    #[inline(never)]
    pub(super) fn glyph<C: PixelFormat>(&mut self, region: Region, colors: &[C], visible: Region) {
        let colors = colors.get(..region.pixels() as usize).or_bug();
        let Hash(mut glyph) = Hash::START.with(region.width().into());
        with_colors(&mut glyph, region.top_left().bits(), colors);
        self.mark(visible, Hash(glyph));
    }

    /// In the survey, notes where a loose pixel goes.
    pub(super) fn touch(&mut self, place: Place) {
        if self.open.is_empty() {
            self.touched = self.touched.union(self.grid.range_at(place));
        }
    }

    /// The tiles that loose pixels have gone to since this was last asked.
    pub(super) fn take_touched(&mut self) -> TileRange {
        mem::replace(&mut self.touched, TileRange::EMPTY)
    }

    #[inline(never)]
    pub(super) fn pixels<C: PixelFormat>(&mut self, places: &[Place], colors: &[C]) {
        let mut last = Place::NOWHERE;
        let mut closed = 0;
        let in_tile = self.grid.in_tile;
        let mut hash = &mut 0;
        for (&place, &color) in places.iter().zip(colors) {
            // Most pixels are in the tile of the one before.
            if (place.bits() ^ last.bits()) & !in_tile != 0 {
                self.touch(place);
                last = place;
                hash = self.open_at(place).unwrap_or(&mut closed);
            }
            *hash = Hash(*hash)
                .with(Hash::spread(color.to_bits()) ^ place.bits())
                .0;
        }
    }
}

/// Not inlined, so that its loop has all the registers.
#[inline(never)]
fn with_colors<C: PixelFormat>(hash: &mut u32, place: u32, colors: &[C]) {
    *hash = Hash(*hash)
        .with_series(Series::new(place).with_colors(colors))
        .0;
}

#[inline(never)]
fn set_each(hashes: &mut [u32], open: u32, hash: Hash) {
    change_each(hashes, open, |_| hash);
}

#[inline(never)]
fn mix_each(hashes: &mut [u32], open: u32, number: u32) {
    change_each(hashes, open, |hash| hash.with(number));
}

#[inline(always)]
fn change_each(hashes: &mut [u32], mut open: u32, change: impl Fn(Hash) -> Hash) {
    // In the survey, all are open.
    if open == u32::MAX {
        for hash in hashes {
            *hash = change(Hash(*hash)).0;
        }
        return;
    }
    for hash in hashes {
        if open & 1 == 1 {
            *hash = change(Hash(*hash)).0;
        }
        open >>= 1;
        if open == 0 {
            break;
        }
    }
}

/// Whatever was drawn under a whole tile no longer matters.
#[inline(always)]
fn fill_tile(hash: &mut u32, open: u32, fill: u32, margins: Margins) {
    if open & 1 == 1 {
        let under = if margins == Margins::NONE {
            Hashes::BLACK
        } else {
            Hash(*hash)
        };
        *hash = under.with(fill ^ margins.0).0;
    }
}

#[inline(never)]
fn fill_tiles(hashes: &mut [u32], open: u32, fill: u32, margins: Margins) {
    let [first, middle @ .., last] = hashes else {
        return;
    };
    fill_tile(first, open, fill, margins.without_right());
    fill_tile(
        last,
        open >> 1 >> middle.len(),
        fill,
        margins.without_left(),
    );
    match margins.without_left().without_right() {
        _ if middle.is_empty() => {}
        Margins::NONE => set_each(middle, open >> 1, Hashes::BLACK.with(fill)),
        Margins(margins) => mix_each(middle, open >> 1, fill ^ margins),
    }
}
