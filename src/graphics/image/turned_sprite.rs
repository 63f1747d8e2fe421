//! A sprite that is turned.

use super::Sprite;
use crate::{
    common::format::PixelFormat,
    graphics::{
        smooth::{PaintSmooth, PixelOrder, Turned, TurnedPicture},
        targets::{
            Bitmap, BlendTarget, FULL, Key, PaintTarget, Patch, PieceKind, PieceSink, Private,
            coverage_of,
        },
    },
};
use embedded_graphics::prelude::*;

impl<C: PixelFormat> PaintSmooth<C> for Turned<Sprite<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !self.misses(
            &self.item.bounding_box(),
            &PaintTarget::needed_rows(target, Private),
        ) {
            blend(self, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn blend<C: PixelFormat>(turned: &Turned<Sprite<C>>, target: &mut dyn PieceSink<C>) {
    let Some(bitmap) = turned.item.bitmap() else {
        return;
    };
    let alphas = turned.item.alphas().unwrap_or_default();
    let identity = (
        bitmap.identity(),
        alphas.first().map(|it| core::ptr::from_ref(it).addr()),
    );
    let key = Key::of(PieceKind::TurnedSprite).with_any(identity);
    let draw = |picture: &_, corner, patch: &mut Patch<'_, C>| {
        draw(&bitmap, alphas, picture, corner, patch)
    };
    turned
        .turning()
        .blend_picture(&bitmap.area, key, &draw, target);
}

#[inline(never)]
fn draw<C: PixelFormat>(
    bitmap: &Bitmap,
    alphas: &[u8],
    picture: &TurnedPicture,
    corner: Point,
    patch: &mut Patch<'_, C>,
) {
    let order = PixelOrder {
        first: bitmap.first,
        across: if bitmap.is_mirrored { -1 } else { 1 },
        down: bitmap.stride,
    };
    // Comparing the bytes as they lie saves decoding those that are left out.
    let left_out = bitmap.transparent.map_or(u32::MAX, |it| {
        u16::from_ne_bytes(bitmap.order.encode(it)).into()
    });
    picture.draw(corner, order, patch, |mixture, index, share| {
        let coverage = share * alphas.get(index).map_or(FULL, |&alpha| coverage_of(alpha));
        if coverage != 0
            && let Some(&bytes) = bitmap.pixels.get(index)
            && u32::from(u16::from_ne_bytes(bytes)) != left_out
        {
            mixture.add(C::from(bitmap.order.decode(bytes)), coverage);
        }
    });
}
