//! Chinese and Cyrillic text from u8g2-fonts, and an image from tinybmp.
//!
//! `cargo run --example text_and_image --features sim`

#[path = "support/output.rs"]
mod output;

use embedded_graphics::{
    image::Image,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    text::{Alignment, Text},
};
use st7735_driver::{Panel, Renderer, Rotation, St7735, sim::Simulator};
use tinybmp::Bmp;
use u8g2_fonts::{U8g2TextStyle, fonts};

/// The screen knows nothing of the driver, so it also draws directly or on a canvas.
fn draw_weather<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    sky: &Bmp<'_, Rgb888>,
) -> Result<(), D::Error> {
    target.clear(Rgb565::new(2, 4, 6))?;
    Image::with_center(sky, Point::new(63, 36)).draw(&mut target.color_converted())?;
    let lines = [
        (
            "Sunset at 18:42",
            U8g2TextStyle::new(fonts::u8g2_font_helvB10_tf, Rgb565::WHITE),
        ),
        (
            "今日天气：晴",
            U8g2TextStyle::new(fonts::u8g2_font_wqy16_t_gb2312, Rgb565::YELLOW),
        ),
        (
            "Сегодня ясно",
            U8g2TextStyle::new(fonts::u8g2_font_9x15_t_cyrillic, Rgb565::CYAN),
        ),
    ];
    for (y, (text, style)) in (84..).step_by(28).zip(lines) {
        Text::with_alignment(text, Point::new(64, y), style, Alignment::Center).draw(target)?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = Panel::BLACK_TAB_128X160;
    let sim = Simulator::for_panel(&panel);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    display.init(&mut sim.delay())?;

    let sky = Bmp::from_slice(include_bytes!("assets/sunset.bmp"))
        .map_err(|error| format!("{error:?}"))?;
    display.redraw(&mut Renderer::<4096>::new(), |target| {
        draw_weather(target, &sky)
    })?;
    output::save(&sim, Rotation::Deg0, "text_and_image")
}
