//! Runs the Linux example against the stand-in for the kernel.

use crate::{Expected, black_tab, conclude, shows};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use firmware_host::{Outcome, in_repository, play, require};
use image::{DynamicImage, Rgba, RgbaImage};
use st7735_driver::sim::{Chip, Module, Picture, Simulator};
use std::{
    fs,
    process::{Command, Stdio},
};

/// A Raspberry Pi 5 on an early kernel, where the header is not chip 0.
const PI_5: [&str; 3] = [
    "gpio-brcmstb@107d508500",
    "gpio-brcmstb@107d517c00",
    "pinctrl-rp1",
];

/// The error is what the program printed.
fn run(sim: &Simulator, chips: &[&str], arguments: &[&str]) -> Outcome {
    let folder = in_repository("target/linux");
    let devices = folder.join(format!("dev-{}", chips.len()));
    fs::create_dir_all(&devices)?;
    fs::write(devices.join("spidev0.0"), "")?;
    for (number, label) in chips.iter().enumerate() {
        fs::write(devices.join(format!("gpiochip{number}")), label)?;
    }
    // Without the stand-in, the program would reach for real devices.
    let stand_in = in_repository("target/host/debug/libkernel.so").canonicalize()?;
    let output = Command::new(in_repository("target/host/debug/linux"))
        .args(arguments)
        .current_dir(folder)
        .env("LD_PRELOAD", stand_in)
        .env("STAND_IN_DEV", devices)
        .stdin(Stdio::null())
        .output()?;
    let events = String::from_utf8(output.stderr)?;
    if !output.status.success() {
        return Err(events.into());
    }
    play(sim, &events, |name, _| {
        Err(format!("a line is {name}").into())
    })
    .map(drop)
}

/// 400x200 in four upright bands: red, green, blue, and white that is wholly transparent.
fn bands() -> DynamicImage {
    let colors = [
        [255, 0, 0, 255],
        [0, 255, 0, 255],
        [0, 0, 255, 255],
        [255, 255, 255, 0],
    ];
    RgbaImage::from_fn(400, 200, |x, _| Rgba(colors[x as usize / 100])).into()
}

/// Whether the bands fill the width, in the middle of a black screen. JPEG is a little off.
fn shows_bands(picture: &Picture, last: Rgb888) -> bool {
    let (width, height) = (picture.size().width as i32, picture.size().height as i32);
    let (top, bottom) = ((height - width / 2) / 2, (height + width / 2) / 2);
    let mut bands = (0..).zip([Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE, last]);
    bands.all(|(band, color)| {
        (0..height).all(|y| {
            let wanted = if (top..bottom).contains(&y) {
                color
            } else {
                Rgb888::BLACK
            };
            let levels = |color: Rgb888| [color.r(), color.g(), color.b()];
            let seen = picture.pixel(Point::new(width * (2 * band + 1) / 8, y));
            seen.is_some_and(|seen| {
                levels(seen)
                    .into_iter()
                    .zip(levels(wanted))
                    .all(|(a, b)| a.abs_diff(b) <= 8)
            })
        })
    })
}

pub fn check(test_card: &Expected<128, 160>) -> Outcome {
    let sim = black_tab()?;
    run(&sim, &PI_5, &[])?;
    conclude(
        "linux",
        &sim,
        &sim.picture(),
        shows(&sim.picture(), test_card),
    )?;

    let folder = in_repository("target/linux");
    let without_alpha = DynamicImage::from(bands().into_rgb8());
    for (name, image, last) in [
        ("alpha.png", bands(), Rgb888::BLACK),
        ("alpha.bmp", bands(), Rgb888::BLACK),
        ("plain.bmp", without_alpha.clone(), Rgb888::WHITE),
        ("plain.jpg", without_alpha, Rgb888::WHITE),
    ] {
        image.save(folder.join(name))?;
        let sim = black_tab()?;
        run(&sim, &PI_5, &["black-tab-128x160", name])?;
        conclude(
            &format!("linux-{name}"),
            &sim,
            &sim.picture(),
            shows_bands(&sim.picture(), last),
        )?;
    }

    for (name, chip, shift_registers, arguments) in [
        ("ili9488", Chip::Ili9488, false, "ILI9488_320X480"),
        ("ili9486", Chip::Ili9486, false, "ili9486-320x480"),
        (
            "pi-board",
            Chip::Ili9486,
            true,
            "ili9486-320x480 --shift-registers",
        ),
        (
            "pi-board-b",
            Chip::Ili9486,
            true,
            "ili9486-320x480 --shift-registers --inversion true",
        ),
    ] {
        let mut module = Module::new(chip, (320, 480));
        (module.bgr, module.shift_registers) = (true, shift_registers);
        module.inverted = name == "pi-board-b";
        let sim = Simulator::new(module)?;
        let arguments = Vec::from_iter(arguments.split(' ').chain(["alpha.png"]));
        run(&sim, &PI_5, &arguments)?;
        let is_right = shows_bands(&sim.picture(), Rgb888::BLACK);
        conclude(&format!("linux-{name}"), &sim, &sim.picture(), is_right)?;
    }

    fs::write(
        folder.join("cut.png"),
        &fs::read(folder.join("alpha.png"))?[..100],
    )?;
    for (chips, arguments, words) in [
        (
            &PI_5[..1],
            &[][..],
            "name one with --gpio [/dev/gpiochip0 is gpio-brcmstb",
        ),
        (&PI_5, &["black-tab-128x160", "cut.png"], "error: cut.png: "),
    ] {
        let printed = run(&black_tab()?, chips, arguments)
            .err()
            .map(|error| error.to_string());
        require(
            printed.is_some_and(|printed| printed.contains(words)),
            format!("the program says {words:?}"),
        )?;
    }
    Ok(())
}
