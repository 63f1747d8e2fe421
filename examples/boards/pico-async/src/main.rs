//! A ball over the test card on a Raspberry Pi Pico: embassy-rp, DMA and `redraw` in 8 KB.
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
//! sudo on Linux.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, SPI0},
    spi::{self, Spi},
};
use embassy_time::{Delay, Duration, Ticker};
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use st7735_driver::{Backlight, Paint, PaintTarget, Panel, Renderer, St7735Async, draw_test_card};

const PANEL: Panel = Panel::BLACK_TAB_128X160;

type Device = ExclusiveDevice<Spi<'static, SPI0, spi::Async>, Output<'static>, Delay>;
type Display = St7735Async<Device, Output<'static>, Output<'static>>;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::task]
async fn animate(mut display: Display, mut backlight: Backlight<Output<'static>>) {
    let mut renderer = Renderer::<8192>::new();
    display.init(&mut Delay).await.unwrap();

    let mut ticker = Ticker::every(Duration::from_hz(30));
    for y in (20..=80).step_by(4) {
        let ball = Circle::with_center(Point::new(64, y), 21)
            .into_styled(PrimitiveStyle::with_fill(Rgb565::MAGENTA));
        let frame = display.redraw(&mut renderer, |target| {
            // The card never changes, so it is drawn only where the ball has moved.
            target.part(&target.bounding_box(), "card", draw_test_card)?;
            ball.paint(target)
        });
        frame.await.unwrap();
        let Ok(()) = backlight.set_on(true);
        ticker.next().await;
    }
    // Dropping the pins would let them float.
    core::future::pending().await
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = spi::Config::default();
    // The fastest rate under the chip's 15 MHz that a 125 MHz clock divides to.
    config.frequency = 12_500_000;
    let bus = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let Ok(spi) = ExclusiveDevice::new(bus, Output::new(p.PIN_17, Level::High), Delay);
    let (dc, rst) = (
        Output::new(p.PIN_20, Level::Low),
        Output::new(p.PIN_21, Level::High),
    );
    let backlight = Backlight::active_high(Output::new(p.PIN_22, Level::Low));

    spawner.spawn(animate(St7735Async::new(spi, dc, rst, PANEL), backlight).unwrap());
}
