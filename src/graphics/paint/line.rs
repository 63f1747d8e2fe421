//! Lines. A thin one is its runs, and a thick one what its strands cover in each row.

use super::{
    Paint,
    bounds::{
        REACH, bounds_of, bounds_of_three, grown, is_short, is_within, misses_rows, stroke_color,
    },
    fallback::drawn,
    spans::{Hull, RowJoiner, bands},
    stairs::Stairs,
    strands::Strands,
};
use crate::graphics::targets::{PaintTarget, Pen, ShapeSink};
use core::{hash::Hash, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{Line, PrimitiveStyle, StrokeAlignment, Styled},
};

impl<C: PixelColor + Hash> Paint for Styled<Line, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Line { start, end } = self.primitive;
        if misses_rows(
            &bounds_of_three([start, end, end]),
            self.style.stroke_width,
            target,
        ) {
            return Ok(());
        }
        line(self, target)
    }
}

#[inline(never)]
fn line<C: PixelColor, E>(
    item: &Styled<Line, PrimitiveStyle<C>>,
    target: &mut dyn ShapeSink<C, E>,
) -> Result<(), E> {
    let Line { start, end } = item.primitive;
    let width = item.style.stroke_width;
    let Some(color) = stroke_color(&item.style) else {
        return Ok(());
    };
    let bounds = bounds_of(&[start, end]);
    let is_straight = start.x == end.x || start.y == end.y;
    if width == 1 && is_straight && is_within(REACH, start) && is_within(REACH, end) {
        target.fill(&bounds, color)
    } else if !is_short(&bounds) {
        drawn(item, &bounds, width, target)
    } else if width == 1 {
        let start = start - bounds.top_left;
        let end = end - bounds.top_left;
        target.spans(&bounds, color, &mut |rows, pen| {
            thin(start, end, false, &rows, pen)
        })
    } else if Strands::fit(width, bounds.size.width + bounds.size.height) {
        let bounds = grown(&bounds, width / 2 + 1);
        let line = item.primitive.translate(-bounds.top_left);
        target.spans(&bounds, color, &mut |rows, pen| {
            thick(line, width, rows, pen)
        })
    } else {
        drawn(item, &bounds, width, target)
    }
}

/// A line that `is_joined` leaves out its first pixel, since another has ended there.
#[inline(always)]
pub(super) fn thin<E>(
    start: Point,
    end: Point,
    is_joined: bool,
    rows: &Range<i32>,
    pen: Pen<'_, E>,
) -> Result<(), E> {
    let mut line = Stairs::new(start, end);
    if is_joined {
        line = line.without(start);
    }
    line.draw(rows, pen)
}

#[inline(never)]
fn thick<E>(line: Line, width: u32, rows: Range<i32>, pen: Pen<'_, E>) -> Result<(), E> {
    let mut joined = RowJoiner::NONE;
    for band in bands(rows) {
        let mut hull = Hull::new(band);
        for strand in Strands::new(line, width, StrokeAlignment::Center) {
            hull.add(strand.stairs(line.delta()));
        }
        hull.filled_rows()
            .try_for_each(|y| joined.push(hull.take(y), y, pen))?;
    }
    joined.finish(pen)
}
