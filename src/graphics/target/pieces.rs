//! What `paint` makes its items of, and how each of those is drawn on any `DrawTarget`.

use super::{PaintTarget, Private};
use crate::{
    common::{
        Clipped, OrBug, Region,
        format::{PixelFormat, halfwords},
    },
    graphics::image::ByteOrder,
};
use core::{hash::Hash, iter, ops::Range};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// Takes the spans of one shape.
pub(crate) type Pen<'a, E> = &'a mut dyn FnMut(Span) -> Result<(), E>;

/// A rectangle of one colour in a shape, counted from the corner of the shape's bounds.
#[derive(Clone, Copy, Debug)]
pub struct Span(pub(crate) Region);

impl Span {
    #[inline(always)]
    pub(crate) fn in_bounds(self, bounds: &Rectangle) -> Rectangle {
        let Self(region) = self;
        Rectangle::new(
            bounds.top_left + Point::new(region.x().into(), region.y().into()),
            Size::new(region.width().into(), region.height().into()),
        )
    }
}

/// [`PaintTarget::spans`] as a fill for each.
#[inline(always)]
pub(crate) fn fill_spans<D: PaintTarget + ?Sized>(
    target: &mut D,
    bounds: &Rectangle,
    color: D::Color,
    draw: impl FnOnce(Range<i32>, Pen<'_, D::Error>) -> Result<(), D::Error>,
) -> Result<(), D::Error> {
    let rows = target.rows_to_paint(bounds, Private);
    if rows.is_empty() {
        return Ok(());
    }
    draw(rows, &mut |span| {
        target.fill_solid(&span.in_bounds(bounds), color)
    })
}

/// A glyph, or a piece of a large one: `ink` where a bit is set, and any `paper` elsewhere.
#[derive(Debug)]
pub struct Stencil<'a, C> {
    pub(crate) area: Rectangle,
    /// Each row is a word whose top bit is its first pixel. No bit is set beyond the area.
    pub(crate) rows: &'a [u32],
    pub(crate) ink: C,
    pub(crate) paper: Option<C>,
}

impl<C: Copy> Stencil<'_, C> {
    /// The most rows that one has.
    pub(crate) const HIGHEST: usize = 32;

    /// The rows of what is `visible` of it.
    #[inline(always)]
    pub(crate) fn rows_of(&self, visible: Clipped) -> impl Iterator<Item = u32> {
        let (region, hidden) = (visible.region, visible.hidden_columns);
        let mask = u32::MAX << (32 - region.width().min(32));
        let rows = self.rows.iter().skip(visible.hidden_rows as usize);
        rows.take(region.height().into())
            .map(move |row| (row << hidden) & mask)
    }

    pub(crate) fn draw<D>(&self, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = C> + ?Sized,
        C: embedded_graphics_core::pixelcolor::PixelColor,
    {
        let Self { area, ink, .. } = *self;
        let (mut rows, mut bits) = (self.rows.iter(), 0u32);
        if let Some(paper) = self.paper {
            let mut left = 0;
            let colors = iter::from_fn(|| {
                if left == 0 {
                    (bits, left) = (*rows.next()?, area.size.width);
                }
                let is_inked = bits.cast_signed() < 0;
                (bits, left) = (bits << 1, left - 1);
                Some(if is_inked { ink } else { paper })
            });
            return target.fill_contiguous(&area, colors);
        }
        let mut next = area.top_left - Point::new(0, 1);
        target.draw_iter(iter::from_fn(|| {
            while bits == 0 {
                (bits, next) = (*rows.next()?, Point::new(area.top_left.x, next.y + 1));
            }
            while bits.cast_signed() > 0 {
                (bits, next.x) = (bits << 1, next.x + 1);
            }
            let pixel = Pixel(next, ink);
            (bits, next.x) = (bits << 1, next.x + 1);
            Some(pixel)
        }))
    }
}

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

    #[inline(always)]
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
            let (row, mut start) = (self.row(y), 0);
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
        let (mut pixels, is_mirrored, order) = (pixels.iter(), self.is_mirrored, self.order);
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
        let (colors, key) = (self.colors::<Rgb565>(self.row(y)), self.transparent);
        let opaque = (start..).zip(colors).filter(move |it| Some(it.1) != key);
        opaque.map(|(index, color)| (index, color.into()))
    }
}

#[cfg(all(test, feature = "sim"))]
mod tests {
    use super::Stencil;
    use crate::{PaintTarget, Panel, Renderer, St7735, sim::Simulator};
    use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

    /// Text is cut into narrower pieces, so no other test reaches this width.
    #[test]
    fn redraw_takes_a_stencil_as_wide_as_its_words() {
        let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
        assert_eq!(display.init(&mut sim.delay()), Ok(()));
        let stencil = Stencil {
            area: Rectangle::new(Point::zero(), Size::new(32, 2)),
            rows: &[u32::MAX, 0x8000_0001],
            ink: Rgb565::RED,
            paper: None,
        };
        let frame = display.redraw(&mut Renderer::<4096>::new(), |it| it.stencil(&stencil));
        assert_eq!(frame, Ok(()));
        let picture = sim.picture();
        for point in Rectangle::new(Point::zero(), Size::new(34, 3)).points() {
            let is_inked = matches!((point.x, point.y), (0..32, 0) | (0 | 31, 1));
            assert_eq!(picture.pixel_as(point) == Some(Rgb565::RED), is_inked);
        }
    }
}
