//! Runs the benchmark's programs, checks their pictures and the targets, and prints the tables that
//! `docs/performance.md` draws on.

mod avr;
mod direct;
mod footprint;
mod measure;
mod redraw;

// Only the names are needed of these.
#[allow(dead_code)]
#[path = "../../../../programs/src/crowds.rs"]
mod crowds;
#[allow(dead_code)]
#[path = "../../../../programs/src/other_screens.rs"]
mod other_screens;
#[allow(dead_code)]
#[path = "../../../../programs/src/scenes.rs"]
mod scenes;
#[allow(dead_code)]
#[path = "../../../../programs/src/screens.rs"]
mod screens;

use direct::{compare, options, whole_screens};
use firmware_host::Outcome;
use footprint::footprint;

fn main() -> Outcome {
    let mut misses = Vec::new();
    redraw::redraw(&mut misses)?;
    let default = compare("speed", "3", 1.7, &mut misses)?;
    compare("size", "s", 1.5, &mut misses)?;
    whole_screens("speed", "3", &mut misses)?;
    whole_screens("size", "s", &mut misses)?;
    options(&default)?;
    footprint(&mut misses)?;
    avr::avr(&mut misses)?;
    let misses: Vec<String> = misses
        .into_iter()
        .filter_map(Result::err)
        .map(|miss| miss.to_string())
        .collect();
    if misses.is_empty() {
        Ok(())
    } else {
        Err(misses.join("; ").into())
    }
}
