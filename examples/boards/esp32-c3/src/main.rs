//! Painting with a finger on an ESP32-C3. The display and its touch chip share one bus, each at its
//! own clock. Touch the three rings first, to calibrate.
//!
//! | Module | ESP32-C3 |
//! |---|---|
//! | VCC, BLK, LED | 3V3 |
//! | GND | GND |
//! | SCK and T_CLK | GPIO6 |
//! | SDA and T_DIN | GPIO7 |
//! | T_DO | GPIO5 |
//! | CS | GPIO10 |
//! | DC, A0 | GPIO4 |
//! | RST | GPIO3 |
//! | T_CS | GPIO1 |
//!
//! Flash it over USB with `cargo run --release`, after `cargo install espflash`. esp-hal needs
//! Rust 1.95.

#![no_std]
#![no_main]

mod shared_bus;

use core::cell::RefCell;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use esp_hal::{
    delay::Delay,
    gpio::{Level, Output, OutputConfig},
    spi::master::{Config, Spi},
    time::Rate,
};
use panic_halt as _;
use shared_bus::Device;
use st7735_driver::{
    Panel, St7735,
    touch::{Calibration, Xpt2046},
};

/// Most modules with touch are `ILI9341_240X320`.
const PANEL: Panel = Panel::BLACK_TAB_128X160;

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let mut delay = Delay::new();
    let bus = Spi::new(p.SPI2, Config::default()).unwrap();
    let bus = RefCell::new(bus.with_sck(p.GPIO6).with_mosi(p.GPIO7).with_miso(p.GPIO5));
    let pins = OutputConfig::default();
    let display_spi = Device::new(
        &bus,
        Output::new(p.GPIO10, Level::High, pins),
        Rate::from_mhz(10),
    );
    let touch_spi = Device::new(
        &bus,
        Output::new(p.GPIO1, Level::High, pins),
        Rate::from_mhz(2),
    );
    let (dc, rst) = (
        Output::new(p.GPIO4, Level::Low, pins),
        Output::new(p.GPIO3, Level::High, pins),
    );

    let mut display = St7735::new(display_spi, dc, rst, PANEL);
    let mut touch = Xpt2046::new(touch_spi);
    display.init(&mut delay).unwrap();

    let targets = Calibration::targets(display.size());
    let calibration = loop {
        let touched = targets.map(|target| {
            let ring = Circle::with_center(target, 9)
                .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1));
            ring.draw(&mut display).unwrap();
            let reading = loop {
                if let Some(reading) = touch.read().unwrap() {
                    break reading;
                }
            };
            display.clear(Rgb565::BLACK).unwrap();
            // Time to lift the finger.
            delay.delay_millis(700);
            reading.position
        });
        // Three touches in one place are an error, and the rings come again.
        if let Ok(calibration) =
            Calibration::from_points(targets, touched, display.size(), display.orientation())
        {
            break calibration;
        }
    };

    loop {
        if let Some(reading) = touch.read().unwrap() {
            Circle::with_center(
                calibration.point(reading.position, display.orientation()),
                5,
            )
            .into_styled(PrimitiveStyle::with_fill(Rgb565::GREEN))
            .draw(&mut display)
            .unwrap();
        }
    }
}
