//! A generic painted screen on two types of target.

#![no_std]
#![no_main]

use benchmark_programs::target_types::{AREA, painted, run};
use embedded_graphics::geometry::Point;
use st7735_driver::PaintTarget;

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|it| {
        painted(it)?;
        painted(&mut it.viewport(&AREA, Point::new(0, 9)))
    })
}
