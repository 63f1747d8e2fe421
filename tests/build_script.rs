//! What `assets` does in a build script. It needs `OUT_DIR`, so the script is a process of its own.

use st7735_driver::assets::{self, FontBuilder, ImageBuilder};
use std::{env, fs, path::Path, process::Command};

const LOGO: &str = "examples/smooth/logo.png";

#[test]
#[ignore = "the other test here runs it"]
fn script() -> Result<(), assets::Error> {
    let hebrew = FontBuilder::new(dejavu::sans::regular(), 12).with_characters(['א']);
    hebrew.with_characters_in("LICENSE").write("body")?;
    assets::image("logo", LOGO)?;
    assets::image("logo", LOGO)?;
    let taken = ImageBuilder::new(LOGO).write_packed("logo").unwrap_err();
    println!("{taken}\nthe report:");
    assets::report()
}

#[test]
fn it_watches_warns_refuses_a_name_twice_and_reports_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    // Cargo keeps the files of an earlier run.
    fs::write(folder.path().join("logo.asset.rs"), "old").unwrap();
    let output = Command::new(env::current_exe().unwrap())
        .args(["--ignored", "--nocapture", "--exact", "script"])
        .env("OUT_DIR", folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    let (building, report) = printed.split_once("the report:").unwrap();
    for line in [
        "cargo::rerun-if-changed=LICENSE\n",
        "cargo::rerun-if-changed=examples/smooth/logo.png\n",
        "cargo::warning=the font \"body\": Hebrew text does not come out right",
        "the asset \"logo\": a different asset has this name already",
    ] {
        assert!(building.contains(line), "{building}");
    }
    assert_eq!(building.matches("cargo::warning").count(), 1);
    assert!(report.contains("cargo::warning=logo takes 6912 bytes\n"));
    let (_, sheet) = report.split_once("its glyphs are in ").unwrap();
    assert!(Path::new(sheet.lines().next().unwrap()).is_file());
    let code = fs::read_to_string(folder.path().join("logo.asset.rs")).unwrap();
    assert!(code.starts_with("RawImage"));
}
