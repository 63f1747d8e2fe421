//! Arcs and sectors: rings that are cut to a wedge.

use super::{
    LIMIT, PaintSmooth, RoundEnds,
    coverage::{Coverage, Ink, SampleLines, Scale},
    misses,
    regions::{Disc, EVERYWHERE, HalfPlane, Heading, Turns, half_chord, overlap},
    rings::{Ring, circle},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::grown,
        targets::{BlendTarget, PieceKind, PieceSink, Shader},
    },
};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{Arc, PrimitiveStyle, Rectangle, Sector, Styled},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Arc, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive.bounding_box(), &self.style, target) {
            arc(self, false, target);
        }
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for RoundEnds<Styled<Arc, PrimitiveStyle<C>>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.0.primitive.bounding_box(), &self.0.style, target) {
            arc(&self.0, true, target);
        }
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<Sector, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive.bounding_box(), &self.style, target) {
            sector(self, target);
        }
        Ok(())
    }
}

/// The two sides of an arc or a sector.
#[derive(Clone, Copy)]
struct Angles {
    first: Turns,
    /// Clockwise, and at most a whole turn.
    sweep: i32,
}

impl Angles {
    fn new(start: Angle, sweep: Angle) -> Self {
        let sweep = Turns::sweep_of(sweep).0;
        Self {
            first: Turns((Turns::direction_of(start).0 + sweep.min(0)) & (Turns::WHOLE - 1)),
            sweep: sweep.abs(),
        }
    }

    const fn half_from(first: i32) -> Self {
        Self {
            first: Turns(first),
            sweep: Turns::WHOLE / 2,
        }
    }

    fn sides(self) -> [Heading; 2] {
        [0, self.sweep].map(|turns| Heading::at(Turns(self.first.0 + turns)))
    }

    const fn is_wide(self) -> bool {
        self.sweep > Turns::WHOLE / 2
    }

    /// Its sides are `margin` further out. A sharp tip ends at `tip` behind the centre.
    #[inline(never)]
    fn wedge(self, center: Point, margin: i32, tip: i32) -> Wedge {
        let [first, last] = self.sides();
        let is_wide = self.is_wide();
        let middle = Heading::at(Turns(self.first.0 + self.sweep / 2));
        let lines = [first, last.reversed(), middle.turned().reversed()];
        let margin = if is_wide { -margin } else { margin };
        let [a, b, c] = lines.map(|line| if is_wide { line.reversed() } else { line });
        Wedge {
            planes: [(a, margin), (b, margin), (c, tip)]
                .map(|(line, margin)| HalfPlane::around(center, line, margin)),
            is_wide,
            is_half: self.sweep == Turns::WHOLE / 2 && margin == 0,
        }
    }
}

/// What lies between two angles. If that is over half a turn, the planes enclose the rest.
struct Wedge {
    planes: [HalfPlane; 3],
    is_wide: bool,
    /// It is just the first plane, as in most pieces with one end of an arc.
    is_half: bool,
}

impl Wedge {
    fn at(&self, y: i32) -> WedgeLine {
        let planes = if self.is_half {
            &self.planes[..1]
        } else {
            &self.planes
        };
        WedgeLine {
            enclosed: HalfPlane::cut(planes, y, EVERYWHERE),
            is_wide: self.is_wide,
        }
    }
}

/// A wedge along one sample line.
struct WedgeLine {
    enclosed: Range<i32>,
    is_wide: bool,
}

impl WedgeLine {
    /// Adds what is inside it of a stretch.
    #[inline(never)]
    fn add(&self, stretch: Range<i32>, ink: Ink, coverage: &mut Coverage) {
        let enclosed = overlap(&self.enclosed, &stretch);
        if self.is_wide {
            coverage.add(stretch, ink);
        }
        coverage.add(enclosed, if self.is_wide { ink.negated() } else { ink });
    }
}

#[inline(never)]
fn arc<C: PixelFormat>(
    item: &Styled<Arc, PrimitiveStyle<C>>,
    is_rounded: bool,
    target: &mut dyn PieceSink<C>,
) {
    let arc = &item.primitive;
    let mut style = item.style;
    style.fill_color = None;
    if style.is_transparent() {
        return;
    }
    let ring = Ring::new(arc.to_circle(), &style);
    let angles = Angles::new(arc.angle_start, arc.angle_sweep);
    if angles.sweep == Turns::WHOLE {
        return circle(&ring, target);
    }
    let sides = angles.sides();
    let radius = (ring.outer.radius - ring.inner.radius) / 2;
    let end = |side: Heading| Disc {
        center: ring.outer.center + side.times(ring.inner.radius + radius),
        radius,
    };
    let ends = [end(sides[0]), end(sides[1])];
    for rows in ring.scale.bands(target) {
        // Split at any hole, so that the ring is connected within each piece. A piece without an
        // end of the arc is then wholly inside the arc, or wholly outside.
        let [left, _, right] = ring.pieces(rows, 1);
        for area in [left, right].iter().filter(|area| !area.is_zero_sized()) {
            let touching = |end: Disc| touches(&end, area, &ring.scale).then_some(end);
            let ends = [touching(ends[0]), touching(ends[1])];
            if ends[0].or(ends[1]).is_some() {
                piece_with_ends(&ring, area, angles, &ends, is_rounded, target);
            } else if is_between(sides, angles.is_wide(), point_in(&ring, area)) {
                ring.blend(area, ring.key, &|coverage| ring.add(coverage), target);
            }
        }
    }
}

/// Draws a piece from only the `ends` that lie in it, so that its key stays the same when the other
/// end moves.
#[inline(never)]
fn piece_with_ends<C: PixelFormat>(
    ring: &Ring<C>,
    area: &Rectangle,
    angles: Angles,
    ends: &[Option<Disc>; 2],
    is_rounded: bool,
    target: &mut dyn PieceSink<C>,
) {
    let Ring { outer, inner, .. } = ring;
    let reaches_across = |end: &Disc| {
        touches(
            &Disc {
                center: outer.center * 2 - end.center,
                ..*end
            },
            area,
            &ring.scale,
        )
    };
    let angles = match ends {
        [Some(end), None] if !reaches_across(end) => Angles::half_from(angles.first.0),
        [None, Some(end)] if !reaches_across(end) => {
            Angles::half_from(angles.first.0 + angles.sweep - Turns::WHOLE / 2)
        }
        _ => angles,
    };
    let wedge = angles.wedge(outer.center, 0, outer.radius);
    let add = |coverage: &mut Coverage| {
        let rows = coverage.rows();
        let has_end = ends.iter().flatten().any(|end| end.meets(&rows));
        coverage.sample(
            if has_end {
                SampleLines::Four
            } else {
                ring.lines_in(rows)
            },
            |y, coverage| {
                let wedge = wedge.at(y);
                wedge.add(outer.at(y), Ink::STROKE, coverage);
                wedge.add(inner.at(y), Ink::HOLE, coverage);
                if has_end && is_rounded {
                    // What the round ends add to the wedge, with their own overlap counted once.
                    let round = |end: &Option<Disc>| end.map_or(0..0, |end| end.at(y));
                    let a = round(&ends[0]);
                    let b = round(&ends[1]);
                    add_outside(&wedge, overlap(&a, &b), Ink::HOLE, coverage);
                    add_outside(&wedge, a, Ink::STROKE, coverage);
                    add_outside(&wedge, b, Ink::STROKE, coverage);
                }
            },
        );
    };
    let look = [is_rounded, ends[0].is_some(), ends[1].is_some()].map(i32::from);
    ring.blend(
        area,
        ring.key.with(&[angles.first.0, angles.sweep]).with(&look),
        &add,
        target,
    );
}

fn add_outside(wedge: &WedgeLine, stretch: Range<i32>, ink: Ink, coverage: &mut Coverage) {
    if !stretch.is_empty() {
        coverage.add(stretch.clone(), ink);
        wedge.add(stretch, ink.negated(), coverage);
    }
}

/// From the centre to a point of the ring in one of its pieces.
fn point_in<C>(ring: &Ring<C>, area: &Rectangle) -> Point {
    let scale = &ring.scale;
    let radius = ring.outer.radius;
    let corner = area.top_left - scale.bounds.top_left;
    let y = scale.halves(2 * corner.y + area.size.height as i32) - radius;
    let is_right = scale.pixels(corner.x) > radius;
    Point::new(half_chord(radius, y) * if is_right { 1 } else { -1 }, y)
}

fn touches(disc: &Disc, area: &Rectangle, scale: &Scale) -> bool {
    let near = grown(area, 1).translate(-scale.bounds.top_left);
    let meets = |center: i32, start: i32, len: u32| {
        scale.pixels(start) <= center + disc.radius + 1
            && center - disc.radius - 1 <= scale.pixels(start + len as i32)
    };
    meets(disc.center.y, near.top_left.y, near.size.height)
        && meets(disc.center.x, near.top_left.x, near.size.width)
}

/// Whether a vector points between two sides.
fn is_between([first, last]: [Heading; 2], is_wide: bool, vector: Point) -> bool {
    let is_after = first.turned().along(vector) > 0;
    let is_before = last.turned().along(vector) < 0;
    if is_wide {
        is_after || is_before
    } else {
        is_after && is_before
    }
}

#[inline(never)]
fn sector<C: PixelFormat>(item: &Styled<Sector, PrimitiveStyle<C>>, target: &mut dyn PieceSink<C>) {
    let sector = &item.primitive;
    let width = item.style.stroke_width.min(LIMIT) as i32;
    let ring = Ring::new(sector.to_circle(), &item.style);
    let angles = Angles::new(sector.angle_start, sector.angle_sweep);
    if angles.sweep == Turns::WHOLE {
        return circle(&ring, target);
    }
    let Ring {
        scale,
        outer,
        inner,
        ..
    } = &ring;
    let pixels_outside = (scale.bounds.size.width - sector.diameter.min(LIMIT)) as i32 / 2;
    let numbers = [
        PieceKind::Sector as i32,
        angles.first.0,
        angles.sweep,
        width,
        pixels_outside,
    ];
    let draw: Shader<'_, C> = &|patch| {
        // As in `draw`, the pixels on its two sides belong to it, and sharp tips are cut off.
        let outside = scale.halves(2 * pixels_outside + 1);
        let inside = (outside - scale.pixels(width)).max(-outer.radius);
        let is_sharp = angles.sweep.min(Turns::WHOLE - angles.sweep) < Turns::WHOLE * 55 / 360;
        let tip = if is_sharp {
            scale.halves((4 * pixels_outside).max(1))
        } else {
            outer.radius
        };
        let rim = angles.wedge(outer.center, outside, tip);
        let body = angles.wedge(outer.center, inside, tip);
        ring.brush.draw(scale, &scale.bounds, patch, &|coverage| {
            coverage.sample(SampleLines::Eight, |y, coverage| {
                rim.at(y).add(outer.at(y), Ink::STROKE, coverage);
                body.at(y).add(inner.at(y), Ink::FILL, coverage);
            });
        });
    };
    target.blend(&scale.bounds, ring.key.with(&numbers), draw);
}
