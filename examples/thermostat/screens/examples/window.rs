//! Runs the thermostat in a window, on the simulated display and touch chip. The mouse is the finger.

use st7735_driver::{
    Panel, Renderer, Rotation, St7735,
    sim::{Simulator, Viewer},
    touch::{Calibration, RawPoint, Tracker, Xpt2046},
};
use thermostat_screens::Thermostat;

const PANEL: Panel = Panel::ILI9341_240X320;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Simulator::for_panel(&PANEL);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay())?;
    let mut touch = Xpt2046::new(sim.touch_spi());
    // The simulated plates read from 300 to 3800.
    let [first, across, down] =
        [(300, 300), (3800, 300), (300, 3800)].map(|(x, y)| RawPoint::new(x, y));
    let calibration = Calibration::from_corners(first, across, down, PANEL.size(), Rotation::Deg0)?;
    let mut tracker = Tracker::new();
    let mut thermostat = Thermostat::default();
    let mut renderer = Renderer::<8192>::new();

    let mut viewer = Viewer::open(&sim, "Thermostat")?;
    while viewer.show() {
        let point = touch
            .read()?
            .map(|it| calibration.point(it.position, Rotation::Deg0));
        if let Some(event) = tracker.update(point) {
            thermostat.handle(event);
        }
        display.redraw(&mut renderer, |target| thermostat.view(target))?;
        sim.take_commands(); // Or else the simulator keeps every byte.
    }
    Ok(())
}
