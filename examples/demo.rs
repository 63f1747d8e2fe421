//! A smooth screen in motion, through the real driver into a simulated ST7735. It writes an
//! animated PNG, and prints how long the frames are on the bus.
//!
//! `cargo run --example demo --features assets,sim`

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Arc, Circle, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Alignment, Text},
};
use st7735_driver::{
    BlendTarget, Font, FontStyle, PaintSmooth, Panel, Renderer, Rotation, RoundEnds, St7735,
    assets,
    sim::{Animation, Simulator},
};
use std::{error::Error, f32::consts::TAU, path::Path, time::Duration};

const FRAMES: i32 = 40;
const BACKGROUND: Rgb565 = Rgb565::new(2, 6, 5);
const PANEL: Rgb565 = Rgb565::new(5, 13, 9);
const ORANGE: Rgb565 = Rgb565::new(31, 38, 4);
const CYAN: Rgb565 = Rgb565::new(6, 52, 29);

/// From -1 to 1, and the same after all the frames.
fn reading(frame: i32) -> f32 {
    let angle = frame as f32 * TAU / FRAMES as f32;
    0.75 * angle.sin() + 0.3 * (3.0 * angle).cos()
}

/// The whole screen, drawn anew for each frame.
fn draw<D: BlendTarget<Color = Rgb565>>(
    target: &mut D,
    [small, large]: &[Font; 2],
    frame: i32,
) -> Result<(), D::Error> {
    let text = |words: &str, font, (x, y), color, target: &mut D| {
        let style = FontStyle::new(font, color);
        Text::with_alignment(words, Point::new(x, y), style, Alignment::Center).paint_smooth(target)
    };
    let card = |(x, y), (width, height), color, target: &mut D| {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        RoundedRectangle::with_equal_corners(area, Size::new(7, 7))
            .into_styled(PrimitiveStyle::with_fill(color))
            .paint_smooth(target)
    };
    let now = reading(frame);
    target.clear(BACKGROUND)?;

    for (sweep, color) in [(270.0, PANEL), (150.0 + 100.0 * now, ORANGE)] {
        let arc = Arc::new(Point::new(9, 9), 74, 135.0.deg(), sweep.deg());
        RoundEnds(arc.into_styled(PrimitiveStyle::with_stroke(color, 7))).paint_smooth(target)?;
    }
    text(
        &format!("{:.0}°", 21.0 + 6.0 * now),
        large,
        (48, 54),
        Rgb565::WHITE,
        target,
    )?;
    text("Inside", small, (46, 76), Rgb565::CSS_SILVER, target)?;

    let cards = [
        (5, "Humidity", format!("{:.0} %", 48.0 - 9.0 * now)),
        (44, "Pressure", "1013 hPa".into()),
    ];
    for (y, name, value) in cards {
        card((93, y), (63, 35), PANEL, target)?;
        text(name, small, (124, y + 14), Rgb565::CSS_SILVER, target)?;
        text(&value, small, (124, y + 28), CYAN, target)?;
    }

    card((4, 84), (152, 40), PANEL, target)?;
    let point = |index: i32| {
        Point::new(
            12 + 5 * index,
            104 - (13.0 * reading(frame + index - 27)).round() as i32,
        )
    };
    let points: Vec<Point> = (0..28).map(point).collect();
    Polyline::new(&points)
        .into_styled(PrimitiveStyle::with_stroke(CYAN, 2))
        .paint_smooth(target)?;
    let dot = |size| {
        Circle::with_center(point(27), size).into_styled(PrimitiveStyle::with_fill(Rgb565::WHITE))
    };
    dot(13).paint_smooth(&mut target.faded(70))?;
    dot(5).paint_smooth(target)
}

fn main() -> Result<(), Box<dyn Error>> {
    // Firmware does this in its `build.rs`: see docs/assets.md.
    let font = |size| assets::FontBuilder::new(dejavu::sans::regular(), size).with_tabular_digits();
    let small = font(11).with_characters(' '..='z').load()?;
    let large = font(26).with_characters("0123456789°".chars()).load()?;
    let fonts = [small.font(), large.font()];

    let panel = Panel::BLACK_TAB_128X160;
    let sim = Simulator::for_panel(&panel).with_clock(15_000_000);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    display.set_orientation(Rotation::Deg90)?;
    display.init(&mut sim.delay())?;

    let (mut renderer, mut animation, mut times) =
        (Renderer::<4096>::new(), Animation::new(), Vec::new());
    for frame in 0..FRAMES {
        let start = sim.elapsed();
        display.redraw(&mut renderer, |target| draw(target, &fonts, frame))?;
        times.push(sim.elapsed() - start);
        let picture = sim.picture().viewed_at(Rotation::Deg90);
        animation.push(picture.scaled(2), Duration::from_millis(80));
    }
    if let Some(violation) = sim.violations().first() {
        return Err(violation.to_string().into());
    }

    let later = times[1..].iter().sum::<Duration>() / (FRAMES as u32 - 1);
    println!(
        "On a 15 MHz bus, the first frame takes {:.1?} and a later one {later:.1?}.",
        times[0]
    );
    println!("The processor's time comes on top: see docs/performance.md.");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/demo.png");
    animation.save_png(&path)?;
    println!("picture: {}", path.display());
    Ok(())
}
