//! Drops display calls and touch reads at many moments. The order of wirings and clocks is that of
//! the host's `hal.rs`.

#![no_std]
#![no_main]

#[path = "../../../../../examples/support/flush_on_drop.rs"]
mod flush_on_drop;

use embassy_embedded_hal::{SetConfig, shared_bus::asynch::spi::SpiDeviceWithConfig};
use embassy_executor::Spawner;
use embassy_programs::{
    report,
    reports::{DROPPED_COLOR, PANEL, Report},
};
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, DMA_CH1},
    spi::{Config, Spi},
};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use embassy_time::{Delay, Duration, with_timeout};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal_async::spi::{SpiBus, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use flush_on_drop::FlushOnDrop;
use panic_halt as _;
use st7735_driver::{
    NoReset, St7735Async,
    touch::{RawPoint, Xpt2046Async},
};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

const CLOCKS: [u32; 4] = [1_000_000, 4_000_000, 8_000_000, 12_500_000];
const TOUCH_CLOCK: u32 = 2_000_000;
const MOMENTS: u64 = 24;

type Display<'a, SPI> = St7735Async<SPI, &'a mut Output<'static>, NoReset>;

struct Pins {
    cs: Output<'static>,
    touch_cs: Output<'static>,
    dc: Output<'static>,
}

impl<BUS: SetConfig> SetConfig for FlushOnDrop<BUS> {
    type Config = BUS::Config;
    type ConfigError = BUS::ConfigError;

    fn set_config(&mut self, config: &BUS::Config) -> Result<(), BUS::ConfigError> {
        self.bus.set_config(config)
    }
}

fn config(hertz: u32) -> Config {
    let mut config = Config::default();
    config.frequency = hertz;
    config
}

/// Times within a call of so many bytes, closer together at its start, where the commands are.
fn moment(index: u64, bytes: u64, hertz: u32) -> Duration {
    let length = bytes * 8_000_000 / u64::from(hertz);
    Duration::from_micros(1 + 3 * index + length * index * index / (MOMENTS * MOMENTS))
}

async fn attached<'a, SPI: SpiDevice>(spi: SPI, dc: &'a mut Output<'static>) -> Display<'a, SPI> {
    let mut display = St7735Async::new(spi, dc, NoReset, PANEL);
    display.attach().await.unwrap();
    display
}

async fn drop_clear(display: &mut Display<'_, impl SpiDevice>, index: u64, hertz: u32) {
    let clear = display.clear(DROPPED_COLOR);
    if with_timeout(moment(index, 500, hertz), clear)
        .await
        .is_err()
    {
        report(Report::DisplayDropped);
    }
}

async fn drop_read(touch: &mut Xpt2046Async<impl SpiDevice>, index: u64, hertz: u32) {
    let timeout = moment(index, 30, hertz.min(TOUCH_CLOCK));
    if with_timeout(timeout, touch.read()).await.is_err() {
        report(Report::TouchDropped);
    }
}

async fn check_clear(display: &mut Display<'_, impl SpiDevice>) {
    display.clear(Rgb565::GREEN).await.unwrap();
    report(Report::Green);
}

async fn check_read(touch: &mut Xpt2046Async<impl SpiDevice>) {
    // The finger of `emulator/touch.js`.
    let position = touch.read().await.unwrap().map(|touch| touch.position);
    report(match position {
        Some(RawPoint { x: 1234, y: 2345 }) => Report::TouchRight,
        _ => Report::TouchWrong,
    });
}

/// Each chip has the bus to itself, through embedded-hal-bus.
async fn exclusive(
    bus: &mut (impl SpiBus + SetConfig<Config = Config>),
    pins: &mut Pins,
    hertz: u32,
) {
    let _ = bus.set_config(&config(hertz));
    let Ok(spi) = ExclusiveDevice::new(&mut *bus, &mut pins.cs, Delay);
    let mut display = attached(spi, &mut pins.dc).await;
    for index in 0..MOMENTS {
        drop_clear(&mut display, index, hertz).await;
        check_clear(&mut display).await;
    }
    let _ = bus.set_config(&config(hertz.min(TOUCH_CLOCK)));
    let Ok(spi) = ExclusiveDevice::new(bus, &mut pins.touch_cs, Delay);
    let mut touch = Xpt2046Async::new(spi);
    for index in 0..MOMENTS {
        drop_read(&mut touch, index, hertz).await;
        check_read(&mut touch).await;
    }
    report(Report::End);
}

/// Both chips share the bus, through embassy-embedded-hal. Either may come next after a drop.
async fn shared<BUS: SpiBus + SetConfig<Config = Config>>(bus: BUS, pins: &mut Pins) -> BUS {
    let bus = Mutex::<NoopRawMutex, _>::new(bus);
    for hertz in CLOCKS {
        let spi = SpiDeviceWithConfig::new(&bus, &mut pins.cs, config(hertz));
        let mut display = attached(spi, &mut pins.dc).await;
        let slow = config(hertz.min(TOUCH_CLOCK));
        let mut touch = Xpt2046Async::new(SpiDeviceWithConfig::new(&bus, &mut pins.touch_cs, slow));
        for index in 0..MOMENTS {
            drop_clear(&mut display, index, hertz).await;
            check_clear(&mut display).await;
            drop_clear(&mut display, index, hertz).await;
            check_read(&mut touch).await;
            drop_read(&mut touch, index, hertz).await;
            check_read(&mut touch).await;
            check_clear(&mut display).await;
            display.clear(Rgb565::BLACK).await.unwrap();
            drop_read(&mut touch, index, hertz).await;
            check_clear(&mut display).await;
        }
        report(Report::End);
    }
    bus.into_inner()
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut bus = Spi::new(
        p.SPI0,
        p.PIN_18,
        p.PIN_19,
        p.PIN_16,
        p.DMA_CH0,
        p.DMA_CH1,
        Irqs,
        config(CLOCKS[0]),
    );
    let mut pins = Pins {
        cs: Output::new(p.PIN_17, Level::High),
        touch_cs: Output::new(p.PIN_13, Level::High),
        dc: Output::new(p.PIN_20, Level::Low),
    };
    let Ok(spi) = ExclusiveDevice::new(&mut bus, &mut pins.cs, Delay);
    St7735Async::new(spi, &mut pins.dc, NoReset, PANEL)
        .init(&mut Delay)
        .await
        .unwrap();

    for hertz in CLOCKS {
        exclusive(&mut bus, &mut pins, hertz).await;
    }
    let guarded = FlushOnDrop {
        bus,
        wait_until_idle: |bus| _ = Spi::flush(bus),
    };
    let bus = shared(guarded, &mut pins).await.bus;
    let _bus = shared(bus, &mut pins).await;
    core::future::pending().await
}
