//! What `docs/migrating.md` says of each crate: both draw on the same module, and the pictures are
//! compared. Orientations are read from the page's tables.

mod from_mipidsi;
mod from_others;

use crate::support::{ROTATIONS, calls::Format, modules::Known};
use st7735_driver::{
    Orientation, St7735, draw_test_card,
    sim::{Picture, Simulator},
};
use std::fs;

/// The rows of the table whose heading starts with `corner`, without that heading or backticks.
fn table(corner: &str) -> Vec<Vec<String>> {
    let page = fs::read_to_string("docs/migrating.md").unwrap();
    let start = format!("| {corner} |");
    let lines = page.lines().skip_while(|line| !line.starts_with(&start));
    let cell = |cell: &str| cell.trim().replace('`', "");
    let rows = lines.skip(2).take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('|').skip(1).map(cell).collect())
        .collect()
}

/// From words such as `Deg90 mirrored`.
fn orientation(words: &str) -> Orientation {
    let name = words.trim_end_matches(" mirrored");
    let rotation = ROTATIONS.into_iter().find(|it| format!("{it:?}") == name);
    Orientation {
        rotation: rotation.expect(words),
        mirrored: name != words,
    }
}

/// Most of these crates wait less than the datasheets ask.
fn module(known: Known) -> Simulator {
    Simulator::new(known.module).unwrap().with_forgiving_waits()
}

fn our_card<C: Format>(known: Known, orientation: Orientation) -> Picture {
    let sim = module(known);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), known.panel).with_format::<C>();
    display.set_orientation(orientation).unwrap();
    display.init(&mut sim.delay()).unwrap();
    draw_test_card(&mut display).unwrap();
    assert_eq!(sim.violations(), []);
    sim.picture()
}
