//! Sprites whose pixels each have an alpha.

use crate::{
    common::{
        OrBug,
        format::{ByteOrder, PixelFormat},
    },
    graphics::{
        image::Sprite,
        smooth::PaintSmooth,
        targets::{Bitmap, BlendTarget, Key, Patch, PieceKind, PieceSink, coverage_of, misses},
    },
};
use embedded_graphics::geometry::Dimensions;

impl<C: PixelFormat> PaintSmooth<C> for Sprite<C> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let bounds = self.bounding_box();
        if misses(bounds.top_left.y, bounds.size.height, 0, target) {
            return Ok(());
        }
        let Some(bitmap) = self.bitmap() else {
            return Ok(());
        };
        let Some(alphas) = self.alphas() else {
            return target.bitmap(&bitmap);
        };
        blend(&bitmap, alphas, target);
        Ok(())
    }
}

#[inline(never)]
fn blend<C: PixelFormat>(bitmap: &Bitmap, alphas: &[u8], target: &mut dyn PieceSink<C>) {
    let key = Key::of(PieceKind::Sprite).with_any((bitmap.identity(), alphas.as_ptr().addr()));
    target.blend(&bitmap.area, key, &|patch| draw(bitmap, alphas, patch));
}

#[inline(never)]
fn draw<C: PixelFormat>(bitmap: &Bitmap, alphas: &[u8], patch: &mut Patch<'_, C>) {
    let mut visible = bitmap.cropped(bitmap.area, patch.hidden_columns, 0);
    visible.area.size.width = patch.width as u32;
    let is_usual =
        bitmap.order == ByteOrder::Big && !bitmap.is_mirrored && bitmap.transparent.is_none();
    patch.for_each_row(|y, row| {
        let indices = visible.indices_of_row(y as i32);
        let pixels = visible.pixels.get(indices.clone()).or_bug().iter();
        let mut pixels = pixels.zip(alphas.get(indices).or_bug());
        if is_usual {
            let color =
                |(&bytes, &alpha)| (ByteOrder::Big.decode(bytes).into(), coverage_of(alpha));
            return row.blend_each(0, pixels.map(color));
        }
        let color = |_| {
            let (&bytes, &alpha) = if bitmap.is_mirrored {
                pixels.next_back()
            } else {
                pixels.next()
            }?;
            let color =
                Some(bitmap.order.decode(bytes)).filter(|&it| Some(it) != bitmap.transparent)?;
            Some((color.into(), coverage_of(alpha)))
        };
        row.blend_each(
            0,
            (0..visible.area.size.width as usize)
                .map(color)
                .map(|it| it.unwrap_or((C::BLACK, 0))),
        );
    });
}
