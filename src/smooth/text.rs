//! Text in a [`Font`]: blended by `paint_smooth`, or mixed with one background colour by `draw`.

use super::{
    Font, Glyph, LIMIT, PaintSmooth,
    font::{DARKEST, shade},
    limited, limited_point,
};
use crate::{
    BlendTarget, PixelFormat,
    blend::{FULL, Key, Kind, Patch, misses},
    format::Wire,
    paint_target::Private,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
    text::{
        Alignment, Baseline, Text,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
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
    font: &'a Font<'a>,
    color: Option<C>,
    background: Option<C>,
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
    #[inline(always)]
    fn corner(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.font.height.saturating_sub(1);
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Bottom => last_row,
            Baseline::Alphabetic => self.font.ascent.saturating_sub(1),
        };
        Point::new(limited(position.x), limited(position.y) - i32::from(above))
    }

    /// The bounding box of a line, which includes glyphs that stick out, and where the pen ends.
    fn measure(&self, line: &str, corner: Point) -> (Rectangle, i32) {
        let (mut layout, mut left, mut right) =
            (self.font.lay_out(line, corner), corner.x, corner.x);
        for (_, area) in layout.by_ref().filter(|(glyph, _)| glyph.width > 0) {
            left = left.min(area.top_left.x);
            right = right.max(area.top_left.x + area.size.width as i32);
        }
        let size = Size::new(
            right.max(layout.pen.x).abs_diff(left),
            self.font.height.into(),
        );
        (
            Rectangle::new(Point::new(left, corner.y), size),
            layout.pen.x,
        )
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Text<'_, FontStyle<'_, C>> {
    #[inline]
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (style, height) = (
            &self.character_style,
            self.character_style.font.height.into(),
        );
        let mut corner = style.corner(self.position, self.text_style.baseline);
        let (mut rest, needed) = (self.text, target.needed_rows(Private));
        while corner.y < needed.end {
            let len = rest
                .bytes()
                .position(|byte| byte == b'\n')
                .unwrap_or(rest.len());
            if corner.y + height as i32 > needed.start {
                paint_line(
                    rest.get(..len).unwrap_or_default(),
                    corner,
                    self.text_style.alignment,
                    style,
                    target,
                )?;
            }
            let Some(others) = rest.get(len + 1..) else {
                break;
            };
            let down = self.text_style.line_height.to_absolute(height).min(LIMIT);
            (rest, corner.y) = (others, limited(corner.y + down as i32));
        }
        Ok(())
    }
}

#[inline(never)]
fn paint_line<D: BlendTarget>(
    line: &str,
    mut corner: Point,
    alignment: Alignment,
    style: &FontStyle<'_, D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let font = style.font;
    if alignment != Alignment::Left {
        let last_column = font.lay_out(line, Point::zero()).end() - 1;
        corner.x -= if alignment == Alignment::Center {
            last_column / 2
        } else {
            last_column
        };
    }
    if let Some(color) = style.background {
        target.fill_solid(&style.measure(line, corner).0, color)?;
    }
    let Some(color) = style.color else {
        return Ok(());
    };
    let key = Key::of(Kind::Glyph).with(&[font.id as i32, color.to_bits() as i32]);
    for (glyph, area) in font.lay_out(line, corner) {
        if !misses(area.top_left.y, area.size.height, 0, target) {
            let key = key.with_any(glyph.letter);
            target.blend(
                &area,
                key,
                &|patch| blend_glyph(font, glyph, color, patch),
                Private,
            );
        }
    }
    Ok(())
}

#[inline(never)]
fn blend_glyph<C: PixelFormat>(font: &Font<'_>, glyph: &Glyph, color: C, patch: &mut Patch<'_, C>) {
    let (left, width) = (patch.hidden_columns as usize, patch.width);
    patch.for_each_row(|y, row| {
        let shades = font.row(glyph, y);
        // The darkest shade gives 255 of 256, which rounds to opaque.
        let coverage = |x| u32::from(shade(shades, x)) * (FULL / u32::from(DARKEST));
        row.blend_each(0, (left..left + width).map(|x| (color, coverage(x))));
    });
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> FontStyle<'_, C> {
    /// Draws each pixel of a line once. Glyphs can overlap, so they are first put together in blocks.
    fn draw_on<D: DrawTarget<Color = C>>(
        &self,
        line: &str,
        corner: Point,
        background: C,
        target: &mut D,
    ) -> Result<(), D::Error> {
        const SIDE: i32 = 16;
        let (paper, ink): (Rgb888, Rgb888) =
            (background.into(), self.color.unwrap_or(background).into());
        let colors: [C; 16] = core::array::from_fn(|shade| {
            let (shade, all) = (shade as u16, u16::from(DARKEST));
            let mix = |paper: u8, ink: u8| {
                ((u16::from(paper) * (all - shade) + u16::from(ink) * shade + all / 2) / all) as u8
            };
            Rgb888::new(
                mix(paper.r(), ink.r()),
                mix(paper.g(), ink.g()),
                mix(paper.b(), ink.b()),
            )
            .into()
        });
        let (bounds, mut layout) = (
            self.measure(line, corner).0,
            self.font.lay_out(line, corner),
        );
        for left in bounds.columns().step_by(SIDE as usize) {
            while layout
                .clone()
                .next()
                .is_some_and(|(_, area)| area.columns().end <= left)
            {
                layout.next();
            }
            for top in bounds.rows().step_by(SIDE as usize) {
                let block = Rectangle::new(Point::new(left, top), Size::new_equal(SIDE as u32));
                let (block, mut shades) =
                    (block.intersection(&bounds), [0u8; (SIDE * SIDE) as usize]);
                // An accent reaches back over its letter, but by less than a line is high.
                let is_near =
                    |area: &Rectangle| area.top_left.x < left + SIDE + bounds.size.height as i32;
                for (glyph, area) in layout.clone().take_while(|it| is_near(&it.1)) {
                    let shared = area.intersection(&block);
                    for y in shared.rows() {
                        let row = self.font.row(glyph, (y - area.top_left.y) as u32);
                        let start = (y - top) * block.size.width as i32 + shared.top_left.x - left;
                        for (sum, x) in shades.iter_mut().skip(start as usize).zip(shared.columns())
                        {
                            *sum = (*sum + shade(row, (x - area.top_left.x) as usize)).min(DARKEST);
                        }
                    }
                }
                let color = |&shade: &u8| {
                    colors
                        .get(usize::from(shade))
                        .copied()
                        .unwrap_or(background)
                };
                target.fill_contiguous(&block, shades.iter().map(color))?;
            }
        }
        Ok(())
    }

    /// Draws the pixels that are more than half covered.
    fn draw_jagged<D: DrawTarget<Color = C>>(
        &self,
        line: &str,
        corner: Point,
        color: C,
        target: &mut D,
    ) -> Result<(), D::Error> {
        self.font
            .lay_out(line, corner)
            .try_for_each(|(glyph, area)| {
                let is_inked = |point: &Point| {
                    let Point { x, y } = *point - area.top_left;
                    shade(self.font.row(glyph, y as u32), x as usize) > DARKEST / 2
                };
                target.draw_iter(
                    area.points()
                        .filter(is_inked)
                        .map(|point| Pixel(point, color)),
                )
            })
    }
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let corner = self.corner(position, baseline);
        match (self.background, self.color) {
            (Some(background), _) => self.draw_on(text, corner, background, target)?,
            (None, Some(color)) => self.draw_jagged(text, corner, color, target)?,
            (None, None) => {}
        }
        Ok(Point::new(
            self.font.lay_out(text, corner).end(),
            position.y,
        ))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let size = Size::new(width.min(LIMIT), self.font.height.into());
        if let Some(color) = self.background {
            target.fill_solid(
                &Rectangle::new(self.corner(position, baseline), size),
                color,
            )?;
        }
        Ok(limited_point(position) + size.x_axis())
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let (bounding_box, end) = self.measure(text, self.corner(position, baseline));
        TextMetrics {
            bounding_box,
            next_position: Point::new(end, position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height.into()
    }
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }
}
