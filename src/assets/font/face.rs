//! One face of a font file, at one size and one setting of its axes.

use super::characters::name_of;
use crate::graphics::smooth::font::is_invisible;
use core::ops::RangeInclusive;
use std::{collections::BTreeMap, format, string::String, vec::Vec};
use swash::{
    FontDataRef, FontRef, GlyphId,
    scale::ScaleContext,
    shape::{ShapeContext, Shaper, cluster::Glyph},
    tag_from_bytes, tag_from_str_lossy,
    text::Script,
};

const SIZES: RangeInclusive<u32> = 4..=200;
const REGULAR_WEIGHT: f32 = 400.0;

#[derive(Clone, Debug)]
pub(super) struct FaceOptions {
    pub size: u32,
    pub index: u32,
    pub axes: BTreeMap<String, f32>,
    pub has_tabular_digits: bool,
    pub is_hinted: bool,
    pub is_kerned: bool,
}

impl FaceOptions {
    pub(super) const fn new(size: u32) -> Self {
        Self {
            size,
            index: 0,
            axes: BTreeMap::new(),
            has_tabular_digits: false,
            is_hinted: true,
            is_kerned: true,
        }
    }
}

pub(super) struct Face<'a> {
    pub options: &'a FaceOptions,
    pub file: FontRef<'a>,
    /// The same face, for the tables that swash does not offer.
    pub tables: skrifa::FontRef<'a>,
    pub coordinates: Vec<i16>,
    pub scaling: ScaleContext,
    shaping: ShapeContext,
}

impl<'a> Face<'a> {
    pub(super) fn open(bytes: &'a [u8], options: &'a FaceOptions) -> Result<Self, String> {
        const DAMAGED: &str = "it is damaged or cut short";
        let FaceOptions { size, index, .. } = *options;
        if !SIZES.contains(&size) {
            let (least, most) = SIZES.into_inner();
            return Err(format!(
                "the size is {size}, and must be from {least} to {most}"
            ));
        }
        let faces = FontDataRef::new(bytes).ok_or(if bytes.starts_with(b"wOF") {
            "it is a web font: use the TTF or OTF file"
        } else {
            "it is not a TTF or OTF font"
        })?;
        if index as usize >= faces.len() {
            let last = faces.len().checked_sub(1).ok_or(DAMAGED)?;
            return Err(format!("it has no face {index}: choose from 0 to {last}"));
        }
        let file = faces.get(index as usize).ok_or(DAMAGED)?;
        let face = Self {
            options,
            file,
            tables: skrifa::FontRef::from_index(bytes, index).map_err(|_| DAMAGED)?,
            coordinates: coordinates(file, &options.axes)?,
            scaling: ScaleContext::new(),
            shaping: ShapeContext::new(),
        };
        let needed = [b"cmap", b"head", b"hhea", b"hmtx", b"maxp"];
        if !needed.into_iter().all(|name| face.has_any(&[name])) {
            return Err(DAMAGED.into());
        }
        if !face.has_any(&[b"glyf", b"CFF ", b"CFF2", b"EBDT", b"CBDT", b"sbix"]) {
            return Err("it has no outlines, or is cut short".into());
        }
        Ok(face)
    }

    pub(super) fn has_any(&self, tables: &[&[u8; 4]]) -> bool {
        let mut tags = tables.iter().map(|name| tag_from_bytes(name));
        tags.any(|tag| self.file.table(tag).is_some())
    }

    pub(super) fn size(&self) -> f32 {
        self.options.size as f32
    }

    pub(super) fn advance(&self, id: GlyphId) -> f32 {
        let metrics = self.file.glyph_metrics(&self.coordinates);
        metrics.scale(self.size()).advance_width(id)
    }

    /// Whether it can draw this character.
    pub(super) fn has(&mut self, letter: char) -> bool {
        self.file.charmap().map(letter) != 0 && self.why_blank(letter).is_none()
    }

    /// Why a character that it lists would be blank, if it should not be.
    pub(super) fn why_blank(&mut self, letter: char) -> Option<String> {
        let id = self.file.charmap().map(letter);
        let is_blank_anyway = letter.is_whitespace() || is_invisible(letter);
        if id == 0 || is_blank_anyway || self.has_outline(id) || self.bitmap(id).is_some() {
            return None;
        }
        let name = name_of(letter);
        let strikes = self.strikes().filter(|it| it.get(id.into()).is_some());
        let sizes = Vec::from_iter(strikes.map(|it| it.ppem()));
        if !sizes.is_empty() {
            Some(format!(
                "it is a bitmap font, and has {name} only at the sizes {sizes:.0?}: choose one of them"
            ))
        } else if self.has_any(&[b"CBDT", b"sbix", b"COLR", b"SVG "]) {
            Some(format!(
                "it is a colour font, and has no outline for {name}: use a font of one colour, \
                 such as Noto Emoji, or a picture"
            ))
        } else {
            (letter.is_ascii_alphanumeric() && self.scaler(false).scale_outline(id).is_some()).then(|| {
                format!(
                    "{name} is blank in it, as in icon fonts that turn a word into an icon by a \
                     ligature: ask for the icon by its code point, such as '\\u{{e63e}}'"
                )
            })
        }
    }

    pub(super) fn is_tabular(&self, letter: char) -> bool {
        self.options.has_tabular_digits && letter.is_ascii_digit()
    }

    /// The glyphs of some text, with these features switched on or off.
    pub(super) fn shape(
        &mut self,
        text: &str,
        script: Script,
        features: &[(&str, u16)],
    ) -> Vec<Glyph> {
        let size = self.size();
        let builder = self.shaping.builder(self.file).script(script).size(size);
        let mut shaper: Shaper<'_> = builder
            .normalized_coords(&self.coordinates)
            .features(features)
            .build();
        shaper.add_str(text);
        let mut glyphs = Vec::new();
        shaper.shape_with(|cluster| glyphs.extend_from_slice(cluster.glyphs));
        glyphs
    }
}

/// Where the settings lie in the font's own space of variations.
fn coordinates(file: FontRef<'_>, axes: &BTreeMap<String, f32>) -> Result<Vec<i16>, String> {
    let variations = file.variations();
    let range_of = |tag: &str| {
        let axis = variations
            .find_by_tag(tag_from_str_lossy(tag))
            .filter(|_| tag.len() <= 4)?;
        Some(axis.min_value()..=axis.max_value())
    };
    let own_weight = f32::from(file.attributes().weight().0);
    for (tag, &value) in axes {
        match range_of(tag) {
            Some(range) if range.contains(&value) => {}
            Some(range) => {
                let (least, most) = range.into_inner();
                return Err(format!(
                    "its axis {tag} goes from {least} to {most}: choose from that, and not {value}"
                ));
            }
            None if tag == "wght" && value == own_weight => {}
            None if tag == "wght" => {
                return Err(format!(
                    "it has only the weight {own_weight}: use the file for {value}, or a variable font"
                ));
            }
            None => {
                let tags = variations.map(|it| it.tag().to_be_bytes().map(char::from));
                let tags = Vec::from_iter(tags.map(String::from_iter));
                return Err(format!("it has no axis {tag:?}: choose from {tags:?}"));
            }
        }
    }
    // Some fonts default to their thinnest weight.
    let regular = range_of("wght").filter(|range| range.contains(&REGULAR_WEIGHT));
    let regular = regular.map(|_| ("wght", REGULAR_WEIGHT));
    let settings = axes.iter().map(|(tag, &value)| (tag.as_str(), value));
    let coordinates = variations.normalized_coords(regular.into_iter().chain(settings));
    let coordinates = Vec::from_iter(coordinates);
    let is_default = coordinates.iter().all(|&it| it == 0);
    Ok(if is_default { Vec::new() } else { coordinates })
}
