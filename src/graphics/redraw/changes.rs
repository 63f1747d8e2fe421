//! The tiles that differ from the last frame, and the rectangles that cover them.

use super::grid::{TileGrid, TileRange};
use crate::common::{OrBug, Region};

pub(super) struct Changes<'a> {
    grid: TileGrid,
    /// For each row of tiles, a bit for each changed column.
    rows: &'a [u32],
}

impl<'a> Changes<'a> {
    /// Compares the hashes. Without `old` ones, every tile has changed.
    pub(super) fn find(
        grid: TileGrid,
        old: Option<&[u32]>,
        new: &[u32],
        rows: &'a mut [u32],
    ) -> Self {
        let columns = usize::from(grid.columns);
        for (index, row) in rows.iter_mut().enumerate() {
            let tiles = index * columns..(index + 1) * columns;
            *row = match old.and_then(|old| old.get(tiles.clone())) {
                Some(old) => differences(old, new.get(tiles).or_bug()),
                None => u32::MAX >> (32 - columns),
            };
        }
        Self { grid, rows }
    }

    pub(super) const fn rows(&self) -> &'a [u32] {
        self.rows
    }

    pub(super) fn in_row(&self, row: usize) -> u32 {
        self.rows.get(row).copied().or_bug()
    }

    /// Whether a changed tile lies in `range`, and in the rows of `area`.
    #[inline(always)]
    pub(super) fn touch(&self, range: TileRange, area: Region) -> bool {
        let top = self.grid.row_at(area.y()).max(range.top.into());
        let bottom = self.grid.row_at(area.bottom() - 1).min(range.bottom.into());
        if top > bottom {
            return false;
        }
        let columns = (u32::MAX << range.left) & (u32::MAX >> (31 - range.right));
        (top..bottom + 1).any(|row| self.in_row(row) & columns != 0)
    }

    /// Whether a changed tile lies under `region`.
    pub(super) fn touch_region(&self, region: Region) -> bool {
        let (left, top) = self.grid.tile_at(region.top_left());
        let (right, bottom) = self.grid.tile_at(region.bottom_right());
        let columns = (u32::MAX << left) & (u32::MAX >> (31 - right));
        let rows = self.rows.get(top..bottom + 1).expected();
        rows.is_some_and(|rows| rows.iter().any(|row| row & columns != 0))
    }

    /// The rectangle of the next pass. It starts at the first change from `y` down, and takes in
    /// as many as fit in so many pixels, which must be a row of the screen or more.
    pub(super) fn next_area(&self, y: u16, pixels: usize) -> Option<Region> {
        let (mut area, mut columns): (Option<Region>, _) = (None, 0);
        for row in self.grid.row_at(y)..self.rows.len() {
            let row_top = self.grid.top_of(row).max(y);
            let row_bottom = self.grid.top_of(row + 1);
            if self.in_row(row) == 0 || row_top == row_bottom {
                continue;
            }
            columns |= self.in_row(row);
            let left = self.grid.left_of(columns.trailing_zeros());
            let width = self.grid.left_of(32 - columns.leading_zeros()) - left;
            let top = area.map_or(row_top, Region::y);
            let wanted = Region::new(left, top, width, row_bottom - top);
            let fitting = cut_to(wanted, pixels);
            if fitting.is_some_and(|fitting| fitting.bottom() > row_top) {
                area = fitting;
            }
            if fitting != Some(wanted) {
                break;
            }
        }
        area
    }

    /// The first changed rectangle of a pass's `area` that comes after the `last`. Rows of tiles
    /// with equal changes share their rectangles.
    pub(super) fn next_region(&self, area: Region, last: Option<Region>) -> Option<Region> {
        let grid = self.grid;
        let (mut top, mut done) = last.map_or((area.y(), 0), |last| {
            (last.y(), grid.tile_at(last.bottom_right()).0 as u32 + 1)
        });
        while top < area.bottom() {
            let changed = self.in_row(grid.row_at(top));
            let mut bottom = top;
            while bottom < area.bottom() && self.in_row(grid.row_at(bottom)) == changed {
                bottom = grid.top_of(grid.row_at(bottom) + 1).min(area.bottom());
            }
            if let Some(columns @ 1..) = changed.checked_shr(done) {
                let gap = columns.trailing_zeros();
                let left = grid.left_of(done + gap);
                let right = grid.left_of(done + gap + (columns >> gap).trailing_ones());
                return Some(Region::new(left, top, right - left, bottom - top));
            }
            top = bottom;
            done = 0;
        }
        None
    }
}

/// A bit for each place in which two rows differ. It is not inlined, so that its loop has all the
/// registers.
#[inline(never)]
fn differences(old: &[u32], new: &[u32]) -> u32 {
    let pairs = old.iter().zip(new).rev();
    pairs.fold(0, |bits, (old, new)| 2 * bits + u32::from(old != new))
}

/// The top rows of `area` that fit in so many pixels.
pub(super) fn cut_to(area: Region, pixels: usize) -> Option<Region> {
    if area.pixels() as u64 <= pixels as u64 {
        return Some(area);
    }
    let mut rows = pixels.checked_div(area.width().into())? as u16;
    // A tall pass ends at the bottom of a row of tiles. If two passes shared that row, its calls
    // would run twice.
    if rows >= 32 {
        rows -= (area.y() + rows) % 8;
    }
    (rows > 0).then(|| Region::new(area.x(), area.y(), area.width(), rows))
}
