//! Text in a [`Font`](super::Font) by plain `draw`: mixed with one background colour, or jagged.

use super::{
    FontStyle, LIMIT,
    font::{DARKEST, PlacedGlyphs},
    limited_point,
    regions::overlap,
};
use crate::graphics::{paint::Paint, targets::PaintTarget};
use core::{mem, ops::Range};
use embedded_graphics::{
    pixelcolor::Rgb888,
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline, Text,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

/// Glyphs can overlap, so they are first put together in a buffer of so many columns and rows.
const COLUMNS: usize = 64;
const ROWS: usize = 4;

/// The colours of a line of text on a background, one block of columns after another. Most passes
/// of `redraw` skip most lines, so nothing is worked out until a colour is asked for.
struct LineColors<'a, C> {
    /// The number of the next pixel in the block, and of the pixels that the buffer holds.
    next: usize,
    buffered: Range<usize>,
    block: Rectangle,
    /// From the first glyph that the last block needed.
    glyphs: PlacedGlyphs<'a>,
    /// The colour of each shade. Until `is_mixed`, only the first and the last are right.
    colors: [C; 16],
    is_mixed: bool,
    shades: [u8; COLUMNS * ROWS],
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> LineColors<'_, C> {
    /// Fills the buffer from the row of a pixel on, if the block has that pixel.
    #[inline(never)]
    fn buffer(&mut self, pixel: usize) -> Option<()> {
        let Size { width, height } = self.block.size;
        let first_row = pixel.checked_div(width as usize)?;
        let rows = (height as usize)
            .checked_sub(first_row)
            .filter(|&rows| rows > 0)?
            .min(ROWS);
        self.buffered = first_row * width as usize..(first_row + rows) * width as usize;
        if !mem::replace(&mut self.is_mixed, true) {
            self.colors = mixtures(self.colors[0], self.colors[15]);
        }
        let corner = self.block.top_left + Point::new(0, first_row as i32);
        self.add_glyphs(&Rectangle::new(corner, Size::new(width, rows as u32)));
        Some(())
    }

    fn add_glyphs(&mut self, buffer: &Rectangle) {
        let columns = buffer.columns();
        let rows = buffer.rows();
        let is_passed = |(_, area): (_, Rectangle)| area.columns().end <= columns.start;
        while self.glyphs.clone().next().is_some_and(is_passed) {
            self.glyphs.next();
        }
        let font = self.glyphs.pen.font;
        // An accent reaches back over its letter, but by less than a line is high.
        let end = columns.start + COLUMNS as i32 + i32::from(font.0.height);
        let step = font.shade_step();
        self.shades.fill(0);
        for (glyph, area) in self.glyphs.clone().take_while(|it| it.1.top_left.x < end) {
            let Point { x: left, y: top } = area.top_left;
            let shared = overlap(&columns, &(left..left + i32::from(glyph.width)));
            for y in overlap(&rows, &(top..top + i32::from(glyph.height))) {
                let mut shades = font.shades(glyph, (shared.start - left) as u32, (y - top) as u32);
                let start =
                    (y - rows.start) * buffer.size.width as i32 + shared.start - columns.start;
                let sums = self.shades.get_mut(start as usize..).unwrap_or_default();
                for sum in sums.iter_mut().take(shared.len()) {
                    *sum = (*sum + shades.read() as u8 * step).min(DARKEST);
                }
            }
        }
    }
}

fn mixtures<C: From<Rgb888> + Into<Rgb888>>(paper: C, ink: C) -> [C; 16] {
    const ALL: u16 = DARKEST as u16;
    let paper: Rgb888 = paper.into();
    let ink: Rgb888 = ink.into();
    core::array::from_fn(|shade| {
        let shade = shade as u16;
        let mix = |paper: u8, ink: u8| {
            ((u16::from(paper) * (ALL - shade) + u16::from(ink) * shade + ALL / 2) / ALL) as u8
        };
        Rgb888::new(
            mix(paper.r(), ink.r()),
            mix(paper.g(), ink.g()),
            mix(paper.b(), ink.b()),
        )
        .into()
    })
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Iterator for LineColors<'_, C> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        if self.next >= self.buffered.end {
            self.buffer(self.next)?;
        }
        let shade = self
            .shades
            .get((self.next - self.buffered.start) % (COLUMNS * ROWS))?;
        self.next += 1;
        self.colors.get(usize::from(shade & DARKEST)).copied()
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.next = self.next.saturating_add(skipped);
        self.next()
    }
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> FontStyle<'_, C> {
    /// Draws each pixel of a line once, and returns where the pen ends.
    fn draw_on<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        corner: Point,
        background: C,
        target: &mut D,
    ) -> Result<i32, D::Error> {
        let (bounds, end) = self.measure(text, corner);
        let mut colors = LineColors {
            next: 0,
            buffered: 0..0,
            block: bounds,
            glyphs: self.font.lay_out(text, corner),
            colors: [background; 16],
            is_mixed: false,
            shades: [0; COLUMNS * ROWS],
        };
        colors.colors[15] = self.color.unwrap_or(background);
        for left in bounds.columns().step_by(COLUMNS) {
            let mut block = bounds;
            block.top_left.x = left;
            block.size.width = bounds.columns().end.abs_diff(left).min(COLUMNS as u32);
            colors.block = block;
            colors.next = 0;
            colors.buffered = 0..0;
            target.fill_contiguous(&block, &mut colors)?;
        }
        Ok(end)
    }

    /// Draws the pixels that are more than half covered.
    fn draw_jagged<D: DrawTarget<Color = C>>(
        &self,
        line: &str,
        corner: Point,
        color: C,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let step = self.font.shade_step();
        self.font
            .lay_out(line, corner)
            .try_for_each(|(glyph, area)| {
                let mut shades = self.font.shades(glyph, 0, 0);
                let is_inked = |_: &Point| shades.read() as u8 * step > DARKEST / 2;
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
        if let Some(background) = self.background {
            let end = self.draw_on(text, corner, background, target)?;
            return Ok(Point::new(end, position.y));
        }
        if let Some(color) = self.color {
            self.draw_jagged(text, corner, color, target)?;
        }
        let end = self.font.lay_out(text, corner).end();
        Ok(Point::new(end, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let size = Size::new(width.min(LIMIT), self.font.0.height.into());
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
        self.font.0.height.into()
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

/// The same as `draw`. For smooth edges without a background, use `paint_smooth`.
impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Paint for Text<'_, FontStyle<'_, C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<Point, D::Error> {
        self.draw(target)
    }
}
