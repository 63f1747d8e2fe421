//! Convex regions, each of which says where a level line crosses it. All lengths are in units.

use crate::common::OrBug;
use core::{f32::consts::TAU, ops::Range};
use embedded_graphics::prelude::*;

/// All of a sample line.
pub(super) const EVERYWHERE: Range<i32> = -(1 << 20)..1 << 20;

pub(super) fn overlap(a: &Range<i32>, b: &Range<i32>) -> Range<i32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// The square root to four digits, from a table. `isqrt` divides, which small cores cannot.
#[inline(never)]
pub(super) fn root(square: u32) -> i32 {
    /// Entry `i` is half of the square root of `i` × 2²⁵.
    const ROOTS: [u16; 129] = {
        let mut roots = [0; 129];
        let mut index = 0;
        #[allow(clippy::indexing_slicing, reason = "it runs while compiling")]
        while index < roots.len() {
            roots[index] = ((index as u64) << 25).isqrt().div_ceil(2) as u16;
            index += 1;
        }
        roots
    };
    // The table is exact enough only in its upper three quarters.
    let mut shift = 0;
    let mut scale_up = |bits: u32| {
        if (square << shift) >> (32 - bits) == 0 {
            shift += bits;
        }
    };
    scale_up(16);
    scale_up(8);
    scale_up(4);
    scale_up(2);
    let scaled = square << shift;
    let index = (scaled >> 25) as usize;
    let Some(&[below, above]) = ROOTS.get(index..index + 2) else {
        return 0;
    };
    let between = (u32::from(above - below) * ((scaled >> 9) & 0xFFFF)) >> 15;
    // One more bit is kept, so that the result can be rounded to the nearest.
    let doubled = (2 * u32::from(below) + between) << 1 >> (shift / 2);
    doubled.div_ceil(2) as i32
}

/// Half of the chord of a circle, at a distance from its centre.
#[inline(always)]
pub(super) fn half_chord(radius: i32, distance: i32) -> i32 {
    if distance.abs() >= radius {
        return 0;
    }
    root(((radius - distance) * (radius + distance)) as u32)
}

/// `number` divided by a positive one, towards zero.
#[inline(never)]
pub(super) fn divided(number: i32, by: i32) -> i32 {
    number.unsigned_abs().checked_div(by as u32).or_bug() as i32 * number.signum()
}

#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub center: Point,
    pub radius: i32,
}

impl Disc {
    #[inline(always)]
    pub(super) fn at(&self, y: i32) -> Range<i32> {
        let half = half_chord(self.radius, y - self.center.y);
        self.center.x - half..self.center.x + half
    }

    pub(super) const fn meets(&self, rows: &Range<i32>) -> bool {
        rows.start <= self.center.y + self.radius && self.center.y - self.radius <= rows.end
    }
}

/// A vector of length [`Self::ONE`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Heading(pub Point);

impl Heading {
    pub(super) const BITS: u32 = 14;
    pub(super) const ONE: i32 = 1 << Self::BITS;

    /// Rightwards for a vector of no length.
    #[inline(never)]
    pub(super) fn of(mut vector: Point) -> Self {
        if vector == Point::zero() {
            return Self(Point::new(Self::ONE, 0));
        }
        let longer = |vector: Point| vector.x.abs().max(vector.y.abs());
        while longer(vector) >= 2 * Self::ONE {
            vector = Point::new(vector.x / 2, vector.y / 2);
        }
        while longer(vector) < Self::ONE / 8 {
            vector *= 16;
        }
        while longer(vector) < Self::ONE {
            vector *= 2;
        }
        let length = root((vector.x.pow(2) + vector.y.pow(2)) as u32);
        let inverse = divided(Self::ONE << 16, length);
        let scaled = |side: i32| (side * inverse + (1 << 15)) >> 16;
        Self(Point::new(scaled(vector.x), scaled(vector.y)))
    }

    pub(super) fn at(angle: Turns) -> Self {
        Self(Point::new(
            Turns(angle.0 + Turns::WHOLE / 4).sine(),
            angle.sine(),
        ))
    }

    /// A quarter turn clockwise, which on a screen is to its right.
    pub(super) const fn turned(self) -> Self {
        Self(Point::new(-self.0.y, self.0.x))
    }

    pub(super) const fn reversed(self) -> Self {
        self.turned().turned()
    }

    pub(super) const fn times(self, length: i32) -> Point {
        let Point { x, y } = self.0;
        let half = Self::ONE / 2;
        Point::new(
            (x * length + half) >> Self::BITS,
            (y * length + half) >> Self::BITS,
        )
    }

    /// How far a vector reaches in this direction.
    pub(super) const fn along(self, vector: Point) -> i32 {
        (self.0.x * vector.x + self.0.y * vector.y) >> Self::BITS
    }
}

/// An angle, clockwise from three o'clock.
#[derive(Clone, Copy)]
pub(super) struct Turns(pub i32);

impl Turns {
    pub(super) const WHOLE: i32 = 1 << 16;

    /// Where an angle points, after any number of turns. One that is not a number counts as zero.
    pub(super) fn direction_of(angle: Angle) -> Self {
        Self(Self::rounded(angle) as i32 & (Self::WHOLE - 1))
    }

    /// How far an angle turns, up to a whole turn either way.
    pub(super) fn sweep_of(angle: Angle) -> Self {
        let whole = i64::from(Self::WHOLE);
        Self(Self::rounded(angle).clamp(-whole, whole) as i32)
    }

    #[inline(never)]
    fn rounded(angle: Angle) -> i64 {
        // Twice as fine at first, so that it can be rounded without more floating point.
        let halves = (angle.to_radians() * (2.0 * Self::WHOLE as f32 / TAU)) as i64;
        (halves >> 1) + (halves & 1)
    }

    /// Times [`Heading::ONE`], by a polynomial that is exact at each quarter turn.
    #[inline(never)]
    fn sine(self) -> i32 {
        let times = |a: i32, b: i32| (a * b) >> Heading::BITS;
        let in_half = self.0 & (Self::WHOLE / 2 - 1);
        let x = Heading::ONE - (in_half - Heading::ONE).abs();
        let square = times(x, x);
        let size = times(
            x,
            25_736 - times(square, 10_583 - times(square, 1303 - times(square, 72))),
        );
        if self.0 & (Self::WHOLE / 2) == 0 {
            size
        } else {
            -size
        }
    }
}

/// What lies to the right of a line, as seen along it.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    point: Point,
    /// The line's step sideways for each unit down, times [`Heading::ONE`].
    slope: i32,
    /// So far above or below the point, the line has left the bounds of any shape.
    reach: i32,
    is_downwards: bool,
}

impl HalfPlane {
    #[inline(never)]
    pub(super) fn new(point: Point, Heading(along): Heading) -> Self {
        let reach = (4 * along.y.abs()).max(1);
        let is_downwards = along.y >= 0;
        let slope = divided(4 * Heading::ONE * along.x, reach);
        Self {
            point,
            slope: if is_downwards { slope } else { -slope },
            reach,
            is_downwards,
        }
    }

    /// The line is `margin` to the left of the point, so that the half plane is that much larger.
    pub(super) fn around(point: Point, along: Heading, margin: i32) -> Self {
        Self::new(point - along.turned().times(margin), along)
    }

    /// The same, with its line through another point.
    pub(super) const fn through(self, point: Point) -> Self {
        Self { point, ..self }
    }

    /// Where its line crosses the sample line at `y`.
    pub(super) fn at(&self, y: i32) -> i32 {
        let down = (y - self.point.y).max(-self.reach).min(self.reach);
        self.point.x + ((self.slope * down) >> Heading::BITS)
    }

    /// What is left of a stretch of the sample line at `y` inside all of the half planes.
    #[inline(never)]
    pub(super) fn cut(planes: &[Self], y: i32, mut stretch: Range<i32>) -> Range<i32> {
        for plane in planes {
            if plane.is_downwards {
                stretch.end = stretch.end.min(plane.at(y));
            } else {
                stretch.start = stretch.start.max(plane.at(y));
            }
        }
        stretch
    }
}
