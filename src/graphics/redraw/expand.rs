//! From the pixels of a pass to wire format. Every pixel of most frames goes through here.

use super::{
    packed::Bits,
    pass::{Depth, Pass},
};
use crate::common::{
    OrBug,
    format::{PixelFormat, byte_len, halfword, halfwords},
};
use core::{iter, ops::Range};

/// Stores the pixels of `pass`, starting at number `from`, in these `slots` of `buffer`.
#[inline(never)]
pub(super) fn expand<C: PixelFormat>(
    pass: &mut Pass<'_, C>,
    mut from: usize,
    buffer: &mut [u8],
    mut slots: Range<usize>,
) {
    let Depth::Palette(bits) = pass.depth() else {
        return copy::<C>(pass.bytes(), from, buffer, slots);
    };
    while slots.start < slots.end {
        let (index, shift) = bits.locate(from);
        let words = pass.words.get(index..).or_bug();
        let palette = pass.palette();
        let mut done = match halfwords::<C>(buffer, slots.clone()) {
            Some(pixels) if shift == 0 => whole_words(bits, words, palette, pixels),
            _ => 0,
        };
        if done == 0 {
            done = (((32 - shift) >> bits as u32) as usize).min(slots.end - slots.start);
            let mut word = words.first().map_or(0, |word| word >> shift);
            let mut colors = iter::from_fn(|| {
                let number = word & bits.mask();
                word >>= bits.count();
                palette.get(number as usize).copied()
            });
            C::store_all(buffer, slots.start..slots.start + done, &mut colors);
        }
        from += done;
        slots.start += done;
    }
}

fn copy<C: PixelFormat>(bytes: &[u8], from: usize, buffer: &mut [u8], slots: Range<usize>) {
    if C::PAIRED {
        let mut colors = (from..).map_while(|index| C::load(bytes, index));
        C::store_all(buffer, slots, &mut colors);
        return;
    }
    let target = buffer
        .get_mut(byte_len::<C>(slots.start)..byte_len::<C>(slots.end))
        .or_bug();
    let start = byte_len::<C>(from);
    if let Some(source) = bytes
        .get(start..)
        .and_then(|rest| rest.get(..target.len()))
        .expected()
    {
        target.copy_from_slice(source);
    }
}

/// Expands as many whole words as `pixels` has room for, and returns how many pixels that is.
fn whole_words<C: PixelFormat>(
    bits: Bits,
    words: &[u32],
    palette: &[C; 16],
    pixels: &mut [u16],
) -> usize {
    let ([], eights, _) = bytemuck::pod_align_to_mut::<_, [u32; 4]>(pixels) else {
        return 0;
    };
    8 * match bits {
        Bits::One => expand_words::<C, 1, 4>(words, palette, eights),
        Bits::Two => expand_words::<C, 2, 2>(words, palette, eights),
        Bits::Four => expand_words::<C, 4, 1>(words, palette, eights),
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
