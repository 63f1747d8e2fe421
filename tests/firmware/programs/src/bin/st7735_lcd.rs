//! The scenes on st7735-lcd.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, probe};
use st7735_lcd::{Orientation, ST7735};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = ST7735::new(probe::Spi, probe::Dc, probe::Reset, false, false, 128, 160);
    probe::check(display.init(&mut probe::Delay));
    probe::check(display.set_orientation(&Orientation::PortraitSwapped));
    display.set_offset(2, 1);
    measure_scenes(&mut display)
}
