//! Whole screens over DMA: through a frame buffer, and by `redraw` with `draw` and with `paint`. The
//! order is that of the host's `benchmark/dma.rs`.

#![no_std]
#![no_main]

// The benchmark's own screens, of which not all is needed here.
#[allow(dead_code)]
#[path = "../../../programs/src"]
mod shared {
    pub mod apps;
    pub mod frame_buffer;
    pub mod other_screens;
    pub mod probe;
    pub mod scenes;
    pub mod screens;
    pub mod target;
}

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{Config, Spi},
};
use embassy_time::Delay;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use shared::{
    apps,
    frame_buffer::FrameBuffer,
    other_screens, probe, scenes, screens,
    target::{self, Done, Painted, Target},
};
use st7735_driver::{Panel, Renderer, St7735Async};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

fn draw<T: Target>(index: usize, frame: i32, target: &mut T) -> Done<T> {
    match index.checked_sub(apps::NAMES.len()) {
        None => apps::draw(index, frame, target),
        Some(index) => other_screens::draw(index, frame, target),
    }
}

async fn measure<E>(work: impl Future<Output = Result<(), E>>) {
    probe::begin();
    probe::check(work.await);
    probe::end();
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut p = embassy_rp::init(Default::default());
    let [mut cs, mut dc, mut rst] = [
        Output::new(p.PIN_17, Level::High),
        Output::new(p.PIN_20, Level::Low),
        Output::new(p.PIN_21, Level::High),
    ];
    let (mut buffer, mut renderer) = (FrameBuffer::<128, 160>::BLACK, Renderer::<4096>::new());
    for hertz in [12_500_000, 62_500_000] {
        let mut config = Config::default();
        config.frequency = hertz;
        let (sck, mosi) = (p.PIN_18.reborrow(), p.PIN_19.reborrow());
        let bus = Spi::new_txonly(
            p.SPI0.reborrow(),
            sck,
            mosi,
            p.DMA_CH0.reborrow(),
            Irqs,
            config,
        );
        let Ok(spi) = ExclusiveDevice::new(bus, &mut cs, Delay);
        let mut display = St7735Async::new(spi, &mut dc, &mut rst, Panel::BLACK_TAB_128X160)
            .with_max_transfer(usize::MAX);
        probe::check(display.init(&mut Delay).await);

        let covers_all = apps::COVERS_ALL
            .into_iter()
            .chain(other_screens::COVERS_ALL);
        for (index, covers_all) in covers_all.enumerate() {
            for frame in 0..2 {
                measure(async {
                    if !covers_all {
                        buffer.clear(Rgb565::BLACK)?;
                    }
                    draw(index, frame, &mut buffer)?;
                    display
                        .write_bytes(&buffer.bounding_box(), buffer.bytes())
                        .await
                })
                .await;
            }
            for (is_painted, frame) in [(false, 0), (false, 1), (true, 0), (true, 1)] {
                if frame == 0 {
                    renderer.invalidate();
                }
                measure(display.redraw(&mut renderer, |target| match is_painted {
                    true => draw(index, frame, &mut Painted(target)),
                    false => draw(index, frame, target),
                }))
                .await;
            }
        }
    }
    probe::exit(false)
}
