//! Lines and polylines. A thin line is a run of pixels for each step along its shorter axis.

use super::{Kind, Paint, REACH, is_within, rows_of, stroke_color};
use crate::{
    PaintTarget,
    geometry::{Offset, Place, Region},
    paint_target::{Pen, Span},
};
use core::{hash::Hash, mem};
use embedded_graphics::{
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, Rectangle, Styled},
};

impl<C: PixelColor + Hash> Paint for Styled<Line, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (Line { start, end }, width) = (self.primitive, self.style.stroke_width);
        let Some(color) = stroke_color(&self.style) else {
            return Ok(());
        };
        if is_within(REACH, start) && is_within(REACH, end) && width <= REACH {
            if width == 1 && (start.x == end.x || start.y == end.y) {
                return target.fill_solid(&self.primitive.bounding_box(), color);
            }
            if width == 1 {
                return thin(&[start, end], Point::zero(), false, color, target);
            }
            // embedded-graphics squares twice this product.
            let bounds = self.primitive.bounding_box();
            if D::FINDS_CHANGES && width * (bounds.size.width + bounds.size.height) <= 11_000 {
                let area = bounds.offset(width as i32 / 2 + 1);
                return target.part(&area, (Kind::Line, self), |target| self.draw(target));
            }
        }
        self.draw(target)
    }
}

impl<C: PixelColor + Hash> Paint for Styled<Polyline<'_>, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Polyline {
            translate,
            vertices,
            ..
        } = self.primitive;
        let Some(color) = stroke_color(&self.style) else {
            return Ok(());
        };
        let is_near = |&point: &Point| is_within(REACH / 2, point);
        if !is_near(&translate) || !vertices.iter().all(is_near) {
            self.draw(target)
        } else if self.style.stroke_width == 1 {
            // A few lines at a time, so that a pass can skip most of a long trace.
            (0..vertices.len()).step_by(8).try_for_each(|first| {
                let some = vertices.get(first..vertices.len().min(first + 9));
                some.map_or(Ok(()), |some| {
                    thin(some, translate, first > 0, color, target)
                })
            })
        } else if D::FINDS_CHANGES && self.style.stroke_width <= REACH {
            let (area, key) = (rows_of(self.bounding_box()), (Kind::Polyline, self));
            target.part(&area, key, |target| self.draw(target))
        } else {
            self.draw(target)
        }
    }
}

/// Lines of one pixel from each of `vertices` to the next. All must be in reach. A line
/// leaves out its first pixel if another has ended there.
fn thin<D: PaintTarget>(
    vertices: &[Point],
    shift: Point,
    mut is_joined: bool,
    color: D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    let [first, ref others @ ..] = *vertices else {
        return Ok(());
    };
    let (least, most) = others.iter().fold((first, first), |(least, most), &point| {
        (least.component_min(point), most.component_max(point))
    });
    let place = |point: Point| Place::new((point.x - least.x) as u32, (point.y - least.y) as u32);
    let bounds = Rectangle::with_corners(least + shift, most + shift);
    target.spans(&bounds, color, |pen| {
        let mut lines = vertices.iter().zip(others);
        lines.try_for_each(|(&start, &end)| {
            runs(
                place(start),
                place(end),
                mem::replace(&mut is_joined, true),
                pen,
            )
        })
    })
}

/// Bresenham's line, which steps sideways once its error is over half a pixel. It is followed
/// rightwards or downwards, and if that is backwards it steps at exactly half too.
#[inline(never)]
fn runs<E>(start: Place, end: Place, omits_start: bool, pen: Pen<'_, E>) -> Result<(), E> {
    let (right, down) = (Offset::new(1, 0), Offset::new(0, 1));
    let (width, height) = (start.x().abs_diff(end.x()), start.y().abs_diff(end.y()));
    let (length, rise, along, mut sideways, is_backwards) = if height >= width {
        (height, width, down, right, end.y() < start.y())
    } else {
        (width, height, right, down, end.x() < start.x())
    };
    let mut at = if is_backwards { end } else { start };
    if (end.x() < start.x()) != (end.y() < start.y()) {
        sideways = Offset::ZERO.minus(sideways);
    }
    let (length, rise) = (i32::from(length), i32::from(rise));
    let (mut left, mut room) = (length + 1, length - i32::from(is_backwards));
    let thickness = right.plus(down).minus(along);
    left -= i32::from(omits_start);
    if omits_start && !is_backwards {
        (at, room) = (at + along, room - 2 * rise);
    }
    // The last run ends with the line, and so does the only one of a level line.
    for _ in 0..rise {
        let mut run = Offset::ZERO;
        while room >= 0 {
            (room, left, run) = (room - 2 * rise, left - 1, run.plus(along));
        }
        if run != Offset::ZERO {
            pen(Span(Region::at_place(at, run.plus(thickness))))?;
        }
        (at, room) = (at + run + sideways, room + 2 * length);
    }
    if left == 0 {
        return Ok(());
    }
    pen(Span(Region::at_place(
        at,
        along.times(left as usize).plus(thickness),
    )))
}
