//! Software SPI as the manual shows it, on the Pico's single-cycle pins.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_programs::{
    report,
    reports::{PANEL, Report},
};
use embassy_rp::gpio::{Level, Output};
use embassy_time::Delay;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use panic_halt as _;
use st7735_driver::{
    NoReset, St7735,
    wiring::{GroundedCs, SoftSpi},
};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let (sck, mosi, dc) = (
        Output::new(p.PIN_2, Level::Low),
        Output::new(p.PIN_3, Level::Low),
        Output::new(p.PIN_20, Level::Low),
    );
    let spi = GroundedCs::new(SoftSpi::mode_0(sck, mosi));
    let mut display = St7735::new(spi, dc, NoReset, PANEL);
    display.init(&mut Delay).unwrap();
    display.clear(Rgb565::GREEN).unwrap();
    report(Report::Green);
    core::future::pending().await
}
