//! The scenes in 12-bit colour.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, our_driver, probe};
use st7735_driver::{Panel, Rgb444};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160).with_format::<Rgb444>();
    probe::check(display.init(&mut probe::Delay));
    measure_scenes(&mut display)
}
