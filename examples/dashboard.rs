//! One animation drawn in each way, with what it costs on the bus and in RAM.
//!
//! `cargo run --example dashboard --features paint,sim`

#[path = "support/dashboard.rs"]
mod dashboard;
#[path = "support/output.rs"]
mod output;

use dashboard::{draw_dashboard, draw_speed};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use st7735_driver::{
    Canvas, DisplayError, Panel, Renderer, Rotation, St7735, Strips, Tiles, buffer_len,
    sim::{SimPin, SimSpi, Simulator},
    tile_count,
};
use std::error::Error;

type Display = St7735<SimSpi, SimPin, SimPin>;

const PANEL: Panel = Panel::BLACK_TAB_128X160;
const SCREEN: Rectangle = Rectangle::new(Point::zero(), PANEL.size());
const FIRST_SPEED: u32 = 88;
const FRAMES: usize = 20;

/// Animates, and prints the means of the frames after the first.
fn animate(
    name: &str,
    ram: usize,
    mut frame: impl FnMut(&mut Display, u32) -> Result<(), DisplayError<SimSpi, SimPin, SimPin>>,
) -> Result<Simulator, Box<dyn Error>> {
    let sim = Simulator::for_panel(&PANEL);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay())?;
    frame(&mut display, FIRST_SPEED)?;
    sim.take_traffic();
    let (mut bytes, mut overdrawn) = (0, 0);
    for speed in (FIRST_SPEED + 1..).take(FRAMES) {
        frame(&mut display, speed)?;
        let traffic = sim.take_traffic();
        bytes += traffic.bytes;
        overdrawn += traffic.overdrawn_pixels;
    }
    let ram = ram + size_of::<Display>();
    println!(
        "{name:<28} {:>11} {:>17} {ram:>7}",
        bytes / FRAMES,
        overdrawn / FRAMES
    );
    Ok(sim)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut strip = [0; buffer_len::<Rgb565>(Size::new(128, 8))];
    let mut frame = [0; buffer_len::<Rgb565>(SCREEN.size)];
    let mut tiles = Tiles::<{ tile_count(SCREEN.size) }>::new();
    let (strip_ram, tiles_ram) = (strip.len(), size_of_val(&tiles));
    let canvas_ram = frame.len() + size_of::<Canvas>();
    let mut renderer = Renderer::<4096>::new();
    let mut canvas = Canvas::new(&mut frame, SCREEN)?;

    println!("{:<28} bytes/frame flickering pixels     RAM", "");
    let results = [
        animate("redraw", size_of_val(&renderer), |display, speed| {
            display.redraw(&mut renderer, |target| draw_dashboard(target, speed))
        })?,
        animate("direct, all redrawn", 0, draw_dashboard)?,
        animate("canvas, all redrawn", canvas_ram, |display, speed| {
            draw_dashboard(&mut canvas, speed)?;
            display.flush(&mut canvas)
        })?,
        animate(
            "canvas, the number redrawn",
            canvas_ram,
            |display, speed| {
                match speed {
                    FIRST_SPEED => draw_dashboard(&mut canvas, speed)?,
                    _ => draw_speed(&mut canvas, speed)?,
                }
                display.flush(&mut canvas)
            },
        )?,
        animate(
            "canvas with tiles",
            canvas_ram + tiles_ram,
            |display, speed| {
                draw_dashboard(&mut canvas, speed)?;
                display.flush_changed(&mut canvas, &mut tiles)
            },
        )?,
        animate("strips", strip_ram, |display, speed| {
            display.render(Strips::new(&mut strip), |canvas| {
                draw_dashboard(canvas, speed)
            })
        })?,
        animate(
            "strips with tiles",
            strip_ram + tiles_ram,
            |display, speed| {
                display.render(Strips::new(&mut strip).only_changed(&mut tiles), |canvas| {
                    draw_dashboard(canvas, speed)
                })
            },
        )?,
    ];

    println!("Few bytes need not mean little time: docs/performance.md has the times.");

    let [others @ .., last] = &results;
    if others.iter().any(|other| other.picture() != last.picture()) {
        return Err("the ways of drawing ended in different pictures".into());
    }
    output::save(last, Rotation::Deg0, "dashboard")
}
