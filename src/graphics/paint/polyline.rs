//! Polylines. A thick one is drawn a band of rows at a time, and there a segment at a time.

use super::{
    Paint,
    bounds::{REACH, bounds_of, furthest, grown, is_short, is_within, meets, stroke_color},
    fallback::{AsFills, drawn},
    joint::{Joint, Segment, can_join},
    line::thin,
    spans::{HULL_ROWS, Hull, RowJoiner, across, bands, touch},
    strands::Strands,
};
use crate::{
    common::OrBug,
    graphics::targets::{PaintTarget, Pen, ShapeSink},
};
use core::{hash::Hash, mem, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, Rectangle, StrokeAlignment, Styled},
};

impl<C: PixelColor + Hash> Paint for Styled<Polyline<'_>, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        // Chosen here, so that a program with only thin strokes does not link the other routine.
        if self.style.stroke_width == 1 {
            thin_polyline(self, target)
        } else {
            thick_polyline(self, target)
        }
    }
}

type StyledPolyline<'a, C> = Styled<Polyline<'a>, PrimitiveStyle<C>>;

#[inline(never)]
fn thin_polyline<C: PixelColor, E>(
    item: &StyledPolyline<'_, C>,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E> {
    let Some(shown) = shown_part(item, Size::zero(), target)? else {
        return Ok(());
    };
    let vertices = item.primitive.vertices;
    let visible = vertices
        .get(shown.segments.start..=shown.segments.end)
        .or_bug();
    let origin = shown.bounds.top_left;
    let mut draw = |rows, pen: Pen<'_, _>| thin_lines(visible, origin, &rows, pen);
    let bounds = shown.bounds.translate(item.primitive.translate);
    target.spans(&bounds, shown.color, &mut draw)
}

/// The segments of a polyline that may show.
struct ShownPart<C> {
    color: C,
    segments: Range<usize>,
    /// Of their vertices, and of all vertices.
    bounds: Rectangle,
    whole: Rectangle,
}

/// It is `None` if nothing shows, or if only `draw` can draw it, which is then done.
fn shown_part<C: PixelColor, E>(
    item: &StyledPolyline<'_, C>,
    longest: Size,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<Option<ShownPart<C>>, E> {
    let Polyline {
        translate,
        vertices,
        ..
    } = item.primitive;
    let (Some(color), [_, ..]) = (stroke_color(&item.style), vertices) else {
        return Ok(None);
    };
    let width = item.style.stroke_width;
    let whole = bounds_of(vertices);
    if !is_within(REACH / 2, translate) || furthest(&whole) > REACH / 2 {
        return item.draw(&mut AsFills(target)).map(|()| None);
    }
    if can_join(width, longest) {
        let clip = target.clip_area();
        let Some(segments) = visible_segments(&item.primitive, width, longest, clip) else {
            return Ok(None);
        };
        let visible = vertices.get(segments.start..=segments.end).or_bug();
        let bounds = if visible.len() == vertices.len() {
            whole
        } else {
            bounds_of(visible)
        };
        if is_short(&bounds) {
            return Ok(Some(ShownPart {
                color,
                segments,
                bounds,
                whole,
            }));
        }
    }
    let margin = Joint::margin(width, longest);
    drawn(item, &whole.translate(translate), margin, target).map(|()| None)
}

#[inline(never)]
fn thick_polyline<C: PixelColor, E>(
    item: &StyledPolyline<'_, C>,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E> {
    let Polyline {
        translate,
        vertices,
        ..
    } = item.primitive;
    let width = item.style.stroke_width;
    let longest = longest_sides(vertices);
    let Some(ShownPart {
        color,
        segments,
        bounds,
        whole,
    }) = shown_part(item, longest, target)?
    else {
        return Ok(());
    };
    let margin = Joint::margin(width, longest);
    let mut bounds = grown(&bounds, margin).translate(translate);
    // Bands start at fixed rows. If they moved with the vertices, unchanged segments would get
    // other spans and be sent again.
    let above = bounds.top_left.y.rem_euclid(HULL_ROWS);
    bounds.top_left.y -= above;
    bounds.size.height += above as u32;
    let stroke = ThickPolyline {
        vertices,
        segments,
        width,
        origin: bounds.top_left - translate,
    };
    let mut counted = CountedRows::new(whole.rows(), width);
    let mut draw = |rows, pen: Pen<'_, _>| {
        bands(rows).try_for_each(|band| stroke.band(band, &mut counted, pen))
    };
    target.spans(&bounds, color, &mut draw)
}

/// How far any segment goes across, and how far any goes down.
fn longest_sides(vertices: &[Point]) -> Size {
    let pairs = vertices.iter().zip(vertices.iter().skip(1));
    let sides = pairs.map(|(a, b)| Size::new(a.x.abs_diff(b.x), a.y.abs_diff(b.y)));
    sides.fold(Size::zero(), Size::component_max)
}

/// From the first to the last segment that can reach into the target. Of a chart that scrolls,
/// those are few.
fn visible_segments(
    polyline: &Polyline<'_>,
    width: u32,
    longest: Size,
    clip: Option<Rectangle>,
) -> Option<Range<usize>> {
    let Some(clip) = clip else {
        return Some(0..polyline.vertices.len() - 1);
    };
    let near = |visible: Range<i32>, shift: i32, longest: u32| {
        let reach = Joint::reach(width, 2 * longest as i32);
        visible.start.saturating_sub(shift + reach)..visible.end.saturating_sub(shift - reach)
    };
    let columns = near(clip.columns(), polyline.translate.x, longest.width);
    let rows = near(clip.rows(), polyline.translate.y, longest.height);
    let is_near = |(a, b): (&Point, &Point)| meets(&columns, a.x, b.x) && meets(&rows, a.y, b.y);
    let mut pairs = polyline.vertices.iter().zip(polyline.vertices.get(1..)?);
    let first = pairs.position(is_near)?;
    let more = pairs.rposition(is_near).map_or(0, |last| last + 1);
    Some(first..first + more + 1)
}

fn thin_lines<E>(
    vertices: &[Point],
    origin: Point,
    rows: &Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let top = origin.y + rows.start;
    let bottom = origin.y + rows.end;
    for (index, (&start, &end)) in vertices.iter().zip(vertices.iter().skip(1)).enumerate() {
        if start.y.max(end.y) >= top && start.y.min(end.y) < bottom {
            thin(start - origin, end - origin, index > 0, rows, pen)?;
        }
    }
    Ok(())
}

struct ThickPolyline<'a> {
    vertices: &'a [Point],
    /// Those that may show, by the numbers of their first vertices.
    segments: Range<usize>,
    width: u32,
    /// What spans are counted from.
    origin: Point,
}

/// The rows of the polyline's bounding box, as far as they have been needed. The box is slow to
/// work out, so each segment is looked at once at most.
struct CountedRows {
    known: Range<i32>,
    next_segment: usize,
}

impl CountedRows {
    /// The box surely has the rows that lie well between the highest and the lowest vertex.
    fn new(of_vertices: Range<i32>, width: u32) -> Self {
        let inner = of_vertices.start + width as i32..of_vertices.end - width as i32;
        Self {
            #[allow(clippy::reversed_empty_ranges, reason = "any row replaces both ends")]
            known: if inner.is_empty() {
                i32::MAX..i32::MIN
            } else {
                inner
            },
            next_segment: 0,
        }
    }

    #[inline(never)]
    fn contains(&mut self, y: i32, stroke: &ThickPolyline<'_>) -> bool {
        while !self.known.contains(&y) && self.next_segment + 1 < stroke.vertices.len() {
            let index = self.next_segment;
            self.next_segment += 1;
            let near = across(&stroke.rows_near(index), &stroke.rows_near(index + 1));
            let origin = stroke.origin.y;
            if near.start + origin < self.known.start || near.end + origin > self.known.end {
                self.known = across(&self.known, &stroke.counted_rows(index).or_bug());
            }
        }
        self.known.contains(&y)
    }
}

impl ThickPolyline<'_> {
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

    /// The rows that a segment adds to the bounding box.
    fn counted_rows(&self, index: usize) -> Option<Range<i32>> {
        let before = index.checked_sub(1).and_then(|it| self.edges(it));
        let edges = self.edges(index);
        let start = self.joint(before.as_ref(), index, edges.as_ref())?;
        let end = self.joint(edges.as_ref(), index + 1, self.edges(index + 1).as_ref())?;
        Some(Segment(&start, &end).counted_rows())
    }

    /// `draw` keeps to the polyline's bounding box, which a pinched segment can stick out of.
    fn trim(&self, segment: &Segment<'_>, counted: &mut CountedRows, hull: &mut Hull) {
        let filled = hull.filled_rows();
        let is_known = |y: i32| counted.known.contains(&(y + self.origin.y));
        if filled.is_empty() || is_known(filled.start) && is_known(filled.end - 1) {
            return;
        }
        counted.known = across(&counted.known, &segment.counted_rows());
        for y in filled {
            if !counted.contains(y + self.origin.y, self) {
                hull.take(y);
            }
        }
    }

    #[inline(never)]
    fn band<E>(
        &self,
        band: Range<i32>,
        counted: &mut CountedRows,
        pen: Pen<'_, E>,
    ) -> Result<(), E> {
        let mut hull = Hull::new(band.clone());
        let mut drawn = [const { 0..0 }; HULL_ROWS as usize];
        // The edges and the first joint of the next segment, if the last was worked out too.
        let mut known = None;
        let mut near = self.rows_near(self.segments.start);
        for index in self.segments.clone() {
            let last = mem::replace(&mut near, self.rows_near(index + 1));
            let (edges, start) = match known.take() {
                _ if !hull.meets(across(&last, &near)) => continue,
                Some(known) => known,
                None => {
                    let before = index.checked_sub(1).and_then(|it| self.edges(it));
                    let edges = self.edges(index);
                    (edges, self.joint(before.as_ref(), index, edges.as_ref()))
                }
            };
            let next = self.edges(index + 1);
            let end = self.joint(edges.as_ref(), index + 1, next.as_ref());
            known = Some((next, end));
            if let Some((start, end)) = start.as_ref().zip(end.as_ref()).expected() {
                let segment = Segment(start, end);
                segment.outline(self.origin, &mut hull);
                self.trim(&segment, counted, &mut hull);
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
    let mut joined = RowJoiner::NONE;
    for y in hull.take_filled_rows() {
        let mut columns = hull.take(y);
        let Some(drawn) = drawn
            .get_mut((y - band.start) as usize)
            .filter(|_| !columns.is_empty())
        else {
            continue;
        };
        let before = drawn.start.into()..drawn.end.into();
        let mut after = columns.clone();
        if touch(&before, &columns) {
            if columns.start < before.start {
                joined.push(columns.start..before.start, y, pen)?;
            }
            after = across(&before, &columns);
            columns.start = before.end;
        }
        if !columns.is_empty() {
            joined.push(columns, y, pen)?;
        }
        *drawn = after.start as i16..after.end as i16;
    }
    joined.finish(pen)
}
