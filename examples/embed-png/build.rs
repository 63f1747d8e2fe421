use embedded_graphics::pixelcolor::{Rgb565, Rgb888, RgbColor, raw::ToBytes};
use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=logo.png");
    let mut bytes = Vec::new();
    for pixel in image::open("logo.png")?.into_rgba8().pixels() {
        let color = match pixel.0 {
            [.., 0..128] => Rgb565::MAGENTA, // stands for "transparent"
            [r, g, b, _] => Rgb888::new(r, g, b).into(),
        };
        bytes.extend(color.to_be_bytes());
    }
    Ok(fs::write(env::var("OUT_DIR")? + "/logo.raw", bytes)?)
}
