//! Blending colours into one row of pixels in wire format.

use super::mixing::{FULL, Mixture, OPAQUE, Sum, from_565, mixed, weight};
use crate::common::{
    OrBug,
    format::{PixelFormat, fill_pixels, halfword, halfwords},
};
use core::{marker::PhantomData, ops::Range};

/// A row of a patch. Its columns are counted from the first visible one.
pub(crate) struct Row<'a, C> {
    pub(super) bytes: &'a mut [u8],
    /// The number of its first pixel in the bytes.
    pub(super) start: usize,
    pub(super) opacity: u32,
    pub(super) format: PhantomData<C>,
}

impl<C: PixelFormat> Row<'_, C> {
    /// Blends a colour and its coverage into each pixel from column `first` on.
    pub(crate) fn blend_each(
        &mut self,
        first: usize,
        colors: impl ExactSizeIterator<Item = (C, u32)>,
    ) {
        let opacity = self.opacity;
        let indices = self.start + first..self.start + first + colors.len();
        let Some(pixels) = halfwords::<C>(self.bytes, indices) else {
            let pixels = (first..).zip(colors);
            return pixels.for_each(|(x, (color, coverage))| self.blend_pixel(x, color, coverage));
        };
        for (pixel, (color, coverage)) in pixels.iter_mut().zip(colors) {
            match weight(coverage, opacity) {
                0 => {}
                OPAQUE => *pixel = halfword(color),
                weight => *pixel = halfword(mixed(color, weight, from_565(u16::from_be(*pixel)))),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn blend_mixture(&mut self, column: usize, Mixture { sum, weight, .. }: Mixture) {
        match weight {
            0 => {}
            OPAQUE => sum.color::<C>().store(self.bytes, self.start + column),
            _ => self.mix_one(column, sum, OPAQUE - weight),
        }
    }

    /// For up to a few pixels, this is quicker than [`blend_each`](Self::blend_each).
    #[inline(always)]
    pub(crate) fn blend_pixel(&mut self, column: usize, color: C, coverage: u32) {
        match weight(coverage, self.opacity) {
            0 => {}
            OPAQUE => color.store(self.bytes, self.start + column),
            weight => self.mix_one(column, Sum::of(color, weight), OPAQUE - weight),
        }
    }

    #[inline(always)]
    fn mix_one(&mut self, column: usize, over: Sum, weight: u32) {
        let index = self.start + column;
        if let Some(under) = C::load(self.bytes, index).expected() {
            let color: C = over.plus(Sum::of(under, weight)).color();
            color.store(self.bytes, index);
        }
    }

    /// The bytes and the number of its first pixel, if colours can be stored there as they are.
    pub(crate) fn unfaded(&mut self) -> Option<(&mut [u8], usize)> {
        (weight(FULL, self.opacity) == OPAQUE).then_some((self.bytes, self.start))
    }

    /// Blends one colour into some columns.
    pub(crate) fn fill(&mut self, columns: Range<usize>, color: C, coverage: u32) {
        match weight(coverage.min(FULL), self.opacity) {
            0 => {}
            // Along an edge, most pixels differ from their neighbours.
            weight if columns.end == columns.start + 1 => {
                self.mix_one(columns.start, Sum::of(color, weight), OPAQUE - weight);
            }
            OPAQUE => fill_pixels(
                color,
                self.bytes,
                self.start + columns.start..self.start + columns.end,
            ),
            weight => self.mix(columns, Sum::of(color, weight), OPAQUE - weight),
        }
    }

    /// As [`fill`](Self::fill) for its first columns. Backgrounds and dithered gradients repeat
    /// every four pixels, so it copies the last result for those.
    #[inline(never)]
    pub(super) fn fill_wide(&mut self, width: usize, color: C, coverage: u32) {
        let weight = weight(coverage, self.opacity);
        match halfwords::<C>(self.bytes, self.start..self.start + width) {
            Some(pixels) => mix_repeating::<C>(pixels, Sum::of(color, weight), OPAQUE - weight),
            None => self.fill(0..width, color, coverage),
        }
    }

    /// As [`fill`](Self::fill), which is slow to start for a few opaque pixels.
    pub(crate) fn fill_run(&mut self, columns: Range<usize>, color: C, coverage: u32) {
        let indices = self.start + columns.start..self.start + columns.end;
        if columns.len() < 16
            && coverage * self.opacity == FULL * FULL
            && let Some(pixels) = halfwords::<C>(self.bytes, indices)
        {
            return pixels.fill(halfword(color));
        }
        self.fill(columns, color, coverage);
    }

    /// Blends two colours that lie side by side in each pixel, and so do not cover each other.
    pub(crate) fn fill_two(&mut self, columns: Range<usize>, [first, second]: [(C, u32); 2]) {
        let both = weight((first.1 + second.1).min(FULL), self.opacity);
        let of_second = weight(second.1, self.opacity).min(both);
        let over = Sum::of(first.0, both - of_second).plus(Sum::of(second.0, of_second));
        self.mix(columns, over, OPAQUE - both);
    }

    /// Adds `over` to so much `weight` of each pixel.
    fn mix(&mut self, columns: Range<usize>, over: Sum, weight: u32) {
        let indices = self.start + columns.start..self.start + columns.end;
        match halfwords::<C>(self.bytes, indices) {
            Some(pixels) => mix_halfwords::<C>(pixels, over, weight),
            None => columns.for_each(|column| self.mix_one(column, over, weight)),
        }
    }

    /// Covers its first columns with four colours in turn.
    pub(crate) fn repeat(&mut self, width: usize, colors: [C; 4]) {
        let is_opaque = weight(FULL, self.opacity) == OPAQUE;
        let mut done = 0;
        if let (true, Some(pixels)) = (
            is_opaque,
            halfwords::<C>(self.bytes, self.start..self.start + width),
        ) && let ([], eights, _) = bytemuck::pod_align_to_mut::<_, [[u32; 2]; 2]>(pixels)
        {
            let [a, b, c, d] = colors;
            eights.fill(
                [bytemuck::must_cast([halfword(a), halfword(b), halfword(c), halfword(d)]); 2],
            );
            done = 8 * eights.len();
        }
        let color = |x: usize| (colors.get(x % 4).copied().unwrap_or(C::BLACK), FULL);
        self.blend_each(done, (done..width).map(color));
    }
}

#[inline(never)]
fn mix_halfwords<C: PixelFormat>(pixels: &mut [u16], over: Sum, weight: u32) {
    for pixel in pixels {
        let under: C = from_565(u16::from_be(*pixel));
        *pixel = halfword::<C>(over.plus(Sum::of(under, weight)).color());
    }
}

fn mix_repeating<C: PixelFormat>(pixels: &mut [u16], over: Sum, weight: u32) {
    let (head, mut fours, tail) = bytemuck::pod_align_to_mut::<_, [u32; 2]>(pixels);
    mix_halfwords::<C>(head, over, weight);
    mix_halfwords::<C>(tail, over, weight);
    while let [first, rest @ ..] = fours {
        let [left, right] = *first;
        mix_halfwords::<C>(bytemuck::must_cast_slice_mut(first), over, weight);
        fours = rest;
        while fours
            .first()
            .is_some_and(|next| next[0] == left && next[1] == right)
            && let Some(next) = fours.split_off_first_mut()
        {
            *next = *first;
        }
    }
}
