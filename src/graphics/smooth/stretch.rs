//! The pieces and the pixels of one straight stroke.
//!
//! Most lines are thin, and screens have many. So they do without sample lines: the coverage of a
//! pixel follows from its distance to the line.

use super::{
    LIMIT, PIECE_ROWS,
    coverage::Scale,
    regions::{HalfPlane, Heading, divided, overlap, root},
    round_box::Extent,
};
use crate::{
    common::format::PixelFormat,
    graphics::targets::{FULL, Key, Patch, PieceSink, Row},
};
use core::ops::Range;
use embedded_graphics::{prelude::*, primitives::Rectangle};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Square,
    Round,
}

/// How far a stroke can reach beyond the pixels of its ends.
pub(super) const fn margin(width: u32) -> u32 {
    if width > LIMIT {
        LIMIT / 2 + 1
    } else {
        width / 2 + 1
    }
}

pub(super) const fn is_one_piece(bounds: &Rectangle) -> bool {
    bounds.size.height <= 2 * PIECE_ROWS as u32
}

/// All about a line but its place.
#[derive(Clone, Copy)]
pub(super) struct LineLook<C> {
    /// From its start to its end. Only that of a long line must be in pixels.
    pub delta: Point,
    pub width: i32,
    pub ends: [End; 2],
    pub color: C,
}

impl<C: PixelFormat> LineLook<C> {
    /// Its colour and ends, for a key.
    pub(super) fn number(&self) -> i32 {
        (self.color.to_bits() << 2 | (self.ends[0] as u32) << 1 | self.ends[1] as u32) as i32
    }
}

/// A line, or a stretch of a long one.
pub(super) struct Stretch<C> {
    pub scale: Scale,
    pub points: [Point; 2],
    pub style: LineLook<C>,
}

impl<C: PixelFormat> Stretch<C> {
    pub(super) fn whole(start: Point, style: &LineLook<C>, bounds: &Rectangle) -> Self {
        let scale = Scale::new(*bounds);
        Self {
            points: [scale.middle_of(start), scale.middle_of(start + style.delta)],
            scale,
            style: *style,
        }
    }

    /// Blends its pieces, or what lies of them `within` some of its bounds.
    #[inline(never)]
    pub(super) fn blend(&self, key: Key, within: &Extent, target: &mut dyn PieceSink<C>) {
        let Size { width, height } = self.scale.bounds.size;
        let piece = |columns: Range<i32>, rows: Range<i32>, target: &mut dyn PieceSink<C>| {
            let area = self.scale.area(
                overlap(&columns, &within.columns),
                overlap(&rows, &within.rows),
            );
            target.blend(&area, key, &|patch| self.draw(&area, patch));
        };
        if is_one_piece(&self.scale.bounds) {
            return piece(0..width as i32, 0..height as i32, target);
        }
        for rows in self.scale.bands(target) {
            piece(self.columns_in(&rows), rows, target);
        }
    }

    /// The columns of its bounds that it can touch in some rows.
    fn columns_in(&self, rows: &Range<i32>) -> Range<i32> {
        let scale = &self.scale;
        let margin = margin(self.style.width as u32) as i32;
        let [a, b] = self.points;
        let (top, bottom) = if a.y <= b.y { (a, b) } else { (b, a) };
        let height = bottom.y - top.y;
        let all = scale.bounds.size.width as i32;
        if height == 0 || !scale.is_exact() {
            return 0..all;
        }
        let column = |row: i32| {
            let down = (scale.pixels(row) - top.y).max(0).min(height);
            scale.pixel_at(top.x + divided((bottom.x - top.x) * down, height))
        };
        let first = column(rows.start - margin);
        let last = column(rows.end + margin);
        (first.min(last) - margin).max(0)..(first.max(last) + margin + 1).min(all)
    }

    pub(super) fn draw(&self, area: &Rectangle, patch: &mut Patch<'_, C>) {
        let [mut a, mut b] = self.points;
        let scale = &self.scale;
        let along = Heading::of(self.style.delta);
        let half_pixel = scale.halves(1);
        let radius = scale.halves(self.style.width);
        let aside = along.turned();
        if self.style.width % 2 == 0 {
            // As `draw` does, so that a level line covers whole pixels.
            let shift = aside.times(half_pixel);
            a -= shift;
            b -= shift;
        }
        // An edge covers half of a pixel whose middle it passes through, so it reaches half a pixel
        // further.
        let reach = radius + half_pixel.max(1);
        let edge = HalfPlane::around(a, along, reach);
        let edges = [edge, edge.through(a + aside.times(reach))];
        let corner = area.top_left - scale.bounds.top_left;
        let width = patch.width as i32;
        let left = corner.x + patch.hidden_columns as i32;
        let length = along.along(b - a);
        let body = a.y.min(b.y) + reach..a.y.max(b.y) - reach;
        patch.for_each_row(|y, row| {
            let y = scale.halves(2 * (corner.y + y as i32) + 1);
            let one = edges[0].at(y);
            let other = edges[1].at(y);
            let column = |x: i32| {
                (scale.pixel_at((x + half_pixel).clamp(0, Scale::MOST_UNITS)) - left)
                    .max(0)
                    .min(width)
            };
            let columns = column(one.min(other))..column(one.max(other));
            let from_start = |x: i32| Point::new(scale.halves(2 * (left + x) + 1), y) - a;
            if body.contains(&y) && scale.is_exact() {
                let first = aside.0.x * from_start(columns.start).x + aside.0.y * (y - a.y);
                return self.draw_body(row, columns, first, scale.pixels(aside.0.x));
            }
            for x in columns {
                let coverage = self.near_end(
                    along.along(from_start(x)),
                    aside.along(from_start(x)).abs(),
                    length,
                );
                row.blend_pixel(x as usize, self.style.color, coverage);
            }
        });
    }

    /// A row far from both ends. Its first pixel is so far aside, and each is a `step` further.
    /// Both are times [`Heading::ONE`].
    fn draw_body(&self, row: &mut Row<'_, C>, columns: Range<i32>, mut aside: i32, step: i32) {
        let color = self.style.color;
        let radius = self.scale.halves(self.style.width);
        for x in columns {
            let coverage = Scale::exact_coverage(radius - (aside.abs() >> Heading::BITS));
            aside += step;
            row.blend_pixel(x as usize, color, coverage);
        }
    }

    /// The coverage of any pixel, which is so far ahead of the start, and to the side.
    fn near_end(&self, ahead: i32, aside: i32, length: i32) -> u32 {
        let scale = &self.scale;
        let radius = self.scale.halves(self.style.width);
        let (end, beyond) = if ahead < 0 {
            (self.style.ends[0], -ahead)
        } else {
            (self.style.ends[1], ahead - length)
        };
        let square = |side: i32| side.unsigned_abs().pow(2);
        match end {
            _ if beyond <= 0 => scale.coverage(radius - aside),
            End::Round if beyond > radius + scale.pixels(1) + 1 => 0,
            End::Round => {
                scale.coverage(radius - root(square(beyond).saturating_add(square(aside))))
            }
            End::Square => {
                scale.coverage(radius - aside) * scale.coverage(scale.halves(1) - beyond) / FULL
            }
        }
    }
}
