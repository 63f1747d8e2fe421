//! From loose pixels to few windows.
//!
//! Pixels that follow each other in a straight line, in any of four directions, form a run. A run
//! of one colour is only counted; one of several colours is staged. Short runs of one colour wait
//! in [`Columns`], where they may join their neighbours.

use super::columns::Columns;
use crate::{
    format::{PixelFormat, byte_len, capacity},
    geometry::Region,
};
use embedded_graphics_core::{Pixel, geometry::Size};

/// Carries out what the runs decide.
pub(crate) trait PixelSink<C> {
    type Error;

    /// Fills `region` with one colour, using `staging` as it likes.
    fn fill(&mut self, region: Region, color: C, staging: &mut [u8]) -> Result<(), Self::Error>;

    /// Fills `region` with these wire bytes.
    fn write(&mut self, region: Region, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// A pixel's place as one number, y above x, so that a step in any direction is one addition.
type Place = u32;

const NOWHERE: Place = Place::MAX;
const RIGHT: Place = 1;
const DOWN: Place = 1 << 16;
const LEFT: Place = RIGHT.wrapping_neg();
const UP: Place = DOWN.wrapping_neg();

pub(crate) struct Runs<'a, C, S> {
    /// Where a pixel of `color` would simply lengthen the run.
    next: Place,
    /// From one pixel of the run to the next, or 0 while it has only one.
    step: Place,
    color: C,
    first: Place,
    /// The pixels of a run of several colours in `staging`, or 0.
    staged: usize,
    columns: Columns,
    staging: &'a mut [u8],
    sink: &'a mut S,
}

impl<'a, C: PixelFormat, S: PixelSink<C>> Runs<'a, C, S> {
    #[inline(always)]
    pub(crate) fn new(sink: &'a mut S, staging: &'a mut [u8]) -> Self {
        Self {
            next: NOWHERE,
            step: 0,
            color: C::BLACK,
            first: NOWHERE,
            staged: 0,
            columns: Columns::EMPTY,
            staging,
            sink,
        }
    }

    /// Draws the pixels that are on a screen of this size.
    ///
    /// Only this loop is compiled for each kind of iterator, so it is kept small.
    #[inline(always)]
    pub(crate) fn draw(
        &mut self,
        pixels: impl Iterator<Item = Pixel<C>>,
        screen: Size,
    ) -> Result<(), S::Error> {
        for Pixel(point, color) in pixels {
            // Negative coordinates become large ones.
            let (x, y) = (point.x as u32, point.y as u32);
            if x < screen.width && y < screen.height {
                let place = (y << 16) | x;
                if place == self.next && color == self.color {
                    self.next = place.wrapping_add(self.step);
                } else {
                    self.turn(place, color)?;
                }
            }
        }
        self.turn(NOWHERE, self.color)
    }

    /// Takes a pixel that does not simply lengthen the run. `NOWHERE` sends all that is left.
    #[inline(never)]
    fn turn(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        if self.staged != 0 {
            let last = self
                .first
                .wrapping_add(self.step.wrapping_mul(self.staged as u32 - 1));
            if place != NOWHERE && place == last.wrapping_add(self.step) && self.stage(color) {
                return Ok(());
            }
            self.send_staged(last)?;
        } else if self.first != NOWHERE {
            let last = self.next.wrapping_sub(self.step);
            let step = place.wrapping_sub(last);
            let in_line = if self.step == 0 {
                matches!(step, RIGHT | DOWN | LEFT | UP)
            } else {
                step == self.step
            };
            let region = between(self.first, last);
            if in_line && place != NOWHERE {
                if color == self.color {
                    (self.step, self.next) = (step, place.wrapping_add(step));
                    return Ok(());
                }
                if (region.pixels() as usize) < capacity::<C>(self.staging.len()) {
                    return self.begin_staging(region.pixels() as usize, step, color);
                }
            }
            let next_column = (color == self.color && place != NOWHERE).then_some(place as u16);
            self.columns
                .add(region, next_column, self.color, self.staging, self.sink)?;
        }
        (self.first, self.next, self.step, self.color) = (place, place, 0, color);
        Ok(())
    }

    /// Turns a run of one colour into a staged one, with `color` after it.
    #[inline(never)]
    fn begin_staging(&mut self, len: usize, step: Place, color: C) -> Result<(), S::Error> {
        self.columns.flush(self.color, self.staging, self.sink)?;
        self.color.store_repeated(self.staging, 0..len);
        (self.staged, self.step, self.next) = (len, step, NOWHERE);
        self.stage(color);
        Ok(())
    }

    /// Returns whether there was room.
    #[inline(always)]
    fn stage(&mut self, color: C) -> bool {
        let room = self.staged < capacity::<C>(self.staging.len());
        if room {
            color.store(self.staging, self.staged);
            self.staged += 1;
        }
        room
    }

    #[inline(never)]
    fn send_staged(&mut self, last: Place) -> Result<(), S::Error> {
        let mut count = core::mem::take(&mut self.staged);
        if last < self.first {
            reverse::<C>(self.staging, count);
        }
        if C::PAIRED
            && count % 2 == 1
            && let Some(first) = C::load(self.staging, 0)
        {
            first.store(self.staging, count);
            count += 1;
        }
        let bytes = self.staging.get(..byte_len::<C>(count)).unwrap_or_default();
        self.sink.write(between(self.first, last), bytes)
    }
}

/// The region of a straight run, in either direction.
#[inline(always)]
fn between(first: Place, last: Place) -> Region {
    let (start, span) = if first <= last {
        (first, last - first)
    } else {
        (last, first - last)
    };
    Region::new(
        start as u16,
        (start >> 16) as u16,
        span as u16 + 1,
        (span >> 16) as u16 + 1,
    )
}

/// The chip fills rightwards and downwards only.
fn reverse<C: PixelFormat>(staging: &mut [u8], count: usize) {
    for low in 0..count / 2 {
        let high = count - 1 - low;
        if let Some((a, b)) = C::load(staging, low).zip(C::load(staging, high)) {
            b.store(staging, low);
            a.store(staging, high);
        }
    }
}
