//! How the screen is cut into tiles.

use crate::common::{Place, Region};

/// A row's changed tiles are the bits of one word.
const MAX_COLUMNS: u16 = 32;
/// Places within a tile must fit in seven bits for the hash.
const MAX_SHIFT: u8 = 7;

/// Tiles whose sides are powers of two. Those at the right and bottom edge may be cut off.
#[derive(Clone, Copy)]
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct TileGrid {
    pub x_shift: u8,
    pub y_shift: u8,
    pub columns: u8,
    pub rows: u8,
    /// The bits of a place that say where it is within its tile.
    pub in_tile: u32,
    pub screen: Region,
}

impl TileGrid {
    /// The smallest tiles, from 16x8 up, of which so many columns and rows `fit`.
    pub(super) fn smallest(screen: Region, fit: impl Fn(usize, usize) -> bool) -> Option<Self> {
        let mut x_shift = 4;
        let mut y_shift = 3;
        while x_shift <= MAX_SHIFT {
            let columns = ((screen.width() - 1) >> x_shift) + 1;
            let rows = ((screen.height() - 1) >> y_shift) + 1;
            if columns <= MAX_COLUMNS
                && let Ok(rows) = u8::try_from(rows)
                && fit(columns.into(), rows.into())
            {
                return Some(Self {
                    screen,
                    in_tile: Place::new((1 << x_shift) - 1, (1 << y_shift) - 1).bits(),
                    x_shift,
                    y_shift,
                    columns: columns as u8,
                    rows,
                });
            }
            if y_shift < x_shift {
                y_shift += 1;
            } else {
                x_shift += 1;
            }
        }
        None
    }

    pub(super) fn tiles(self) -> usize {
        usize::from(self.columns) * usize::from(self.rows)
    }

    /// Where a column of tiles starts, or the screen ends.
    pub(super) fn left_of(self, column: u32) -> u16 {
        (column << self.x_shift).min(self.screen.width().into()) as u16
    }

    /// Where a row of tiles starts, or the screen ends.
    pub(super) fn top_of(self, row: usize) -> u16 {
        (row << self.y_shift).min(self.screen.height().into()) as u16
    }

    /// `region` with all the rest of its rows of tiles above and below it.
    pub(super) fn whole_rows(self, region: Region) -> Region {
        let top = self.top_of(self.row_at(region.y()));
        let bottom = self.top_of(self.row_at(region.bottom() - 1) + 1);
        Region::new(region.x(), top, region.width(), bottom - top)
    }

    pub(super) fn row_at(self, y: u16) -> usize {
        usize::from(y) >> self.y_shift
    }

    /// The column and row of the tile at `place`.
    #[inline(always)]
    pub(super) fn tile_at(self, place: Place) -> (usize, usize) {
        (
            usize::from(place.x()) >> self.x_shift,
            self.row_at(place.y()),
        )
    }

    /// Cuts `region` where rows of tiles meet.
    #[inline(always)]
    pub(super) fn for_each_band(self, mut region: Region, mut take: impl FnMut(Region)) {
        loop {
            let rows = ((!region.top_left().bits() & self.in_tile) >> 16) as u16 + 1;
            if rows >= region.height() {
                return take(region);
            }
            let band;
            (band, region) = region.split(rows);
            take(band);
        }
    }

    pub(super) fn margins(self, region: Region) -> Margins {
        let before = region.top_left().bits() & self.in_tile;
        let after = !region.bottom_right().bits() & self.in_tile;
        Margins(before << 8 | after)
    }

    #[inline(always)]
    pub(super) fn range_at(self, place: Place) -> TileRange {
        let (column, row) = self.tile_at(place);
        TileRange {
            left: column as u8,
            right: column as u8,
            top: row as u8,
            bottom: row as u8,
        }
    }
}

/// What a rectangle leaves free of its tiles, in a byte for each of top, bottom, left and right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Margins(pub u32);

impl Margins {
    pub(super) const NONE: Self = Self(0);
    /// A bit that no margin reaches. With it, a rectangle never hides a whole tile.
    #[cfg(feature = "smooth")]
    pub(super) const TRANSLUCENT: Self = Self(1 << 31);

    pub(super) const fn without_left(self) -> Self {
        Self(self.0 & !0xFF00)
    }

    pub(super) const fn without_right(self) -> Self {
        Self(self.0 & !0xFF)
    }
}

/// A rectangle of tiles, with all four sides included.
#[derive(Clone, Copy)]
pub(super) struct TileRange {
    pub left: u8,
    pub right: u8,
    pub top: u8,
    pub bottom: u8,
}

impl TileRange {
    pub(super) const EMPTY: Self = Self {
        left: u8::MAX,
        right: 0,
        top: u8::MAX,
        bottom: 0,
    };

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
            top: self.top.min(other.top),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub(super) const fn to_word(self) -> u32 {
        u32::from_le_bytes([self.left, self.right, self.top, self.bottom])
    }

    pub(super) const fn from_word(word: u32) -> Self {
        let [left, right, top, bottom] = word.to_le_bytes();
        Self {
            left,
            right,
            top,
            bottom,
        }
    }
}
