//! The player's screen, of 160x128 pixels.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*, text::*};
use st7735_driver::{BlendTarget, Font, FontStyle, PaintSmooth, RoundEnds};
use st7735_driver::{PackedImage, PackedSprite, include_asset};

static TITLE_FONT: Font = include_asset!("title");
static CLOCK_FONT: Font = include_asset!("clock");
static COVER: PackedImage = include_asset!("cover");
static BUTTONS: [(PackedImage, Point); 3] = [
    (include_asset!("previous"), Point::new(34, 102)),
    (include_asset!("pause"), Point::new(66, 98)),
    (include_asset!("next"), Point::new(106, 102)),
];

const TITLE: &str = include_str!("../art/title.txt").trim_ascii_end();
const TRACK_SECONDS: u32 = 200;

pub fn draw<D>(target: &mut D, milliseconds: u32) -> Result<(), D::Error>
where
    D: BlendTarget<Color = Rgb565>,
{
    let seconds = milliseconds / 1000 % TRACK_SECONDS;
    target.clear(Rgb565::new(2, 4, 4))?;
    PackedSprite::new(&COVER, Point::new(6, 6)).paint_smooth(target)?;

    let digit = |number: u32| b'0' + (number % 10) as u8;
    let clock = [
        digit(seconds / 60),
        b':',
        digit(seconds % 60 / 10),
        digit(seconds),
    ];
    let clock = str::from_utf8(&clock).unwrap_or_default();
    let style = FontStyle::new(&CLOCK_FONT, Rgb565::WHITE);
    Text::with_alignment(clock, Point::new(113, 45), style, Alignment::Center)
        .paint_smooth(target)?;

    // The title scrolls out at the left, and comes in again from the right.
    let style = FontStyle::new(&TITLE_FONT, Rgb565::WHITE);
    let title = Text::with_baseline(TITLE, Point::zero(), style, Baseline::Top);
    let line = Rectangle::new(Point::new(6, 69), Size::new(148, 19));
    let way = title.bounding_box().size.width + line.size.width;
    let scroll = ((milliseconds / 20 + line.size.width) % way) as i32 - line.size.width as i32;
    title.paint_smooth(&mut target.viewport(&line, Point::new(scroll, 0)))?;

    for (played, color) in [
        (TRACK_SECONDS, Rgb565::CSS_DIM_GRAY),
        (seconds, Rgb565::CSS_CORAL),
    ] {
        let end = Point::new(8 + (143 * played / TRACK_SECONDS) as i32, 92);
        let bar = Line::new(Point::new(8, 92), end);
        RoundEnds(bar.into_styled(PrimitiveStyle::with_stroke(color, 3))).paint_smooth(target)?;
    }
    for (icon, corner) in &BUTTONS {
        let button = PackedSprite::new(icon, *corner);
        button.with_color(Rgb565::CSS_WHEAT).paint_smooth(target)?;
    }
    Ok(())
}
