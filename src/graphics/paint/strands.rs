//! A thick line as embedded-graphics makes it: thin *strands* side by side, by Murphy's method.
//!
//! The strands start on a Bresenham line at right angles to the thick one. Where that line steps
//! diagonally it can leave a gap, which an extra strand fills that is one pixel shorter.

use super::stairs::{Stairs, steps};
use embedded_graphics::{
    prelude::*,
    primitives::{Line, StrokeAlignment},
};

pub(super) struct Strand {
    start: Point,
    error: i32,
    is_extra: bool,
    is_left: bool,
}

impl Strand {
    pub(super) fn stairs(&self, delta: Point) -> Stairs {
        Stairs::shifted(self.start, delta, self.error, self.is_extra)
    }
}

/// The walk from the middle of the line out to one side.
struct Walk {
    at: Point,
    error: i32,
    along: Point,
    aside: Point,
    /// From the walk to the start of an extra strand.
    extra_shift: Point,
    /// What its strands start with. It changes at each step aside.
    strand_error: i32,
    is_error_falling: bool,
}

pub(super) struct Strands {
    left: Walk,
    right: Walk,
    is_left_next: bool,
    alternates: bool,
    /// The longer and the shorter side of the line.
    length: i32,
    rise: i32,
    /// Twice the thickness so far times the line's true length, and the limit of its square.
    thickness: i32,
    limit: i32,
}

impl Strands {
    /// Whether embedded-graphics can work out a line of this width whose sides add up to `extent`.
    pub(super) fn fit(width: u32, extent: u32) -> bool {
        // Checked multiplication is slow on small cores, so the factors are limited first.
        const MOST: u32 = 23_000;
        (width.min(MOST) + 2) * extent.clamp(1, MOST) <= MOST
    }

    /// The outside of a stroke is on its left.
    pub(super) fn new(line: Line, width: u32, alignment: StrokeAlignment) -> Self {
        let delta = Some(line.delta()).filter(|&it| it != Point::zero());
        let delta = delta.unwrap_or(Point::new(1, 0));
        let (along, aside) = steps(Point::new(delta.y, -delta.x));
        let shifts_left = along.x * aside.y - along.y * aside.x > 0;
        let falls_left = aside == -steps(delta).0;
        let side = |is_left: bool| {
            let sign = if is_left { 1 } else { -1 };
            Walk {
                at: line.start,
                error: (!is_left).into(),
                along: along * sign,
                aside: aside * sign,
                extra_shift: (aside - along) * (sign * i32::from(shifts_left == is_left)),
                strand_error: 0,
                is_error_falling: falls_left == is_left,
            }
        };
        let Point { x, y } = delta.abs();
        let mut strands = Self {
            left: side(true),
            right: side(false),
            is_left_next: alignment == StrokeAlignment::Outside,
            alternates: alignment == StrokeAlignment::Center,
            length: x.max(y),
            rise: x.min(y),
            thickness: x + y,
            limit: (2 * width as i32).pow(2) * (x * x + y * y),
        };
        // The middle strand belongs to the side that starts.
        strands.next_on(!strands.is_left_next);
        strands
    }

    fn next_on(&mut self, is_left: bool) -> Strand {
        let length = self.length;
        let rise = self.rise;
        let side = if is_left {
            &mut self.left
        } else {
            &mut self.right
        };
        let strand = |start, error, is_extra| Strand {
            start,
            error,
            is_extra,
            is_left,
        };
        if side.error > length {
            let start = side.at + side.extra_shift;
            let before = side.strand_error;
            side.at += side.aside;
            side.error -= 2 * length;
            side.strand_error += if side.is_error_falling {
                -2 * rise
            } else {
                2 * rise
            };
            if side.strand_error <= -length {
                side.strand_error += 2 * length;
                return strand(start, before, true);
            } else if side.strand_error > length {
                side.strand_error -= 2 * length;
                return strand(start, side.strand_error, true);
            }
        }
        let start = side.at;
        side.at = start + side.along;
        side.error += 2 * rise;
        strand(start, side.strand_error, false)
    }

    /// The outermost strands as straight lines: the left one, and the right one.
    #[inline(never)]
    pub(super) fn edges(line: Line, width: u32, alignment: StrokeAlignment) -> [Line; 2] {
        let mut left = line;
        let mut right = line;
        let (along, aside) = steps(line.delta());
        for strand in Self::new(line, width, alignment) {
            let edge = if strand.is_left {
                &mut left
            } else {
                &mut right
            };
            *edge = Line::with_delta(strand.start, line.delta());
            if strand.is_extra {
                edge.end -= along + aside;
            }
        }
        [left, right]
    }
}

impl Iterator for Strands {
    type Item = Strand;

    fn next(&mut self) -> Option<Strand> {
        if self.thickness.pow(2) > self.limit {
            return None;
        }
        let strand = self.next_on(self.is_left_next);
        self.thickness += 2 * if strand.is_extra {
            self.rise
        } else {
            self.length
        };
        self.is_left_next ^= self.alternates;
        Some(strand)
    }
}
