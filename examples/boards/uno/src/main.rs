//! A circle and a line on an Arduino Uno or Nano, whose ATmega328P has 2 KB of RAM.
//!
//! | Display | Uno |
//! |---|---|
//! | VCC, BLK, LED | 3.3 V, or 5 V if the module has a regulator |
//! | GND | GND |
//! | SCK | D13 |
//! | SDA | D11 |
//! | CS | D10 |
//! | DC, A0 | D9 |
//! | RST | D8 |
//!
//! The Uno's pins give 5 V and the chip takes 3.3 V. Use a module with a level shifter, or add one.
//!
//! Flash it over USB with `cargo +nightly run --release`. That needs avr-gcc, avr-libc, avrdude,
//! `rustup component add rust-src --toolchain nightly` and `cargo install ravedude`.
//!
//! ravedude finds only Arduino's own Uno. For a clone or a Nano, name its port, as in
//! `RAVEDUDE_PORT=/dev/ttyUSB0`. For a Nano, also set the board in `Ravedude.toml` to `nano-new`, or
//! to `nano` if it has the old bootloader.

#![no_std]
#![no_main]

mod board;

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
};
use panic_halt as _;
use st7735_driver::{Panel, St7735};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    // With avr-hal these are an `arduino_hal::Spi` in embedded-hal-bus's `ExclusiveDevice`,
    // `pins.d9.into_output()`, `pins.d8.into_output_high()` and `arduino_hal::Delay::new()`.
    let (spi, dc, rst, mut delay) = board::start();

    // A small buffer makes the whole driver small. Constants live in RAM on this chip, so a font
    // or a picture would not fit beside it.
    let mut display = St7735::new(spi, dc, rst, Panel::BLACK_TAB_128X160).with_staging::<64>();
    let mut draw = || {
        display.init(&mut delay)?;
        display.clear(Rgb565::BLUE)?;
        Circle::new(Point::new(24, 40), 80)
            .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
            .draw(&mut display)?;
        Line::new(Point::zero(), Point::new(127, 159))
            .into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 1))
            .draw(&mut display)
    };
    assert!(draw().is_ok());
    loop {
        core::hint::spin_loop();
    }
}
