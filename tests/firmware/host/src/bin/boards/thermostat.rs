//! Touches the thermostat's firmware with a scripted finger, and compares it with its snapshots.

use crate::{conclude, elf};
use firmware_host::{Outcome, emulate, in_repository};
use st7735_driver::{
    Panel,
    sim::{Picture, Simulator},
};

/// From each time in milliseconds on, the finger is on a pixel or lifted.
type Script = [(u32, Option<(u32, u32)>)];

/// These begin while the first frame is going out, so the touch task has to get the bus in between.
const SLIDING: &Script = &[(450, Some((60, 160))), (490, Some((180, 100)))];
const DRAG_AND_TAP: &Script = &[
    (450, Some((100, 300))),
    (490, Some((100, 270))),
    (530, Some((100, 230))),
    (570, None),
    (700, Some((50, 260))),
    (740, None),
];

pub fn check() -> Outcome {
    for (name, script) in [("sliding", SLIDING), ("bathroom", DRAG_AND_TAP)] {
        let raw = |pixel: u32, last: u32| 300 + (3500 * pixel + last / 2) / last;
        let steps = script.iter().map(|(time, pixel)| match pixel {
            Some((x, y)) => format!("{time},{},{}", raw(*x, 239), raw(*y, 319)),
            None => time.to_string(),
        });
        let steps: Vec<String> = ["1300", "0"]
            .map(String::from)
            .into_iter()
            .chain(steps)
            .collect();
        let options: Vec<&str> = steps.iter().map(String::as_str).collect();
        let sim = Simulator::for_panel(&Panel::ILI9341_240X320);
        emulate(
            &sim,
            &elf("thumbv6m-none-eabi", "thermostat"),
            "pico",
            &options,
        )?;
        let snapshot = in_repository(&format!("examples/thermostat/screens/snapshots/{name}.png"));
        let is_right = sim.picture() == Picture::load_png(snapshot)?;
        conclude(
            &format!("thermostat-{name}"),
            &sim,
            &sim.picture(),
            is_right,
        )?;
    }
    Ok(())
}
