//! The tracker, on the simulator's noisy plates, and touching a rotated screen.

use crate::support::{ROTATIONS, lit, modules::ILI9341, started};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{
    Rotation,
    sim::Simulator,
    touch::{Calibration, Event, RawPoint, Tracker, Xpt2046},
};

fn calibration() -> Calibration {
    let [first, across, down] =
        [(300, 300), (3800, 300), (300, 3800)].map(|(x, y)| RawPoint::new(x, y));
    Calibration::from_corners(first, across, down, Size::new(240, 320), Rotation::Deg0).unwrap()
}

#[test]
fn a_resting_finger_on_noisy_plates_is_one_press_and_a_drag_follows_it() {
    let mut module = ILI9341.module;
    module.plates.noise = 22;
    let sim = Simulator::new(module).unwrap();
    let (mut touch, mut tracker) = (Xpt2046::new(sim.touch_spi()), Tracker::new());
    let mut lost = 0;
    let mut events = |count| {
        let mut read = |_| {
            touch
                .read()
                .unwrap()
                .map(|it| calibration().point(it.position, Rotation::Deg0))
        };
        let readings: Vec<_> = (0..count).map(&mut read).collect();
        lost += readings.iter().filter(|it| it.is_none()).count();
        (
            Vec::from_iter(readings.into_iter().filter_map(|it| tracker.update(it))),
            lost,
        )
    };
    let is_near =
        |found: Point, x, y| (found - Point::new(x, y)).abs().x <= 4 && found.y.abs_diff(y) <= 4;

    sim.touch(Point::new(100, 100));
    let (resting, lost) = events(2000);
    assert!(
        matches!(resting[..], [Event::Pressed(at)] if is_near(at, 100, 100)),
        "{resting:?}"
    );
    assert!(lost > 5, "counted naively, each of these is a press");
    sim.touch(Point::new(100, 130));
    let [.., Event::Moved(last)] = events(50).0[..] else {
        panic!()
    };
    assert!(is_near(last, 100, 130));
    sim.lift();
    assert_eq!(events(50).0, [Event::Released(last)]);
}

#[test]
fn the_limits_are_exact() {
    let at = |x| Some(Point::new(x, 0));
    let events = |mut tracker: Tracker, readings: &[Option<Point>]| {
        let letter = |event| match event {
            None => '.',
            Some(Event::Pressed(_)) => 'P',
            Some(Event::Moved(_)) => 'M',
            Some(Event::Released(_)) => 'R',
        };
        String::from_iter(readings.iter().map(|&it| letter(tracker.update(it))))
    };
    let slow_drag = [0, 1, 4, 8, 9, 10, 13, 14, i32::MIN, i32::MAX].map(at);
    assert_eq!(events(Tracker::new(), &slow_drag), "P...M..MMM");
    assert_eq!(
        events(Tracker::new().with_jitter(0), &[at(0), at(0), at(1)]),
        "P.M"
    );
    let gaps = [
        None,
        at(0),
        None,
        None,
        None,
        at(0),
        None,
        None,
        None,
        None,
        None,
        at(0),
    ];
    assert_eq!(events(Tracker::new(), &gaps), ".P.......R.P");
    assert_eq!(
        events(Tracker::new().with_lost_readings(0), &gaps),
        ".PR..PR....P"
    );
    let long = [&[at(0)][..], &[None; 300]].concat();
    assert_eq!(
        events(Tracker::new().with_lost_readings(255), &long).find('R'),
        Some(256)
    );
}

#[test]
fn a_rotated_screen_is_touched_where_it_was_drawn_on() {
    for rotation in ROTATIONS {
        let ((sim, mut display), point) = (started(ILI9341), Point::new(30, 7));
        display.set_orientation(rotation).unwrap();
        Pixel(point, Rgb565::RED).draw(&mut display).unwrap();
        sim.touch_at(point, rotation);
        let position = Xpt2046::new(sim.touch_spi())
            .read()
            .unwrap()
            .unwrap()
            .position;
        let upright = calibration().point(position, Rotation::Deg0);
        assert_eq!(
            lit(&sim.picture()),
            [(upright.x, upright.y)],
            "{rotation:?}"
        );
    }
}

/// The remedy in troubleshooting.
#[test]
fn a_lower_threshold_brings_back_a_corner_that_reads_weakly() {
    let (sim, _display) = started(ILI9341);
    sim.touch(Point::new(5, 5));
    sim.press(280, 0);
    assert_eq!(Xpt2046::new(sim.touch_spi()).read(), Ok(None));
    assert!(
        Xpt2046::new(sim.touch_spi())
            .with_threshold(150)
            .read()
            .unwrap()
            .is_some()
    );
}
