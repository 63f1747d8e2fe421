//! The eleven scenes, for a 128x160 screen. The host and the budget tests include this file too.

use core::hint::black_box;
use embedded_graphics::{
    image::{Image, ImageRawBE},
    mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::raw::RawU16,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle},
    text::Text,
};

pub const NAMES: [&str; 11] = [
    "Clear",
    "Full-screen image",
    "Image partly off screen",
    "Text on a background",
    "Transparent text",
    "Fan of thin lines",
    "Grid of lines",
    "Thick lines",
    "Circle outlines",
    "Filled shapes",
    "1,000 scattered pixels",
];

pub trait SceneColor: RgbColor<Raw = RawU16> + From<RawU16> {}
impl<C: RgbColor<Raw = RawU16> + From<RawU16>> SceneColor for C {}

pub static IMAGE: [u8; 128 * 160 * 2] = {
    let mut bytes = [0; 128 * 160 * 2];
    let mut index = 0;
    while index < bytes.len() {
        bytes[index] = (index * 7 / 5 + index / 256) as u8;
        index += 1;
    }
    bytes
};

const TEXT: &str = "Pressure  1013.2 hPa\nHumidity      48.5 %\nWind   12 km/h, WSW\nThe quick brown fox\n\
                    jumps over the lazy\ndog. PACK MY BOX 567\nBattery: 3.92 V (81)\nUptime 04:17:36 OK!";

/// Draws the scene with this index in `NAMES`.
pub fn draw<D: DrawTarget<Color: SceneColor>>(
    index: usize,
    target: &mut D,
) -> Result<(), D::Error> {
    match index {
        0 => target.clear(black_box(D::Color::BLUE)),
        1 => image(target, Point::zero()),
        2 => image(target, Point::new(-40, 50)),
        3 => text(target, Some(D::Color::BLUE)),
        4 => text(target, None),
        5 => fan(target),
        6 => grid(target),
        7 => thick_lines(target),
        8 => circles(target),
        9 => filled_shapes(target),
        _ => scattered(target),
    }
}

#[inline(never)]
fn image<D: DrawTarget<Color: SceneColor>>(target: &mut D, at: Point) -> Result<(), D::Error> {
    Image::new(&black_box(ImageRawBE::new(&IMAGE, 128)), black_box(at)).draw(target)
}

#[inline(never)]
fn text<D: DrawTarget<Color: SceneColor>>(
    target: &mut D,
    background: Option<D::Color>,
) -> Result<(), D::Error> {
    let mut style = MonoTextStyleBuilder::new()
        .font(&FONT_6X10)
        .text_color(D::Color::WHITE)
        .build();
    style.background_color = background;
    Text::new(black_box(TEXT), Point::new(2, 12), black_box(style))
        .draw(target)
        .map(drop)
}

#[inline(never)]
fn line<D: DrawTarget>(
    target: &mut D,
    from: (i32, i32),
    to: (i32, i32),
    color: D::Color,
    width: u32,
) -> Result<(), D::Error> {
    black_box(
        Line::new(from.into(), to.into()).into_styled(PrimitiveStyle::with_stroke(color, width)),
    )
    .draw(target)
}

/// From the centre to all round the edge.
fn fan<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    for step in 0..16 {
        for end in [
            (step * 8, 0),
            (127, step * 10),
            (127 - step * 8, 159),
            (0, 159 - step * 10),
        ] {
            line(target, (64, 80), end, D::Color::GREEN, 1)?;
        }
    }
    Ok(())
}

/// Every other line runs backwards.
fn grid<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    for y in (0..160).step_by(16) {
        line(target, (0, y), (127, y), D::Color::CYAN, 1)?;
        line(target, (127, y + 8), (0, y + 8), D::Color::CYAN, 1)?;
    }
    for x in (0..128).step_by(16) {
        line(target, (x, 0), (x, 159), D::Color::YELLOW, 1)?;
        line(target, (x + 8, 159), (x + 8, 0), D::Color::YELLOW, 1)?;
    }
    Ok(())
}

fn thick_lines<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    line(target, (8, 10), (118, 140), D::Color::RED, 5)?;
    line(target, (120, 20), (10, 55), D::Color::GREEN, 3)?;
    line(target, (30, 150), (55, 15), D::Color::YELLOW, 4)?;
    line(target, (10, 152), (110, 152), D::Color::WHITE, 3)
}

#[inline(never)]
fn circles<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    for diameter in [20, 45, 70, 95, 120] {
        black_box(
            Circle::with_center(Point::new(64, 80), diameter)
                .into_styled(PrimitiveStyle::with_stroke(D::Color::MAGENTA, 1)),
        )
        .draw(target)?;
    }
    Ok(())
}

#[inline(never)]
fn filled_shapes<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    let fill = PrimitiveStyle::with_fill;
    black_box(Circle::new(Point::new(20, 4), 80).into_styled(fill(D::Color::RED))).draw(target)?;
    let triangle = Triangle::new(Point::new(5, 120), Point::new(64, 40), Point::new(122, 105));
    black_box(triangle.into_styled(fill(D::Color::GREEN))).draw(target)?;
    let panel = RoundedRectangle::with_equal_corners(
        Rectangle::new(Point::new(10, 105), Size::new(108, 50)),
        Size::new(12, 12),
    );
    black_box(panel.into_styled(fill(D::Color::BLUE))).draw(target)
}

#[inline(never)]
fn scattered<D: DrawTarget<Color: SceneColor>>(target: &mut D) -> Result<(), D::Error> {
    let mut state = black_box(1u32);
    target.draw_iter((0..1000).map(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let point = Point::new(
            (state >> 25) as i32,
            (((state >> 15 & 0x3FF) * 160) >> 10) as i32,
        );
        Pixel(point, RawU16::new((state >> 8) as u16).into())
    }))
}
