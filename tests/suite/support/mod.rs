//! What the tests share.

pub mod calls;
pub mod canvases;
pub mod items;
pub mod modules;
pub mod random;
pub mod reference;
pub mod rig;
pub mod script;
pub mod touch_pins;
pub mod ways;

use calls::{Call, Format};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use modules::Known;
use reference::Reference;
use st7735_driver::{
    Error, Misuse, Orientation, Rotation, St7735, draw_test_card,
    sim::{Module, Picture, SimError, SimPin, SimSpi, Simulator},
};

pub type Display<C = Rgb565> = St7735<SimSpi, SimPin, SimPin, C>;
pub type Outcome<T = ()> = Result<T, Error<SimError, SimError, SimError>>;

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

pub fn orientations() -> impl Iterator<Item = Orientation> {
    ROTATIONS
        .into_iter()
        .flat_map(|rotation| [false, true].map(|mirrored| Orientation { rotation, mirrored }))
}

pub fn presets_in_each_orientation() -> impl Iterator<Item = (Known, Orientation)> {
    modules::PRESETS
        .into_iter()
        .flat_map(|known| orientations().map(move |each| (known, each)))
}

/// Runs a generic function in each pixel format.
macro_rules! in_each_format {
    ($test:ident($($argument:expr),*)) => {{
        $test::<st7735_driver::Rgb444>($($argument),*);
        $test::<embedded_graphics::pixelcolor::Rgb565>($($argument),*);
        $test::<embedded_graphics::pixelcolor::Rgb666>($($argument),*);
    }};
}
pub(crate) use in_each_format;

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A module and a driver that has not touched it.
pub fn cold(known: Known) -> (Simulator, Display) {
    let sim = Simulator::new(known.module).unwrap();
    let display = St7735::new(sim.spi(), sim.dc(), sim.rst(), known.panel);
    (sim, display)
}

/// A module after `init`, with its records emptied.
pub fn started(known: Known) -> (Simulator, Display) {
    let (sim, mut display) = cold(known);
    display.init(&mut sim.delay()).unwrap();
    sim.take_traffic();
    sim.take_commands();
    (sim, display)
}

/// The commands since the last call, as text such as `"36 C0, 29"`. Pixels are left out.
pub fn sent(sim: &Simulator) -> String {
    let commands = sim.take_commands().into_iter().map(|command| {
        let parameters = if command.opcode == 0x2C {
            &[][..]
        } else {
            &command.data
        };
        let bytes = std::iter::once(&command.opcode).chain(parameters);
        bytes
            .map(|byte| format!("{byte:02X}"))
            .collect::<Vec<_>>()
            .join(" ")
    });
    commands.collect::<Vec<_>>().join(", ")
}

/// The points that are not black, row by row.
pub fn lit(picture: &Picture) -> Vec<(i32, i32)> {
    let points = picture.bounding_box().points();
    points
        .filter(|&point| picture.pixel(point) != Some(Rgb888::BLACK))
        .map(Into::into)
        .collect()
}

/// Draws the test card, and checks that the module shows it, turned by `rotation`.
#[track_caller]
pub fn assert_draws_the_card<D>(
    sim: &Simulator,
    display: &mut D,
    module: Module,
    rotation: Rotation,
) where
    D: DrawTarget<Color: Format, Error: std::fmt::Debug>,
{
    let mut reference = Reference::<D::Color>::new(module);
    reference.apply(&Call::Orientation(rotation.into()));
    draw_test_card(&mut reference).unwrap();
    draw_test_card(display).unwrap();
    reference.assert_shown_by(sim, &module);
}

pub fn seen(sim: &Simulator, x: i32, y: i32) -> Rgb888 {
    sim.picture().pixel(Point::new(x, y)).unwrap()
}

#[track_caller]
pub fn assert_refused<T: std::fmt::Debug>(sim: &Simulator, outcome: Outcome<T>, misuse: Misuse) {
    assert_eq!(outcome.unwrap_err(), Error::Misuse(misuse));
    assert_eq!(
        sim.take_traffic().transactions,
        0,
        "a refused call must send nothing"
    );
}
