//! Arcs and filled sectors: a ring, cut by two half planes.
//!
//! Each side of each band of rows is a part, and its key has only the planes that
//! cut it. So an arc that grows changes only the tiles at its end.

use super::{
    Kind, Paint, curve::Curve, edges, is_in_reach, sine::sine_and_cosine, spans::Rows, stroke_color,
};
use crate::{PaintTarget, bug::OrBug, paint_target::Pen};
use core::{
    f32::consts::{PI, TAU},
    hash::Hash,
    ops::Range,
};
use embedded_graphics::{
    prelude::*,
    primitives::{Arc, Circle, PrimitiveStyle, Rectangle, Sector, Styled},
};

/// The length of a plane's normal.
const SCALE: i32 = 1024;
/// As high as the lowest tiles.
const BAND: i32 = 8;

impl<C: PixelColor + Hash> Paint for Styled<Arc, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (circle, style) = (self.primitive.to_circle(), &self.style);
        let Some(color) =
            stroke_color(style).filter(|_| is_in_reach(&circle.bounding_box(), style))
        else {
            return self.draw(target);
        };
        let (outer, inner) = edges(&circle, style);
        let angles = [self.primitive.angle_start, self.primitive.angle_sweep];
        if has_routine(angles) {
            return ring(outer, inner.diameter, (angles, 0), color, target);
        }
        let key = (Kind::Arc, circle, bits(angles), style);
        target.part(&outer.bounding_box(), key, |target| self.draw(target))
    }
}

impl<C: PixelColor + Hash> Paint for Styled<Sector, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (circle, style) = (self.primitive.to_circle(), &self.style);
        if !is_in_reach(&circle.bounding_box(), style) {
            return self.draw(target);
        }
        let outer = edges(&circle, style).0;
        let angles = [self.primitive.angle_start, self.primitive.angle_sweep];
        if let (Some(color), 0, true) = (style.fill_color, style.stroke_width, has_routine(angles))
        {
            return ring(outer, 0, (angles, SCALE), color, target);
        }
        let key = (Kind::Sector, circle, bits(angles), style);
        target.part(&outer.bounding_box(), key, |target| self.draw(target))
    }
}

/// The sines of vast angles are no sines. And with embedded-graphics' feature `fixed_point`, angles
/// have 16 bits of fraction, and sines from a table.
fn has_routine(angles: [Angle; 2]) -> bool {
    let is_float = Angle::from_radians(1e-6).to_radians() != 0.0;
    is_float && angles.iter().all(|angle| angle.to_radians().abs() < 1000.0)
}

fn bits(angles: [Angle; 2]) -> [u32; 2] {
    angles.map(|angle| angle.to_radians().to_bits())
}

/// The pixels between two angles. Points are in half pixels from the centre.
#[derive(Clone, Copy, Hash)]
struct Wedge {
    /// Each points into its half plane. One of zero holds every point.
    normals: [Point; 2],
    /// How far a point may lie outside a plane, times the scale.
    slack: i32,
    /// It is half a turn or more, so that one plane is enough.
    is_wide: bool,
}

impl Wedge {
    fn new([start, sweep]: [Angle; 2], slack: i32) -> Self {
        let (mut start, sweep) = (start.to_radians(), sweep.to_radians());
        let mut end = start + sweep;
        if sweep < 0.0 {
            (start, end) = (end, start);
        }
        let normal = |angle: f32| {
            if angle == Angle::from_degrees(180.0).to_radians() {
                return Point::new(0, -SCALE);
            }
            let scaled = |value: f32| (value * SCALE as f32) as i32;
            let (sine, cosine) = sine_and_cosine(angle);
            Point::new(-scaled(sine), scaled(cosine))
        };
        let is_whole = sweep.abs() >= TAU;
        Self {
            normals: if is_whole {
                [Point::zero(); 2]
            } else {
                [normal(start), -normal(end)]
            },
            slack,
            is_wide: sweep.abs() >= PI,
        }
    }

    /// Whether the point is in each of the planes.
    #[inline(always)]
    fn sides(&self, point: Point) -> (bool, bool) {
        let [first, second] = self.normals;
        let is_in = |normal: Point| normal.x * point.x + normal.y * point.y >= -self.slack;
        (is_in(first), is_in(second))
    }

    #[inline(always)]
    const fn holds(&self, (first, second): (bool, bool)) -> bool {
        if self.is_wide {
            first || second
        } else {
            first && second
        }
    }

    /// What matters of it in the rectangle between two points, unless it holds none of that.
    fn within(&self, a: Point, b: Point) -> Option<Self> {
        let sides = self.sides(a);
        let others = [b, Point::new(a.x, b.y), Point::new(b.x, a.y)].map(|it| self.sides(it));
        let cuts_first = others.iter().any(|other| other.0 != sides.0);
        let cuts_second = others.iter().any(|other| other.1 != sides.1);
        let only = |normal| Self {
            normals: [normal, Point::zero()],
            is_wide: false,
            ..*self
        };
        match (cuts_first, cuts_second) {
            (true, true) => Some(*self),
            (true, false) if sides.1 != self.is_wide => Some(only(self.normals[0])),
            (false, true) if sides.0 != self.is_wide => Some(only(self.normals[1])),
            _ => self.holds(sides).then(|| only(Point::zero())),
        }
    }

    fn is_whole(&self) -> bool {
        self.normals == [Point::zero(); 2]
    }
}

/// A circle with a hole.
#[derive(Clone, Copy)]
struct Ring {
    circle: Circle,
    outer: Curve,
    inner: Curve,
}

impl Ring {
    /// Where its left half lies in a row, counted from its left side.
    fn insets(&mut self, y: i32) -> Range<i32> {
        let (row, diameter) = ((y - self.circle.top_left.y) as u32, self.circle.diameter);
        let hole = self.inner.size().width;
        let stroke = (diameter - hole) / 2;
        let end = match row.checked_sub(stroke).filter(|&row| row < hole) {
            Some(row) => stroke + self.inner.inset(row),
            None => diameter.div_ceil(2),
        };
        self.outer.inset(row) as i32..end as i32
    }

    /// The middle column of an odd ring belongs to its left half.
    fn columns(&self, insets: Range<i32>, is_right: bool) -> Range<i32> {
        let (left, diameter) = (self.circle.top_left.x, self.circle.diameter as i32);
        if is_right {
            left + diameter - insets.end.min(diameter / 2)..left + diameter - insets.start
        } else {
            left + insets.start..left + insets.end
        }
    }

    fn offset_of(&self, x: i32, y: i32) -> Point {
        (Point::new(x, y) - self.circle.top_left) * 2
            - Point::new_equal(self.circle.diameter as i32 - 1)
    }
}

fn ring<D: PaintTarget<Color: Hash>>(
    circle: Circle,
    hole: u32,
    (angles, slack): ([Angle; 2], i32),
    color: D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    let bounds = circle.bounding_box();
    if target.ignores(&bounds) {
        return Ok(());
    }
    let wedge = Wedge::new(angles, slack);
    let (outer, inner) = (Curve::circle(circle.diameter), Curve::circle(hole));
    let (mut ring, all) = (
        Ring {
            circle,
            outer,
            inner,
        },
        bounds.rows(),
    );
    let middle = all.start + circle.diameter as i32 / 2;
    for top in (all.start - all.start.rem_euclid(BAND)..all.end).step_by(BAND as usize) {
        let rows = top.max(all.start)..(top + BAND).min(all.end);
        if rows.is_empty() || target.ignores(&area(bounds.columns(), rows.clone())) {
            continue;
        }
        // The row that is nearest to the middle reaches furthest out, and the ends furthest in.
        let start = ring.insets(middle.min(rows.end - 1).max(rows.start)).start;
        let end = ring
            .insets(rows.start)
            .end
            .max(ring.insets(rows.end - 1).end);
        for is_right in [false, true] {
            let columns = ring.columns(start..end, is_right);
            let first = ring.offset_of(columns.start, rows.start);
            let Some(wedge) = wedge.within(first, ring.offset_of(columns.end - 1, rows.end - 1))
            else {
                continue;
            };
            let key = (Kind::Arc, circle, hole, color, is_right, wedge);
            target.part(&area(columns, rows.clone()), key, |target| {
                target.spans(&bounds, color, |pen| {
                    side(ring, rows.clone(), is_right, &wedge, pen)
                })
            })?;
        }
    }
    Ok(())
}

fn area(columns: Range<i32>, rows: Range<i32>) -> Rectangle {
    let size = Size::new(columns.len() as u32, rows.len() as u32);
    Rectangle::new(Point::new(columns.start, rows.start), size)
}

/// One half of some rows.
fn side<E>(
    mut ring: Ring,
    rows: Range<i32>,
    is_right: bool,
    wedge: &Wedge,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let (mut joined, corner) = (Rows::NONE, ring.circle.top_left);
    let mut push = |columns: Range<i32>, y| {
        joined.push(
            columns.start - corner.x..columns.end - corner.x,
            y - corner.y,
            pen,
        )
    };
    for y in rows {
        let insets = ring.insets(y);
        let mut rest = ring.columns(insets, is_right);
        if wedge.is_whole() {
            push(rest, y)?;
            continue;
        }
        while !rest.is_empty() {
            let sides_at = |x| wedge.sides(ring.offset_of(x, y));
            let sides = sides_at(rest.start);
            let mut end = rest.end;
            if sides_at(end - 1) != sides {
                end = rest.clone().find(|&x| sides_at(x) != sides).or_bug();
            }
            if wedge.holds(sides) {
                push(rest.start..end, y)?;
            }
            rest.start = end;
        }
    }
    joined.finish(pen)
}
