//! All but the screens of the programs that measure smooth drawing.

// The benchmark's own screens, of which not all is needed here.
#[allow(dead_code)]
#[path = "../../programs/src"]
pub mod shared {
    pub mod probe;
    pub mod smooth_screens;
    pub mod turned_screens;
}

use core::convert::Infallible;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{Config, Spi},
};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use shared::probe;
use st7735_driver::{Panel, RedrawTarget, Renderer, St7735Async};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

const BYTES: usize = match option_env!("SMOOTH_IN_16_KB") {
    Some(_) => 16_384,
    None => 8192,
};

pub async fn measure(
    screens: usize,
    draw: impl Fn(usize, i32, &mut RedrawTarget) -> Result<(), Infallible>,
) {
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

    let mut renderer = Renderer::<BYTES>::new();
    for index in 0..screens {
        renderer.invalidate();
        for frame in 0..2 {
            probe::begin();
            probe::check(
                display
                    .redraw(&mut renderer, |it| draw(index, frame, it))
                    .await,
            );
            probe::end();
        }
    }
    probe::exit(false)
}
