//! The XPT2046 resistive touch controller.
//!
//! [`Xpt2046`] gives filtered raw readings, and a [`Calibration`] turns them into points on the
//! screen. A [`Tracker`] turns points into presses, moves and releases, and a [`Grid`] turns them
//! into buttons. The chip takes SPI mode 0 at 2 MHz or less.
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use st7735_driver::Rotation;
//! use st7735_driver::touch::{Calibration, RawPoint, Xpt2046};
//! # let sim = st7735_driver::sim::Simulator::for_panel(&st7735_driver::Panel::ILI9341_240X320);
//! # let spi = sim.touch_spi();
//! # sim.touch(Point::new(120, 160));
//!
//! let mut touch = Xpt2046::new(spi);
//! let calibration = Calibration::from_corners(
//!     RawPoint::new(300, 300),  // top left
//!     RawPoint::new(3800, 300), // top right
//!     RawPoint::new(300, 3800), // bottom left
//!     Size::new(240, 320),
//!     Rotation::Deg0,
//! )?;
//! if let Some(reading) = touch.read()? {
//!     let point = calibration.point(reading.position, Rotation::Deg0);
//!     assert_eq!(point, Point::new(120, 160));
//! }
//! # else { panic!() }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod burst;
mod calibration;
mod error;
mod grid;
mod storage;
mod tracker;

#[cfg(feature = "async")]
pub use asynch::Xpt2046Async;
pub use blocking::{NoIrq, Xpt2046};
pub use burst::{RawPoint, Resolution, Touch};
pub use calibration::Calibration;
pub use error::{CalibrationError, TouchError};
pub use grid::{Cell, Grid};
pub use tracker::{Event, Tracker};
