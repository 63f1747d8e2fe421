//! Reading the glyphs of a mono font, a row at a time.

use core::hash::{Hash, Hasher};
use embedded_graphics::{
    image::GetPixel,
    mono_font::{
        MonoFont,
        mapping::{self, GlyphMapping},
    },
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};

/// The most pixels that one read gives: a word, less the bits before them in their first byte.
pub(super) const WIDEST: u32 = 24;

pub(super) struct Sheet<'a> {
    font: &'a MonoFont<'a>,
    /// Unless they are not laid out as expected.
    bytes: Option<&'a [u8]>,
    stride: usize,
    glyphs_in_row: u32,
    glyph_rows: u32,
    /// Its glyphs are numbered as in ASCII, from the space on.
    starts_with_ascii: bool,
}

impl Sheet<'_> {
    /// Gives the font's sheet to `read`.
    ///
    /// `ImageRaw` gives its bytes only to a hasher, and reading it pixel by pixel takes five times
    /// as long. We assume that the hasher gets them in one piece, and check that by their length.
    pub(super) fn with<T>(font: &MonoFont<'_>, mut read: impl FnMut(&Sheet<'_>) -> T) -> T {
        let size = font.image.size();
        // Searching these mappings takes as long as drawing the glyph, so ASCII is looked up
        // directly.
        let usual: [&dyn GlyphMapping; 2] = [&mapping::ASCII, &mapping::ISO_8859_1];
        let sheet = Sheet {
            font,
            bytes: None,
            stride: size.width.div_ceil(8) as usize,
            glyphs_in_row: size
                .width
                .checked_div(font.character_size.width)
                .unwrap_or(0),
            glyph_rows: size
                .height
                .checked_div(font.character_size.height)
                .unwrap_or(0),
            starts_with_ascii: usual
                .iter()
                .any(|&it| core::ptr::eq(it, font.glyph_mapping)),
        };
        let len = sheet.stride.wrapping_mul(size.height as usize);
        let mut result = None;
        font.image.hash(&mut Peek(|bytes: &[u8]| {
            if bytes.len() == len && result.is_none() {
                result = Some(read(&Sheet {
                    bytes: Some(bytes),
                    ..sheet
                }));
            }
        }));
        result.unwrap_or_else(|| read(&sheet))
    }

    /// Where a glyph starts, unless it leaves the sheet, in which case nothing is drawn for it.
    pub(super) fn find(&self, letter: char) -> Option<Point> {
        let index = match letter {
            ' '..='~' if self.starts_with_ascii => u32::from(letter) - u32::from(' '),
            _ => self.font.glyph_mapping.index(letter) as u32,
        };
        // Small cores cannot divide, and embedded-graphics' own fonts have sixteen in a row.
        let row = match self.glyphs_in_row {
            16 => index / 16,
            others => index.checked_div(others)?,
        };
        let size = self.font.character_size;
        let column = index - row * self.glyphs_in_row;
        (row < self.glyph_rows)
            .then(|| Point::new((column * size.width) as i32, (row * size.height) as i32))
    }

    /// Fills `rows` from an `area` of the sheet, with each row's first pixel in the top bit.
    #[inline(never)]
    pub(super) fn read(&self, area: &Rectangle, rows: &mut [u32]) {
        let Some(bytes) = self.bytes else {
            return self.read_pixels(area, rows);
        };
        let x = area.top_left.x as usize;
        let y = area.top_left.y as usize;
        let mut index = y * self.stride + x / 8;
        let mask = !(u32::MAX >> area.size.width);
        for row in rows {
            let word = match bytes.get(index..index + 4) {
                Some(&[a, b, c, d]) => u32::from_be_bytes([a, b, c, d]),
                _ => last_word(bytes, index),
            };
            *row = (word << (x % 8)) & mask;
            index += self.stride;
        }
    }

    #[cold]
    fn read_pixels(&self, area: &Rectangle, rows: &mut [u32]) {
        for (row, y) in rows.iter_mut().zip(area.rows()) {
            let is_set = |x| self.font.image.pixel(Point::new(x, y)) == Some(BinaryColor::On);
            let bits = area.columns().rev().map(|x| u32::from(is_set(x)) << 31);
            *row = bits.fold(0, |row, bit| row >> 1 | bit);
        }
    }
}

#[cold]
fn last_word(bytes: &[u8], index: usize) -> u32 {
    let byte = |at| bytes.get(index + at).copied().unwrap_or(0);
    u32::from_be_bytes(core::array::from_fn(byte))
}

/// Shows byte slices to a closure, and ignores numbers.
struct Peek<F>(F);

impl<F: FnMut(&[u8])> Hasher for Peek<F> {
    fn write(&mut self, bytes: &[u8]) {
        self.0(bytes);
    }

    fn write_u32(&mut self, _: u32) {}

    fn write_usize(&mut self, _: usize) {}

    fn finish(&self) -> u64 {
        0
    }
}
