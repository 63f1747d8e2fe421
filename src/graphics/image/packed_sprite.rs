//! Drawing a packed picture.

use super::packed::{PackedImage, PixelCode, Run};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::Paint,
        smooth::PaintSmooth,
        targets::{
            BlendTarget, Key, PaintTarget, Patch, PieceKind, PieceSink, Private, Row, coverage_of,
            misses,
        },
    },
};
use core::ops::Range;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// A [`PackedImage`] at a point. It has the same pixels as a [`Sprite`](crate::Sprite) of the same
/// picture, and needs no buffer.
///
/// `paint_smooth` blends it by its alphas. `draw` and `paint` work on any target, and draw the
/// pixels that are at least half opaque. In `redraw`, use `paint_smooth` or `paint`, which read only
/// the rows of each pass.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use st7735_driver::{BlendTarget, PackedImage, PackedSprite, PaintSmooth};
///
/// fn button<D>(target: &mut D, icon: &PackedImage<'_>, is_on: bool) -> Result<(), D::Error>
/// where
///     D: BlendTarget<Color = Rgb565>,
/// {
///     let color = if is_on { Rgb565::CYAN } else { Rgb565::CSS_GRAY };
///     PackedSprite::new(icon, Point::new(8, 8)).with_color(color).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct PackedSprite<'a, C = Rgb565> {
    image: PackedImage<'a>,
    top_left: Point,
    color: Option<C>,
}

impl<'a, C: Copy> PackedSprite<'a, C> {
    /// All of `image`, in its own colours.
    pub const fn new(image: &PackedImage<'a>, top_left: Point) -> Self {
        Self {
            image: *image,
            top_left,
            color: None,
        }
    }

    /// Gives every pixel this colour, and keeps its alpha.
    pub const fn with_color(mut self, color: C) -> Self {
        self.color = Some(color);
        self
    }
}

impl<C: PixelColor + From<Rgb565>> PackedSprite<'_, C> {
    /// Its bounding box, as far as points can reach.
    fn area(&self) -> Rectangle {
        let Point { x, y } = self.top_left;
        let room = Size::new(i32::MAX.abs_diff(x), i32::MAX.abs_diff(y));
        Rectangle::new(self.top_left, self.image.size().component_min(room))
    }

    fn colored(&self, (own, alpha): (Rgb565, u8)) -> (C, u8) {
        (self.color.unwrap_or(own.into()), alpha)
    }

    /// The colours and alphas of a row's first columns.
    fn row(&self, y: i32, width: u32) -> impl Iterator<Item = (C, u8)> {
        let runs = self.image.runs(y as u32);
        runs.flat_map(|run| (run.first..run.end).map(move |x| (run, x)))
            .take(width as usize)
            .map(|(run, x)| self.colored(self.image.pixel(&run, x)))
    }

    fn draw_rows<D>(&self, mut rows: Range<i32>, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = C>,
    {
        let mut area = self.area();
        let width = area.size.width;
        if self.image.0.is_opaque {
            area.top_left.y += rows.start;
            area.size.height = rows.len() as u32;
            let pixels = rows.flat_map(|y| self.row(y, width));
            return target.fill_contiguous(&area, pixels.map(|(color, _)| color));
        }
        rows.try_for_each(|y| {
            let pixels = (0..).zip(self.row(y, width));
            target.draw_iter(pixels.filter_map(|(x, (color, alpha))| {
                (alpha > u8::MAX / 2).then_some(Pixel(self.top_left + Point::new(x, y), color))
            }))
        })
    }
}

impl<C> Dimensions for PackedSprite<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.top_left, self.image.size())
    }
}

impl<C: PixelColor + From<Rgb565>> Drawable for PackedSprite<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_rows(0..self.area().size.height as i32, target)
    }
}

impl<C: RgbColor + From<Rgb565>> Paint for PackedSprite<'_, C> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = self.area();
        if misses(area.top_left.y, area.size.height, 0, target) {
            return Ok(());
        }
        let color = self.color.map(|it| [it.r(), it.g(), it.b()]);
        let key = (self.image.0.id, self.top_left, color);
        target.part(&area, key, |target| {
            match target.rows_to_paint(&area, Private) {
                rows if rows.is_empty() => Ok(()),
                rows => self.draw_rows(rows, target),
            }
        })
    }
}

impl<C: PixelFormat> PaintSmooth<C> for PackedSprite<'_, C> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !misses(self.top_left.y, self.image.0.height.into(), 0, target) {
            blend(self, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn blend<C: PixelFormat>(sprite: &PackedSprite<'_, C>, target: &mut dyn PieceSink<C>) {
    let color = sprite.color.map_or(-1, |color| color.to_bits() as i32);
    let key = Key::of(PieceKind::Packed).with(&[sprite.image.0.id as i32, color]);
    target.blend(&sprite.area(), key, &|patch| blend_rows(sprite, patch));
}

#[inline(never)]
fn blend_rows<C: PixelFormat>(sprite: &PackedSprite<'_, C>, patch: &mut Patch<'_, C>) {
    let left = patch.hidden_columns as usize;
    let right = left.saturating_add(patch.width);
    let width = patch.width;
    patch.for_each_row(|y, row| {
        for run in sprite.image.runs(y) {
            if run.end <= left {
                continue;
            }
            let columns = run.first.saturating_sub(left)..width.min(run.end - left);
            if run.step == 0 {
                let (color, alpha) = sprite.colored(sprite.image.pixel(&run, run.first));
                if alpha != 0 {
                    row.fill_run(columns, color, coverage_of(alpha));
                }
            } else {
                blend_run(sprite, run, left, columns, row);
            }
            if run.end >= right {
                break;
            }
        }
    });
}

/// A run of different pixels. The row starts at column `left` of the picture.
#[inline(never)]
fn blend_run<C: PixelFormat>(
    sprite: &PackedSprite<'_, C>,
    run: Run<'_>,
    left: usize,
    columns: Range<usize>,
    row: &mut Row<'_, C>,
) {
    let pixel = |x| sprite.colored(sprite.image.pixel(&run, left + x));
    let first = columns.start;
    if let PixelCode::Alpha = sprite.image.0.code {
        let (color, _) = sprite.colored(sprite.image.pixel(&run, run.first));
        let alphas = run
            .bytes
            .get(left + first - run.first..left + columns.end - run.first);
        let alphas = alphas.unwrap_or_default().iter();
        return row.blend_each(first, alphas.map(|&alpha| (color, coverage_of(alpha))));
    }
    let covered = |(color, alpha)| (color, coverage_of(alpha));
    row.blend_each(first, columns.map(pixel).map(covered));
}
