//! The files that `include_asset!` includes, and the record of what a build script has written.

use super::{Error, LoadedFont, id_of};
use std::{
    collections::BTreeMap,
    env, format, fs,
    path::PathBuf,
    println,
    string::String,
    sync::{Mutex, PoisonError},
};

/// What this run of the build script has written. The folder cannot tell, since it keeps the files
/// of earlier runs.
static WRITTEN: Mutex<BTreeMap<PathBuf, Written>> = Mutex::new(BTreeMap::new());

struct Written {
    name: String,
    id: u32,
    flash_bytes: usize,
    font: Option<LoadedFont>,
}

/// Prints what each asset that has been written so far costs in flash, as warnings of cargo. For
/// each font it also saves a [sheet of the glyphs](LoadedFont::save_sheet), and prints where.
///
/// Call it at the end of `build.rs` while you want to know.
///
/// # Errors
///
/// If a sheet cannot be saved.
pub fn report() -> Result<(), Error> {
    let written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    for (path, asset) in written.iter() {
        let mut line = format!("{} takes {} bytes", asset.name, asset.flash_bytes);
        if let Some(font) = &asset.font {
            let sheet = path.with_extension("png");
            font.save_sheet(&sheet)?;
            line += &format!(", and its glyphs are in {}", sheet.display());
        }
        println!("cargo::warning={line}");
    }
    Ok(())
}

/// Where the files of one asset go.
pub(super) struct Output<'a> {
    folder: PathBuf,
    name: &'a str,
}

impl<'a> Output<'a> {
    pub(super) fn new(name: &'a str) -> Result<Self, Error> {
        let error = |cause| Error::new(format!("the asset {name:?}"), cause);
        let is_allowed = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
        if name.is_empty() || !name.chars().all(is_allowed) {
            return Err(error("a name must be made of letters, digits, - and _"));
        }
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            error("OUT_DIR is not set. Call this in build.rs, or use load_font or load_image")
        })?;
        Ok(Self {
            folder: folder.into(),
            name,
        })
    }

    /// The code that includes the bytes which `finish` gets under this extension.
    pub(super) fn include(&self, extension: &str) -> String {
        format!("include_bytes!(\"{}.asset.{extension}\")", self.name)
    }

    /// Writes the asset's expression, and the files that it includes.
    pub(super) fn finish(
        &self,
        code: &str,
        files: &[(&str, &[u8])],
        flash_bytes: usize,
        font: Option<LoadedFont>,
    ) -> Result<(), Error> {
        let path = |extension| self.folder.join(format!("{}.asset.{extension}", self.name));
        // Where a file system ignores case, two names can have one real path.
        let real_path = || fs::canonicalize(path("rs")).unwrap_or_else(|_| path("rs"));
        let id = id_of((code, files));
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        if written.get(&real_path()).is_some_and(|it| it.id != id) {
            return Err(Error::new(
                format!("the asset {:?}", self.name),
                "a different asset has this name already: give one of them another name",
            ));
        }
        for &(extension, bytes) in files.iter().chain([&("rs", code.as_bytes())]) {
            let path = path(extension);
            fs::write(&path, bytes).map_err(|error| Error::new(path.display(), error))?;
        }
        let asset = Written {
            name: self.name.into(),
            id,
            flash_bytes,
            font,
        };
        written.insert(real_path(), asset);
        Ok(())
    }
}
