//! Turned text, whose glyphs and background are each a turned picture.

use super::{
    FontStyle, LIMIT, PaintSmooth, Turned, limited,
    turned::{PixelOrder, TurnedPicture, Turning},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{line_height, lines_of},
        targets::{BlendTarget, FULL, Key, Patch, PieceKind, PieceSink},
    },
};
use embedded_graphics::{prelude::*, text::Text};

impl<C: PixelFormat> PaintSmooth<C> for Turned<Text<'_, FontStyle<'_, C>>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        blend_lines(self, target);
        Ok(())
    }
}

#[inline(never)]
fn blend_lines<C: PixelFormat>(
    turned: &Turned<Text<'_, FontStyle<'_, C>>>,
    target: &mut dyn PieceSink<C>,
) {
    let text = &turned.item;
    let style = &text.character_style;
    let turning = turned.turning();
    let down = line_height(text.text_style.line_height, style.font.0.height.into()).min(LIMIT);
    let mut corner = style.corner(text.position, text.text_style.baseline);
    for line in lines_of(text.text) {
        let aligned = style.aligned(line, corner, text.text_style.alignment);
        blend_line(line, aligned, style, &turning, target);
        corner.y = limited(corner.y + down as i32);
    }
}

fn blend_line<C: PixelFormat>(
    line: &str,
    corner: Point,
    style: &FontStyle<'_, C>,
    turning: &Turning,
    target: &mut dyn PieceSink<C>,
) {
    if let Some(color) = style.background {
        let key = Key::of(PieceKind::TurnedFill).with(&[color.to_bits() as i32]);
        let (area, _) = style.measure(line, corner);
        let fill = |picture: &_, at, patch: &mut Patch<'_, C>| {
            draw(picture, at, color, 0, &|_| FULL, patch)
        };
        turning.blend_picture(&area, key, &fill, target);
    }
    let Some(color) = style.color else {
        return;
    };
    let font = style.font;
    let key = Key::of(PieceKind::TurnedGlyph).with(&[font.0.id as i32, color.to_bits() as i32]);
    for (glyph, area) in font.lay_out(line, corner) {
        let coverage = |index| font.shades(glyph, index as u32, 0).read() * font.coverage_step();
        let ink = |picture: &_, at, patch: &mut Patch<'_, C>| {
            draw(picture, at, color, glyph.width, &coverage, patch)
        };
        turning.blend_picture(&area, key.with_any(glyph.first_byte), &ink, target);
    }
}

fn draw<C: PixelFormat>(
    picture: &TurnedPicture,
    corner: Point,
    color: C,
    width: u8,
    coverage: &dyn Fn(usize) -> u32,
    patch: &mut Patch<'_, C>,
) {
    let order = PixelOrder {
        first: 0,
        across: 1,
        down: width.into(),
    };
    picture.draw(corner, order, patch, |mixture, index, share| {
        if share != 0 {
            mixture.add(color, share * coverage(index));
        }
    });
}
