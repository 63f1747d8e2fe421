//! Display and touch on one bus: calibrates, presses a button and paints, with a scripted finger.
//!
//! `cargo run --example touch_paint --features sim,touch`

#[path = "support/clocked.rs"]
mod clocked;
#[path = "support/output.rs"]
mod output;

use clocked::Clocked;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};
use embedded_hal_bus::spi::RefCellDevice;
use st7735_driver::{
    Panel, Rotation, St7735,
    sim::{Module, Simulator},
    touch::{Calibration, Cell, Grid, RawPoint, Xpt2046},
};
use std::{cell::RefCell, error::Error};

const PANEL: Panel = Panel::ILI9341_240X320;
const PALETTE: [Rgb565; 4] = [
    Rgb565::WHITE,
    Rgb565::RED,
    Rgb565::GREEN,
    Rgb565::CSS_DODGER_BLUE,
];

/// In landscape: a wave, the red button, and another wave.
fn script() -> impl Iterator<Item = Point> {
    let wave =
        |y: f32| (20..300).map(move |x| Point::new(x, (y + 30.0 * (x as f32 / 22.0).sin()) as i32));
    wave(55.0).chain([Point::new(120, 220)]).chain(wave(140.0))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut module = Module::from(&PANEL);
    (
        module.plates.exchanged,
        module.plates.across,
        module.plates.noise,
    ) = (true, (3850, 260), 10);
    let sim = Simulator::new(module)?;

    // The touch chip takes 2 MHz at most, so each device sets the clock for itself.
    let bus = &RefCell::new(sim.bus());
    let device = |cs, hertz| {
        let set_clock = move || bus.borrow_mut().set_clock(hertz);
        RefCellDevice::new(bus, cs, sim.delay()).map(|device| Clocked { device, set_clock })
    };
    let mut display = St7735::new(device(sim.cs(), 10_000_000)?, sim.dc(), sim.rst(), PANEL);
    let mut touch = Xpt2046::new(device(sim.touch_cs(), 2_000_000)?).with_irq(sim.touch_irq());
    display.init(&mut sim.delay())?;

    let targets = Calibration::targets(display.size());
    let mut touched = [RawPoint::new(0, 0); 3];
    for (target, raw) in targets.into_iter().zip(&mut touched) {
        display.clear(Rgb565::BLACK)?;
        Circle::with_center(target, 9)
            .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1))
            .draw(&mut display)?;
        sim.touch(target);
        *raw = loop {
            if let Some(reading) = touch.read()? {
                break reading.position;
            }
        };
    }
    let calibration =
        Calibration::from_points(targets, touched, display.size(), display.orientation())?;
    println!("calibration to store: {:02X?}", calibration.to_bytes());

    // The calibration follows the display into landscape.
    display.set_orientation(Rotation::Deg90)?;
    display.clear(Rgb565::BLACK)?;
    let buttons = Grid::new(Rectangle::new(Point::new(0, 200), Size::new(320, 40)), 1, 4);
    for (column, color) in (0..).zip(PALETTE) {
        let button = buttons
            .rectangle(Cell { row: 0, column })
            .ok_or("no such button")?;
        display.fill_solid(&button.offset(-3), color)?;
    }

    let mut ink = PALETTE[0];
    for aim in script() {
        // The simulator takes the finger's place on the upright glass.
        sim.touch(Point::new(239 - aim.y, aim.x));
        let Some(reading) = touch.read()? else {
            continue;
        };
        let point = calibration.point(reading.position, display.orientation());
        match buttons.cell_at(point) {
            Some(cell) => {
                println!("pressed {cell:?}");
                ink = PALETTE[usize::from(cell.column)];
            }
            None => Circle::with_center(point, 5)
                .into_styled(PrimitiveStyle::with_fill(ink))
                .draw(&mut display)?,
        }
    }
    output::save(&sim, Rotation::Deg90, "touch_paint")
}
