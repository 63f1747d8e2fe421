//! How much of each pixel a shape covers.
//!
//! Each row of pixels is crossed by a few level *sample lines*. Along each line, the coverage is
//! exact to a 32nd of a pixel. So one line serves an upright edge, and a nearly level one needs many.

use super::PIECE_ROWS;
use crate::{
    common::{OrBug, format::PixelFormat},
    graphics::targets::{FULL, Key, Patch, PieceSink, Row},
};
use core::{mem, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
};

/// The steps in which a pixel is measured.
pub(super) const STEPS: i32 = 32;
/// The columns that are worked out at a time. One more is a power of two.
const CELLS: usize = 63;

/// The *units* in which a shape is described, counted from the corner of its bounds.
///
/// A unit is a 32nd of a pixel, or more if the shape is huge. So no length is over 2¹⁵, and no
/// product overflows.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub bounds: Rectangle,
    /// A unit is two to this power of steps.
    shift: u32,
}

impl Scale {
    pub(super) const MOST_UNITS: i32 = 1 << 15;

    pub(super) fn new(bounds: Rectangle) -> Self {
        let steps = bounds.size.width.max(bounds.size.height) as i32 * STEPS;
        let mut shift = 0;
        while steps >> shift >= Self::MOST_UNITS {
            shift += 1;
        }
        Self { bounds, shift }
    }

    pub(super) const fn is_exact(&self) -> bool {
        self.shift == 0
    }

    /// So many half pixels, in units.
    pub(super) const fn halves(&self, halves: i32) -> i32 {
        (halves * (STEPS / 2)) >> self.shift
    }

    pub(super) const fn pixels(&self, pixels: i32) -> i32 {
        self.halves(2 * pixels)
    }

    pub(super) const fn steps(&self, steps: i32) -> i32 {
        steps >> self.shift
    }

    /// The middle of a pixel.
    pub(super) fn middle_of(&self, pixel: Point) -> Point {
        let Point { x, y } = pixel - self.bounds.top_left;
        Point::new(self.halves(2 * x + 1), self.halves(2 * y + 1))
    }

    /// The column or row of the bounds in which a coordinate lies.
    pub(super) const fn pixel_at(&self, units: i32) -> i32 {
        (units << self.shift) >> STEPS.ilog2()
    }

    /// How much a straight edge covers of a pixel whose middle is so far inside it.
    pub(super) fn coverage(&self, inside: i32) -> u32 {
        Self::exact_coverage(inside << self.shift)
    }

    /// The same for a scale that is exact.
    pub(super) fn exact_coverage(inside: i32) -> u32 {
        (inside + STEPS / 2).clamp(0, STEPS) as u32 * (FULL / STEPS as u32)
    }

    /// Some columns and rows of the bounds, as an area of the target.
    pub(super) fn area(&self, columns: Range<i32>, rows: Range<i32>) -> Rectangle {
        Rectangle::new(
            self.bounds.top_left + Point::new(columns.start, rows.start),
            Size::new(columns.len() as u32, rows.len() as u32),
        )
    }

    /// The rows of the bounds in bands, without those that the target has no use for.
    pub(super) fn bands<C>(
        &self,
        target: &dyn PieceSink<C>,
    ) -> impl Iterator<Item = Range<i32>> + use<C> {
        let mut needed = target.rows_to_paint(&self.bounds);
        let height = self.bounds.size.height as i32;
        // Bands start at multiples of 16 on the target, as tiles do.
        let above = self.bounds.top_left.y & (PIECE_ROWS - 1);
        core::iter::from_fn(move || {
            let top = ((needed.start + above) & !(PIECE_ROWS - 1)) - above;
            let band = if height <= 2 * PIECE_ROWS {
                0..height
            } else {
                top.max(0)..height.min(top + PIECE_ROWS)
            };
            let is_needed = !needed.is_empty();
            needed.start = band.end;
            is_needed.then_some(band)
        })
    }
}

/// What a stretch of a sample line adds to its pixels. Stroke counts in the lower half of the word,
/// and fill in the upper.
#[derive(Clone, Copy)]
pub(super) struct Ink(i32);

impl Ink {
    pub(super) const STROKE: Self = Self(1);
    pub(super) const ONLY_FILL: Self = Self(1 << 16);
    /// It takes the place of stroke.
    pub(super) const FILL: Self = Self(Self::ONLY_FILL.0 - Self::STROKE.0);
    /// It takes stroke away.
    pub(super) const HOLE: Self = Self::STROKE.negated();

    pub(super) const fn negated(self) -> Self {
        Self(-self.0)
    }
}

/// How many sample lines a row has, as a power of two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SampleLines {
    One,
    Two,
    Four,
    Eight,
    Sixteen,
}

impl SampleLines {
    /// Enough for an edge that goes so far across and down.
    pub(super) const fn for_slope(across: i32, down: i32) -> Self {
        match () {
            () if 2 * across <= down => Self::One,
            () if 2 * across <= 3 * down => Self::Two,
            () if across <= 4 * down => Self::Four,
            () if across <= 10 * down => Self::Eight,
            () => Self::Sixteen,
        }
    }

    /// Enough for a circle, in a row that reaches to a distance above or below its centre.
    pub(super) const fn for_circle(radius: i32, distance: i32) -> Self {
        match 32 * distance {
            far if far < 14 * radius => Self::One,
            far if far < 27 * radius => Self::Two,
            far if far < 31 * radius || radius < 16 * STEPS => Self::Four,
            _ => Self::Eight,
        }
    }
}

/// The coverage of some columns of one row.
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Coverage {
    /// In steps from the corner of the bounds.
    left: i32,
    width: i32,
    top: i32,
    shift: u32,
    /// What the current sample line counts for, of [`SampleLines::Sixteen`].
    share: i32,
    /// The coverage of a pixel to the left of the columns.
    at_left: i32,
    touched: Range<usize>,
    /// How much more each pixel is covered than the one to its left.
    changes: [i32; CELLS + 2],
}

impl Coverage {
    #[allow(
        clippy::reversed_empty_ranges,
        reason = "any column replaces both ends"
    )]
    const UNTOUCHED: Range<usize> = CELLS..0;

    /// The top and the bottom of the row, in units.
    pub(super) const fn rows(&self) -> Range<i32> {
        self.top >> self.shift..(self.top + STEPS) >> self.shift
    }

    /// Has `add` add what lies on each sample line, given its height in units.
    pub(super) fn sample(&mut self, lines: SampleLines, add: impl Fn(i32, &mut Self)) {
        self.share = 16 >> lines as u32;
        let mut line = self.share;
        while line < STEPS {
            add((self.top + line) >> self.shift, self);
            line += 2 * self.share;
        }
    }

    /// Adds a stretch of a sample line, in units.
    pub(super) fn add(&mut self, mut stretch: Range<i32>, Ink(ink): Ink) {
        if self.shift != 0 {
            let steps = |units: i32| units.clamp(0, Scale::MOST_UNITS) << self.shift;
            stretch = steps(stretch.start)..steps(stretch.end);
        }
        if stretch.start < stretch.end {
            let ink = ink * self.share;
            self.step_up(stretch.start - self.left, ink);
            self.step_up(stretch.end - self.left, -ink);
        }
    }

    #[inline(always)]
    fn step_up(&mut self, at: i32, ink: i32) {
        if at <= 0 {
            self.at_left += ink * STEPS;
        } else if at < self.width {
            let column = (at as u32 / STEPS as u32) as usize % (CELLS + 1);
            let in_next = ink * (at & (STEPS - 1));
            if let Some([this, next]) = self.changes.get_mut(column..column + 2).expected() {
                *this += ink * STEPS - in_next;
                *next += in_next;
            }
            if column < self.touched.start {
                self.touched.start = column;
            }
            if column + 2 > self.touched.end {
                self.touched.end = column + 2;
            }
        }
    }

    /// Blends it into some columns of a row, and becomes empty.
    fn blend_into<C: PixelFormat>(
        &mut self,
        row: &mut Row<'_, C>,
        columns: Range<usize>,
        brush: &Brush<C>,
    ) {
        let touched = mem::replace(&mut self.touched, Self::UNTOUCHED);
        let mut start = columns.start;
        let mut total = mem::take(&mut self.at_left);
        let changes = self.changes.get_mut(touched.clone()).unwrap_or_default();
        let mut changes = (columns.start + touched.start..).zip(changes);
        while start < columns.end {
            let next = changes.find(|(_, change)| **change != 0);
            let (end, change) = next.map_or((columns.end, 0), |(x, it)| (x, mem::take(it)));
            if total != 0 {
                brush.blend(row, start..end, total);
            }
            start = end;
            total += change;
        }
    }
}

/// The colours of a shape.
#[derive(Clone, Copy)]
pub(super) struct Brush<C> {
    pub stroke: Option<C>,
    pub fill: Option<C>,
}

impl<C: PixelFormat> Brush<C> {
    pub(super) fn new(style: &PrimitiveStyle<C>) -> Self {
        Self {
            stroke: style.stroke_color.filter(|_| style.stroke_width > 0),
            fill: style.fill_color,
        }
    }

    pub(super) fn added_to(&self, key: Key) -> Key {
        let number = |color: Option<C>| color.map_or(-1, |color| color.to_bits() as i32);
        key.with(&[number(self.stroke), number(self.fill)])
    }

    fn blend(&self, row: &mut Row<'_, C>, columns: Range<usize>, total: i32) {
        let coverage = |sum: i32| sum.max(0) as u32 / (16 * STEPS as u32 / FULL);
        let stroke = i32::from(total as i16);
        let fill = (total - i32::from(total as i16)) >> 16;
        let (color, sum) = match (self.stroke, self.fill) {
            (Some(first), Some(second)) if stroke > 0 && fill > 0 => {
                return row.fill_two(
                    columns,
                    [(first, coverage(stroke)), (second, coverage(fill))],
                );
            }
            (Some(color), _) if stroke > 0 => (color, stroke),
            (_, Some(color)) => (color, fill),
            _ => return,
        };
        row.fill(columns, color, coverage(sum));
    }

    /// Blends a shape into the patch of the piece at `area`. `add` adds the shape to a row.
    pub(super) fn draw(
        &self,
        scale: &Scale,
        area: &Rectangle,
        patch: &mut Patch<'_, C>,
        add: &dyn Fn(&mut Coverage),
    ) {
        let corner = area.top_left - scale.bounds.top_left;
        let left = corner.x + patch.hidden_columns as i32;
        let width = patch.width;
        let mut coverage = Coverage {
            left: 0,
            width: 0,
            top: 0,
            share: 0,
            shift: scale.shift,
            at_left: 0,
            touched: Coverage::UNTOUCHED,
            changes: [0; CELLS + 2],
        };
        let mut first = 0;
        while first < width {
            let end = width.min(first + CELLS);
            coverage.left = (left + first as i32) * STEPS;
            coverage.width = (end - first) as i32 * STEPS;
            patch.for_each_row(|y, row| {
                coverage.top = (corner.y + y as i32) * STEPS;
                add(&mut coverage);
                coverage.blend_into(row, first..end, self);
            });
            first = end;
        }
    }
}
