//! The style of text in a [`Font`], and how `paint_smooth` blends that.

use super::{Font, LIMIT, PaintSmooth, font::Glyph, limited};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::{line_height, lines_of},
        targets::{
            BlendTarget, Key, PaintTarget, Patch, PieceKind, PieceSink, Private, misses_needed,
        },
    },
};
use core::ops::Range;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, Text},
};

/// The character style of embedded-graphics' `Text` for a smooth [`Font`].
///
/// | Drawn by | The edges are |
/// |---|---|
/// | [`paint_smooth`](PaintSmooth) | Blended with whatever lies under them |
/// | `draw`, [with a background](Self::with_background) | Mixed with that colour, on any target |
/// | `draw`, without one | Jagged |
///
/// It is a `TextRenderer`, so crates such as embedded-text can lay it out. It has no underline or
/// strikethrough. [Smooth drawing](crate::guide::smooth) has an example.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct FontStyle<'a, C = Rgb565> {
    pub(super) font: &'a Font<'a>,
    pub(super) color: Option<C>,
    pub(super) background: Option<C>,
}

impl<'a, C: Copy> FontStyle<'a, C> {
    /// Text of one colour, with no background.
    pub const fn new(font: &'a Font<'a>, color: C) -> Self {
        Self {
            font,
            color: Some(color),
            background: None,
        }
    }

    /// Fills the bounding box of each line with this colour.
    pub const fn with_background(mut self, color: C) -> Self {
        self.background = Some(color);
        self
    }

    /// From the position of a line to its top left corner.
    pub(super) fn corner(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.font.0.height.saturating_sub(1);
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Bottom => last_row,
            Baseline::Alphabetic => self.font.0.ascent.saturating_sub(1),
        };
        Point::new(limited(position.x), limited(position.y) - i32::from(above))
    }

    /// The top left corner of a line, given where it would be if it were aligned to the left.
    #[inline(always)]
    pub(super) fn aligned(&self, line: &str, mut corner: Point, alignment: Alignment) -> Point {
        if alignment != Alignment::Left {
            let last_column = self.font.lay_out(line, Point::zero()).end() - 1;
            corner.x -= if alignment == Alignment::Center {
                last_column / 2
            } else {
                last_column
            };
        }
        corner
    }

    /// The bounding box of a line, which includes glyphs that stick out, and where the pen ends.
    pub(super) fn measure(&self, line: &str, corner: Point) -> (Rectangle, i32) {
        let mut layout = self.font.lay_out(line, corner);
        let mut left = corner.x;
        let mut right = corner.x;
        for (_, area) in layout.by_ref().filter(|(glyph, _)| glyph.width > 0) {
            left = left.min(area.top_left.x);
            right = right.max(area.top_left.x + area.size.width as i32);
        }
        let size = Size::new(
            right.max(layout.pen.x).abs_diff(left),
            self.font.0.height.into(),
        );
        (
            Rectangle::new(Point::new(left, corner.y), size),
            layout.pen.x,
        )
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Text<'_, FontStyle<'_, C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let needed = PaintTarget::needed_rows(target, Private);
        // No line starts more than its height above the position.
        if limited(self.position.y) - i32::from(self.character_style.font.0.height) < needed.end {
            paint_lines(self, needed, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn paint_lines<C: PixelFormat>(
    text: &Text<'_, FontStyle<'_, C>>,
    needed: Range<i32>,
    target: &mut dyn PieceSink<C>,
) {
    let style = &text.character_style;
    let height = style.font.0.height.into();
    let mut corner = style.corner(text.position, text.text_style.baseline);
    let is_above = |corner: Point| corner.y + height as i32 <= needed.start;
    if is_above(corner) && text.text.bytes().all(|byte| byte != b'\n') {
        return;
    }
    let mut lines = lines_of(text.text);
    while corner.y < needed.end
        && let Some(line) = lines.next()
    {
        if !is_above(corner) {
            paint_line(line, corner, text.text_style.alignment, style, target);
        }
        let down = line_height(text.text_style.line_height, height).min(LIMIT);
        corner.y = limited(corner.y + down as i32);
    }
}

#[inline(never)]
fn paint_line<C: PixelFormat>(
    line: &str,
    corner: Point,
    alignment: Alignment,
    style: &FontStyle<'_, C>,
    target: &mut dyn PieceSink<C>,
) {
    let font = style.font;
    let corner = style.aligned(line, corner, alignment);
    if let Some(color) = style.background {
        target.fill(&style.measure(line, corner).0, color);
    }
    let Some(color) = style.color else {
        return;
    };
    let key = Key::of(PieceKind::Glyph).with(&[font.0.id as i32, color.to_bits() as i32]);
    let needed = target.needed_rows();
    for (glyph, area) in font.lay_out(line, corner) {
        if !misses_needed(area.top_left.y, area.size.height, 0, &needed) {
            let key = key.with_any(glyph.first_byte);
            target.blend(&area, key, &|patch| blend_glyph(font, glyph, color, patch));
        }
    }
}

#[inline(never)]
pub(super) fn blend_glyph<C: PixelFormat>(
    font: &Font<'_>,
    glyph: &Glyph,
    color: C,
    patch: &mut Patch<'_, C>,
) {
    let shades = font.shades(glyph, patch.hidden_columns, patch.hidden_rows);
    let hidden = u32::from(glyph.width).saturating_sub(patch.width as u32);
    patch.blend_shades(color, font.coverage_step(), hidden, shades);
}
