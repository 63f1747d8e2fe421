//! Turns font and picture files into constants, in your `build.rs`. It needs `std`.
//!
//! ```no_run
//! use st7735_driver::assets::{self, FontBuilder, ImageBuilder};
//!
//! fn main() -> Result<(), assets::Error> {
//!     assets::font("body", "fonts/Inter.ttf", 16, ' '..='~')?;
//!     FontBuilder::new("fonts/Inter.ttf", 48)
//!         .with_characters("0123456789.°".chars())
//!         .with_tabular_digits()
//!         .write("digits")?;
//!     ImageBuilder::new("icons/sun.png").fitted(48, 48).write_packed("sun")
//! }
//! ```
//!
//! The firmware then names each with [`include_asset!`](crate::include_asset).
//! [Fonts and pictures](crate::guide::assets) has the whole way. A program on a PC or a Raspberry
//! Pi can instead read the same files while it runs, with the builders' `load`.

#![allow(
    clippy::indexing_slicing,
    reason = "it runs on a PC, and turns a panic into an error"
)]

mod font;
mod output;
mod picture;
mod source;

pub use font::{FontBuilder, LoadedFont};
pub use output::report;
pub use picture::{ImageBuilder, LoadedImage, LoadedPackedImage};
pub use source::Source;

use crate::common::hash::{Hash, Series};
use core::fmt;
use std::{format, string::String};

/// The short form of [`FontBuilder::write`], for a font with these characters and no options.
///
/// # Errors
///
/// Those of `FontBuilder::write`.
pub fn font<'a>(
    name: &str,
    source: impl Into<Source<'a>>,
    size: u32,
    characters: impl IntoIterator<Item = char>,
) -> Result<(), Error> {
    let builder = FontBuilder::new(source, size);
    builder.with_characters(characters).write(name)
}

/// The short form of [`ImageBuilder::write`], for a picture at its own size.
///
/// # Errors
///
/// Those of `ImageBuilder::write`.
pub fn image<'a>(name: &str, source: impl Into<Source<'a>>) -> Result<(), Error> {
    ImageBuilder::new(source).write(name)
}

/// The short form of [`FontBuilder::load`], for a font with these characters and no options.
///
/// # Errors
///
/// Those of `FontBuilder::load`.
pub fn load_font<'a>(
    source: impl Into<Source<'a>>,
    size: u32,
    characters: impl IntoIterator<Item = char>,
) -> Result<LoadedFont, Error> {
    let builder = FontBuilder::new(source, size);
    builder.with_characters(characters).load()
}

/// The short form of [`ImageBuilder::load`], for a picture at its own size.
///
/// # Errors
///
/// Those of `ImageBuilder::load`.
pub fn load_image<'a>(source: impl Into<Source<'a>>) -> Result<LoadedImage, Error> {
    ImageBuilder::new(source).load()
}

/// What stands for an asset's tables in keys.
fn id_of(tables: impl core::hash::Hash) -> u32 {
    let mut series = Series::new(0);
    tables.hash(&mut series);
    Hash::START.with_series(series).0
}

/// Why a file could not be converted. Its message names the file and the cause.
pub struct Error(String);

impl Error {
    fn new(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self(format!("{file}: {cause}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// It is the message too, since that is what `main` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Error {}
