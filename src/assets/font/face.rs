//! One face of a font file, at one size and one setting of its axes. swash hints and rasterises.

use super::{
    characters::{is_mark, name_of},
    drawing::Drawing,
};
use crate::graphics::smooth::font::is_invisible;
use core::ops::RangeInclusive;
use skrifa::{
    MetadataProvider,
    bitmap::{BitmapData, BitmapFormat, BitmapStrike, BitmapStrikes},
    instance::{NormalizedCoord, Size},
    outline::{HintingInstance, Target, pen::PathElement},
};
use std::{collections::BTreeMap, format, string::String, vec::Vec};
use swash::{
    FontDataRef, FontRef, GlyphId,
    scale::{Render, ScaleContext, Scaler, Source},
    shape::{ShapeContext, Shaper, cluster::Glyph},
    tag_from_bytes, tag_from_str_lossy,
    text::{Codepoint, Script},
    zeno::{Command, Mask, Origin, PathBuilder, Placement},
};

const SIZES: RangeInclusive<u32> = 4..=200;
const REGULAR_WEIGHT: f32 = 400.0;
/// Up to this size, hints that add more than this share of the em square to the ink make a blob.
const LARGEST_BLOB: u32 = 14;
const MOST_ADDED_INK: f32 = 0.07;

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
    scaling: ScaleContext,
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

    pub(super) fn draw_all(
        &mut self,
        letters: &[char],
        bits: u8,
    ) -> Result<BTreeMap<char, Drawing>, String> {
        let mut drawings = BTreeMap::new();
        let mono_hints = (bits == 1).then(|| self.mono_hints()).flatten();
        for &letter in letters {
            let drawing = self.draw(letter, mono_hints.as_ref());
            let drawing = drawing.ok_or_else(|| {
                format!("it is damaged: the outline of '{letter}' cannot be read")
            })?;
            let drawing = drawing.rounded(bits);
            if drawing
                .rows
                .len()
                .max(drawing.rows.first().map_or(0, Vec::len))
                > u8::MAX.into()
            {
                return Err(too_large(letter));
            }
            drawings.insert(letter, drawing);
        }
        let digits = drawings.iter_mut().filter(|it| self.is_tabular(*it.0));
        let digits = Vec::from_iter(digits.map(|it| it.1));
        let widest = digits
            .iter()
            .map(|it| it.advance.round())
            .fold(0.0, f32::max);
        for digit in digits {
            digit.left += ((widest - digit.advance.round()) / 2.0) as i32;
            digit.advance = widest;
        }
        Ok(drawings)
    }

    fn draw(&mut self, letter: char, mono_hints: Option<&HintingInstance>) -> Option<Drawing> {
        if is_invisible(letter) {
            return Some(Drawing::default());
        }
        let mut id = self.file.charmap().map(letter);
        if self.is_tabular(letter)
            && let [tabular] = self.shape(&String::from(letter), Script::Latin, &[("tnum", 1)])[..]
        {
            id = tabular.id;
        }
        let mut drawing = match self.bitmap(id) {
            Some(bitmap) if !self.has_outline(id) => bitmap,
            _ => Drawing {
                advance: self.advance(id),
                // A font without outlines has none for its spaces either.
                ..(self.outline(letter, id, mono_hints))
                    .or(letter.is_whitespace().then(Drawing::default))?
            },
        };
        // Monospaced fonts give an accent a cell of its own, and leave it to a shaper to move back.
        if is_mark(letter) && drawing.advance != 0.0 {
            let has_own_cell = drawing.left >= 0;
            drawing.left -= i32::from(has_own_cell) * drawing.advance.round() as i32;
            drawing.advance = 0.0;
        }
        Some(drawing)
    }

    fn scaler(&mut self, is_hinted: bool) -> Scaler<'_> {
        let size = self.size();
        let builder = self.scaling.builder(self.file).size(size).hint(is_hinted);
        builder.normalized_coords(&self.coordinates).build()
    }

    fn has_outline(&mut self, id: GlyphId) -> bool {
        let outline = self.scaler(false).scale_outline(id);
        outline.is_some_and(|it| it.bounds().width() > 0.0 && it.bounds().height() > 0.0)
    }

    fn outline(
        &mut self,
        letter: char,
        id: GlyphId,
        mono_hints: Option<&HintingInstance>,
    ) -> Option<Drawing> {
        let is_hinted = self.options.is_hinted;
        if let Some(hints) = mono_hints.filter(|_| is_hinted) {
            return self.render_mono(id, hints);
        }
        let drawing = render(&mut self.scaler(is_hinted), id)?;
        let is_dense = matches!(letter.script(), Script::Han | Script::Hangul);
        if !is_dense || self.options.size > LARGEST_BLOB {
            return Some(drawing);
        }
        // Hints make each stroke a whole pixel thick, and a dense ideograph has no room for that.
        let unhinted = render(&mut self.scaler(false), id)?;
        let is_blob = drawing.ink() - unhinted.ink() > MOST_ADDED_INK * self.size().powi(2);
        Some(if is_blob { unhinted } else { drawing })
    }

    /// swash hints only up and down, which loses thin stems if pixels are either on or off.
    fn mono_hints(&self) -> Option<HintingInstance> {
        let location = self.coordinates.iter().copied();
        let location = Vec::from_iter(location.map(NormalizedCoord::from_bits));
        let outlines = self.tables.outline_glyphs();
        HintingInstance::new(
            &outlines,
            Size::new(self.size()),
            &location[..],
            Target::Mono,
        )
        .ok()
    }

    fn render_mono(&self, id: GlyphId, hints: &HintingInstance) -> Option<Drawing> {
        let mut elements = Vec::<PathElement>::new();
        let outline = self.tables.outline_glyphs().get(id.into())?;
        outline.draw(hints, &mut elements).ok()?;
        let mut path = Vec::<Command>::new();
        for element in elements {
            match element {
                PathElement::MoveTo { x, y } => path.move_to([x, y]),
                PathElement::LineTo { x, y } => path.line_to([x, y]),
                PathElement::QuadTo { cx0, cy0, x, y } => path.quad_to([cx0, cy0], [x, y]),
                PathElement::CurveTo {
                    cx0,
                    cy0,
                    cx1,
                    cy1,
                    x,
                    y,
                } => path.curve_to([cx0, cy0], [cx1, cy1], [x, y]),
                PathElement::Close => path.close(),
            };
        }
        let mut mask = Mask::new(&path);
        mask.origin(Origin::BottomLeft).inspect(|_, _, _| {});
        is_sound(swash::zeno::bounds(&path, swash::zeno::Fill::NonZero, None)).then(|| {
            let (coverages, place) = mask.render();
            Drawing::new(&coverages, place)
        })
    }

    fn strikes(&self) -> impl Iterator<Item = BitmapStrike<'a>> + use<'a> {
        let strikes = BitmapStrikes::with_format(&self.tables, BitmapFormat::Ebdt);
        strikes.into_iter().flat_map(|it| it.iter())
    }

    fn bitmap(&self, id: GlyphId) -> Option<Drawing> {
        let mut strikes = self.strikes().filter(|it| it.ppem() == self.size());
        let glyph = strikes.find_map(|it| it.get(id.into()))?;
        let BitmapData::Mask(mask) = glyph.data else {
            return None;
        };
        let place = Placement {
            left: glyph.inner_bearing_x as i32,
            top: glyph.inner_bearing_y as i32,
            width: glyph.width,
            height: glyph.height,
        };
        Some(Drawing {
            advance: glyph.advance.unwrap_or_else(|| self.advance(id)),
            ..Drawing::new(&mask.decode(glyph.width, glyph.height).ok()?, place)
        })
    }
}

pub(super) fn too_large(letter: char) -> String {
    format!("'{letter}' is too large at this size: a glyph can have 255 pixels each way")
}

/// A damaged outline can be so large that rendering it would use up the memory.
fn is_sound(bounds: swash::zeno::Bounds) -> bool {
    bounds.width().max(bounds.height()) < 4096.0
}

fn render(scaler: &mut Scaler<'_>, id: GlyphId) -> Option<Drawing> {
    scaler
        .scale_outline(id)
        .filter(|it| is_sound(it.bounds()))?;
    let image = Render::new(&[Source::Outline]).render(scaler, id)?;
    Some(Drawing::new(&image.data, image.placement))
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
