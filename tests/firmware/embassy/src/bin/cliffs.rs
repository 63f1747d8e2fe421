//! The screens of `cliff_screens.rs`: first on a canvas, and then by `redraw`.

#![no_std]
#![no_main]

#[path = "../../../programs/src/cliff_screens.rs"]
mod cliff_screens;
#[path = "../smooth_program.rs"]
mod program;

use cliff_screens::{CLIFFS, Cliff, draw};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use program::shared::probe;
use st7735_driver::Canvas;

#[inline(never)]
fn on_a_canvas(cliff: Cliff) {
    let mut bytes = [0; 2 * 240 * 320];
    let screen = Rectangle::new(Point::zero(), Size::new(240, 320));
    let mut canvas = probe::check(Canvas::new(&mut bytes, screen));
    probe::measure(|| draw(cliff, core::hint::black_box(&mut canvas)));
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    CLIFFS.into_iter().for_each(on_a_canvas);
    program::measure(CLIFFS.len(), |index, _, it| draw(CLIFFS[index], it)).await;
}
