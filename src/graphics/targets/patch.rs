//! The pixels that an item blends into.

use super::{
    mixing::{FULL, OPAQUE, faded, from_565, mixed, weight},
    row::Row,
    shades::Shades,
};
use crate::common::{
    Clipped, Region,
    format::{PixelFormat, halfword, halfwords},
};
use core::{marker::PhantomData, mem, ops::Range};
use embedded_graphics_core::primitives::Rectangle;

/// One colour that is blended evenly into an area.
#[derive(Clone, Copy, Debug)]
pub struct Tint<C> {
    color: C,
    weight: u8,
}

impl<C: PixelFormat> Tint<C> {
    /// It is `None` if it would change no pixel.
    pub(crate) fn new(color: C, coverage: u32, opacity: u32) -> Option<Self> {
        let weight = weight(coverage, opacity) as u8;
        (weight != 0).then_some(Self { color, weight })
    }

    /// A number that differs for each tint.
    pub(crate) fn to_bits(self) -> u32 {
        u32::from(self.weight) << 24 | self.color.to_bits()
    }
}

/// The pixels in RAM under the visible part of an area.
#[allow(missing_debug_implementations, reason = "other crates cannot name it")]
pub struct Patch<'a, C> {
    bytes: &'a mut [u8],
    /// The number of its first pixel in the bytes, and from there to the pixel below.
    first: usize,
    stride: usize,
    pub(crate) width: usize,
    height: u16,
    /// What was cut off the area at its left and top.
    pub(crate) hidden_columns: u32,
    pub(crate) hidden_rows: u32,
    pub(crate) opacity: u32,
    format: PhantomData<C>,
}

impl<'a, C: PixelFormat> Patch<'a, C> {
    /// The `bytes` hold the pixels of `whole`, in which the `visible` part lies.
    pub(crate) fn new(bytes: &'a mut [u8], whole: Region, visible: Clipped) -> Self {
        Self {
            bytes,
            first: whole.index_of(visible.region),
            stride: whole.width().into(),
            width: visible.region.width().into(),
            height: visible.region.height(),
            hidden_columns: visible.hidden_columns,
            hidden_rows: visible.hidden_rows,
            opacity: FULL,
            format: PhantomData,
        }
    }

    /// Its rows, by their numbers in the area.
    pub(crate) const fn rows(&self) -> Range<u32> {
        self.hidden_rows..self.hidden_rows.wrapping_add(self.height as u32)
    }

    /// The patch for what shows of a smaller area, which is counted from the corner of its own.
    pub(crate) fn under(&mut self, area: &Rectangle) -> Option<Patch<'_, C>> {
        // Where the shared part starts in the patch and in the area, and its length.
        let shared = |start: i32, len: u32, hidden: u32, shown: u32| {
            let start = start.wrapping_sub_unsigned(hidden);
            let end = start.saturating_add_unsigned(len).min(shown as i32);
            let first = start.max(0);
            (first < end).then(|| (first as usize, first.abs_diff(start), end - first))
        };
        let Rectangle { top_left, size } = *area;
        let (y, hidden_rows, height) = shared(
            top_left.y,
            size.height,
            self.hidden_rows,
            self.height.into(),
        )?;
        let (x, hidden_columns, width) = shared(
            top_left.x,
            size.width,
            self.hidden_columns,
            self.width as u32,
        )?;
        Some(Patch {
            bytes: self.bytes,
            first: self.first + y * self.stride + x,
            width: width as usize,
            height: height as u16,
            hidden_columns,
            hidden_rows,
            ..*self
        })
    }

    pub(crate) fn fade(&mut self, opacity: u8) {
        self.opacity = faded(self.opacity, opacity);
    }

    pub(crate) fn tint(&mut self, tint: Tint<C>) {
        let width = self.width;
        let coverage = u32::from(tint.weight) * (FULL / OPAQUE);
        self.for_each_row(|_, row| match width {
            ..16 => row.fill(0..width, tint.color, coverage),
            _ => row.fill_wide(width, tint.color, coverage),
        });
    }

    /// Blends one colour into all of it. Each coverage is the next of the `shades` times `step`, and
    /// so many shades are `hidden` between two rows. It is for glyphs, whose rows are short and
    /// mostly blank.
    pub(crate) fn blend_shades(
        &mut self,
        color: C,
        step: u32,
        hidden: u32,
        mut shades: Shades<'_>,
    ) {
        let width = self.width;
        let last_row = self.first + self.stride * usize::from(self.height.saturating_sub(1));
        let Some(mut rest) = halfwords::<C>(self.bytes, self.first..last_row + width) else {
            return self.for_each_row(|_, row| {
                (0..width).for_each(|x| row.blend_pixel(x, color, step * shades.read()));
                shades.skip(hidden);
            });
        };
        let step = step * self.opacity;
        while let Some(row) = rest.get_mut(..width) {
            for pixel in row {
                let shade = shades.read();
                if shade != 0 {
                    *pixel = halfword(match weight(shade, step) {
                        OPAQUE => color,
                        weight => mixed(color, weight, from_565(u16::from_be(*pixel))),
                    });
                }
            }
            let Some(next) = mem::take(&mut rest).get_mut(self.stride.max(1)..) else {
                return;
            };
            rest = next;
            if hidden != 0 {
                shades.skip(hidden);
            }
        }
    }

    /// Gives `draw` each row, with its number in the area.
    #[inline(always)]
    pub(crate) fn for_each_row(&mut self, mut draw: impl FnMut(u32, &mut Row<'_, C>)) {
        let mut row = Row {
            bytes: self.bytes,
            start: self.first,
            opacity: self.opacity,
            format: PhantomData,
        };
        for y in 0..u32::from(self.height) {
            draw(self.hidden_rows.wrapping_add(y), &mut row);
            row.start = row.start.wrapping_add(self.stride);
        }
    }
}
