//! Lines and polylines. A line runs through the middles of its first and last pixels.

use super::{
    FURTHEST, LIMIT, PaintSmooth, RoundEnds, limited_point, long_lines,
    round_box::Extent,
    stretch::{End, LineLook, Stretch, is_one_piece, margin},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{grown, meets},
        targets::{BlendTarget, Key, PaintTarget, PieceKind, PieceSink, Private},
    },
};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, Rectangle, Styled},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Line, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        line(self, End::Square, target);
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for RoundEnds<Styled<Line, PrimitiveStyle<C>>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        line(&self.0, End::Round, target);
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<Polyline<'_>, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        polyline(self, End::Square, target);
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for RoundEnds<Styled<Polyline<'_>, PrimitiveStyle<C>>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        polyline(&self.0, End::Round, target);
        Ok(())
    }
}

#[inline(always)]
fn line<D: BlendTarget>(item: &Styled<Line, PrimitiveStyle<D::Color>>, end: End, target: &mut D) {
    let Line { start, end: stop } = item.primitive;
    let rows = near(
        PaintTarget::needed_rows(target, Private),
        margin(item.style.stroke_width),
    );
    if meets(&rows, start.y, stop.y) {
        segment(start, stop, Stroke::of(&item.style), [end; 2], target);
    }
}

/// What a line needs of its style. It travels in registers, so a line that misses the target is
/// never built in memory.
#[derive(Clone, Copy)]
pub(super) struct Stroke<C> {
    pub color: Option<C>,
    pub width: u32,
}

impl<C: PixelColor> Stroke<C> {
    pub(super) const fn of(style: &PrimitiveStyle<C>) -> Self {
        Self {
            color: style.stroke_color,
            width: style.stroke_width,
        }
    }
}

const fn near(needed: Range<i32>, margin: u32) -> Range<i32> {
    needed.start.saturating_sub(margin as i32)..needed.end.saturating_add(margin as i32)
}

#[inline(never)]
fn polyline<C: PixelFormat>(
    item: &Styled<Polyline<'_>, PrimitiveStyle<C>>,
    end: End,
    target: &mut dyn PieceSink<C>,
) {
    for_each_segment::<C, 1>(item, end, target, segment);
}

/// Blends the segments that the target needs. Their points have so many `STEPS` to a pixel.
pub(super) fn for_each_segment<C: PixelFormat, const STEPS: i32>(
    item: &Styled<Polyline<'_>, PrimitiveStyle<C>>,
    end: End,
    target: &mut dyn PieceSink<C>,
    segment: impl Fn(Point, Point, Stroke<C>, [End; 2], &mut dyn PieceSink<C>),
) {
    let Polyline {
        vertices,
        translate,
        ..
    } = item.primitive;
    // A point between pixels reaches into the next one.
    let margin = (margin(item.style.stroke_width) + u32::from(STEPS > 1)) * STEPS as u32;
    let near = |needed: Range<i32>, shift: i32| {
        let moved = |it: i32| it.saturating_mul(STEPS).saturating_sub(shift);
        near(moved(needed.start)..moved(needed.end), margin)
    };
    let rows = near(target.needed_rows(), translate.y);
    let columns = near(target.columns(), translate.x);
    let moved =
        |Point { x, y }| Point::new(x.saturating_add(translate.x), y.saturating_add(translate.y));
    for (index, (&start, &stop)) in vertices.iter().zip(vertices.iter().skip(1)).enumerate() {
        if meets(&rows, start.y, stop.y) && meets(&columns, start.x, stop.x) {
            let end_if = |is_outer| if is_outer { end } else { End::Round };
            let ends = [end_if(index == 0), end_if(index + 2 == vertices.len())];
            segment(
                moved(start),
                moved(stop),
                Stroke::of(&item.style),
                ends,
                target,
            );
        }
    }
}

#[inline(never)]
pub(super) fn segment<C: PixelFormat>(
    start: Point,
    stop: Point,
    stroke: Stroke<C>,
    ends: [End; 2],
    target: &mut dyn PieceSink<C>,
) {
    let a = limited_point(start);
    let b = limited_point(stop);
    let (Some(color), width @ 1..) = (stroke.color, stroke.width.min(LIMIT) as i32) else {
        return;
    };
    // Passes look for a line where it was before `limited` moved it.
    if a.y == b.y && a.y.abs() == FURTHEST {
        return;
    }
    let style = LineLook {
        delta: b - a,
        width,
        ends,
        color,
    };
    let key = Key::of(PieceKind::Line).with(&[a.x, a.y, b.x, b.y, width, style.number()]);
    if long_lines::is_long(style.delta) {
        return long_lines::blend(a, style, key, target);
    }
    let bounds = grown(&Rectangle::with_corners(a, b), margin(width as u32));
    // A survey only needs the bounds of a line that is one piece.
    if is_one_piece(&bounds) {
        return target.blend(&bounds, key, &|patch| {
            Stretch::whole(a, &style, &bounds).draw(&bounds, patch)
        });
    }
    Stretch::whole(a, &style, &bounds).blend(key, &Extent::EVERYWHERE, target);
}
