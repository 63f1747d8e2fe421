//! Bresenham's line, followed from its top, and from any row on.

use crate::{
    common::{Offset, Place, Region},
    graphics::targets::{Pen, Span},
};
use core::ops::Range;
use embedded_graphics::prelude::Point;

/// A line one pixel thick. Each *run* is a row of a shallow line, or a column of a steep one.
pub(super) struct Stairs {
    /// The next pixel, and how many are left.
    at: Point,
    left: i32,
    /// Leftwards or rightwards.
    sideways: i32,
    is_steep: bool,
    /// Each pixel adds `rise` to it, and a run ends when it reaches `length`.
    phase: i32,
    /// Twice the shorter and the longer side.
    rise: i32,
    length: i32,
}

/// One pixel along the longer axis of a line, and one along the shorter.
#[inline(always)]
pub(super) fn steps(delta: Point) -> (Point, Point) {
    let sign = |distance: i32| if distance < 0 { -1 } else { 1 };
    let across = Point::new(sign(delta.x), 0);
    let down = Point::new(0, sign(delta.y));
    if delta.y.abs() >= delta.x.abs() {
        (down, across)
    } else {
        (across, down)
    }
}

impl Stairs {
    pub(super) fn new(start: Point, end: Point) -> Self {
        Self::shifted(start, end - start, 0, false)
    }

    /// A line that starts with some `error`, and that may lack its last pixel.
    #[inline(always)]
    pub(super) fn shifted(start: Point, delta: Point, error: i32, is_short: bool) -> Self {
        let Point {
            x: width,
            y: height,
        } = delta.abs();
        let longer = width.max(height);
        let mut stairs = Self {
            at: start,
            left: longer + i32::from(!is_short),
            sideways: if delta.x < 0 { -1 } else { 1 },
            is_steep: height >= width,
            phase: error + longer - 1,
            rise: 2 * width.min(height),
            length: 2 * longer.max(1),
        };
        if delta.y < 0 {
            // From its other end, the same pixels come with the phase reversed.
            stairs.at = start + delta;
            stairs.sideways = -stairs.sideways;
            stairs.phase = stairs.length - 1 - stairs.phase;
            if is_short {
                stairs.left += 1;
                stairs.skip_one();
            }
        }
        stairs
    }

    /// The same line without the pixel at `start`.
    #[inline(always)]
    pub(super) fn without(mut self, start: Point) -> Self {
        if self.at == start {
            self.skip_one();
        } else {
            self.left -= 1;
        }
        self
    }

    fn skip_one(&mut self) {
        self.advance(1, (self.phase + self.rise >= self.length).into());
    }

    /// The row that it starts in, or was skipped to.
    pub(super) const fn top(&self) -> i32 {
        self.at.y
    }

    pub(super) const fn has_ended(&self) -> bool {
        self.left <= 0
    }

    /// Leaves out the rows above `y`.
    pub(super) fn skip_to(&mut self, y: i32) {
        if y > self.at.y {
            self.skip_rows(y - self.at.y);
        }
    }

    #[inline(never)]
    fn skip_rows(&mut self, rows: i32) {
        let divided =
            |number: i32, by: i32| (number as u32).checked_div(by as u32).map(|it| it as i32);
        let (pixels, runs) = if self.is_steep {
            (
                Some(rows),
                divided(self.phase + self.rise * rows, self.length),
            )
        } else {
            (
                divided(self.length * rows - self.phase + self.rise - 1, self.rise),
                Some(rows),
            )
        };
        match pixels.zip(runs) {
            Some((pixels, runs)) if pixels < self.left => self.advance(pixels, runs),
            _ => self.left = 0,
        }
    }

    #[inline(always)]
    fn advance(&mut self, pixels: i32, runs: i32) {
        let (across, down) = if self.is_steep {
            (runs, pixels)
        } else {
            (pixels, runs)
        };
        self.at += Point::new(across * self.sideways, down);
        self.phase += self.rise * pixels - self.length * runs;
        self.left -= pixels;
    }

    /// Draws its runs in `rows`.
    #[inline(never)]
    pub(super) fn draw<E>(mut self, rows: &Range<i32>, pen: Pen<'_, E>) -> Result<(), E> {
        self.skip_to(rows.start);
        let Self {
            mut left,
            mut phase,
            mut rise,
            mut length,
            ..
        } = self;
        if left <= 0 || self.at.y >= rows.end {
            return Ok(());
        }
        let right = Offset::new(1, 0);
        let down = Offset::new(0, 1);
        let mut at = Place::new(self.at.x as u32, self.at.y as u32);
        let end = Place::new(0, rows.end as u32);
        let (along, thickness) = if self.is_steep {
            (down, right)
        } else {
            (right, down)
        };
        let mut aside = thickness;
        let is_backwards = !self.is_steep && self.sideways < 0;
        if self.is_steep {
            left = left.min(rows.end - self.at.y);
            if self.sideways < 0 {
                aside = Offset::ZERO.minus(right);
            }
        } else if is_backwards {
            at = at + right;
        }
        // A level line is one run.
        if rise == 0 {
            phase = 0;
            rise = 1;
            length = left;
        }
        loop {
            let mut count = 0;
            while phase < length {
                phase += rise;
                count += 1;
            }
            let run = along.times(count.min(left) as usize);
            let start = if is_backwards { at - run } else { at };
            at = if is_backwards { start } else { start + run } + aside;
            left -= count;
            phase -= length;
            pen(Span(Region::at_place(start, run.plus(thickness))))?;
            if left <= 0 || at >= end {
                return Ok(());
            }
        }
    }

    /// The columns of the next row, which must be one of its own.
    #[inline(always)]
    pub(super) fn next_row(&mut self) -> Range<i32> {
        if !self.is_steep {
            let len = self.take_run();
            return self.row_of(len);
        }
        let x = self.at.x;
        self.phase += self.rise;
        self.left -= 1;
        if self.phase >= self.length {
            self.at.x = x + self.sideways;
            self.phase -= self.length;
        }
        x..x + 1
    }

    #[inline(always)]
    fn take_run(&mut self) -> i32 {
        let mut len = self.left;
        if self.rise != 0 {
            let mut count = 0;
            while self.phase < self.length {
                self.phase += self.rise;
                count += 1;
            }
            self.phase -= self.length;
            len = len.min(count);
        }
        self.left -= len;
        len
    }

    #[inline(always)]
    fn row_of(&mut self, len: i32) -> Range<i32> {
        let first = self.at.x;
        self.at += Point::new(len * self.sideways, 1);
        if self.sideways < 0 {
            self.at.x + 1..first + 1
        } else {
            first..self.at.x
        }
    }
}
