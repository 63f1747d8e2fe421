//! The shapes by `paint`, on an SPI unit whose bytes take time.

#![no_std]
#![no_main]

use benchmark_programs::spi_unit::{Bus, CS, measure_shapes};
use embedded_hal_bus::spi::ExclusiveDevice;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(spi) = ExclusiveDevice::new_no_delay(Bus, CS);
    measure_shapes::<true>(spi)
}
