//! Screens of 240x320, drawn as the manual advises: by `paint`, with u8g2 text in parts.
//!
//! Each is drawn for frame 0 and frame 1. `redraw` was tuned on the first eight only.

use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::*,
    text::Text,
};
use st7735_driver::{Paint, PaintTarget, RawImage, Sprite};
use u8g2_fonts::{
    FontRenderer, fonts,
    types::{FontColor, VerticalPosition},
};

pub const TUNED: usize = 8;
pub const NAMES: [&str; 13] = [
    "A page of u8g2 text: one reading changes",
    "A list of u8g2 text and discs, which scrolls",
    "75 outlined squares: four move",
    "A gradient, text and five sprites: the time changes",
    "Six sprites that move",
    "A polyline of 50 points, 2 wide, which shifts",
    "A clock with thick hands: one moves",
    "A gauge with arcs, a sector and buttons: it rises",
    "A keypad: a key is pressed",
    "A compass: its outlined needle turns",
    "A map of tiles: a sprite moves",
    "Twelve round bars: three change",
    "Six colour-keyed images in parts, which move",
];

/// What the screens are drawn on.
pub trait Screen: PaintTarget<Color = Rgb565, Error = Infallible> {}
impl<D: PaintTarget<Color = Rgb565, Error = Infallible>> Screen for D {}

type Done = Result<(), Infallible>;

/// Each screen clears all of the target first, or covers it.
pub fn draw(index: usize, frame: i32, target: &mut impl Screen) -> Done {
    let screens = [
        page, list, squares, weather, sprites, chart, clock, gauge, keypad, compass, map, bars,
        images,
    ];
    screens[index](target, black_box(frame))
}

const NAVY: Rgb565 = Rgb565::new(2, 6, 6);
const COLORS: [Rgb565; 6] = [
    Rgb565::RED,
    Rgb565::GREEN,
    Rgb565::CYAN,
    Rgb565::YELLOW,
    Rgb565::CSS_ORANGE,
    Rgb565::CSS_ORCHID,
];
const WORDS: [&str; 9] = [
    "Brightness",
    "Wi-Fi",
    "Bluetooth",
    "Date and time",
    "Units",
    "Language",
    "Sleep after",
    "Sounds",
    "About",
];
static SMALL: FontRenderer = FontRenderer::new::<fonts::u8g2_font_helvR12_tr>();
static LARGE: FontRenderer = FontRenderer::new::<fonts::u8g2_font_logisoso38_tn>();

/// Six shaded discs of 48x48, one below the other, on black.
static BYTES: [u8; 2 * 48 * 48 * 6] = {
    let (mut bytes, mut index) = ([0; 2 * 48 * 48 * 6], 0);
    while index < bytes.len() / 2 {
        let (x, y, disc) = (index % 48, index / 48 % 48, index / (48 * 48));
        if (2 * x).abs_diff(47).pow(2) + (2 * y).abs_diff(47).pow(2) < 48 * 48 {
            let color = ((7 + x / 2) << 11 | (8 + y) << 5 | (5 * disc)) as u16;
            [bytes[2 * index], bytes[2 * index + 1]] = color.to_be_bytes();
        }
        index += 1;
    }
    bytes
};
static TILES: RawImage = RawImage::big_endian(&BYTES, 48);
static DISCS: RawImage = TILES.with_transparent(Rgb565::BLACK);

fn rect(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

fn fill(color: Rgb565) -> PrimitiveStyle<Rgb565> {
    PrimitiveStyle::with_fill(color)
}

fn stroke(color: Rgb565, width: u32) -> PrimitiveStyle<Rgb565> {
    PrimitiveStyle::with_stroke(color, width)
}

fn text(
    target: &mut impl Screen,
    font: &FontRenderer,
    words: &str,
    area: Rectangle,
    color: Rgb565,
) {
    let drawn = target.try_part(&area, (words, color), |target| {
        font.render(
            words,
            area.top_left,
            VerticalPosition::Top,
            FontColor::Transparent(color),
            target,
        )
    });
    assert!(drawn.is_ok());
}

fn label(target: &mut impl Screen, words: &str, x: i32, y: i32, color: Rgb565) {
    text(
        target,
        &SMALL,
        words,
        rect(x, y, 12 * words.len() as i32, 18),
        color,
    );
}

fn line(target: &mut impl Screen, from: Point, to: Point, color: Rgb565, width: u32) -> Done {
    Line::new(from, to)
        .into_styled(stroke(color, width))
        .paint(target)
}

fn rounded(target: &mut impl Screen, area: Rectangle, radius: u32, color: Rgb565) -> Done {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
        .into_styled(fill(color))
        .paint(target)
}

fn disc(target: &mut impl Screen, number: i32, x: i32, y: i32) -> Done {
    Sprite::new(&DISCS, Point::new(x, y))
        .with_source(rect(0, 48 * number, 48, 48))
        .paint(target)
}

/// So far from the middle of the screen, at so many minutes of a clock.
fn on_dial(minute: i32, radius: i32) -> Point {
    const SINES: [i32; 16] = [
        0, 27, 53, 79, 104, 128, 150, 171, 190, 207, 222, 234, 243, 250, 255, 256,
    ];
    let (near, far) = (
        SINES[minute as usize % 15],
        SINES[15 - minute as usize % 15],
    );
    let (x, y) = [(near, -far), (far, near), (-near, far), (-far, -near)][minute as usize / 15 % 4];
    Point::new(120 + ((x * radius) >> 8), 160 + ((y * radius) >> 8))
}

fn page(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    target.fill_solid(&rect(0, 0, 240, 28), Rgb565::BLUE)?;
    label(target, "Weather station", 50, 6, Rgb565::WHITE);
    for row in 0..12 {
        let values = ["1013 hPa", "48.5 %", "12 km/h", "3.92 V"];
        let value = if row == 2 {
            ["21.4 C", "21.5 C"][frame as usize]
        } else {
            values[row % 4]
        };
        let y = 36 + 23 * row as i32;
        label(target, WORDS[row % 9], 6, y, Rgb565::CSS_SILVER);
        label(target, value, 150, y, Rgb565::GREEN);
    }
    Ok(())
}

fn list(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::WHITE)?;
    target.fill_solid(&rect(0, 0, 240, 36), NAVY)?;
    label(target, "Settings", 88, 10, Rgb565::WHITE);
    let content = &mut target.viewport(&rect(0, 36, 240, 284), Point::new(0, 10 + 3 * frame));
    for row in 0..20 {
        let y = 36 * row as i32;
        Circle::new(Point::new(10, y + 7), 22)
            .into_styled(fill(COLORS[row % 6]))
            .paint(content)?;
        label(content, WORDS[row % 9], 44, y + 10, Rgb565::BLACK);
        line(
            content,
            Point::new(44, y + 35),
            Point::new(239, y + 35),
            Rgb565::CSS_SILVER,
            1,
        )?;
    }
    Ok(())
}

fn squares(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(NAVY)?;
    const CELLS: [(i32, i32, Rgb565, bool); 75] = {
        let (mut cells, mut index) = ([(0, 0, NAVY, false); 75], 0);
        while index < 75 {
            let cell = index as i32 * 37 % 190;
            cells[index] = (cell % 12, cell / 12, COLORS[index % 6], index % 19 == 0);
            index += 1;
        }
        cells
    };
    for &(column, row, color, moves) in &CELLS {
        let mut style = stroke(Rgb565::WHITE, 1);
        style.fill_color = Some(color);
        rect(20 * column, 20 * row + 5 * frame * i32::from(moves), 18, 18)
            .into_styled(style)
            .paint(target)?;
    }
    Ok(())
}

fn weather(target: &mut impl Screen, frame: i32) -> Done {
    for band in 0..64 {
        let color = Rgb565::new(band / 4, band, 31 - band / 4);
        target.fill_solid(&rect(0, 5 * i32::from(band), 240, 5), color)?;
    }
    let time = ["14:08", "14:09"][frame as usize];
    text(target, &LARGE, time, rect(56, 24, 128, 42), Rgb565::WHITE);
    disc(target, 4, 30, 120)?;
    label(target, "Sunny, 21 C", 90, 136, Rgb565::WHITE);
    for (day, name) in (0..).zip(["Mon", "Tue", "Wed", "Thu"]) {
        disc(target, day, 6 + 60 * day, 220)?;
        label(target, name, 14 + 60 * day, 276, Rgb565::BLACK);
    }
    Ok(())
}

fn moving_place(number: i32, frame: i32) -> Point {
    Point::new(number * 71 % 180 + 3 * frame, 10 + 48 * number + 2 * frame)
}

fn sprites(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(NAVY)?;
    (0..6).try_for_each(|number| {
        let at = moving_place(number, frame);
        disc(target, number, at.x, at.y)
    })
}

fn chart(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    label(target, "Temperature", 32, 30, Rgb565::WHITE);
    for y in (100..=260).step_by(32) {
        line(
            target,
            Point::new(20, y),
            Point::new(230, y),
            Rgb565::CSS_DIM_GRAY,
            1,
        )?;
    }
    let points: [Point; 50] = core::array::from_fn(|index| {
        let time = index as i32 + frame;
        Point::new(
            24 + 4 * index as i32,
            110 + 8 * (time % 33 - 16).abs() + 37 * time % 16,
        )
    });
    Polyline::new(&points)
        .into_styled(stroke(Rgb565::GREEN, 2))
        .paint(target)
}

fn clock(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    for minute in 0..60 {
        line(
            target,
            on_dial(minute, 104),
            on_dial(minute, 114),
            Rgb565::CSS_SILVER,
            2,
        )?;
    }
    let hands = [
        (51, 60, 8, Rgb565::WHITE),
        (8, 90, 6, Rgb565::WHITE),
        (37 + frame, 100, 3, Rgb565::RED),
    ];
    hands
        .into_iter()
        .try_for_each(|(minute, length, width, color)| {
            line(target, on_dial(0, 0), on_dial(minute, length), color, width)
        })
}

fn gauge(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(NAVY)?;
    label(target, "Living room", 76, 4, Rgb565::WHITE);
    let sweep = (150.0 + 9.0 * frame as f32).deg();
    for (sweep, color) in [(270.0.deg(), Rgb565::CSS_GRAY), (sweep, Rgb565::CSS_ORANGE)] {
        Arc::new(Point::new(27, 37), 186, 135.0.deg(), sweep)
            .into_styled(stroke(color, 14))
            .paint(target)?;
    }
    let mut style = stroke(Rgb565::WHITE, 2);
    style.fill_color = Some(Rgb565::BLUE);
    Sector::new(Point::new(98, 160), 44, 0.0.deg(), sweep)
        .into_styled(style)
        .paint(target)?;
    text(
        target,
        &LARGE,
        ["20", "21"][frame as usize],
        rect(94, 100, 56, 42),
        Rgb565::WHITE,
    );
    rounded(target, rect(16, 230, 100 + 6 * frame, 12), 6, Rgb565::GREEN)?;
    for (x, name) in [(16, "Eco"), (128, "Boost")] {
        rounded(target, rect(x, 256, 96, 48), 12, Rgb565::BLUE)?;
        label(target, name, x + 28, 272, Rgb565::WHITE);
    }
    Ok(())
}

fn mono(target: &mut impl Screen, words: &str, at: Point) -> Done {
    Text::new(words, at, MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE))
        .paint(target)
        .map(drop)
}

fn keypad(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(NAVY)?;
    rect(8, 8, 224, 56)
        .into_styled(stroke(Rgb565::WHITE, 2))
        .paint(target)?;
    text(
        target,
        &LARGE,
        ["407", "4075"][frame as usize],
        rect(20, 16, 128, 42),
        Rgb565::WHITE,
    );
    for (key, name) in (0..).zip(["1", "2", "3", "4", "5", "6", "7", "8", "9", "C", "0", "OK"]) {
        let area = rect(8 + 76 * (key % 3), 76 + 60 * (key / 3), 72, 56);
        let color = if (key, frame) == (4, 1) {
            Rgb565::CSS_ORANGE
        } else {
            Rgb565::CSS_DIM_GRAY
        };
        rounded(target, area, 10, color)?;
        mono(target, name, area.center() + Point::new(-5, 5))?;
    }
    Ok(())
}

fn compass(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    let mut style = stroke(Rgb565::CSS_SILVER, 4);
    style.fill_color = Some(NAVY);
    Circle::with_center(on_dial(0, 0), 220)
        .into_styled(style)
        .paint(target)?;
    for (minute, name) in [(0, "N"), (15, "E"), (30, "S"), (45, "W")] {
        mono(target, name, on_dial(minute, 95) + Point::new(-5, 5))?;
    }
    (style.stroke_width, style.fill_color) = (3, Some(Rgb565::RED));
    let [a, b, c] =
        [(7, 80), (32, 50), (42, 50)].map(|(minute, radius)| on_dial(minute + frame, radius));
    Triangle::new(a, b, c).into_styled(style).paint(target)?;
    mono(
        target,
        ["Heading 042", "Heading 048"][frame as usize],
        Point::new(65, 305),
    )
}

fn tiles(target: &mut impl Screen) -> Done {
    const LEVEL: &[u8; 80] =
        b"00135204335120441532001452331045201344521003254413205514302241530045213350124401";
    for (cell, kind) in (0..).zip(LEVEL) {
        let tile = Sprite::new(&TILES, Point::new(cell % 8, cell / 8) * 32);
        tile.with_source(rect(8, 8 + 48 * i32::from(kind - b'0'), 32, 32))
            .paint(target)?;
    }
    Ok(())
}

fn map(target: &mut impl Screen, frame: i32) -> Done {
    tiles(target)?;
    disc(target, 5, 90 + 2 * frame, 140)?;
    target.fill_solid(&rect(0, 0, 240, 24), Rgb565::BLACK)?;
    mono(target, "Gold 120   Level 4", Point::new(4, 17))
}

/// A game in which every pixel changes: the map scrolls under the hero.
pub fn game(target: &mut impl Screen, frame: i32) -> Done {
    let screen = target.bounding_box();
    tiles(&mut target.viewport(&screen, Point::new(3 + 2 * frame, 0)))?;
    disc(target, 5, 90, 140)
}

fn bars(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::WHITE)?;
    for bar in 0..12 {
        let (y, level) = (
            8 + 26 * bar,
            20 + bar * 37 % 90 + 7 * frame * i32::from(bar % 4 == 0),
        );
        label(target, WORDS[bar as usize % 9], 4, y, Rgb565::BLACK);
        rounded(target, rect(112, y, 120, 16), 8, Rgb565::CSS_SILVER)?;
        rounded(target, rect(112, y, level, 16), 8, COLORS[bar as usize % 6])?;
    }
    Ok(())
}

fn images(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(NAVY)?;
    (0..6).try_for_each(|number| {
        let cell = DISCS.sub_image(&rect(0, 48 * number, 48, 48));
        let image = Image::new(&cell, moving_place(number, frame));
        target.part(&image.bounding_box(), number, |target| image.draw(target))
    })
}
