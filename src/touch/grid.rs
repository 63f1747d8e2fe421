//! Buttons in rows and columns.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// One cell of a [`Grid`], counted from 0 at the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cell {
    /// From the top.
    pub row: u16,
    /// From the left.
    pub column: u16,
}

/// A rectangle divided evenly into cells. They cover it exactly, and differ by a pixel at most.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use st7735_driver::touch::{Cell, Grid};
///
/// let keypad = Grid::new(Rectangle::new(Point::new(0, 80), Size::new(240, 240)), 4, 3);
/// let key = Cell { row: 0, column: 1 };
/// assert_eq!(keypad.cell_at(Point::new(100, 90)), Some(key));
/// assert_eq!(keypad.rectangle(key), Some(Rectangle::new(Point::new(80, 80), Size::new(80, 60))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Grid {
    rows: Division,
    columns: Division,
}

impl Grid {
    /// Divides `area`. With no rows or no columns, there are no cells.
    #[must_use]
    pub const fn new(area: Rectangle, rows: u16, columns: u16) -> Self {
        Self {
            rows: Division {
                start: area.top_left.y,
                length: area.size.height,
                parts: rows,
            },
            columns: Division {
                start: area.top_left.x,
                length: area.size.width,
                parts: columns,
            },
        }
    }

    /// The cell that holds `point`, if any does.
    #[must_use]
    pub fn cell_at(&self, point: Point) -> Option<Cell> {
        Some(Cell {
            row: self.rows.part_at(point.y)?,
            column: self.columns.part_at(point.x)?,
        })
    }

    /// Where to draw a cell, if the grid has it.
    #[must_use]
    pub fn rectangle(&self, cell: Cell) -> Option<Rectangle> {
        let (x, width) = self.columns.extent(cell.column)?;
        let (y, height) = self.rows.extent(cell.row)?;
        Some(Rectangle::new(Point::new(x, y), Size::new(width, height)))
    }
}

/// One axis of a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Division {
    start: i32,
    length: u32,
    parts: u16,
}

impl Division {
    fn part_at(self, position: i32) -> Option<u16> {
        let offset = u64::try_from(i64::from(position) - i64::from(self.start)).ok()?;
        let part = (offset * u64::from(self.parts)).checked_div(self.length.into())?;
        u16::try_from(part).ok().filter(|&part| part < self.parts)
    }

    fn extent(self, part: u16) -> Option<(i32, u32)> {
        if part >= self.parts {
            return None;
        }
        // Rounding up here undoes the rounding down in `part_at`.
        let edge = |part: u16| {
            (u64::from(part) * u64::from(self.length)).div_ceil(self.parts.into()) as u32
        };
        Some((
            self.start.checked_add_unsigned(edge(part))?,
            edge(part + 1) - edge(part),
        ))
    }
}
