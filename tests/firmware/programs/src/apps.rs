//! Eight screens of the kinds that people build, for 128x160.

use crate::{
    scenes::IMAGE,
    screens::{NAVY, button, label, line, rect},
    target::{Done, Target},
};
use core::hint::black_box;
use embedded_graphics::{
    image::{Image, ImageDrawableExt},
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Polyline, PrimitiveStyle},
    text::Text,
};
use st7735_driver::RawImage;

pub const NAMES: [&str; 8] = [
    "Watch face: the second hand moves",
    "Player with a cover: a second passes",
    "Bars: three of eight change",
    "Tile map: two sprites move",
    "Page of readings: three change",
    "Keypad: a key is pressed",
    "Thermal picture: a warm spot moves",
    "Trace: all of it moves",
];
pub const COVERS_ALL: [bool; 8] = [false, true, true, true, false, true, false, false];

pub fn draw<T: Target>(index: usize, frame: i32, target: &mut T) -> Done<T> {
    let screens = [watch, player, bars, map, readings, keypad, thermal, trace];
    screens[index](target, black_box(frame))
}

pub fn large<T: Target>(target: &mut T, text: &str, x: i32, y: i32) -> Done<T> {
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE);
    target.put(Text::new(text, Point::new(x, y), style))
}

fn watch<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    // Of each hour, times 60.
    const SINES: [i32; 15] = [0, 30, 52, 60, 52, 30, 0, -30, -52, -60, -52, -30, 0, 30, 52];
    let rim = Circle::with_center(Point::new(64, 66), 124);
    target.put(rim.into_styled(PrimitiveStyle::with_stroke(Rgb565::CSS_SILVER, 3)))?;
    for (sine, cosine) in SINES.into_iter().zip(&SINES[3..]) {
        let at = |reach: i32| (64 + sine * reach / 64, 66 - cosine * reach / 64);
        line(target, at(52), at(60), Rgb565::WHITE, 1)?;
    }
    label(target, "WED 17", 72, 61, Rgb565::CYAN)?;
    line(target, (64, 66), (39, 49), Rgb565::WHITE, 4)?;
    line(target, (64, 66), (92, 30), Rgb565::WHITE, 3)?;
    line(
        target,
        (64, 66),
        (42 - 5 * frame, 113 - 3 * frame),
        Rgb565::RED,
        1,
    )?;
    let hub = Circle::with_center(Point::new(64, 66), 7);
    target.put(hub.into_styled(PrimitiveStyle::with_fill(Rgb565::RED)))?;
    label(target, "8412 steps  72 bpm", 10, 142, Rgb565::GREEN)
}

fn player<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    let cover = black_box(RawImage::big_endian(&IMAGE[..2 * 80 * 80], 80));
    target.plain().clear(NAVY)?;
    target.picture("cover", Image::new(&cover, Point::new(24, 4)))?;
    label(target, "Clair de lune", 25, 88, Rgb565::WHITE)?;
    label(target, "Claude Debussy", 22, 99, Rgb565::CSS_SILVER)?;
    target
        .plain()
        .fill_solid(&rect(8, 114, 112, 4), Rgb565::CSS_GRAY)?;
    target
        .plain()
        .fill_solid(&rect(8, 114, 48 + frame, 4), Rgb565::GREEN)?;
    label(
        target,
        ["2:09", "2:10"][frame as usize],
        8,
        121,
        Rgb565::WHITE,
    )?;
    label(target, "5:02", 96, 121, Rgb565::WHITE)?;
    for (x, text) in [(8, "<<"), (48, "||"), (88, ">>")] {
        button(target, rect(x, 136, 32, 20), text, Rgb565::BLUE)?;
    }
    Ok(())
}

fn bars<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    target.plain().clear(NAVY)?;
    label(target, "Tank levels", 31, 3, Rgb565::WHITE)?;
    for (bar, name) in (0..).zip(["A1", "A2", "B1", "B2", "C1", "C2", "D1", "D2"]) {
        let (y, level) = (
            18 + 17 * bar,
            20 + bar * 37 % 70 + 5 * frame * i32::from(bar % 3 == 0),
        );
        let color = [Rgb565::RED, Rgb565::YELLOW, Rgb565::GREEN][level as usize / 34];
        label(target, name, 3, y + 1, Rgb565::WHITE)?;
        target
            .put(rect(20, y, 104, 12).into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1)))?;
        target.put(rect(22, y + 2, level, 8).into_styled(PrimitiveStyle::with_fill(color)))?;
    }
    Ok(())
}

fn map<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    let sheet = black_box(RawImage::big_endian(&IMAGE, 128));
    for cell in 0..80 {
        let kind = cell * cell / 3 % 6;
        let tile = sheet.sub_image(&rect(16 * kind, 24 * kind, 16, 16));
        target.picture(kind, Image::new(&tile, Point::new(cell % 8, cell / 8) * 16))?;
    }
    let clear = black_box(sheet.with_transparent(Rgb565::MAGENTA));
    for (kind, at) in [(6, (37 + 2 * frame, 70)), (7, (90, 101 - 2 * frame))] {
        let sprite = clear.sub_image(&rect(14 * kind, 3, 14, 14));
        target.picture(kind, Image::new(&sprite, at.into()))?;
    }
    target
        .plain()
        .fill_solid(&rect(0, 0, 128, 11), Rgb565::BLACK)?;
    label(target, "Gold 120   Level 4", 2, 1, Rgb565::YELLOW)
}

fn readings<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    let rows = [
        ("Indoor", ["21.4 C", "21.5 C"]),
        ("Outdoor", ["-3.2 C"; 2]),
        ("Humidity", ["48.5 %"; 2]),
        ("Pressure", ["1013 hPa"; 2]),
        ("Wind", ["12 km/h", "14 km/h"]),
        ("Rain", ["0.4 mm"; 2]),
        ("CO2", ["640 ppm"; 2]),
        ("Light", ["310 lx"; 2]),
        ("Battery", ["3.92 V"; 2]),
        ("Signal", ["-61 dBm"; 2]),
        ("Uptime", ["04:17:39", "04:17:40"]),
    ];
    target
        .plain()
        .fill_solid(&rect(0, 0, 128, 14), Rgb565::BLUE)?;
    label(target, "Weather station", 19, 2, Rgb565::WHITE)?;
    for (y, (name, values)) in (17..).step_by(13).zip(rows) {
        let value = values[frame as usize];
        label(target, name, 2, y, Rgb565::CSS_SILVER)?;
        label(
            target,
            value,
            126 - 6 * value.len() as i32,
            y,
            Rgb565::GREEN,
        )?;
    }
    Ok(())
}

fn keypad<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    target.plain().clear(NAVY)?;
    target.put(rect(4, 4, 120, 26).into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1)))?;
    large(target, ["407", "4075"][frame as usize], 10, 23)?;
    for (key, text) in (0..).zip(["1", "2", "3", "4", "5", "6", "7", "8", "9", "C", "0", "OK"]) {
        let color = if key == 4 && frame == 1 {
            Rgb565::CSS_ORANGE
        } else {
            Rgb565::CSS_DIM_GRAY
        };
        button(
            target,
            rect(4 + 41 * (key % 3), 36 + 31 * (key / 3), 38, 27),
            text,
            color,
        )?;
    }
    Ok(())
}

/// 16 by 12 cells in 32 colours.
fn thermal<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    let color = |level: i32| Rgb565::new(level as u8, (level * level / 20) as u8, 31 - level as u8);
    for cell in 0..192 {
        let (x, y) = (cell % 16, cell / 16);
        let distance = (x - 6 - frame).pow(2) + (y - 5).pow(2);
        let level = ((x + 2 * y) / 4).max(31 - 2 * distance);
        target
            .plain()
            .fill_solid(&rect(8 * x, 16 + 8 * y, 8, 8), color(level))?;
    }
    for level in 0..32 {
        target
            .plain()
            .fill_solid(&rect(4 * level, 120, 4, 8), color(level))?;
    }
    label(target, "Thermal camera", 22, 3, Rgb565::WHITE)?;
    label(target, "18 C", 0, 130, Rgb565::WHITE)?;
    label(target, "40 C", 104, 130, Rgb565::WHITE)?;
    label(
        target,
        ["Peak 36.6 C", "Peak 36.8 C"][frame as usize],
        31,
        146,
        Rgb565::YELLOW,
    )
}

fn trace<T: Target>(target: &mut T, frame: i32) -> Done<T> {
    label(target, "CH1 1 V/div  5 ms/div", 1, 2, Rgb565::YELLOW)?;
    for step in 0..5 {
        let (x, y) = ((32 * step).min(127), 16 + 28 * step);
        line(target, (0, y), (127, y), Rgb565::CSS_DIM_GRAY, 1)?;
        line(target, (x, 16), (x, 128), Rgb565::CSS_DIM_GRAY, 1)?;
    }
    let points: [Point; 128] = core::array::from_fn(|x| {
        let time = x as i32 + 2 * frame;
        let phase = time % 32;
        let swing = phase * (32 - phase) / 8 * [1, -1][time as usize / 32 % 2];
        Point::new(x as i32, 72 + swing)
    });
    target
        .put(Polyline::new(&points).into_styled(PrimitiveStyle::with_stroke(Rgb565::YELLOW, 1)))?;
    label(
        target,
        ["Vpp 2.28 V", "Vpp 2.29 V"][frame as usize],
        1,
        134,
        Rgb565::WHITE,
    )?;
    label(target, "Freq 100 Hz", 1, 146, Rgb565::WHITE)
}
