//! `redraw` against a plain frame buffer.

use crate::{
    crowds,
    measure::{geometric_mean, header, milliseconds, run_ours},
    other_screens, scenes, screens, widgets,
};
use firmware_host::{Outcome, Run, in_repository, require};
use st7735_driver::Panel;

/// The first and the next frame of `widgets` in LVGL. `docs/performance.md` has the method.
const LVGL: [(f64, f64); 2] = [(43.1, 11.9), (41.2, 6.6)];

/// The modelled milliseconds of one screen.
struct Times {
    buffer: f64,
    first: f64,
    next: f64,
}

struct Comparison {
    times: Vec<Times>,
    /// Geometric means: how many times as long the first frame takes, and as fast the next is.
    first_cost: f64,
    next_speed_up: f64,
    ours: Run,
    buffered: Run,
}

/// Runs the programs `way` and `buffered` with this suffix, checks their pictures and prints them.
fn compare(
    title: &str,
    profile: &str,
    (way, suffix): (&str, &str),
    names: &[&str],
    panel: Panel,
) -> Outcome<Comparison> {
    let ours = run_ours(profile, &format!("{way}{suffix}"), panel)?;
    let buffered = run_ours(profile, &format!("buffered{suffix}"), panel)?;
    header(
        title,
        &[
            "Screen",
            "Frame buffer",
            "First frame",
            "Next frame",
            "Unchanged",
            "First, times as long",
            "Next, times as fast",
        ],
    );
    let mut times = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let (frames, expected) = (
            &ours.measurements[3 * index..][..3],
            &buffered.measurements[2 * index..][..2],
        );
        let same = [0, 1, 1]
            .iter()
            .zip(frames)
            .all(|(&frame, ours)| ours.picture == expected[frame].picture);
        require(
            same && expected[0].picture != expected[1].picture,
            format!("both draw the same {name}"),
        )?;
        require(
            frames
                .iter()
                .all(|frame| frame.traffic.overdrawn_pixels == 0),
            format!("{name} does not flicker"),
        )?;
        require(
            frames[2].traffic.bytes == 0,
            format!("an unchanged {name} sends nothing"),
        )?;
        frames[1].picture.save_png(in_repository(&format!(
            "target/screens/{index}{suffix}.png"
        )))?;

        let [buffer, first, next, unchanged] =
            [&expected[1], &frames[0], &frames[1], &frames[2]].map(milliseconds);
        println!(
            "| {name} | {buffer:.1} | {first:.1} | {next:.1} | {unchanged:.1} | {:.2} | {:.2} |",
            first / buffer,
            buffer / next
        );
        times.push(Times {
            buffer,
            first,
            next,
        });
    }
    let mean = |ratio: fn(&Times) -> f64| geometric_mean(times.iter().map(ratio));
    let (first_cost, next_speed_up) = (
        mean(|it| it.first / it.buffer),
        mean(|it| it.buffer / it.next),
    );
    println!("| **Geometric mean** | | | | | **{first_cost:.2}** | **{next_speed_up:.2}** |");
    Ok(Comparison {
        times,
        first_cost,
        next_speed_up,
        ours,
        buffered,
    })
}

pub fn redraw(misses: &mut Vec<Outcome>) -> Outcome {
    let (small, names) = (Panel::GREEN_TAB_128X160, &screens::NAMES);
    let speed = compare(
        "`redraw` in 4 KB at opt-level 3",
        "speed",
        ("redraw", ""),
        names,
        small,
    )?;
    misses.extend([
        require(
            speed.next_speed_up >= 1.8,
            "the next frame is 1.8 times as fast",
        ),
        require(
            speed.times.iter().all(|it| it.next <= it.buffer),
            "no next frame is slower",
        ),
        require(
            speed.first_cost <= 1.9,
            "the first frame takes at most 1.9 times as long",
        ),
    ]);
    compare(
        "A second set of screens",
        "speed",
        ("redraw", "_other"),
        &other_screens::NAMES,
        small,
    )?;
    let size = compare(
        "`redraw` in 4 KB at opt-level s",
        "size",
        ("redraw", ""),
        names,
        small,
    )?;
    compare(
        "240x320 in 8 KB at opt-level 3",
        "speed",
        ("redraw", "_large"),
        names,
        Panel::ILI9341_240X320,
    )?;

    let crowds = compare(
        "Very many calls",
        "speed",
        ("redraw", "_crowds"),
        &crowds::NAMES,
        small,
    )?;
    let few = &crowds.times[0];
    let in_proportion = |(times, factor): (&Times, f64)| {
        times.first <= factor * few.first && times.next <= factor * few.next
    };
    misses.push(require(
        crowds.times[1..]
            .iter()
            .zip([10.0, 100.0])
            .all(in_proportion),
        "a call costs no more among many than among as few as the notes hold",
    ));

    let painted = compare(
        "`paint` at opt-level 3",
        "speed",
        ("painted", ""),
        names,
        small,
    )?;
    let painted_size = compare(
        "`paint` at opt-level s",
        "size",
        ("painted", ""),
        names,
        small,
    )?;
    let widgets = compare(
        "LVGL's screens by `paint`",
        "speed",
        ("painted", "_widgets"),
        &widgets::NAMES,
        small,
    )?;
    misses.extend(widgets.times.iter().zip(LVGL).map(|(ours, (first, next))| {
        require(
            ours.first <= first && ours.next <= next,
            "no frame is slower than LVGL's",
        )
    }));

    header(
        "Flash and stack of the first set, in bytes",
        &[
            "Opt-level",
            "Flash, `redraw`",
            "Flash, frame buffer",
            "Stack, `redraw`",
            "Stack, frame buffer",
        ],
    );
    for (level, Comparison { ours, buffered, .. }) in [
        ("3", speed),
        ("s", size),
        ("3, `paint`", painted),
        ("s, `paint`", painted_size),
    ] {
        let [flash, their_flash] = [&ours, &buffered].map(|run| run.flash - scenes::IMAGE.len());
        println!(
            "| {level} | {flash} | {their_flash} | {} | {} |",
            ours.peak_stack, buffered.peak_stack
        );
    }
    Ok(())
}
