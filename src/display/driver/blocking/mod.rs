//! The blocking driver.

// In the order of the driver's page in the docs.
mod startup;

mod frames;

mod bus;
mod control;
mod draw_target;
mod paint_target;
mod pixels;
mod reads;

pub use pixels::Window;

use super::link::{Link, calls_without_io};
use crate::{common::format::PixelFormat, display::panel::Orientation};
use core::{fmt, marker::PhantomData};
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    pixelcolor::Rgb565,
};

/// The blocking driver for all supported chips, and an embedded-graphics `DrawTarget`.
///
/// Start with [`new`](Self::new) and [`init`](Self::init). Then draw on it, or use
/// [`redraw`](Self::redraw) for whole screens without flicker.
///
/// `C` is the pixel format, RGB565 by default, and `STAGING` the size of the driver's one buffer; see
/// [`with_format`](Self::with_format) and [`with_staging`](Self::with_staging).
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use st7735_driver::{Panel, Rotation, St7735};
/// # let sim = st7735_driver::sim::Simulator::for_panel(&Panel::BLACK_TAB_128X160);
/// # let (spi, dc, rst, mut delay) = (sim.spi(), sim.dc(), sim.rst(), sim.delay());
///
/// let mut display = St7735::new(spi, dc, rst, Panel::BLACK_TAB_128X160);
/// display.init(&mut delay)?;
/// display.set_orientation(Rotation::Deg90)?;
/// display.clear(Rgb565::BLUE)?;
/// assert_eq!(display.size(), Size::new(160, 128));
/// display.sleep(&mut delay)?;
/// display.wake(&mut delay)?;
/// let (spi, dc, rst) = display.release();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Every call that does I/O returns the HAL's error as [`Error::Spi`](crate::Error::Spi),
/// [`Dc`](crate::Error::Dc) or [`Reset`](crate::Error::Reset). These are the *bus errors* that
/// each call's docs refer to. A failed call can simply be repeated.
///
/// Settings made before [`init`](Self::init) are stored and sent by it. Drawing before it is
/// [`Misuse::NotInitialized`](crate::Misuse::NotInitialized).
pub struct St7735<SPI, DC, RST, C = Rgb565, const STAGING: usize = 512> {
    link: Link<SPI, DC, RST>,
    staging: [u8; STAGING],
    format: PhantomData<C>,
}

calls_without_io!(St7735);
