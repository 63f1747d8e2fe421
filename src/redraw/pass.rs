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
//!
//! A call that is under way may go on below an area that has shrunk. Those pixels fall beyond the
//! memory, or in a part of it that is not used.

use super::{changes::cut_to, packed::Bits};
use crate::{
    format::{PixelFormat, capacity, copy_pixels, fill_pixels},
    geometry::{Place, Region},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Palette(Bits),
    Wire,
}

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Pass<'a, C> {
    area: Region,
    depth: Depth,
    colors: u8,
    words: &'a mut [u32],
    /// How many pixels it may hold in wire format.
    wire_pixels: usize,
    palette: [C; 16],
}

impl<'a, C: PixelFormat> Pass<'a, C> {
    /// It holds nothing until it is restarted. In wire format it uses at most `wire_words`.
    pub(super) fn new(words: &'a mut [u32], wire_words: usize) -> Self {
        Self {
            area: Region::new(0, 0, 1, 1),
            depth: Depth::Wire,
            colors: 1,
            words,
            wire_pixels: capacity::<C>(4 * wire_words),
            palette: [C::BLACK; 16],
        }
    }

    pub(super) const fn area(&self) -> Region {
        self.area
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

    /// The bits that a pass like this one should start with.
    pub(super) const fn bits_needed(&self) -> Bits {
        Bits::for_colors(self.colors as usize)
    }

    pub(super) fn pixels_at(&self, bits: Bits) -> usize {
        bits.pixels_in(self.words.len())
    }

    /// Gives up the words that it does not use in wire format.
    #[cfg(feature = "async")]
    pub(super) fn split_off(&mut self, wire_words: usize) -> Self {
        let words = core::mem::take(&mut self.words);
        let (kept, spare) = words.split_at_mut_checked(wire_words).unwrap_or_default();
        self.words = kept;
        Self::new(spare, wire_words)
    }

    /// Makes it black all over `area`, which must fit at so many bits.
    pub(super) fn restart(&mut self, area: Region, bits: Bits) {
        // Wire format needs no converting, so it is best wherever it fits.
        let fits_wire = area.pixels() as usize <= self.wire_pixels;
        (self.area, self.depth) = (
            area,
            if fits_wire {
                Depth::Wire
            } else {
                Depth::Palette(bits)
            },
        );
        self.clear(C::BLACK);
    }

    fn clear(&mut self, color: C) {
        (self.palette[0], self.colors) = (color, 1);
        let pixels = self.area.pixels() as usize;
        match self.depth {
            Depth::Palette(bits) => self
                .words
                .get_mut(..bits.words_for(pixels))
                .unwrap_or_default()
                .fill(0),
            Depth::Wire => fill_pixels(color, self.bytes(), 0..pixels),
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        bytemuck::try_cast_slice_mut(self.words).unwrap_or_default()
    }

    fn index(&self, x: u16, y: u16) -> usize {
        usize::from(y - self.area.y()) * usize::from(self.area.width())
            + usize::from(x - self.area.x())
    }

    /// How many rows of `region` are still in the area.
    fn rows_of(&self, region: Region) -> u16 {
        self.area
            .bottom()
            .saturating_sub(region.y())
            .min(region.height())
    }

    #[inline(always)]
    fn number_of(&self, color: C) -> Option<u32> {
        let used = self.palette.get(..self.colors.into())?;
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

    fn deepen(&mut self, bits: Bits) {
        let (depth, pixels) = match bits {
            Bits::One => (Depth::Palette(Bits::Two), self.pixels_at(Bits::Two)),
            Bits::Two => (Depth::Palette(Bits::Four), self.pixels_at(Bits::Four)),
            Bits::Four => (Depth::Wire, self.wire_pixels),
        };
        (self.depth, self.area) = (depth, cut_to(self.area, pixels).unwrap_or(self.area));
        let pixels = self.area.pixels() as usize;
        match depth {
            Depth::Palette(more) => bits.double(
                self.words
                    .get_mut(..more.words_for(pixels))
                    .unwrap_or_default(),
            ),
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
            let Some(&word @ 1..) = self.words.get(index) else {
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

    /// `region` must lie in the area.
    pub(super) fn solid(&mut self, region: Region, color: C) {
        if region == self.area {
            return self.clear(color);
        }
        let number = self.number(color);
        let (stride, width) = (usize::from(self.area.width()), usize::from(region.width()));
        let first = self.index(region.x(), region.y());
        let starts = (0..usize::from(self.rows_of(region))).map(|row| first + row * stride);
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

    /// `colors` fill `region`, which lay in the area when its call began.
    pub(super) fn block(&mut self, region: Region, colors: &[C]) {
        let (stride, width) = (usize::from(self.area.width()), usize::from(region.width()));
        let mut start = self.index(region.x(), region.y());
        let mut rows = colors
            .get(..usize::from(self.rows_of(region)) * width)
            .unwrap_or_default();
        while let Some((row, rest)) = rows.split_at_checked(width) {
            if let Depth::Palette(bits) = self.depth {
                let palette = self.palette.get(..self.colors.into()).unwrap_or_default();
                if let Err(new_color) = bits.set_row(self.words, start, row, palette) {
                    self.admit(new_color, bits);
                    continue;
                }
            } else {
                copy_pixels(row, self.bytes(), start);
            }
            (start, rows) = (start + stride, rest);
        }
    }

    /// Pixels that lay in the area when their call began.
    pub(super) fn pixels(&mut self, mut places: &[Place], mut colors: &[C]) {
        // Most calls have one colour throughout.
        while let Some(&color) = colors.first().filter(|_| !places.is_empty()) {
            let number = self.number(color);
            let (area, stride) = (self.area, usize::from(self.area.width()));
            let index_of = |place: Place| {
                let offset = place - area.top_left();
                usize::from(offset.down()) * stride + usize::from(offset.right())
            };
            let run = places
                .iter()
                .zip(colors)
                .take_while(|&(_, &other)| other == color);
            let indices = run.map(|(&place, _)| index_of(place));
            let done = match self.depth {
                Depth::Palette(bits) => indices
                    .inspect(|&index| bits.set(self.words, index, number))
                    .count(),
                Depth::Wire => {
                    let bytes = self.bytes();
                    indices.inspect(|&index| color.store(bytes, index)).count()
                }
            };
            (places, colors) = (
                places.get(done..).unwrap_or_default(),
                colors.get(done..).unwrap_or_default(),
            );
        }
    }
}
