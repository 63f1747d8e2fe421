//! Runs the board examples, and checks what their pins and SPI unit put on a simulated panel.

mod linux;
mod player;
mod thermostat;

use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    image::GetPixel,
    pixelcolor::{
        Rgb565,
        raw::{BigEndian, RawU16},
    },
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
};
use firmware_host::{Outcome, emulate, in_repository, require, require_no_violation};
use st7735_driver::{
    Rotation, draw_test_card,
    sim::{Chip, Module, Picture, Simulator},
};
use std::path::PathBuf;

/// embedded-graphics' own frame buffer gives the expected picture.
type Expected<const WIDTH: usize, const HEIGHT: usize> =
    Framebuffer<Rgb565, RawU16, BigEndian, WIDTH, HEIGHT, { buffer_size::<Rgb565>(128, 160) }>;

fn black_tab() -> Outcome<Simulator> {
    Ok(Simulator::new(Module::new(Chip::St7735R, (128, 160)))?)
}

fn elf(target: &str, name: &str) -> PathBuf {
    in_repository(&format!("target/firmware/{target}/release/{name}"))
}

fn shows<const WIDTH: usize, const HEIGHT: usize>(
    picture: &Picture,
    expected: &Expected<WIDTH, HEIGHT>,
) -> bool {
    let mut points = expected.bounding_box().points();
    points.all(|point| picture.pixel_as(point) == expected.pixel(point))
}

/// Saves the picture, and reports on the run.
fn conclude(name: &str, sim: &Simulator, picture: &Picture, is_right: bool) -> Outcome {
    picture
        .scaled(3)
        .save_png(in_repository(&format!("target/{name}.png")))?;
    require_no_violation(sim)?;
    require(is_right, format!("{name} shows the expected picture"))?;
    println!(
        "{name}: {}, the expected picture, no violation",
        sim.take_traffic()
    );
    Ok(())
}

fn pico<const WIDTH: usize, const HEIGHT: usize>(
    name: &str,
    rotation: Rotation,
    expected: &Expected<WIDTH, HEIGHT>,
) -> Outcome {
    let sim = black_tab()?;
    emulate(&sim, &elf("thumbv6m-none-eabi", name), "pico", &["1200"])?;
    let picture = sim.picture().viewed_at(rotation);
    conclude(name, &sim, &picture, shows(&picture, expected))
}

fn uno() -> Outcome {
    let mut expected = Expected::<128, 160>::new();
    expected.clear(Rgb565::BLUE)?;
    Circle::new(Point::new(24, 40), 80)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
        .draw(&mut expected)?;
    Line::new(Point::zero(), Point::new(127, 159))
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 1))
        .draw(&mut expected)?;
    let sim = black_tab()?;
    emulate(&sim, &elf("avr-none", "uno.elf"), "uno", &["700"])?;
    conclude(
        "uno",
        &sim,
        &sim.picture(),
        shows(&sim.picture(), &expected),
    )
}

fn main() -> Outcome {
    let mut landscape = Expected::<160, 128>::new();
    draw_test_card(&mut landscape)?;
    pico("pico", Rotation::Deg90, &landscape)?;

    let mut portrait = Expected::<128, 160>::new();
    draw_test_card(&mut portrait)?;
    linux::check(&portrait)?;
    Circle::with_center(Point::new(64, 80), 21)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::MAGENTA))
        .draw(&mut portrait)?;
    pico("first-picture", Rotation::Deg0, &portrait)?;
    thermostat::check()?;
    uno()?;
    player::check()
}
