//! A circle with a hole, cut by straight lines.

use super::{curve::Curve, spans::Rows};
use crate::{
    PaintTarget,
    bug::OrBug,
    paint_target::{Pen, Private},
};
use core::ops::Range;
use embedded_graphics::{prelude::*, primitives::Circle};

/// The points on one side of a line. They are in half pixels from the centre of the ring.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    /// It points into the half plane.
    pub normal: Point,
    /// The least that a point's product with the normal may be.
    pub least: i32,
}

impl HalfPlane {
    /// More than any product.
    pub(super) const FAR: i32 = 1 << 29;

    /// Whether `first` is in it, and for how many pixels to the right that holds, up to `len`.
    #[inline(always)]
    fn side_from(&self, first: Point, len: i32) -> (bool, i32) {
        let margin = self.normal.x * first.x + self.normal.y * first.y - self.least;
        let (is_in, step) = (margin >= 0, 2 * self.normal.x);
        if is_in == (margin + step * (len - 1) >= 0) {
            return (is_in, len);
        }
        let distance = if is_in { margin } else { -margin - 1 } as u32;
        (
            is_in,
            distance.checked_div(step.unsigned_abs()).or_bug() as i32 + 1,
        )
    }
}

/// A bit for each half plane that a point is in.
#[derive(Clone, Copy)]
pub(super) struct Sides(u32);

impl Sides {
    pub(super) const fn is_in(self, plane: usize) -> bool {
        self.0 >> plane & 1 == 1
    }
}

pub(super) struct Ring<const PLANES: usize> {
    pub circle: Circle,
    /// The diameter of the hole.
    pub hole: u32,
    pub planes: [HalfPlane; PLANES],
}

impl<const PLANES: usize> Ring<PLANES> {
    /// Draws those of its pixels whose sides are `inked`.
    pub(super) fn paint<D: PaintTarget>(
        &self,
        color: D::Color,
        is_inked: impl Fn(Sides) -> bool,
        target: &mut D,
    ) -> Result<(), D::Error> {
        // Each answer is worked out once, and kept as a bit.
        let inked = (0..1 << PLANES).fold(0, |bits, sides| {
            bits | u32::from(is_inked(Sides(sides))) << sides
        });
        let draw = |rows: Range<i32>, pen: Pen<'_, _>| {
            self.side(false, inked, rows.clone(), pen)?;
            self.side(true, inked, rows, pen)
        };
        target.spans(&self.circle.bounding_box(), color, draw, Private)
    }

    /// What lies left or right of the hole. Rows without a hole belong to the left side.
    #[inline(never)]
    fn side<E>(
        &self,
        is_right: bool,
        inked: u32,
        mut rows: Range<i32>,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        let (diameter, hole) = (self.circle.diameter as i32, self.hole as i32);
        let mut outer = Curve::circle(self.circle.diameter);
        let mut inner = Curve::circle(self.hole);
        let (stroke, mut joined) = ((diameter - hole) / 2, Rows::NONE);
        if is_right {
            rows = rows.start.max(stroke)..rows.end.min(stroke + hole);
        }
        for y in rows {
            let (start, mut end) = (outer.inset(y as u32) as i32, diameter);
            if (stroke..stroke + hole).contains(&y) {
                end = stroke + inner.inset((y - stroke) as u32) as i32;
            }
            let columns = match (2 * end < diameter, is_right) {
                (true, false) => start..end,
                (true, true) => diameter - end..diameter - start,
                (false, false) => start..diameter - start,
                (false, true) => continue,
            };
            self.cut(inked, columns, y, &mut joined, pen)?;
        }
        joined.finish(pen)
    }

    /// Draws the inked pixels among some columns. Neighbouring pieces are joined into one span.
    /// Otherwise a line that merely moves through them would change their hashes.
    #[inline(always)]
    fn cut<E>(
        &self,
        inked: u32,
        mut columns: Range<i32>,
        y: i32,
        joined: &mut Rows,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        let (middle, mut start) = (self.circle.diameter as i32 - 1, columns.start);
        while !columns.is_empty() {
            let first = Point::new(2 * columns.start - middle, 2 * y - middle);
            let (mut sides, mut len) = (0, columns.end - columns.start);
            for plane in self.planes.iter().rev() {
                let is_in;
                (is_in, len) = plane.side_from(first, len);
                sides = sides << 1 | u32::from(is_in);
            }
            let end = columns.start + len;
            if inked >> sides & 1 == 0 {
                if start < columns.start {
                    joined.push(start..columns.start, y, pen)?;
                }
                start = end;
            }
            columns.start = end;
        }
        if start < columns.end {
            joined.push(start..columns.end, y, pen)?;
        }
        Ok(())
    }
}
