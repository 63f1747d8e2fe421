//! What the benchmark's programs share.

#![no_std]

pub mod probe;
pub mod scenes;

use embedded_graphics::prelude::*;
use probe::{Dc, Reset, Spi};
use scenes::SceneColor;
use st7735_driver::{Panel, St7735};

/// Our driver with its default settings.
#[inline(always)]
pub fn our_driver(panel: Panel) -> St7735<Spi, Dc, Reset> {
    St7735::new(Spi, Dc, Reset, panel)
}

/// Measures each scene on a black screen, and ends the program.
#[inline(always)]
pub fn measure_scenes<D: DrawTarget<Color: SceneColor>>(display: &mut D) -> ! {
    for index in 0..scenes::NAMES.len() {
        probe::check(display.clear(D::Color::BLACK));
        probe::measure(|| scenes::draw(index, display));
    }
    probe::exit(false)
}
