//! Three screens of 240x320 with turned pictures, a polygon and a paragraph, each for frame 0 and
//! frame 1. LVGL was measured on them too.

use super::smooth_screens::{BODY, Done, Screen, rect, rounded, stroke};
use core::hint::black_box;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Polyline,
    text::{LineHeight, Text},
};
use st7735_driver::{
    FontStyle, PackedImage, PackedSprite, PaintSmooth, Paragraph, Polygon, RawImage, Sprite,
    Turned, include_asset,
};

pub const NAMES: [&str; 3] = [
    "Watch: its second hand turns",
    "Area chart: all 60 points",
    "Cards and a paragraph: they scroll",
];

pub fn turned(index: usize, frame: i32, target: &mut impl Screen) -> Done {
    [watch, area, cards][index](target, black_box(frame))
}

static DIAL: PackedImage = include_asset!("dial");
static HANDS: [RawImage; 3] = [
    include_asset!("hours"),
    include_asset!("minutes"),
    include_asset!("seconds"),
];
static ICONS: [PackedImage; 6] = [
    include_asset!("icon0"),
    include_asset!("icon1"),
    include_asset!("icon2"),
    include_asset!("icon3"),
    include_asset!("icon4"),
    include_asset!("icon5"),
];

const FORECAST: &str = "Rain will clear from the west by noon, leaving a dry and bright afternoon \
    with a light breeze. Tonight stays mild under thin cloud, and tomorrow starts sunny before \
    showers return late in the evening.";

const fn cut(r: u8, g: u8, b: u8) -> Rgb565 {
    Rgb565::new(r >> 3, g >> 2, b >> 3)
}

fn watch(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(Rgb565::BLACK)?;
    PackedSprite::new(&DIAL, Point::new(0, 40)).paint_smooth(target)?;
    let pivot = Point::new(120, 160);
    let angles = [
        305.0.deg(),
        48.0.deg(),
        [222.0.deg(), 228.0.deg()][frame as usize],
    ];
    for (hand, angle) in HANDS.iter().zip(angles) {
        let corner = pivot - Size::new(hand.size().width / 2, hand.size().height - 10);
        Turned::new(Sprite::new(hand, corner), pivot, angle).paint_smooth(target)?;
    }
    Ok(())
}

fn area(target: &mut impl Screen, frame: i32) -> Done {
    const CYAN: Rgb565 = cut(0, 192, 248);
    /// The 60 points of each frame, and the two corners on the axis.
    const OUTLINES: [[Point; 62]; 2] = {
        let mut outlines = [[Point::new(42, 279); 62]; 2];
        let mut count = 0;
        while count < 120 {
            let at = count % 60;
            let sample = at + count / 60;
            let y = 120 + 5 * (sample % 44 - 22i32).abs() + 37 * sample % 8;
            outlines[count as usize / 60][at as usize] = Point::new(42 + 3 * at, y);
            outlines[count as usize / 60][60].x = 219;
            count += 1;
        }
        outlines
    };
    target.clear(Rgb565::BLACK)?;
    for rule in 0..6 {
        target.fill_solid(&rect(40, 80 + 40 * rule, 182, 1), cut(105, 105, 105))?;
    }
    let outline = &OUTLINES[frame as usize];
    Polygon::new(outline, CYAN).paint_smooth(&mut target.faded(96))?;
    Polyline::new(&outline[..60])
        .into_styled(stroke(CYAN, 2))
        .paint_smooth(target)?;
    let start = Point::new(26, 226);
    let label = Text::new("Power (kW)", start, FontStyle::new(&BODY, Rgb565::WHITE));
    Turned::new(label, start, 270.0.deg()).paint_smooth(target)
}

fn cards(target: &mut impl Screen, frame: i32) -> Done {
    target.clear(cut(240, 240, 240))?;
    for (row, icons) in (0..).zip(ICONS.chunks(3)) {
        for (column, icon) in (0..).zip(icons) {
            let card = rect(6 + 78 * column, 8 + 70 * row - 3 * frame, 72, 64);
            rounded(target, card, 10, cut(32, 48, 80))?;
            PackedSprite::new(icon, card.top_left + Point::new(12, 8)).paint_smooth(target)?;
        }
    }
    let style = FontStyle::new(&BODY, Rgb565::BLACK);
    Paragraph::new(FORECAST, rect(10, 152 - 3 * frame, 220, 168), style)
        .with_line_height(LineHeight::Pixels(18))
        .paint_smooth(target)
}
