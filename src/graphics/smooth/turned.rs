//! Turning about a pixel, and turned pictures. A glyph is a picture too.
//!
//! Each pixel of the target is turned back into the picture, where it mixes the four nearest pixels
//! by their alphas.

use super::{
    PaintSmooth, Polygon, Sixteenths,
    edges::{ACROSS, DOWN, Edge, FURTHEST_CORNER, bands, column_of, outermost, rows_between},
    limited, limited_point,
    regions::{Heading, Turns, overlap},
};
use crate::{
    common::format::PixelFormat,
    graphics::targets::{BlendTarget, Key, Mixture, Patch, PieceSink},
};
use core::ops::Range;
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// An item that is turned by any angle, for [`PaintSmooth`]. It can be a [`Sprite`](crate::Sprite),
/// `Text` in a [`FontStyle`](crate::FontStyle), or a [`Polygon`], also in [`Sixteenths`].
///
/// Place the item as it would lie without the turn. A quarter turn moves whole pixels, and so is as
/// sharp as no turn. Of a picture, at most 16,384 pixels each way are drawn.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::Text};
/// use st7735_driver::{BlendTarget, FontStyle, PaintSmooth, Turned};
///
/// /// The label of a chart's upright axis, which reads from the bottom up.
/// fn label<D>(target: &mut D, style: FontStyle<'_>) -> Result<(), D::Error>
/// where
///     D: BlendTarget<Color = Rgb565>,
/// {
///     let start = Point::new(14, 110);
///     Turned::new(Text::new("Power", start, style), start, (-90.0).deg()).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Turned<T> {
    pub(crate) item: T,
    pivot: Point,
    angle: Angle,
}

impl<T> Turned<T> {
    /// Turns `item` clockwise about the middle of the pixel `pivot`.
    pub const fn new(item: T, pivot: Point, angle: Angle) -> Self {
        Self { item, pivot, angle }
    }

    pub(crate) fn turning(&self) -> Turning {
        Turning {
            pivot: limited_point(self.pivot),
            right: Heading::at(Turns::direction_of(self.angle)),
        }
    }

    /// Whether some rows are too far from the pivot for an area to reach them at any angle.
    pub(crate) fn misses(&self, area: &Rectangle, needed: &Range<i32>) -> bool {
        let furthest = |start: i32, len: u32, pivot: i32| {
            let near = limited(start).abs_diff(limited(pivot));
            near + len.min(LARGEST_SIDE)
        };
        let Rectangle { top_left, size } = *area;
        let reach = furthest(top_left.x, size.width, self.pivot.x)
            + furthest(top_left.y, size.height, self.pivot.y);
        // The edges are soft, and the sine is not exact.
        let reach = (reach + reach / 1024) as i32 + SOFT_MARGIN;
        let y = limited(self.pivot.y);
        y + reach < needed.start || y - reach >= needed.end
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Turned<Polygon<'_, C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.turning().blend_polygon(&self.item, DOWN, target);
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Turned<Sixteenths<Polygon<'_, C>>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.turning().blend_polygon(&self.item.0, 1, target);
        Ok(())
    }
}

/// Of a picture. A place in it then fits in 32 bits, with [`Heading::BITS`] after the point.
const LARGEST_SIDE: u32 = 1 << 14;
/// How far a picture can reach beyond its rounded corners, with its soft edges.
const SOFT_MARGIN: i32 = 5;

pub(crate) struct Turning {
    pivot: Point,
    /// Where the item's rows point.
    right: Heading,
}

/// Blends a turned picture into a patch.
type PictureShader<'a, C> = &'a dyn Fn(&TurnedPicture, Point, &mut Patch<'_, C>);

impl Turning {
    /// Where a point goes: whole steps, and the rest times [`Heading::ONE`]. Large and small parts
    /// are turned apart, since small cores are slow to multiply in 64 bits.
    fn turn(&self, point: Point, pivot: Point) -> [Point; 2] {
        let split = |Point { x, y }| {
            let rest = Point::new(x & (Heading::ONE - 1), y & (Heading::ONE - 1));
            [Point::new(x >> Heading::BITS, y >> Heading::BITS), rest]
        };
        let turned = |Point { x, y }| self.right.0 * x + self.right.turned().0 * y;
        let [large, small] = split(point - pivot);
        let [carried, rest] = split(turned(small));
        [pivot + turned(large) + carried, rest]
    }

    #[inline(never)]
    fn blend_polygon<C: PixelFormat>(
        &self,
        polygon: &Polygon<'_, C>,
        step: i32,
        target: &mut dyn PieceSink<C>,
    ) {
        let within =
            |Point { x, y }, most: i32| Point::new(x.max(-most).min(most), y.max(-most).min(most));
        let pivot = within(self.pivot, FURTHEST_CORNER / DOWN) * DOWN;
        let moved = |point| {
            let [whole, rest] = self.turn(point, pivot);
            within(whole + rest / (Heading::ONE / 2), FURTHEST_CORNER)
        };
        polygon.outline(step, Some(&moved)).blend(target);
    }

    /// Blends the picture that would fill `area`. `draw` also gets the corner of each piece.
    #[inline(never)]
    pub(crate) fn blend_picture<C: PixelFormat>(
        &self,
        area: &Rectangle,
        key: Key,
        draw: PictureShader<'_, C>,
        target: &mut dyn PieceSink<C>,
    ) {
        let [origin, rest] = self.turn(limited_point(area.top_left), self.pivot);
        let size = Point::zero() + area.size.component_min(Size::new_equal(LARGEST_SIDE));
        let right = self.right;
        let [along, down] = [right.0.y * size.x, right.0.x * size.y].map(|it| it >> Heading::BITS);
        let needed = target.needed_rows();
        let is_above = origin.y + along.max(0) + down.max(0) + SOFT_MARGIN < needed.start;
        let is_below = origin.y + along.min(0) + down.min(0) - SOFT_MARGIN >= needed.end;
        if is_above || is_below || size.x == 0 || size.y == 0 {
            return;
        }
        let picture = TurnedPicture::new(origin, rest, right, size);
        let [top, bottom] = outermost(picture.edges.iter().map(|edge| edge.start.y));
        let rows = rows_between(top, bottom);
        let rows = origin.y + rows.start..origin.y + rows.end;
        let key = key.with(&[
            origin.x, origin.y, rest.x, rest.y, right.0.x, right.0.y, size.x, size.y,
        ]);
        for band in bands(rows.clone(), &needed) {
            let band = overlap(&band, &rows);
            let steps = (band.start - origin.y) * DOWN..(band.end - origin.y) * DOWN;
            let columns = columns_in(&picture.edges, &steps);
            let corner = Point::new(origin.x + columns.start, band.start);
            let piece = Rectangle::new(corner, Size::new(columns.len() as u32, band.len() as u32));
            target.blend(&piece, key, &|patch| draw(&picture, corner, patch));
        }
    }
}

/// Where a picture lies after its turn.
pub(crate) struct TurnedPicture {
    /// The place of its first pixel: whole pixels, and the rest times [`Heading::ONE`].
    origin: Point,
    rest: Point,
    right: Heading,
    size: Point,
    /// Around all that its soft edges reach, counted from the origin.
    edges: [Edge; 4],
}

/// Where the pixels of a picture lie in memory.
#[derive(Clone, Copy)]
pub(crate) struct PixelOrder {
    pub first: usize,
    /// From a pixel to the one at its right, and to the one below.
    pub across: isize,
    pub down: isize,
}

impl TurnedPicture {
    fn new(origin: Point, rest: Point, right: Heading, size: Point) -> Self {
        let corner = |x: i32, y: i32| {
            let place = rest + right.0 * x + right.turned().0 * y;
            let steps = |it: i32| (it >> (Heading::BITS - DOWN.ilog2())) + DOWN / 2;
            Point::new(steps(place.x), steps(place.y))
        };
        let [a, b, c, d] = [
            corner(-1, -1),
            corner(size.x, -1),
            corner(size.x, size.y),
            corner(-1, size.y),
        ];
        Self {
            origin,
            rest,
            right,
            size,
            edges: [
                Edge::new(a, b),
                Edge::new(b, c),
                Edge::new(c, d),
                Edge::new(d, a),
            ],
        }
    }

    /// Blends it into the piece at `corner`. `add` adds a share of the picture's pixel of an index.
    /// The share is times the opacity, and is 0 for a pixel outside the picture.
    pub(crate) fn draw<C: PixelFormat>(
        &self,
        corner: Point,
        order: PixelOrder,
        patch: &mut Patch<'_, C>,
        add: impl Fn(&mut Mixture, usize, u32),
    ) {
        let left = corner.x - self.origin.x + patch.hidden_columns as i32;
        let opacity = patch.opacity;
        let shown = left..left + patch.width as i32;
        let step = Point::new(self.right.0.x, -self.right.0.y);
        // Where the origin's own pixel lies in the picture, and half a step for rounding.
        let start = Point::new_equal(Heading::ONE >> (SHARE_BITS + 1))
            - Point::new(
                self.right.along(self.rest),
                self.right.turned().along(self.rest),
            );
        patch.for_each_row(|y, row| {
            let y = corner.y - self.origin.y + y as i32;
            let columns = overlap(&middles_in(&self.edges, y), &shown);
            let mut place = start + step * columns.start + Heading(step).turned().0 * y;
            for column in columns {
                let (x, [before, after]) = shares(place.x, self.size.x);
                let (y, [above, below]) = shares(place.y, self.size.y);
                place += step;
                let upper = (order.first)
                    .wrapping_add_signed((x as isize).wrapping_mul(order.across))
                    .wrapping_add_signed((y as isize).wrapping_mul(order.down));
                let lower = upper.wrapping_add_signed(order.down);
                let above = above * opacity;
                let below = below * opacity;
                let mut mixture = Mixture::EMPTY;
                add(&mut mixture, upper, above * before);
                add(
                    &mut mixture,
                    upper.wrapping_add_signed(order.across),
                    above * after,
                );
                add(&mut mixture, lower, below * before);
                add(
                    &mut mixture,
                    lower.wrapping_add_signed(order.across),
                    below * after,
                );
                row.blend_mixture((column - left) as usize, mixture);
            }
        });
    }
}

/// A place between two pixels is rounded to so many bits.
const SHARE_BITS: u32 = 4;

/// The pixel before a place, and the shares of that pixel and the next. A pixel outside a picture
/// of this length has none.
fn shares(place: i32, len: i32) -> (i32, [u32; 2]) {
    let pixel = place >> Heading::BITS;
    let next = (place >> (Heading::BITS - SHARE_BITS)) as u32 % (1 << SHARE_BITS);
    let if_inside = |pixel: i32, share| {
        if (pixel as u32) < len as u32 {
            share
        } else {
            0
        }
    };
    (
        pixel,
        [
            if_inside(pixel, (1 << SHARE_BITS) - next),
            if_inside(pixel + 1, next),
        ],
    )
}

/// The columns that a convex outline touches in some steps down.
fn columns_in(edges: &[Edge], steps: &Range<i32>) -> Range<i32> {
    let met = edges
        .iter()
        .filter(|it| Edge::meets(it.start.y, it.end.y, steps));
    spanned(met.flat_map(|edge| edge.cut_to(steps)).map(|point| point.x))
}

/// The columns of a row whose middles lie in a convex outline.
fn middles_in(edges: &[Edge], row: i32) -> Range<i32> {
    let y = row * DOWN + DOWN / 2;
    let met = edges
        .iter()
        .filter(|it| (it.start.y <= y) != (it.end.y <= y));
    spanned(met.map(|edge| edge.across_at(y)))
}

/// The columns whose middles lie between the outermost of some places across.
fn spanned(places: impl Iterator<Item = i32>) -> Range<i32> {
    match outermost(places) {
        [least, most] if least <= most => {
            column_of(least + ACROSS / 2)..column_of(most + ACROSS / 2)
        }
        _ => 0..0,
    }
}
