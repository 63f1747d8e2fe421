//! How the screen is cut into tiles.

use crate::geometry::Region;

/// A row's changed tiles are the bits of one word.
const MAX_COLUMNS: u16 = 32;
/// Places within a tile must fit in seven bits for the survey's hash.
const MAX_SHIFT: u8 = 7;

/// Tiles whose sides are powers of two. Those at the right and bottom edge may be cut off.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub screen: Region,
    pub x_shift: u8,
    pub y_shift: u8,
    pub columns: u8,
    pub rows: u8,
}

impl Grid {
    /// The smallest tiles, from 16x8 up, for which `words` hold a word a tile and one a row.
    pub(super) fn new(screen: Region, words: usize) -> Option<Self> {
        let (mut x_shift, mut y_shift) = (4, 3);
        while x_shift <= MAX_SHIFT {
            let columns = ((screen.width() - 1) >> x_shift) + 1;
            let rows = ((screen.height() - 1) >> y_shift) + 1;
            if columns <= MAX_COLUMNS
                && let Ok(rows) = u8::try_from(rows)
                && usize::from(columns + 1) * usize::from(rows) <= words
            {
                return Some(Self {
                    screen,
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

    /// The number of the tile at a pixel.
    #[inline(always)]
    pub(super) fn tile_at(self, x: u32, y: u32) -> usize {
        (y >> self.y_shift) as usize * usize::from(self.columns) + (x >> self.x_shift) as usize
    }

    pub(super) fn row_at(self, y: u16) -> usize {
        usize::from(y >> self.y_shift)
    }

    /// The tiles that `region` touches.
    pub(super) fn span(self, region: Region) -> Span {
        Span {
            left: (region.x() >> self.x_shift) as u8,
            right: ((region.right() - 1) >> self.x_shift) as u8,
            top: (region.y() >> self.y_shift) as u8,
            bottom: ((region.bottom() - 1) >> self.y_shift) as u8,
        }
    }
}

/// A rectangle of tiles, with all four sides included.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub left: u8,
    pub right: u8,
    pub top: u8,
    pub bottom: u8,
}

impl Span {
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
