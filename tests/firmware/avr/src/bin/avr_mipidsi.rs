//! The scenes on mipidsi without `batch`, with a 64-byte buffer.

#![no_std]
#![no_main]

use avr_programs::{board, check, measure_scenes};
use mipidsi::{
    Builder,
    interface::SpiInterface,
    models::ST7735s,
    options::{Orientation, Rotation},
};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (spi, dc, rst, mut delay) = board::start();
    let mut buffer = [0; 64];
    let builder = Builder::new(ST7735s, SpiInterface::new(spi, dc, &mut buffer))
        .reset_pin(rst)
        .display_size(128, 160)
        .display_offset(4, 2)
        .orientation(Orientation::new().rotate(Rotation::Deg180));
    measure_scenes(&mut check(builder.init(&mut delay)))
}
