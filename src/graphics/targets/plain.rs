//! Plain drawing as blending, for the targets that have no pixels of their own.

use super::{
    Bitmap, BlendTarget, FULL, Key, PieceKind, PieceSink, Private, ROW_PIECE, Shader, Stencil,
    Tint, misses,
};
use crate::common::{Clipped, Leftovers, OrBug, format::PixelFormat};
use core::mem;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// A colour, and how much of a pixel it covers.
pub(super) type Ink<C> = (C, u32);

pub(super) const fn solid<C>(color: C) -> Ink<C> {
    (color, FULL)
}

pub(super) fn fill<D: BlendTarget>(
    target: &mut D,
    area: &Rectangle,
    (color, coverage): Ink<D::Color>,
) {
    if let Some(tint) = Tint::new(color, coverage, D::opacity(target, Private)) {
        D::tint(target, area, tint, Private);
    }
}

pub(super) fn draw_iter<D: BlendTarget, T: PixelColor>(
    target: &mut D,
    pixels: impl IntoIterator<Item = Pixel<T>>,
    ink_of: impl Fn(T) -> Ink<D::Color>,
) {
    let opacity = D::opacity(target, Private);
    let tinted = |Pixel(point, value)| {
        let (color, coverage) = ink_of(value);
        Some((point, Tint::new(color, coverage, opacity)?))
    };
    D::tint_pixels(target, &mut pixels.into_iter().filter_map(tinted), Private);
}

/// It takes as many values from the iterator as plain drawing would, and skips those that are not
/// needed.
pub(super) fn fill_contiguous<D: BlendTarget, T>(
    target: &mut D,
    area: &Rectangle,
    values: impl IntoIterator<Item = T>,
    ink_of: impl Fn(T) -> Ink<D::Color>,
) {
    let may_skip = D::may_skip_colors(target, Private);
    if may_skip && misses(area.top_left.y, area.size.height, 0, target) {
        return;
    }
    let mut values = values.into_iter();
    let mut take = |mut skipped, len, inks: &mut Inks<D::Color>| {
        inks.clear();
        while inks.len() < len {
            let value = values.nth(mem::take(&mut skipped))?;
            inks.push(ink_of(value)).ok()?;
        }
        Some(())
    };
    blend_rows(area, &target.bounding_box(), may_skip, &mut take, target);
}

type Inks<C> = heapless::Vec<Ink<C>, ROW_PIECE>;

/// Skips so many inks, and then takes so many. It is `None` if they run out.
type TakeInks<'a, C> = &'a mut dyn FnMut(usize, usize, &mut Inks<C>) -> Option<()>;

/// Blends a piece of a row at a time.
#[inline(never)]
fn blend_rows<C: PixelFormat>(
    area: &Rectangle,
    screen: &Rectangle,
    may_skip: bool,
    take: TakeInks<'_, C>,
    target: &mut dyn PieceSink<C>,
) -> Option<()> {
    let inks = &mut Inks::new();
    let Some(visible) = Clipped::new(area, screen.top_left, screen.size) else {
        return take(Leftovers::of(area, None).last()?, 1, inks);
    };
    let shown = visible.region.at(screen.top_left);
    let index_of = |x: u32, y: i32| {
        let row = u64::from(visible.hidden_rows) + y as u64;
        row * u64::from(area.size.width) + u64::from(visible.hidden_columns) + u64::from(x)
    };
    let between = |from: u64, to: u64| usize::try_from(to - from).unwrap_or(usize::MAX);
    let rows = target.rows_to_paint(&shown);
    let mut skipped = between(0, index_of(0, rows.start));
    for y in rows.clone() {
        for x in (0..shown.size.width).step_by(ROW_PIECE) {
            let len = (shown.size.width - x).min(ROW_PIECE as u32) as usize;
            let is_whole = take(mem::take(&mut skipped), len, inks);
            blend_inks(shown.top_left + Point::new(x as i32, y), inks, target);
            is_whole?;
        }
        skipped = between(shown.size.width.into(), area.size.width.into());
    }
    if may_skip {
        return None;
    }
    let taken = rows.last().map_or(0, |y| index_of(shown.size.width, y));
    let end = index_of(shown.size.width, shown.size.height as i32 - 1);
    if let Some(last) = between(taken, end).checked_sub(1) {
        take(last, 1, inks)?;
    }
    take(Leftovers::of(area, Some(&visible)).last()?, 1, inks)
}

fn blend_inks<C: PixelFormat>(corner: Point, inks: &[Ink<C>], target: &mut dyn PieceSink<C>) {
    let add =
        |key: Key, &(color, coverage): &Ink<C>| key.with_any((color.to_bits(), coverage as u16));
    let key = inks.iter().fold(Key::of(PieceKind::Colors), add);
    let draw: Shader<'_, _> = &|patch| {
        let first = patch.hidden_columns as usize;
        let visible = inks.get(first..first + patch.width).or_bug();
        patch.for_each_row(|_, row| row.blend_each(0, visible.iter().copied()));
    };
    target.blend(
        &Rectangle::new(corner, Size::new(inks.len() as u32, 1)),
        key,
        draw,
    );
}

/// `paint` leaves out the glyphs that a pass does not need. So they must not become `draw_iter`
/// calls, which `redraw` counts.
pub(super) fn stencil<C: PixelFormat, T: Copy>(
    target: &mut dyn PieceSink<C>,
    stencil: &Stencil<'_, T>,
    ink_of: impl Fn(T) -> Ink<C>,
) {
    let ink = ink_of(stencil.ink);
    let paper = stencil.paper.map_or((ink.0, 0), ink_of);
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
    target.blend(&stencil.area, key, draw);
}

#[inline(never)]
pub(super) fn bitmap<C: PixelFormat>(target: &mut dyn PieceSink<C>, bitmap: &Bitmap) {
    let key = Key::of(PieceKind::Bitmap).with_any(bitmap.identity());
    let draw: Shader<'_, _> = &|patch| {
        let mut visible = bitmap.cropped(bitmap.area, patch.hidden_columns, 0);
        visible.area.size.width = patch.width as u32;
        patch.for_each_row(|y, row| {
            if let Some((bytes, start)) = row.unfaded() {
                return visible.store_row::<C>(y as i32, bytes, start);
            }
            for (x, color) in visible.opaque::<C>(y as i32, 0) {
                row.blend_each(x, core::iter::once((color, FULL)));
            }
        });
    };
    target.blend(&bitmap.area, key, draw);
}
