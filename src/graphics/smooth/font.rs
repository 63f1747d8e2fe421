//! A font as plain tables, and the places of the glyphs in a line of text.

use core::{fmt, str::Chars};
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// A proportional font at one size, whose glyphs have 16 shades. [`FontStyle`](crate::FontStyle)
/// draws text in it.
///
/// The feature `assets` makes one from a TTF or OTF file, as [smooth drawing](crate::guide::smooth)
/// shows. A character that it lacks is drawn as an empty box. Each character is one glyph, so
/// scripts that join or reorder their letters, such as Arabic and Devanagari, do not come out right.
#[derive(Clone, Copy)]
pub struct Font<'a> {
    /// A hash of the tables, which stands for them in keys.
    pub(super) id: u32,
    /// The rows of a line above the baseline, and in all. No glyph leaves them.
    pub(super) ascent: u16,
    pub(super) height: u16,
    /// The mark for missing characters, and then the others in the order of their characters.
    glyphs: &'a [Glyph],
    kerning: &'a [KerningPair],
    shades: &'a [u8],
}

/// An entry of a font's table. Only the code that `assets` generates may name it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
pub struct Glyph {
    pub letter: char,
    /// Where its rows start in the shades. Each row starts with the upper half of a byte.
    pub first_byte: u32,
    /// Its pairs end where those of the next glyph start.
    pub first_pair: u16,
    /// Its corner, from the pen and from the top of the line.
    pub top: u16,
    pub left: i8,
    pub width: u8,
    pub height: u8,
    pub advance: u8,
}

/// How much further a glyph advances if the one of this index follows. They are sorted by that.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
pub struct KerningPair(pub u16, pub i8);

impl<'a> Font<'a> {
    /// Only the code that `assets` generates may call it.
    #[doc(hidden)]
    #[must_use]
    pub const fn from_tables(
        id: u32,
        [ascent, height]: [u16; 2],
        glyphs: &'a [Glyph],
        kerning: &'a [KerningPair],
        shades: &'a [u8],
    ) -> Self {
        Self {
            id,
            ascent,
            height,
            glyphs,
            kerning,
            shades,
        }
    }

    /// Whether it has a glyph for this character.
    #[must_use]
    pub fn contains(&self, letter: char) -> bool {
        self.index_of(letter) != 0
    }

    fn index_of(&self, letter: char) -> usize {
        // Most fonts start with a range of characters that has no gaps.
        let first = self.glyphs.get(1).map_or(0, |glyph| glyph.letter as usize);
        let guess = (letter as usize).wrapping_sub(first).wrapping_add(1);
        if self
            .glyphs
            .get(guess)
            .is_some_and(|glyph| glyph.letter == letter)
        {
            return guess;
        }
        self.glyphs
            .binary_search_by_key(&letter, |glyph| glyph.letter)
            .unwrap_or(0)
    }

    fn kerning(&self, left: usize, right: usize) -> Option<i8> {
        let start = self.glyphs.get(left)?.first_pair.into();
        let end = self
            .glyphs
            .get(left + 1)
            .map_or(self.kerning.len(), |next| next.first_pair.into());
        let pairs = self.kerning.get(start..end)?;
        let index = pairs
            .binary_search_by_key(&right, |pair| pair.0.into())
            .ok()?;
        Some(pairs.get(index)?.1)
    }

    /// The shades of a row of a glyph, two to a byte.
    pub(super) fn row(&self, glyph: &Glyph, y: u32) -> &'a [u8] {
        let len = usize::from(glyph.width).div_ceil(2);
        let start = (glyph.first_byte as usize).wrapping_add(y as usize * len);
        self.shades
            .get(start..start.wrapping_add(len))
            .unwrap_or_default()
    }

    /// The glyphs of one line whose top left corner is `pen`, with the area of each.
    pub(super) fn lay_out<'t>(&'t self, line: &'t str, pen: Point) -> PlacedGlyphs<'t> {
        PlacedGlyphs {
            font: self,
            letters: line.chars(),
            last: None,
            pen,
        }
    }
}

impl fmt::Debug for Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.height)
            .field("characters", &self.glyphs.len().saturating_sub(1))
            .finish_non_exhaustive()
    }
}

/// The darkest shade, which covers a pixel whole.
pub(super) const DARKEST: u8 = 15;

/// The shade in a column of a row.
pub(super) fn shade(row: &[u8], x: usize) -> u8 {
    row.get(x / 2).map_or(0, |byte| {
        if x.is_multiple_of(2) {
            byte >> 4
        } else {
            byte & DARKEST
        }
    })
}

#[derive(Clone)]
pub(super) struct PlacedGlyphs<'a> {
    pub font: &'a Font<'a>,
    letters: Chars<'a>,
    last: Option<usize>,
    pub pen: Point,
}

impl PlacedGlyphs<'_> {
    /// Where the pen is after the last glyph.
    pub(super) fn end(mut self) -> i32 {
        self.by_ref().for_each(drop);
        self.pen.x
    }
}

impl<'a> Iterator for PlacedGlyphs<'a> {
    type Item = (&'a Glyph, Rectangle);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        // embedded-graphics measures a line with its carriage return, and draws it without.
        let index = self
            .font
            .index_of(self.letters.find(|&letter| letter != '\r')?);
        let glyph = self.font.glyphs.get(index)?;
        let kerning = self
            .last
            .replace(index)
            .and_then(|last| self.font.kerning(last, index));
        let x = self.pen.x + i32::from(kerning.unwrap_or(0));
        // No target reaches this far, and the limit keeps the sums from overflowing.
        self.pen.x = (x + i32::from(glyph.advance)).clamp(-1 << 29, 1 << 29);
        let corner = Point::new(x + i32::from(glyph.left), self.pen.y + i32::from(glyph.top));
        Some((
            glyph,
            Rectangle::new(corner, Size::new(glyph.width.into(), glyph.height.into())),
        ))
    }
}
