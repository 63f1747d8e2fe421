use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::{prelude::*, primitives::*, text::*};
use st7735_driver::{BlendTarget, Font, FontStyle, Gradient, PaintSmooth};
use st7735_driver::{RawImage, RoundEnds, Sprite, include_asset};

static SMALL: Font = include_asset!("small");
static DIGITS: Font = include_asset!("digits");
static LOGO: RawImage = include_asset!("logo");

pub fn draw<D: BlendTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let (top, bottom) = (Rgb888::new(12, 30, 90), Rgb888::new(200, 100, 90));
    Gradient::vertical(target.bounding_box(), top, bottom).paint_smooth(target)?;

    let arc = Arc::new(Point::new(22, 12), 84, 135.0.deg(), 190.0.deg());
    let orange = PrimitiveStyle::with_stroke(Rgb565::CSS_ORANGE, 8);
    RoundEnds(arc.into_styled(orange)).paint_smooth(target)?;
    let large = FontStyle::new(&DIGITS, Rgb565::WHITE);
    Text::with_alignment("21°", Point::new(66, 64), large, Alignment::Center)
        .paint_smooth(target)?;

    let panel = Rectangle::new(Point::new(4, 98), Size::new(120, 58));
    RoundedRectangle::with_equal_corners(panel, Size::new(10, 10))
        .into_styled(PrimitiveStyle::with_fill(Rgb565::BLACK))
        .paint_smooth(&mut target.faded(100))?;
    Sprite::new(&LOGO, Point::new(8, 103)).paint_smooth(target)?;
    let small = FontStyle::new(&SMALL, Rgb565::WHITE);
    Text::new("Kitchen\nHeating", Point::new(62, 123), small).paint_smooth(target)
}
