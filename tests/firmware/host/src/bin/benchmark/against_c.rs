//! `paint` against `draw` and against the C libraries, on an SPI unit whose bytes take time.

use crate::{
    measure::{elf, geometric_mean, header},
    shapes::NAMES,
};
use firmware_host::{Outcome, Run, emulate, in_repository, require, require_no_violation};
use st7735_driver::{Panel, sim::Simulator};

/// The milliseconds of the shapes on the same core and SPI unit. `docs/performance.md` has the method.
const TFT_ESPI: [f64; 11] = [
    21.9, 153.9, 9.5, 6.2, 133.4, 25.2, 13.7, 9.5, 47.6, 11.1, 134.6,
];
const CYCLES_A_MILLISECOND: f64 = 64e3;

fn run(program: &str) -> Outcome<Run> {
    let sim = Simulator::for_panel(&Panel::GREEN_TAB_128X160);
    let run = emulate(&sim, &elf("speed", program), "spi-unit", &[])?;
    require_no_violation(&sim)?;
    let has_ended = run.measurements.len() == NAMES.len();
    require(has_ended, format!("{program} ends"))?;
    Ok(run)
}

pub fn shapes(misses: &mut Vec<Outcome>) -> Outcome {
    let runs = [
        run("shapes_drawn")?,
        run("shapes_painted")?,
        run("shapes_selected")?,
    ];
    header(
        "Shapes, in elapsed milliseconds",
        &["Scene", "`draw`", "`paint`", "With CS held", "TFT_eSPI"],
    );
    let mut ratios = Vec::new();
    for (index, name) in NAMES.iter().enumerate() {
        let measured = runs.each_ref().map(|run| &run.measurements[index]);
        let picture = &measured[0].picture;
        require(
            measured.iter().all(|each| each.picture == *picture),
            format!("`paint` draws the same {name}"),
        )?;
        picture.save_png(in_repository(&format!("target/shapes/{index:02}.png")))?;
        let times = measured.map(|each| each.cycles as f64 / CYCLES_A_MILLISECOND);
        let [drawn, painted, selected] = times;
        let theirs = TFT_ESPI.get(index);
        let cell = theirs.map_or(String::new(), f64::to_string);
        println!("| {name} | {drawn:.1} | {painted:.1} | {selected:.1} | {cell} |");
        ratios.extend(theirs.map(|theirs| times.map(|ours| ours / theirs)));
        // The scenes after the shapes are text.
        let limit = if theirs.is_some() { 1.02 } else { 0.8 };
        misses.push(require(
            painted <= limit * drawn,
            format!("painted {name} takes at most {limit} times as long as drawn"),
        ));
    }
    let [drawn, painted, selected] =
        [0, 1, 2].map(|way| geometric_mean(ratios.iter().map(|scene| scene[way])));
    println!("| **Shapes, times as long** | {drawn:.2} | **{painted:.2}** | {selected:.2} | 1 |");
    misses.push(require(
        painted <= 1.1,
        "shapes take at most 1.1 times as long as TFT_eSPI's",
    ));
    Ok(())
}
