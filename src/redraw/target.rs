//! What the drawing code draws on.
//!
//! Its iterators are only emptied into a small buffer. So one short loop is compiled for each kind
//! of iterator, and the survey and the passes are compiled once.

use super::{
    block::{Block, CHUNK_LEN},
    changes::Changes,
    notes::Notes,
    pass::Pass,
    survey::Survey,
};
use crate::{
    format::PixelFormat,
    geometry::{Place, Region},
    pixels::Request,
};
use core::{convert::Infallible, fmt, ops::Range};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

/// How many loose pixels are handed on at a time.
const BATCH_LEN: usize = 32;

pub(super) enum Work<'a, C> {
    Survey(Survey<'a>),
    Paint(Painting<'a, C>),
}

pub(super) struct Painting<'a, C> {
    pub changes: Changes<'a>,
    pub notes: Notes,
    pub written_notes: &'a [u32],
    pub pass: Pass<'a, C>,
}

/// The `DrawTarget` of [`St7735::redraw`](crate::St7735::redraw). It is the whole screen, starts
/// black, and cannot fail.
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub struct RedrawTarget<'a, C = Rgb565> {
    screen: Size,
    pub(super) work: Work<'a, C>,
    places: [Place; BATCH_LEN],
    colors: [C; CHUNK_LEN],
}

impl<'a, C: PixelFormat> RedrawTarget<'a, C> {
    #[inline(always)]
    pub(super) fn new(screen: Size, survey: Survey<'a>) -> Self {
        Self {
            screen,
            work: Work::Survey(survey),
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
        if Region::on_screen(area, self.screen).is_none() {
            return false;
        }
        let Work::Paint(painting) = &mut self.work else {
            return true;
        };
        let in_pass = painting.pass.area().clip(area);
        let wanted = in_pass.is_some_and(|clipped| painting.changes.touch_region(clipped.region));
        if !wanted {
            painting.notes.lose_count();
        }
        wanted
    }

    /// The part of the screen that this run is for.
    #[inline(always)]
    fn bounds(&self) -> Region {
        match &self.work {
            Work::Survey(_) => {
                Region::new(0, 0, self.screen.width as u16, self.screen.height as u16)
            }
            Work::Paint(painting) => painting.pass.area(),
        }
    }

    /// Whether the next `draw_iter` call has to be run.
    #[inline(never)]
    fn begin_pixels(&mut self) -> bool {
        let Work::Paint(Painting {
            changes,
            notes,
            written_notes,
            pass,
        }) = &mut self.work
        else {
            return true;
        };
        notes
            .read(written_notes)
            .is_none_or(|span| changes.touch(span, pass.area()))
    }

    #[inline(never)]
    fn take_pixels(&mut self, count: usize, is_last: bool) {
        let places = self.places.get(..count).unwrap_or_default();
        match &mut self.work {
            Work::Survey(survey) => {
                survey.pixels(places, &self.colors);
                if is_last {
                    survey.end_pixels();
                }
            }
            Work::Paint(painting) => painting.pass.pixels(places, &self.colors),
        }
    }

    /// Fills `block` in place, because returning one would cost each glyph a `memcpy`.
    #[inline(never)]
    fn begin_block(&mut self, area: &Rectangle, block: &mut Option<Block>) {
        let Some(clipped) = self.bounds().clip(area) else {
            return;
        };
        if let Work::Paint(painting) = &self.work
            && !painting.changes.touch_region(clipped.region)
        {
            return;
        }
        *block = Some(Block::new(&clipped, area.size.width));
    }

    /// Takes each chunk that is full, until more colours are needed or the block is done.
    #[inline(never)]
    fn next_request(&mut self, block: &mut Block) -> Option<Request> {
        loop {
            if let Some(request) = block.request() {
                return Some(request);
            }
            self.take_block(block.chunk(), 0..CHUNK_LEN);
            if !block.advance(self.bounds().bottom()) {
                return None;
            }
        }
    }

    /// Takes a chunk whose colours ran out after `count`.
    #[inline(never)]
    fn end_block_early(&mut self, block: &Block, count: usize) {
        for (row, colors) in block.rows_of_first(count) {
            self.take_block(row, colors);
        }
    }

    #[inline(never)]
    fn take_block(&mut self, region: Region, colors: Range<usize>) {
        let colors = self.colors.get(colors).unwrap_or_default();
        match &mut self.work {
            Work::Survey(survey) => survey.block(region, colors),
            Work::Paint(painting) => painting.pass.block(region, colors),
        }
    }
}

impl<C: PixelFormat> DrawTarget for RedrawTarget<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        if !self.begin_pixels() {
            return Ok(());
        }
        let (bounds, mut count) = (self.bounds(), 0);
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
        self.begin_block(area, &mut block);
        if let Some(block) = &mut block {
            let mut colors = colors.into_iter();
            while let Some(request) = self.next_request(block) {
                if let Some(count) = request.collect(&mut colors, &mut self.colors) {
                    self.end_block_early(block, count);
                    break;
                }
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        match &mut self.work {
            Work::Survey(survey) => {
                if let Some(region) = Region::on_screen(area, self.screen) {
                    survey.solid(region, color);
                }
            }
            Work::Paint(Painting { pass, .. }) => {
                if let Some(clipped) = pass.area().clip(area) {
                    pass.solid(clipped.region, color);
                }
            }
        }
        Ok(())
    }
}

impl<C> OriginDimensions for RedrawTarget<'_, C> {
    fn size(&self) -> Size {
        self.screen
    }
}

impl<C> fmt::Debug for RedrawTarget<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RedrawTarget")
            .field("size", &self.screen)
            .finish_non_exhaustive()
    }
}
