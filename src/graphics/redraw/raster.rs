//! Storing each kind of call in a pass, at whatever depth that has.
//!
//! A colour that is new to the palette can change the depth, and cost the pass its bottom rows.

use super::pass::{Depth, Pass};
use crate::common::{
    OrBug, Place, Region,
    format::{PixelFormat, copy_pixels, fill_pixels},
};
#[cfg(feature = "paint")]
use {
    crate::{
        common::format::stamp_pixels,
        graphics::targets::{Bitmap, Stencil},
    },
    embedded_graphics_core::geometry::Point,
};

impl<C: PixelFormat> Pass<'_, C> {
    /// The number of the first pixel in each row of `region`, as far down as the pass reaches.
    #[cfg(feature = "paint")]
    #[inline(always)]
    fn row_starts(&self, region: Region) -> impl Iterator<Item = usize> + use<C> {
        let area = self.area();
        let rows = region.y()..region.bottom().min(self.area().bottom());
        let first = area.index_of(region);
        let stride = usize::from(area.width());
        (0..rows.len()).map(move |row| first + row * stride)
    }

    #[inline(never)]
    pub(super) fn solid(&mut self, region: Region, color: C) {
        if region == self.area() {
            return self.clear(color);
        }
        let number = self.number(color);
        let area = self.area();
        let mut start = area.index_of(region);
        let width = usize::from(region.width());
        let mut rows = area
            .bottom()
            .saturating_sub(region.y())
            .min(region.height());
        while rows > 0 {
            match self.depth() {
                Depth::Wire => fill_pixels(color, self.bytes(), start..start + width),
                Depth::Palette(bits) => {
                    // Mostly a row is whole words, and then all rows are filled alike.
                    let (stride, odd_bits) = bits.locate(area.width().into());
                    let alike = if odd_bits == 0 { rows } else { 1 };
                    bits.fill(self.words, start..start + width, alike, stride, number);
                    rows -= alike - 1;
                }
            }
            start += usize::from(area.width());
            rows -= 1;
        }
    }

    /// `colors` fill `block`, row by row.
    #[inline(never)]
    pub(super) fn block(&mut self, block: Region, colors: &[C], visible: Region) {
        let stride = usize::from(self.area().width());
        let width = usize::from(visible.width());
        let mut start = self.area().index_of(visible);
        let mut from = block.index_of(visible);
        let mut y = visible.y();
        while y < visible.bottom().min(self.area().bottom())
            && let Some(row) = colors.get(from..from + width).expected()
        {
            if let Depth::Palette(bits) = self.depth() {
                let (palette, words) = self.numbered();
                if bits.set_row(words, start, row, palette).is_none() {
                    self.admit_all(row);
                    continue;
                }
            } else {
                copy_pixels(row, self.bytes(), start);
                self.has_picture = true;
            }
            y += 1;
            start += stride;
            from += usize::from(block.width());
        }
    }

    /// Pixels that lay in its tiles when their call began.
    #[inline(never)]
    pub(super) fn pixels(&mut self, mut places: &[Place], mut colors: &[C]) {
        // Most calls have one colour throughout.
        while let Some(&color) = colors.first().filter(|_| !places.is_empty()) {
            let number = self.number(color);
            let area = self.area();
            let Depth::Palette(bits) = self.depth() else {
                return self.wire_pixels(places, colors);
            };
            let mut done = 0;
            for (&place, _) in places.iter().zip(colors).take_while(|it| *it.1 == color) {
                if let Some(index) = index_in(area, place) {
                    bits.set(self.words, index, number);
                }
                done += 1;
            }
            places = places.get(done..).or_bug();
            colors = colors.get(done..).or_bug();
        }
    }

    fn wire_pixels(&mut self, places: &[Place], colors: &[C]) {
        self.has_picture |= colors.first() != colors.get(places.len() - 1);
        let area = self.area();
        let bytes = self.bytes();
        for (&place, color) in places.iter().zip(colors) {
            if let Some(index) = index_in(area, place) {
                color.store(bytes, index);
            }
        }
    }

    /// Its ink alone.
    #[cfg(feature = "paint")]
    #[inline(never)]
    pub(super) fn stencil(&mut self, stencil: &Stencil<'_, C>, visible: Region) {
        let number = self.number(stencil.ink);
        let rows = stencil.rows_of(visible.cut_from(&stencil.area));
        for (start, row) in self.row_starts(visible).zip(rows) {
            match self.depth() {
                Depth::Palette(bits) => bits.stamp(self.words, start, row, number),
                Depth::Wire => stamp_pixels(stencil.ink, self.bytes(), start, row),
            }
        }
    }

    #[cfg(feature = "paint")]
    #[inline(never)]
    pub(super) fn bitmap(&mut self, bitmap: &Bitmap, visible: Region) {
        let cut = visible.cut_from(&bitmap.area);
        let bitmap = bitmap.cropped(
            visible.at(Point::zero()),
            cut.hidden_columns,
            cut.hidden_rows,
        );
        for (y, start) in (0..).zip(self.row_starts(visible)) {
            if self.depth() != Depth::Wire {
                self.number_row(&bitmap, y, start);
            }
            // It is stored anew if its colours were too many for the palette.
            if self.depth() == Depth::Wire && start < self.area().pixels() as usize {
                bitmap.store_row::<C>(y, self.bytes(), start);
                self.has_picture = true;
            }
        }
    }

    /// Stores a row of a bitmap for as long as the pass has a palette, and that row.
    #[cfg(feature = "paint")]
    #[inline(never)]
    fn number_row(&mut self, bitmap: &Bitmap, y: i32, start: usize) {
        let mut last = None;
        for (index, color) in bitmap.opaque::<C>(y, start) {
            let known = last.filter(|&(known, _)| known == color);
            let (_, number) = *last.insert(known.unwrap_or_else(|| (color, self.number(color))));
            match self.depth() {
                Depth::Palette(bits) if index < self.area().pixels() as usize => {
                    bits.set(self.words, index, number)
                }
                _ => return,
            }
        }
    }
}

/// The number of a pixel, unless it is above or below `area`.
#[inline(always)]
fn index_in(area: Region, place: Place) -> Option<usize> {
    let offset = place - area.top_left();
    (offset.down() < area.height()).then(|| {
        usize::from(offset.down()) * usize::from(area.width()) + usize::from(offset.right())
    })
}
