//! Targets that turn plain drawing into blending.

use super::{
    BlendTarget, FULL, Key, PieceKind, ROW_PIECE, Shader, Tint, TintedPixels, coverage_of, patch,
};
use crate::{
    common::{Clipped, Leftovers, OrBug, format::Wire},
    graphics::target::{Outside, PaintTarget, Private, Stencil, misses},
};
use core::{hash::Hash, ops::Range};
use embedded_graphics_core::{pixelcolor::Gray8, prelude::*, primitives::Rectangle};

/// A target on which everything is translucent, made by [`BlendTarget::faded`].
#[derive(Debug)]
pub struct Faded<'a, D> {
    target: &'a mut D,
    opacity: u8,
}

impl<'a, D> Faded<'a, D> {
    pub(super) const fn new(target: &'a mut D, opacity: u8) -> Self {
        Self { target, opacity }
    }
}

impl<D: BlendTarget> BlendTarget for Faded<'_, D> {
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, D::Color>, _: Private) {
        let opacity = self.opacity;
        let faded: Shader<'_, _> = &|patch| {
            patch.fade(opacity);
            draw(patch);
        };
        self.target
            .blend(area, key.with(&[opacity.into()]), faded, Private);
    }

    fn opacity(faded: &Self, _: Private) -> u32 {
        patch::faded(D::opacity(faded.target, Private), faded.opacity)
    }

    fn tint(faded: &mut Self, area: &Rectangle, tint: Tint<D::Color>, _: Private) {
        D::tint(faded.target, area, tint, Private);
    }

    fn tint_pixels(faded: &mut Self, pixels: TintedPixels<'_, D::Color>, _: Private) {
        D::tint_pixels(faded.target, pixels, Private);
    }

    fn may_skip_colors(faded: &mut Self, _: Private) -> bool {
        D::may_skip_colors(faded.target, Private)
    }
}

impl<D: BlendTarget> DrawTarget for Faded<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let opacity = Self::opacity(self, Private);
        let tinted = |Pixel(point, color)| Some((point, Tint::new(color, FULL, opacity)?));
        D::tint_pixels(
            self.target,
            &mut pixels.into_iter().filter_map(tinted),
            Private,
        );
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), D::Error> {
        let key = |key: Key, color: D::Color| key.with_any(color.to_bits());
        let blend = |color| (color, FULL);
        blend_rows(
            self,
            area,
            colors.into_iter(),
            Key::of(PieceKind::Colors),
            key,
            blend,
        );
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: D::Color) -> Result<(), D::Error> {
        fill(self, area, color, FULL);
        Ok(())
    }
}

/// A target for grey drawing that lays one colour over another target, made by
/// [`BlendTarget::inked`].
#[derive(Debug)]
pub struct Inked<'a, D: DrawTarget> {
    target: &'a mut D,
    color: D::Color,
}

impl<'a, D: DrawTarget> Inked<'a, D> {
    pub(super) const fn new(target: &'a mut D, color: D::Color) -> Self {
        Self { target, color }
    }
}

impl<D: BlendTarget> DrawTarget for Inked<'_, D> {
    type Color = Gray8;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray8>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let color = self.color;
        let opacity = D::opacity(self.target, Private);
        let tinted = |Pixel(point, grey): Pixel<Gray8>| {
            Some((point, Tint::new(color, coverage_of(grey.luma()), opacity)?))
        };
        D::tint_pixels(
            self.target,
            &mut pixels.into_iter().filter_map(tinted),
            Private,
        );
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Gray8>>(
        &mut self,
        area: &Rectangle,
        greys: I,
    ) -> Result<(), D::Error> {
        let color = self.color;
        let first_key = Key::of(PieceKind::Greys).with_any(color.to_bits());
        let key = |key: Key, grey: Gray8| key.with_any(grey.luma());
        let blend = |grey: Gray8| (color, coverage_of(grey.luma()));
        blend_rows(self.target, area, greys.into_iter(), first_key, key, blend);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, grey: Gray8) -> Result<(), D::Error> {
        fill(self.target, area, self.color, coverage_of(grey.luma()));
        Ok(())
    }
}

/// All else goes to the target under the adapter, whose own setting is in the key of each part.
macro_rules! pass_on {
    ($adapter:ident, $setting:expr, $stencil:item) => {
        impl<D: BlendTarget> Dimensions for $adapter<'_, D> {
            fn bounding_box(&self) -> Rectangle {
                self.target.bounding_box()
            }
        }

        impl<D: BlendTarget> PaintTarget for $adapter<'_, D> {
            fn wants(&mut self, area: &Rectangle) -> bool {
                self.target.wants(area)
            }

            fn enter_part(
                &mut self,
                area: &Rectangle,
                key: impl Hash,
                _: Private,
            ) -> Option<Outside> {
                let key = (key, stringify!($adapter), $setting(&*self));
                self.target.enter_part(area, key, Private)
            }

            fn leave_part(&mut self, outside: Outside) {
                self.target.leave_part(outside);
            }

            fn clip_area(adapter: &Self, _: Private) -> Option<Rectangle> {
                D::clip_area(adapter.target, Private)
            }

            #[inline(always)]
            fn needed_rows(&self, _: Private) -> Range<i32> {
                self.target.needed_rows(Private)
            }

            #[inline(always)]
            fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
                self.target.rows_to_paint(area, Private)
            }

            $stencil
        }
    };
}

pass_on!(
    Faded,
    |it: &Self| it.opacity,
    fn stencil(&mut self, stencil: &Stencil<'_, D::Color>) -> Result<(), D::Error> {
        blend_stencil(self, stencil, |color| (color, FULL));
        Ok(())
    }
);
pass_on!(
    Inked,
    |it: &Self| it.color.to_bits(),
    fn stencil(&mut self, stencil: &Stencil<'_, Gray8>) -> Result<(), D::Error> {
        let color = self.color;
        blend_stencil(self.target, stencil, |grey| {
            (color, coverage_of(grey.luma()))
        });
        Ok(())
    }
);

#[inline(never)]
fn fill<D: BlendTarget>(target: &mut D, area: &Rectangle, color: D::Color, coverage: u32) {
    if !misses(area.top_left.y, area.size.height, 0, target)
        && let Some(tint) = Tint::new(color, coverage, D::opacity(target, Private))
    {
        D::tint(target, area, tint, Private);
    }
}

/// `paint` leaves out the glyphs that a pass does not need. So they must not become `draw_iter`
/// calls, which `redraw` counts.
fn blend_stencil<D: BlendTarget, T: Copy>(
    target: &mut D,
    stencil: &Stencil<'_, T>,
    blend: impl Fn(T) -> (D::Color, u32),
) {
    let ink = blend(stencil.ink);
    let paper = stencil.paper.map_or((ink.0, 0), blend);
    let look = [ink.0.to_bits(), ink.1, paper.0.to_bits(), paper.1].map(u32::cast_signed);
    let key = Key::of(PieceKind::Stencil)
        .with(&look)
        .with(bytemuck::must_cast_slice(stencil.rows));
    let draw: Shader<'_, _> = &|patch| {
        let columns = patch.hidden_columns..patch.hidden_columns + patch.width as u32;
        patch.for_each_row(|y, row| {
            let bits = stencil.rows.get(y as usize).copied().or_bug();
            let color = |x: u32| {
                if (bits << x).cast_signed() < 0 {
                    ink
                } else {
                    paper
                }
            };
            row.blend_each(0, columns.clone().map(color));
        });
    };
    target.blend(&stencil.area, key, draw, Private);
}

/// Blends the values of a `fill_contiguous` call, a piece of a row at a time.
///
/// It takes as many from the iterator as plain drawing would, and skips those that are not needed.
fn blend_rows<D: BlendTarget, T: Copy>(
    target: &mut D,
    area: &Rectangle,
    mut values: impl Iterator<Item = T>,
    first_key: Key,
    add_to_key: impl Fn(Key, T) -> Key,
    blend: impl Fn(T) -> (D::Color, u32),
) {
    let may_skip = D::may_skip_colors(target, Private);
    if may_skip && misses(area.top_left.y, area.size.height, 0, target) {
        return;
    }
    let screen = target.bounding_box();
    let Some(visible) = Clipped::new(area, screen.top_left, screen.size) else {
        return Leftovers::of(area, None).take_from(values);
    };
    let shown = visible.region.at(screen.top_left);
    let width = u64::from(area.size.width);
    let needed = target.rows_to_paint(&shown, Private);
    let mut taken = 0;
    // Skips to a column of a visible row, and returns false if the values end first.
    let mut skip_to = |values: &mut dyn Iterator<Item = T>, column: u32, row: i32, then: usize| {
        let row = u64::from(visible.hidden_rows) + row as u64;
        let index = row * width + u64::from(visible.hidden_columns) + u64::from(column);
        let skipped = usize::try_from(index - taken).unwrap_or(usize::MAX);
        taken = index + then as u64;
        skipped
            .checked_sub(1)
            .is_none_or(|last| values.nth(last).is_some())
    };
    for y in needed {
        for x in (0..shown.size.width).step_by(ROW_PIECE) {
            let len = (shown.size.width - x).min(ROW_PIECE as u32) as usize;
            if !skip_to(&mut values, x, y, len) {
                return;
            }
            let piece: heapless::Vec<T, ROW_PIECE> = collect(values.by_ref().take(len));
            let corner = shown.top_left + Point::new(x as i32, y);
            let key = piece
                .iter()
                .fold(first_key, |key, &value| add_to_key(key, value));
            let draw: Shader<'_, _> = &|patch| {
                let first = patch.hidden_columns as usize;
                let visible = piece.get(first..first + patch.width).or_bug();
                patch.for_each_row(|_, row| row.blend_each(0, visible.iter().copied().map(&blend)));
            };
            target.blend(
                &Rectangle::new(corner, Size::new(piece.len() as u32, 1)),
                key,
                draw,
                Private,
            );
            if piece.len() < len {
                return;
            }
        }
    }
    if !may_skip
        && skip_to(
            &mut values,
            shown.size.width,
            shown.size.height as i32 - 1,
            0,
        )
    {
        Leftovers::of(area, Some(&visible)).take_from(values);
    }
}

/// `heapless`'s own `collect` would link a panic.
fn collect<T, const N: usize>(values: impl Iterator<Item = T>) -> heapless::Vec<T, N> {
    let mut collected = heapless::Vec::new();
    values.for_each(|value| _ = collected.push(value));
    collected
}
