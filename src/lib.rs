#![cfg_attr(all(doc, not(doctest)), doc = include_str!("../docs/rustdoc/links.md"))]
#![doc = include_str!("../README.md")]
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

#[cfg(feature = "sim")]
extern crate std;

// The layers, from the bottom up. Each uses only those before it.
mod error;

mod chip;

mod geometry;

mod format;

mod inspect;

mod pixels;

mod control;

mod canvas;

mod redraw;

mod driver;

mod backlight;
mod raw_image;
mod test_card;
#[cfg(feature = "touch")]
pub mod touch;
pub mod wiring;

#[cfg(feature = "sim")]
pub mod sim;

pub use backlight::Backlight;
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
pub use inspect::{ChipName, Findings, SelfTest};
pub use raw_image::RawImage;
pub use redraw::{RedrawTarget, Renderer};
pub use test_card::draw_test_card;

#[cfg(any(doc, doctest))]
pub mod guide;
