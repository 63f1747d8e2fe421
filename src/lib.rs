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

// The layers, from the bottom up. Each uses only those before it.
mod bug;
mod error;
#[cfg(feature = "async")]
mod polling;

mod chip;

mod geometry;

mod format;

mod hash;

mod inspect;

mod pixels;

mod raw_image;

mod paint_target;

#[cfg(feature = "smooth")]
mod blend;

mod control;

mod canvas;

mod redraw;

mod driver;

mod backlight;
#[cfg(feature = "paint")]
mod paint;
#[cfg(feature = "smooth")]
mod smooth;
mod test_card;
#[cfg(feature = "touch")]
pub mod touch;
pub mod wiring;

#[cfg(feature = "assets")]
pub mod assets;
mod include_asset;
#[cfg(feature = "sim")]
pub mod sim;

pub use backlight::Backlight;
#[cfg(feature = "smooth")]
pub use blend::{BlendTarget, Faded, Inked};
#[cfg(feature = "smooth")]
pub use canvas::CanvasImage;
pub use canvas::{Canvas, CanvasBuffer, OwnedCanvas, Strips, Tiles, tile_count};
pub use chip::{
    Ability, ColorOrder, Controller, GammaCurve, Register, Status, TableOrder, Tearing,
};
pub use driver::{DisplayError, NoReset, ResetPin, St7735, Window};
#[cfg(feature = "async")]
pub use driver::{St7735Async, WindowAsync};
pub use error::{Error, Misuse, RedrawError, TearingError};
pub use format::{PixelFormat, Rgb444, buffer_len};
pub use geometry::{Mounting, Orientation, Panel, PanelBuilder, Rotation};
#[doc(hidden)]
pub use include_asset::generated;
pub use inspect::{ChipName, Findings, SelfTest};
#[cfg(feature = "paint")]
pub use paint::{Paint, Sprite};
pub use paint_target::{PaintTarget, Viewport};
pub use raw_image::RawImage;
pub use redraw::{RedrawTarget, Renderer};
#[cfg(feature = "smooth")]
pub use smooth::{Font, FontStyle, Gradient, PaintSmooth, RoundEnds};
pub use test_card::draw_test_card;

#[cfg(any(doc, doctest))]
pub mod guide;
