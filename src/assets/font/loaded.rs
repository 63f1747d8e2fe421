//! The tables of a font, in RAM and as code.

use super::{
    characters,
    classes::KerningTables,
    drawing::{Drawing, step_of},
    face::Face,
    kerning::KernedPairs,
    render::too_large,
};
use crate::{
    assets::{Error, id_of, output::Output},
    graphics::smooth::{
        FontStyle,
        font::{CharacterRange, Font, FontTables, Glyph, SPACE},
    },
};
use core::convert::Infallible;
use embedded_graphics::{
    pixelcolor::Rgb888,
    prelude::*,
    text::{Baseline, Text},
};
use image::{ImageFormat, Rgb, RgbImage};
use std::{collections::BTreeMap, format, path::Path, string::String, vec::Vec};

/// A font that was made while the program runs, by [`FontBuilder::load`](super::FontBuilder::load).
#[derive(Clone, Debug)]
pub struct LoadedFont {
    id: u32,
    ascent: u16,
    height: u16,
    bits: u8,
    letters: Vec<char>,
    ranges: Vec<CharacterRange>,
    glyphs: Vec<Glyph>,
    kerning: KerningTables,
    shades: Vec<u8>,
}

impl LoadedFont {
    /// The font, for [`FontStyle::new`](crate::FontStyle::new).
    #[must_use]
    pub fn font(&self) -> Font<'_> {
        Font::from_tables(self.tables())
    }

    /// The bytes that it takes in the flash of a 32-bit microcontroller.
    #[must_use]
    pub fn flash_bytes(&self) -> usize {
        /// `Font` itself: seven slices and some numbers.
        const HEAD: usize = 68;
        let kerning = self.kerning.borrowed();
        let tables = [
            size_of_val(&self.ranges[..]),
            size_of_val(&self.glyphs[..]),
            size_of_val(kerning.classes),
            size_of_val(kerning.high_classes),
            size_of_val(kerning.lists),
            size_of_val(kerning.pairs),
            self.shades.len(),
        ];
        HEAD + tables.iter().sum::<usize>()
    }

    /// A sentence for each of its scripts that does not come out right, such as Arabic or Thai.
    #[must_use]
    pub fn warnings(&self) -> Vec<String> {
        characters::warnings(self.letters.iter().copied())
    }

    /// Saves a PNG picture of all its glyphs, white on black, in the order of their characters.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn save_sheet(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let columns = (self.letters.len() as u32).isqrt().max(16);
        let rows = (self.letters.len() as u32).div_ceil(columns).max(1);
        // An accent lies to the left of the pen.
        let before = self
            .glyphs
            .iter()
            .map(|it| -i32::from(it.left))
            .fold(1, i32::max);
        let reach = |it: &Glyph| (i32::from(it.left) + i32::from(it.width)).max(it.advance.into());
        let width = before + self.glyphs.iter().map(reach).fold(0, i32::max) + 1;
        let height = i32::from(self.height) + 1;
        let mut sheet = Sheet(RgbImage::new(columns * width as u32, rows * height as u32));
        let font = self.font();
        let style = FontStyle::new(&font, Rgb888::WHITE).with_background(Rgb888::BLACK);
        for (index, &letter) in (0..).zip(&self.letters) {
            let x = (index % columns) as i32 * width + before;
            let corner = Point::new(x, (index / columns) as i32 * height);
            let text = String::from(letter);
            let Ok(_) = Text::with_baseline(&text, corner, style, Baseline::Top).draw(&mut sheet);
        }
        let saved = sheet.0.save_with_format(&path, ImageFormat::Png);
        saved.map_err(|error| Error::new(path.as_ref().display(), error))
    }

    /// The `main` face gives the height of a line, unless a glyph needs more.
    pub(super) fn new(
        main: &Face<'_>,
        bits: u8,
        drawings: &BTreeMap<char, Drawing>,
        kerning: &[KernedPairs],
    ) -> Result<Self, String> {
        let empty_box = Drawing::empty_box(main.options.size);
        let advance = match (drawings.get(&' '), main.file.charmap().map(' ')) {
            (Some(space), _) => space.advance,
            (None, 0) => main.size() / 4.0,
            (None, id) => main.advance(id),
        };
        let space = Drawing {
            advance: advance.min(u8::MAX.into()),
            ..Drawing::default()
        };
        let stand_ins = [(&'□', &empty_box), (&' ', &space)];
        let all = || stand_ins.into_iter().chain(drawings);
        let metrics = main.file.metrics(&main.coordinates).scale(main.size());
        let most = |usual: f32, reach: fn(&Drawing) -> i32| {
            all()
                .map(|it| reach(it.1))
                .fold(usual.round() as i32, i32::max)
        };
        let ascent = most(metrics.ascent, |it| it.above);
        let descent = most(metrics.descent + metrics.leading, |it| {
            it.rows.len() as i32 - it.above
        });
        let impossible = |_| "it is damaged: its lines have an impossible height";
        let letters = Vec::from_iter(drawings.keys().copied());
        let mut font = Self {
            id: 0,
            ascent: ascent.try_into().map_err(impossible)?,
            height: ascent
                .saturating_add(descent)
                .try_into()
                .map_err(impossible)?,
            bits,
            ranges: ranges_of(&letters),
            glyphs: Vec::new(),
            kerning: KerningTables::new(&letters, kerning).ok_or(
                "it has over 65,535 kerned pairs: ask for fewer characters, or for no kerning",
            )?,
            letters,
            shades: Vec::new(),
        };
        for (&letter, drawing) in all() {
            font.add(drawing).ok_or_else(|| too_large(letter))?;
        }
        font.id = id_of(font.tables());
        Ok(font)
    }

    fn add(&mut self, drawing: &Drawing) -> Option<()> {
        let rows = &drawing.rows;
        self.glyphs.push(Glyph {
            first_byte: self.shades.len().try_into().ok()?,
            top: (i32::from(self.ascent) - drawing.above).try_into().ok()?,
            left: drawing.left.try_into().ok()?,
            width: rows.first().map_or(0, Vec::len).try_into().ok()?,
            height: rows.len().try_into().ok()?,
            advance: (drawing.advance.round() as i32).try_into().ok()?,
        });
        let bits = self.bits;
        for pixels in rows.concat().chunks(usize::from(8 / bits)) {
            let shades = pixels.iter().rev().map(|coverage| coverage / step_of(bits));
            self.shades
                .push(shades.fold(0, |byte, shade| byte << bits | shade));
        }
        Some(())
    }

    fn tables(&self) -> FontTables<'_> {
        FontTables {
            id: self.id,
            ascent: self.ascent,
            height: self.height,
            ranges: &self.ranges,
            glyphs: &self.glyphs,
            kerning: self.kerning.borrowed(),
            bits: self.bits,
            shades: &self.shades,
        }
    }

    pub(super) fn write(&self, output: &Output<'_>) -> Result<(), Error> {
        let tables = FontTables {
            shades: &[],
            ..self.tables()
        };
        // The debug form of the tables is Rust, once their slices are references.
        let code = format!("Font::from_tables({tables:?})")
            .replace(
                "shades: []",
                &format!("shades: {}", output.include("shades")),
            )
            .replace(": [", ": &[");
        let files = [("shades", &self.shades[..])];
        output.finish(&code, &files, self.flash_bytes(), Some(self.clone()))
    }
}

fn ranges_of(letters: &[char]) -> Vec<CharacterRange> {
    let mut first_glyph = SPACE as u16 + 1;
    let runs = letters.chunk_by(|&one, &next| u32::from(one) + 1 == u32::from(next));
    Vec::from_iter(runs.map(|run| {
        let range = CharacterRange {
            first: run[0],
            first_glyph,
        };
        first_glyph += run.len() as u16;
        range
    }))
}

struct Sheet(RgbImage);

impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(Point { x, y }, color) in pixels {
            if let Some(pixel) = self.0.get_pixel_mut_checked(x as u32, y as u32) {
                *pixel = Rgb([color.r(), color.g(), color.b()]);
            }
        }
        Ok(())
    }
}

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}
