//! Smooth screens against LVGL, on embassy-rp with DMA and the flash cache.

use crate::{
    measure::{elf, geometric_mean, header},
    smooth_screens::{LIKE_LVGL, OTHERS, like_lvgl, other},
};
use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
use firmware_host::{
    Outcome, emulate_with, in_repository, output_of, require, require_no_violation,
};
use st7735_driver::{OwnedCanvas, Panel, sim::Simulator};
use std::{convert::Infallible, process::Command};

const CYCLES_A_MILLISECOND: f64 = 125e3;
/// LVGL 9.5 with hand-written culling and two buffers of 4 KB: the first frame and the next.
const LVGL: [[f64; 2]; 5] = [
    [50.4, 8.6],
    [44.9, 26.3],
    [35.4, 4.1],
    [51.4, 7.7],
    [38.0, 24.4],
];

type Frame = OwnedCanvas<{ 2 * 240 * 320 }>;
type Draw = fn(usize, i32, &mut Frame) -> Result<(), Infallible>;

/// Checks each frame against a canvas. Returns the milliseconds of each screen, and the stack's peak.
fn run(program: &str, draw: Draw) -> Outcome<(Vec<[f64; 2]>, u64)> {
    let sim = Simulator::for_panel(&Panel::ST7789_240X320).with_max_clock(62_500_000);
    let run = emulate_with(
        &sim,
        &elf("release", program),
        "pico-cached",
        &["60000"],
        |name, _| require(name == "busy", format!("{name} is an expected event")),
    )?;
    require_no_violation(&sim)?;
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
    let times = |pair: &[_; 2]| {
        pair.each_ref()
            .map(|it: &firmware_host::Measurement| it.cycles as f64 / CYCLES_A_MILLISECOND)
    };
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
        (screens.len(), others.len()) == (LVGL.len(), OTHERS.len()),
        "the smooth programs end",
    )?;
    header(
        "Smooth screens, in elapsed milliseconds",
        &["Screen", "First frame", "LVGL", "Next frame", "LVGL"],
    );
    for ((name, [first, next]), [their_first, their_next]) in
        LIKE_LVGL.iter().zip(&screens).zip(LVGL)
    {
        println!("| {name} | {first:.1} | {their_first:.1} | {next:.1} | {their_next:.1} |");
        let worst = (first / their_first).max(next / their_next);
        misses.push(require(
            worst <= 1.6,
            format!("{name}: no frame takes 1.6 times as long as LVGL's"),
        ));
    }
    let [first, next] =
        [0, 1].map(|at| geometric_mean(screens.iter().zip(LVGL).map(|it| it.0[at] / it.1[at])));
    println!("| **Times as long** | {first:.2} | 1 | {next:.2} | 1 |");
    misses.push(require(
        first.max(next) <= 0.97,
        "smooth frames are quicker than LVGL's",
    ));
    for (name, [first, next]) in OTHERS.iter().zip(others) {
        println!("| {name} | {first:.1} | | {next:.1} | |");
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
