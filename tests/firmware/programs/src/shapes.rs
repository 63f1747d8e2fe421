//! The shapes of the C libraries' usual graphics test, for 128x160, and two kinds of text.

use crate::{
    screens::rect,
    target::{Done, Target},
};
use core::hint::black_box;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X9},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle},
    text::Text,
};

pub const NAMES: [&str; 13] = [
    "Fill",
    "Lines",
    "Level lines",
    "Rectangles",
    "Filled rectangles",
    "Filled circles",
    "Circles",
    "Triangles",
    "Filled triangles",
    "Round rectangles",
    "Filled round rectangles",
    "Text",
    "Text on a background",
];

/// 129 glyphs.
const TEXT: &str = "Hello World!\nPressure 1013.2 hPa\nHumidity 48.5 %\nThe quick brown fox\n\
                    jumps over the lazy\ndog. PACK MY BOX 567\nBattery: 3.92 V\nUp 4:17:36";

type Style = PrimitiveStyle<Rgb565>;

/// Each shape has another colour, so that a later one cannot hide a fault.
fn stroke(number: i32) -> Style {
    black_box(Style::with_stroke(Rgb565::new(31, number as u8, 9), 1))
}

fn fill(number: i32) -> Style {
    black_box(Style::with_fill(Rgb565::new(9, number as u8, 31)))
}

fn square(x: i32, y: i32, side: i32) -> Rectangle {
    black_box(rect(x - side / 2, y - side / 2, side, side))
}

fn rounded(square: Rectangle) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(square, square.size / 8)
}

fn triangle(reach: i32) -> Triangle {
    let [a, b, c] = [
        (63, 79 - reach),
        (63 - reach, 79 + reach),
        (63 + reach, 79 + reach),
    ];
    black_box(Triangle::new(a.into(), b.into(), c.into()))
}

#[inline(never)]
fn line<T: Target>(target: &mut T, from: (i32, i32), to: (i32, i32)) -> Done<T> {
    target.put(black_box(Line::new(from.into(), to.into())).into_styled(stroke(from.0 + to.1)))
}

#[inline(never)]
fn circles<T: Target>(target: &mut T, first: i32, counts: (i32, i32), style: Style) -> Done<T> {
    for x in 0..counts.0 {
        for y in 0..counts.1 {
            let center = Point::new(x, y) * 20 + Point::new_equal(first);
            target.put(black_box(Circle::with_center(center, 21)).into_styled(style))?;
        }
    }
    Ok(())
}

#[inline(never)]
fn text<T: Target>(target: &mut T, background: Option<Rgb565>) -> Done<T> {
    let mut style = MonoTextStyle::new(&FONT_6X9, Rgb565::WHITE);
    style.background_color = background;
    target.put(black_box(Text::new(TEXT, Point::new(0, 8), style)))
}

pub fn draw<T: Target>(index: usize, it: &mut T) -> Done<T> {
    let (small, large) = ((2..128).step_by(6), (0..22).map(|step| 128 - 6 * step));
    match index {
        0 => it.put(rect(0, 0, 128, 160).into_styled(fill(0))),
        1 => [(0, 0), (127, 0), (0, 159), (127, 159)]
            .into_iter()
            .try_for_each(|(x, y)| {
                (0..128)
                    .step_by(6)
                    .try_for_each(|to| line(it, (x, y), (to, 159 - y)))?;
                (0..160)
                    .step_by(6)
                    .try_for_each(|to| line(it, (x, y), (127 - x, to)))
            }),
        2 => {
            (0..160)
                .step_by(5)
                .try_for_each(|y| line(it, (0, y), (127, y)))?;
            (0..128)
                .step_by(5)
                .try_for_each(|x| line(it, (x, 0), (x, 159)))
        }
        3 => { small }.try_for_each(|side| it.put(square(64, 80, side).into_styled(stroke(side)))),
        4 => { large }.try_for_each(|side| it.put(square(64, 80, side).into_styled(fill(side)))),
        5 => circles(it, 10, (6, 8), fill(0)),
        6 => circles(it, 0, (7, 9), stroke(0)),
        7 => (5..63)
            .step_by(5)
            .try_for_each(|i| it.put(triangle(i).into_styled(stroke(i)))),
        8 => (13..64)
            .rev()
            .step_by(5)
            .try_for_each(|i| it.put(triangle(i).into_styled(fill(i)))),
        9 => (6..128)
            .step_by(6)
            .try_for_each(|side| it.put(rounded(square(63, 79, side)).into_styled(stroke(side)))),
        10 => large
            .take(18)
            .try_for_each(|side| it.put(rounded(square(64, 80, side)).into_styled(fill(side)))),
        11 => text(it, None),
        _ => text(it, Some(Rgb565::BLUE)),
    }
}
