//! A font as plain tables, and the places of the glyphs in a line of text.

use super::kerning::Kerning;
use crate::graphics::{
    paint::lines_of,
    targets::{FULL, Shades},
};
use core::{fmt, str::Chars};
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// A proportional font at one size, whose glyphs have up to 16 shades.
/// [`FontStyle`](crate::FontStyle) draws text in it.
///
/// The feature `assets` makes one from a font file. [Fonts and pictures](crate::guide::assets)
/// shows how, and says which scripts work.
///
/// A character that it lacks is drawn as an empty box, with two exceptions. A tab or any kind of
/// space is drawn as a space. A combining accent or an invisible character, such as a joiner or a
/// variation selector, is left out.
#[derive(Clone, Copy)]
pub struct Font<'a>(pub(super) FontTables<'a>);

/// Only the code that `assets` generates may name it, or the types of its fields.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, Hash)]
pub struct FontTables<'a> {
    /// A hash of the other fields, which stands for them in keys.
    pub id: u32,
    /// The rows of a line above the baseline, and in all. No glyph leaves them.
    pub ascent: u16,
    pub height: u16,
    /// The characters, as sorted ranges without gaps. Each ends where the glyphs of the next start.
    pub ranges: &'a [CharacterRange],
    /// [`MISSING`], [`SPACE`], and then the glyphs of the ranges.
    pub glyphs: &'a [Glyph],
    pub kerning: Kerning<'a>,
    /// The size of a shade: 1, 2 or 4.
    pub bits: u8,
    /// Each glyph starts with the lowest bits of a byte, and its rows follow without padding.
    pub shades: &'a [u8],
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
#[repr(Rust, packed(2))]
pub struct CharacterRange {
    pub first: char,
    pub first_glyph: u16,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
#[repr(Rust, packed(2))]
pub struct Glyph {
    /// Where its shades start.
    pub first_byte: u32,
    /// Its corner, from the top of the line and from the pen.
    pub top: u16,
    pub left: i8,
    pub width: u8,
    pub height: u8,
    pub advance: u8,
}

/// The glyphs that stand in for characters that a font lacks.
pub(crate) const MISSING: usize = 0;
pub(crate) const SPACE: usize = 1;

/// The darkest shade, which covers a pixel whole.
pub(super) const DARKEST: u8 = 15;

impl<'a> Font<'a> {
    /// Only the code that `assets` generates may call it.
    #[doc(hidden)]
    #[must_use]
    pub const fn from_tables(tables: FontTables<'a>) -> Self {
        Self(tables)
    }

    /// Whether it has a glyph for this character.
    #[must_use]
    pub fn contains(&self, letter: char) -> bool {
        self.index_of(letter).is_some()
    }

    /// How far a line of text moves the pen, in pixels. Of several lines, it measures the widest.
    #[must_use]
    pub fn width_of(&self, text: &str) -> u32 {
        let widths = lines_of(text).map(|line| self.lay_out(line, Point::zero()).end());
        widths.fold(0, i32::max) as u32
    }

    fn index_of(&self, letter: char) -> Option<usize> {
        let FontTables { ranges, glyphs, .. } = &self.0;
        let next = ranges.partition_point(|range| letter >= { range.first });
        let range = ranges.get(next.wrapping_sub(1))?;
        let end = ranges.get(next);
        let end = end.map_or(glyphs.len() as u32, |next| next.first_glyph.into());
        let index = u32::from(letter).checked_sub(range.first.into())?;
        let index = index + u32::from(range.first_glyph);
        (index < end).then_some(index as usize)
    }

    fn index_or_stand_in(&self, letter: char) -> Option<usize> {
        self.index_of(letter).or_else(|| stand_in(letter))
    }

    /// The shades of a glyph from a pixel on, row after row.
    #[inline(always)]
    pub(super) fn shades(&self, glyph: &Glyph, x: u32, y: u32) -> Shades<'a> {
        let FontTables { bits, shades, .. } = self.0;
        let bytes = shades.get(glyph.first_byte as usize..).unwrap_or_default();
        let first = y.wrapping_mul(glyph.width.into()).wrapping_add(x);
        Shades::new(bytes, bits, first)
    }

    /// What a stored shade is multiplied by, so that the darkest is [`DARKEST`].
    pub(super) const fn shade_step(&self) -> u8 {
        match self.0.bits {
            1 => DARKEST,
            2 => DARKEST / 3,
            _ => 1,
        }
    }

    /// The same for a coverage. The darkest shade gives 255 of 256, which rounds to opaque.
    pub(super) const fn coverage_step(&self) -> u32 {
        self.shade_step() as u32 * (FULL / DARKEST as u32)
    }

    /// The glyphs of one line whose top left corner is `pen`, with the area of each.
    pub(super) fn lay_out<'t>(&'t self, line: &'t str, pen: Point) -> PlacedGlyphs<'t> {
        PlacedGlyphs {
            letters: line.chars(),
            pen: GlyphPen::new(self, pen.x),
            top: pen.y,
        }
    }
}

impl fmt::Debug for Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.0.height)
            .field("characters", &self.0.glyphs.len().saturating_sub(SPACE + 1))
            .finish_non_exhaustive()
    }
}

/// The glyph for a character that a font lacks, if it is drawn at all.
#[cold]
#[inline(never)]
pub(crate) fn stand_in(letter: char) -> Option<usize> {
    match letter {
        '\t' | ' ' | '\u{A0}' | '\u{1680}' | '\u{2000}'..='\u{200A}' => Some(SPACE),
        '\u{2028}' | '\u{2029}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => Some(SPACE),
        _ if is_invisible(letter) || is_in(MARKS, letter) => None,
        _ => Some(MISSING),
    }
}

/// Whether a character only steers the layout or the look of others.
pub(crate) fn is_invisible(letter: char) -> bool {
    const INVISIBLE: &[[char; 2]] = &[
        // embedded-graphics measures a line with its carriage return, and draws it without.
        ['\r', '\r'],
        ['\u{AD}', '\u{AD}'],
        ['\u{61C}', '\u{61C}'],
        ['\u{200B}', '\u{200F}'],
        ['\u{202A}', '\u{202E}'],
        ['\u{2060}', '\u{206F}'],
        ['\u{FE00}', '\u{FE0F}'],
        ['\u{FEFF}', '\u{FEFF}'],
        ['\u{E0000}', '\u{E0FFF}'],
    ];
    is_in(INVISIBLE, letter)
}

/// The combining marks of the scripts that work, and the skin tones of emoji.
const MARKS: &[[char; 2]] = &[
    ['\u{300}', '\u{36F}'],
    ['\u{483}', '\u{489}'],
    ['\u{1AB0}', '\u{1AFF}'],
    ['\u{1DC0}', '\u{1DFF}'],
    ['\u{20D0}', '\u{20FF}'],
    ['\u{3099}', '\u{309A}'],
    ['\u{FE20}', '\u{FE2F}'],
    ['\u{1F3FB}', '\u{1F3FF}'],
];

fn is_in(ranges: &[[char; 2]], letter: char) -> bool {
    let mut ranges = ranges.iter();
    ranges.any(|&[first, last]| (first..=last).contains(&letter))
}

/// It moves along a line.
#[derive(Clone)]
pub(super) struct GlyphPen<'a> {
    pub x: i32,
    /// The index of the last glyph, or [`MISSING`] if no pair starts with that.
    last: usize,
    /// The first range of characters, which most text is in: its start and its length.
    first_letter: u32,
    first_letters: u32,
    pub font: &'a Font<'a>,
}

impl<'a> GlyphPen<'a> {
    pub(super) fn new(font: &'a Font<'a>, x: i32) -> Self {
        let FontTables { ranges, glyphs, .. } = font.0;
        let end = ranges
            .get(1)
            .map_or(glyphs.len(), |next| next.first_glyph.into());
        Self {
            x,
            last: MISSING,
            first_letter: ranges.first().map_or(0, |range| range.first.into()),
            first_letters: end.saturating_sub(SPACE + 1) as u32,
            font,
        }
    }

    /// Moves on by a character. Returns its glyph if it has one, and where the pen was for that.
    #[inline(always)]
    pub(super) fn place(&mut self, letter: char) -> Option<(&'a Glyph, i32)> {
        let tables = &self.font.0;
        let index = match u32::from(letter).wrapping_sub(self.first_letter) {
            offset if offset < self.first_letters => SPACE + 1 + offset as usize,
            _ => self.font.index_or_stand_in(letter)?,
        };
        let glyph = tables.glyphs.get(index)?;
        let mut x = self.x;
        if self.last != MISSING {
            x += i32::from(tables.kerning.between(self.last, index).unwrap_or(0));
        }
        // An invisible character does not part a kerned pair.
        if glyph.advance != 0 || glyph.width != 0 {
            self.last = if tables.kerning.may_start_pair(index) {
                index
            } else {
                MISSING
            };
        }
        // No target reaches this far, and the limit keeps the sums from overflowing.
        self.x = (x + i32::from(glyph.advance)).clamp(-1 << 29, 1 << 29);
        Some((glyph, x))
    }
}

#[derive(Clone)]
pub(super) struct PlacedGlyphs<'a> {
    letters: Chars<'a>,
    pub pen: GlyphPen<'a>,
    top: i32,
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

    fn next(&mut self) -> Option<Self::Item> {
        let (glyph, x) = loop {
            let letter = self.letters.next()?;
            if let Some(placed) = self.pen.place(letter) {
                break placed;
            }
        };
        let corner = Point::new(x + i32::from(glyph.left), self.top + i32::from(glyph.top));
        Some((
            glyph,
            Rectangle::new(corner, Size::new(glyph.width.into(), glyph.height.into())),
        ))
    }
}
