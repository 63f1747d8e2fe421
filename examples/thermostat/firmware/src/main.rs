//! A thermostat with a touch screen, on a Raspberry Pi Pico and a 240x320 ILI9341 module.
//!
//! One task reads the touch chip and another draws, on one SPI bus. What they show is in the crate
//! `../screens`, which is tested on a PC.
//!
//! | Module | Pico |
//! |---|---|
//! | VCC, GND | 3V3, GND |
//! | SCK and T_CLK | GP18 |
//! | SDI and T_DIN | GP19 |
//! | T_DO | GP16 |
//! | CS | GP17 |
//! | T_CS | GP13 |
//! | DC | GP20 |
//! | RESET | GP21 |
//! | LED | GP22, or 3V3 if the module has no transistor for it |
//!
//! Hold BOOTSEL while you plug the Pico in, and flash it with `cargo run --release`. That needs
//! Raspberry Pi's `picotool`, with the WinUSB driver from Zadig on Windows, and its udev rules or
//! sudo on Linux.

#![no_std]
#![no_main]

use embassy_embedded_hal::shared_bus::asynch::spi::SpiDeviceWithConfig;
use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, DMA_CH1, SPI0},
    spi::{self, Spi},
};
use embassy_sync::{
    blocking_mutex::raw::{NoopRawMutex, ThreadModeRawMutex},
    channel::Channel,
    mutex::Mutex,
};
use embassy_time::{Delay, Timer};
use panic_halt as _;
use st7735_driver::{
    Backlight, Panel, Renderer, Rotation, St7735Async,
    touch::{Calibration, Event, RawPoint, Tracker, Xpt2046Async},
};
use static_cell::StaticCell;
use thermostat_screens::Thermostat;

const PANEL: Panel = Panel::ILI9341_240X320;
/// The readings at the top left, top right and bottom left corner. Yours will differ: the manual's
/// page on touch shows how to measure and store them.
const CORNERS: [RawPoint; 3] = [
    RawPoint::new(300, 300),
    RawPoint::new(3800, 300),
    RawPoint::new(300, 3800),
];

type Bus = Spi<'static, SPI0, spi::Async>;
type Device = SpiDeviceWithConfig<'static, NoopRawMutex, Bus, Output<'static>>;
type Display = St7735Async<Device, Output<'static>, Output<'static>>;

/// Enough for the events that come during the longest frame.
static EVENTS: Channel<ThreadModeRawMutex, Event, 16> = Channel::new();

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

#[embassy_executor::task]
async fn read_touch(mut touch: Xpt2046Async<Device>) {
    let [first, across, down] = CORNERS;
    let calibration = Calibration::from_corners(first, across, down, PANEL.size(), Rotation::Deg0);
    let (calibration, mut tracker) = (calibration.unwrap(), Tracker::new());
    loop {
        let reading = touch.read().await.unwrap();
        let point = reading.map(|it| calibration.point(it.position, Rotation::Deg0));
        if let Some(event) = tracker.update(point) {
            EVENTS.send(event).await;
        }
        Timer::after_millis(10).await;
    }
}

#[embassy_executor::task]
async fn show(mut display: Display, mut backlight: Backlight<Output<'static>>) {
    let (mut thermostat, mut renderer) = (Thermostat::default(), Renderer::<8192>::new());
    display.init(&mut Delay).await.unwrap();
    loop {
        let frame = display.redraw(&mut renderer, |target| thermostat.view(target));
        frame.await.unwrap();
        let Ok(()) = backlight.set_on(true);

        thermostat.handle(EVENTS.receive().await);
        // One frame shows all that has happened meanwhile, so the screen never lags behind.
        while let Ok(event) = EVENTS.try_receive() {
            thermostat.handle(event);
        }
    }
}

fn clock(hertz: u32) -> spi::Config {
    let mut config = spi::Config::default();
    config.frequency = hertz;
    config
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    static BUS: StaticCell<Mutex<NoopRawMutex, Bus>> = StaticCell::new();
    let p = embassy_rp::init(Default::default());
    let (sck, mosi, miso, config) = (p.PIN_18, p.PIN_19, p.PIN_16, spi::Config::default());
    let bus = Spi::new(p.SPI0, sck, mosi, miso, p.DMA_CH0, p.DMA_CH1, Irqs, config);
    let bus = &*BUS.init(Mutex::new(bus));
    // The limits in the two datasheets. Many modules work at 40 MHz, which makes dragging smoother.
    let display = Device::new(bus, Output::new(p.PIN_17, Level::High), clock(10_000_000));
    let touch = Device::new(bus, Output::new(p.PIN_13, Level::High), clock(2_000_000));
    let dc = Output::new(p.PIN_20, Level::Low);
    let rst = Output::new(p.PIN_21, Level::High);
    let backlight = Backlight::active_high(Output::new(p.PIN_22, Level::Low));

    spawner.spawn(show(St7735Async::new(display, dc, rst, PANEL), backlight).unwrap());
    spawner.spawn(read_touch(Xpt2046Async::new(touch)).unwrap());
}
