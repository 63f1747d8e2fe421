//! The scenes with two-byte windows.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, our_driver, probe};
use st7735_driver::Panel;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160).with_short_windows();
    probe::check(display.init(&mut probe::Delay));
    measure_scenes(&mut display)
}
