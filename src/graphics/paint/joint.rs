//! The segments of a thick polyline or outline, and the joints at their ends.

use super::{
    bounds::{LARGEST, bounds_of},
    spans::Hull,
    stairs::Stairs,
    strands::Strands,
};
use core::ops::Range;
use embedded_graphics::{prelude::*, primitives::Line};

/// Whether embedded-graphics can work out lines of this width, whose sides are at most `longest`.
pub(super) fn can_join(width: u32, longest: Size) -> bool {
    width <= LARGEST && Strands::fit(width, longest.width.max(longest.height).saturating_mul(2))
}

/// Where one segment ends and the next starts. Pairs are a left and a right corner.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    pub end: [Point; 2],
    start: [Point; 2],
    /// The middle of its outer side, if that is cut off.
    bevel: Option<Point>,
    /// The second segment folds back into the first.
    pub is_folded: bool,
}

impl Joint {
    /// How far its corners can be from its vertex along an axis, on which its two segments are
    /// `extent` long together. The edges of segments that are nearly parallel cross far away.
    pub(super) const fn reach(width: u32, extent: i32) -> i32 {
        2 * width as i32 + 3 + extent
    }

    /// The same along both axes, for any segments whose sides are at most `longest`.
    pub(super) fn margin(width: u32, longest: Size) -> u32 {
        let longest = longest.width.max(longest.height);
        width
            .saturating_add(longest)
            .saturating_add(2)
            .saturating_mul(2)
    }

    const fn at(corners: [Point; 2]) -> Self {
        Self {
            end: corners,
            start: corners,
            bevel: None,
            is_folded: false,
        }
    }

    pub(super) const fn first([left, right]: &[Line; 2]) -> Self {
        Self::at([left.start, right.start])
    }

    pub(super) const fn last([left, right]: &[Line; 2]) -> Self {
        Self::at([left.end, right.end])
    }

    /// Between the edges of two segments that meet at `vertex`.
    #[inline(never)]
    pub(super) fn between(
        first: &[Line; 2],
        second: &[Line; 2],
        vertex: Point,
        width: u32,
    ) -> Self {
        let mut joint = Self {
            start: Self::first(second).start,
            ..Self::last(first)
        };
        let (Some(left), Some(right)) =
            (crossing(first[0], second[0]), crossing(first[1], second[1]))
        else {
            return joint;
        };
        let is_left_outer = cross(second[0].delta(), first[0].delta()) < 0;
        let (tip, bevel) = if is_left_outer {
            joint.is_folded = side_of(first[1], second[1].end) <= 0;
            (left, Line::new(first[0].end, second[0].start))
        } else {
            joint.is_folded = side_of(first[0], second[0].end) >= 0;
            (right, Line::new(first[1].end, second[1].start))
        };
        if !joint.is_folded {
            let miter = (tip - vertex).abs();
            let longest = 2 * width as i32;
            if miter.x.max(miter.y) <= longest && miter.x.pow(2) + miter.y.pow(2) <= longest.pow(2)
            {
                return Self::at([left, right]);
            } else if is_left_outer {
                joint.end[1] = right;
                joint.start[1] = right;
            } else {
                joint.end[0] = left;
                joint.start[0] = left;
            }
        }
        joint.bevel = Some(bevel.midpoint());
        joint
    }

    /// Where its left edges meet, unless they are cut off before that.
    #[cfg(feature = "smooth")]
    pub(super) fn left_tip(&self) -> Option<Point> {
        (self.start == self.end).then_some(self.end[0])
    }

    /// The segment that starts here is only a thin line.
    pub(super) fn is_pinched(&self) -> bool {
        self.end[0] == self.end[1]
    }
}

const fn cross(a: Point, b: Point) -> i32 {
    a.x * b.y - a.y * b.x
}

/// Positive to the right of the line, and negative to its left.
pub(super) fn side_of(line: Line, point: Point) -> i32 {
    cross(line.delta(), point - line.start)
}

/// Where two edges meet, unless they are parallel. For nearly parallel ones it is the first's end.
fn crossing(first: Line, second: Line) -> Option<Point> {
    let a = first.delta();
    let b = second.delta();
    let turn = cross(b, a);
    if turn == 0 {
        return None;
    }
    // The square overflows for long lines. `draw` carries on with the wrapped value in a release
    // build, so we do too.
    if turn.wrapping_mul(turn) < (a.x * b.x + a.y * b.y).abs() {
        return Some(first.end);
    }
    // It lies `beyond / turn` times the first edge past that edge's end.
    let beyond = cross(b, second.start - first.end);
    let rounded = |end: i32, side: i32| {
        let sign = side.signum() * beyond.signum() * turn.signum();
        let exact = (side * beyond).unsigned_abs();
        let turn = turn.unsigned_abs();
        let steps = (exact + turn / 2) / turn;
        let nearest = end + sign * steps as i32;
        // embedded-graphics rounds halves away from the origin.
        let is_half = 2 * (steps * turn).abs_diff(exact) == turn;
        if is_half && sign * nearest <= 0 {
            nearest - sign
        } else {
            nearest
        }
    };
    Some(Point::new(
        rounded(first.end.x, a.x),
        rounded(first.end.y, a.y),
    ))
}

/// From one joint to the next.
pub(super) struct Segment<'a>(pub &'a Joint, pub &'a Joint);

impl Segment<'_> {
    pub(super) const fn corners(&self) -> [Point; 4] {
        let [a, b] = self.0.start;
        let [c, d] = self.1.end;
        [a, b, c, d]
    }

    /// The rows that embedded-graphics counts towards a bounding box.
    pub(super) fn counted_rows(&self) -> Range<i32> {
        let [start_left, _, end_left, _] = self.corners();
        if self.0.is_pinched() {
            bounds_of(&[start_left, end_left]).rows()
        } else {
            bounds_of(&self.corners()).rows()
        }
    }

    /// Adds its outline to `hull`, whose columns and rows are counted from `origin`.
    #[inline(never)]
    pub(super) fn outline(&self, origin: Point, hull: &mut Hull) {
        let mut line = |from: Point, to: Point| {
            let from = from - origin;
            let to = to - origin;
            if hull.meets(from.y.min(to.y)..from.y.max(to.y) + 1) {
                hull.add(Stairs::new(from, to));
            }
        };
        let [start_left, start_right, end_left, end_right] = self.corners();
        line(start_right, end_right);
        if self.0.is_pinched() {
            return;
        }
        line(end_left, start_left);
        for ([left, right], bevel) in [(self.0.start, self.0.bevel), (self.1.end, self.1.bevel)] {
            line(left, bevel.unwrap_or(right));
            if let Some(middle) = bevel {
                line(middle, right);
            }
        }
    }
}
