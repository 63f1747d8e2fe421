//! Storing many pixels at once. RGB565 goes a halfword or a word at a time if its buffer is aligned,
//! which takes more flash than the byte stores of [`Wire`].

use super::Wire;
use core::ops::Range;

/// The pixels of `range` as halfwords, if the format and the buffer allow that.
#[inline(always)]
pub(crate) fn halfwords<C: Wire>(buffer: &mut [u8], range: Range<usize>) -> Option<&mut [u16]> {
    if C::NIBBLES != 4 {
        return None;
    }
    bytemuck::try_cast_slice_mut(buffer.as_chunks_mut::<2>().0.get_mut(range)?).ok()
}

/// What to store in one of [`halfwords`].
#[inline(always)]
pub(crate) fn halfword<C: Wire>(color: C) -> u16 {
    (color.to_bits() as u16).to_be()
}

/// Stores one colour in the pixels of `range`.
pub(crate) fn fill_pixels<C: Wire>(color: C, buffer: &mut [u8], range: Range<usize>) {
    let Some(pixels) = halfwords::<C>(buffer, range.clone()) else {
        return color.store_repeated(buffer, range);
    };
    let pixel = halfword(color);
    if pixels.len() < 16 {
        return pixels.fill(pixel);
    }
    let (head, pairs, tail) = bytemuck::pod_align_to_mut::<_, u32>(pixels);
    let (groups, rest) = pairs.as_chunks_mut();
    let pair = u32::from(pixel) * 0x1_0001;
    head.fill(pixel);
    // At opt-level "s", nothing else unrolls the loop.
    for [a, b, c, d, e, f, g, h] in groups {
        (*a, *b, *c, *d) = (pair, pair, pair, pair);
        (*e, *f, *g, *h) = (pair, pair, pair, pair);
    }
    rest.fill(pair);
    tail.fill(pixel);
}

/// Stores `colors` from pixel `start` on.
pub(crate) fn copy_pixels<C: Wire>(colors: &[C], buffer: &mut [u8], start: usize) {
    let range = start..start + colors.len();
    match halfwords::<C>(buffer, range.clone()) {
        Some(pixels) => pixels
            .iter_mut()
            .zip(colors)
            .for_each(|(pixel, &color)| *pixel = halfword(color)),
        None => _ = C::store_all(buffer, range, &mut colors.iter().copied()),
    }
}

/// Stores `ink` from pixel `start` on for each set bit of `row`, from the top bit down.
#[cfg(feature = "paint")]
#[inline(always)]
pub(crate) fn stamp_pixels<C: Wire>(ink: C, buffer: &mut [u8], mut start: usize, mut row: u32) {
    while row != 0 {
        if row.cast_signed() < 0 {
            ink.store(buffer, start);
        }
        row <<= 1;
        start += 1;
    }
}
