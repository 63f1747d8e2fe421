//! What the drawing code draws on.
//!
//! Each iterator is only emptied into a small buffer. So just one short loop is compiled for each
//! type of iterator, and the rest is compiled once.

use super::{
    block::{BATCH_LEN, Batches},
    operations::{ColorBatch, LoosePixels, Part, SolidFill},
    run::Run,
};
use crate::{
    common::{Leftovers, OrBug, Place, Region, Request, format::PixelFormat},
    graphics::targets::{Outside, PaintTarget, Private},
};
use core::{convert::Infallible, fmt, hash::Hash};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};
#[cfg(feature = "smooth")]
use {
    super::operations::Blend,
    crate::graphics::targets::{BlendTarget, Key, Shader, Tint, TintedPixels},
};
#[cfg(feature = "paint")]
use {
    crate::graphics::targets::{Bitmap, Stencil},
    core::ops::Range,
    embedded_graphics_core::geometry::Point,
};

/// How many loose pixels are handed on at a time.
const PIXELS_LEN: usize = 32;

/// The `DrawTarget` of [`St7735::redraw`](crate::St7735::redraw). It is the whole screen, starts
/// black, and cannot fail.
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub struct RedrawTarget<'a, C = Rgb565> {
    pub(super) run: Run<'a, C>,
    places: [Place; PIXELS_LEN],
    colors: [C; BATCH_LEN],
}

impl<'a, C: PixelFormat> RedrawTarget<'a, C> {
    #[inline(always)]
    pub(super) const fn new(run: Run<'a, C>) -> Self {
        Self {
            run,
            places: [Place::new(0, 0); PIXELS_LEN],
            colors: [C::BLACK; BATCH_LEN],
        }
    }

    /// Whether drawing in `area` matters in this run of the drawing code. If not, you may leave out
    /// costly work that draws only there.
    ///
    /// `redraw` skips `draw_iter` calls that miss a pass by itself, such as those for text and thin
    /// lines. After `wants` has returned false, later calls in that pass are not skipped
    /// automatically. So draw those things first, or call `wants` for them too.
    pub fn wants(&mut self, area: &Rectangle) -> bool {
        self.run.wants(area)
    }

    #[inline(never)]
    fn take_fill(&mut self, area: &Rectangle, color: C) {
        if let Some(visible) = self.run.bounds.part_under(area) {
            self.run.apply(visible, SolidFill(color));
        }
    }

    #[cfg(feature = "smooth")]
    #[inline(never)]
    fn take_tint(&mut self, visible: Region, tint: Tint<C>) {
        self.run.apply(visible, tint);
    }

    #[inline(never)]
    fn take_pixels(&mut self, count: usize) {
        if let Some(places @ [_, ..]) = self.places.get(..count).expected() {
            self.run
                .apply(self.run.bounds, LoosePixels(places, &self.colors));
        }
    }

    /// The buffer from `first` on fills `region`, which is some of a block.
    #[inline(never)]
    fn take_colors(&mut self, region: Region, first: usize, is_glyph: bool) {
        if let Some(visible) = self.run.bounds.intersection(region) {
            let colors = self.colors.get(first..).or_bug();
            self.run.apply(
                visible,
                ColorBatch {
                    region,
                    colors,
                    is_glyph,
                },
            );
        }
    }

    /// Takes each batch that is full, until more colours are needed. The leftovers come last.
    #[inline(never)]
    fn next_request(
        &mut self,
        open: &mut Option<Batches>,
        leftovers: &mut Leftovers,
    ) -> Option<Request> {
        while let Some(block) = open {
            if let Some(request) = block.request() {
                return Some(request);
            }
            self.take_colors(block.batch(), 0, block.is_glyph);
            if !block.advance(self.run.end_of_blocks()) {
                *open = None;
            }
        }
        leftovers.take_request()
    }

    /// Takes a batch whose colours ran out after `count`.
    #[inline(never)]
    fn end_block_early(&mut self, block: Option<&Batches>, count: usize) {
        let Some(block) = block else { return };
        for (row, first) in block.rows_of_first(count) {
            self.take_colors(row, first, block.is_glyph);
        }
    }
}

impl<C: PixelFormat> DrawTarget for RedrawTarget<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        if !self.run.begin_pixels() {
            return Ok(());
        }
        let bounds = self.run.bounds;
        let mut count = 0;
        for Pixel(point, color) in pixels {
            if let Some(place) = bounds.place_of(point)
                && let Some(slots) = self.places.get_mut(count).zip(self.colors.get_mut(count))
            {
                *slots.0 = place;
                *slots.1 = color;
                count += 1;
                if count == PIXELS_LEN {
                    self.take_pixels(PIXELS_LEN);
                    count = 0;
                }
            }
        }
        self.take_pixels(count);
        self.run.end_pixels();
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let mut block = None;
        let mut leftovers = self.run.begin_block(area, &mut block);
        let mut colors = colors.into_iter();
        while let Some(request) = self.next_request(&mut block, &mut leftovers) {
            if let Some(count) = request.collect(&mut colors, &mut self.colors) {
                self.end_block_early(block.as_ref(), count);
                break;
            }
        }
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        if !self.run.bounds.misses_rows_of(area) {
            self.take_fill(area, color);
        }
        Ok(())
    }
}

impl<C: PixelFormat> PaintTarget for RedrawTarget<'_, C> {
    fn wants(&mut self, area: &Rectangle) -> bool {
        self.run.wants(area)
    }

    fn enter_part(&mut self, area: &Rectangle, key: impl Hash, _: Private) -> Option<Outside> {
        let visible = self.run.changed_under(area)?;
        self.run.apply(visible, Part(area, key));
        self.run.enter_part(visible)
    }

    fn leave_part(&mut self, outside: Outside) {
        self.run.leave_part(outside);
    }

    #[cfg(feature = "paint")]
    fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
        self.run.changed_under(area).map_or(0..0, |visible| {
            i32::from(visible.y()) - area.top_left.y..i32::from(visible.bottom()) - area.top_left.y
        })
    }

    #[cfg(feature = "paint")]
    fn clip_area(target: &Self, _: Private) -> Option<Rectangle> {
        Some(Rectangle::new(Point::zero(), target.size()))
    }

    #[cfg(feature = "paint")]
    fn needed_rows(&self, _: Private) -> Range<i32> {
        let top = i32::from(self.run.bounds.y());
        top..top + i32::from(self.run.bounds.height())
    }

    #[cfg(feature = "paint")]
    #[inline(never)]
    fn stencil(&mut self, stencil: &Stencil<'_, C>) -> Result<(), Infallible> {
        if let Some(visible) = self.run.bounds.part_under(&stencil.area) {
            self.run.apply(visible, stencil);
        }
        Ok(())
    }

    #[cfg(feature = "paint")]
    fn bitmap(&mut self, bitmap: &Bitmap) -> Result<(), Infallible> {
        if let Some(visible) = self.run.changed_under(&bitmap.area) {
            self.run.apply(visible, bitmap);
        }
        Ok(())
    }
}

#[cfg(feature = "smooth")]
impl<C: PixelFormat> BlendTarget for RedrawTarget<'_, C> {
    #[inline(never)]
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, C>, _: Private) {
        if let Some(visible) = self.run.changed_under(area) {
            self.run.apply(visible, Blend(area, key, draw));
        }
    }

    fn tint(target: &mut Self, area: &Rectangle, tint: Tint<C>, _: Private) {
        if let Some(visible) = target.run.changed_under(area) {
            target.take_tint(visible, tint);
        }
    }

    fn tint_pixels(target: &mut Self, pixels: TintedPixels<'_, C>, _: Private) {
        if !target.run.begin_pixels() {
            return;
        }
        for (point, tint) in pixels {
            if let Some(place) = target.run.bounds.place_of(point) {
                target.run.hashes.touch(place);
                target.take_tint(Region::between(place, place), tint);
            }
        }
        target.run.end_pixels();
    }

    fn may_skip_colors(target: &mut Self, _: Private) -> bool {
        !target.run.is_in_part && target.run.count_block()
    }
}

impl<C> OriginDimensions for RedrawTarget<'_, C> {
    fn size(&self) -> Size {
        let screen = self.run.layout.grid.screen;
        Size::new(screen.width().into(), screen.height().into())
    }
}

impl<C> fmt::Debug for RedrawTarget<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RedrawTarget")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
