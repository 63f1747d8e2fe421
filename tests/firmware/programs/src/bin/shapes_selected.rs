//! The shapes by `paint`, with chip select held low.

#![no_std]
#![no_main]

use benchmark_programs::spi_unit::{Bus, CS, measure_shapes};
use embedded_hal::digital::OutputPin;
use st7735_driver::wiring::GroundedCs;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(()) = { CS }.set_low();
    measure_shapes::<true>(GroundedCs::new(Bus))
}
