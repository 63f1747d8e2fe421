//! Triangles. Their edges run through the middles of the pixels at their vertices.

use super::{
    LIMIT, PaintSmooth,
    coverage::{Brush, Ink, SampleLines, Scale},
    limited, limited_point, limited_style,
    lines::{Stroke, segment},
    regions::{EVERYWHERE, HalfPlane, Heading, divided},
    stretch::End,
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{bounds_of, drawn_tips, grown},
        targets::{BlendTarget, Key, Patch, PieceKind, PieceSink, misses},
    },
};
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, StrokeAlignment, Styled, Triangle},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Triangle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let [a, b, c] = self.primitive.vertices.map(|vertex| limited(vertex.y));
        let top = a.min(b).min(c);
        let margin = self.style.stroke_width.saturating_add(1).saturating_mul(2);
        if !misses(top, a.max(b).max(c).abs_diff(top), margin, target) {
            triangle(self, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn triangle<C: PixelFormat>(
    item: &Styled<Triangle, PrimitiveStyle<C>>,
    target: &mut dyn PieceSink<C>,
) {
    let [a, b, c] = limited_vertices(item.primitive.vertices);
    let style = limited_style(item.style);
    let bounds = grown(&bounds_of(&[a, b, c]), 2 * style.stroke_width + 1);
    if target.rows_to_paint(&bounds).is_empty() {
        return;
    }
    let product = |one: i32, other: i32| i64::from(one) * i64::from(other);
    let clockwise = match product(b.x - a.x, c.y - a.y) - product(b.y - a.y, c.x - a.x) {
        0 => return flat([a, b, c], &style, target),
        1.. => [a, b, c],
        _ => [b, a, c],
    };
    let numbers = [
        a.x,
        a.y,
        b.x,
        b.y,
        c.x,
        c.y,
        style.stroke_width as i32,
        style.stroke_alignment as i32,
    ];
    let key = Brush::new(&style).added_to(Key::of(PieceKind::Triangle).with(&numbers));
    target.blend(&bounds, key, &|patch| {
        draw(clockwise, &style, &Scale::new(bounds), patch)
    });
}

/// On each axis, the outer two vertices stay within the largest size of the middle one.
fn limited_vertices(vertices: [Point; 3]) -> [Point; 3] {
    let [a, b, c] = vertices.map(limited_point);
    let middle = a
        .component_min(b)
        .component_max(a.component_max(b).component_min(c));
    let most = Size::new_equal(LIMIT);
    [a, b, c].map(|vertex| {
        vertex
            .component_max(middle - most)
            .component_min(middle + most)
    })
}

/// A triangle whose vertices are in one line is that line.
#[cold]
fn flat<C: PixelFormat>(
    vertices: [Point; 3],
    style: &PrimitiveStyle<C>,
    target: &mut dyn PieceSink<C>,
) {
    let [a, b, c] = vertices.map(|vertex| (vertex.x, vertex.y));
    let start = a.min(b).min(c).into();
    let stop = a.max(b).max(c).into();
    let stroke = match style.stroke_width {
        0 => Stroke {
            color: style.fill_color,
            width: 1,
        },
        _ => Stroke::of(style),
    };
    segment(start, stop, stroke, [End::Square; 2], target);
}

fn draw<C: PixelFormat>(
    clockwise: [Point; 3],
    style: &PrimitiveStyle<C>,
    scale: &Scale,
    patch: &mut Patch<'_, C>,
) {
    let width = style.stroke_width as i32;
    // `draw` counts the pixels on an edge to the stroke, on whichever side that lies.
    let whole_pixels_outside = match style.stroke_alignment {
        StrokeAlignment::Inside => 0,
        StrokeAlignment::Center => width / 2,
        StrokeAlignment::Outside => (width - 1).max(0),
    };
    let outside = scale.halves(2 * whole_pixels_outside + 1);
    let [a, b, c] = clockwise;
    let [ab, bc, ca] = [b - a, c - b, a - c].map(Heading::of);
    let corners =
        [(ca, a, ab), (ab, b, bc), (bc, c, ca)].map(|it| (it.0, scale.middle_of(it.1), it.2));
    let edges = |margin| corners.map(|(_, vertex, after)| HalfPlane::around(vertex, after, margin));
    let outer = edges(outside);
    let inner = edges(outside - scale.pixels(width));
    let rows = patch.rows();
    let rows = scale.pixels(rows.start as i32)..scale.pixels(rows.end as i32);
    // The first `count` become the lines that cut off the corners near these rows.
    let mut bevels = outer;
    let mut count = 0;
    for (index, (before, vertex, after)) in corners.into_iter().enumerate() {
        // Both terms point along the corner's bisector. The first is precise for a sharp corner,
        // and the second for a blunt one.
        let inwards = Heading::of((after.0 - before.0) + (after.turned().0 + before.turned().0));
        let corner = Corner {
            sine: inwards.along(after.turned().0).abs(),
            width,
            whole_pixels_outside,
            scale,
        };
        let drawn_tip = || {
            let tips = drawn_tips(clockwise, style.stroke_width, style.stroke_alignment)?;
            let tip = *tips.get(index)?;
            Some(tip.map_or(0, |tip| inwards.along(vertex - scale.middle_of(tip))))
        };
        if corner.reaches((rows.start - vertex.y).max(vertex.y - rows.end))
            && let Some(bevel) = bevels.get_mut(count)
        {
            let length = corner.length(drawn_tip);
            *bevel = HalfPlane::around(vertex, inwards.turned().reversed(), length);
            count += 1;
        }
    }
    let bevels = bevels.get(..count).unwrap_or_default();
    let lines = [ab, bc, ca].map(|it| SampleLines::for_slope(it.0.x.abs(), it.0.y.abs()));
    let lines = lines
        .into_iter()
        .fold(SampleLines::Four, SampleLines::max)
        .min(SampleLines::Eight);
    Brush::new(style).draw(scale, &scale.bounds, patch, &|coverage| {
        coverage.sample(lines, |y, coverage| {
            let stretch = HalfPlane::cut(bevels, y, HalfPlane::cut(&outer, y, EVERYWHERE));
            if width == 0 {
                coverage.add(stretch, Ink::ONLY_FILL);
            } else if !stretch.is_empty() {
                coverage.add(HalfPlane::cut(&inner, y, stretch.clone()), Ink::FILL);
                coverage.add(stretch, Ink::STROKE);
            }
        });
    });
}

struct Corner<'a> {
    /// Of half its angle. The sharper that is, the further its tip sticks out.
    sine: i32,
    /// The width of the stroke, in pixels.
    width: i32,
    whole_pixels_outside: i32,
    scale: &'a Scale,
}

impl Corner<'_> {
    /// From the vertex to the outer edges.
    const fn outside(&self) -> i32 {
        self.scale.halves(2 * self.whole_pixels_outside + 1)
    }

    /// Whether its uncut tip may reach so far from the vertex. Beyond that, it needs no cutting.
    const fn reaches(&self, distance: i32) -> bool {
        let distance = distance - self.scale.pixels(2);
        distance * self.sine <= self.outside() * Heading::ONE || !self.scale.is_exact()
    }

    /// How far beyond the vertex it is cut off. The outer edges lie half a pixel outside the middles
    /// of `draw`'s last pixels, which for a sharp corner would make a much longer tip.
    ///
    /// `drawn_tip` says how far the tip of `draw` sticks out, if that is known. It is slow.
    fn length(&self, drawn_tip: impl FnOnce() -> Option<i32>) -> i32 {
        let scale = self.scale;
        let tip = |outside: i32| divided(outside * Heading::ONE, self.sine.max(1));
        let bevel = |outside: i32| outside * self.sine / Heading::ONE;
        // The corner of a pixel is left, so that a right angle stays square.
        let pixel_corner = scale.halves(3) / 2;
        let shortest = bevel(self.outside()).max(pixel_corner);
        if self.width <= 1 {
            return shortest;
        }
        let longest = scale.pixels(2 * self.width);
        let middles = scale.pixels(self.whole_pixels_outside);
        let whole_tip = tip(self.outside());
        let is_near = |drawn: i32| whole_tip <= drawn + scale.pixels(2);
        if is_near(bevel(middles)) {
            return longest;
        }
        let miter = tip(middles);
        // On a sliver or a very small triangle, what `draw` takes for a tip is far too short.
        let is_mitered = match (self.whole_pixels_outside > 0).then(drawn_tip).flatten() {
            Some(drawn) => 2 * drawn >= miter,
            None => miter <= longest,
        };
        match is_mitered {
            true if is_near(miter) => longest,
            true => (miter + pixel_corner).min(longest),
            false => shortest,
        }
    }
}
