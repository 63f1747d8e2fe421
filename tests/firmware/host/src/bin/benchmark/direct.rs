//! Direct drawing against the other drivers, the options, and canvases and strips.

use crate::{
    measure::{counts, geometric_mean, header, milliseconds, run_ours, run_peer},
    scenes, screens,
};
use embedded_graphics::prelude::*;
use firmware_host::{Measurement, Outcome, Run, in_repository, require};
use st7735_driver::Panel;

/// In the order of `programs/src/bin/frames.rs`.
const FRAMES: [&str; 8] = [
    "Dashboard, direct",
    "Canvas, all redrawn",
    "Canvas, the number redrawn",
    "Canvas with tiles",
    "Strips",
    "Strips with tiles",
    "`redraw`",
    "Full-screen image by `write_bytes`",
];

fn code_bytes(run: &Run) -> usize {
    run.flash - scenes::IMAGE.len()
}

fn is_no_larger(ours: &Run, peer: &Run) -> bool {
    code_bytes(ours) <= code_bytes(peer)
}

/// Prints one optimisation level, adds the targets that it misses, and returns our run.
pub fn compare(
    profile: &str,
    level: &str,
    target_mean: f64,
    misses: &mut Vec<Outcome>,
) -> Outcome<Run> {
    let ours = run_ours(profile, "ours", Panel::GREEN_TAB_128X160)?;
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
        "Speed-up",
    ];
    header(
        &format!("Modelled milliseconds at opt-level {level}"),
        &columns,
    );
    let mut speed_ups = Vec::new();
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
        let speed_up = a.min(b).min(c) / us;
        println!("| {name} | {us:.1} | {a:.1} | {b:.1} | {c:.1} | {speed_up:.2} |");
        misses.push(require(
            speed_up * 1.01 >= 1.0,
            format!("{name} is at most 1 % slower at {level}"),
        ));
        speed_ups.push(speed_up);
    }
    let mean = geometric_mean(speed_ups.into_iter());
    println!("| **Geometric mean** | | | | | **{mean:.2}** |");
    let row = |name: &str, value: fn(&Run) -> u64| {
        println!(
            "| {name} | {} | |",
            drivers.map(|run| value(run).to_string()).join(" | ")
        )
    };
    row("Flash, scenes included (bytes)", |run| {
        code_bytes(run) as u64
    });
    row("Peak stack, driver included (bytes)", |run| run.peak_stack);
    misses.push(require(
        mean >= target_mean,
        format!("the mean is at least {target_mean} at {level}"),
    ));
    misses.push(require(
        is_no_larger(&ours, &peers[0]),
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

/// The screens of the `redraw` tables, as a check that nothing rests on the eleven scenes alone.
pub fn whole_screens(profile: &str, level: &str, misses: &mut Vec<Outcome>) -> Outcome {
    let ours = run_ours(profile, "ours_screens", Panel::GREEN_TAB_128X160)?;
    let batched = run_peer(profile, "mipidsi_screens")?;
    let unbatched = run_peer(profile, "mipidsi_screens_unbatched")?;
    let drivers = [&ours, &batched, &unbatched];
    header(
        &format!("Whole screens drawn directly at opt-level {level}"),
        &[
            "Screen",
            "Ours",
            "mipidsi",
            "mipidsi, no `batch`",
            "Speed-up",
        ],
    );
    let mut speed_ups = Vec::new();
    for (index, name) in screens::NAMES.iter().enumerate() {
        let name = name.split(':').next().unwrap_or(name);
        let measured = drivers.map(|run| &run.measurements[index]);
        require(
            measured
                .iter()
                .all(|each| each.picture == measured[0].picture),
            format!("all draw the same {name}"),
        )?;
        let [us, a, b] = measured.map(milliseconds);
        let speed_up = a.min(b) / us;
        println!("| {name} | {us:.1} | {a:.1} | {b:.1} | {speed_up:.2} |");
        misses.push(require(
            speed_up >= 1.0,
            format!("{name} is no slower at {level}"),
        ));
        speed_ups.push(speed_up);
    }
    let mean = geometric_mean(speed_ups.into_iter());
    println!("| **Geometric mean** | | | | **{mean:.2}** |");
    let [us, a, b] = drivers.map(code_bytes);
    println!("| Flash, screens included (bytes) | {us} | {a} | {b} | |");
    misses.push(require(
        is_no_larger(&ours, &batched),
        format!("flash for whole screens is within mipidsi's at {level}"),
    ));
    Ok(())
}

pub fn options(default: &Run) -> Outcome {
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
        let expected = if index < 7 {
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
