//! From loose pixels to few windows.
//!
//! Pixels that follow each other in a straight line, in any of four directions, form a run. A run
//! of one colour is only counted; one of several colours is staged. When a short run is followed by
//! more of its colour nearby, as in a glyph or a slanted line, that colour gathers in [`Columns`].

use super::columns::Columns;
use crate::{
    format::{PixelFormat, byte_len, capacity},
    geometry::{Place, Region},
};
use core::mem;
use embedded_graphics_core::{Pixel, geometry::Size};

/// Carries out what the runs decide.
pub(crate) trait PixelSink<C> {
    type Error;

    fn screen(&self) -> Region;

    fn staging(&mut self) -> &mut [u8];

    /// Fills `region` with one colour. This overwrites the staging buffer.
    fn fill(&mut self, color: C, region: Region) -> Result<(), Self::Error>;

    /// Fills `region` with the first `len` bytes of the staging buffer.
    fn write_staged(&mut self, len: usize, region: Region) -> Result<(), Self::Error>;
}

/// Values of `next` for when there is no run of one colour. Neither is one step from a place.
const NOWHERE: Place = 0x8000_0000;
const GATHERING: Place = 0xC000_0000;
/// The longest run that is gathered. Longer ones are worth their own windows.
const SHORT_RUN: u32 = 8;
const RIGHT: Place = 1;
const DOWN: Place = 1 << 16;

#[inline(always)]
fn is_one_pixel(step: Place) -> bool {
    matches!((step as i32).unsigned_abs(), RIGHT | DOWN)
}

/// Within 16 pixels on both axes, as the pixels of one shape are.
#[inline(always)]
fn is_near(step: Place) -> bool {
    step.wrapping_add(16 * (RIGHT + DOWN)) & !(31 * (RIGHT + DOWN)) == 0
}

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(crate) struct Runs<'a, C, S> {
    /// Where a pixel of `color` would simply lengthen the run. With `GATHERING`, such pixels go
    /// straight to `columns`.
    next: Place,
    /// From one pixel of the run to the next, or 0 while it has only one.
    step: Place,
    first: Place,
    color: C,
    /// `columns` holds pixels of `color`.
    gathered: bool,
    /// The pixels of a run of several colours in the staging buffer, or 0.
    staged: usize,
    sink: &'a mut S,
    /// Made at first use, so that a call for a single pixel does not pay for clearing them.
    columns: Option<Columns>,
}

impl<'a, C: PixelFormat, S: PixelSink<C>> Runs<'a, C, S> {
    #[inline(always)]
    pub(crate) fn new(sink: &'a mut S) -> Self {
        Self {
            next: NOWHERE,
            step: 0,
            first: NOWHERE,
            color: C::BLACK,
            gathered: false,
            staged: 0,
            sink,
            columns: None,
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
        self.finish()
    }

    /// Takes a pixel that does not simply lengthen the run.
    #[inline(never)]
    fn turn(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        if !self.has_run() {
            if self.next == GATHERING && color == self.color {
                self.gather(place);
                return Ok(());
            }
            return self.turn_without_run(place, color);
        }
        let last = self.next.wrapping_sub(self.step);
        if is_near(place.wrapping_sub(last)) || (self.gathered && color != self.color) {
            return self.turn_nearby(place, color);
        }
        self.restart(place, color)
    }

    /// Sends the run, and starts the next one.
    #[inline(always)]
    fn restart(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        let (run, run_color) = (self.solid_run(), self.color);
        self.start(place, color);
        self.sink.fill(run_color, run)
    }

    /// Takes a pixel that may have to do with the run, or with the columns.
    #[inline(never)]
    fn turn_nearby(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        let step = place.wrapping_sub(self.next).wrapping_add(self.step);
        let in_line = if self.step == 0 {
            is_one_pixel(step)
        } else {
            step == self.step
        };
        if color != self.color {
            self.send_gathered()?;
            let len = self.solid_run().pixels() as usize;
            if in_line && len < capacity::<C>(self.sink.staging().len()) {
                self.color.store_repeated(self.sink.staging(), 0..len);
                (self.staged, self.step, self.next) = (len + 1, step, NOWHERE);
                color.store(self.sink.staging(), len);
                return Ok(());
            }
        } else if in_line {
            (self.step, self.next) = (step, place.wrapping_add(step));
            return Ok(());
        } else if is_near(step) && self.solid_run().pixels() <= SHORT_RUN {
            return self.gather_run(place);
        }
        self.restart(place, color)
    }

    #[inline(always)]
    fn turn_without_run(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        if self.staged != 0 {
            if place == self.run_place(self.staged)
                && self.staged < capacity::<C>(self.sink.staging().len())
            {
                color.store(self.sink.staging(), self.staged);
                self.staged += 1;
                return Ok(());
            }
            self.send_staged()?;
        } else if self.gathered {
            self.send_gathered()?;
        }
        self.start(place, color);
        Ok(())
    }

    #[inline(always)]
    fn has_run(&self) -> bool {
        self.next as i32 > GATHERING as i32
    }

    #[inline(always)]
    fn start(&mut self, place: Place, color: C) {
        (self.first, self.next, self.step, self.color) = (place, place, 0, color);
    }

    /// Adds a pixel to the columns. If it does not fit, it starts a run, which may yet reach the
    /// span that is in its way.
    #[inline(always)]
    fn gather(&mut self, place: Place) {
        if !self
            .columns
            .as_mut()
            .is_some_and(|columns| columns.plot(place))
        {
            self.start(place, self.color);
        }
    }

    /// Moves the run to the columns, from its end, and then the pixel that follows it.
    #[inline(always)]
    fn gather_run(&mut self, follower: Place) -> Result<(), S::Error> {
        let mut left = self.solid_run().pixels() as usize + 1;
        self.next = GATHERING;
        while left != 0 {
            let place = if left == 1 {
                follower
            } else {
                self.run_place(left - 2)
            };
            let columns = self.columns.get_or_insert_with(Columns::new);
            if !mem::replace(&mut self.gathered, true) {
                columns.surround(place, follower, self.sink.screen());
            }
            if columns.plot(place) {
                left -= 1;
            } else if left == 1 {
                self.start(follower, self.color);
                break;
            } else if let Some(blocking) = columns.evict(place) {
                self.sink.fill(self.color, blocking)?;
            } else {
                self.send_gathered()?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn send_gathered(&mut self) -> Result<(), S::Error> {
        if mem::take(&mut self.gathered)
            && let Some(columns) = &mut self.columns
        {
            while let Some(region) = columns.pop() {
                self.sink.fill(self.color, region)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn finish(&mut self) -> Result<(), S::Error> {
        if self.has_run() {
            self.sink.fill(self.color, self.solid_run())?;
        } else if self.staged != 0 {
            return self.send_staged();
        }
        if self.gathered {
            self.send_gathered()
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn solid_run(&self) -> Region {
        between(self.first, self.next.wrapping_sub(self.step))
    }

    /// Where the run's pixel of this number is.
    #[inline(always)]
    fn run_place(&self, index: usize) -> Place {
        self.first
            .wrapping_add(self.step.wrapping_mul(index as u32))
    }

    #[inline(never)]
    fn send_staged(&mut self) -> Result<(), S::Error> {
        let mut count = mem::take(&mut self.staged);
        let last = self.run_place(count - 1);
        let staging = self.sink.staging();
        if last < self.first {
            reverse::<C>(staging, count);
        }
        if C::PAIRED
            && count % 2 == 1
            && let Some(first) = C::load(staging, 0)
        {
            first.store(staging, count);
            count += 1;
        }
        self.sink
            .write_staged(byte_len::<C>(count), between(self.first, last))
    }
}

/// The region of a straight run, in either direction.
#[inline(always)]
fn between(first: Place, last: Place) -> Region {
    let (start, end) = if first <= last {
        (first, last)
    } else {
        (last, first)
    };
    Region {
        top_left: start,
        size: end - start + RIGHT + DOWN,
    }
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
