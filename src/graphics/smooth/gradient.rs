//! Gradients, and the dithering that hides their steps.

use super::PaintSmooth;
use crate::{
    common::{
        OrBug,
        format::{PixelFormat, from_channels},
    },
    graphics::targets::{BlendTarget, FULL, Key, Patch, PieceKind, PieceSink},
};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

/// A rectangle whose colour changes evenly from one side to the other, for [`PaintSmooth`].
///
/// It is dithered: a fine pattern stands in for the colours that the pixel format lacks, so that no
/// bands show.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use st7735_driver::{BlendTarget, Gradient, PaintSmooth};
///
/// fn sky<D: BlendTarget>(target: &mut D) -> Result<(), D::Error> {
///     let (top, bottom) = (Rgb888::new(10, 30, 90), Rgb888::new(250, 160, 90));
///     Gradient::vertical(target.bounding_box(), top, bottom).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Gradient {
    area: Rectangle,
    colors: [Rgb888; 2],
    is_vertical: bool,
}

impl Gradient {
    /// Its first row has the colour `top`, and its last has `bottom`.
    pub const fn vertical(area: Rectangle, top: Rgb888, bottom: Rgb888) -> Self {
        Self {
            area,
            colors: [top, bottom],
            is_vertical: true,
        }
    }

    /// Its first column has the colour `left`, and its last has `right`.
    pub const fn horizontal(area: Rectangle, left: Rgb888, right: Rgb888) -> Self {
        Self {
            area,
            colors: [left, right],
            is_vertical: false,
        }
    }

    #[inline(never)]
    fn blend<C: PixelFormat>(&self, target: &mut dyn PieceSink<C>) {
        let [from, to] = self.colors.map(|color| color.into_storage() as i32);
        let key = Key::of(PieceKind::Gradient).with(&[from, to, self.is_vertical.into()]);
        target.blend(&self.area, key, &|patch| self.draw(patch));
    }

    #[inline(never)]
    fn draw<C: PixelFormat>(&self, patch: &mut Patch<'_, C>) {
        let Size { width, height } = self.area.size;
        let mut last = if self.is_vertical { height } else { width } - 1;
        let mut shift = 0;
        while last >= 1 << 12 {
            last >>= 1;
            shift += 1;
        }
        let [from, to] = self.colors.map(levels::<C>);
        // A step has 13 more bits than a level, so that its error stays small over 4,096 pixels.
        let step = |from: u32, to: u32| {
            (to as i32 - from as i32)
                .checked_mul(1 << 13)?
                .checked_div(last as i32)
        };
        let steps = [
            step(from[0], to[0]),
            step(from[1], to[1]),
            step(from[2], to[2]),
        ]
        .map(|it| it.unwrap_or(0));
        let levels_at = |place: u32| {
            let level = |from: u32, step: i32| {
                from.wrapping_add_signed((step * (place >> shift) as i32 + (1 << 12)) >> 13)
            };
            [
                level(from[0], steps[0]),
                level(from[1], steps[1]),
                level(from[2], steps[2]),
            ]
        };
        let left = patch.hidden_columns;
        let width = patch.width;
        patch.for_each_row(|y, row| {
            if self.is_vertical {
                let levels = levels_at(y);
                row.repeat(
                    width,
                    core::array::from_fn(|x| rounded(levels, left.wrapping_add(x as u32), y)),
                );
            } else {
                let columns = (0..width).map(|x| left.wrapping_add(x as u32));
                row.blend_each(0, columns.map(|x| (rounded(levels_at(x), x, y), FULL)));
            }
        });
    }
}

impl Dimensions for Gradient {
    fn bounding_box(&self) -> Rectangle {
        self.area
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Gradient {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.blend(target);
        Ok(())
    }
}

/// The channels of a colour, in sixteenths of the pixel format's steps.
fn levels<C: PixelFormat>(color: Rgb888) -> [u32; 3] {
    // Small cores cannot divide, and 257 / 65,536 is very nearly 1 / 255.
    let level =
        |value: u8, most: u8| (16 * u32::from(value) * u32::from(most) * 257 + (1 << 15)) >> 16;
    [
        level(color.r(), C::MAX_R),
        level(color.g(), C::MAX_G),
        level(color.b(), C::MAX_B),
    ]
}

/// Rounds up or down by Bayer's pattern, so that each square of 4x4 pixels has the right mean.
fn rounded<C: PixelFormat>([red, green, blue]: [u32; 3], x: u32, y: u32) -> C {
    const PATTERN: [u8; 16] = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
    let offset = u32::from(PATTERN.get((y % 4 * 4 + x % 4) as usize).copied().or_bug());
    from_channels([
        (red + offset) / 16,
        (green + offset) / 16,
        (blue + offset) / 16,
    ])
}

/// What stands for `color` at a place in a dithered picture.
#[cfg(feature = "assets")]
pub(crate) fn dithered<C: PixelFormat>(color: Rgb888, x: u32, y: u32) -> C {
    rounded(levels::<C>(color), x, y)
}
