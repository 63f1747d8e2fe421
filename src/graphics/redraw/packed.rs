//! Pixels as palette numbers of 1, 2 or 4 bits, packed into words from the lowest bit up.

use crate::common::OrBug;
use core::ops::Range;

/// The bits of a palette number, as a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bits {
    One = 0,
    Two = 1,
    Four = 2,
}

impl Bits {
    /// The fewest that can number so many colours, or the most.
    pub(super) const fn for_colors(colors: usize) -> Self {
        match colors {
            ..=2 => Self::One,
            3..=4 => Self::Two,
            _ => Self::Four,
        }
    }

    pub(super) const fn count(self) -> u32 {
        1 << self as u32
    }

    pub(super) const fn colors(self) -> usize {
        1 << self.count()
    }

    pub(super) const fn mask(self) -> u32 {
        (1 << self.count()) - 1
    }

    pub(super) const fn pixels_in(self, words: usize) -> usize {
        words.saturating_mul(32 >> self as u32)
    }

    pub(super) const fn words_for(self, pixels: usize) -> usize {
        match self.locate(pixels) {
            (words, 0) => words,
            (words, _) => words + 1,
        }
    }

    /// The word that holds a pixel, and its lowest bit there.
    pub(super) const fn locate(self, pixel: usize) -> (usize, u32) {
        (
            pixel >> (5 - self as u32),
            ((pixel as u32) << self as u32) % 32,
        )
    }

    /// A word full of one number.
    const fn repeated(self, number: u32) -> u32 {
        number
            * match self {
                Self::One => 0xFFFF_FFFF,
                Self::Two => 0x5555_5555,
                Self::Four => 0x1111_1111,
            }
    }

    #[cfg(feature = "smooth")]
    pub(super) fn get(self, words: &[u32], pixel: usize) -> usize {
        let (index, shift) = self.locate(pixel);
        (words.get(index).copied().or_bug() >> shift & self.mask()) as usize
    }

    #[inline(always)]
    pub(super) fn set(self, words: &mut [u32], pixel: usize, number: u32) {
        let (index, shift) = self.locate(pixel);
        if let Some(word) = words.get_mut(index).expected() {
            *word = (*word & !(self.mask() << shift)) | number << shift;
        }
    }

    /// Sets pixels from `start` on to the numbers of `colors`, or stops at a colour that has none.
    #[inline(always)]
    pub(super) fn set_row<C: Copy + PartialEq>(
        self,
        words: &mut [u32],
        start: usize,
        mut colors: &[C],
        palette: &[C],
    ) -> Option<()> {
        let (mut index, mut shift) = self.locate(start);
        while !colors.is_empty()
            && let Some(word) = words.get_mut(index).expected()
        {
            let room = ((32 - shift) >> self as u32) as usize;
            let (piece, rest) = colors.split_at_checked(room).unwrap_or((colors, &[]));
            let mask = u32::MAX >> (32 - ((piece.len() as u32) << self as u32));
            *word = (*word & !(mask << shift)) | self.numbers_of(piece, palette)? << shift;
            index += 1;
            shift = 0;
            colors = rest;
        }
        Some(())
    }

    /// At most a word of them. It is not inlined, so that its loop has all the registers.
    #[inline(never)]
    fn numbers_of<C: Copy + PartialEq>(self, colors: &[C], palette: &[C]) -> Option<u32> {
        let mut numbers = 0;
        let mut number = 0;
        let mut numbered = *palette.first()?;
        for &color in colors.iter().rev() {
            if color != numbered {
                number = palette.iter().position(|&known| known == color)? as u32;
                numbered = color;
            }
            numbers = numbers << self.count() | number;
        }
        Some(numbers)
    }

    /// Sets some `pixels`, and those in the same columns of further `rows`, which are `stride` words
    /// apart.
    #[inline(always)]
    pub(super) fn fill(
        self,
        words: &mut [u32],
        pixels: Range<usize>,
        rows: u16,
        stride: usize,
        number: u32,
    ) {
        let pattern = self.repeated(number);
        let blend = |word: &mut u32, mask: u32| *word ^= (*word ^ pattern) & mask;
        let (mut first, first_shift) = self.locate(pixels.start);
        let (last, last_shift) = self.locate(pixels.end - 1);
        let head = u32::MAX << first_shift;
        let tail = u32::MAX >> (32 - self.count() - last_shift);
        let len = last + 1 - first;
        for _ in 0..rows {
            match words.get_mut(first..first + len).expected() {
                Some([only]) => blend(only, head & tail),
                Some([first, middle @ .., last]) => {
                    blend(first, head);
                    middle.fill(pattern);
                    blend(last, tail);
                }
                _ => return,
            }
            first += stride;
        }
    }

    /// Sets a pixel from `start` on for each set bit of `row`, from the top bit down.
    #[cfg(feature = "paint")]
    #[inline(always)]
    pub(super) fn stamp(self, words: &mut [u32], mut start: usize, mut row: u32, number: u32) {
        while row != 0 {
            if row.cast_signed() < 0 {
                self.set(words, start, number);
            }
            row <<= 1;
            start += 1;
        }
    }

    /// Moves the numbers in half a word apart, to twice their bits.
    const fn spread(self, half: u32) -> u32 {
        let mut word = (half | half << 8) & 0x00FF_00FF;
        word = (word | word << 4) & 0x0F0F_0F0F;
        word = (word | word << 2) & 0x3333_3333;
        match self {
            Self::One => (word | word << 1) & 0x5555_5555,
            _ => word,
        }
    }

    /// Rewrites the front of `words` with twice the bits a pixel, so that it fills all of them.
    pub(super) fn double(self, words: &mut [u32]) {
        // From the back, so that nothing is overwritten before it is read.
        for index in (0..words.len()).rev() {
            let half = words
                .get(index / 2)
                .expected()
                .map_or(0, |word| (word >> (index % 2 * 16)) & 0xFFFF);
            // Mostly it is still background.
            let spread = if half == 0 { 0 } else { self.spread(half) };
            if let Some(word) = words.get_mut(index).expected() {
                *word = spread;
            }
        }
    }
}
