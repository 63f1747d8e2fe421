//! The scenes on mipidsi, with a buffer as large as our staging buffer.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, probe};
use mipidsi::{
    Builder,
    interface::SpiInterface,
    models::ST7735s,
    options::{ColorOrder, Orientation, Rotation},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut buffer = [0; 512];
    let builder = Builder::new(
        ST7735s,
        SpiInterface::new(probe::Spi, probe::Dc, &mut buffer),
    )
    .reset_pin(probe::Reset)
    .display_size(128, 160)
    .display_offset(2, 1)
    .color_order(ColorOrder::Bgr)
    .orientation(Orientation::new().rotate(Rotation::Deg180));
    measure_scenes(&mut probe::check(builder.init(&mut probe::Delay)))
}
