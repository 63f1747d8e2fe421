//! Text in a mono font. A glyph is known by its pixels, so any font can change or be replaced.

use super::{
    Paint, REACH, drawn,
    font::{Sheet, WIDEST},
    is_small, is_within,
};
use crate::{
    PaintTarget,
    bug::OrBug,
    paint_target::{Private, Stencil},
};
use embedded_graphics::{
    mono_font::{DecorationDimensions, MonoTextStyle},
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, DecorationColor, Text, renderer::TextRenderer},
};

/// Larger glyphs are drawn in several stencils.
const HIGHEST: u32 = Stencil::<()>::HIGHEST as u32;

impl<C: PixelColor> Paint for Text<'_, MonoTextStyle<'_, C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<Point, D::Error> {
        let (style, font) = (&self.character_style, self.character_style.font);
        let is_in_reach = is_within(REACH, self.position)
            && is_small(font.character_size)
            && is_small(Size::new(font.character_spacing, font.baseline))
            && self.text_style.line_height.to_absolute(style.line_height()) <= REACH
            && self.text.len() <= REACH as usize;
        let has_glyphs = style.text_color.is_some() || style.background_color.is_some();
        let painted = (is_in_reach && has_glyphs)
            .then(|| Sheet::with(font, |sheet| lines(self, sheet, target)));
        painted.flatten().unwrap_or_else(|| drawn(self, target))
    }
}

fn lines<D: PaintTarget>(
    text: &Text<'_, MonoTextStyle<'_, D::Color>>,
    sheet: &Sheet<'_>,
    target: &mut D,
) -> Result<Point, D::Error> {
    let (style, font) = (&text.character_style, text.character_style.font);
    let line_height = text.text_style.line_height.to_absolute(style.line_height());
    let last_row = font.character_size.height.saturating_sub(1);
    let baseline = match text.text_style.baseline {
        Baseline::Top => 0,
        Baseline::Middle => last_row / 2,
        Baseline::Bottom => last_row,
        Baseline::Alphabetic => font.baseline,
    };
    let width_of = |line: &str| {
        let advance = font.character_size.width + font.character_spacing;
        (line.chars().count() as u32 * advance).saturating_sub(font.character_spacing)
    };
    let (mut y, mut end) = (text.position.y, text.position);
    for line in text.text.split('\n') {
        let x = text.position.x
            - match text.text_style.alignment {
                Alignment::Left => 0,
                Alignment::Center => (width_of(line) as i32 - 1) / 2,
                Alignment::Right => width_of(line) as i32 - 1,
            };
        let line = line.strip_suffix('\r').unwrap_or(line);
        let size = Size::new(width_of(line), font.character_size.height);
        let area = Rectangle::new(Point::new(x, y - baseline as i32), size);
        glyphs(line, &area, style, sheet, target)?;
        decorate(
            &area,
            style.strikethrough_color,
            font.strikethrough,
            style,
            target,
        )?;
        decorate(&area, style.underline_color, font.underline, style, target)?;
        end = Point::new(x + size.width as i32, y);
        y += line_height as i32;
    }
    Ok(end)
}

fn glyphs<D: PaintTarget>(
    line: &str,
    area: &Rectangle,
    style: &MonoTextStyle<'_, D::Color>,
    sheet: &Sheet<'_>,
    target: &mut D,
) -> Result<(), D::Error> {
    let (size, spacing) = (style.font.character_size, style.font.character_spacing);
    let paper = style.background_color.filter(|_| spacing > 0);
    if target.rows_to_paint(area, Private).is_empty() {
        return Ok(());
    }
    let (mut cell, mut rows) = (Rectangle::new(area.top_left, size), [0; HIGHEST as usize]);
    for letter in line.chars() {
        if let Some(paper) = paper.filter(|_| cell.top_left.x != area.top_left.x) {
            let gap = cell.top_left - Point::new(spacing as i32, 0);
            target.fill_solid(&Rectangle::new(gap, Size::new(spacing, size.height)), paper)?;
        }
        if !target.rows_to_paint(&cell, Private).is_empty()
            && let Some(source) = sheet.find(letter)
        {
            let mut offset = Point::zero();
            while (offset.y as u32) < size.height {
                let rest = size - Size::new(offset.x as u32, offset.y as u32);
                let piece = rest.component_min(Size::new(WIDEST, HIGHEST));
                let rows = rows.get_mut(..piece.height as usize).or_bug();
                sheet.read(&Rectangle::new(source + offset, piece), rows);
                stencil(
                    Rectangle::new(cell.top_left + offset, piece),
                    rows,
                    style,
                    target,
                )?;
                offset = if rest.width > WIDEST {
                    Point::new(offset.x + WIDEST as i32, offset.y)
                } else {
                    Point::new(0, offset.y + HIGHEST as i32)
                };
            }
        }
        cell.top_left.x += (size.width + spacing) as i32;
    }
    Ok(())
}

#[inline(always)]
fn stencil<D: PaintTarget>(
    mut area: Rectangle,
    mut rows: &mut [u32],
    style: &MonoTextStyle<'_, D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let (ink, paper) = match (style.text_color, style.background_color) {
        (Some(ink), paper) => (ink, paper),
        (None, Some(paper)) => {
            let mask = !(u32::MAX >> area.size.width);
            rows.iter_mut().for_each(|row| *row ^= mask);
            (paper, None)
        }
        (None, None) => return Ok(()),
    };
    if paper.is_none() {
        while let [0, below @ ..] = rows {
            (rows, area.top_left.y) = (below, area.top_left.y + 1);
        }
        while let [above @ .., 0] = rows {
            rows = above;
        }
        area.size.height = rows.len() as u32;
    }
    if rows.is_empty() {
        Ok(())
    } else {
        target.stencil(&Stencil {
            area,
            rows,
            ink,
            paper,
        })
    }
}

fn decorate<D: DrawTarget>(
    line: &Rectangle,
    color: DecorationColor<D::Color>,
    place: DecorationDimensions,
    style: &MonoTextStyle<'_, D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let color = match color {
        DecorationColor::None => None,
        DecorationColor::TextColor => style.text_color,
        DecorationColor::Custom(color) => Some(color),
    };
    let Some(color) = color.filter(|_| line.size.width > 0) else {
        return Ok(());
    };
    let top_left = Point::new(
        line.top_left.x,
        line.top_left.y.saturating_add_unsigned(place.offset),
    );
    target.fill_solid(
        &Rectangle::new(top_left, Size::new(line.size.width, place.height)),
        color,
    )
}
