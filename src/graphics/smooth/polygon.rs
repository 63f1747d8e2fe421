//! Filled polygons, cut into pieces on a fixed grid.
//!
//! A piece depends only on the edges that reach into it, and on how often the outline winds around
//! its top left corner. So those are its key, and a piece without an edge is a plain fill.

use super::{
    PIECE_ROWS, PaintSmooth, Sixteenths,
    cells::{Cells, PIECE_COLUMNS},
    edges::{ACROSS, DOWN, Edge, FURTHEST_CORNER, bands, column_of, outermost, rows_between},
    regions::overlap,
};
use crate::{
    common::format::PixelFormat,
    graphics::targets::{BlendTarget, Key, Patch, PieceKind, PieceSink},
};
use core::ops::Range;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// A filled shape with any number of corners, for [`PaintSmooth`]. It need not be convex.
///
/// Each corner is the middle of its pixel, as in a `Polyline`, so a level edge covers half of its
/// row. For corners between pixels, use [`Sixteenths`]. Coordinates work up to 16 million.
///
/// It blends each pixel once, so it is even on a [faded](BlendTarget::faded) target. If its outline
/// crosses itself, all that the outline winds around is filled, so a star has no hole. A pixel in
/// which two edges cross can then be too light.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use st7735_driver::{BlendTarget, PaintSmooth, Polygon};
///
/// fn arrow<D: BlendTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
///     let corners = [(20, 2), (36, 38), (20, 28), (4, 38)].map(Point::from);
///     Polygon::new(&corners, Rgb565::CYAN).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Polygon<'a, C = Rgb565> {
    points: &'a [Point],
    color: C,
}

impl<'a, C> Polygon<'a, C> {
    /// The last point is joined to the first. With fewer than three, it draws nothing.
    pub const fn new(points: &'a [Point], color: C) -> Self {
        Self { points, color }
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Polygon<'_, C> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.outline(DOWN, None).blend(target);
        Ok(())
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Sixteenths<Polygon<'_, C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.0.outline(1, None).blend(target);
        Ok(())
    }
}

/// Moves a point that is in 16ths of a pixel.
type Move<'a> = &'a dyn Fn(Point) -> Point;

impl<'a, C: Copy> Polygon<'a, C> {
    /// Each step of its points is so many 16ths of a pixel.
    pub(super) const fn outline(&self, step: i32, moved: Option<Move<'a>>) -> Outline<'a, C> {
        Outline {
            points: self.points,
            color: self.color,
            step,
            most: FURTHEST_CORNER / step,
            moved,
        }
    }
}

pub(super) struct Outline<'a, C> {
    points: &'a [Point],
    step: i32,
    /// The largest coordinate of a point.
    most: i32,
    moved: Option<Move<'a>>,
    color: C,
}

/// The pieces that one walk along the outline finds out about.
const PIECES: usize = 16;

struct Piece {
    key: Key,
    /// From the first to the last edge that reaches into it.
    edges: Range<usize>,
    /// How much more the outline winds around its corner than around that of the piece before.
    more_winding: i32,
}

impl Piece {
    const EMPTY: Self = Self {
        key: Key::of(PieceKind::Polygon),
        edges: 0..0,
        more_winding: 0,
    };
}

impl<C: PixelFormat> Outline<'_, C> {
    /// A corner, as an [`Edge`] takes it.
    #[inline(always)]
    fn corner(&self, point: Point) -> Point {
        let scaled = |it: i32| it.max(-self.most).min(self.most) * self.step;
        let point = Point::new(scaled(point.x), scaled(point.y));
        self.moved.map_or(point, |moved| moved(point)) + Point::new_equal(DOWN / 2)
    }

    /// Gives `each` the corners of those of some edges that meet some steps down. An edge has the
    /// index of its end.
    fn for_each_edge(
        &self,
        edges: Range<usize>,
        steps: &Range<i32>,
        each: &mut dyn FnMut(usize, [Point; 2]),
    ) {
        let before = self.points.get(edges.start.wrapping_sub(1));
        let Some(mut start) = before.or(self.points.last()) else {
            return;
        };
        // Most edges miss, which is quicker to tell before their points are corners.
        let near = match self.moved {
            None if self.step == DOWN => rows_between(steps.start, steps.end),
            None => steps.start - DOWN / 2..steps.end - DOWN / 2,
            Some(_) => i32::MIN..i32::MAX,
        };
        for (index, end) in (edges.start..).zip(self.points.get(edges).unwrap_or_default()) {
            if (start.y >= near.start || end.y >= near.start)
                && (start.y <= near.end || end.y <= near.end)
            {
                let corners = [self.corner(*start), self.corner(*end)];
                if Edge::meets(corners[0].y, corners[1].y, steps) {
                    each(index, corners);
                }
            }
            start = end;
        }
    }

    #[inline(never)]
    pub(super) fn blend(&self, target: &mut dyn PieceSink<C>) {
        if self.points.len() < 3 {
            return;
        }
        let reach = rows_between(-FURTHEST_CORNER, FURTHEST_CORNER);
        for rows in bands(self.rows(), &target.needed_rows()) {
            let columns = overlap(&target.columns(), &reach);
            let mut left = columns.start & !(PIECE_COLUMNS - 1);
            while left < columns.end {
                self.blend_pieces(Point::new(left, rows.start), columns.end, target);
                left += PIECES as i32 * PIECE_COLUMNS;
            }
        }
    }

    /// The rows that it touches. They fill whole bands, since a pass gives all of a band to the target.
    fn rows(&self) -> Range<i32> {
        let height = |point| self.corner(point).y;
        let points = self.points.iter();
        // Every pass asks, and it is quicker to make corners of only the two outermost points.
        let [top, bottom] = match self.moved {
            None => outermost(points.map(|it| it.y)).map(|y| height(Point::new(0, y))),
            Some(_) => outermost(points.copied().map(height)),
        };
        let rows = rows_between(top, bottom);
        rows.start & !(PIECE_ROWS - 1)..(rows.end | (PIECE_ROWS - 1)) + 1
    }

    /// Finds out about the empty `pieces` of a band from a corner on.
    fn find_pieces(&self, corner: Point, pieces: &mut [Piece; PIECES]) {
        let steps = corner.y * DOWN..(corner.y + PIECE_ROWS) * DOWN;
        let piece_of = |across| (column_of(across) - corner.x) >> PIECE_COLUMNS.ilog2();
        self.for_each_edge(0..self.points.len(), &steps, &mut |index, [from, to]| {
            // An edge within one column of pieces needs no slope.
            let is_narrow =
                piece_of(2 * from.x.min(to.x) - 1) == piece_of(2 * from.x.max(to.x) + 1);
            let [start, end] = if is_narrow {
                let cut = |it: Point| Point::new(2 * it.x, it.y.max(steps.start));
                [cut(from), cut(to)]
            } else {
                Edge::new(from, to).cut_to(&steps)
            };
            let (upper, winding) = if start.y < end.y {
                (start, 1)
            } else {
                (end, -1)
            };
            let after = (piece_of(upper.x) + 1).max(0).min(PIECES as i32);
            if let Some(piece) = pieces
                .get_mut(after as usize)
                .filter(|_| upper.y == steps.start)
            {
                piece.more_winding = piece.more_winding.wrapping_add(winding);
            }
            // A place across is rounded, and can lie a step beyond an end.
            let first = piece_of(start.x.min(end.x) - 1).max(0);
            let last = piece_of(start.x.max(end.x) + 1).min(PIECES as i32 - 1);
            for number in first..=last {
                let Some(piece) = pieces.get_mut(number as usize) else {
                    break;
                };
                piece.key = piece.key.with(&[from.x, from.y, to.x, to.y]);
                if piece.edges.is_empty() {
                    piece.edges.start = index;
                }
                piece.edges.end = index + 1;
            }
        });
    }

    #[inline(never)]
    fn blend_pieces(&self, mut corner: Point, end: i32, target: &mut dyn PieceSink<C>) {
        let size = Size::new(PIECE_COLUMNS as u32, PIECE_ROWS as u32);
        let mut winding = 0i32;
        // The filled pieces that lie side by side before this one.
        let mut filled = Rectangle::new(corner, size.y_axis());
        let mut pieces = [Piece::EMPTY; PIECES];
        self.find_pieces(corner, &mut pieces);
        for piece in &pieces {
            winding = winding.wrapping_add(piece.more_winding);
            let area = Rectangle::new(corner, size);
            corner.x += PIECE_COLUMNS;
            if piece.edges.is_empty() && winding != 0 {
                filled.size.width += size.width;
            } else {
                self.fill(&filled, target);
                filled = Rectangle::new(corner, size.y_axis());
            }
            if !piece.edges.is_empty() {
                let key = piece.key.with(&[winding, self.color.to_bits() as i32]);
                let edges = &piece.edges;
                target.blend(&area, key, &|patch| {
                    self.draw(area.top_left, edges, winding, patch)
                });
            }
            if corner.x >= end {
                break;
            }
        }
        self.fill(&filled, target);
    }

    fn fill(&self, area: &Rectangle, target: &mut dyn PieceSink<C>) {
        if area.size.width != 0 {
            target.fill(area, self.color);
        }
    }

    fn draw(&self, corner: Point, edges: &Range<usize>, winding: i32, patch: &mut Patch<'_, C>) {
        let top = corner.y * DOWN;
        let first_column = patch.hidden_columns as usize;
        let columns = first_column..first_column + patch.width;
        let mut cells = Cells::new(corner.x * ACROSS);
        let end = corner.y + patch.rows().end as i32;
        patch.for_each_row(|y, row| {
            let y = corner.y + y as i32;
            if !cells.holds(y) {
                let steps = top..cells.start(y..end, winding).end * DOWN;
                self.for_each_edge(edges.clone(), &steps, &mut |_, [from, to]| {
                    cells.add(from, to, &steps)
                });
            }
            cells.blend_row(y, columns.clone(), self.color, row);
        });
    }
}
