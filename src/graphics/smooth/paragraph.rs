//! Text that is wrapped in an area.

use super::{
    FontStyle, LIMIT, PaintSmooth, limited_area,
    line_breaks::{Breaks, first_line},
    text::blend_glyph,
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::line_height,
        targets::{BlendTarget, Key, PieceKind, PieceSink, misses},
    },
};
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, LineHeight},
};

/// Text that is wrapped in an area, for [`PaintSmooth`].
///
/// Lines break at spaces and line ends, between Chinese or Japanese characters, and inside a word
/// that is too long for one. A tab is a space. Only whole lines are drawn. If the text does not fit,
/// the last one ends in "…", or in three dots if the font lacks that.
///
/// When a line changes, `redraw` sends all of it. A line has at least one character or those
/// dots, even if the area is too narrow for them.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle, text::Alignment};
/// use st7735_driver::{BlendTarget, FontStyle, PaintSmooth, Paragraph};
///
/// fn notice<D>(target: &mut D, text: &str, style: FontStyle<'_>) -> Result<(), D::Error>
/// where
///     D: BlendTarget<Color = Rgb565>,
/// {
///     let area = Rectangle::new(Point::new(8, 8), Size::new(112, 60));
///     Paragraph::new(text, area, style).with_alignment(Alignment::Center).paint_smooth(target)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Paragraph<'a, C = Rgb565> {
    text: &'a str,
    area: Rectangle,
    style: FontStyle<'a, C>,
    alignment: Alignment,
    line_height: LineHeight,
}

impl<'a, C: Copy> Paragraph<'a, C> {
    /// It starts at the top left corner of the area.
    pub const fn new(text: &'a str, area: Rectangle, style: FontStyle<'a, C>) -> Self {
        Self {
            text,
            area,
            style,
            alignment: Alignment::Left,
            line_height: LineHeight::Percent(100),
        }
    }

    /// Puts each line at the left, in the middle or at the right of the area.
    pub const fn with_alignment(mut self, alignment: Alignment) -> Self {
        self.alignment = alignment;
        self
    }

    /// Sets the distance from one line to the next. By default it is the font's own.
    pub const fn with_line_height(mut self, line_height: LineHeight) -> Self {
        self.line_height = line_height;
        self
    }

    /// The height that the whole text needs at the area's width, however high the area is.
    #[must_use]
    pub fn height(&self) -> u32 {
        let width = limited_area(&self.area).size.width as i32;
        let mut rest = self.text;
        let mut top = 0u32;
        let mut height = 0;
        while !rest.is_empty() {
            rest = first_line(self.style.font, rest, width, Breaks::BetweenWords).rest;
            height = top.saturating_add(self.style.font.0.height.into());
            top = top.saturating_add(self.pitch());
        }
        height
    }

    fn pitch(&self) -> u32 {
        line_height(self.line_height, self.style.font.0.height.into()).min(LIMIT)
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Paragraph<'_, C> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = limited_area(&self.area);
        if !misses(area.top_left.y, area.size.height, 0, target) {
            paint_lines(self, &area, target);
        }
        Ok(())
    }
}

#[inline(never)]
fn paint_lines<C: PixelFormat>(
    paragraph: &Paragraph<'_, C>,
    area: &Rectangle,
    target: &mut dyn PieceSink<C>,
) {
    let style = &paragraph.style;
    let font = style.font;
    let height = i32::from(font.0.height);
    let width = area.size.width as i32;
    let pitch = paragraph.pitch() as i32;
    let needed = target.needed_rows();
    let lowest_top = area.top_left.y + area.size.height as i32 - height;
    let mut top = area.top_left.y;
    let mut rest = paragraph.text;
    while top <= lowest_top && top < needed.end && !rest.is_empty() {
        let mut line = first_line(font, rest, width, Breaks::BetweenWords);
        rest = line.rest;
        if top + height > needed.start {
            let is_cut =
                top + pitch > lowest_top && !rest.bytes().all(|it| it.is_ascii_whitespace());
            let dots = match is_cut {
                false => "",
                true if font.contains('…') => "…",
                true => "...",
            };
            let room = width
                - if is_cut {
                    font.lay_out(dots, Point::zero()).end()
                } else {
                    0
                };
            if is_cut && line.width > room {
                line = first_line(font, line.text, room, Breaks::Anywhere);
            }
            let left = area.top_left.x
                + match paragraph.alignment {
                    Alignment::Left => 0,
                    Alignment::Center => (room - line.width) / 2,
                    Alignment::Right => room - line.width,
                };
            blend_line(line.text, Point::new(left, top), line.width, style, target);
            if is_cut {
                let corner = Point::new(left + line.width, top);
                blend_line(dots, corner, width - room, style, target);
            }
        }
        top += pitch;
    }
}

/// A line is one piece, since a change moves the rest of it anyway. That saves a key for each glyph.
#[inline(never)]
fn blend_line<C: PixelFormat>(
    text: &str,
    corner: Point,
    width: i32,
    style: &FontStyle<'_, C>,
    target: &mut dyn PieceSink<C>,
) {
    let font = style.font;
    if let Some(color) = style.background {
        target.fill(&style.measure(text, corner).0, color);
    }
    let Some(color) = style.color.filter(|_| !text.is_empty()) else {
        return;
    };
    // A glyph can stick out at either end.
    let margin = Point::new(i32::from(font.0.height) / 2, 0);
    let size = Size::new((width.max(0) + 2 * margin.x) as u32, font.0.height.into());
    let key = Key::of(PieceKind::TextLine).with(&[font.0.id as i32, color.to_bits() as i32]);
    target.blend(
        &Rectangle::new(corner - margin, size),
        key.with_any(text),
        &|patch| {
            for (glyph, area) in font.lay_out(text, margin) {
                if let Some(mut patch) = patch.under(&area) {
                    blend_glyph(font, glyph, color, &mut patch);
                }
            }
        },
    );
}
