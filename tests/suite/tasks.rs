//! The async display beside other tasks, on embassy's own executor, mutex and shared bus.

use crate::support::{
    modules::ILI9341,
    rig::{finish, poll_at_most},
};
use embassy_embedded_hal::{
    SetConfig,
    adapter::BlockingAsync,
    shared_bus::asynch::spi::{SpiDevice, SpiDeviceWithConfig},
};
use embassy_executor::Executor;
use embassy_futures::yield_now;
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal_async::spi::{ErrorType, SpiBus};
use st7735_driver::{
    Renderer, St7735Async, buffer_len,
    sim::{SimBus, SimError, Simulator},
    touch::Xpt2046Async,
};
use std::{cell::Cell, time::Duration};

/// A bus whose clock each device sets.
struct Clocked(SimBus);

impl SetConfig for Clocked {
    type Config = u32;
    type ConfigError = ();

    fn set_config(&mut self, hertz: &u32) -> Result<(), ()> {
        self.0.set_clock(*hertz);
        Ok(())
    }
}

impl ErrorType for Clocked {
    type Error = SimError;
}

impl SpiBus for Clocked {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.0.read(words).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), SimError> {
        self.0.write(words).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SimError> {
        self.0.transfer(read, write).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.0.transfer_in_place(words).await
    }

    async fn flush(&mut self) -> Result<(), SimError> {
        self.0.flush().await
    }
}

struct Product {
    sim: Simulator,
    bus: Mutex<NoopRawMutex, Clocked>,
    is_drawing: Cell<bool>,
    has_ended: Cell<bool>,
    longest_wait: Cell<Duration>,
}

/// Five frames in each way of sending: from a slice, as a fill, by `redraw`, and in single pixels.
#[embassy_executor::task]
async fn display(product: &'static Product) {
    let sim = &product.sim;
    let spi = SpiDeviceWithConfig::new(&product.bus, sim.cs(), 10_000_000);
    let mut display = St7735Async::new(spi, sim.dc(), sim.rst(), ILI9341.panel);
    display.init(&mut sim.delay()).await.unwrap();
    product.is_drawing.set(true);
    let screen = display.bounding_box();
    let bytes = vec![0x55; buffer_len::<Rgb565>(screen.size)];
    let mut renderer = Renderer::<8192>::new();
    for _ in 0..5 {
        display.write_bytes(&screen, &bytes).await.unwrap();
        display.clear(Rgb565::RED).await.unwrap();
        let frame = display.redraw(&mut renderer, |it| it.clear(Rgb565::BLUE));
        frame.await.unwrap();
        for point in screen.points().step_by(41) {
            let pixel = crate::support::rect(point.x, point.y, 1, 1);
            display.fill_solid(&pixel, Rgb565::RED).await.unwrap();
        }
    }
    product.is_drawing.set(false);
}

#[embassy_executor::task]
async fn touch(product: &'static Product) {
    let sim = &product.sim;
    let spi = SpiDeviceWithConfig::new(&product.bus, sim.touch_cs(), 2_000_000);
    let mut touch = Xpt2046Async::new(spi);
    while !product.is_drawing.get() {
        yield_now().await;
    }
    while product.is_drawing.get() {
        let asked = sim.elapsed();
        assert!(touch.read().await.unwrap().is_some());
        let wait = product.longest_wait.get().max(sim.elapsed() - asked);
        product.longest_wait.set(wait);
        // In place of a timer.
        for _ in 0..5 {
            yield_now().await;
        }
    }
    product.has_ended.set(true);
}

#[test]
fn touch_in_another_task_gets_the_bus_within_20_milliseconds() {
    let sim = Simulator::new(ILI9341.module).unwrap();
    sim.touch(Point::new(100, 100));
    let product = &*Box::leak(Box::new(Product {
        bus: Mutex::new(Clocked(sim.bus())),
        sim,
        is_drawing: Cell::default(),
        has_ended: Cell::default(),
        longest_wait: Cell::default(),
    }));
    Box::leak(Box::new(Executor::new())).run_until(
        |spawner| {
            spawner.spawn(display(product).unwrap());
            spawner.spawn(touch(product).unwrap());
        },
        || product.has_ended.get(),
    );
    let wait = product.longest_wait.get();
    println!("the longest wait was {wait:?}");
    assert!((1..20).contains(&wait.as_millis()), "{wait:?}");
    assert_eq!(product.sim.violations(), []);
}

#[test]
fn on_a_device_that_is_always_ready_a_frame_takes_one_poll() {
    let sim = Simulator::new(ILI9341.module).unwrap();
    let bus = Mutex::<NoopRawMutex, _>::new(BlockingAsync::new(sim.bus()));
    let spi = SpiDevice::new(&bus, sim.cs());
    let mut display = St7735Async::new(spi, sim.dc(), sim.rst(), ILI9341.panel);
    finish(display.init(&mut sim.delay())).unwrap();
    assert_eq!(poll_at_most(1, display.clear(Rgb565::RED)), Some(Ok(())));
}
