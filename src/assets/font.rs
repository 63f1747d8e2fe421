//! From a font file to the tables of a [`Font`]. swash parses, hints, kerns and rasterises.

use super::{Error, Output};
use crate::{
    common::hash::{Hash, Series},
    graphics::smooth::{Font, Glyph, KerningPair},
};
use core::hash::Hash as _;
use std::{collections::BTreeSet, format, string::String, vec, vec::Vec};
use swash::{
    FontRef,
    scale::{Render, ScaleContext, Source},
    shape::ShapeContext,
    text::{Codepoint, Script},
};

const SIZES: core::ops::RangeInclusive<u32> = 4..=200;

/// A font that was read while the program runs, by [`load_font`](super::load_font).
#[derive(Clone, Debug)]
pub struct LoadedFont {
    id: u32,
    /// The rows of a line above the baseline, and in all.
    rows: [u16; 2],
    glyphs: Vec<Glyph>,
    kerning: Vec<KerningPair>,
    shades: Vec<u8>,
}

/// A glyph as it was rendered, without blank rows and columns.
struct Drawing {
    letter: char,
    advance: f32,
    /// Its corner: right of the pen, and above the baseline.
    left: i32,
    above: i32,
    /// Shades from 0 to 15.
    rows: Vec<Vec<u8>>,
}

impl LoadedFont {
    /// The font, for [`FontStyle::new`](crate::FontStyle::new).
    #[must_use]
    pub fn font(&self) -> Font<'_> {
        Font::from_tables(
            self.id,
            self.rows,
            &self.glyphs,
            &self.kerning,
            &self.shades,
        )
    }

    pub(super) fn new(bytes: &[u8], size: u32, letters: &BTreeSet<char>) -> Result<Self, String> {
        if !SIZES.contains(&size) {
            return Err(format!(
                "the size is {size}, and must be from {} to {}",
                SIZES.start(),
                SIZES.end()
            ));
        }
        let file = open(bytes)?;
        let missing: Vec<_> = letters
            .iter()
            .filter(|&&letter| file.charmap().map(letter) == 0)
            .collect();
        if !missing.is_empty() {
            let names: Vec<_> = missing
                .iter()
                .take(8)
                .map(|&&it| format!("'{it}' (U+{:04X})", u32::from(it)))
                .collect();
            return Err(format!(
                "it lacks {} of the characters, such as {}",
                missing.len(),
                names.join(", ")
            ));
        }
        let (size, mut drawings) = (size as f32, vec![Drawing::mark(size)]);
        drawings.extend(render(file, size, letters)?);
        let metrics = file.metrics(&[]).scale(size);
        let most = |usual: f32, reach: fn(&Drawing) -> i32| {
            drawings
                .iter()
                .map(reach)
                .fold(usual.round() as i32, i32::max)
        };
        let ascent = most(metrics.ascent, |it| it.above);
        let height = ascent.saturating_add(most(metrics.descent + metrics.leading, |it| {
            it.rows.len() as i32 - it.above
        }));
        let rows = u16::try_from(ascent).and_then(|ascent| Ok([ascent, height.try_into()?]));
        let mut font = Self {
            id: 0,
            rows: rows.map_err(|_| "it is damaged: its lines have an impossible height")?,
            glyphs: Vec::new(),
            kerning: Vec::new(),
            shades: Vec::new(),
        };
        let mut kerner = ShapeContext::new();
        let letters = Vec::from_iter(letters.iter().copied());
        for (index, drawing) in drawings.iter().enumerate() {
            font.add(drawing, ascent)?;
            if index > 0 {
                font.kerning
                    .extend(kerning(&mut kerner, file, size, drawing, &letters));
            }
        }
        let mut series = Series::new(0);
        (font.rows, &font.glyphs, &font.kerning, &font.shades).hash(&mut series);
        font.id = Hash::START.with_series(series).0;
        Ok(font)
    }

    fn add(&mut self, drawing: &Drawing, ascent: i32) -> Result<(), String> {
        let Drawing { letter, rows, .. } = drawing;
        let too_large = |_| {
            format!("'{letter}' is too large at this size: a glyph can have 255 pixels each way")
        };
        self.glyphs.push(Glyph {
            letter: *letter,
            first_byte: self.shades.len().try_into().map_err(too_large)?,
            first_pair: self
                .kerning
                .len()
                .try_into()
                .map_err(|_| "it has over 65,535 kerned pairs: ask for fewer characters")?,
            top: (ascent - drawing.above).try_into().map_err(too_large)?,
            left: drawing.left.try_into().map_err(too_large)?,
            width: rows
                .first()
                .map_or(0, Vec::len)
                .try_into()
                .map_err(too_large)?,
            height: rows.len().try_into().map_err(too_large)?,
            advance: (drawing.advance.round() as i32)
                .try_into()
                .map_err(too_large)?,
        });
        let pairs = rows.iter().flat_map(|row| row.chunks(2));
        self.shades.extend(pairs.map(|pair| {
            pair.iter()
                .zip([4, 0])
                .map(|(shade, shift)| shade << shift)
                .sum::<u8>()
        }));
        Ok(())
    }

    pub(super) fn write(&self, output: &Output<'_>) -> Result<(), Error> {
        let Self {
            id,
            rows,
            glyphs,
            kerning,
            ..
        } = self;
        let shades = output.include("shades", &self.shades)?;
        output.finish(&format!(
            "Font::from_tables({id}, {rows:?}, &{glyphs:?}, &{kerning:?}, {shades})"
        ))
    }
}

fn open(bytes: &[u8]) -> Result<FontRef<'_>, &'static str> {
    let file = FontRef::from_index(bytes, 0).ok_or(if bytes.starts_with(b"wOF") {
        "it is a web font: use the TTF or OTF file"
    } else {
        "it is not a TTF or OTF font"
    })?;
    let has = |name: &[u8; 4]| file.table(swash::tag_from_bytes(name)).is_some();
    if ![b"cmap", b"head", b"hhea", b"hmtx", b"maxp"]
        .into_iter()
        .all(has)
    {
        return Err("it is damaged or cut short");
    }
    [b"glyf", b"CFF ", b"CFF2"]
        .into_iter()
        .any(has)
        .then_some(file)
        .ok_or("it has no outlines, or is cut short")
}

fn render(file: FontRef<'_>, size: f32, letters: &BTreeSet<char>) -> Result<Vec<Drawing>, String> {
    let mut context = ScaleContext::new();
    let metrics = file.glyph_metrics(&[]).scale(size);
    let mut scaler = context.builder(file).size(size).hint(true).build();
    let draw = |&letter: &char| {
        let id = file.charmap().map(letter);
        // A damaged outline can be so large that rendering it would use up the memory.
        let bounds = scaler.scale_outline(id).map(|outline| outline.bounds());
        let is_sound = bounds.is_some_and(|it| it.width().max(it.height()) < 4096.0);
        let image = is_sound
            .then(|| Render::new(&[Source::Outline]).render(&mut scaler, id))
            .flatten();
        let image = image
            .ok_or_else(|| format!("it is damaged: the outline of '{letter}' cannot be read"))?;
        let shade = |&coverage: &u8| ((u16::from(coverage) + 8) / 17) as u8;
        let rows = image.data.chunks(image.placement.width.max(1) as usize);
        let drawing = Drawing {
            letter,
            advance: metrics.advance_width(id),
            left: image.placement.left,
            above: image.placement.top,
            rows: rows.map(|row| row.iter().map(shade).collect()).collect(),
        };
        Ok(drawing.trimmed())
    };
    letters.iter().map(draw).collect()
}

impl Drawing {
    /// The empty box for characters that a font lacks. A font's own may be blank.
    fn mark(size: u32) -> Self {
        let width = (size / 2).max(3);
        let height = (size * 7 / 10).max(3);
        let stroke = size.div_ceil(16);
        let is_edge = |at: u32, len: u32| at < stroke || at >= len - stroke;
        let shade = |x, y| {
            if is_edge(x, width) || is_edge(y, height) {
                15
            } else {
                0
            }
        };
        Self {
            letter: '\0',
            advance: (width + 2 * stroke) as f32,
            left: stroke as i32,
            above: height as i32,
            rows: (0..height)
                .map(|y| (0..width).map(|x| shade(x, y)).collect())
                .collect(),
        }
    }

    fn trimmed(mut self) -> Self {
        let is_inked = |shade: &u8| *shade != 0;
        let left = self
            .rows
            .iter()
            .filter_map(|row| row.iter().position(is_inked))
            .min()
            .unwrap_or(0);
        let end = self
            .rows
            .iter()
            .filter_map(|row| Some(row.iter().rposition(is_inked)? + 1))
            .max()
            .unwrap_or(0);
        let has_ink = |row: &Vec<u8>| row.iter().any(is_inked);
        self.rows.truncate(
            self.rows
                .iter()
                .rposition(has_ink)
                .map_or(0, |last| last + 1),
        );
        let top = self.rows.iter().position(has_ink).unwrap_or(0);
        self.rows.drain(..top);
        for row in &mut self.rows {
            row.truncate(end);
            row.drain(..left);
        }
        Self {
            left: self.left + left as i32,
            above: self.above - top as i32,
            ..self
        }
    }
}

/// The pairs that start with `left`, found by shaping it before each of `letters`.
fn kerning(
    context: &mut ShapeContext,
    file: FontRef<'_>,
    size: f32,
    left: &Drawing,
    letters: &[char],
) -> Vec<KerningPair> {
    let script_of = |letter: char| Some(letter.script()).filter(|&script| script != Script::Common);
    // Ideographs stand on a grid, and have too many pairs to try. Accents are no glyphs of their own
    // to a shaper.
    let is_kerned = |letter: char| {
        !matches!(
            letter.script(),
            Script::Han | Script::Hangul | Script::Inherited
        )
    };
    let pair = |(index, &right): (u16, &char)| {
        let script = match (script_of(left.letter), script_of(right)) {
            _ if !is_kerned(right) => return None,
            (Some(one), Some(other)) if one != other => return None,
            (one, other) => one.or(other).unwrap_or(Script::Latin),
        };
        let one_glyph_each = [("liga", 0), ("clig", 0), ("calt", 0), ("ccmp", 0)];
        let mut shaper = context
            .builder(file)
            .script(script)
            .size(size)
            .features(one_glyph_each)
            .build();
        shaper.add_str(&String::from_iter([left.letter, right]));
        let mut glyphs = Vec::new();
        shaper.shape_with(|cluster| glyphs.extend_from_slice(cluster.glyphs));
        let [first, second] = glyphs.as_slice() else {
            return None;
        };
        let change = (first.advance + second.x - left.advance).round() as i8;
        (change != 0).then_some(KerningPair(index, change))
    };
    let rights = (1..=u16::MAX)
        .zip(letters)
        .take_while(|_| is_kerned(left.letter));
    rights.filter_map(pair).collect()
}
