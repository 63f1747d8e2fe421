//! Renders the glyphs of a face. swash hints and rasterises.

use super::{characters::is_mark, drawing::Drawing, face::Face};
use crate::graphics::smooth::font::is_invisible;
use skrifa::{
    MetadataProvider,
    bitmap::{BitmapData, BitmapFormat, BitmapStrike, BitmapStrikes},
    instance::{NormalizedCoord, Size},
    outline::{HintingInstance, Target, pen::PathElement},
};
use std::{collections::BTreeMap, format, string::String, vec::Vec};
use swash::{
    GlyphId,
    scale::{Render, Scaler, Source},
    text::{Codepoint, Script},
    zeno::{self, Command, Mask, Origin, PathBuilder, Placement},
};

/// Up to this size, hints that add more than this share of the em square to the ink make a blob.
const LARGEST_BLOB: u32 = 14;
const MOST_ADDED_INK: f32 = 0.07;

impl<'a> Face<'a> {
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
                > usize::from(u8::MAX)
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

    pub(super) fn scaler(&mut self, is_hinted: bool) -> Scaler<'_> {
        let size = self.size();
        let builder = self.scaling.builder(self.file).size(size).hint(is_hinted);
        builder.normalized_coords(&self.coordinates).build()
    }

    pub(super) fn has_outline(&mut self, id: GlyphId) -> bool {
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
        // zeno knows the top of a mask only once it has been asked for its size.
        mask.origin(Origin::BottomLeft).inspect(|_, _, _| {});
        is_sound(zeno::bounds(&path, zeno::Fill::NonZero, None)).then(|| {
            let (coverages, place) = mask.render();
            Drawing::new(&coverages, place)
        })
    }

    pub(super) fn strikes(&self) -> impl Iterator<Item = BitmapStrike<'a>> + use<'a> {
        let strikes = BitmapStrikes::with_format(&self.tables, BitmapFormat::Ebdt);
        strikes.into_iter().flat_map(|it| it.iter())
    }

    pub(super) fn bitmap(&self, id: GlyphId) -> Option<Drawing> {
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
fn is_sound(bounds: zeno::Bounds) -> bool {
    bounds.width().max(bounds.height()) < 4096.0
}

fn render(scaler: &mut Scaler<'_>, id: GlyphId) -> Option<Drawing> {
    scaler
        .scale_outline(id)
        .filter(|it| is_sound(it.bounds()))?;
    let image = Render::new(&[Source::Outline]).render(scaler, id)?;
    Some(Drawing::new(&image.data, image.placement))
}
