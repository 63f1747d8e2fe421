//! Running a program, and the model that turns what it did into time.

use firmware_host::{
    Measurement, Outcome, Run, emulate, emulate_with, in_repository, require, require_no_violation,
};
use st7735_driver::{Panel, sim::Simulator};
use std::path::PathBuf;

/// Cycles at 64 MHz, bytes at 15 MHz, and 2 µs a transaction.
pub fn milliseconds(measured: &Measurement) -> f64 {
    let traffic = measured.traffic;
    measured.cycles as f64 / 64e3
        + traffic.bytes as f64 * 8.0 / 15e3
        + traffic.transactions as f64 * 2e-3
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.product::<f64>().powf(count.recip())
}

pub fn elf(profile: &str, program: &str) -> PathBuf {
    in_repository(&format!(
        "target/firmware/thumbv6m-none-eabi/{profile}/{program}"
    ))
}

pub fn run_peer(profile: &str, program: &str) -> Outcome<Run> {
    emulate(
        &Simulator::for_panel(&Panel::GREEN_TAB_128X160),
        &elf(profile, program),
        "probe",
        &[],
    )
}

/// Our programs must also keep to the datasheet.
pub fn run_ours(profile: &str, program: &str, panel: Panel) -> Outcome<Run> {
    let sim = Simulator::for_panel(&panel);
    let run = emulate(&sim, &elf(profile, program), "probe", &[])?;
    require_no_violation(&sim)?;
    Ok(run)
}

/// A program on embassy-rp, with a 240x320 screen at 62.5 MHz and the flash cache.
pub fn run_cached(program: &str) -> Outcome<Run> {
    run_on("pico-cached", program)
}

/// The same without the flash cache, so that the order of the code in flash does not matter.
pub fn run_uncached(program: &str) -> Outcome<Run> {
    run_on("pico", program)
}

fn run_on(board: &str, program: &str) -> Outcome<Run> {
    let sim = Simulator::for_panel(&Panel::ST7789_240X320).with_max_clock(62_500_000);
    let program = elf("release", program);
    let run = emulate_with(&sim, &program, board, &["60000"], |name, _| {
        require(name == "busy", format!("{name} is an expected event"))
    })?;
    require_no_violation(&sim)?;
    Ok(run)
}

/// Of such a program, whose core runs at 125 MHz.
pub fn elapsed_milliseconds(measured: &Measurement) -> f64 {
    measured.cycles as f64 / 125e3
}

pub fn header(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}

pub fn counts(measured: &Measurement) -> String {
    format!(
        "{} / {} / {}",
        measured.traffic.bytes,
        measured.traffic.transactions,
        measured.cycles.div_ceil(1000)
    )
}
