//! Lines and polylines whose points lie between pixels.

use super::{
    LIMIT, PaintSmooth, RoundEnds,
    coverage::{STEPS, Scale},
    edges::DOWN,
    lines::{Stroke, for_each_segment, segment},
    long_lines,
    round_box::Extent,
    stretch::{End, LineLook, Stretch, margin},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{bounds_of, grown},
        targets::{BlendTarget, Key, PieceKind, PieceSink},
    },
};
use embedded_graphics::{
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, Styled},
};

/// Counts the points of an item in 16ths of a pixel, for [`PaintSmooth`]. So a chart has no lumps,
/// and a slow hand does not jump.
///
/// The item is a [`Polygon`](crate::Polygon), or a styled `Line` or `Polyline` with or without
/// [`RoundEnds`]. The point (16, 32) is the middle of the pixel (1, 2). The width of a stroke is
/// still in whole pixels, and so are the ends of a line that is over 2,000 pixels long.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{BlendTarget, PaintSmooth, RoundEnds, Sixteenths};
///
/// fn needle<D: BlendTarget<Color = Rgb565>>(target: &mut D, tip: Point) -> Result<(), D::Error> {
///     let line = Line::new(Point::new(64, 80) * 16, tip);
///     let styled = line.into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 3));
///     Sixteenths(RoundEnds(styled)).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sixteenths<T>(pub T);

type Stroked<T, C> = Styled<T, PrimitiveStyle<C>>;

/// Implements [`PaintSmooth`] for a line and for a polyline in some wrappers.
macro_rules! wrapped_strokes {
    ($($outer:ident $(of $inner:ident)?: $end:expr),*) => {$(
        wrapped_strokes!(@one line, Line, $end, $outer $($inner)?);
        wrapped_strokes!(@one polyline, Polyline<'_>, $end, $outer $($inner)?);
    )*};
    (@one $blend:ident, $shape:ty, $end:expr, $outer:ident $($inner:ident)?) => {
        impl<C: PixelFormat> PaintSmooth<C> for $outer<wrapped_strokes!(@inner $shape, $($inner)?)> {
            fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
                let $outer(item) = self;
                $(let $inner(item) = item;)?
                $blend(item, $end, target);
                Ok(())
            }
        }
    };
    (@inner $shape:ty,) => { Stroked<$shape, C> };
    (@inner $shape:ty, $inner:ident) => { $inner<Stroked<$shape, C>> };
}

wrapped_strokes!(
    Sixteenths: End::Square,
    Sixteenths of RoundEnds: End::Round,
    RoundEnds of Sixteenths: End::Round
);

fn line<C: PixelFormat>(item: &Stroked<Line, C>, end: End, target: &mut dyn PieceSink<C>) {
    let points = [item.primitive.start, item.primitive.end];
    polyline(&Polyline::new(&points).into_styled(item.style), end, target);
}

#[inline(never)]
fn polyline<C: PixelFormat>(
    item: &Stroked<Polyline<'_>, C>,
    end: End,
    target: &mut dyn PieceSink<C>,
) {
    for_each_segment::<C, DOWN>(item, end, target, fine_segment);
}

#[inline(never)]
fn fine_segment<C: PixelFormat>(
    a: Point,
    b: Point,
    stroke: Stroke<C>,
    ends: [End; 2],
    target: &mut dyn PieceSink<C>,
) {
    let pixel = |Point { x, y }| Point::new(x >> DOWN.ilog2(), y >> DOWN.ilog2());
    if long_lines::is_long(pixel(b) - pixel(a)) {
        let nearest = |it: Point| pixel(it) + pixel((it - pixel(it) * DOWN) * 2);
        return segment(nearest(a), nearest(b), stroke, ends, target);
    }
    let (Some(color), width @ 1..) = (stroke.color, stroke.width.min(LIMIT)) else {
        return;
    };
    let style = LineLook {
        delta: b - a,
        width: width as i32,
        ends,
        color,
    };
    let key = Key::of(PieceKind::FineLine).with(&[a.x, a.y, b.x, b.y, style.width, style.number()]);
    let mut bounds = grown(&bounds_of(&[pixel(a), pixel(b)]), margin(width));
    bounds.size += Size::new_equal(1);
    let scale = Scale::new(bounds);
    let place = |point: Point| {
        let rest = (point - pixel(point) * DOWN) * (STEPS / DOWN);
        scale.middle_of(pixel(point)) + Point::new(scale.steps(rest.x), scale.steps(rest.y))
    };
    let stretch = Stretch {
        points: [place(a), place(b)],
        scale,
        style,
    };
    stretch.blend(key, &Extent::EVERYWHERE, target);
}
