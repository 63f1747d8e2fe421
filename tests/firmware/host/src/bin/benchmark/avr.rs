//! The ATmega328P with 64-byte buffers, against mipidsi.

use crate::measure::header;
use firmware_host::{
    Outcome, Run, emulate, in_repository, output_of, require, require_no_violation,
};
use st7735_driver::{Panel, sim::Simulator};
use std::process::Command;

const SCENES: [&str; 4] = [
    "Clear",
    "Fan of lines",
    "Gradient partly off screen",
    "Rectangle",
];
const CYCLES_A_MILLISECOND: f64 = 16e3;

/// Also returns the RAM: constants, statics and the peak of the stack.
fn run(sim: &Simulator, program: &str) -> Outcome<(Run, u64)> {
    let elf = in_repository(&format!("target/firmware/avr-none/release/{program}.elf"));
    let run = emulate(sim, &elf, "uno", &["5000"])?;
    require(
        run.measurements.len() == SCENES.len(),
        format!("{program} ends"),
    )?;
    let sizes = output_of(Command::new("llvm-size").arg(elf))?;
    // The columns are text, data and bss.
    let numbers = sizes
        .split_whitespace()
        .filter_map(|word| word.parse::<u64>().ok());
    let ram = numbers.skip(1).take(2).sum::<u64>() + run.peak_stack;
    Ok((run, ram))
}

pub fn avr(misses: &mut Vec<Outcome>) -> Outcome {
    let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
    let (ours, our_ram) = run(&sim, "avr_ours")?;
    require_no_violation(&sim)?;
    let (peer, peer_ram) = run(
        &Simulator::for_panel(&Panel::BLACK_TAB_128X160),
        "avr_mipidsi",
    )?;

    header(
        "ATmega328P with 64-byte buffers",
        &["", "Ours", "mipidsi, no `batch`", "Ratio"],
    );
    let mut row = |name: &str, decimals: usize, ours: f64, peer: f64, limit: f64| {
        println!(
            "| {name} | {ours:.decimals$} | {peer:.decimals$} | {:.2} |",
            ours / peer
        );
        misses.push(require(
            ours <= limit * peer,
            format!("{name} on AVR is within {limit} times mipidsi's"),
        ));
    };
    for ((scene, ours), peer) in SCENES
        .iter()
        .zip(&ours.measurements)
        .zip(&peer.measurements)
    {
        require(
            ours.picture == peer.picture,
            format!("{scene} on AVR gives mipidsi's picture"),
        )?;
        let [ours, peer] =
            [ours, peer].map(|measured| measured.cycles as f64 / CYCLES_A_MILLISECOND);
        row(&format!("{scene} (ms)"), 1, ours, peer, 1.02);
    }
    row(
        "Flash (bytes)",
        0,
        ours.flash as f64,
        peer.flash as f64,
        1.5,
    );
    row(
        "RAM, with the peak of the stack (bytes)",
        0,
        our_ram as f64,
        peer_ram as f64,
        1.5,
    );
    Ok(())
}
