//! The manual's recipes for a watch hand, an area chart and a message, and its picture of them.

use crate::{assets::encoded, packed::art};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*, text::*};
use st7735_driver::{
    BlendTarget, Font, FontStyle, PackedSprite, PaintSmooth, PaintTarget, Panel, Paragraph,
    Polygon, RawImage, Renderer, Sixteenths, Sprite, St7735, Turned,
    assets::{ImageBuilder, load_font},
    sim::Simulator,
};

fn hand<D>(target: &mut D, picture: &RawImage<'static>, degrees: f32) -> Result<(), D::Error>
where
    D: BlendTarget<Color = Rgb565>,
{
    // The picture points up, and its axle is 6 pixels above the middle of its lower end.
    let middle = Point::new(56, 56);
    let axle = Size::new(picture.size().width / 2, picture.size().height - 6);
    Turned::new(Sprite::new(picture, middle - axle), middle, degrees.deg()).paint_smooth(target)
}

fn chart<D>(target: &mut D, tenths: &[i32; 24]) -> Result<(), D::Error>
where
    D: BlendTarget<Color = Rgb565>,
{
    // In 16ths of a pixel. Two more points close the area along the axis.
    let origin = Point::new(136, 100) * 16;
    let mut outline = [origin; 26];
    for (index, (point, value)) in (0..).zip(outline.iter_mut().zip(tenths)) {
        *point += Point::new(68 * index, -value * 16 / 10);
    }
    outline[24].x = outline[23].x;
    Sixteenths(Polygon::new(&outline, Rgb565::CYAN)).paint_smooth(&mut target.faded(80))?;
    let stroke = PrimitiveStyle::with_stroke(Rgb565::CYAN, 2);
    Sixteenths(Polyline::new(&outline[..24]).into_styled(stroke)).paint_smooth(target)
}

fn message<D>(target: &mut D, text: &str, font: &Font) -> Result<(), D::Error>
where
    D: BlendTarget<Color = Rgb565>,
{
    let mut area = Rectangle::new(Point::new(12, 122), Size::new(216, 45));
    let paragraph = Paragraph::new(text, area, FontStyle::new(font, Rgb565::WHITE));
    // The bubble is as high as a short text, and a long one ends in dots.
    area.size.height = area.size.height.min(paragraph.height());
    RoundedRectangle::with_equal_corners(area.offset(6), Size::new(8, 8))
        .into_styled(PrimitiveStyle::with_fill(Rgb565::CSS_DARK_SLATE_BLUE))
        .paint_smooth(target)?;
    paragraph.paint_smooth(target)
}

#[test]
fn the_picture_in_the_manual_is_current() -> Result<(), Box<dyn std::error::Error>> {
    let png = |picture| encoded(picture, image::ImageFormat::Png);
    let dial = ImageBuilder::new(&png(art::dial())[..])
        .fitted(105, 105)
        .load_packed()?;
    let white = [[248, 252, 248], [176; 3]];
    let mut hands = Vec::new();
    for (width, height, degrees) in [(7, 36, 305.0), (5, 50, 48.0)] {
        let picture = ImageBuilder::new(&png(art::hand(width, height, white))[..]).load()?;
        hands.push((picture.leak(), degrees));
    }
    let loaded = load_font(dejavu::sans::regular(), 12, (' '..='~').chain(['…']))?;
    let font = loaded.font();
    let tenths =
        std::array::from_fn(|it| (420.0 + 300.0 * (it as f32 / 2.6).sin()) as i32 + 6 * it as i32);
    let text = "Rain will clear from the west by noon, leaving a dry and bright afternoon with a \
        light breeze from the south, and a mild night under thin cloud.";

    let panel = Panel::ST7789_240X240;
    let sim = Simulator::for_panel(&panel);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    display.init(&mut sim.delay())?;
    display.try_redraw(&mut Renderer::<4096>::new(), |target| {
        PackedSprite::new(&dial.image(), Point::new(4, 4)).paint_smooth(target)?;
        for (picture, degrees) in &hands {
            hand(target, picture, *degrees)?;
        }
        let start = Point::new(128, 92);
        let label = Text::new("Power (kW)", start, FontStyle::new(&font, Rgb565::WHITE));
        Turned::new(label, start, (-90.0).deg()).paint_smooth(target)?;
        chart(target, &tenths)?;
        message(target, text, &font)?;
        let below = Rectangle::new(Point::new(0, 180), Size::new(240, 60));
        message(
            &mut target.viewport(&below, Point::new(0, 112)),
            "See you at eight!",
            &font,
        )
    })?;
    sim.picture()
        .scaled(2)
        .assert_snapshot("docs/images/turned.png");
    Ok(())
}
