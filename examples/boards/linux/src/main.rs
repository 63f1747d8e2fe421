//! The test card, or a PNG, JPEG or BMP file, on a Raspberry Pi under Linux.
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
//! Enable SPI in `raspi-config`, then: `cargo run --release -- black-tab-128x160 [picture.jpg]`
//!
//! Waveshare's 3.5" board and its copies plug onto these pins. They need
//! `cargo run --release -- ili9486-320x480 --shift-registers`, and the (B) version
//! `--inversion true` as well.

mod picture;

use clap::Parser;
use embedded_graphics::{pixelcolor::Rgb666, prelude::*};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use linux_embedded_hal::{
    CdevPin, Delay, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags, chips},
    spidev::{SpiModeFlags, SpidevOptions},
};
use st7735_driver::{
    Ability, Canvas, Panel, PixelFormat, Rotation, St7735, buffer_len, draw_test_card,
    wiring::{DcLevel, SixteenBit},
};
use std::{
    error::Error,
    io,
    path::{Path, PathBuf},
    process::ExitCode,
};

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

/// Shows the test card, or a picture, on an SPI display.
#[derive(Parser)]
struct Arguments {
    /// A preset, in either spelling: BLACK_TAB_128X160 or black-tab-128x160
    #[arg(default_value = "black-tab-128x160", value_parser = preset)]
    panel: Panel,
    /// A PNG, JPEG or BMP file to fit to the screen, in place of the test card
    picture: Option<PathBuf>,
    #[arg(long, default_value = "0", value_parser = rotation)]
    rotation: Rotation,
    /// Overrides the preset's inversion, if the picture is a negative: true or false
    #[arg(long)]
    inversion: Option<bool>,
    /// The board feeds a 16-bit bus through shift registers, as most 3.5" ones for the Pi do
    #[arg(long)]
    shift_registers: bool,
    #[arg(long, default_value = "/dev/spidev0.0")]
    spi: PathBuf,
    #[arg(long, default_value_t = 10_000_000)]
    hertz: u32,
    /// The GPIO chip, such as /dev/gpiochip0, on a board that is not a Raspberry Pi
    #[arg(long)]
    gpio: Option<PathBuf>,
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

/// The chip of the 40-pin header. Its number changes with the model and the kernel, and its label does not.
fn header_chip() -> Result<Chip, Box<dyn Error>> {
    const LABELS: [&str; 3] = ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"];
    let mut others = vec![];
    for chip in chips()? {
        match chip {
            Ok(chip) if LABELS.contains(&chip.label()) => return Ok(chip),
            Ok(chip) => others.push(format!("{} is {}", chip.path().display(), chip.label())),
            Err(error) => others.push(format!("one cannot be opened: {error}")),
        }
    }
    Err(format!(
        "no GPIO chip is a Raspberry Pi's header, so name one with --gpio [{}]",
        others.join(", ")
    )
    .into())
}

fn show(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let picture = match &arguments.picture {
        Some(path) => Some(picture::load(path).map_err(at(path))?),
        None => None,
    };

    let mut spi = SpidevDevice::open(&arguments.spi).map_err(at(&arguments.spi))?;
    let options = SpidevOptions::new()
        .max_speed_hz(arguments.hertz)
        .mode(SpiModeFlags::SPI_MODE_0)
        .build();
    spi.configure(&options).map_err(at(&arguments.spi))?;
    let mut chip = match &arguments.gpio {
        Some(path) => Chip::new(path).map_err(at(path))?,
        None => header_chip()?,
    };
    let mut output = |line| {
        let handle = chip
            .get_line(line)
            .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "st7735"));
        handle
            .and_then(CdevPin::new)
            .map_err(|error| format!("GPIO line {line}: {error}"))
    };

    // The default transfer cap is spidev's default limit.
    let (dc, rst) = (output(arguments.dc)?, output(arguments.rst)?);
    let panel = match arguments.inversion {
        Some(inversion) => arguments.panel.with_inversion(inversion),
        None => arguments.panel,
    };
    if arguments.shift_registers {
        static DC: DcLevel = DcLevel::new();
        let (spi, dc) = SixteenBit::new(spi, dc, &DC);
        let display = St7735::new(spi, dc, rst, panel.with_parallel_bus());
        return draw(display, arguments.rotation, picture);
    }
    let display = St7735::new(spi, dc, rst, panel);
    if !panel.controller().has(Ability::Rgb565) {
        return draw(display.with_format::<Rgb666>(), arguments.rotation, picture);
    }
    draw(display, arguments.rotation, picture)
}

fn draw<C: PixelFormat>(
    mut display: St7735<impl SpiDevice<Error: 'static>, impl OutputPin<Error: 'static>, CdevPin, C>,
    rotation: Rotation,
    picture: Option<image::DynamicImage>,
) -> Result<(), Box<dyn Error>> {
    display.set_orientation(rotation)?;
    display.init(&mut Delay)?;

    // Each transaction is a system call here, so the frame is made in RAM and sent in few.
    let mut frame = vec![0; buffer_len::<C>(display.size())];
    let mut canvas = Canvas::new(&mut frame, display.bounding_box())?;
    match picture.map(|picture| picture::fit(&picture, display.size())) {
        Some((area, colors)) => canvas.fill_contiguous(&area, colors.into_iter().map(C::from))?,
        None => draw_test_card(&mut canvas)?,
    }
    display.flush(&mut canvas)?;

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
