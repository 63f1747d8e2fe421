//! The outline of a box with round corners.

use super::{
    coverage::{SampleLines, Scale},
    regions::{divided, half_chord, overlap},
};
use core::{cmp::Ordering, ops::Range};
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// Some columns and rows of a shape's bounds.
#[derive(Clone)]
pub(super) struct Extent {
    pub columns: Range<i32>,
    pub rows: Range<i32>,
}

impl Extent {
    pub(super) const EVERYWHERE: Self = Self {
        columns: 0..i32::MAX,
        rows: 0..i32::MAX,
    };

    pub(super) fn of(area: &Rectangle, scale: &Scale) -> Self {
        let Point { x, y } = area.top_left - scale.bounds.top_left;
        Self {
            columns: x..x + area.size.width as i32,
            rows: y..y + area.size.height as i32,
        }
    }

    pub(super) fn within(&self, other: &Self) -> Option<Self> {
        let columns = overlap(&self.columns, &other.columns);
        let rows = overlap(&self.rows, &other.rows);
        (!columns.is_empty() && !rows.is_empty()).then_some(Self { columns, rows })
    }
}

/// A rectangle with a quarter of an ellipse at each corner, in units.
#[derive(Clone)]
pub(super) struct RoundBox {
    columns: Range<i32>,
    rows: Range<i32>,
    /// Top left, top right, bottom left and bottom right.
    pub radii: [Point; 4],
}

impl RoundBox {
    #[inline(never)]
    pub(super) fn new(extent: &Extent, diameters: &[Size; 4], scale: &Scale) -> Self {
        let units = |pixels: &Range<i32>| scale.pixels(pixels.start)..scale.pixels(pixels.end);
        let columns = units(&extent.columns);
        let rows = units(&extent.rows);
        let radius = |diameter: u32| scale.halves(diameter as i32).min(Scale::MOST_UNITS);
        let mut radii = diameters
            .each_ref()
            .map(|it| Point::new(radius(it.width), radius(it.height)));
        // Corners that do not fit side by side all shrink alike.
        for is_across in [true, false] {
            let [a, b, c, d] = radii;
            let (needed, room) = match is_across {
                true => ((a.x + b.x).max(c.x + d.x), columns.len() as i32),
                false => ((a.y + c.y).max(b.y + d.y), rows.len() as i32),
            };
            if needed > room {
                for radii in &mut radii {
                    *radii = Point::new(
                        divided(radii.x * room, needed),
                        divided(radii.y * room, needed),
                    );
                }
            }
        }
        Self {
            columns,
            rows,
            radii,
        }
    }

    /// The part of it that no corner reaches into, whose ranges may be backwards.
    pub(super) fn core(&self) -> (Range<i32>, Range<i32>) {
        let [a, b, c, d] = self.radii;
        let Self { columns, rows, .. } = self;
        (
            columns.start + a.x.max(c.x)..columns.end - b.x.max(d.x),
            rows.start + a.y.max(b.y)..rows.end - c.y.max(d.y),
        )
    }

    /// Enough sample lines for some rows.
    pub(super) fn lines_in(&self, rows: Range<i32>) -> SampleLines {
        let [radii, others @ ..] = &self.radii;
        if radii.x != radii.y || others.iter().any(|it| it != radii) {
            return SampleLines::Eight;
        }
        let from_edge = (rows.start - self.rows.start).min(self.rows.end - rows.end);
        SampleLines::for_circle(radii.y, radii.y - from_edge)
    }

    #[inline(never)]
    pub(super) fn at(&self, y: i32) -> Range<i32> {
        if !self.rows.contains(&y) {
            return 0..0;
        }
        let inset = |top: Point, bottom: Point| {
            let (radii, from_edge) = match y - self.rows.start {
                down if down < top.y => (top, down),
                _ if self.rows.end - y < bottom.y => (bottom, self.rows.end - y),
                _ => return 0,
            };
            // The root is taken along the longer axis, where it is the more exact.
            let Point { x: across, y: down } = radii;
            let from_middle = radii.y - from_edge;
            across
                - match across.cmp(&down) {
                    Ordering::Equal => half_chord(down, from_middle),
                    Ordering::Less => divided(half_chord(down, from_middle) * across, down),
                    Ordering::Greater => half_chord(across, divided(from_middle * across, down)),
                }
        };
        let [a, b, c, d] = self.radii;
        let left = inset(a, c);
        self.columns.start + left
            ..self.columns.end - if (a, c) == (b, d) { left } else { inset(b, d) }
    }
}
