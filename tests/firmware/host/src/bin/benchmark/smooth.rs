//! Smooth screens against LVGL, on embassy-rp with DMA and the flash cache.

use crate::{
    measure::{elapsed_milliseconds, elf, geometric_mean, header, run_cached},
    smooth_screens::{LIKE_LVGL, OTHERS, like_lvgl, other},
    turned_screens,
};
use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
use firmware_host::{Outcome, in_repository, output_of, require};
use st7735_driver::OwnedCanvas;
use std::{convert::Infallible, process::Command};

/// LVGL's first frame and next, with two buffers of 4 KB. `docs/performance.md` has the method.
type Lvgl = [[f64; 2]; 5];
/// Widgets that find their own changes.
const PLAIN: Lvgl = [
    [49.8, 8.6],
    [44.5, 40.5],
    [58.7, 7.0],
    [62.8, 9.0],
    [63.1, 46.4],
];
/// Widgets that are told what has changed, with hot code in RAM.
const TUNED: Lvgl = [
    [45.2, 5.5],
    [34.5, 16.3],
    [27.2, 2.9],
    [55.2, 2.6],
    [33.1, 18.4],
];
/// The same with one custom widget that draws only what shows.
const BY_HAND: Lvgl = [
    [26.1, 2.5],
    [23.2, 11.0],
    [25.7, 2.6],
    [30.5, 1.0],
    [30.8, 16.7],
];

type Frame = OwnedCanvas<{ 2 * 240 * 320 }>;
type Draw = fn(usize, i32, &mut Frame) -> Result<(), Infallible>;

/// Checks each frame against a canvas. Returns the milliseconds of each screen, and the stack's peak.
fn run(program: &str, draw: Draw) -> Outcome<(Vec<[f64; 2]>, u64)> {
    let run = run_cached(program)?;
    for (index, measured) in run.measurements.iter().enumerate() {
        let area = Rectangle::new(Point::zero(), Size::new(240, 320));
        let mut canvas = Frame::owning([0; _], area)?;
        draw(index / 2, index as i32 % 2, &mut canvas)?;
        let is_equal = area
            .points()
            .all(|it| measured.picture.pixel_as(it) == canvas.pixel(it));
        require(
            is_equal,
            format!("frame {index} of {program} equals a canvas"),
        )?;
        measured.picture.save_png(in_repository(&format!(
            "target/screens/{}_{program}.png",
            index / 2
        )))?;
    }
    let times = |pair: &[_; 2]| pair.each_ref().map(elapsed_milliseconds);
    Ok((
        run.measurements.as_chunks().0.iter().map(times).collect(),
        run.peak_stack,
    ))
}

fn section_bytes(program: &str, names: &[&str]) -> Outcome<u64> {
    let table = output_of(
        Command::new("llvm-size")
            .arg("-A")
            .arg(elf("release", program)),
    )?;
    let rows = table
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>());
    let rows = rows.filter(|row| row.first().is_some_and(|name| names.contains(name)));
    rows.map(|row| Ok(row[1].parse::<u64>()?)).sum()
}

pub fn smooth(misses: &mut Vec<Outcome>) -> Outcome {
    let (screens, stack) = run("smooth_like_lvgl", like_lvgl)?;
    let (others, _) = run("smooth_others", other)?;
    require(
        (screens.len(), others.len()) == (LIKE_LVGL.len(), OTHERS.len()),
        "the smooth programs end",
    )?;
    header(
        "Smooth screens, in elapsed milliseconds: the first frame and the next",
        &[
            "Screen",
            "Ours",
            "LVGL, plain",
            "LVGL, tuned",
            "LVGL, by hand",
        ],
    );
    let [first, next] = print_rows(&LIKE_LVGL, &[&screens, &PLAIN, &TUNED, &BY_HAND]);
    for (index, name) in LIKE_LVGL.iter().enumerate() {
        misses.push(require(
            (0..2).all(|frame| screens[index][frame] <= 1.2 * PLAIN[index][frame]),
            format!("{name}: no frame takes 1.2 times as long as on LVGL's plain widgets"),
        ));
    }
    // Another order of the same code in flash can cost over a tenth.
    misses.push(require(
        first <= 39.0 && next <= 10.4,
        "smooth frames take 39 and 10.4 ms at most",
    ));
    for (name, times) in OTHERS.iter().zip(others) {
        println!("| {name} | {} | | | |", cell(times));
    }
    let code = section_bytes("smooth_like_lvgl", &[".text"])?;
    let ram = section_bytes("smooth_like_lvgl", &[".data", ".bss"])? + stack;
    println!("\nThe five screens take {code} bytes of code, and {ram} of RAM with the stack.");
    misses.push(require(
        code <= 60 * 1024 && ram <= 14 * 1024,
        "they fit in 60 KB and 14 KB",
    ));
    Ok(())
}

pub fn turned(misses: &mut Vec<Outcome>) -> Outcome {
    const TUNED: [[f64; 2]; 3] = [[50.5, 9.7], [42.3, 18.0], [76.3, 59.7]];
    const BY_HAND: [[f64; 2]; 3] = [[31.4, 7.5], [41.0, 17.2], [35.0, 25.6]];
    let (screens, _) = run("smooth_turned", turned_screens::turned)?;
    require(
        screens.len() == turned_screens::NAMES.len(),
        "smooth_turned ends",
    )?;
    header(
        "Turned pictures, a polygon and a paragraph: the first frame and the next",
        &["Screen", "Ours", "LVGL, tuned", "LVGL, by hand"],
    );
    let [first, next] = print_rows(&turned_screens::NAMES, &[&screens, &TUNED, &BY_HAND]);
    misses.push(require(
        first <= 53.0 && next <= 30.5,
        "they take 53 and 30.5 ms at most",
    ));
    Ok(())
}

/// Prints each screen and the means, and returns the means of the first column.
fn print_rows(names: &[&str], columns: &[&[[f64; 2]]]) -> [f64; 2] {
    let means =
        |column: &[[f64; 2]]| [0, 1].map(|frame| geometric_mean(column.iter().map(|it| it[frame])));
    for (index, name) in names.iter().enumerate() {
        let cells = Vec::from_iter(columns.iter().map(|it| cell(it[index])));
        println!("| {name} | {} |", cells.join(" | "));
    }
    let cells = Vec::from_iter(columns.iter().map(|it| cell(means(it))));
    println!("| **Geometric mean** | {} |", cells.join(" | "));
    means(columns[0])
}

fn cell([first, next]: [f64; 2]) -> String {
    format!("{first:.1}, {next:.1}")
}
