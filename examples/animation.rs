//! `redraw` in motion: writes an animated PNG, and prints how long the frames are on the bus.
//!
//! `cargo run --example animation --features paint,sim`

#[path = "support/dashboard.rs"]
mod dashboard;

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use st7735_driver::{
    Paint, PaintTarget, Panel, Renderer, St7735,
    sim::{Animation, Simulator},
};
use std::{path::Path, time::Duration};

const FRAMES: u32 = 36;

/// The whole screen, drawn anew for each frame: the dashboard, and a dot that goes round its dial.
fn draw<D: PaintTarget<Color = Rgb565>>(target: &mut D, frame: u32) -> Result<(), D::Error> {
    dashboard::draw_dashboard(target, 70 + frame)?;
    let (sin, cos) = (frame as f32 * std::f32::consts::TAU / FRAMES as f32).sin_cos();
    let center = Point::new(
        63 + (37.0 * sin).round() as i32,
        62 - (37.0 * cos).round() as i32,
    );
    Circle::with_center(center, 11)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::CYAN))
        .paint(target)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = Panel::BLACK_TAB_128X160;
    let sim = Simulator::for_panel(&panel).with_clock(15_000_000);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    display.init(&mut sim.delay())?;

    let (mut renderer, mut animation) = (Renderer::<4096>::new(), Animation::new());
    let mut times = Vec::new();
    for frame in 0..FRAMES {
        let start = sim.elapsed();
        display.redraw(&mut renderer, |target| draw(target, frame))?;
        times.push(sim.elapsed() - start);
        animation.push(sim.picture().scaled(2), Duration::from_millis(60));
    }

    let later = times[1..].iter().sum::<Duration>() / (FRAMES - 1);
    for (frames, time) in [("the first frame", times[0]), ("a later frame", later)] {
        let rate = time.as_secs_f32().recip();
        println!("{frames}: {time:.2?} on the bus at 15 MHz, or at most {rate:.0} frames a second");
    }
    println!("The processor's time comes on top: see docs/performance.md.");

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/animation.png");
    animation.save_png(&path)?;
    println!("picture: {}", path.display());
    Ok(())
}
