//! Whole screens, drawn directly on our driver.

#![no_std]
#![no_main]

use benchmark_programs::{measure_screens, our_driver, probe};
use st7735_driver::Panel;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160);
    probe::check(display.init(&mut probe::Delay));
    measure_screens(&mut display)
}
