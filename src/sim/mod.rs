//! A simulated module, for testing screens on a PC.
//!
//! The [`Simulator`] gives you embedded-hal SPI devices and pins, and decodes what any driver sends
//! on them. It then gives the [`Picture`] that a person would see, the [`Traffic`], and each
//! [`Violation`] of the protocol.
//!
//! ```
//! use embedded_graphics::{pixelcolor::{Rgb565, Rgb888}, prelude::*};
//! use st7735_driver::{Panel, St7735, sim::Simulator};
//!
//! let panel = Panel::GREEN_TAB_128X160;
//! let sim = Simulator::for_panel(&panel);
//! let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
//! display.init(&mut sim.delay())?;
//! Pixel(Point::new(3, 4), Rgb565::RED).draw(&mut display)?;
//!
//! assert_eq!(sim.picture().pixel(Point::new(3, 4)), Some(Rgb888::RED));
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It was written separately from the datasheets, and shares no opcodes, geometry or packing with
//! the driver. So a mistake in the driver cannot be hidden by the same mistake here.

// This is test equipment for a PC: its indices are bounded by a module that was checked.
#![allow(clippy::indexing_slicing)]

#[cfg(feature = "async")]
mod asynch;
mod board;
mod chip;
mod command;
mod controller;
mod difference;
mod fault;
mod glass;
mod lines;
mod memory;
mod module;
mod noise;
mod picture;
mod png_file;
mod registers;
mod replies;
mod report;
mod simulator;
mod sketch;
mod snapshot;
mod spi_unit;
mod touch_chip;
#[cfg(feature = "window")]
mod viewer;
mod waits;
mod window;

pub use chip::{Chip, Quirks};
pub use command::Command;
pub use fault::{Fault, SimError};
pub use lines::{SimBacklight, SimBus, SimDelay, SimInput, SimPin, SimSpi};
pub use module::{Module, OddPixel};
pub use picture::Picture;
pub use png_file::Animation;
pub use report::{Traffic, Violation};
pub use simulator::Simulator;
pub use touch_chip::Plates;
#[cfg(feature = "window")]
pub use {minifb::Key, viewer::Viewer};
