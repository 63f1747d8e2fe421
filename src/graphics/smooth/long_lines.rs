//! Lines that are too long to be described in 32nds of a pixel.
//!
//! Such a line is cut into *slabs*, at fixed places along its longer axis. Each slab that shows is
//! drawn from a short stretch of the line.

use super::{
    coverage::{STEPS, Scale},
    regions::overlap,
    round_box::Extent,
    stretch::{LineLook, Stretch, margin},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{bounds_of, grown},
        targets::{Key, PieceSink},
    },
};
use embedded_graphics::prelude::*;

const SLAB: i32 = 256;

/// A shorter line is placed to a fraction of a pixel as a whole.
pub(super) fn is_long(delta: Point) -> bool {
    delta.x.abs().max(delta.y.abs()) >= 2000
}

#[cold]
#[inline(never)]
pub(super) fn blend<C: PixelFormat>(
    start: Point,
    style: LineLook<C>,
    key: Key,
    target: &mut dyn PieceSink<C>,
) {
    // Passes look for it only in these rows, and a slab's bounds are larger.
    let rows = grown(
        &bounds_of(&[start, start + style.delta]),
        margin(style.width as u32),
    )
    .rows();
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
        target.needed_rows()
    } else {
        target.columns()
    };
    let extent = start.x + delta.x.min(0) - margin..start.x + delta.x.max(0) + margin;
    let needed = overlap(&needed, &extent);
    let slope = fraction(delta.y.unsigned_abs(), delta.x.unsigned_abs());
    let mut first = needed.start & !(SLAB - 1);
    while first < needed.end {
        // The stretch goes on beyond the slab, so that its own ends do not show.
        let mut ends = [first - 2 * margin, first + SLAB + 2 * margin];
        if delta.x < 0 {
            ends.reverse();
        }
        let mut pixels = [Point::zero(); 2];
        let mut points = [Point::zero(); 2];
        for ((pixel, rest), x) in pixels.iter_mut().zip(&mut points).zip(ends) {
            let across = (x - start.x).max(delta.x.min(0)).min(delta.x.max(0));
            let steps = (u64::from(across.unsigned_abs()) * slope) >> (SLOPE_BITS - STEPS.ilog2());
            let down = |steps: u64| steps as i32 * delta.y.signum();
            *pixel = turned(start + Point::new(across, down(steps / STEPS as u64)));
            *rest = turned(Point::new(0, down(steps % STEPS as u64)));
        }
        let scale = Scale::new(grown(&bounds_of(&pixels), margin as u32));
        for (point, pixel) in points.iter_mut().zip(pixels) {
            *point =
                scale.middle_of(pixel) + Point::new(scale.steps(point.x), scale.steps(point.y));
        }
        let from = first - turned(scale.bounds.top_left).x;
        let mut slab = Extent::EVERYWHERE;
        *if is_steep {
            &mut slab.rows
        } else {
            &mut slab.columns
        } = from..from + SLAB;
        let top = scale.bounds.top_left.y;
        slab.rows = overlap(&slab.rows, &(rows.start - top..rows.end - top));
        Stretch {
            scale,
            points,
            style,
        }
        .blend(key, &slab, target);
        first += SLAB;
    }
}

/// Enough for a 32nd of a pixel at the end of the longest line.
const SLOPE_BITS: u32 = 34;

/// A ratio of one at most, with [`SLOPE_BITS`] after the point. It is long division, since the
/// compiler's own for 64 bits takes half a kilobyte.
fn fraction(mut rest: u32, of: u32) -> u64 {
    let mut bits = 0;
    for _ in 0..=SLOPE_BITS {
        bits *= 2;
        if rest >= of {
            rest -= of;
            bits += 1;
        }
        rest *= 2;
    }
    // Rounded up, so that the line reaches its last pixel.
    bits + u64::from(rest > 0)
}
