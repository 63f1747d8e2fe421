//! Triangles with a thick stroke: three segments, and a fill between them.

use super::{
    bounds::{bounds_of, grown},
    fallback::drawn,
    joint::{Joint, Segment, can_join, side_of},
    spans::{Hull, across, bands, span, touch},
    stairs::Stairs,
    strands::Strands,
    thin_triangle::fill,
};
use crate::graphics::targets::{Pen, ShapeSink};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle, StrokeAlignment, Styled, Triangle},
};

/// The triangle must be in reach, and its vertices not in one line.
pub(super) fn paint<C: PixelColor, E>(
    triangle: &Styled<Triangle, PrimitiveStyle<C>>,
    clockwise: [Point; 3],
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E> {
    let style = &triangle.style;
    let tight = bounds_of(&clockwise);
    let width = style.stroke_width;
    let margin = Joint::margin(width, tight.size);
    if !can_join(width, tight.size) {
        return drawn(triangle, &tight, margin, target);
    }
    if target.rows_to_paint(&grown(&tight, margin)).is_empty() {
        return Ok(());
    }
    let ([ab, bc, ca], joints) = edges_and_joints(clockwise, width, style.stroke_alignment);
    let [at_a, at_b, at_c] = &joints;
    let is_inside = style.stroke_alignment == StrokeAlignment::Inside;
    let has_no_hole = |(joint, opposite): (&Joint, [Line; 2])| {
        joint.is_folded || side_of(opposite[1], joint.end[1]) <= 0
    };
    if is_inside && joints.iter().zip([bc, ca, ab]).any(has_no_hole) {
        let inside = clockwise.map(|vertex| vertex - tight.top_left);
        return style.stroke_color.map_or(Ok(()), |color| {
            target.spans(&tight, color, &mut |rows, pen| {
                fill(inside, false, rows, pen)
            })
        });
    }
    if joints.iter().any(Joint::is_pinched) {
        // Its outline may have a gap, at which `draw` stops.
        return drawn(triangle, &tight, margin, target);
    }

    let segments = [
        Segment(at_b, at_c),
        Segment(at_c, at_a),
        Segment(at_a, at_b),
    ];
    let outer = bounds_of(segments.each_ref().map(Segment::corners).as_flattened());
    // `draw` leaves out the rows of an inside stroke that stick out.
    let rows = if is_inside { tight } else { outer };
    let left = outer.top_left.x.min(tight.top_left.x);
    let right = outer.columns().end.max(tight.columns().end);
    let bounds = Rectangle::new(
        Point::new(left, rows.top_left.y),
        Size::new(right.abs_diff(left), rows.size.height),
    );
    let outline = ThickOutline {
        segments,
        vertices: clockwise,
        origin: bounds.top_left,
    };
    for (color, is_fill) in [(style.fill_color, true), (style.stroke_color, false)] {
        if let Some(color) = color {
            let mut draw = |rows, pen: Pen<'_, _>| {
                bands(rows).try_for_each(|band| outline.band(band, is_fill, pen))
            };
            target.spans(&bounds, color, &mut draw)?;
        }
    }
    Ok(())
}

/// The edges of the segment that starts at each vertex, and the joint there.
#[inline(always)]
fn edges_and_joints(
    [a, b, c]: [Point; 3],
    width: u32,
    alignment: StrokeAlignment,
) -> ([[Line; 2]; 3], [Joint; 3]) {
    let edges = |start, end| Strands::edges(Line::new(start, end), width, alignment);
    let [ab, bc, ca] = [edges(a, b), edges(b, c), edges(c, a)];
    let joints = [(&ca, &ab, a), (&ab, &bc, b), (&bc, &ca, c)]
        .map(|(before, after, vertex)| Joint::between(before, after, vertex, width));
    ([ab, bc, ca], joints)
}

/// The tip that `draw` gives each corner, if any, unless the triangle is too large for it.
#[cfg(feature = "smooth")]
#[inline(never)]
pub(crate) fn drawn_tips(
    clockwise: [Point; 3],
    width: u32,
    alignment: StrokeAlignment,
) -> Option<[Option<Point>; 3]> {
    can_join(width, bounds_of(&clockwise).size).then(|| {
        let (_, joints) = edges_and_joints(clockwise, width, alignment);
        joints.each_ref().map(Joint::left_tip)
    })
}

struct ThickOutline<'a> {
    segments: [Segment<'a>; 3],
    vertices: [Point; 3],
    /// What spans are counted from.
    origin: Point,
}

impl ThickOutline<'_> {
    #[inline(never)]
    fn band<E>(&self, band: Range<i32>, is_fill: bool, pen: Pen<'_, E>) -> Result<(), E> {
        let mut hulls = [(); 3].map(|()| Hull::new(band.clone()));
        for (segment, hull) in self.segments.iter().zip(&mut hulls) {
            segment.outline(self.origin, hull);
        }
        for y in band {
            let (one, other) = sides(hulls.each_mut().map(|hull| hull.take(y)));
            let pieces = match (is_fill, one.is_empty(), other.is_empty()) {
                (false, ..) => [one, other],
                (true, false, false) => [one.end.min(other.end)..one.start.max(other.start), 0..0],
                (true, true, _) => [self.plain_row(y), 0..0],
                (true, false, true) => continue,
            };
            for columns in pieces.into_iter().filter(|columns| !columns.is_empty()) {
                pen(span(columns, y..y + 1))?;
            }
        }
        Ok(())
    }

    /// A row of the triangle itself, which is filled where the stroke misses it.
    #[cold]
    fn plain_row(&self, y: i32) -> Range<i32> {
        let [a, b, c] = self.vertices.map(|it| it - self.origin);
        let mut hull = Hull::new(y..y + 1);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            hull.add(if from.y <= to.y {
                Stairs::new(from, to)
            } else {
                Stairs::new(to, from)
            });
        }
        hull.take(y)
    }
}

/// Joins the segments of a row into one side or two, as embedded-graphics does.
fn sides(segments: [Range<i32>; 3]) -> (Range<i32>, Range<i32>) {
    let mut one = 0..0;
    let mut other = 0..0;
    for columns in segments {
        let side = if one.is_empty() || touch(&one, &columns) {
            &mut one
        } else {
            &mut other
        };
        if Range::is_empty(side) {
            *side = columns;
        } else if touch(side, &columns) {
            *side = across(side, &columns);
        }
    }
    if touch(&one, &other) {
        (across(&one, &other), 0..0)
    } else {
        (one, other)
    }
}
