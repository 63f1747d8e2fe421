//! Runs the benchmark's programs, checks their pictures and the targets, and prints the tables of
//! `docs/performance.md`.

// Only the names are needed here.
#[allow(dead_code)]
#[path = "../../../programs/src/scenes.rs"]
mod scenes;

use embedded_graphics::prelude::*;
use firmware_host::{
    Measurement, Outcome, Run, emulate, flat_image, in_repository, output_of, require,
    require_no_violation,
};
use st7735_driver::{Panel, sim::Simulator};
use std::{path::PathBuf, process::Command};

/// In the order of `programs/src/bin/frames.rs`.
const FRAMES: [&str; 7] = [
    "Dashboard, direct",
    "Canvas, all redrawn",
    "Canvas, the number redrawn",
    "Canvas with tiles",
    "Strips",
    "Strips with tiles",
    "Full-screen image by `write_bytes`",
];

/// Cycles at 64 MHz, bytes at 15 MHz, and 2 µs a transaction.
fn model(cycles: u64, bytes: usize, transactions: usize) -> f64 {
    cycles as f64 / 64e3 + bytes as f64 * 8.0 / 15e3 + transactions as f64 * 2e-3
}

fn milliseconds(measured: &Measurement) -> f64 {
    model(
        measured.cycles,
        measured.traffic.bytes,
        measured.traffic.transactions,
    )
}

fn elf(profile: &str, program: &str) -> PathBuf {
    in_repository(&format!(
        "target/firmware/thumbv6m-none-eabi/{profile}/{program}"
    ))
}

fn run_peer(profile: &str, program: &str) -> Outcome<Run> {
    emulate(
        &Simulator::for_panel(&Panel::GREEN_TAB_128X160),
        &elf(profile, program),
        "probe",
        &[],
    )
}

/// Our programs must also keep to the datasheet.
fn run_ours(profile: &str, program: &str, panel: Panel) -> Outcome<Run> {
    let sim = Simulator::for_panel(&panel);
    let run = emulate(&sim, &elf(profile, program), "probe", &[])?;
    require_no_violation(&sim)?;
    Ok(run)
}

fn header(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}

fn counts(measured: &Measurement) -> String {
    format!(
        "{} / {} / {}",
        measured.traffic.bytes,
        measured.traffic.transactions,
        measured.cycles.div_ceil(1000)
    )
}

/// Prints one optimisation level, adds the targets that it misses, and returns our run.
fn compare(
    profile: &str,
    level: &str,
    target_mean: f64,
    misses: &mut Vec<Outcome>,
) -> Outcome<Run> {
    let ours = run_ours(profile, "ours", Panel::GREEN_TAB_128X160)?;
    let floor = run_peer(profile, "floor")?;
    let peers = [
        run_peer(profile, "mipidsi")?,
        run_peer(profile, "mipidsi_unbatched")?,
        run_peer(profile, "st7735_lcd")?,
    ];
    let drivers = [&ours, &peers[0], &peers[1], &peers[2]];

    let columns = [
        "Scene",
        "Ours",
        "mipidsi",
        "mipidsi, no `batch`",
        "st7735-lcd",
        "Floor",
        "Speed-up",
    ];
    header(
        &format!("Modelled milliseconds at opt-level {level}"),
        &columns,
    );
    let (mut product, mut best_product) = (1.0, 1.0);
    for (index, name) in scenes::NAMES.iter().enumerate() {
        let measured = drivers.map(|run| &run.measurements[index]);
        let picture = &measured[0].picture;
        require(
            picture
                .pixels()
                .iter()
                .any(|&pixel| pixel != RgbColor::BLACK),
            format!("{name} draws something"),
        )?;
        require(
            measured.iter().all(|each| each.picture == *picture),
            format!("all draw the same {name}"),
        )?;
        picture.save_png(in_repository(&format!("target/scenes/{index:02}.png")))?;
        let [us, a, b, c] = measured.map(milliseconds);
        let floor_cycles = floor.measurements[index].cycles;
        let floor = model(floor_cycles, measured[0].traffic.pixel_bytes, 0);
        let speed_up = a.min(b).min(c) / us;
        println!("| {name} | {us:.1} | {a:.1} | {b:.1} | {c:.1} | {floor:.1} | {speed_up:.2} |");
        misses.push(require(
            speed_up * 1.01 >= 1.0,
            format!("{name} is at most 1 % slower at {level}"),
        ));
        product *= speed_up;
        let traffic = measured[0].traffic;
        best_product *= a.min(b).min(c) / model(floor_cycles, traffic.bytes, traffic.transactions);
    }
    let mean = product.powf(1.0 / scenes::NAMES.len() as f64);
    println!("| **Geometric mean** | | | | | | **{mean:.2}** |");
    let best_mean = best_product.powf(1.0 / scenes::NAMES.len() as f64);
    println!("| The same, if our driver took no cycles | | | | | | {best_mean:.2} |");
    let row = |name: &str, value: fn(&Run) -> u64| {
        println!(
            "| {name} | {} | | |",
            drivers.map(|run| value(run).to_string()).join(" | ")
        )
    };
    row("Flash, scenes included (bytes)", |run| {
        (run.flash - scenes::IMAGE.len()) as u64
    });
    row("Peak stack, driver included (bytes)", |run| run.peak_stack);
    misses.push(require(
        mean >= target_mean,
        format!("the mean is at least {target_mean} at {level}"),
    ));
    misses.push(require(
        ours.flash <= peers[0].flash,
        format!("flash is within mipidsi's at {level}"),
    ));
    misses.push(require(
        ours.peak_stack <= peers[0].peak_stack,
        format!("stack is within mipidsi's at {level}"),
    ));

    header(
        &format!("Bytes / transactions / thousand cycles at opt-level {level}"),
        &columns[..5],
    );
    for (index, name) in scenes::NAMES.iter().enumerate() {
        println!(
            "| {name} | {} |",
            drivers
                .map(|run| counts(&run.measurements[index]))
                .join(" | ")
        );
    }
    Ok(ours)
}

fn options(default: &Run) -> Outcome {
    let short = run_ours("speed", "short_windows", Panel::GREEN_TAB_128X160)?;
    let rgb444 = run_ours("speed", "rgb444", Panel::GREEN_TAB_128X160)?;
    let ili9341 = run_ours("speed", "ili9341", Panel::ILI9341_240X320)?;
    header(
        "Options, in modelled milliseconds at opt-level 3",
        &["Scene", "Default", "Short windows", "RGB444", "ILI9341"],
    );
    for (index, name) in scenes::NAMES.iter().enumerate() {
        let measured = [default, &short, &rgb444, &ili9341].map(|run| &run.measurements[index]);
        let expected = &measured[0].picture;
        let shows_it = |run: &Measurement| {
            expected
                .bounding_box()
                .points()
                .all(|point| run.picture.pixel(point) == expected.pixel(point))
        };
        // The images and the scattered pixels take raw words, which are other colours in RGB444.
        let same_in_444 = matches!(index, 1 | 2 | 10) || shows_it(measured[2]);
        require(
            shows_it(measured[1]) && same_in_444 && shows_it(measured[3]),
            format!("the options draw the same {name}"),
        )?;
        println!(
            "| {name} | {} |",
            measured
                .map(|each| format!("{:.1}", milliseconds(each)))
                .join(" | ")
        );
    }

    let frames = run_ours("speed", "frames", Panel::GREEN_TAB_128X160)?.measurements;
    header(
        "Whole frames at opt-level 3",
        &[
            "Way of drawing",
            "Bytes / transactions / thousand cycles",
            "Modelled ms",
        ],
    );
    for (index, name) in FRAMES.iter().enumerate() {
        let expected = if index < 6 {
            &frames[0]
        } else {
            &default.measurements[1]
        };
        require(
            frames[index].picture == expected.picture,
            format!("{name} draws the same picture"),
        )?;
        println!(
            "| {name} | {} | {:.1} |",
            counts(&frames[index]),
            milliseconds(&frames[index])
        );
    }
    Ok(())
}

fn links_a_panic(profile: &str, program: &str) -> Outcome<bool> {
    let symbols = output_of(
        Command::new("llvm-nm")
            .arg("--demangle")
            .arg(elf(profile, program)),
    )?;
    Ok(symbols.contains("core::panicking") || symbols.contains("core::fmt"))
}

fn footprint(misses: &mut Vec<Outcome>) -> Outcome {
    header(
        "Init and clear alone, with the vector table and start-up code",
        &["Opt-level", "Flash (bytes)", "Peak stack (bytes)"],
    );
    for (profile, level) in [("speed", "3"), ("size", "s")] {
        let minimal = run_ours(profile, "minimal", Panel::GREEN_TAB_128X160)?;
        println!("| {level} | {} | {} |", minimal.flash, minimal.peak_stack);
        misses.push(require(
            level == "3" || minimal.flash <= 3072,
            "init and clear fit in 3 KB",
        ));
        for program in ["minimal", "every_call"] {
            misses.push(require(
                !links_a_panic(profile, program)?,
                format!("{program} links no panic at {level}"),
            ));
        }
        require(
            links_a_panic(profile, "mipidsi")?,
            "a program that can panic is recognised",
        )?;
    }

    // The start of each register set's positive gamma table: R, ILI9341, B, S and ILI9163C.
    let tables = [
        [0x02, 0x1C, 0x07, 0x12],
        [0x0F, 0x31, 0x2B, 0x0C],
        [0x09, 0x16, 0x09, 0x20],
        [0x10, 0x0E, 0x02, 0x03],
        [0x3F, 0x25, 0x1C, 0x1E],
    ];
    for (own, program) in ["minimal", "ili9341"].into_iter().enumerate() {
        let image = flat_image(&elf("size", program))?;
        let linked = |table: &[u8; 4]| image.windows(4).any(|bytes| bytes == table);
        let only_own = tables
            .iter()
            .enumerate()
            .all(|(index, table)| linked(table) == (index == own));
        misses.push(require(
            only_own,
            format!("{program} links only its own chip's table"),
        ));
    }
    Ok(())
}

fn main() -> Outcome {
    let mut misses = Vec::new();
    let default = compare("speed", "3", 1.7, &mut misses)?;
    compare("size", "s", 1.5, &mut misses)?;
    options(&default)?;
    footprint(&mut misses)?;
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
