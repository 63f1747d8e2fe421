//! Circles: the ring between the two edges of a stroke, and the fill inside it.

use super::{
    LIMIT, PaintSmooth,
    coverage::{Brush, Coverage, Ink, SampleLines, Scale},
    limited_point, limited_style, misses,
    regions::{Disc, half_chord},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::edges,
        targets::{BlendTarget, Key, PieceKind, PieceSink},
    },
};
use core::ops::Range;
use embedded_graphics::{
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle, Styled},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Circle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(&self.primitive.bounding_box(), &self.style, target) {
            circle(&Ring::new(self.primitive, &self.style), target);
        }
        Ok(())
    }
}

pub(super) struct Ring<C> {
    pub scale: Scale,
    pub outer: Disc,
    pub inner: Disc,
    pub brush: Brush<C>,
    pub key: Key,
}

impl<C: PixelFormat> Ring<C> {
    #[inline(never)]
    pub(super) fn new(circle: Circle, style: &PrimitiveStyle<C>) -> Self {
        let circle = Circle::new(limited_point(circle.top_left), circle.diameter.min(LIMIT));
        let (outer, inner) = edges(&circle, &limited_style(*style));
        let brush = Brush::new(style);
        let scale = Scale::new(outer.bounding_box());
        let Point { x, y } = outer.top_left;
        let [outer, inner] = [outer.diameter as i32, inner.diameter as i32];
        let center = Point::new_equal(scale.halves(outer));
        Self {
            scale,
            outer: Disc {
                center,
                radius: scale.halves(outer),
            },
            inner: Disc {
                center,
                radius: scale.halves(inner),
            },
            brush,
            key: brush.added_to(Key::of(PieceKind::Ring).with(&[x, y, outer, inner])),
        }
    }

    /// The areas in a band at the left of the hole, in it, and at its right. If the hole has fewer
    /// columns there than `least_hole`, the first is all of the band's.
    #[inline(never)]
    pub(super) fn pieces(&self, rows: Range<i32>, least_hole: i32) -> [Rectangle; 3] {
        let scale = &self.scale;
        let middle = self.outer.radius;
        let top = scale.pixels(rows.start) - middle;
        let bottom = scale.pixels(rows.end) - middle;
        let widest = half_chord(self.outer.radius, top.max(bottom.min(0)));
        let narrowest = half_chord(self.inner.radius, bottom.max(-top));
        let width = scale.bounds.size.width as i32;
        let start = scale.pixel_at(middle - widest);
        let mut hole = scale.pixel_at(middle - narrowest) + 1;
        if width - 2 * hole < least_hole {
            hole = width - start;
        }
        let right = hole.max(width - hole);
        [start..hole, hole..right, right..width - start]
            .map(|columns| scale.area(columns, rows.clone()))
    }

    /// Enough sample lines for some rows.
    pub(super) fn lines_in(&self, rows: Range<i32>) -> SampleLines {
        let distance = (self.outer.center.y - rows.start).max(rows.end - self.outer.center.y);
        // The inner circle's edge is the more nearly level one, in the rows that it reaches.
        let is_at_hole = distance - (rows.end - rows.start) < self.inner.radius;
        SampleLines::for_circle(
            if is_at_hole {
                self.inner.radius
            } else {
                self.outer.radius
            },
            distance,
        )
    }

    /// Adds all of it to a row.
    #[inline(never)]
    pub(super) fn add(&self, coverage: &mut Coverage) {
        let has_stroke = self.inner.radius != self.outer.radius;
        coverage.sample(self.lines_in(coverage.rows()), |y, coverage| {
            coverage.add(
                self.outer.at(y),
                if has_stroke {
                    Ink::STROKE
                } else {
                    Ink::ONLY_FILL
                },
            );
            if has_stroke {
                coverage.add(self.inner.at(y), Ink::FILL);
            }
        });
    }

    pub(super) fn blend(
        &self,
        area: &Rectangle,
        key: Key,
        add: &dyn Fn(&mut Coverage),
        target: &mut dyn PieceSink<C>,
    ) {
        if !area.is_zero_sized() {
            target.blend(area, key, &|patch| {
                self.brush.draw(&self.scale, area, patch, add)
            });
        }
    }
}

#[inline(never)]
pub(super) fn circle<C: PixelFormat>(ring: &Ring<C>, target: &mut dyn PieceSink<C>) {
    for rows in ring.scale.bands(target) {
        // A narrow hole is not worth a second piece.
        let [left, hole, right] = ring.pieces(rows, 24);
        for area in [left, right] {
            ring.blend(&area, ring.key, &|coverage| ring.add(coverage), target);
        }
        if let Some(color) = ring.brush.fill {
            target.fill(&hole, color);
        }
    }
}
