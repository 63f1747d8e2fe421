//! The scenes on our driver, with a 64-byte buffer.

#![no_std]
#![no_main]

use avr_programs::{board, check, measure_scenes};
use st7735_driver::{Panel, St7735};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (spi, dc, rst, mut delay) = board::start();
    let mut display = St7735::new(spi, dc, rst, Panel::BLACK_TAB_128X160).with_staging::<64>();
    check(display.init(&mut delay));
    measure_scenes(&mut display)
}
