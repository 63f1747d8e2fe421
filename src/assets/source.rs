//! The file that an asset is made from.

use super::Error;
use core::{fmt, panic::AssertUnwindSafe};
use std::{
    borrow::Cow,
    format, fs, panic,
    path::{Path, PathBuf},
    println,
    string::String,
};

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
    pub(super) fn read(&self) -> Result<Cow<'_, [u8]>, Error> {
        match &self.0 {
            Place::File(path) => fs::read(path)
                .map(Cow::Owned)
                .map_err(|error| Error::new(self.name(), format!("it cannot be read: {error}"))),
            Place::Memory(bytes) => Ok(Cow::Borrowed(bytes)),
        }
    }

    /// Runs a step of the conversion, and puts the file's name before its error.
    pub(super) fn blame<T>(&self, step: impl FnOnce() -> Result<T, String>) -> Result<T, Error> {
        // The font parser can overflow on a damaged file.
        panic::catch_unwind(AssertUnwindSafe(step))
            .unwrap_or_else(|_| Err("it is damaged".into()))
            .map_err(|cause| Error::new(self.name(), cause))
    }

    /// Has cargo run the build script again when the file changes.
    pub(super) fn watch(&self) {
        if let Place::File(path) = &self.0 {
            println!("cargo::rerun-if-changed={}", path.display());
        }
    }

    pub(super) fn name(&self) -> impl fmt::Display {
        match &self.0 {
            Place::File(path) => format!("{}", path.display()),
            Place::Memory(bytes) => format!("the {} bytes given", bytes.len()),
        }
    }
}

/// Reads UTF-8, or UTF-16 that starts with a byte order mark.
pub(super) fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
    match encoding_rs::UTF_8.decode(bytes) {
        (text, _, false) if !text.contains('\0') => Ok(text),
        _ => Err("it is not Unicode text: save it as UTF-8"),
    }
}
