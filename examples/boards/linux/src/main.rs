//! The test card or a BMP file, on a Raspberry Pi under Linux.
//!
//! | Display | Raspberry Pi |
//! |---|---|
//! | VCC, BLK, LED | 3.3 V, pin 17 |
//! | GND | pin 20 |
//! | SCK | GPIO11, pin 23 |
//! | SDA | GPIO10, pin 19 |
//! | CS | GPIO8, pin 24 |
//! | DC, A0 | GPIO24, pin 18 |
//! | RST | GPIO25, pin 22 |
//!
//! Enable SPI in `raspi-config`, then: `cargo run --release -- green-tab-128x160 [picture.bmp]`

use clap::Parser;
use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*};
use linux_embedded_hal::{
    CdevPin, Delay, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags},
    spidev::{SpiModeFlags, SpidevOptions},
};
use st7735_driver::{Panel, Rotation, St7735, Strips, draw_test_card};
use std::{
    error::Error,
    fs, io,
    path::{Path, PathBuf},
    process::ExitCode,
};
use tinybmp::Bmp;

fn preset(name: &str) -> Result<Panel, String> {
    let name = name.to_uppercase().replace('-', "_");
    let found = Panel::PRESETS.iter().find(|preset| preset.0 == name);
    found.map(|preset| preset.1).ok_or_else(|| {
        let names: Vec<_> = Panel::PRESETS.iter().map(|preset| preset.0).collect();
        format!("the presets are {}", names.join(", "))
    })
}

fn rotation(degrees: &str) -> Result<Rotation, &'static str> {
    match degrees {
        "0" => Ok(Rotation::Deg0),
        "90" => Ok(Rotation::Deg90),
        "180" => Ok(Rotation::Deg180),
        "270" => Ok(Rotation::Deg270),
        _ => Err("use 0, 90, 180 or 270"),
    }
}

/// Shows the test card, or a BMP file, on an SPI display.
#[derive(Parser)]
struct Arguments {
    /// A preset, in either spelling: GREEN_TAB_128X160 or green-tab-128x160
    #[arg(value_parser = preset)]
    panel: Panel,
    /// A BMP file to centre on the screen, in place of the test card
    picture: Option<PathBuf>,
    #[arg(long, default_value = "0", value_parser = rotation)]
    rotation: Rotation,
    #[arg(long, default_value = "/dev/spidev0.0")]
    spi: PathBuf,
    #[arg(long, default_value_t = 10_000_000)]
    hertz: u32,
    #[arg(long, default_value = "/dev/gpiochip0")]
    gpio: PathBuf,
    /// The GPIO line of DC
    #[arg(long, default_value_t = 24)]
    dc: u32,
    /// The GPIO line of reset
    #[arg(long, default_value_t = 25)]
    rst: u32,
}

/// Puts the path in front of an error.
fn at<E: std::fmt::Display>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}

fn show(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let file;
    let mut picture = None;
    if let Some(path) = &arguments.picture {
        file = fs::read(path).map_err(at(path))?;
        let bmp = Bmp::<Rgb888>::from_slice(&file)
            .map_err(|error| format!("not a usable BMP file ({error:?})"));
        picture = Some(bmp.map_err(at(path))?);
    }

    let mut spi = SpidevDevice::open(&arguments.spi).map_err(at(&arguments.spi))?;
    let options = SpidevOptions::new()
        .max_speed_hz(arguments.hertz)
        .mode(SpiModeFlags::SPI_MODE_0)
        .build();
    spi.configure(&options).map_err(at(&arguments.spi))?;
    let mut chip = Chip::new(&arguments.gpio).map_err(at(&arguments.gpio))?;
    let mut output = |line| {
        let handle = chip
            .get_line(line)
            .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "st7735"));
        handle
            .and_then(CdevPin::new)
            .map_err(|error| format!("GPIO line {line}: {error}"))
    };

    // The default transfer cap is spidev's default limit.
    let mut display = St7735::new(
        spi,
        output(arguments.dc)?,
        output(arguments.rst)?,
        arguments.panel,
    );
    display.set_orientation(arguments.rotation)?;
    display.init(&mut Delay)?;

    // Each transaction is a system call here, so the frame is made in RAM and sent in few.
    display.render(
        Strips::new(&mut vec![0; 240 * 320 * 2]),
        |canvas| match &picture {
            Some(bmp) => Image::with_center(bmp, canvas.bounding_box().center())
                .draw(&mut canvas.color_converted()),
            None => draw_test_card(canvas),
        },
    )?;

    // Once the program ends, the reset line may float and blank the display.
    println!("Press Enter to quit.");
    io::stdin().read_line(&mut String::new())?;
    Ok(())
}

fn main() -> ExitCode {
    match show(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
