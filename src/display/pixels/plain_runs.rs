//! `draw_iter` for drivers with a small staging buffer, whose users want everything small.
//!
//! Only pixels of one colour that follow each other rightwards or downwards share a window.

use super::PixelSink;
use crate::common::Region;
use embedded_graphics_core::{Pixel, geometry::Point, pixelcolor::PixelColor};

/// The largest staging buffer that gets these runs in place of [`Runs`](super::Runs).
pub(crate) const SMALL_STAGING: usize = 64;

pub(crate) struct PlainRuns<'a, C, S> {
    run: Option<(Region, C)>,
    sink: &'a mut S,
}

impl<'a, C: PixelColor, S: PixelSink<C>> PlainRuns<'a, C, S> {
    pub(crate) fn new(sink: &'a mut S) -> Self {
        Self { run: None, sink }
    }

    /// Draws the pixels that are on the screen.
    pub(crate) fn draw(&mut self, pixels: impl Iterator<Item = Pixel<C>>) -> Result<(), S::Error> {
        for Pixel(point, color) in pixels {
            self.take(point, color)?;
        }
        self.send()
    }

    #[inline(never)]
    fn take(&mut self, point: Point, color: C) -> Result<(), S::Error> {
        // This uses 16 bits and not `Region::place_of`, since 32-bit arithmetic is slow on AVR.
        let (Ok(x), Ok(y)) = (u16::try_from(point.x), u16::try_from(point.y)) else {
            return Ok(());
        };
        let screen = self.sink.screen();
        if x >= screen.width() || y >= screen.height() {
            return Ok(());
        }
        if let Some((run, run_color)) = &mut self.run
            && *run_color == color
        {
            let width = run.width();
            let height = run.height();
            if height == 1 && (x, y) == (run.right(), run.y()) {
                *run = Region::new(run.x(), y, width + 1, 1);
                return Ok(());
            }
            if width == 1 && (x, y) == (run.x(), run.bottom()) {
                *run = Region::new(x, run.y(), 1, height + 1);
                return Ok(());
            }
        }
        self.send()?;
        self.run = Some((Region::new(x, y, 1, 1), color));
        Ok(())
    }

    fn send(&mut self) -> Result<(), S::Error> {
        match self.run {
            Some((run, color)) => self.sink.fill(color, run),
            None => Ok(()),
        }
    }
}
