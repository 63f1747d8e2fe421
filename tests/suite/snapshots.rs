//! `assert_snapshot`. It reads the environment, so each case runs in a process of its own.

use crate::pictures::black_with;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::sim::Picture;
use std::{env, fs, path::Path, process::Command};

fn two_dots() -> Picture {
    black_with(&[(3, 4, Rgb565::RED), (9, 2, Rgb565::BLUE)])
}

#[test]
#[ignore = "the other tests here run it"]
fn child() {
    if let Some(path) = env::var_os("SNAPSHOT") {
        two_dots().assert_snapshot(path);
    }
}

/// Holds `two_dots` to `path`. The error is what that printed.
fn snapshot(path: &Path, variables: &[(&str, &str)]) -> Result<(), String> {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--ignored", "--exact", "snapshots::child"])
        .env_remove("CI")
        .env_remove("UPDATE_PICTURES")
        .env("SNAPSHOT", path)
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    if output.status.success() {
        Ok(())
    } else {
        Err(printed)
    }
}

#[test]
fn a_missing_file_is_written_but_never_under_ci() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new folder/dots.png");
    let words = snapshot(&path, &[("CI", "true"), ("UPDATE_PICTURES", "1")]).unwrap_err();
    assert!(
        words.contains("the file is missing") && !path.exists(),
        "{words}"
    );

    snapshot(&path, &[("CI", "false")]).unwrap();
    assert_eq!(Picture::load_png(&path).unwrap(), two_dots());
    snapshot(&path, &[("CI", "true")]).unwrap();
}

#[test]
fn a_mismatch_says_where_and_leaves_two_pictures_until_it_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let [path, new, marked] =
        ["dots.png", "dots.new.png", "dots.diff.png"].map(|name| folder.path().join(name));
    let old = black_with(&[]);
    old.save_png(&path).unwrap();
    for variables in [
        &[("UPDATE_PICTURES", "0")][..],
        &[("UPDATE_PICTURES", "1"), ("CI", "1")],
    ] {
        let words = snapshot(&path, variables).unwrap_err();
        let expected = "2 of 12800 pixels differ, from (3, 2) to (9, 4): (9, 2) is #0000FF, and should be #000000";
        assert!(
            words.contains(expected) && words.contains("tests/suite/snapshots.rs"),
            "{words}"
        );
        assert_eq!(Picture::load_png(&path).unwrap(), old);
    }
    assert_eq!(Picture::load_png(&new).unwrap(), two_dots());
    let magenta = black_with(&[(3, 4, Rgb565::MAGENTA), (9, 2, Rgb565::MAGENTA)]);
    assert_eq!(Picture::load_png(&marked).unwrap(), magenta);

    snapshot(&path, &[("UPDATE_PICTURES", "1")]).unwrap();
    assert_eq!(Picture::load_png(&path).unwrap(), two_dots());
    assert!(!new.exists() && !marked.exists());
}

#[test]
fn another_size_or_a_broken_file_is_a_mismatch() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dots.png");
    two_dots().scaled(2).save_png(&path).unwrap();
    let words = snapshot(&path, &[]).unwrap_err();
    assert!(
        words.contains("is 80x160, and should be 160x320"),
        "{words}"
    );

    fs::write(&path, "not a picture").unwrap();
    let words = snapshot(&path, &[]).unwrap_err();
    assert!(words.contains("cannot be read"), "{words}");
}
