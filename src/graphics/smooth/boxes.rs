//! Rectangles, round rectangles and ellipses. Only their four corners need blending.

use super::{
    LIMIT, PaintSmooth,
    coverage::{Brush, Coverage, Ink, Scale},
    limited_area, limited_style, misses,
    regions::overlap,
    round_box::{Extent, RoundBox},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::edges,
        targets::{BlendTarget, Key, PieceKind, PieceSink, Shader},
    },
};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{CornerRadii, Ellipse, PrimitiveStyle, Rectangle, RoundedRectangle, Styled},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Rectangle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive, &self.style, target) {
            rectangle(self, target);
        }
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<RoundedRectangle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive.rectangle, &self.style, target) {
            round_rectangle(self, target);
        }
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<Ellipse, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive.bounding_box(), &self.style, target) {
            ellipse(self, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn rectangle<C: PixelFormat>(
    item: &Styled<Rectangle, PrimitiveStyle<C>>,
    target: &mut dyn PieceSink<C>,
) {
    let (outer, inner) = edges(&limited_area(&item.primitive), &limited_style(item.style));
    let frame = Frame::new(&outer, &inner, &item.style);
    frame.draw(&frame.whole, target);
}

#[inline(never)]
fn round_rectangle<C: PixelFormat>(
    item: &Styled<RoundedRectangle, PrimitiveStyle<C>>,
    target: &mut dyn PieceSink<C>,
) {
    let shape = RoundedRectangle::new(
        limited_area(&item.primitive.rectangle),
        item.primitive.corners,
    );
    // Most have no stroke, and this set-up is repeated in each pass.
    let (outer, inner) = match item.style.stroke_width {
        0 => (shape, shape),
        _ => edges(&shape, &limited_style(item.style)),
    };
    let frame = Frame::new(&outer.rectangle, &inner.rectangle, &item.style);
    if frame.is_straight_in(target.needed_rows(), &shape.corners) {
        return frame.draw(&frame.whole, target);
    }
    let diameters = |radii: &CornerRadii| {
        [
            radii.top_left,
            radii.top_right,
            radii.bottom_left,
            radii.bottom_right,
        ]
        .map(|it| it.component_min(Size::new_equal(LIMIT)) * 2)
    };
    RoundFrame::new(
        &frame,
        &diameters(&outer.corners),
        &diameters(&inner.corners),
    )
    .draw(target);
}

#[inline(never)]
fn ellipse<C: PixelFormat>(
    item: &Styled<Ellipse, PrimitiveStyle<C>>,
    target: &mut dyn PieceSink<C>,
) {
    let area = limited_area(&item.primitive.bounding_box());
    let (outer, inner) = edges(&area, &limited_style(item.style));
    let frame = Frame::new(&outer, &inner, &item.style);
    RoundFrame::new(&frame, &[outer.size; 4], &[inner.size; 4]).draw(target);
}

/// A box without its curves: fill in the hole, and stroke around that.
struct Frame<C> {
    scale: Scale,
    brush: Brush<C>,
    stroke_width: u32,
    whole: Extent,
    hole: Extent,
}

impl<C: PixelFormat> Frame<C> {
    fn new(outer: &Rectangle, inner: &Rectangle, style: &PrimitiveStyle<C>) -> Self {
        let scale = Scale::new(*outer);
        Self {
            whole: Extent::of(outer, &scale),
            hole: Extent::of(inner, &scale),
            scale,
            brush: Brush::new(style),
            stroke_width: style.stroke_width,
        }
    }

    /// Whether some rows of the target lie between its corners, where it is a plain rectangle.
    fn is_straight_in(&self, rows: Range<i32>, corners: &CornerRadii) -> bool {
        let reach = |left: Size, right: Size| {
            (left.height.max(right.height).min(LIMIT) + self.stroke_width.min(LIMIT)) as i32
        };
        let top = self.scale.bounds.top_left.y;
        rows.start >= top + reach(corners.top_left, corners.top_right)
            && rows.end
                <= top + self.whole.rows.end - reach(corners.bottom_left, corners.bottom_right)
            && self.scale.is_exact()
    }

    #[inline(never)]
    fn draw(&self, part: &Extent, target: &mut dyn PieceSink<C>) {
        let mut fill = |columns: Range<i32>, rows: Range<i32>, color: Option<C>| {
            if let Some(color) = color.filter(|_| !columns.is_empty() && !rows.is_empty()) {
                target.fill(&self.scale.area(columns, rows), color);
            }
        };
        let Extent { columns, rows } = part;
        let stroke = self.brush.stroke;
        let Some(hole) = self.hole.within(part) else {
            return fill(columns.clone(), rows.clone(), stroke);
        };
        if stroke.is_some() {
            fill(columns.clone(), rows.start..hole.rows.start, stroke);
            fill(columns.start..hole.columns.start, hole.rows.clone(), stroke);
            fill(hole.columns.end..columns.end, hole.rows.clone(), stroke);
            fill(columns.clone(), hole.rows.end..rows.end, stroke);
        }
        fill(hole.columns, hole.rows, self.brush.fill);
    }
}

/// A frame, and the outer and inner edge of its stroke.
struct RoundFrame<'a, C> {
    frame: &'a Frame<C>,
    outer: RoundBox,
    inner: RoundBox,
}

impl<'a, C: PixelFormat> RoundFrame<'a, C> {
    /// From the diameters of the corners of each edge.
    fn new(frame: &'a Frame<C>, outer: &[Size; 4], inner: &[Size; 4]) -> Self {
        let outer = RoundBox::new(&frame.whole, outer, &frame.scale);
        let inner = match frame.stroke_width {
            0 => outer.clone(),
            _ => RoundBox::new(&frame.hole, inner, &frame.scale),
        };
        Self {
            frame,
            outer,
            inner,
        }
    }

    /// The corners and what is between them, on one axis. Corners that overlap are one piece.
    fn thirds(&self, core: Range<i32>, len: i32) -> [Range<i32>; 3] {
        let scale = &self.frame.scale;
        let start = -scale.pixel_at(-core.start);
        let end = scale.pixel_at(core.end);
        if start <= end && scale.is_exact() {
            [0..start, start..end, end..len]
        } else {
            [0..len, 0..0, 0..0]
        }
    }

    #[inline(never)]
    fn draw(&self, target: &mut dyn PieceSink<C>) {
        let Frame { scale, whole, .. } = self.frame;
        let (outer_columns, outer_rows) = self.outer.core();
        let (inner_columns, inner_rows) = self.inner.core();
        let [left, middle, right] =
            self.thirds(overlap(&outer_columns, &inner_columns), whole.columns.end);
        let [top, between, bottom] = self.thirds(overlap(&outer_rows, &inner_rows), whole.rows.end);
        let extent = |columns: &Range<i32>, rows: &Range<i32>| Extent {
            columns: columns.clone(),
            rows: rows.clone(),
        };
        self.frame.draw(&extent(&whole.columns, &between), target);
        for rows in [&top, &bottom] {
            if !target
                .rows_to_paint(&scale.area(whole.columns.clone(), rows.clone()))
                .is_empty()
            {
                self.frame.draw(&extent(&middle, rows), target);
                let key = self.key();
                self.corner(&extent(&left, rows), key, target);
                self.corner(&extent(&right, rows), key, target);
            }
        }
    }

    /// What the keys of its corners share.
    fn key(&self) -> Key {
        let radii = self.outer.radii.iter().chain(&self.inner.radii);
        let key = self.frame.brush.added_to(Key::of(PieceKind::Corner));
        radii.fold(key, |key, radii| key.with_any(radii.x << 16 | radii.y))
    }

    #[inline(never)]
    fn corner(&self, corner: &Extent, key: Key, target: &mut dyn PieceSink<C>) {
        let Frame {
            scale,
            brush,
            whole,
            hole,
            stroke_width,
        } = self.frame;
        // Its key says which sides of the box it has, but not where the others are. So a bar that
        // grows keeps its other end.
        let sides = |own: &Range<i32>, all: &Range<i32>| {
            2 * i32::from(own.start == 0) + i32::from(own.end == all.end)
        };
        let sides = 4 * sides(&corner.rows, &whole.rows) + sides(&corner.columns, &whole.columns);
        let Extent { columns, rows } = hole.within(corner).unwrap_or(corner.clone());
        let key = key.with(&[
            columns.start,
            columns.end,
            rows.start,
            rows.end,
            sides,
            *stroke_width as i32,
        ]);
        let area = scale.area(corner.columns.clone(), corner.rows.clone());
        let draw: Shader<'_, _> =
            &|patch| brush.draw(scale, &area, patch, &|coverage| self.add(coverage));
        target.blend(&area, key, draw);
    }

    /// Adds it to a row.
    fn add(&self, coverage: &mut Coverage) {
        let Self { outer, inner, .. } = self;
        let lines = outer
            .lines_in(coverage.rows())
            .max(inner.lines_in(coverage.rows()));
        coverage.sample(lines, |y, coverage| {
            let stretch = outer.at(y);
            if self.frame.stroke_width == 0 {
                return coverage.add(stretch, Ink::ONLY_FILL);
            }
            coverage.add(overlap(&inner.at(y), &stretch), Ink::FILL);
            coverage.add(stretch, Ink::STROKE);
        });
    }
}
