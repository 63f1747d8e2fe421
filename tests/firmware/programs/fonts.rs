//! The build script of the crates that draw `src/smooth_screens.rs` and `src/turned_screens.rs`.

mod art;

use image::{ImageFormat, RgbaImage};
use st7735_driver::assets::{self, ImageBuilder};
use std::{error::Error, io::Cursor};

fn png(picture: &RgbaImage) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png)?;
    Ok(bytes.into_inner())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../programs/fonts.rs");
    let sans = dejavu::sans::regular();
    assets::font("body", sans, 16, (' '..='~').chain(['°']))?;
    assets::font("digits", sans, 48, "0123456789:.".chars())?;
    ImageBuilder::new(&png(&art::dial())?[..]).write_packed("dial")?;
    for number in 0..6 {
        ImageBuilder::new(&png(&art::icon(number))?[..]).write_packed(&format!("icon{number}"))?;
    }
    let white = [[248, 252, 248], [176; 3]];
    for (name, hand) in [
        ("hours", art::hand(14, 70, white)),
        ("minutes", art::hand(10, 100, white)),
        ("seconds", art::hand(4, 115, [[248, 64, 32], [192, 0, 0]])),
    ] {
        assets::image(name, &png(&hand)?[..])?;
    }
    Ok(())
}
