//! What the drawing code draws on.
//!
//! Its iterators are only emptied into a small buffer. So one short loop is compiled for each kind
//! of iterator, and the survey and the passes are compiled once.

use super::{
    block::{Block, CHUNK_LEN},
    run::Run,
};
use crate::{
    bug::OrBug,
    format::PixelFormat,
    geometry::Place,
    pixels::{Leftovers, Request},
};
use core::{convert::Infallible, fmt};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// How many loose pixels are handed on at a time.
const BATCH_LEN: usize = 32;

/// The `DrawTarget` of [`St7735::redraw`](crate::St7735::redraw). It is the whole screen, starts
/// black, and cannot fail.
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub struct RedrawTarget<'a, C = Rgb565> {
    pub(super) run: Run<'a, C>,
    places: [Place; BATCH_LEN],
    colors: [C; CHUNK_LEN],
}

impl<'a, C: PixelFormat> RedrawTarget<'a, C> {
    #[inline(always)]
    pub(super) const fn new(run: Run<'a, C>) -> Self {
        Self {
            run,
            places: [Place::new(0, 0); BATCH_LEN],
            colors: [C::BLACK; CHUNK_LEN],
        }
    }

    /// Whether drawing in `area` matters in this run of the drawing code. If not, you may leave out
    /// costly work that draws only there.
    ///
    /// Text and thin lines that miss a pass are skipped without it. They no longer are once this
    /// has said no, so draw them first or ask for them too.
    pub fn wants(&mut self, area: &Rectangle) -> bool {
        self.run.wants(area)
    }

    #[inline(never)]
    fn take_pixels(&mut self, count: usize, is_last: bool) {
        let places = self.places.get(..count).or_bug();
        self.run.pixels(places, &self.colors, is_last);
    }

    /// Takes each chunk that is full, until more colours are needed. The leftovers come last.
    #[inline(never)]
    fn next_request(
        &mut self,
        open: &mut Option<Block>,
        leftovers: &mut Leftovers,
    ) -> Option<Request> {
        while let Some(block) = open {
            if let Some(request) = block.request() {
                return Some(request);
            }
            self.run.chunk(block.is_glyph, block.chunk(), &self.colors);
            if !block.advance(self.run.end_of_blocks()) {
                *open = None;
            }
        }
        leftovers.take_request()
    }

    /// Takes a chunk whose colours ran out after `count`.
    #[inline(never)]
    fn end_block_early(&mut self, block: Option<&Block>, count: usize) {
        let Some(block) = block else { return };
        for (row, colors) in block.rows_of_first(count) {
            let colors = self.colors.get(colors).or_bug();
            self.run.chunk(block.is_glyph, row, colors);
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
        let (bounds, mut count) = (self.run.bounds, 0);
        for Pixel(point, color) in pixels {
            if let Some(place) = bounds.place_of(point)
                && let Some(slots) = self.places.get_mut(count).zip(self.colors.get_mut(count))
            {
                (*slots.0, *slots.1) = (place, color);
                count += 1;
                if count == BATCH_LEN {
                    self.take_pixels(BATCH_LEN, false);
                    count = 0;
                }
            }
        }
        self.take_pixels(count, true);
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
            self.run.solid(area, color);
        }
        Ok(())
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
