//! Screens of 240x320 over DMA: through a frame buffer, and by `redraw`. Then a game in each way. The order is that of the
//! host's `benchmark/large.rs`.

#![no_std]
#![no_main]

// The benchmark's own screens, of which not all is needed here.
#[allow(dead_code)]
#[path = "../../../programs/src"]
mod shared {
    pub mod frame_buffer;
    pub mod large_screens;
    pub mod probe;
}

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{Config, Spi},
};
use embassy_time::Delay;
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use shared::{frame_buffer::FrameBuffer, large_screens, probe};
use st7735_driver::{Canvas, Panel, Renderer, St7735Async, Strips};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

static mut BUFFER: FrameBuffer<240, 320> = FrameBuffer::BLACK;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = 62_500_000;
    let bus = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let Ok(spi) = ExclusiveDevice::new(bus, Output::new(p.PIN_17, Level::High), Delay);
    let (dc, rst) = (
        Output::new(p.PIN_20, Level::Low),
        Output::new(p.PIN_21, Level::High),
    );
    let mut display =
        St7735Async::new(spi, dc, rst, Panel::ST7789_240X320).with_max_transfer(usize::MAX);
    probe::check(display.init(&mut Delay).await);

    // SAFETY: nothing else uses it.
    let buffer = unsafe { &mut *core::ptr::addr_of_mut!(BUFFER) };
    let mut renderer = Renderer::<8192>::new();
    for index in 0..large_screens::NAMES.len() {
        for frame in 0..2 {
            probe::begin();
            let Ok(()) = large_screens::draw(index, frame, buffer);
            probe::check(
                display
                    .write_bytes(&buffer.bounding_box(), buffer.bytes())
                    .await,
            );
            probe::end();
        }
        for frame in 0..2 {
            probe::begin();
            let drawn = display.redraw(&mut renderer, |it| large_screens::draw(index, frame, it));
            probe::check(drawn.await);
            probe::end();
        }
    }

    let screen = display.bounding_box();
    for frame in 0..2 {
        probe::begin();
        probe::check(
            display
                .redraw(&mut renderer, |it| large_screens::game(it, frame))
                .await,
        );
        probe::end();
    }
    let (first, rest) = buffer.bytes_mut().split_at_mut(4096);
    probe::begin();
    let drawn = display.render_overlapped(Strips::new(first), &mut rest[..4096], |it| {
        large_screens::game(it, 1)
    });
    probe::check(drawn.await);
    probe::end();
    let mut canvas = probe::check(Canvas::from_bytes(buffer.bytes_mut(), screen));
    probe::begin();
    let Ok(()) = large_screens::game(&mut canvas, 1);
    probe::check(display.flush(&mut canvas).await);
    probe::end();
    probe::exit(false)
}
