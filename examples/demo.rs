//! Colour bars, shapes, text and a BMP image, through the real driver into the simulator.
//!
//! `cargo run --example demo --features paint,sim`

#[path = "support/output.rs"]
mod output;

use embedded_graphics::{
    image::Image,
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X10, FONT_9X15_BOLD},
    },
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, Triangle},
    text::Text,
};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{Paint, PaintTarget, Panel, Renderer, Rotation, St7735, sim::Simulator};
use tinybmp::Bmp;

fn draw_screen<D: PaintTarget<Color = Rgb565>>(
    target: &mut D,
    sunset: &Bmp<'_, Rgb888>,
) -> Result<(), D::Error> {
    let bars = [
        Rgb565::WHITE,
        Rgb565::YELLOW,
        Rgb565::CYAN,
        Rgb565::GREEN,
        Rgb565::MAGENTA,
        Rgb565::RED,
        Rgb565::BLUE,
        Rgb565::CSS_GRAY,
    ];
    for (x, color) in (0..).step_by(20).zip(bars) {
        target.fill_solid(&Rectangle::new(Point::new(x, 0), Size::new(20, 24)), color)?;
    }

    Text::new(
        "st7735-driver",
        Point::new(22, 44),
        MonoTextStyle::new(&FONT_9X15_BOLD, Rgb565::WHITE),
    )
    .paint(target)?;
    Text::new(
        "right the first time",
        Point::new(20, 58),
        MonoTextStyle::new(&FONT_6X10, Rgb565::CSS_ORANGE),
    )
    .paint(target)?;

    Circle::new(Point::new(6, 72), 40)
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::CYAN, 3))
        .paint(target)?;
    Triangle::new(Point::new(52, 111), Point::new(71, 72), Point::new(90, 111))
        .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
        .paint(target)?;
    Line::new(Point::new(6, 121), Point::new(153, 121))
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::GREEN, 2))
        .paint(target)?;

    let image = Image::new(sunset, Point::new(98, 71));
    target.part(&image.bounding_box(), "sunset", |target| {
        image.paint(&mut target.color_converted())
    })
}

fn run() -> Result<Simulator, Box<dyn std::error::Error>> {
    let panel = Panel::GREEN_TAB_128X160;
    let sim = Simulator::for_panel(&panel);
    let spi = ExclusiveDevice::new(sim.bus(), sim.cs(), sim.delay())?;

    let mut display = St7735::new(spi, sim.dc(), sim.rst(), panel);
    display.init(&mut sim.delay())?;
    display.set_orientation(Rotation::Deg90)?;
    println!(
        "init:    {}, {} ms of waits",
        sim.take_traffic(),
        sim.elapsed().as_millis()
    );

    let sunset = Bmp::<Rgb888>::from_slice(include_bytes!("assets/sunset.bmp"))
        .map_err(|error| format!("{error:?}"))?;
    let mut renderer = Renderer::<4096>::new();
    display.redraw(&mut renderer, |target| draw_screen(target, &sunset))?;
    println!("drawing: {}", sim.take_traffic());
    Ok(sim)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    output::save(&run()?, Rotation::Deg90, "demo")
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let picture = run().unwrap().picture().viewed_at(Rotation::Deg90);
    picture.scaled(3).assert_snapshot("docs/images/demo.png");
}
