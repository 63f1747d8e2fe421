//! Runs the benchmark's programs, checks their pictures and the targets, and prints the tables that
//! `docs/performance.md` draws on.

mod against_c;
mod avr;
mod cliffs;
mod direct;
mod dma;
mod footprint;
mod large;
mod measure;
mod redraw;
mod smooth;

// Only the names are needed of these.
#[allow(dead_code)]
#[path = "../../../../programs/src"]
mod programs {
    pub mod apps;
    pub mod cliff_screens;
    pub mod crowds;
    pub mod large_screens;
    pub mod other_screens;
    pub mod scenes;
    pub mod screens;
    pub mod shapes;
    pub mod smooth_screens;
    pub mod target;
    pub mod turned_screens;
    pub mod widgets;
}

use direct::{compare, options, whole_screens};
use firmware_host::Outcome;
use footprint::footprint;
use programs::*;

fn main() -> Outcome {
    let mut misses = Vec::new();
    redraw::redraw(&mut misses)?;
    against_c::shapes(&mut misses)?;
    dma::over_dma(&mut misses)?;
    large::large_screens(&mut misses)?;
    smooth::smooth(&mut misses)?;
    smooth::turned(&mut misses)?;
    cliffs::cliffs(&mut misses)?;
    let default = compare("speed", "3", 1.7, &mut misses)?;
    compare("size", "s", 1.5, &mut misses)?;
    whole_screens("speed", "3", &mut misses)?;
    whole_screens("size", "s", &mut misses)?;
    options(&default)?;
    footprint(&mut misses)?;
    footprint::target_types(&mut misses)?;
    footprint::items(&mut misses)?;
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
