//! Touches the screen, and compares it with the pictures in `snapshots/`. After a change that you
//! meant, run `UPDATE_PICTURES=1 cargo test` and look at them.

use embedded_graphics::prelude::*;
use st7735_driver::{
    Panel, Renderer, St7735,
    sim::{Picture, Simulator},
    touch::Event::{self, Moved, Pressed, Released},
};
use thermostat_screens::Thermostat;

/// Draws a frame after each event, as the firmware does.
fn after(events: &[Event]) -> Picture {
    let sim = Simulator::for_panel(&Panel::ILI9341_240X320);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::ILI9341_240X320);
    display.init(&mut sim.delay()).unwrap();
    let (mut thermostat, mut renderer) = (Thermostat::default(), Renderer::<8192>::new());
    for event in [None].into_iter().chain(events.iter().map(Some)) {
        event.inspect(|&&event| thermostat.handle(event));
        display
            .try_redraw(&mut renderer, |target| thermostat.view(target))
            .unwrap();
    }
    sim.picture()
}

#[test]
fn at_the_start() {
    after(&[]).assert_snapshot("snapshots/start.png");
}

#[test]
fn the_slider_follows_a_finger_that_leaves_it() {
    let events = [Pressed(Point::new(60, 160)), Moved(Point::new(180, 100))];
    after(&events).assert_snapshot("snapshots/sliding.png");
}

#[test]
fn a_drag_scrolls_the_list_and_a_tap_chooses_a_room() {
    let [from, to, row] = [(100, 300), (100, 230), (50, 260)].map(Point::from);
    let events = [
        Pressed(from),
        Moved(to),
        Released(to),
        Pressed(row),
        Released(row),
    ];
    after(&events).assert_snapshot("snapshots/bathroom.png");
}

#[test]
fn the_list_stops_at_its_top() {
    let [from, to] = [(100, 250), (100, 319)].map(Point::from);
    assert_eq!(after(&[Pressed(from), Moved(to), Released(to)]), after(&[]));
}
