//! What a sprite hands to a target.

use crate::common::{
    OrBug,
    format::{ByteOrder, PixelFormat, halfwords},
};
use core::{hash::Hash, iter, ops::Range};
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// The pixels of a sprite. They never change, so their address stands for them in a hash.
#[derive(Clone, Copy, Debug)]
pub struct Bitmap {
    /// Its sides fit in 16 bits, and its far corner in a `Point`.
    pub(crate) area: Rectangle,
    pub(crate) pixels: &'static [[u8; 2]],
    /// The index of the pixel at the top left of the area.
    pub(crate) first: usize,
    /// From a pixel to the one below it.
    pub(crate) stride: isize,
    /// Its rows are read from right to left.
    pub(crate) is_mirrored: bool,
    pub(crate) order: ByteOrder,
    pub(crate) transparent: Option<Rgb565>,
}

impl Bitmap {
    /// What is left of it in `area` without so many columns and rows at its top left.
    pub(crate) fn cropped(&self, area: Rectangle, columns: u32, rows: u32) -> Self {
        let columns = if self.is_mirrored {
            -(columns as isize)
        } else {
            columns as isize
        };
        let skipped = (rows as isize)
            .wrapping_mul(self.stride)
            .wrapping_add(columns);
        Self {
            area,
            first: self.first.wrapping_add_signed(skipped),
            ..*self
        }
    }

    /// What tells it from other bitmaps of the same area.
    #[inline(always)]
    pub(crate) fn identity(&self) -> impl Hash {
        let place = (
            self.pixels.as_ptr().addr(),
            self.first,
            self.stride as usize,
        );
        (place, self.is_mirrored, self.order, self.transparent)
    }

    /// Where a row lies in memory, which is backwards if it is mirrored.
    #[inline(always)]
    pub(crate) fn indices_of_row(&self, row: i32) -> Range<usize> {
        let width = self.area.size.width as usize;
        let first = self.first.wrapping_add_signed(row as isize * self.stride);
        let start = if self.is_mirrored {
            first + 1 - width
        } else {
            first
        };
        start..start + width
    }

    fn row(&self, row: i32) -> &'static [[u8; 2]] {
        self.pixels.get(self.indices_of_row(row)).or_bug()
    }

    /// Stores a row in wire format, from pixel `start` of `buffer` on.
    #[inline(never)]
    pub(crate) fn store_row<C: PixelFormat>(&self, y: i32, buffer: &mut [u8], start: usize) {
        let row = self.row(y);
        let is_as_sent = self.order == ByteOrder::Big && !self.is_mirrored;
        match (
            halfwords::<C>(buffer, start..start + row.len()),
            self.transparent,
        ) {
            (Some(slots), None) if is_as_sent => {
                if let Some(slots) = bytemuck::must_cast_slice_mut(slots)
                    .get_mut(..row.len())
                    .expected()
                {
                    slots.copy_from_slice(row);
                }
            }
            (Some(slots), Some(key)) if is_as_sent => {
                let key = u16::from_ne_bytes(self.order.encode(key));
                for (slot, &bytes) in slots.iter_mut().zip(row) {
                    if u16::from_ne_bytes(bytes) != key {
                        *slot = u16::from_ne_bytes(bytes);
                    }
                }
            }
            _ => self
                .opaque::<C>(y, start)
                .for_each(|(index, color)| color.store(buffer, index)),
        }
    }

    pub(crate) fn draw<D>(&self, rows: Range<i32>, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Rgb565>> + ?Sized,
    {
        let Some(key) = self.transparent.map(|color| self.order.encode(color)) else {
            let size = Size::new(self.area.size.width, rows.len() as u32);
            let area = Rectangle::new(self.area.top_left + Point::new(0, rows.start), size);
            return target.fill_contiguous(&area, rows.flat_map(|y| self.colors(self.row(y))));
        };
        for y in rows {
            let row = self.row(y);
            let mut start = 0;
            for run in row.split(|&bytes| bytes == key) {
                let x = if self.is_mirrored {
                    row.len() - start - run.len()
                } else {
                    start
                };
                start += run.len() + 1;
                if !run.is_empty() {
                    let top_left = self.area.top_left + Point::new(x as i32, y);
                    let area = Rectangle::new(top_left, Size::new(run.len() as u32, 1));
                    target.fill_contiguous(&area, self.colors(run))?;
                }
            }
        }
        Ok(())
    }

    /// Some of a row, from left to right on the screen.
    #[inline(always)]
    fn colors<C: From<Rgb565>>(&self, pixels: &[[u8; 2]]) -> impl Iterator<Item = C> {
        let mut pixels = pixels.iter();
        let is_mirrored = self.is_mirrored;
        let order = self.order;
        iter::from_fn(move || {
            let bytes = if is_mirrored {
                pixels.next_back()
            } else {
                pixels.next()
            };
            bytes.map(|&bytes| order.decode(bytes).into())
        })
    }

    /// The pixels of a row that are not transparent, numbered from `start` on.
    #[inline(always)]
    pub(crate) fn opaque<C: From<Rgb565>>(
        &self,
        y: i32,
        start: usize,
    ) -> impl Iterator<Item = (usize, C)> {
        let colors = self.colors::<Rgb565>(self.row(y));
        let key = self.transparent;
        let opaque = (start..).zip(colors).filter(move |it| Some(it.1) != key);
        opaque.map(|(index, color)| (index, color.into()))
    }
}
