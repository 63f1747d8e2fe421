//! Turns the loose pixels of `draw_iter` into few windows.
//!
//! Pixels that follow each other in a straight line, in any of four directions, form a run. Each
//! pixel either lengthens the run or leads to another [`Mode`]. For example:
//!
//! | Pixel | Mode after it | Sent |
//! |---|---|---|
//! | red at (5, 0), (4, 0) and (3, 0) | `Solid`, leftwards | |
//! | blue at (2, 0) | `Mixed`: four colours in the staging buffer | |
//! | blue at (40, 9) | `Solid` | those four, reversed, in one window |
//! | blue at (41, 10) | `Gathering`: both are in the [`Columns`] | |
//! | blue at (40, 10) and (41, 9) | `Gathering` | |
//! | the end | | one blue window of 2x2 |

use super::columns::Columns;
use crate::common::{
    Offset, Place, Region,
    format::{PixelFormat, byte_len, capacity},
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

/// The longest run that is gathered. Longer ones are worth their own windows.
const SHORT_RUN: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// No pixel has come yet.
    Empty,
    /// A run of one colour, which is only counted.
    Solid,
    /// A run of several colours, which are in the staging buffer.
    Mixed,
    /// No run. A short one was followed by more of its colour nearby, as in a glyph or a slanted
    /// line, so pixels of that colour go to the columns.
    Gathering,
}

// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(crate) struct Runs<'a, C, S> {
    /// The place where a pixel of `color` would lengthen a solid run. In the other modes it is
    /// nowhere, so that the loop need not check the mode.
    next: Place,
    /// From one pixel of the run to the next. It is zero while the run has only one.
    step: Offset,
    first: Place,
    color: C,
    mode: Mode,
    /// `columns` holds pixels of `color`. It can do so during a solid run too.
    columns_pending: bool,
    /// The length of a mixed run.
    mixed_len: usize,
    sink: &'a mut S,
    /// Made at first use, so that a call for a single pixel does not pay for clearing them.
    columns: Option<Columns>,
}

impl<'a, C: PixelFormat, S: PixelSink<C>> Runs<'a, C, S> {
    pub(crate) fn new(sink: &'a mut S) -> Self {
        Self {
            next: Place::NOWHERE,
            step: Offset::ZERO,
            first: Place::NOWHERE,
            color: C::BLACK,
            mode: Mode::Empty,
            columns_pending: false,
            mixed_len: 0,
            sink,
            columns: None,
        }
    }

    /// Draws the pixels that are on a screen of this size.
    ///
    /// Only this loop is compiled for each kind of iterator, so it is kept small.
    pub(crate) fn draw(
        &mut self,
        pixels: impl Iterator<Item = Pixel<C>>,
        screen: Size,
    ) -> Result<(), S::Error> {
        for Pixel(point, color) in pixels {
            // Negative coordinates wrap round to large ones, so one comparison checks both sides.
            let x = point.x as u32;
            let y = point.y as u32;
            if x < screen.width && y < screen.height {
                let place = Place::new(x, y);
                if place == self.next && color == self.color {
                    self.next = place + self.step;
                } else {
                    self.take(place, color)?;
                }
            }
        }
        self.finish()
    }

    /// Takes a pixel that does not simply lengthen a solid run.
    fn take(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        if self.mode == Mode::Solid {
            let recolors_columns = self.columns_pending && color != self.color;
            if (place - self.last()).is_near() || recolors_columns {
                return self.take_near_solid(place, color);
            }
            let run = self.solid_run();
            let run_color = self.color;
            self.start_solid(place, color);
            return self.sink.fill(run_color, run);
        }
        if self.mode == Mode::Gathering && color == self.color {
            // If the pixel does not fit in its column, it starts a run, which may grow until it
            // touches that column's stretch.
            if !self
                .columns
                .as_mut()
                .is_some_and(|columns| columns.plot(place))
            {
                self.start_solid(place, color);
            }
            return Ok(());
        }
        self.take_without_solid(place, color)
    }

    /// Takes the first pixel, one after a mixed run, or one that ends the gathering.
    #[inline(never)]
    fn take_without_solid(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        if self.mode == Mode::Mixed {
            let len = self.mixed_len;
            if place == self.run_place(len) && len < capacity::<C>(self.sink.staging().len()) {
                color.store(self.sink.staging(), len);
                self.mixed_len = len + 1;
                return Ok(());
            }
        }
        self.finish()?;
        self.start_solid(place, color);
        Ok(())
    }

    /// After a solid run, takes a pixel that is near it or that ends the colour of the columns.
    #[inline(never)]
    fn take_near_solid(&mut self, place: Place, color: C) -> Result<(), S::Error> {
        let step = place - self.last();
        let in_line = if self.step == Offset::ZERO {
            step.is_one_pixel()
        } else {
            step == self.step
        };
        let len = self.solid_len();
        if color != self.color {
            self.send_columns()?;
            if in_line && len < capacity::<C>(self.sink.staging().len()) {
                self.start_mixed(len, step, color);
                return Ok(());
            }
        } else if in_line {
            // The second pixel gives the run its direction.
            self.step = step;
            self.next = place + step;
            return Ok(());
        } else if step.is_near() && len <= SHORT_RUN {
            return self.start_gathering(len, place);
        }
        self.send_run()?;
        self.start_solid(place, color);
        Ok(())
    }

    fn start_solid(&mut self, place: Place, color: C) {
        self.mode = Mode::Solid;
        self.color = color;
        self.first = place;
        self.next = place;
        self.step = Offset::ZERO;
    }

    /// Stages the `len` pixels of the solid run, and one of another colour after them.
    fn start_mixed(&mut self, len: usize, step: Offset, color: C) {
        self.color.store_repeated(self.sink.staging(), 0..len);
        color.store(self.sink.staging(), len);
        self.mode = Mode::Mixed;
        self.next = Place::NOWHERE;
        self.mixed_len = len + 1;
        self.step = step;
    }

    /// Moves the solid run to the columns, from its end, and then the pixel that follows it.
    fn start_gathering(&mut self, len: usize, follower: Place) -> Result<(), S::Error> {
        let mut left = len + 1;
        self.mode = Mode::Gathering;
        self.next = Place::NOWHERE;
        while left != 0 {
            let place = if left == 1 {
                follower
            } else {
                self.run_place(left - 2)
            };
            let columns = self.columns_for(place, follower);
            if columns.plot(place) {
                left -= 1;
            } else if left == 1 {
                self.start_solid(follower, self.color);
                break;
            } else if let Some(in_the_way) = columns.evict(place) {
                self.sink.fill(self.color, in_the_way)?;
            } else {
                self.send_columns()?;
            }
        }
        Ok(())
    }

    /// The columns, made ready for a shape that goes from `place` to `follower`.
    fn columns_for(&mut self, place: Place, follower: Place) -> &mut Columns {
        let columns = self.columns.get_or_insert_with(Columns::new);
        if !mem::replace(&mut self.columns_pending, true) {
            columns.surround(place, follower, self.sink.screen());
        }
        columns
    }

    fn send_columns(&mut self) -> Result<(), S::Error> {
        if mem::take(&mut self.columns_pending)
            && let Some(columns) = &mut self.columns
        {
            while let Some(region) = columns.pop() {
                self.sink.fill(self.color, region)?;
            }
        }
        Ok(())
    }

    fn send_mixed(&mut self) -> Result<(), S::Error> {
        let mut count = self.mixed_len;
        let last = self.run_place(count - 1);
        let staging = self.sink.staging();
        if last < self.first {
            reverse::<C>(staging, count);
        }
        // See `closing_pair`.
        if C::PAIRED
            && count % 2 == 1
            && let Some(first) = C::load(staging, 0)
        {
            first.store(staging, count);
            count += 1;
        }
        self.sink
            .write_staged(byte_len::<C>(count), Region::between(self.first, last))
    }

    /// Sends the run, but leaves the mode as it is.
    fn send_run(&mut self) -> Result<(), S::Error> {
        match self.mode {
            Mode::Solid => self.sink.fill(self.color, self.solid_run()),
            Mode::Mixed => self.send_mixed(),
            Mode::Empty | Mode::Gathering => Ok(()),
        }
    }

    /// Sends all that is pending.
    #[inline(never)]
    fn finish(&mut self) -> Result<(), S::Error> {
        self.send_run()?;
        if self.columns_pending {
            self.send_columns()
        } else {
            Ok(())
        }
    }

    /// The last pixel of a solid run.
    fn last(&self) -> Place {
        self.next - self.step
    }

    fn solid_run(&self) -> Region {
        Region::between(self.first, self.last())
    }

    fn solid_len(&self) -> usize {
        self.solid_run().pixels() as usize
    }

    /// Where the run's pixel of this number is.
    fn run_place(&self, index: usize) -> Place {
        self.first + self.step.times(index)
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
