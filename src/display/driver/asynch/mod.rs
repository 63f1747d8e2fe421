//! The async driver.

// In the order of the driver's page in the docs.
mod startup;

mod frames;

mod bus;
mod control;
mod no_drawing;
mod pixels;
mod reads;

pub use pixels::WindowAsync;

use super::link::{Link, calls_without_io};
use crate::{common::format::PixelFormat, display::panel::Orientation};
use core::{fmt, marker::PhantomData};
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    pixelcolor::Rgb565,
};

/// The async driver. It has the calls of [`St7735`](crate::St7735), and sends the same bytes.
///
/// `DrawTarget` cannot be async, so use [`redraw`](Self::redraw), or draw on a
/// [`Canvas`](crate::Canvas) and await the transfer.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use st7735_driver::{Panel, Renderer, St7735Async, draw_test_card};
/// # let sim = st7735_driver::sim::Simulator::for_panel(&Panel::BLACK_TAB_128X160);
/// # let (spi, dc, rst, mut delay) = (sim.spi(), sim.dc(), sim.rst(), sim.delay());
/// # embassy_futures::block_on(async {
///
/// let mut display = St7735Async::new(spi, dc, rst, Panel::BLACK_TAB_128X160);
/// display.init(&mut delay).await?;
/// let mut renderer = Renderer::<4096>::new();
/// display.redraw(&mut renderer, draw_test_card).await?;
/// # assert_eq!(sim.picture().pixel(Point::zero()), Some(RgbColor::WHITE));
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
///
/// # Errors
///
/// The *bus errors* in each call's docs are the HAL's own, inside [`Error::Spi`](crate::Error::Spi),
/// [`Dc`](crate::Error::Dc) or [`Reset`](crate::Error::Reset). Repeat the call, or go on.
///
/// # Cancellation
///
/// A call may be dropped at any `await`, and then counts as failed: repeat it or go on. The next
/// call writes one byte to empty the SPI unit, and re-sends the settings. After a dropped `init`,
/// `sleep` or `wake` it may be refused, with an error that says which of them to call.
///
/// embassy-nrf goes on sending after a drop, which no driver can make safe: let calls finish there.
pub struct St7735Async<SPI, DC, RST, C = Rgb565, const STAGING: usize = 512> {
    link: Link<SPI, DC, RST>,
    staging: [u8; STAGING],
    format: PhantomData<C>,
}

calls_without_io!(St7735Async);
