//! Rectangles that are known to be in range, and the clipping that makes them.

use super::{Offset, Place};
use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// A rectangle that is not empty and lies within a screen or canvas.
///
/// It is two words, so that it travels in two registers on a 32-bit core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    top_left: Place,
    /// From there to just beyond the bottom right pixel.
    size: Offset,
}

impl Region {
    pub(crate) const fn new(x: u16, y: u16, width: u16, height: u16) -> Self {
        Self::at_place(
            Place::new(x as u32, y as u32),
            Offset::new(width as u32, height as u32),
        )
    }

    pub(crate) const fn at_place(top_left: Place, size: Offset) -> Self {
        Self { top_left, size }
    }

    /// The line between two places of one row or column, in either order.
    pub(crate) fn between(a: Place, b: Place) -> Self {
        let (start, end) = if a <= b { (a, b) } else { (b, a) };
        Self::at_place(start, (end - start).plus(Offset::new(1, 1)))
    }

    pub(crate) const fn top_left(self) -> Place {
        self.top_left
    }

    #[inline(always)]
    pub(crate) fn bottom_right(self) -> Place {
        self.top_left + self.size - Offset::new(1, 1)
    }

    pub(crate) const fn x(self) -> u16 {
        self.top_left.x()
    }

    pub(crate) const fn y(self) -> u16 {
        self.top_left.y()
    }

    pub(crate) const fn width(self) -> u16 {
        self.size.right()
    }

    #[inline(always)]
    pub(crate) const fn height(self) -> u16 {
        self.size.down()
    }

    /// The part of `area` that lies on a screen of this size.
    #[inline(always)]
    pub(crate) fn on_screen(area: &Rectangle, screen: Size) -> Option<Self> {
        // Most areas need no clipping.
        let x = area.top_left.x as u32;
        let y = area.top_left.y as u32;
        let Size { width, height } = area.size;
        if fits(x, width, screen.width) && fits(y, height, screen.height) {
            return Some(Self::at_place(Place::new(x, y), Offset::new(width, height)));
        }
        Self::clipped(area, screen)
    }

    fn clipped(area: &Rectangle, screen: Size) -> Option<Self> {
        Some(Clipped::new(area, Point::zero(), screen)?.region)
    }

    #[inline(always)]
    pub(crate) const fn pixels(self) -> u32 {
        self.width() as u32 * self.height() as u32
    }

    /// The first column to the right of the region.
    pub(crate) const fn right(self) -> u16 {
        self.x() + self.width()
    }

    /// The first row below the region.
    pub(crate) const fn bottom(self) -> u16 {
        self.y() + self.height()
    }

    /// The part of `area` that lies in this region, in the coordinates that both are in.
    #[inline(always)]
    pub(crate) fn clip(self, area: &Rectangle) -> Option<Clipped> {
        // Rows first, since most calls miss a pass by their rows.
        let (y, height, hidden_rows) = clip(
            area.top_left.y,
            area.size.height,
            self.y().into(),
            self.height().into(),
        )?;
        let (x, width, hidden_columns) = clip(
            area.top_left.x,
            area.size.width,
            self.x().into(),
            self.width().into(),
        )?;
        Some(Clipped {
            region: Self::new(self.x() + x, self.y() + y, width, height),
            hidden_columns,
            hidden_rows,
        })
    }

    /// As [`clip`](Self::clip), and quicker, since it does not say what was cut off.
    #[inline(always)]
    pub(crate) fn part_under(self, area: &Rectangle) -> Option<Self> {
        let end = |start: i32, len: u32, limit: u16| {
            let limit = i32::from(limit);
            (start < limit).then(|| start.wrapping_add_unsigned(len.min(limit.abs_diff(start))))
        };
        let left = area.top_left.x.max(self.x().into());
        let right = end(area.top_left.x, area.size.width, self.right())?;
        let top = area.top_left.y.max(self.y().into());
        let bottom = end(area.top_left.y, area.size.height, self.bottom())?;
        (left < right && top < bottom).then(|| {
            let size = Offset::new((right - left) as u32, (bottom - top) as u32);
            Self::at_place(Place::new(left as u32, top as u32), size)
        })
    }

    /// As [`clip`](Self::clip), without its code at each call.
    #[inline(never)]
    pub(crate) fn clip_apart(self, area: &Rectangle) -> Option<Clipped> {
        self.clip(area)
    }

    /// As the visible part of `area`, which it lies in.
    #[cfg(feature = "paint")]
    #[inline(always)]
    pub(crate) fn cut_from(self, area: &Rectangle) -> Clipped {
        Clipped {
            region: self,
            hidden_columns: u32::from(self.x()).wrapping_sub(area.top_left.x as u32),
            hidden_rows: u32::from(self.y()).wrapping_sub(area.top_left.y as u32),
        }
    }

    /// Whether `area` is all above or all below it.
    #[inline(always)]
    pub(crate) fn misses_rows_of(self, area: &Rectangle) -> bool {
        let top = i32::from(self.y());
        let y = area.top_left.y;
        if y < top {
            area.size.height <= top.abs_diff(y)
        } else {
            y.abs_diff(top) >= u32::from(self.height())
        }
    }

    /// The place of a point that lies in this region.
    #[inline(always)]
    pub(crate) fn place_of(self, point: Point) -> Option<Place> {
        // Coordinates before the region wrap round to large ones, so one comparison checks both
        // sides.
        let x = point.x as u32;
        let y = point.y as u32;
        let inside = y.wrapping_sub(self.y().into()) < u32::from(self.height())
            && x.wrapping_sub(self.x().into()) < u32::from(self.width());
        inside.then(|| Place::new(x, y))
    }

    pub(crate) const fn overlaps(self, other: Self) -> bool {
        self.x() < other.right()
            && other.x() < self.right()
            && self.y() < other.bottom()
            && other.y() < self.bottom()
    }

    #[inline(always)]
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let x = self.x().max(other.x());
        let y = self.y().max(other.y());
        let right = self.right().min(other.right());
        let bottom = self.bottom().min(other.bottom());
        (x < right && y < bottom).then(|| Self::new(x, y, right - x, bottom - y))
    }

    /// Its part in the rows of `other`.
    #[inline(always)]
    pub(crate) fn within_rows_of(self, other: Self) -> Option<Self> {
        let top = self.y().max(other.y());
        let bottom = self.bottom().min(other.bottom());
        (top < bottom).then(|| Self::new(self.x(), top, self.width(), bottom - top))
    }

    /// Its first rows, which must be fewer than all, and the others.
    #[inline(always)]
    pub(crate) fn split(self, rows: u16) -> (Self, Self) {
        let down = Offset::new(0, rows.into());
        (
            Self::at_place(self.top_left, Offset::new(self.width().into(), rows.into())),
            Self::at_place(self.top_left + down, self.size.minus(down)),
        )
    }

    /// How many of its pixels come before the first of `part`, which lies in it.
    #[inline(always)]
    pub(crate) fn index_of(self, part: Self) -> usize {
        let offset = part.top_left - self.top_left;
        usize::from(offset.down()) * usize::from(self.width()) + usize::from(offset.right())
    }

    /// The largest region of its first pixels that holds at most so many, which must be some.
    pub(crate) fn front(self, pixels: usize) -> Self {
        let (width, rows) = match pixels.checked_div(self.width().into()) {
            Some(rows @ 1..) => (self.width(), rows.min(self.height().into()) as u16),
            _ => (pixels as u16, 1),
        };
        Self::new(self.x(), self.y(), width, rows)
    }

    /// The smallest region that holds both.
    pub(crate) fn union(self, other: Self) -> Self {
        let x = self.x().min(other.x());
        let y = self.y().min(other.y());
        let right = self.right().max(other.right());
        let bottom = self.bottom().max(other.bottom());
        Self::new(x, y, right - x, bottom - y)
    }

    /// On the screen, for a region that is relative to `origin`.
    #[cfg(feature = "paint")]
    #[inline(always)]
    pub(crate) fn counted_from(self, origin: Place) -> Self {
        Self::at_place(origin + (self.top_left - Place::new(0, 0)), self.size)
    }

    /// As a rectangle, for a region that is relative to `origin`.
    pub(crate) fn at(self, origin: Point) -> Rectangle {
        let x = origin.x.saturating_add(self.x().into());
        let y = origin.y.saturating_add(self.y().into());
        Rectangle::new(
            Point::new(x, y),
            Size::new(self.width().into(), self.height().into()),
        )
    }
}

/// The visible part of a rectangle, and how much was cut off before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clipped {
    /// Relative to the origin of the bounds.
    pub region: Region,
    pub hidden_columns: u32,
    pub hidden_rows: u32,
}

impl Clipped {
    /// The visible rows, counted from the top of the rectangle.
    #[cfg(feature = "paint")]
    pub(crate) fn rows(&self) -> core::ops::Range<i32> {
        let top = self.hidden_rows as i32;
        top..top + i32::from(self.region.height())
    }

    /// Clips `area` to bounds whose sides fit in 16 bits. Unlike `Rectangle::intersection`, this
    /// does not overflow on extreme values.
    #[inline(never)]
    pub(crate) fn new(area: &Rectangle, origin: Point, size: Size) -> Option<Self> {
        let (x, width, hidden_columns) =
            clip(area.top_left.x, area.size.width, origin.x, size.width)?;
        let (y, height, hidden_rows) =
            clip(area.top_left.y, area.size.height, origin.y, size.height)?;
        Some(Self {
            region: Region::new(x, y, width, height),
            hidden_columns,
            hidden_rows,
        })
    }
}

/// One axis. A negative start and an empty length wrap to large values.
#[inline(always)]
const fn fits(start: u32, length: u32, limit: u32) -> bool {
    start < limit && length.wrapping_sub(1) < limit - start
}

/// One axis: the visible start and length, and the length hidden before it.
fn clip(start: i32, length: u32, origin: i32, limit: u32) -> Option<(u16, u16, u32)> {
    let distance = start.abs_diff(origin);
    let (first, hidden) = if start >= origin {
        (distance, 0)
    } else {
        (0, distance)
    };
    if first >= limit || hidden >= length {
        return None;
    }
    Some((
        first as u16,
        (length - hidden).min(limit - first) as u16,
        hidden,
    ))
}
