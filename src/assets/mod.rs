//! Turns font and picture files into constants, in your `build.rs`. It needs `std`.
//!
//! ```no_run
//! use st7735_driver::assets;
//!
//! fn main() -> Result<(), assets::Error> {
//!     assets::font("body", "fonts/Inter.ttf", 16, ' '..='~')?;
//!     assets::font("digits", "fonts/Inter.ttf", 48, "0123456789.°".chars())?;
//!     assets::image("sun", "icons/sun.png")
//! }
//! ```
//!
//! The firmware then names each with [`include_asset!`](crate::include_asset).
//! [Smooth drawing](crate::guide::smooth) has the whole way. A program on a PC or a Raspberry Pi
//! can instead read the same files while it runs, with [`load_font`] and [`load_image`].

mod font;
mod picture;

pub use font::LoadedFont;
pub use picture::LoadedImage;

use core::{fmt, panic::AssertUnwindSafe};
use std::{
    borrow::Cow,
    env, format, fs, panic,
    path::{Path, PathBuf},
    println,
    string::{String, ToString},
};

/// Makes a [`Font`](crate::Font) for `include_asset!(name)`. Call it in `build.rs`.
///
/// The other arguments are those of [`load_font`].
///
/// # Errors
///
/// Those of `load_font`. Also if the name is not made of letters, digits, `-` and `_`, or if it is
/// called outside a build script.
pub fn font<'a>(
    name: &str,
    source: impl Into<Source<'a>>,
    size: u32,
    characters: impl IntoIterator<Item = char>,
) -> Result<(), Error> {
    let source = source.into();
    let output = Output::new(name, &source)?;
    load_font(source, size, characters)?.write(&output)
}

/// Makes a [`RawImage`](crate::RawImage) for `include_asset!(name)`. Call it in `build.rs`.
///
/// # Errors
///
/// Those of [`load_image`]. Also if the name is not made of letters, digits, `-` and `_`, or if it
/// is called outside a build script.
pub fn image<'a>(name: &str, source: impl Into<Source<'a>>) -> Result<(), Error> {
    let source = source.into();
    let output = Output::new(name, &source)?;
    load_image(source)?.write(&output)
}

/// Reads a TTF or OTF font, and renders these characters of it with hinting and kerning.
///
/// `size` is the em in pixels, as CSS's `font-size` is. Capitals are about 0.7 of it high. Control
/// characters and repeats are ignored. Of a collection it takes the first font, and of a variable
/// font the default weight.
///
/// # Errors
///
/// If the file is missing or damaged, if it lacks a character, or if the size is not from 4 to
/// 200. A glyph may be at most 255 pixels wide and high, and a font may have at most 65,535 pairs
/// that are kerned.
pub fn load_font<'a>(
    source: impl Into<Source<'a>>,
    size: u32,
    characters: impl IntoIterator<Item = char>,
) -> Result<LoadedFont, Error> {
    let characters = characters
        .into_iter()
        .filter(|letter| !letter.is_control())
        .collect();
    source
        .into()
        .convert(|bytes| LoadedFont::new(bytes, size, &characters))
}

/// Reads a PNG, JPEG, BMP or GIF picture, and converts it to RGB565.
///
/// A photograph is turned as its EXIF data says. Smooth shading is dithered, and flat colours stay
/// flat. Alpha is kept if any pixel is not opaque. Of an animation it takes the first frame, and
/// colour profiles are ignored.
///
/// # Errors
///
/// If the file is missing or damaged, or if it has over 4,194,304 pixels or a side of over 65,535.
pub fn load_image<'a>(source: impl Into<Source<'a>>) -> Result<LoadedImage, Error> {
    source.into().convert(LoadedImage::new)
}

/// The path of a file, or its bytes. Pass either, and it is converted.
///
/// In `build.rs`, a relative path starts at the folder of your `Cargo.toml`.
#[derive(Clone, Debug)]
pub struct Source<'a>(Place<'a>);

#[derive(Clone, Debug)]
enum Place<'a> {
    File(PathBuf),
    Memory(&'a [u8]),
}

macro_rules! from_paths {
    ($($path:ty),*) => {$(
        impl From<$path> for Source<'_> {
            fn from(path: $path) -> Self {
                Self(Place::File(path.into()))
            }
        }
    )*};
}

from_paths!(&str, String, &String, &Path, PathBuf, &PathBuf);

impl<'a> From<&'a [u8]> for Source<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self(Place::Memory(bytes))
    }
}

impl<'a, const N: usize> From<&'a [u8; N]> for Source<'a> {
    fn from(bytes: &'a [u8; N]) -> Self {
        Self(Place::Memory(bytes))
    }
}

impl Source<'_> {
    fn convert<T>(&self, convert: impl FnOnce(&[u8]) -> Result<T, String>) -> Result<T, Error> {
        let (file, bytes) = match &self.0 {
            Place::File(path) => (path.display().to_string(), fs::read(path).map(Cow::Owned)),
            Place::Memory(bytes) => (
                format!("the {} bytes given", bytes.len()),
                Ok(Cow::Borrowed(*bytes)),
            ),
        };
        let bytes =
            bytes.map_err(|error| Error::new(&file, format!("it cannot be read: {error}")))?;
        // The font parser can overflow on a damaged file.
        let converted = panic::catch_unwind(AssertUnwindSafe(|| convert(&bytes)));
        converted
            .unwrap_or_else(|_| Err("it is damaged".into()))
            .map_err(|cause| Error::new(&file, cause))
    }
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

/// Where the files of one asset go.
struct Output<'a> {
    folder: PathBuf,
    name: &'a str,
}

impl<'a> Output<'a> {
    fn new(name: &'a str, source: &Source<'_>) -> Result<Self, Error> {
        let error = |cause| Error::new(format!("the asset {name:?}"), cause);
        if name.is_empty()
            || !name
                .chars()
                .all(|it| it.is_alphanumeric() || "-_".contains(it))
        {
            return Err(error("a name must be made of letters, digits, - and _"));
        }
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            error("OUT_DIR is not set. Call this in build.rs, or use load_font or load_image")
        })?;
        if let Place::File(path) = &source.0 {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        Ok(Self {
            folder: folder.into(),
            name,
        })
    }

    fn write(&self, extension: &str, contents: &[u8]) -> Result<(), Error> {
        let path = self.folder.join(format!("{}.asset.{extension}", self.name));
        fs::write(&path, contents).map_err(|error| Error::new(path.display(), error))
    }

    /// Writes some bytes, and returns the code that includes them.
    fn include(&self, extension: &str, bytes: &[u8]) -> Result<String, Error> {
        self.write(extension, bytes)?;
        Ok(format!(
            "include_bytes!(\"{}.asset.{extension}\")",
            self.name
        ))
    }

    fn finish(&self, expression: &str) -> Result<(), Error> {
        self.write("rs", expression.as_bytes())
    }
}
