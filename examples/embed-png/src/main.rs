//! Draws `logo.png`, which `build.rs` has turned into bytes. `cargo run` writes `target/logo.png`.

use embedded_graphics::{image::Image, pixelcolor::Rgb565, prelude::*};
use st7735_driver::{Panel, RawImage, St7735, sim::Simulator};
use std::error::Error;

const BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/logo.raw"));
const LOGO: RawImage = RawImage::big_endian(BYTES, 48).with_transparent(Rgb565::MAGENTA);

fn logo_on(background: Rgb565) -> Result<Simulator, Box<dyn Error>> {
    let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
    display.init(&mut sim.delay())?;
    display.clear(background)?;
    Image::new(&LOGO, Point::new(40, 60)).draw(&mut display)?;
    Ok(sim)
}

fn main() -> Result<(), Box<dyn Error>> {
    let picture = logo_on(Rgb565::CSS_NAVY)?.picture();
    Ok(picture.scaled(3).save_png("target/logo.png")?)
}

#[test]
fn the_screen_shows_the_file_over_the_background() {
    // This lays what is transparent over black, and the logo has no black of its own.
    let file = st7735_driver::sim::Picture::load_png("logo.png").unwrap();
    let shown = logo_on(Rgb565::BLUE).unwrap().picture();
    assert_eq!(LOGO.size(), file.size());
    for point in file.bounding_box().points() {
        let expected = match file.pixel_as(point) {
            Some(Rgb565::BLACK) => Some(Rgb565::BLUE),
            color => color,
        };
        assert_eq!(shown.pixel_as(point + Point::new(40, 60)), expected);
    }
}
