//! A 128x160 screen on which one number changes.

use embedded_graphics::{
    mono_font::{
        MonoTextStyle, MonoTextStyleBuilder,
        ascii::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Polyline, PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};
use st7735_driver::{Paint, PaintTarget};

const BACKGROUND: Rgb565 = Rgb565::new(2, 6, 6);

/// Draws all of the screen.
pub fn draw_dashboard<D: PaintTarget<Color = Rgb565>>(
    target: &mut D,
    speed: u32,
) -> Result<(), D::Error> {
    let label = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    target.clear(BACKGROUND)?;
    target.fill_solid(
        &Rectangle::new(Point::zero(), Size::new(128, 16)),
        Rgb565::new(4, 24, 20),
    )?;
    Text::new("Trip computer", Point::new(25, 11), label).paint(target)?;

    Circle::with_center(Point::new(63, 62), 76)
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::CSS_ORANGE, 4))
        .paint(target)?;
    draw_speed(target, speed)?;
    Text::new("km/h", Point::new(52, 80), label).paint(target)?;

    let climb = [
        (8, 150),
        (28, 138),
        (48, 143),
        (68, 126),
        (88, 132),
        (119, 120),
    ]
    .map(Point::from);
    Polyline::new(&climb)
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::GREEN, 1))
        .paint(target)?;
    Text::new("Altitude", Point::new(8, 118), label).paint(target)?;
    Ok(())
}

/// Draws only the number, on its background.
pub fn draw_speed<D: PaintTarget<Color = Rgb565>>(
    target: &mut D,
    speed: u32,
) -> Result<(), D::Error> {
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_10X20)
        .text_color(Rgb565::WHITE)
        .background_color(BACKGROUND)
        .build();
    let digits = [100, 10, 1].map(|place| match speed / place {
        0 if place > 1 => b' ',
        digit => b'0' + (digit % 10) as u8,
    });
    let text = core::str::from_utf8(&digits).unwrap_or_default();
    Text::with_baseline(text, Point::new(49, 48), style, Baseline::Top).paint(target)?;
    Ok(())
}
