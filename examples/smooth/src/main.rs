//! Draws a screen with the font and the picture that `build.rs` has converted. `cargo run` writes
//! `target/smooth.png`.

mod screen;

use st7735_driver::{
    Panel, Renderer, St7735,
    sim::{Picture, Simulator},
};
use std::error::Error;

fn picture() -> Result<Picture, Box<dyn Error>> {
    let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
    display.init(&mut sim.delay())?;

    let mut renderer = Renderer::<4096>::new();
    display.redraw(&mut renderer, screen::draw)?;
    Ok(sim.picture().scaled(2))
}

fn main() -> Result<(), Box<dyn Error>> {
    Ok(picture()?.save_png("target/smooth.png")?)
}

#[test]
fn the_picture_in_the_manual_is_current() {
    picture()
        .unwrap()
        .assert_snapshot("../../docs/images/smooth.png");
}
