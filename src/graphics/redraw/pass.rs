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

use super::{changes::cut_to, grid::TileGrid, packed::Bits};
use crate::common::{
    OrBug, Region,
    format::{PixelFormat, capacity, fill_pixels},
};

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
    /// Its memory has not been made black yet, since most passes start with a fill that covers them.
    is_unused: bool,
    /// It has stored colours that it did not count, in wire format.
    pub has_picture: bool,
    pub words: &'a mut [u32],
    /// What it would have started with if its area had not been small.
    planned: Depth,
    /// Above this row, a palette has proved too small.
    crowded_until: u16,
    grid: TileGrid,
    palette: [C; 16],
}

impl<'a, C: PixelFormat> Pass<'a, C> {
    /// It holds nothing until it is restarted.
    pub(super) fn new(grid: TileGrid, words: &'a mut [u32]) -> Self {
        Self {
            tiles: grid.screen,
            area: grid.screen,
            depth: Depth::Wire,
            colors: 1,
            is_unused: true,
            has_picture: false,
            words,
            planned: Depth::Wire,
            crowded_until: 0,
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

    pub(super) const fn palette(&self) -> &[C; 16] {
        &self.palette
    }

    /// What the next pass should start with.
    pub(super) fn next_depth(&self) -> Depth {
        match (self.depth, self.planned) {
            (Depth::Palette(_), _) => Depth::Palette(Bits::for_colors(self.colors.into())),
            _ if self.area.bottom() < self.crowded_until => Depth::Wire,
            (_, Depth::Wire) if !self.has_picture => Depth::Palette(Bits::Four),
            (_, planned) => planned,
        }
    }

    /// How many pixels it holds at a depth.
    pub(super) fn room(&self, depth: Depth) -> usize {
        match depth {
            Depth::Palette(bits) => bits.pixels_in(self.words.len()),
            Depth::Wire => capacity::<C>(4 * self.words.len()),
        }
    }

    /// Starts anew, black all over `area`, which must fit at that depth.
    pub(super) fn restart(&mut self, area: Region, planned: Depth) {
        // Wire format needs no converting, so it is best wherever it fits.
        let fits_wire = area.pixels() as usize <= self.room(Depth::Wire);
        self.cover(area, if fits_wire { Depth::Wire } else { planned });
        self.planned = planned;
        self.has_picture = false;
        self.is_unused = true;
    }

    /// Call before its memory is used, unless that is to clear it.
    pub(super) fn prepare(&mut self) {
        if self.is_unused {
            self.clear(C::BLACK);
        }
    }

    fn cover(&mut self, area: Region, depth: Depth) {
        self.area = area;
        self.tiles = self.grid.whole_rows(area);
        self.depth = depth;
    }

    #[inline(never)]
    pub(super) fn clear(&mut self, color: C) {
        self.palette[0] = color;
        self.colors = 1;
        self.is_unused = false;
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

    pub(super) fn bytes(&mut self) -> &mut [u8] {
        bytemuck::try_cast_slice_mut(self.words).ok().or_bug()
    }

    /// The colours that have a number, and the words.
    pub(super) fn numbered(&mut self) -> (&[C], &mut [u32]) {
        (self.palette.get(..self.colors.into()).or_bug(), self.words)
    }

    /// The number of any colour. It means nothing if the depth is, or becomes, wire format.
    #[inline(always)]
    pub(super) fn number(&mut self, color: C) -> u32 {
        let Depth::Palette(bits) = self.depth else {
            return 0;
        };
        let known = self.numbered().0.iter().position(|&known| known == color);
        known.unwrap_or_else(|| {
            self.admit(color, bits);
            usize::from(self.colors) - 1
        }) as u32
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
    pub(super) fn admit_all(&mut self, colors: &[C]) {
        for &color in colors {
            if self.depth == Depth::Wire {
                break;
            }
            self.number(color);
        }
    }

    /// Gives up the palette, which cannot hold blended colours, for the rows above `bottom`.
    #[cfg(feature = "smooth")]
    #[inline(always)]
    pub(super) fn use_wire_format(&mut self, bottom: u16) {
        if self.depth != Depth::Wire {
            // The rows go first, so that only those that stay are converted.
            self.cover(
                cut_to(self.area, self.room(Depth::Wire)).unwrap_or(self.area),
                self.depth,
            );
            while let Depth::Palette(bits) = self.depth {
                self.deepen(bits);
            }
            self.crowded_until = bottom;
        }
        self.has_picture = true;
    }

    #[inline(never)]
    fn deepen(&mut self, bits: Bits) {
        let depth = match bits {
            Bits::One => Depth::Palette(Bits::Two),
            Bits::Two => Depth::Palette(Bits::Four),
            Bits::Four => {
                self.crowded_until = self.area.bottom();
                Depth::Wire
            }
        };
        self.cover(
            cut_to(self.area, self.room(depth)).unwrap_or(self.area),
            depth,
        );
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
    #[inline(never)]
    fn unpack(&mut self, pixels: usize) {
        let palette = self.palette;
        // Mostly it is still background, which is filled in long stretches.
        let mut background_end = pixels;
        for index in (0..Bits::Four.words_for(pixels)).rev() {
            let Some(&word @ 1..) = self.words.get(index).expected() else {
                continue;
            };
            let start = 8 * index;
            let end = (8 * index + 8).min(pixels);
            fill_pixels(palette[0], self.bytes(), end..background_end);
            let mut colors = (0..8)
                .filter_map(|place| palette.get((word >> (4 * place)) as usize % 16))
                .copied();
            C::store_all(self.bytes(), start..end, &mut colors);
            background_end = start;
        }
        fill_pixels(palette[0], self.bytes(), 0..background_end);
    }
}
