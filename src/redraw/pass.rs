//! The pixels of one pass.
//!
//! A pass starts with few bits a pixel and a large area. When a colour comes that its palette has
//! no number for, it takes more bits and gives up its bottom rows to the next pass. In 3 KB, at a
//! width of 128:
//!
//! | Colours so far | A pixel | Rows |
//! |---|---|---|
//! | 2 | 1 bit | 192 |
//! | 4 | 2 bits | 96 |
//! | 16 | 4 bits | 48 |
//! | more | wire format | 12 |

use super::{changes::cut_to, grid::Grid, packed::Bits};
use crate::{
    bug::OrBug,
    format::{PixelFormat, capacity, copy_pixels, fill_pixels},
    geometry::{Place, Region},
};

#[cfg(feature = "paint")]
use {crate::format::stamp_pixels, embedded_graphics_core::geometry::Point};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Palette(Bits),
    Wire,
}

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Pass<'a, C> {
    /// The area with the rest of its tiles, which are checked as a whole.
    tiles: Region,
    area: Region,
    depth: Depth,
    colors: u8,
    /// It held some of a picture in wire format, which the next pass is likely to go on with.
    has_picture: bool,
    words: &'a mut [u32],
    /// How many pixels it may hold in wire format.
    wire_pixels: usize,
    grid: Grid,
    palette: [C; 16],
}

impl<'a, C: PixelFormat> Pass<'a, C> {
    /// It holds nothing until it is restarted. In wire format it uses at most `wire_words`.
    pub(super) fn new(grid: Grid, words: &'a mut [u32], wire_words: usize) -> Self {
        Self {
            tiles: grid.screen,
            area: grid.screen,
            depth: Depth::Wire,
            colors: 1,
            has_picture: false,
            words,
            wire_pixels: capacity::<C>(4 * wire_words),
            grid,
            palette: [C::BLACK; 16],
        }
    }

    pub(super) const fn area(&self) -> Region {
        self.area
    }

    pub(super) const fn tiles(&self) -> Region {
        self.tiles
    }

    pub(super) const fn depth(&self) -> Depth {
        self.depth
    }

    pub(super) fn words(&self) -> &[u32] {
        self.words
    }

    pub(super) const fn palette(&self) -> &[C; 16] {
        &self.palette
    }

    /// The bits that a pass like this one should start with, if this one started with `bits`.
    pub(super) const fn bits_needed(&self, bits: Bits) -> Bits {
        match Bits::for_colors(self.colors as usize) {
            // In wire format it has not counted them.
            Bits::One if self.has_picture => bits,
            needed => needed,
        }
    }

    /// How many pixels the next pass should take on.
    pub(super) fn room(&self, bits: Bits) -> usize {
        if self.has_picture && bits == Bits::Four {
            self.wire_pixels
        } else {
            self.pixels_at(bits)
        }
    }

    fn pixels_at(&self, bits: Bits) -> usize {
        bits.pixels_in(self.words.len())
    }

    /// Gives up the words that it does not use in wire format.
    #[cfg(feature = "async")]
    pub(super) fn split_off(&mut self, wire_words: usize) -> Self {
        let words = core::mem::take(&mut self.words);
        let (kept, spare) = super::layout::split(words, wire_words);
        self.words = kept;
        Self::new(self.grid, spare, wire_words)
    }

    /// Makes it black all over `area`, which must fit at so many bits.
    pub(super) fn restart(&mut self, area: Region, bits: Bits) {
        // Wire format needs no converting, so it is best wherever it fits.
        let fits_wire = area.pixels() as usize <= self.wire_pixels;
        let depth = if fits_wire {
            Depth::Wire
        } else {
            Depth::Palette(bits)
        };
        self.cover(area, depth);
        self.clear(C::BLACK);
        self.has_picture = false;
    }

    fn cover(&mut self, area: Region, depth: Depth) {
        (self.area, self.tiles, self.depth) = (area, self.grid.whole_rows(area), depth);
    }

    fn clear(&mut self, color: C) {
        (self.palette[0], self.colors) = (color, 1);
        let pixels = self.area.pixels() as usize;
        match self.depth {
            Depth::Palette(bits) => self
                .words
                .get_mut(..bits.words_for(pixels))
                .or_bug()
                .fill(0),
            Depth::Wire => fill_pixels(color, self.bytes(), 0..pixels),
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        bytemuck::try_cast_slice_mut(self.words).ok().or_bug()
    }

    #[inline(always)]
    fn number_of(&self, color: C) -> Option<u32> {
        let used = self.palette.get(..self.colors.into()).expected()?;
        used.iter()
            .position(|&known| known == color)
            .map(|number| number as u32)
    }

    /// The number of any colour. It means nothing if the depth is, or becomes, wire format.
    #[inline(always)]
    fn number(&mut self, color: C) -> u32 {
        let Depth::Palette(bits) = self.depth else {
            return 0;
        };
        self.number_of(color).unwrap_or_else(|| {
            self.admit(color, bits);
            u32::from(self.colors) - 1
        })
    }

    /// Gives a new colour a number. That may change the depth and the area.
    #[inline(never)]
    fn admit(&mut self, color: C, bits: Bits) {
        if usize::from(self.colors) == bits.colors() {
            self.deepen(bits);
        }
        if let Some(free) = self.palette.get_mut(usize::from(self.colors)) {
            *free = color;
            self.colors += 1;
        }
    }

    #[inline(never)]
    fn admit_all(&mut self, colors: &[C]) {
        for &color in colors {
            if self.depth == Depth::Wire {
                break;
            }
            self.number(color);
        }
    }

    fn deepen(&mut self, bits: Bits) {
        let (depth, pixels) = match bits {
            Bits::One => (Depth::Palette(Bits::Two), self.pixels_at(Bits::Two)),
            Bits::Two => (Depth::Palette(Bits::Four), self.pixels_at(Bits::Four)),
            Bits::Four => (Depth::Wire, self.wire_pixels),
        };
        self.cover(cut_to(self.area, pixels).unwrap_or(self.area), depth);
        let pixels = self.area.pixels() as usize;
        match depth {
            Depth::Palette(more) => {
                bits.double(self.words.get_mut(..more.words_for(pixels)).or_bug())
            }
            Depth::Wire => self.unpack(pixels),
        }
    }

    /// From four bits a pixel to wire format. It goes from the back, so that nothing is overwritten
    /// before it is read.
    fn unpack(&mut self, pixels: usize) {
        let palette = self.palette;
        // Mostly it is still background, which is filled in long stretches.
        let mut background_end = pixels;
        for index in (0..Bits::Four.words_for(pixels)).rev() {
            let Some(&word @ 1..) = self.words.get(index).expected() else {
                continue;
            };
            let (start, end) = (8 * index, (8 * index + 8).min(pixels));
            fill_pixels(palette[0], self.bytes(), end..background_end);
            let mut colors = (0..8)
                .filter_map(|place| palette.get((word >> (4 * place)) as usize % 16))
                .copied();
            C::store_all(self.bytes(), start..end, &mut colors);
            background_end = start;
        }
        fill_pixels(palette[0], self.bytes(), 0..background_end);
    }

    /// `region` must lie in its tiles.
    #[inline(never)]
    pub(super) fn solid(&mut self, region: Region, color: C) {
        let Some(region) = region.within_rows_of(self.area) else {
            return;
        };
        if region == self.area {
            return self.clear(color);
        }
        let number = self.number(color);
        let (stride, width) = (usize::from(self.area.width()), usize::from(region.width()));
        // A new colour may have cost it rows.
        let rows = region.y()..region.bottom().min(self.area.bottom());
        let first = self.area.index_of(region);
        let starts = (0..rows.len()).map(|row| first + row * stride);
        match self.depth {
            Depth::Palette(bits) => {
                let pattern = bits.repeated(number);
                starts.for_each(|start| bits.fill(self.words, start..start + width, pattern));
            }
            Depth::Wire => {
                starts.for_each(|start| fill_pixels(color, self.bytes(), start..start + width))
            }
        }
    }

    /// `colors` fill `block`, row by row.
    #[inline(never)]
    pub(super) fn block(&mut self, block: Region, colors: &[C]) {
        let Some(region) = self.area.intersection(block) else {
            return;
        };
        let (stride, width) = (usize::from(self.area.width()), usize::from(region.width()));
        let (mut start, mut from) = (self.area.index_of(region), block.index_of(region));
        let mut y = region.y();
        // A new colour may cost it rows.
        while y < region.bottom().min(self.area.bottom())
            && let Some(row) = colors.get(from..from + width).expected()
        {
            if let Depth::Palette(bits) = self.depth {
                let palette = self.palette.get(..self.colors.into()).or_bug();
                if bits.set_row(self.words, start, row, palette).is_none() {
                    self.admit_all(row);
                    continue;
                }
            } else {
                copy_pixels(row, self.bytes(), start);
                self.has_picture |= 2 * width > stride;
            }
            (y, start, from) = (y + 1, start + stride, from + usize::from(block.width()));
        }
    }

    /// Inks the set bits of `rows`, which start at `origin`, as far as they lie in `region`. That
    /// must lie in its tiles.
    #[cfg(feature = "paint")]
    #[inline(never)]
    pub(super) fn stencil(&mut self, region: Region, origin: Point, rows: &[u32], ink: C) {
        let number = self.number(ink);
        let Some(region) = region.within_rows_of(self.area) else {
            return;
        };
        let hidden = Point::new(region.x().into(), region.y().into()) - origin;
        let rows = rows
            .iter()
            .skip(hidden.y as usize)
            .take(region.height().into());
        let (mask, stride) = (
            u32::MAX << (32 - region.width().min(32)),
            usize::from(self.area.width()),
        );
        let mut start = self.area.index_of(region);
        for row in rows {
            let row = (row << hidden.x) & mask;
            match self.depth {
                Depth::Palette(bits) => bits.stamp(self.words, start, row, number),
                Depth::Wire => stamp_pixels(ink, self.bytes(), start, row),
            }
            start += stride;
        }
    }

    /// Pixels that lay in its tiles when their call began.
    #[inline(never)]
    pub(super) fn pixels(&mut self, mut places: &[Place], mut colors: &[C]) {
        // Most calls have one colour throughout.
        while let Some(&color) = colors.first().filter(|_| !places.is_empty()) {
            let number = self.number(color);
            let (area, stride) = (self.area, usize::from(self.area.width()));
            let mut done = 0;
            let run = places.iter().zip(colors);
            let indices = run
                .take_while(|&(_, &other)| other == color)
                .inspect(|_| done += 1)
                .map(|(&place, _)| place - area.top_left())
                .filter(|offset| offset.down() < area.height())
                .map(|offset| usize::from(offset.down()) * stride + usize::from(offset.right()));
            match self.depth {
                Depth::Palette(bits) => indices.for_each(|at| bits.set(self.words, at, number)),
                Depth::Wire => {
                    let bytes = self.bytes();
                    indices.for_each(|at| color.store(bytes, at));
                }
            }
            (places, colors) = (places.get(done..).or_bug(), colors.get(done..).or_bug());
        }
    }
}
