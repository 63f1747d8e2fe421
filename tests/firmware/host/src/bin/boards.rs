//! Runs both Pico examples, and checks what their pins and SPI unit put on a simulated panel.

use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    image::GetPixel,
    pixelcolor::{
        Rgb888,
        raw::{BigEndian, RawU24},
    },
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use firmware_host::{Outcome, emulate, in_repository, require, require_no_violation};
use st7735_driver::{
    Rotation, draw_test_card,
    sim::{Chip, Module, Simulator},
};

/// embedded-graphics' own frame buffer gives the expected picture.
type Expected<const WIDTH: usize, const HEIGHT: usize> =
    Framebuffer<Rgb888, RawU24, BigEndian, WIDTH, HEIGHT, { buffer_size::<Rgb888>(128, 160) }>;

fn check(
    board: &str,
    rotation: Rotation,
    expected: &(impl GetPixel<Color = Rgb888> + OriginDimensions),
) -> Outcome {
    let mut green_tab = Module::new(Chip::St7735R, (132, 162));
    (green_tab.glass, green_tab.offset, green_tab.bgr) = ((128, 160), (2, 1), true);
    let sim = Simulator::new(green_tab)?;
    let elf = in_repository(&format!(
        "target/firmware/thumbv6m-none-eabi/release/{board}"
    ));
    emulate(&sim, &elf, "board", &["1200"])?;

    let picture = sim.picture().viewed_at(rotation);
    picture
        .scaled(3)
        .save_png(in_repository(&format!("target/{board}.png")))?;
    require_no_violation(&sim)?;
    let same = expected
        .bounding_box()
        .points()
        .all(|point| picture.pixel(point) == expected.pixel(point));
    require(same, format!("{board} shows the expected picture"))?;
    println!(
        "{board}: {}, the expected picture, no violation",
        sim.take_traffic()
    );
    Ok(())
}

fn main() -> Outcome {
    let mut landscape = Expected::<160, 128>::new();
    draw_test_card(&mut landscape)?;
    check("pico", Rotation::Deg90, &landscape)?;

    let mut portrait = Expected::<128, 160>::new();
    draw_test_card(&mut portrait)?;
    Circle::with_center(Point::new(64, 80), 21)
        .into_styled(PrimitiveStyle::with_fill(Rgb888::MAGENTA))
        .draw(&mut portrait)?;
    check("pico-async", Rotation::Deg0, &portrait)
}
