//! From the memory to what a person sees.

use super::{Chip, Picture, controller::ChipModel, report::Period};
use embedded_graphics_core::pixelcolor::Rgb888;
use std::vec::Vec;

impl ChipModel {
    /// The screen, with the module held upright. `seen` turns the colour of each fully lit pixel
    /// into what is shown, given when that pixel was stored.
    pub(super) fn glass(&self, seen: impl Fn(Rgb888, Period) -> Rgb888) -> Picture {
        let module = &self.module;
        let [columns_reversed, rows_reversed] = self.reversals();
        let place = |at: usize, length: u16, reversed: bool, offset: u16| {
            usize::from(offset)
                + if reversed {
                    usize::from(length) - 1 - at
                } else {
                    at
                }
        };
        let shown_rows: Vec<_> = (0..module.memory.1)
            .map(|row| self.row_shown_at(row.into()))
            .collect();
        Picture::from_fn(module.glass.0.into(), module.glass.1.into(), |x, y| {
            let column = place(x, module.glass.0, columns_reversed, module.offset.0);
            let row = place(y, module.glass.1, rows_reversed, module.offset.1);
            // Undriven cells are white, or black on normally-black glass.
            let driven =
                shown_rows[row].map_or([63; 3], |row| self.output(self.memory.cell(column, row)));
            let color =
                to_rgb888(driven.map(|level| if module.inverted { 63 - level } else { level }));
            seen(
                color,
                shown_rows[row].map_or(Period::NEVER, |row| self.memory.stored_in(column, row)),
            )
        })
    }

    /// Whether the memory's columns, and its rows, run backwards on the screen.
    pub(super) fn reversals(&self) -> [bool; 2] {
        let module = &self.module;
        let scan = self.registers.parameter(0xB6, 1).unwrap_or(0) & module.chip.facts().scan_bits;
        [
            module.columns_reversed != (scan & 0x20 != 0),
            module.rows_reversed != (scan & 0x40 != 0),
        ]
    }

    /// All of the memory, with column 0 on the left and row 0 at the top.
    pub(super) fn memory_picture(&self) -> Picture {
        let (width, height) = self.module.memory;
        Picture::from_fn(width.into(), height.into(), |column, row| {
            to_rgb888(self.memory.cell(column, row))
        })
    }

    /// The memory row that feeds a row of the panel, unless that row is not driven.
    fn row_shown_at(&self, row: usize) -> Option<usize> {
        let registers = &self.registers;
        let last_row = usize::from(self.module.memory.1) - 1;
        // ML reverses the scan, and with it the numbering of lines.
        let scan_order = |row: usize| {
            if registers.madctl & 0x10 == 0 {
                Some(row)
            } else {
                last_row.checked_sub(row)
            }
        };
        let mut line = scan_order(row)?;
        if !registers.awake || !registers.display_on {
            return None;
        }
        if registers.partial {
            let first = registers.word(0x30, 0);
            let last = registers.word(0x30, 1);
            let inside = if first <= last {
                (first..=last).contains(&line)
            } else {
                line >= first || line <= last
            };
            return inside.then_some(row);
        }
        let top = registers.word(0x33, 0);
        let area = registers.word(0x33, 1);
        if registers.scrolling && (top..top + area).contains(&line) {
            line = top + (line - top + registers.word(0x37, 0).saturating_sub(top)) % area;
        }
        scan_order(line).filter(|&row| row <= last_row)
    }

    /// The levels under the red, green and blue filter.
    fn output(&self, mut levels: [u8; 3]) -> [u8; 3] {
        let registers = &self.registers;
        // The ST7789 XORs C0 into MADCTL. Its modules are described as they look with C0's default.
        let flipped = self.module.chip == Chip::St7789
            && registers
                .parameter(0xC0, 0)
                .is_some_and(|byte| byte & 0x20 == 0);
        if (registers.madctl & 0x08 != 0) ^ flipped ^ self.module.bgr {
            levels.reverse();
        }
        levels
            .map(|level| {
                if registers.idle {
                    level / 32 * 63
                } else {
                    level
                }
            })
            .map(|level| {
                if registers.inverted {
                    63 - level
                } else {
                    level
                }
            })
    }
}

fn to_rgb888(levels: [u8; 3]) -> Rgb888 {
    let [r, g, b] = levels.map(|level| level << 2 | level >> 4);
    Rgb888::new(r, g, b)
}
