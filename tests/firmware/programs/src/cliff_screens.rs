//! Screens of 240x320 on which a short cut could fail: much hidden content, or drawing that each
//! pass might run whole.

use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::*,
    text::{Text, renderer::TextRenderer},
};
use st7735_driver::{
    BlendTarget, Font, FontStyle, Paint, PaintSmooth, PaintTarget, Paragraph, Polygon,
    include_asset,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cliff {
    /// So many rows, scrolled to the last.
    List(i32),
    /// So many points 4 pixels apart, scrolled to the last.
    Chart(usize),
    /// So many points with little noise, all on the screen.
    Trace(usize),
    DrawnTrace(usize),
    Text,
    FadedText,
    TextOnPaper,
    FadedTextOnPaper,
    FontOnPaper,
    /// A polygon of so many points, all on the screen.
    Area(usize),
    /// A paragraph of so many characters, scrolled to its end.
    Message(usize),
}

pub const CLIFFS: [Cliff; 17] = [
    Cliff::List(100),
    Cliff::List(1000),
    Cliff::Chart(510),
    Cliff::Chart(520),
    Cliff::Chart(5200),
    Cliff::Trace(100),
    Cliff::Trace(1000),
    Cliff::DrawnTrace(1000),
    Cliff::Text,
    Cliff::FadedText,
    Cliff::TextOnPaper,
    Cliff::FadedTextOnPaper,
    Cliff::FontOnPaper,
    Cliff::Area(60),
    Cliff::Area(600),
    Cliff::Message(200),
    Cliff::Message(2000),
];

type Done = Result<(), Infallible>;

static BODY: Font = include_asset!("body");
const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(240, 320));
const LINE: PrimitiveStyle<Rgb565> = PrimitiveStyle::with_stroke(Rgb565::GREEN, 2);

/// They are `quarters` of a pixel apart, and vary by up to `noise`.
const fn samples<const N: usize>(quarters: i32, noise: i32) -> [Point; N] {
    let mut points = [Point::zero(); N];
    let mut index = 0;
    while index < N {
        let at = index as i32;
        points[index] = Point::new(at * quarters / 4, 100 + at * at / 7 % noise);
        index += 1;
    }
    points
}

/// Its last two points become the corners of an area under the others.
const fn closed<const N: usize>(mut points: [Point; N]) -> [Point; N] {
    points[N - 2].y = 300;
    points[N - 1] = Point::new(0, 300);
    points
}

pub fn draw<D: BlendTarget<Color = Rgb565, Error = Infallible>>(
    cliff: Cliff,
    target: &mut D,
) -> Done {
    static CHART: [Point; 5200] = samples(16, 23);
    static TRACE: [Point; 1000] = samples(1, 3);
    let plain = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    let mut on_paper = plain;
    on_paper.background_color = Some(Rgb565::BLUE);
    match black_box(cliff) {
        Cliff::List(rows) => list(
            rows,
            &mut target.viewport(&SCREEN, Point::new(0, 32 * rows - 320)),
        ),
        Cliff::Chart(len) => {
            let content = &mut target.viewport(&SCREEN, Point::new(4 * len as i32 - 240, 0));
            Polyline::new(&CHART[..len])
                .into_styled(LINE)
                .paint(content)
        }
        Cliff::Trace(len) => Polyline::new(&TRACE[..len]).into_styled(LINE).paint(target),
        Cliff::DrawnTrace(len) => Polyline::new(&TRACE[..len]).into_styled(LINE).draw(target),
        Cliff::Area(len) => {
            static FEW: [Point; 60] = closed(samples(16, 23));
            static MANY: [Point; 600] = closed(samples(1, 23));
            let points: &[Point] = if len == FEW.len() { &FEW } else { &MANY };
            Polygon::new(points, Rgb565::GREEN).paint_smooth(target)
        }
        Cliff::Message(len) => message(len, target),
        Cliff::Text => page(plain, target),
        Cliff::FadedText => page(plain, &mut target.faded(128)),
        Cliff::TextOnPaper => page(on_paper, target),
        Cliff::FadedTextOnPaper => page(on_paper, &mut target.faded(128)),
        Cliff::FontOnPaper => page(
            FontStyle::new(&BODY, Rgb565::WHITE).with_background(Rgb565::BLUE),
            target,
        ),
    }
}

fn list(rows: i32, target: &mut impl PaintTarget<Color = Rgb565, Error = Infallible>) -> Done {
    let outline = PrimitiveStyle::with_stroke(Rgb565::RED, 1);
    let letters = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    for row in 0..rows {
        let at = |x, y| Point::new(x, 32 * row + y);
        Circle::new(at(6, 6), 20).into_styled(LINE).paint(target)?;
        Text::new("A row of the list", at(40, 18), letters).paint(target)?;
        Triangle::new(at(220, 8), at(230, 16), at(220, 24))
            .into_styled(outline)
            .paint(target)?;
    }
    Ok(())
}

fn message(len: usize, target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>) -> Done {
    const LINES: &[[u8; 25]] = &[*b"Rain will clear by noon. "; 80];
    const WORDS: &str = match str::from_utf8(LINES.as_flattened()) {
        Ok(words) => words,
        Err(_) => "",
    };
    // Each 25 characters fill a line of 19 rows.
    let height = len as u32 / 25 * 19;
    let area = Rectangle::new(Point::new(0, 152 - height as i32), Size::new(220, height));
    Paragraph::new(&WORDS[..len], area, FontStyle::new(&BODY, Rgb565::WHITE)).paint_smooth(target)
}

fn page<S: TextRenderer<Color = Rgb565> + Clone>(
    style: S,
    target: &mut impl DrawTarget<Color = Rgb565, Error = Infallible>,
) -> Done {
    for line in 0..12 {
        let at = Point::new(4, 20 + 26 * line);
        Text::new("Rain will clear by noon", at, style.clone()).draw(target)?;
    }
    Ok(())
}
