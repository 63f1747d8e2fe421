//! Smooth screens of 240x320, each for frame 0 and frame 1. The first five are those that LVGL was
//! measured on, and the feature was tuned mostly on those.

use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::*,
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use st7735_driver::{
    BlendTarget, Font, FontStyle, Gradient, PaintSmooth, RawImage, RoundEnds, Sprite, include_asset,
};

pub const LIKE_LVGL: [&str; 5] = [
    "Thermostat: a digit and the arc",
    "List: it scrolls",
    "Clock: the second hand",
    "Weather: a digit",
    "Chart: all 100 points",
];
pub const OTHERS: [&str; 4] = [
    "Keypad: a key is pressed",
    "Compass: its needle turns",
    "Player: a slider moves",
    "Dialog over a dimmed list: a button",
];

/// What the screens are drawn on.
pub trait Screen: BlendTarget<Color = Rgb565, Error = Infallible> {}
impl<D: BlendTarget<Color = Rgb565, Error = Infallible>> Screen for D {}

pub type Done = Result<(), Infallible>;

pub fn like_lvgl(index: usize, frame: i32, target: &mut impl Screen) -> Done {
    [thermostat, list, clock, weather, chart][index](target, black_box(frame))
}

pub fn other(index: usize, frame: i32, target: &mut impl Screen) -> Done {
    [keypad, compass, player, dialog][index](target, black_box(frame))
}

pub static BODY: Font = include_asset!("body");
static DIGITS: Font = include_asset!("digits");

const SLATE: Rgb565 = Rgb565::new(2, 6, 4);
const GREY: Rgb565 = Rgb565::new(8, 18, 10);
const ORANGE: Rgb565 = Rgb565::CSS_ORANGE;
const BLUE: Rgb565 = Rgb565::CSS_ROYAL_BLUE;
const WHITE: Rgb565 = Rgb565::WHITE;

/// A shaded disc of 48x48, whose edge fades out.
const DISC: ([u8; 2 * 48 * 48], [u8; 48 * 48]) = {
    let (mut colors, mut alphas, mut index) = ([0; 2 * 48 * 48], [0; 48 * 48], 0);
    while index < alphas.len() {
        let (x, y) = (index % 48, index / 48);
        let inside = (47 * 47usize)
            .saturating_sub((2 * x).abs_diff(47).pow(2) + (2 * y).abs_diff(47).pow(2));
        alphas[index] = if inside > 255 { 255 } else { inside as u8 };
        let color = (31 << 11 | (60 - y / 2) << 5 | (12 - x / 4)) as u16;
        [colors[2 * index], colors[2 * index + 1]] = color.to_be_bytes();
        index += 1;
    }
    (colors, alphas)
};
static SUN: RawImage = RawImage::big_endian(&DISC.0, 48).with_alpha(&DISC.1);

/// So far from the middle of the screen, at so many minutes of a clock.
const fn on_dial(minute: usize, radius: i32) -> Point {
    const SINES: [i32; 16] = [
        0, 27, 53, 79, 104, 128, 150, 171, 190, 207, 222, 234, 243, 250, 255, 256,
    ];
    let (near, far) = (SINES[minute % 15], SINES[15 - minute % 15]);
    let (x, y) = [(near, -far), (far, near), (-near, far), (-far, -near)][minute / 15 % 4];
    Point::new(
        120 + ((x * radius + 128) >> 8),
        160 + ((y * radius + 128) >> 8),
    )
}

pub fn rect(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

pub fn stroke(color: Rgb565, width: u32) -> PrimitiveStyle<Rgb565> {
    PrimitiveStyle::with_stroke(color, width)
}

fn label(target: &mut impl Screen, words: &str, x: i32, y: i32, color: Rgb565) -> Done {
    Text::with_baseline(
        words,
        Point::new(x, y),
        FontStyle::new(&BODY, color),
        Baseline::Top,
    )
    .paint_smooth(target)
}

fn centered(target: &mut impl Screen, font: &Font, words: &str, at: Point) -> Done {
    let layout = TextStyleBuilder::new()
        .alignment(Alignment::Center)
        .baseline(Baseline::Middle);
    Text::with_text_style(words, at, FontStyle::new(font, WHITE), layout.build())
        .paint_smooth(target)
}

pub fn rounded(target: &mut impl Screen, area: Rectangle, radius: u32, color: Rgb565) -> Done {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
        .into_styled(PrimitiveStyle::with_fill(color))
        .paint_smooth(target)
}

fn button(target: &mut impl Screen, area: Rectangle, words: &str, color: Rgb565) -> Done {
    rounded(target, area, 12, color)?;
    centered(target, &BODY, words, area.center())
}

fn disc(target: &mut impl Screen, x: i32, y: i32, diameter: u32, color: Rgb565) -> Done {
    Circle::new(Point::new(x, y), diameter)
        .into_styled(PrimitiveStyle::with_fill(color))
        .paint_smooth(target)
}

fn thermostat(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(SLATE)?;
    centered(target, &BODY, "Living room", Point::new(120, 14))?;
    let sweep = [150.0.deg(), 159.0.deg()][frame as usize];
    for (sweep, color) in [(270.0.deg(), GREY), (sweep, ORANGE)] {
        let arc = Arc::new(Point::new(27, 37), 186, 135.0.deg(), sweep);
        RoundEnds(arc.into_styled(stroke(color, 14))).paint_smooth(target)?;
    }
    centered(
        target,
        &DIGITS,
        ["20", "21"][frame as usize],
        Point::new(120, 130),
    )?;
    button(target, rect(16, 256, 96, 48), "Eco", BLUE)?;
    button(target, rect(128, 256, 96, 48), "Boost", BLUE)
}

fn list(target: &mut impl Screen, frame: i32) -> Done {
    const ROWS: [(&str, Rgb565); 9] = [
        ("Brightness", ORANGE),
        ("Wi-Fi", BLUE),
        ("Bluetooth", Rgb565::CSS_TEAL),
        ("Date and time", Rgb565::CSS_CRIMSON),
        ("Units", Rgb565::CSS_ORCHID),
        ("Language", Rgb565::CSS_SEA_GREEN),
        ("Sleep after", ORANGE),
        ("Sounds", BLUE),
        ("About", GREY),
    ];
    target.clear(WHITE)?;
    for (row, &(words, color)) in (0..).zip(&ROWS) {
        let y = 30 + 36 * row - 3 * frame;
        disc(target, 10, y + 7, 22, color)?;
        label(target, words, 44, y + 9, Rgb565::BLACK)?;
        target.fill_solid(&rect(44, y + 35, 196, 1), Rgb565::CSS_SILVER)?;
    }
    target.fill_solid(&rect(0, 0, 240, 36), Rgb565::CSS_NAVY)?;
    centered(target, &BODY, "Settings", Point::new(120, 18))
}

fn ticks(target: &mut impl Screen) -> Done {
    const TICKS: [Line; 60] = {
        let (mut ticks, mut minute) = ([Line::new(Point::zero(), Point::zero()); 60], 0);
        while minute < 60 {
            ticks[minute] = Line::new(on_dial(minute, 104), on_dial(minute, 114));
            minute += 1;
        }
        ticks
    };
    TICKS.iter().try_for_each(|tick| {
        tick.into_styled(stroke(Rgb565::CSS_SILVER, 2))
            .paint_smooth(target)
    })
}

fn clock(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    ticks(target)?;
    let second = const { [on_dial(37, 100), on_dial(38, 100)] }[frame as usize];
    let hands = [
        (const { on_dial(51, 60) }, 8, WHITE),
        (const { on_dial(8, 90) }, 6, WHITE),
        (second, 2, Rgb565::RED),
    ];
    hands.iter().try_for_each(|&(tip, width, color)| {
        RoundEnds(Line::new(Point::new(120, 160), tip).into_styled(stroke(color, width)))
            .paint_smooth(target)
    })
}

fn weather(target: &mut impl Screen, frame: i32) -> Done {
    let (top, bottom) = (Rgb888::new(16, 40, 110), Rgb888::new(230, 130, 90));
    Gradient::vertical(rect(0, 0, 240, 320), top, bottom).paint_smooth(target)?;
    let (time, style) = (
        ["14:08", "14:09"][frame as usize],
        FontStyle::new(&DIGITS, WHITE),
    );
    Text::with_baseline(time, Point::new(56, 24), style, Baseline::Top).paint_smooth(target)?;
    Sprite::new(&SUN, Point::new(30, 120)).paint_smooth(target)?;
    label(target, "Sunny, 21 °C", 90, 134, WHITE)?;
    rounded(
        &mut target.faded(102),
        rect(4, 208, 232, 96),
        12,
        Rgb565::BLACK,
    )?;
    for (day, name) in (0..).zip(["Mon", "Tue", "Wed", "Thu"]) {
        Sprite::new(&SUN, Point::new(6 + 60 * day, 220)).paint_smooth(target)?;
        label(target, name, 14 + 60 * day, 276, WHITE)?;
    }
    Ok(())
}

fn chart(target: &mut impl Screen, frame: i32) -> Done {
    const CURVES: [[Point; 100]; 2] = {
        let (mut curves, mut index) = ([[Point::zero(); 100]; 2], 0);
        while index < 200 {
            let (x, time) = (index % 100, index % 100 + index / 100);
            let y = 110 + 4 * (time as i32 % 66 - 33).abs() + 37 * time as i32 % 8;
            curves[index / 100][x] = Point::new(32 + 2 * x as i32, y);
            index += 1;
        }
        curves
    };
    target.clear(Rgb565::BLACK)?;
    label(
        target,
        ["Temperature 21.4", "Temperature 21.5"][frame as usize],
        32,
        40,
        WHITE,
    )?;
    (0..6).try_for_each(|rule| target.fill_solid(&rect(28, 100 + 32 * rule, 206, 1), GREY))?;
    Polyline::new(&CURVES[frame as usize])
        .into_styled(stroke(Rgb565::GREEN, 2))
        .paint_smooth(target)
}

fn keypad(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(SLATE)?;
    centered(
        target,
        &DIGITS,
        ["407", "4075"][frame as usize],
        Point::new(120, 36),
    )?;
    for (y, names) in (0..).zip([
        ["1", "2", "3"],
        ["4", "5", "6"],
        ["7", "8", "9"],
        ["C", "0", "OK"],
    ]) {
        for (x, name) in (0..).zip(names) {
            let color = if (x, y, frame) == (1, 1, 1) {
                ORANGE
            } else {
                GREY
            };
            button(target, rect(8 + 76 * x, 76 + 60 * y, 72, 56), name, color)?;
        }
    }
    Ok(())
}

fn compass(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    let mut style = stroke(Rgb565::CSS_SILVER, 4);
    style.fill_color = Some(SLATE);
    Circle::with_center(Point::new(120, 160), 220)
        .into_styled(style)
        .paint_smooth(target)?;
    for (x, y, name) in [
        (120, 68, "N"),
        (212, 160, "E"),
        (120, 252, "S"),
        (28, 160, "W"),
    ] {
        centered(target, &BODY, name, Point::new(x, y))?;
    }
    (style.stroke_width, style.fill_color) = (3, Some(Rgb565::CSS_CRIMSON));
    let needles = const {
        [
            [on_dial(7, 75), on_dial(33, 50), on_dial(41, 50)],
            [on_dial(8, 75), on_dial(34, 50), on_dial(42, 50)],
        ]
    };
    Triangle::from_slice(&needles[frame as usize])
        .into_styled(style)
        .paint_smooth(target)?;
    centered(
        target,
        &BODY,
        ["Heading 42°", "Heading 48°"][frame as usize],
        Point::new(120, 298),
    )
}

fn player(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(SLATE)?;
    let (left, right) = (Rgb888::new(90, 20, 140), Rgb888::new(20, 150, 170));
    Gradient::horizontal(rect(40, 20, 160, 140), left, right).paint_smooth(target)?;
    Ellipse::new(Point::new(60, 60), Size::new(120, 60))
        .into_styled(stroke(WHITE, 3))
        .paint_smooth(target)?;
    let sector = Sector::new(
        Point::new(100, 70),
        40,
        Angle::from_degrees(30.0),
        Angle::from_degrees(300.0),
    );
    sector
        .into_styled(PrimitiveStyle::with_fill(ORANGE))
        .paint_smooth(target)?;
    centered(
        target,
        &BODY,
        "Clair de lune\nClaude Debussy",
        Point::new(120, 184),
    )?;
    rounded(target, rect(20, 236, 200, 6), 3, GREY)?;
    rounded(target, rect(20, 236, 80 + 4 * frame, 6), 3, ORANGE)?;
    disc(target, 91 + 4 * frame, 230, 18, WHITE)?;
    [(40, 40), (94, 52), (160, 40)]
        .iter()
        .try_for_each(|&(x, size)| disc(target, x, 286 - size / 2, size as u32, BLUE))
}

fn dialog(target: &mut impl Screen, frame: i32) -> Done {
    list(target, 0)?;
    target.faded(140).clear(Rgb565::BLACK)?;
    rounded(target, rect(20, 100, 200, 130), 16, SLATE)?;
    let content = &mut target.viewport(&rect(20, 100, 200, 130), Point::zero());
    centered(content, &BODY, "Forget this network?", Point::new(100, 34))?;
    button(content, rect(12, 74, 82, 44), "Cancel", GREY)?;
    button(
        content,
        rect(106, 74, 82, 44),
        "Forget",
        [BLUE, ORANGE][frame as usize],
    )
}
