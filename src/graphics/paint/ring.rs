//! A circle with a hole, cut by straight lines.
//!
//! Most of a gauge's arc is a plain ring. There, each side of a band of rows is a part, so the
//! survey hashes one key and works out no rows.

use super::{
    curve::Curve,
    spans::{RowJoiner, span},
};
use crate::{
    common::{OrBug, hash::Series},
    graphics::targets::{PartSink, Pen},
};
use core::{hash::Hash, ops::Range};
use embedded_graphics::{prelude::*, primitives::Circle};

/// The rows in a band. No tile has fewer.
const PART_ROWS: i32 = 8;
/// When the end of an arc moves into a part, all of that part is sent. So parts must be narrow.
const WIDEST_PART: i32 = 24;

/// The points on one side of a line. They are in half pixels from the centre of the ring.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// It points into the half plane.
    pub normal: Point,
    /// The least that a point's product with the normal may be.
    pub least: i32,
}

impl Cut {
    /// More than any product.
    pub(super) const FAR: i32 = 1 << 29;

    const fn margin(&self, point: Point) -> i32 {
        self.normal.x * point.x + self.normal.y * point.y - self.least
    }

    /// Whether `first` is in it, and for how many pixels to the right that holds, up to `len`.
    #[inline(always)]
    fn side_from(&self, first: Point, len: i32) -> (bool, i32) {
        let margin = self.margin(first);
        let is_in = margin >= 0;
        let step = 2 * self.normal.x;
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

pub(super) struct CutRing<const PLANES: usize> {
    pub circle: Circle,
    /// The diameter of the hole.
    pub hole: u32,
    pub planes: [Cut; PLANES],
}

/// The two edges of a ring. They remember their last row, which makes the next one quick to find.
struct RingEdges {
    outer: Curve,
    inner: Curve,
}

impl RingEdges {
    /// Where the hole starts in a row, if that has any of it.
    #[inline(always)]
    fn hole_start(&mut self, y: i32) -> Option<i32> {
        let [diameter, hole] = [&self.outer, &self.inner].map(|it| it.size().width as i32);
        let stroke = (diameter - hole) / 2;
        if !(stroke..stroke + hole).contains(&y) {
            return None;
        }
        Some(stroke + self.inner.inset((y - stroke) as u32) as i32).filter(|x| 2 * x < diameter)
    }

    /// The columns of a band left of the hole, if they are few enough for a part.
    fn narrow_columns(&mut self, band: &Range<i32>) -> Option<Range<i32>> {
        // The row that is nearest to the middle reaches furthest out, and the ends furthest in.
        let end = self
            .hole_start(band.start)?
            .max(self.hole_start(band.end - 1)?);
        let widest = (self.outer.half_height() - 1)
            .min(band.end - 1)
            .max(band.start);
        let columns = self.outer.inset(widest as u32) as i32..end;
        (1..=WIDEST_PART)
            .contains(&(end - columns.start))
            .then_some(columns)
    }
}

impl<const PLANES: usize> CutRing<PLANES> {
    /// Draws those of its pixels whose sides are `inked`.
    pub(super) fn paint<C: Copy + Hash, E>(
        &self,
        color: C,
        is_inked: impl Fn(Sides) -> bool,
        target: &mut dyn PartSink<C, E>,
    ) -> Result<(), E> {
        // Each answer is worked out once, and kept as a bit.
        let inked = (0..1 << PLANES).fold(0, |bits, sides| {
            bits | u32::from(is_inked(Sides(sides))) << sides
        });
        let bounds = self.circle.bounding_box();
        let diameter = self.circle.diameter as i32;
        let mut edges = RingEdges {
            outer: Curve::circle(self.circle.diameter),
            inner: Curve::circle(self.hole),
        };
        let wanted = target.rows_to_paint(&bounds);
        let key = Series::of((self.circle, self.hole, color));
        // Bands follow the rows of the screen, as tiles do.
        let first = wanted.start - (bounds.top_left.y + wanted.start).rem_euclid(PART_ROWS);
        for top in (first..wanted.end).step_by(PART_ROWS as usize) {
            let band = top.max(0)..diameter.min(top + PART_ROWS);
            let left = edges.narrow_columns(&band);
            let right = left
                .clone()
                .map(|it| diameter - it.end..diameter - it.start);
            for (is_right, columns) in [(false, left), (true, right)] {
                let mut draw = |target: &mut dyn PartSink<C, E>| {
                    let mut side = |rows: Range<i32>, pen: Pen<'_, _>| {
                        let rows = rows.start.max(band.start)..rows.end.min(band.end);
                        self.side(&mut edges, is_right, inked, rows, pen)
                    };
                    target.spans(&bounds, color, &mut side)
                };
                let Some(columns) = columns else {
                    draw(target)?;
                    continue;
                };
                let sides = self.sides_in(&columns, &band);
                if sides & !inked == 0 {
                    let area = span(columns, band.clone()).in_bounds(&bounds);
                    target.part(&area, key, |target| draw(target))?;
                } else if sides & inked != 0 {
                    draw(target)?;
                }
            }
        }
        Ok(())
    }

    /// A bit for each value of [`Sides`] that a point in a rectangle may have.
    fn sides_in(&self, columns: &Range<i32>, rows: &Range<i32>) -> u32 {
        let middle = self.circle.diameter as i32 - 1;
        let centre = Point::new(
            columns.start + columns.end - 1 - middle,
            rows.start + rows.end - 1 - middle,
        );
        let reach = Point::new(columns.end - columns.start - 1, rows.end - rows.start - 1);
        // Being inside a plane adds `1 << index` to a value, which moves its bit up by as much.
        let mut possible = 1;
        for (index, plane) in self.planes.iter().enumerate() {
            let spread = plane.normal.x.abs() * reach.x + plane.normal.y.abs() * reach.y;
            let margin = plane.margin(centre);
            let inside = possible << (1 << index);
            possible = match (margin >= spread, margin >= -spread) {
                (true, _) => inside,
                (false, true) => inside | possible,
                (false, false) => possible,
            };
        }
        possible
    }

    /// What lies left or right of the hole. Rows without a hole belong to the left side.
    #[inline(never)]
    fn side<E>(
        &self,
        edges: &mut RingEdges,
        is_right: bool,
        inked: u32,
        rows: Range<i32>,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        let diameter = self.circle.diameter as i32;
        let mut joined = RowJoiner::NONE;
        for y in rows {
            let end = edges.hole_start(y);
            if is_right && end.is_none() {
                continue;
            }
            let start = edges.outer.inset(y as u32) as i32;
            let columns = match end {
                Some(end) if is_right => diameter - end..diameter - start,
                Some(end) => start..end,
                None => start..diameter - start,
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
        joined: &mut RowJoiner,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        let middle = self.circle.diameter as i32 - 1;
        let mut start = columns.start;
        while !columns.is_empty() {
            let first = Point::new(2 * columns.start - middle, 2 * y - middle);
            let mut sides = 0;
            let mut len = columns.end - columns.start;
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
