//! The build script of the crates that draw `src/smooth_screens.rs`.

use st7735_driver::assets;

fn main() -> Result<(), assets::Error> {
    println!("cargo::rerun-if-changed=../programs/fonts.rs");
    let sans = dejavu::sans::regular();
    assets::font("body", sans, 16, (' '..='~').chain(['°']))?;
    assets::font("digits", sans, 48, "0123456789:.".chars())
}
