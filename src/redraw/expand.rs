//! From palette numbers to wire format. Every pixel of most frames goes through here.

use super::packed::Bits;
use crate::{
    bug::OrBug,
    format::{PixelFormat, halfword, halfwords},
};
use core::{iter, ops::Range};

/// Reads palette numbers in order.
pub(crate) struct Numbers<'a, C> {
    words: &'a [u32],
    bits: Bits,
    palette: &'a [C; 16],
    next: usize,
}

impl<'a, C: PixelFormat> Numbers<'a, C> {
    pub(super) const fn new(words: &'a [u32], bits: Bits, palette: &'a [C; 16]) -> Self {
        Self {
            words,
            bits,
            palette,
            next: 0,
        }
    }

    /// Skips numbers, and stores the colours of those after them in these pixels of `staging`.
    #[inline(never)]
    pub(super) fn expand(&mut self, skip: usize, staging: &mut [u8], mut slots: Range<usize>) {
        self.next += skip;
        while slots.start < slots.end {
            let (index, shift) = self.bits.locate(self.next);
            let words = self.words.get(index..).or_bug();
            let mut done = match halfwords::<C>(staging, slots.clone()) {
                Some(pixels) if shift == 0 => self.whole_words(words, pixels),
                _ => 0,
            };
            if done == 0 {
                done = (((32 - shift) >> self.bits as u32) as usize).min(slots.end - slots.start);
                let mut word = words.first().map_or(0, |word| word >> shift);
                let mut colors = iter::from_fn(|| {
                    let number = word & self.bits.mask();
                    word >>= self.bits.count();
                    self.palette.get(number as usize).copied()
                });
                C::store_all(staging, slots.start..slots.start + done, &mut colors);
            }
            self.next += done;
            slots.start += done;
        }
    }

    /// Expands as many whole words as `pixels` has room for, and returns how many pixels that is.
    fn whole_words(&self, words: &[u32], pixels: &mut [u16]) -> usize {
        let ([], eights, _) = bytemuck::pod_align_to_mut::<_, [u32; 4]>(pixels) else {
            return 0;
        };
        8 * match self.bits {
            Bits::One => expand_words::<C, 1, 4>(words, self.palette, eights),
            Bits::Two => expand_words::<C, 2, 2>(words, self.palette, eights),
            Bits::Four => expand_words::<C, 4, 1>(words, self.palette, eights),
        }
    }
}

/// Each word of numbers fills `EIGHTS` groups of eight pixels. Returns the groups filled.
#[inline(never)]
fn expand_words<C: PixelFormat, const BITS: u32, const EIGHTS: usize>(
    words: &[u32],
    palette: &[C; 16],
    eights: &mut [[u32; 4]],
) -> usize {
    let mask = (1 << BITS) - 1;
    let pixel = |numbers: u32| {
        palette
            .get((numbers & mask) as usize)
            .map_or(0, |&color| halfword(color))
    };
    let groups = eights.as_chunks_mut::<EIGHTS>().0;
    for (group, &word) in groups.iter_mut().zip(words) {
        if word == word.rotate_right(BITS) {
            // Most of a screen is long stretches of one colour.
            *group = [[u32::from(pixel(word)) * 0x1_0001; 4]; EIGHTS];
            continue;
        }
        let mut numbers = word;
        for eight in group {
            let pixels: &mut [u16; 8] = bytemuck::must_cast_mut(eight);
            for slot in pixels {
                *slot = pixel(numbers);
                numbers >>= BITS;
            }
        }
    }
    EIGHTS * groups.len().min(words.len())
}
