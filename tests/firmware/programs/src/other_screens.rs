//! A second set of screens for 128x160, as a check that the speed of `redraw` does not rest on the first.

use crate::{
    scenes::IMAGE,
    screens::{NAVY, button, label, line, rect},
    target::{Done, Target},
};
use core::hint::black_box;
use embedded_graphics::{
    image::{Image, ImageDrawableExt},
    mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Triangle},
    text::{Baseline, Text},
};
use st7735_driver::RawImage;

pub const NAMES: [&str; 6] = [
    "Analogue clock: the second hand moves",
    "Bar chart: every bar changes",
    "Icons: the selection moves",
    "Caption over a `RawImage` photograph",
    "Game: three things move",
    "Log on a background: all of it scrolls",
];
pub const COVERS_ALL: [bool; 6] = [false, true, true, true, false, false];

pub fn draw<D: Target>(index: usize, frame: i32, target: &mut D) -> Done<D> {
    [dial, bars, icons, caption, game, log][index](target, black_box(frame))
}

fn dial<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    let centre = (64, 70);
    target.put(
        Circle::with_center(centre.into(), 120)
            .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 2)),
    )?;
    for (text, x, y) in [
        ("12", 58, 14),
        ("3", 112, 65),
        ("6", 61, 116),
        ("9", 10, 65),
    ] {
        label(target, text, x, y, Rgb565::WHITE)?;
    }
    line(target, centre, (40, 52), Rgb565::WHITE, 4)?;
    line(target, centre, (98, 44), Rgb565::WHITE, 2)?;
    line(
        target,
        centre,
        (96 - 4 * frame, 108 + 3 * frame),
        Rgb565::RED,
        1,
    )?;
    label(target, "Tue 14 Sep", 34, 144, Rgb565::CYAN)
}

fn bars<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    target.plain().clear(NAVY)?;
    label(target, "Spectrum", 40, 4, Rgb565::WHITE)?;
    for bar in 0..16 {
        let level = 20 + bar * 37 % 90 + frame * (bar * 5 % 13 - 6) + frame;
        let color = [Rgb565::GREEN, Rgb565::YELLOW, Rgb565::RED][level as usize / 42];
        target
            .plain()
            .fill_solid(&rect(8 * bar + 1, 146 - level, 6, level), color)?;
    }
    label(target, "60   1k   4k   16k", 8, 149, Rgb565::CSS_LIGHT_GRAY)
}

fn icons<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    let sheet = black_box(RawImage::big_endian(&IMAGE, 128));
    target.plain().clear(Rgb565::WHITE)?;
    for (index, name) in (0..).zip(["Mail", "Maps", "Clock", "Music", "Notes", "Setup"]) {
        let (x, y) = (8 + 42 * (index % 3), 12 + 54 * (index / 3));
        if index == frame {
            target
                .plain()
                .fill_solid(&rect(x - 4, y - 4, 36, 48), Rgb565::CYAN)?;
        }
        target.picture(
            index,
            Image::new(
                &sheet.sub_image(&rect(14 * index, 20 * index, 28, 28)),
                Point::new(x, y),
            ),
        )?;
        label(target, name, x, y + 31, Rgb565::BLACK)?;
    }
    button(target, rect(34, 128, 60, 24), "Open", Rgb565::BLUE)
}

fn caption<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    target.picture(
        "photograph",
        Image::new(&black_box(RawImage::big_endian(&IMAGE, 128)), Point::zero()),
    )?;
    label(
        target,
        ["Outside 18.4 C", "Outside 18.5 C"][frame as usize],
        6,
        140,
        Rgb565::WHITE,
    )
}

fn game<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    label(target, "Score 1250   Lives 3", 2, 1, Rgb565::WHITE)?;
    for brick in (0..40).filter(|brick| brick % 7 != 3) {
        let color = [
            Rgb565::RED,
            Rgb565::YELLOW,
            Rgb565::GREEN,
            Rgb565::CYAN,
            Rgb565::MAGENTA,
        ][brick as usize / 8];
        target
            .plain()
            .fill_solid(&rect(brick % 8 * 16 + 1, 20 + brick / 8 * 8, 14, 6), color)?;
    }
    let fill = PrimitiveStyle::with_fill(Rgb565::WHITE);
    target.put(Circle::new(Point::new(70 + 3 * frame, 100 - 3 * frame), 7).into_styled(fill))?;
    let bonus = Triangle::new(Point::new(20, 80), Point::new(30, 80), Point::new(25, 89));
    target.put(bonus.translate(Point::new(0, 2 * frame)).into_styled(fill))?;
    target
        .plain()
        .fill_solid(&rect(50 + 4 * frame, 150, 30, 4), Rgb565::BLUE)
}

fn log<D: Target>(target: &mut D, frame: i32) -> Done<D> {
    let lines = [
        "wifi: scanning",
        "wifi: joined, -61 dBm",
        "dhcp: lease granted",
        "ntp: clock is set",
        "mqtt: 3 messages",
    ];
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_6X10)
        .text_color(Rgb565::GREEN)
        .background_color(Rgb565::BLACK)
        .build();
    for (row, text) in (0..16).zip(lines.into_iter().cycle().skip(frame as usize)) {
        target.put(Text::with_baseline(
            text,
            Point::new(0, 10 * row),
            style,
            Baseline::Top,
        ))?;
    }
    Ok(())
}
