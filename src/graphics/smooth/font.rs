//! A font as plain tables, and the places of the glyphs in a line of text.

use super::kerning::Kerning;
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

    #[inline(always)]
    fn index_of(&self, letter: char) -> Option<usize> {
        let FontTables { ranges, glyphs, .. } = &self.0;
        let is_reached = |range: &CharacterRange| letter >= { range.first };
        // Most text is in the first range, which is ASCII.
        let next = if ranges.get(1).is_some_and(is_reached) {
            ranges.partition_point(is_reached)
        } else {
            1
        };
        let range = ranges.get(next.wrapping_sub(1))?;
        let end = ranges.get(next);
        let end = end.map_or(glyphs.len() as u32, |next| next.first_glyph.into());
        let index = u32::from(letter).checked_sub(range.first.into())?;
        let index = index + u32::from(range.first_glyph);
        (index < end).then_some(index as usize)
    }

    /// The shades of a glyph from a pixel on, along its row.
    #[inline(always)]
    pub(super) fn shades(&self, glyph: &Glyph, x: u32, y: u32) -> Shades<'a> {
        let FontTables { bits, shades, .. } = self.0;
        let mask = !(u32::MAX << (bits & 7));
        Shades {
            bytes: shades.get(glyph.first_byte as usize..).unwrap_or_default(),
            bit: (y.wrapping_mul(glyph.width.into()).wrapping_add(x)).wrapping_mul(bits.into()),
            bits: bits.into(),
            mask,
            scale: match bits {
                1 => DARKEST,
                2 => DARKEST / 3,
                _ => 1,
            },
        }
    }

    /// The glyphs of one line whose top left corner is `pen`, with the area of each.
    pub(super) fn lay_out<'t>(&'t self, line: &'t str, pen: Point) -> PlacedGlyphs<'t> {
        PlacedGlyphs {
            font: self,
            letters: line.chars(),
            last: MISSING,
            pen,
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

/// Reads a glyph's pixels one after another.
pub(super) struct Shades<'a> {
    bytes: &'a [u8],
    bit: u32,
    bits: u32,
    mask: u32,
    /// From a stored shade to one of 16.
    scale: u8,
}

impl Shades<'_> {
    /// The next shade, from 0 to [`DARKEST`].
    #[inline(always)]
    pub(super) fn read(&mut self) -> u32 {
        let byte = self.bytes.get((self.bit / 8) as usize).copied();
        let stored = u32::from(byte.unwrap_or(0)) >> (self.bit % 8) & self.mask;
        self.bit = self.bit.wrapping_add(self.bits);
        stored * u32::from(self.scale)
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

#[inline(never)]
fn is_in(ranges: &[[char; 2]], letter: char) -> bool {
    let mut ranges = ranges.iter();
    ranges.any(|&[first, last]| (first..=last).contains(&letter))
}

#[derive(Clone)]
pub(super) struct PlacedGlyphs<'a> {
    pub font: &'a Font<'a>,
    letters: Chars<'a>,
    /// The index of the last glyph. [`MISSING`] is never kerned.
    last: usize,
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
        let font = self.font;
        let index = loop {
            let letter = self.letters.next()?;
            if let Some(index) = font.index_of(letter).or_else(|| stand_in(letter)) {
                break index;
            }
        };
        let glyph = font.0.glyphs.get(index)?;
        let kerning = font.0.kerning.between(self.last, index);
        // An invisible character does not part a kerned pair.
        if glyph.advance | glyph.width != 0 {
            self.last = index;
        }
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
