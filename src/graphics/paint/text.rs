//! Text in a mono font. A glyph is known by its pixels, so any font can change or be replaced.

use super::{
    Paint,
    bounds::{LARGEST, REACH, is_small, is_within},
    fallback::AsFills,
    font::{Sheet, WIDEST},
};
use crate::{
    common::OrBug,
    graphics::targets::{FillSink, GlyphSink, PaintTarget, Private, Stencil, misses_needed},
};
use core::ops::Range;
use embedded_graphics::{
    mono_font::{DecorationDimensions, MonoTextStyle},
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, DecorationColor, LineHeight, Text},
};

/// Larger glyphs are drawn in several stencils.
const HIGHEST: u32 = Stencil::<()>::HIGHEST as u32;

impl<C: PixelColor> Paint for Text<'_, MonoTextStyle<'_, C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<Point, D::Error> {
        paint(self, PaintTarget::needed_rows(target, Private), target)
    }
}

#[inline(never)]
fn paint<C: PixelColor, E>(
    text: &Text<'_, MonoTextStyle<'_, C>>,
    needed: Range<i32>,
    target: &mut dyn GlyphSink<C, E>,
) -> Result<Point, E> {
    let style = &text.character_style;
    let font = style.font;
    let advance = font
        .character_size
        .width
        .saturating_add(font.character_spacing);
    let len = u32::try_from(text.text.len()).unwrap_or(u32::MAX);
    let is_in_reach = is_within(REACH, text.position)
        && is_small(font.character_size)
        && is_small(Size::new(font.character_spacing, font.baseline))
        && (len <= LARGEST || len.saturating_mul(advance) <= REACH / 2);
    let has_glyphs = style.text_color.is_some() || style.background_color.is_some();
    if is_in_reach && has_glyphs {
        lines(text, &needed, target)
    } else {
        drawn(text, target)
    }
}

#[cold]
#[inline(never)]
fn drawn<T: Drawable, E>(text: &T, target: &mut dyn FillSink<T::Color, E>) -> Result<T::Output, E> {
    text.draw(&mut AsFills(target))
}

/// From one line to the next. `LineHeight::to_absolute` can overflow.
#[inline(always)]
pub(crate) const fn line_height(setting: LineHeight, of_font: u32) -> u32 {
    /// If this were inlined, the compiler would divide for every text, which is slow on small cores.
    #[inline(never)]
    const fn share(percent: u32, of_font: u32) -> u32 {
        of_font.saturating_mul(percent) / 100
    }
    match setting {
        LineHeight::Pixels(pixels) => pixels,
        LineHeight::Percent(100) => of_font,
        LineHeight::Percent(percent) => share(percent, of_font),
    }
}

/// The lines of a text. `str::split` is slower to start, and larger.
#[inline(always)]
pub(crate) fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    core::iter::from_fn(move || {
        let text = rest?;
        let len = text
            .bytes()
            .position(|byte| byte == b'\n')
            .unwrap_or(text.len());
        rest = text.get(len + 1..);
        text.get(..len)
    })
}

/// `chars().count()` is slower to start, and larger.
#[inline(never)]
fn count_letters(line: &str) -> usize {
    if line.is_ascii() {
        return line.len();
    }
    // Each character has one byte that does not start with the bits 10.
    line.bytes().filter(|byte| byte >> 6 != 0b10).count()
}

/// Where a line starts, and its characters and their width without any carriage return.
fn place_line<'t, C>(line: &'t str, text: &Text<'_, MonoTextStyle<'_, C>>) -> (i32, &'t str, u32) {
    let font = text.character_style.font;
    let width_of = |line: &str| {
        let advance = font.character_size.width + font.character_spacing;
        (count_letters(line) as u32 * advance).saturating_sub(font.character_spacing)
    };
    let left = match text.text_style.alignment {
        Alignment::Left => 0,
        Alignment::Center => (width_of(line) as i32 - 1) / 2,
        Alignment::Right => width_of(line) as i32 - 1,
    };
    let line = line.strip_suffix('\r').unwrap_or(line);
    (text.position.x - left, line, width_of(line))
}

fn lines<C: PixelColor, E>(
    text: &Text<'_, MonoTextStyle<'_, C>>,
    needed: &Range<i32>,
    target: &mut dyn GlyphSink<C, E>,
) -> Result<Point, E> {
    /// No row of a line that starts here overflows.
    const LOWEST: i32 = i32::MAX - LARGEST as i32;
    let style = &text.character_style;
    let font = text.character_style.font;
    let height = font.character_size.height;
    let line_height = line_height(text.text_style.line_height, height);
    let baseline = match text.text_style.baseline {
        Baseline::Top => 0,
        Baseline::Middle => height.saturating_sub(1) / 2,
        Baseline::Bottom => height.saturating_sub(1),
        Baseline::Alphabetic => font.baseline,
    };
    let is_decorated = !style.underline_color.is_none() || !style.strikethrough_color.is_none();
    let mut y = text.position.y;
    let mut end = text.position;
    for line in lines_of(text.text) {
        let (x, line, width) = place_line(line, text);
        let corner = Point::new(x, y.min(LOWEST) - baseline as i32);
        let area = Rectangle::new(corner, Size::new(width, height));
        if !misses_needed(corner.y, height, 0, needed) && !target.rows_to_paint(&area).is_empty() {
            Sheet::with(font, |sheet| glyphs(line, &area, style, sheet, target))?;
        }
        if is_decorated {
            decorate(
                &area,
                style.strikethrough_color,
                font.strikethrough,
                style,
                target,
            )?;
            decorate(&area, style.underline_color, font.underline, style, target)?;
        }
        end = Point::new(x + width as i32, y);
        y = y.saturating_add_unsigned(line_height);
    }
    Ok(end)
}

#[inline(never)]
fn glyphs<C: PixelColor, E>(
    line: &str,
    area: &Rectangle,
    style: &MonoTextStyle<'_, C>,
    sheet: &Sheet<'_>,
    target: &mut dyn GlyphSink<C, E>,
) -> Result<(), E> {
    let size = style.font.character_size;
    let spacing = style.font.character_spacing;
    let paper = style.background_color.filter(|_| spacing > 0);
    let mut cell = Rectangle::new(area.top_left, size);
    let mut rows = [0; HIGHEST as usize];
    for letter in line.chars() {
        if let Some(paper) = paper.filter(|_| cell.top_left.x != area.top_left.x) {
            let gap = cell.top_left - Point::new(spacing as i32, 0);
            target.fill(&Rectangle::new(gap, Size::new(spacing, size.height)), paper)?;
        }
        if !target.rows_to_paint(&cell).is_empty()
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
fn stencil<C: PixelColor, E>(
    mut area: Rectangle,
    mut rows: &mut [u32],
    style: &MonoTextStyle<'_, C>,
    target: &mut dyn GlyphSink<C, E>,
) -> Result<(), E> {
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
            rows = below;
            area.top_left.y += 1;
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

fn decorate<C: PixelColor, E>(
    line: &Rectangle,
    color: DecorationColor<C>,
    place: DecorationDimensions,
    style: &MonoTextStyle<'_, C>,
    target: &mut dyn GlyphSink<C, E>,
) -> Result<(), E> {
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
    target.fill(
        &Rectangle::new(top_left, Size::new(line.size.width, place.height)),
        color,
    )
}
