//! Lines that are too long to be described in 32nds of a pixel.
//!
//! Such a line is cut into *slabs*, at fixed places along its longer axis. Each slab that shows is
//! drawn from a short stretch of the line.

use super::{
    coverage::{STEPS, Scale},
    lines::{LineLook, Stretch, margin},
    regions::overlap,
};
use crate::{
    common::OrBug,
    graphics::{
        paint::{bounds_of, grown},
        target::{BlendTarget, Key, Private},
    },
};
use embedded_graphics::prelude::*;

const SLAB: i32 = 256;

/// A shorter line is placed to a fraction of a pixel as a whole.
#[inline(always)]
pub(super) fn is_long(delta: Point) -> bool {
    delta.x.abs().max(delta.y.abs()) >= 2000
}

#[cold]
#[inline(never)]
pub(super) fn blend<D: BlendTarget>(
    start: Point,
    style: LineLook<D::Color>,
    key: Key,
    target: &mut D,
) {
    let is_steep = style.delta.y.abs() > style.delta.x.abs();
    // To and from coordinates in which x is the longer axis.
    let turned = |point: Point| {
        if is_steep {
            Point::new(point.y, point.x)
        } else {
            point
        }
    };
    let start = turned(start);
    let delta = turned(style.delta);
    let margin = margin(style.width as u32) as i32 + 1;
    let needed = if is_steep {
        target.needed_rows(Private)
    } else {
        target.bounding_box().columns()
    };
    let extent = start.x + delta.x.min(0) - margin..start.x + delta.x.max(0) + margin;
    let needed = overlap(&needed, &extent);
    let mut first = needed.start & !(SLAB - 1);
    while first < needed.end {
        // The stretch goes on beyond the slab, so that its own ends do not show.
        let mut ends = [first - 2 * margin, first + SLAB + 2 * margin];
        if delta.x < 0 {
            ends.reverse();
        }
        let [(a, a_steps), (b, b_steps)] = ends.map(|x| point_at(start, delta, x));
        let scale = Scale::new(grown(&bounds_of(&[turned(a), turned(b)]), margin as u32));
        let units = |pixel, steps| {
            scale.middle_of(turned(pixel)) + turned(Point::new(0, scale.steps(steps)))
        };
        let stroke = Stretch {
            points: [units(a, a_steps), units(b, b_steps)],
            scale,
            style,
        };
        let slab = bounds_of(&[
            turned(Point::new(first, a.y.min(b.y) - margin)),
            turned(Point::new(first + SLAB - 1, a.y.max(b.y) + margin)),
        ]);
        stroke.blend(key, Some(&slab), target);
        first += SLAB;
    }
}

/// The pixel of a shallow line in a column, or its nearer end, and how many steps below the middle
/// of that pixel the line passes.
fn point_at(start: Point, delta: Point, x: i32) -> (Point, i32) {
    let across = (x - start.x).max(delta.x.min(0)).min(delta.x.max(0));
    let size = |number: i32| u64::from(number.unsigned_abs());
    let steps = (size(across) * size(delta.y) * size(STEPS) + size(delta.x) / 2)
        .checked_div(size(delta.x))
        .or_bug();
    let down = (steps / size(STEPS)) as i32 * delta.y.signum();
    let rest = (steps % size(STEPS)) as i32 * delta.y.signum();
    (start + Point::new(across, down), rest)
}
