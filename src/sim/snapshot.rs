//! Holding a picture to a stored PNG.
//!
//! It works like the crate insta. insta itself compares a PNG's bytes, which change with the
//! encoder, and it cannot say which pixels differ.

use super::Picture;
use std::{env, eprintln, format, fs, io::ErrorKind, path::Path, string::String};

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| {
        !["", "0", "false"]
            .iter()
            .any(|off| value.eq_ignore_ascii_case(off))
    })
}

/// Snapshots.
impl Picture {
    /// Compares the picture with the PNG at `path`. In a test, a relative path starts at the crate.
    ///
    /// A missing file is written, and with `UPDATE_PICTURES=1` so is one that differs. Neither
    /// happens while the variable `CI` is set.
    ///
    /// # Panics
    ///
    /// If the pictures differ. The message says where. For `menu.png` it also writes
    /// `menu.new.png`, and `menu.diff.png` with the changes in magenta. A later match removes those
    /// two.
    #[track_caller]
    #[expect(clippy::panic, reason = "it is an assertion")]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        if let Err(words) = self.check_snapshot(path.as_ref()) {
            panic!("{}: {words}", path.as_ref().display());
        }
    }

    fn check_snapshot(&self, path: &Path) -> Result<(), String> {
        let new = path.with_extension("new.png");
        let marked = path.with_extension("diff.png");
        for leftover in [&new, &marked] {
            // Usually there is none.
            let _ = fs::remove_file(leftover);
        }
        let stored = Self::load_png(path);
        let (problem, is_missing) = match &stored {
            Ok(stored) => match self.difference(stored) {
                Some(difference) => (difference, false),
                None => return Ok(()),
            },
            Err(error) if error.kind() == ErrorKind::NotFound => {
                ("the file is missing".into(), true)
            }
            Err(error) => (format!("the file cannot be read: {error}"), false),
        };
        let save = |picture: &Self, path: &Path| {
            picture.save_png(path).map_err(|error| {
                format!("{problem}\n{} cannot be written: {error}", path.display())
            })
        };
        if !is_set("CI") && (is_missing || is_set("UPDATE_PICTURES")) {
            save(self, path)?;
            eprintln!("wrote {}: look at it, and commit it", path.display());
            return Ok(());
        }
        save(self, &new)?;
        let mut words = format!("{problem}\nthe new picture: {}", new.display());
        if let Ok(stored) = &stored {
            save(&self.marked_against(stored), &marked)?;
            words += &format!("\nthe changes: {}", marked.display());
        }
        Err(words + "\nIf it is right, run the test with UPDATE_PICTURES=1 and without CI set.")
    }
}
