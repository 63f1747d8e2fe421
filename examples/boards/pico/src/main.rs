//! The test card on a Raspberry Pi Pico: rp2040-hal, embedded-hal-bus and defmt.
//!
//! | Display | Pico |
//! |---|---|
//! | VCC, GND | 3V3, GND |
//! | SCK | GP18 |
//! | SDA | GP19 |
//! | CS | GP17 |
//! | DC, A0 | GP20 |
//! | RST | GP21 |
//! | BLK, LED | GP22, or 3V3 if the module has no transistor for it |
//!
//! Hold BOOTSEL while you plug the Pico in, and flash it with `cargo run --release`. That needs
//! Raspberry Pi's `picotool`, with the WinUSB driver from Zadig on Windows, and its udev rules or
//! sudo on Linux. To see the log, use a debug probe: see `.cargo/config.toml`.

#![no_std]
#![no_main]

use defmt_rtt as _;
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_probe as _;
use rp2040_hal::{
    self as hal, Clock,
    fugit::RateExtU32,
    gpio::{FunctionSpi, PinState},
};
use st7735_driver::{Backlight, Panel, Rotation, St7735, draw_test_card};

const PANEL: Panel = Panel::BLACK_TAB_128X160;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[hal::entry]
fn main() -> ! {
    let mut pac = hal::pac::Peripherals::take().unwrap();
    let mut watchdog = hal::Watchdog::new(pac.WATCHDOG);
    let clocks = hal::clocks::init_clocks_and_plls(
        12_000_000,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut watchdog,
    )
    .unwrap();
    let mut timer = hal::Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let pins = hal::gpio::Pins::new(
        pac.IO_BANK0,
        pac.PADS_BANK0,
        hal::Sio::new(pac.SIO).gpio_bank0,
        &mut pac.RESETS,
    );

    let spi_pins = (
        pins.gpio19.into_function::<FunctionSpi>(),
        pins.gpio18.into_function::<FunctionSpi>(),
    );
    // The fastest rate under the chip's 15 MHz that a 125 MHz clock divides to.
    let bus = hal::Spi::<_, _, _, 8>::new(pac.SPI0, spi_pins).init(
        &mut pac.RESETS,
        clocks.peripheral_clock.freq(),
        12_500.kHz(),
        MODE_0,
    );
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let dc = pins.gpio20.into_push_pull_output();
    let rst = pins.gpio21.into_push_pull_output_in_state(PinState::High);
    let mut backlight = Backlight::active_high(pins.gpio22.into_push_pull_output());
    let Ok(spi) = ExclusiveDevice::new(bus, cs, timer);

    let mut display = St7735::new(spi, dc, rst, PANEL);
    defmt::unwrap!(display.init(&mut timer));
    defmt::unwrap!(display.set_orientation(Rotation::Deg90));
    defmt::unwrap!(draw_test_card(&mut display));
    let Ok(()) = backlight.set_on(true);
    defmt::info!("test card drawn in {}", display.orientation());

    loop {
        cortex_m::asm::wfi();
    }
}
