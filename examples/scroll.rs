//! A log console under a fixed title bar. The chip scrolls, so each new line costs only itself.
//!
//! `cargo run --example scroll --features sim`

#[path = "support/output.rs"]
mod output;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use st7735_driver::{Panel, Rotation, St7735, sim::Simulator};

/// The 110 rows below it hold a whole number of lines, so no line straddles the wrap.
const TITLE_HEIGHT: u16 = 18;
const LINE: Size = Size::new(128, 10);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = Panel::GREEN_TAB_128X128;
    let sim = Simulator::for_panel(&panel);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    display.init(&mut sim.delay())?;

    let style = |color| MonoTextStyle::new(&FONT_6X10, color);
    display.fill_solid(
        &Rectangle::new(Point::zero(), Size::new(128, TITLE_HEIGHT.into())),
        Rgb565::BLUE,
    )?;
    Text::new("System log", Point::new(34, 12), style(Rgb565::WHITE)).draw(&mut display)?;
    display.set_scroll_area(TITLE_HEIGHT, 0)?;

    for number in 1..=25 {
        sim.take_traffic();
        display.set_scroll_offset(number * LINE.height as i32)?;
        let last_line = display.scrolled_point(Point::new(0, 118));
        display.fill_solid(&Rectangle::new(last_line, LINE), Rgb565::BLACK)?;
        let (message, color) = match number % 6 {
            0 => ("battery low", Rgb565::YELLOW),
            _ => ("sample stored", Rgb565::GREEN),
        };
        Text::with_baseline(
            &format!(" {number:03} {message}"),
            last_line,
            style(color),
            Baseline::Top,
        )
        .draw(&mut display)?;
    }
    println!("the last line took {}", sim.take_traffic());
    output::save(&sim, Rotation::Deg0, "scroll")
}
