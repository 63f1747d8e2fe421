// The examples in the docs draw on the simulator. The repository's tests enable it by themselves,
// but the package's cannot, so there they run only with `--all-features`.
#![cfg(any(
    not(doctest),
    all(
        feature = "assets",
        feature = "async",
        feature = "sim",
        feature = "touch"
    )
))]
//! A `no_std` driver for small SPI colour displays: the **ST7735** (also R and S), **ST7789**,
//! **ST7796S**, **ILI9163C**, **ILI9341**, **ILI9342C**, **ILI9486**, **ILI9488**, **GC9106**,
//! **GC9107** and **GC9A01**, and the **XPT2046** touch chip. It has not run on a physical panel:
//! it is checked against datasheets, other drivers and emulators.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
//! use st7735_driver::{Panel, St7735};
//! # let sim = st7735_driver::sim::Simulator::for_panel(&Panel::BLACK_TAB_128X160);
//! # let (spi, dc, rst, mut delay) = (sim.spi(), sim.dc(), sim.rst(), sim.delay());
//!
//! // An embedded-hal 1.0 `SpiDevice`, two output pins, and the module's preset.
//! let mut display = St7735::new(spi, dc, rst, Panel::BLACK_TAB_128X160);
//! display.init(&mut delay)?;
//! display.clear(Rgb565::BLUE)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This page lists the driver: [`St7735`], the [`Panel`] that it takes, and their settings and errors.
//! What you draw, and what you draw it on, is in [`graphics`].
//!
//! | To | See |
//! |---|---|
//! | Get a first picture on a board, and choose a [`Panel`] | [The README](guide::readme) |
//! | Draw whole screens without flicker | [`St7735::redraw`], and [drawing](guide::drawing) |
//! | Draw smooth text, shapes and icons | The feature `smooth`, and [smooth drawing](guide::smooth) |
//! | Draw faster | The feature `paint`, and [`PaintTarget::part`] |
//! | Mend noisy edges or wrong colours | [Troubleshooting](guide::troubleshooting) |
//! | Test screens on a PC | [Testing](guide::testing) |
//! | Find anything else | [The manual](guide), and [the examples](guide::examples) |

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(
    missing_docs,
    missing_debug_implementations,
    unreachable_pub,
    clippy::missing_errors_doc
)]
// Nothing outside the simulator may panic.
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

#[cfg(any(feature = "assets", feature = "sim"))]
extern crate std;

// `graphics` uses `common`, and `display` uses both.
mod common;
mod display;
pub mod graphics;
#[cfg(feature = "touch")]
pub mod touch;

#[cfg(feature = "assets")]
pub mod assets;
mod include_asset;
#[cfg(feature = "sim")]
pub mod sim;

pub use common::{
    Error, Misuse, RedrawError, TearingError,
    format::{PixelFormat, Rgb444, buffer_len},
};
#[cfg(feature = "async")]
pub use display::driver::{St7735Async, WindowAsync};
pub use display::{
    backlight::Backlight,
    chip::{Ability, ColorOrder, Controller, GammaCurve, Register, Status, TableOrder, Tearing},
    driver::{DisplayError, NoReset, ResetPin, St7735, Window},
    inspect::{ChipName, Findings, SelfTest},
    panel::{Mounting, Orientation, Panel, PanelBuilder, Rotation},
    wiring,
};
// They are documented in their own module, so that this page shows the driver.
#[cfg_attr(doc, doc(hidden))]
pub use graphics::*;
#[doc(hidden)]
pub use include_asset::generated;

#[cfg(any(doc, doctest))]
pub mod guide;
