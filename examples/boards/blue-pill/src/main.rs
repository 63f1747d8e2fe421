//! The screen of a music player on an STM32F103 "Blue Pill", which has 64 KB of flash, and too
//! little RAM for a frame. Each frame is redrawn whole in 4 KB, and only what changed is sent.
//!
//! | Display | Blue Pill |
//! |---|---|
//! | VCC, BLK, LED | 3.3 V |
//! | GND | GND |
//! | SCK | PA5 |
//! | SDA | PA7 |
//! | CS | PA4 |
//! | DC, A0 | PB0 |
//! | RST | PB1 |
//!
//! Its USB port cannot flash it. Connect a 3.3 V serial adapter to PA9 (its RX), PA10 (its TX) and
//! ground, set the BOOT0 jumper to 1, press reset, and use `cargo run --release`. Put BOOT0 back to
//! 0 afterwards. That needs `stm32flash`, `llvm-objcopy` and `sh`, and the adapter at
//! `/dev/ttyUSB0`. For another port or an ST-Link, see `.cargo/config.toml`.

#![no_std]
#![no_main]

mod screen;

use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use st7735_driver::{Panel, Renderer, Rotation, St7735};
use stm32f1xx_hal::{gpio::PinState, hal::spi::MODE_0, pac, prelude::*, rcc};

const PANEL: Panel = Panel::BLACK_TAB_128X160;
const FRAME_MILLISECONDS: u32 = 40;

#[cortex_m_rt::entry]
fn main() -> ! {
    let device = pac::Peripherals::take().unwrap();
    let core = cortex_m::Peripherals::take().unwrap();
    let clocks = rcc::Config::hse(8.MHz()).sysclk(48.MHz()).pclk1(24.MHz());
    let mut rcc = device.RCC.freeze(clocks, &mut device.FLASH.constrain().acr);
    let mut delay = core.SYST.delay(&rcc.clocks);
    let mut a = device.GPIOA.split(&mut rcc);
    let mut b = device.GPIOB.split(&mut rcc);

    let bus = device.SPI1.spi(
        (Some(a.pa5), pac::SPI1::NoMiso, Some(a.pa7)),
        MODE_0.into(),
        12.MHz(),
        &mut rcc,
    );
    let cs = a
        .pa4
        .into_push_pull_output_with_state(&mut a.crl, PinState::High);
    let dc = b.pb0.into_push_pull_output(&mut b.crl);
    let rst = b
        .pb1
        .into_push_pull_output_with_state(&mut b.crl, PinState::High);
    let Ok(spi) = ExclusiveDevice::new_no_delay(bus, cs);

    let mut display = St7735::new(spi, dc, rst, PANEL);
    display.init(&mut delay).unwrap();
    display.set_orientation(Rotation::Deg90).unwrap();

    let mut renderer = Renderer::<4096>::new();
    // A real player would ask its decoder for the time.
    let mut milliseconds = 0u32;
    loop {
        let frame = display.redraw(&mut renderer, |target| screen::draw(target, milliseconds));
        frame.unwrap();
        delay.delay_ms(FRAME_MILLISECONDS);
        milliseconds = milliseconds.wrapping_add(FRAME_MILLISECONDS);
    }
}
