//! The same scenes on a larger screen.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, our_driver, probe};
use st7735_driver::Panel;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::ILI9341_240X320);
    probe::check(display.init(&mut probe::Delay));
    measure_scenes(&mut display)
}
