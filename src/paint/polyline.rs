//! Polylines. A thick one is drawn a band of rows at a time, and there a segment at a time.

use super::{
    Paint, REACH, bounds_of, drawn, furthest, grown, is_within,
    joint::{Joint, Segment, can_join},
    line::thin,
    spans::{BAND, Hull, Rows, across, bands, touch},
    strands::Strands,
    stroke_color,
};
use crate::{
    PaintTarget,
    bug::OrBug,
    paint_target::{Pen, Private},
};
use core::{hash::Hash, mem, ops::Range};
use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, StrokeAlignment, Styled},
};

impl<C: PixelColor + Hash> Paint for Styled<Polyline<'_>, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Polyline {
            translate,
            vertices,
            ..
        } = self.primitive;
        let (Some(color), [_, others @ ..]) = (stroke_color(&self.style), vertices) else {
            return Ok(());
        };
        let (bounds, width) = (bounds_of(vertices), self.style.stroke_width);
        let far = furthest(&bounds);
        if !is_within(REACH / 2, translate) || far > REACH / 2 {
            return drawn(self, target);
        }
        if width == 1 {
            let draw = |rows, pen: Pen<'_, _>| thin_lines(vertices, bounds.top_left, &rows, pen);
            return target.spans(&bounds.translate(translate), color, draw, Private);
        }
        let sides = vertices
            .iter()
            .zip(others)
            .map(|(&start, &end)| (end - start).abs());
        let longest = sides.fold(0, |longest, side| side.x.max(side.y).max(longest)) as u32;
        if !can_join(width, longest, far) {
            return drawn(self, target);
        }
        let inner_rows = bounds.rows().start + width as i32..bounds.rows().end - width as i32;
        let mut bounds =
            grown(&bounds, Joint::reach(width, 2 * longest as i32) as u32).translate(translate);
        // Bands start at fixed rows. If they moved with the vertices, unchanged segments would get
        // other spans and be sent again.
        let above = bounds.top_left.y.rem_euclid(BAND);
        (bounds.top_left.y, bounds.size.height) =
            (bounds.top_left.y - above, bounds.size.height + above as u32);
        let stroke = Stroke {
            vertices,
            width,
            origin: bounds.top_left - translate,
            inner_rows,
        };
        let draw = |rows, pen: Pen<'_, _>| bands(rows).try_for_each(|band| stroke.band(band, pen));
        target.spans(&bounds, color, draw, Private)
    }
}

fn thin_lines<E>(
    vertices: &[Point],
    origin: Point,
    rows: &Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let (top, bottom) = (origin.y + rows.start, origin.y + rows.end);
    for (index, (&start, &end)) in vertices.iter().zip(vertices.iter().skip(1)).enumerate() {
        if start.y.max(end.y) >= top && start.y.min(end.y) < bottom {
            thin(start - origin, end - origin, index > 0, rows, pen)?;
        }
    }
    Ok(())
}

struct Stroke<'a> {
    vertices: &'a [Point],
    width: u32,
    /// What spans are counted from.
    origin: Point,
    /// Rows that are surely in its bounding box.
    inner_rows: Range<i32>,
}

impl Stroke<'_> {
    /// The edges of the segment that starts at a vertex, if there is one.
    fn edges(&self, index: usize) -> Option<[Line; 2]> {
        let &[start, end] = self.vertices.get(index..)?.first_chunk()?;
        Some(Strands::edges(
            Line::new(start, end),
            self.width,
            StrokeAlignment::Center,
        ))
    }

    /// The rows that the joint at a vertex stays within.
    fn rows_near(&self, index: usize) -> Range<i32> {
        let y = |index| {
            self.vertices
                .get(index)
                .map(|it: &Point| it.y - self.origin.y)
        };
        let middle = y(index).or_bug();
        let extent = |other: Option<i32>| other.map_or(0, |other| (other - middle).abs());
        let reach = Joint::reach(
            self.width,
            extent(y(index.wrapping_sub(1))) + extent(y(index + 1)),
        );
        middle - reach..middle + reach + 1
    }

    fn joint(
        &self,
        before: Option<&[Line; 2]>,
        index: usize,
        after: Option<&[Line; 2]>,
    ) -> Option<Joint> {
        match (before, after) {
            (Some(before), Some(after)) => Some(Joint::between(
                before,
                after,
                *self.vertices.get(index)?,
                self.width,
            )),
            _ => before.map(Joint::last).or(after.map(Joint::first)),
        }
    }

    /// `draw` keeps to the polyline's bounding box, which a pinched segment can stick out of. That
    /// is rare, and the box is slow to work out.
    fn trim(&self, segment: &Segment<'_>, hull: &mut Hull) {
        let is_in = |rows: &Range<i32>, y: i32| rows.contains(&(y + self.origin.y));
        let is_sure = |y| is_in(&self.inner_rows, y) || is_in(&segment.counted_rows(), y);
        let filled = hull.filled_rows();
        let may_stick_out = || !is_sure(filled.start) || !is_sure(filled.end - 1);
        if !filled.is_empty() && may_stick_out() {
            let style = PrimitiveStyle::with_stroke(BinaryColor::On, self.width);
            let rows = Polyline::new(self.vertices)
                .into_styled(style)
                .bounding_box()
                .rows();
            filled
                .filter(|&y| !is_in(&rows, y))
                .for_each(|y| _ = hull.take(y));
        }
    }

    #[inline(never)]
    fn band<E>(&self, band: Range<i32>, pen: Pen<'_, E>) -> Result<(), E> {
        let mut hull = Hull::new(band.clone());
        let mut drawn = [const { 0..0 }; BAND as usize];
        // The edges and the first joint of the next segment, if the last was worked out too.
        let (mut known, mut near) = (None, self.rows_near(0));
        for index in 0..self.vertices.len() - 1 {
            let last = mem::replace(&mut near, self.rows_near(index + 1));
            let (edges, start) = match known.take() {
                _ if !hull.meets(across(&last, &near)) => continue,
                Some(known) => known,
                None => {
                    let (before, edges) = (
                        index.checked_sub(1).and_then(|it| self.edges(it)),
                        self.edges(index),
                    );
                    (edges, self.joint(before.as_ref(), index, edges.as_ref()))
                }
            };
            let next = self.edges(index + 1);
            let end = self.joint(edges.as_ref(), index + 1, next.as_ref());
            known = Some((next, end));
            if let Some((start, end)) = start.as_ref().zip(end.as_ref()).expected() {
                let segment = Segment(start, end);
                segment.outline(self.origin, &mut hull);
                self.trim(&segment, &mut hull);
                add_segment(&mut hull, &band, &mut drawn, pen)?;
            }
        }
        Ok(())
    }
}

/// Segments overlap at their joints. So each row keeps the columns that the last few have `drawn`,
/// and the next leaves those out.
#[inline(never)]
fn add_segment<E>(
    hull: &mut Hull,
    band: &Range<i32>,
    drawn: &mut [Range<i16>],
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let mut joined = Rows::NONE;
    for y in hull.take_filled_rows() {
        let mut columns = hull.take(y);
        let Some(drawn) = drawn
            .get_mut((y - band.start) as usize)
            .filter(|_| !columns.is_empty())
        else {
            continue;
        };
        let (before, mut after) = (drawn.start.into()..drawn.end.into(), columns.clone());
        if touch(&before, &columns) {
            if columns.start < before.start {
                joined.push(columns.start..before.start, y, pen)?;
            }
            (after, columns.start) = (across(&before, &columns), before.end);
        }
        if !columns.is_empty() {
            joined.push(columns, y, pen)?;
        }
        *drawn = after.start as i16..after.end as i16;
    }
    joined.finish(pen)
}
