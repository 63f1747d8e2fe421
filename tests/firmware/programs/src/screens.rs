//! Whole screens as programs draw them, for any size.
//!
//! Each is drawn for frame 0 and frame 1, between which a little changes.

use crate::{
    scenes::IMAGE,
    target::{Done, Target},
};
use core::hint::black_box;
use embedded_graphics::{
    image::{Image, ImageRawBE},
    mono_font::{
        MonoTextStyle, MonoTextStyleBuilder,
        ascii::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Baseline, Text},
};
use u8g2_fonts::{
    FontRenderer, fonts,
    types::{FontColor, HorizontalAlignment, VerticalPosition},
};

pub const NAMES: [&str; 6] = [
    "Gauge: a digit and the needle",
    "Text menu: the highlight moves",
    "Sprite over an `ImageRaw` photograph",
    "Chart: the curve moves",
    "Clock in a large u8g2 font",
    "Gradient of 40 colours: a bar grows",
];

/// Whether the screen draws every pixel, so that a frame buffer need not be cleared for it.
pub const COVERS_ALL: [bool; 6] = [true, false, true, false, true, true];

/// Draws the screen with this index in `NAMES`.
pub fn draw<D: Target>(index: usize, frame: i32, target: &mut D) -> Done<D> {
    let Size { width, height } = target.plain().bounding_box().size;
    let screen = [gauge, menu, photograph, chart, clock, gradient][index];
    screen(target, black_box(frame), width as i32, height as i32)
}

pub const NAVY: Rgb565 = Rgb565::new(2, 6, 6);

pub fn rect(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

pub fn label<D: Target>(target: &mut D, text: &str, x: i32, y: i32, color: Rgb565) -> Done<D> {
    let style = MonoTextStyle::new(&FONT_6X10, color);
    target.put(Text::with_baseline(
        text,
        Point::new(x, y),
        style,
        Baseline::Top,
    ))
}

pub fn line<D: Target>(
    target: &mut D,
    from: (i32, i32),
    to: (i32, i32),
    color: Rgb565,
    width: u32,
) -> Done<D> {
    target.put(
        Line::new(from.into(), to.into()).into_styled(PrimitiveStyle::with_stroke(color, width)),
    )
}

pub fn button<D: Target>(target: &mut D, area: Rectangle, text: &str, color: Rgb565) -> Done<D> {
    target.put(
        RoundedRectangle::with_equal_corners(area, Size::new(5, 5))
            .into_styled(PrimitiveStyle::with_fill(color)),
    )?;
    let Point { x, y } = area.center();
    label(
        target,
        text,
        x - 3 * text.len() as i32,
        y - 4,
        Rgb565::WHITE,
    )
}

fn gauge<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    let (x, y) = (width / 2, height * 2 / 5);
    target.plain().clear(NAVY)?;
    label(target, "Boiler", x - 18, 4, Rgb565::WHITE)?;
    target.put(
        Circle::with_center(Point::new(x, y), width as u32 * 2 / 3)
            .into_styled(PrimitiveStyle::with_stroke(Rgb565::CSS_ORANGE, 5)),
    )?;
    line(
        target,
        (x, y),
        (x + width / 6 + 2 * frame, y - width / 5 + 2 * frame),
        Rgb565::RED,
        3,
    )?;
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_10X20)
        .text_color(Rgb565::WHITE)
        .background_color(NAVY)
        .build();
    target.put(Text::new(
        ["64C", "65C"][frame as usize],
        Point::new(x - 15, y + 24),
        style,
    ))?;
    button(
        target,
        rect(6, height - 32, x - 10, 24),
        "Less",
        Rgb565::BLUE,
    )?;
    button(
        target,
        rect(x + 4, height - 32, x - 10, 24),
        "More",
        Rgb565::CSS_DARK_GREEN,
    )
}

fn menu<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    let items = [
        "Brightness      80 %",
        "Contrast      Medium",
        "Sleep after    5 min",
        "Units         Metric",
        "Language     English",
        "Wi-Fi      Connected",
        "Bluetooth        Off",
        "Date and time",
        "About this device",
        "Factory reset",
    ];
    target
        .plain()
        .fill_solid(&rect(0, 16 * (3 + frame), width, 16), Rgb565::BLUE)?;
    for (y, item) in (3..height).step_by(16).zip(items.into_iter().cycle()) {
        label(target, item, 4, y, Rgb565::WHITE)?;
    }
    Ok(())
}

fn photograph<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    let image = black_box(ImageRawBE::new(&IMAGE, 128));
    for y in (0..height).step_by(160) {
        for x in (0..width).step_by(128) {
            target.picture("photograph", Image::new(&image, Point::new(x, y)))?;
        }
    }
    target.put(
        Circle::with_center(
            Point::new(width / 2 + 4 * frame, height / 2 + 3 * frame),
            20,
        )
        .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW)),
    )
}

fn chart<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    label(target, "Temperature, 24 h", 4, 4, Rgb565::WHITE)?;
    for (step, mark) in (0..).zip(["30", "20", "10", " 0"]) {
        let y = 30 + step * (height - 50) / 3;
        line(target, (18, y), (width - 4, y), Rgb565::CSS_DIM_GRAY, 1)?;
        label(target, mark, 2, y - 5, Rgb565::CSS_LIGHT_GRAY)?;
    }
    let points: [Point; 27] = core::array::from_fn(|index| {
        let (index, time) = (index as i32, index as i32 + frame);
        let level = (time * 5 % 44 - 22).abs() * 2 + time * time % 7;
        Point::new(
            18 + index * (width - 22) / 26,
            height / 3 + level * height / 160,
        )
    });
    target.put(Polyline::new(&points).into_styled(PrimitiveStyle::with_stroke(Rgb565::GREEN, 1)))
}

fn clock<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    let lines = [
        (
            FontRenderer::new::<fonts::u8g2_font_logisoso38_tn>(),
            ["12:47", "12:48"][frame as usize],
            -10,
            Rgb565::WHITE,
        ),
        (
            FontRenderer::new::<fonts::u8g2_font_helvR12_tr>(),
            "Monday 3 May",
            30,
            Rgb565::CYAN,
        ),
    ];
    target.plain().clear(NAVY)?;
    for (font, text, y, color) in lines {
        let at = Point::new(width / 2, height / 2 + y);
        let drawn = font.render_aligned(
            text,
            at,
            VerticalPosition::Center,
            HorizontalAlignment::Center,
            FontColor::Transparent(color),
            target.plain(),
        );
        if let Err(u8g2_fonts::Error::DisplayError(error)) = drawn {
            return Err(error);
        }
    }
    Ok(())
}

fn gradient<D: Target>(target: &mut D, frame: i32, width: i32, height: i32) -> Done<D> {
    for band in 0..40 {
        let color = Rgb565::new(band as u8 / 2, 8 + band as u8, 28 - band as u8 / 3);
        target
            .plain()
            .fill_solid(&rect(0, band * height / 40, width, height / 40), color)?;
    }
    label(target, "Now playing", 6, 8, Rgb565::WHITE)?;
    label(target, "Clair de lune", 6, 22, Rgb565::YELLOW)?;
    target
        .plain()
        .fill_solid(&rect(8, height / 2, width - 16, 8), Rgb565::BLACK)?;
    target
        .plain()
        .fill_solid(&rect(8, height / 2, 50 + 3 * frame, 8), Rgb565::WHITE)?;
    label(
        target,
        ["2:09", "2:10"][frame as usize],
        8,
        height / 2 + 12,
        Rgb565::WHITE,
    )?;
    button(
        target,
        rect(width / 2 - 26, height - 36, 52, 24),
        "Pause",
        NAVY,
    )
}
