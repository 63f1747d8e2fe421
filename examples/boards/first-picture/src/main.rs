//! The test card and a circle on a Raspberry Pi Pico, in as few lines as embassy-rp allows.
//!
//! | Display pin, by its usual names | Pico | Pico's pin number |
//! |---|---|--:|
//! | VCC, and the backlight: BLK, LED | 3V3 | 36 |
//! | GND | GND | 38 |
//! | SCK, SCL | GP18 | 24 |
//! | SDA, MOSI, DIN | GP19 | 25 |
//! | CS | GP17 | 22 |
//! | DC, A0, RS | GP20 | 26 |
//! | RST, RES | GP21 | 27 |
//!
//! Hold BOOTSEL while you plug the Pico in, and flash it with `cargo run --release`. That needs
//! Raspberry Pi's `picotool`, with the WinUSB driver from Zadig on Windows, and its udev rules or
//! sudo on Linux.

#![no_std]
#![no_main]

use embassy_rp::gpio::{Level, Output};
use embassy_rp::spi::{Config, Spi};
use embassy_time::Delay;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use st7735_driver::{Panel, St7735, draw_test_card};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = 12_500_000; // An ST7735 takes up to 15 MHz.
    let bus = Spi::new_blocking_txonly(p.SPI0, p.PIN_18, p.PIN_19, config);
    let Ok(spi) = ExclusiveDevice::new(bus, Output::new(p.PIN_17, Level::High), Delay);
    let dc = Output::new(p.PIN_20, Level::Low);
    let rst = Output::new(p.PIN_21, Level::High);

    let mut display = St7735::new(spi, dc, rst, Panel::BLACK_TAB_128X160);
    display.init(&mut Delay).unwrap();
    draw_test_card(&mut display).unwrap();
    let style = PrimitiveStyle::with_fill(Rgb565::MAGENTA);
    let ball = Circle::with_center(Point::new(64, 80), 21).into_styled(style);
    ball.draw(&mut display).unwrap();
    core::future::pending().await // Dropping the pins would let them float.
}
