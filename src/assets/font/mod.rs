//! From font files to the tables of a [`Font`](crate::Font).

mod characters;
mod classes;
mod drawing;
mod face;
mod kerning;
mod loaded;
mod render;

pub use loaded::LoadedFont;

use super::{Error, Source, output::Output};
use characters::Wanted;
use face::{Face, FaceOptions};
use std::{collections::BTreeMap, format, println, vec, vec::Vec};

/// Makes a [`Font`](crate::Font) from some characters of one or more font files.
///
/// ```no_run
/// use st7735_driver::assets::FontBuilder;
///
/// let icons = FontBuilder::new("fonts/MaterialSymbols.ttf", 16)
///     .with_characters(['\u{e63e}'])
///     .with_axis("FILL", 1.0);
/// FontBuilder::new("fonts/Inter.ttf", 14)
///     .with_characters(' '..='~')
///     .with_characters_in("src/labels.txt")
///     .with_weight(600)
///     .merged_with(icons)
///     .write("label")?;
/// # Ok::<(), st7735_driver::assets::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FontBuilder<'a> {
    own: Part<'a>,
    merged: Vec<Part<'a>>,
    bits: Option<u8>,
}

/// What a font takes from one file.
#[derive(Clone, Debug)]
struct Part<'a> {
    source: Source<'a>,
    options: FaceOptions,
    wanted: Wanted<'a>,
}

impl<'a> FontBuilder<'a> {
    /// Starts a font from a TTF, OTF, TTC or OTB file, with no characters yet.
    ///
    /// `size` is the em in pixels, from 4 to 200, as CSS's `font-size` is. Capitals are about 0.7
    /// of it high. A bitmap font works only at the sizes that it holds.
    pub fn new(source: impl Into<Source<'a>>, size: u32) -> Self {
        let own = Part {
            source: source.into(),
            options: FaceOptions::new(size),
            wanted: Wanted::default(),
        };
        Self {
            own,
            merged: Vec::new(),
            bits: None,
        }
    }

    /// Adds characters that the font must have. One that this file lacks may come from a
    /// [merged](Self::merged_with) one.
    ///
    /// Repeats and control characters are ignored. So are spaces, invisible characters and
    /// unassigned code points that no file has.
    pub fn with_characters(mut self, characters: impl IntoIterator<Item = char>) -> Self {
        self.own.wanted.required.extend(characters);
        self
    }

    /// Adds the characters of a text file in the same way. It must be UTF-8, or UTF-16 with a byte
    /// order mark. Cargo builds again when it changes.
    pub fn with_characters_in(mut self, text_file: impl Into<Source<'a>>) -> Self {
        self.own.wanted.texts.push(text_file.into());
        self
    }

    /// Adds those of these characters that the file has. Use it for ranges with gaps.
    pub fn with_any_of(mut self, characters: impl IntoIterator<Item = char>) -> Self {
        self.own.wanted.optional.extend(characters);
        self
    }

    /// Sets the weight of a variable font: 400 is regular and the default, and 700 is bold.
    pub fn with_weight(self, weight: u16) -> Self {
        self.with_axis("wght", weight.into())
    }

    /// Sets an axis of a variable font by its tag of four letters, such as `wdth` or `FILL`.
    pub fn with_axis(mut self, tag: &str, value: f32) -> Self {
        self.own.options.axes.insert(tag.into(), value);
        self
    }

    /// Takes this face of a collection. The first is 0, and is the default.
    pub fn with_face(mut self, index: u32) -> Self {
        self.own.options.index = index;
        self
    }

    /// Gives the digits 0 to 9 one width and no kerning, so that a number does not shake when it
    /// changes. It takes the font's own tabular digits if there are any.
    pub fn with_tabular_digits(mut self) -> Self {
        self.own.options.has_tabular_digits = true;
        self
    }

    /// Fits the outlines to the pixels, which is the default, or not. Without hinting, text is
    /// softer and keeps its shapes.
    pub fn with_hinting(mut self, is_hinted: bool) -> Self {
        self.own.options.is_hinted = is_hinted;
        self
    }

    /// Moves pairs such as "AV" together, which is the default, or saves the flash for that.
    pub fn with_kerning(mut self, is_kerned: bool) -> Self {
        self.own.options.is_kerned = is_kerned;
        self
    }

    /// Stores 1, 2 or 4 bits for each pixel. The default is 4. It holds for the whole of a merged
    /// font, where the first builder that sets it wins.
    pub fn with_bits(mut self, bits: u8) -> Self {
        self.bits = Some(bits);
        self
    }

    /// Adds the characters of another builder, at its size and with its options, on the same
    /// baseline. If several builders have a character, the first wins.
    pub fn merged_with(mut self, other: Self) -> Self {
        self.merged.push(other.own);
        self.merged.extend(other.merged);
        self.bits = self.bits.or(other.bits);
        self
    }

    /// Makes the font for `include_asset!(name)`, and prints its
    /// [warnings](LoadedFont::warnings). Call it in `build.rs`.
    ///
    /// # Errors
    ///
    /// Those of [`load`](Self::load). Also if the name is not made of letters, digits, `-` and `_`,
    /// if a different asset has that name, or if it is called outside a build script.
    pub fn write(&self, name: &str) -> Result<(), Error> {
        let output = Output::new(name)?;
        for part in self.parts() {
            part.source.watch();
            part.wanted.texts.iter().for_each(Source::watch);
        }
        let font = self.load()?;
        for warning in font.warnings() {
            println!("cargo::warning=the font {name:?}: {warning}");
        }
        font.write(&output)
    }

    /// Makes the font while the program runs.
    ///
    /// # Errors
    ///
    /// If a file is missing or damaged, if an option does not suit it, or if the font lacks a
    /// character or would draw it blank. A glyph may be at most 255 pixels wide and high. A font
    /// may have at most 65,533 characters, and 65,535 kerned pairs after glyphs that are kerned
    /// alike have been counted as one.
    pub fn load(&self) -> Result<LoadedFont, Error> {
        let first = &self.own.source;
        let bits = first.blame(|| match self.bits.unwrap_or(4) {
            bits @ (1 | 2 | 4) => Ok(bits),
            bits => Err(format!("a pixel can have 1, 2 or 4 bits, and not {bits}")),
        })?;
        let files = self.parts().map(|part| part.source.read());
        let files = files.collect::<Result<Vec<_>, _>>()?;
        let mut faces = Vec::new();
        for (part, bytes) in self.parts().zip(&files) {
            let face = part.source.blame(|| Face::open(bytes, &part.options))?;
            faces.push((part, face));
        }
        let shares = characters::share_out(&mut faces)?;
        let mut drawings = BTreeMap::new();
        let mut kerning = vec![];
        for ((part, face), letters) in faces.iter_mut().zip(&shares) {
            part.source.blame(|| {
                drawings.append(&mut face.draw_all(letters, bits)?);
                kerning.push(kerning::of_face(face, letters));
                Ok(())
            })?;
        }
        let (_, main) = &faces[0];
        first.blame(|| LoadedFont::new(main, bits, &drawings, &kerning))
    }

    fn parts(&self) -> impl Iterator<Item = &Part<'a>> {
        [&self.own].into_iter().chain(&self.merged)
    }
}
