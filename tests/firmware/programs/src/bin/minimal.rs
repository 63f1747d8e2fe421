//! The smallest useful program.

#![no_std]
#![no_main]

use benchmark_programs::{our_driver, probe};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::Panel;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160);
    probe::check(display.init(&mut probe::Delay));
    probe::measure(|| display.clear(Rgb565::BLUE));
    probe::exit(false)
}
