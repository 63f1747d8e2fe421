//! `redraw` against a frame buffer on 240x320, on embassy-rp with DMA and the flash cache.

use crate::{
    large_screens::{NAMES, TUNED},
    measure::{elapsed_milliseconds, geometric_mean, header, run_cached},
};
use firmware_host::{Outcome, in_repository, require};

/// For each screen, the milliseconds of a frame buffer, and of the first and the next frame.
fn run() -> Outcome<Vec<[f64; 3]>> {
    let run = run_cached("large_frames")?;
    let (frames, game) = run
        .measurements
        .split_at_checked(4 * NAMES.len())
        .ok_or("large_frames ends early")?;
    let [_, redraw, strips, canvas] = game else {
        return Err("the game has four frames".into());
    };
    require(
        redraw.picture == canvas.picture && strips.picture == canvas.picture,
        "each way draws the same game",
    )?;
    header(
        "A tile map of 240x320 that scrolls",
        &["Way of drawing", "Elapsed ms"],
    );
    for (way, frame) in [
        ("`redraw` in 8 KB", redraw),
        ("Two strips of 4 KB", strips),
        ("A canvas of 150 KB", canvas),
    ] {
        println!("| {way} | {:.1} |", elapsed_milliseconds(frame));
    }
    let mut screens = Vec::new();
    for (index, [a, b, first, next]) in frames.as_chunks().0.iter().enumerate() {
        require(
            a.picture != b.picture && a.picture == first.picture && b.picture == next.picture,
            format!("both draw the same large screen {index}"),
        )?;
        next.picture
            .save_png(in_repository(&format!("target/screens/{index}_large.png")))?;
        screens.push([b, first, next].map(elapsed_milliseconds));
    }
    Ok(screens)
}

/// Prints a set of screens, and checks the limits for the worst frame and for the two means.
fn compare(title: &str, names: &[&str], screens: &[[f64; 3]], limits: [f64; 3]) -> [Outcome; 3] {
    header(
        &format!("{title}, in elapsed milliseconds"),
        &["Screen", "Frame buffer", "First frame", "Next frame"],
    );
    let mut worst = 0.0_f64;
    for (name, [buffered, first, next]) in names.iter().zip(screens) {
        println!("| {name} | {buffered:.1} | {first:.1} | {next:.1} |");
        worst = worst.max(first.max(*next) / buffered);
    }
    let first = geometric_mean(screens.iter().map(|it| it[1] / it[0]));
    let next = geometric_mean(screens.iter().map(|it| it[0] / it[2]));
    println!("| **Times as long, as fast** | | {first:.2} | {next:.2} |");
    let [most, first_cost, next_speed_up] = limits;
    [
        require(
            worst <= most,
            format!("{title}: each frame is within {most}"),
        ),
        require(
            first <= first_cost,
            format!("{title}: the first frame is within {first_cost}"),
        ),
        require(
            next >= next_speed_up,
            format!("{title}: the next frame gains {next_speed_up}"),
        ),
    ]
}

pub fn large_screens(misses: &mut Vec<Outcome>) -> Outcome {
    let (screens, last) = (run()?, NAMES.len() - 1);
    // With the flash cache, another order of the same code moves the means by a few per cent.
    for (title, set, limits) in [
        ("Screens of 240x320", 0..TUNED, [2.0, 1.45, 2.4]),
        ("Other screens of 240x320", TUNED..last, [2.0, 1.45, 2.4]),
        (
            "Images that are no sprites",
            last..NAMES.len(),
            [2.8, 2.8, 0.65],
        ),
    ] {
        misses.extend(compare(title, &NAMES[set.clone()], &screens[set], limits));
    }
    Ok(())
}
