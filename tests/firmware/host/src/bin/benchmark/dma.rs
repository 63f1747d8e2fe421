//! `redraw` against a frame buffer on embassy-rp with DMA, in elapsed time.

use crate::{
    apps,
    measure::{elf, geometric_mean, header},
    other_screens,
};
use firmware_host::{Outcome, emulate_with, in_repository, require, require_no_violation};
use st7735_driver::{Panel, sim::Simulator};

const CYCLES_A_MILLISECOND: f64 = 125e3;

/// An SPI clock, and the targets for `paint` at it.
struct Clock {
    megahertz: f64,
    first_cost: f64,
    next_speed_up: f64,
}

const CLOCKS: [Clock; 2] = [
    Clock {
        megahertz: 12.5,
        first_cost: 1.2,
        next_speed_up: 4.5,
    },
    Clock {
        megahertz: 62.5,
        first_cost: 1.6,
        next_speed_up: 2.3,
    },
];

/// In milliseconds.
#[derive(Clone, Copy)]
struct Time {
    elapsed: f64,
    busy: f64,
}

/// One screen's first and next frame in each way.
struct Screen {
    buffered: [Time; 2],
    drawn: [Time; 2],
    painted: [Time; 2],
}

/// Checks the pictures, and returns each screen at each clock.
fn run() -> Outcome<Vec<Screen>> {
    // The faster clock is an ST7789's. The screens are made for the ST7735's size.
    let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160).with_max_clock(62_500_000);
    let (program, mut busy) = (elf("release", "frames"), Vec::<f64>::new());
    let run = emulate_with(&sim, &program, "pico", &["60000"], |name, value| {
        require(name == "busy", format!("{name} is an expected event"))?;
        busy.push(value.parse()?);
        Ok(())
    })?;
    require_no_violation(&sim)?;

    let mut screens = Vec::new();
    for (frames, busy) in run.measurements.chunks(6).zip(busy.chunks(6)) {
        let index = screens.len();
        let picture = |at: usize| &frames[at].picture;
        require(
            picture(0) != picture(1) && (2..6).all(|at| picture(at) == picture(at % 2)),
            format!("all draw the same screen {index}"),
        )?;
        if index < apps::NAMES.len() {
            picture(5).save_png(in_repository(&format!("target/screens/{index}_apps.png")))?;
        }
        let [buffered, drawn, painted] = [[0, 1], [2, 3], [4, 5]].map(|way| {
            way.map(|at| Time {
                elapsed: frames[at].cycles as f64 / CYCLES_A_MILLISECOND,
                busy: busy[at] / CYCLES_A_MILLISECOND,
            })
        });
        screens.push(Screen {
            buffered,
            drawn,
            painted,
        });
    }
    Ok(screens)
}

/// Prints one set of screens, and returns the targets that it misses.
fn compare(clock: &Clock, names: &[&str], screens: &[Screen]) -> [Outcome; 2] {
    let title = format!("{} screens at {} MHz", names.len(), clock.megahertz);
    header(
        &format!("{title} over DMA, in elapsed (and busy) milliseconds"),
        &[
            "Screen",
            "Frame buffer",
            "`draw`, first",
            "`draw`, next",
            "`paint`, first",
            "`paint`, next",
        ],
    );
    let columns = |it: &Screen| {
        let ([a, b], [c, d]) = (it.drawn, it.painted);
        [it.buffered[1], a, b, c, d]
    };
    let print = |name: &str, times: [Time; 5]| {
        let cells = times.map(|time| format!("{:.1} ({:.1})", time.elapsed, time.busy));
        println!("| {name} | {} |", cells.join(" | "));
    };
    for (name, screen) in names.iter().zip(screens) {
        print(name, columns(screen));
    }
    let means = [0, 1, 2, 3, 4].map(|column| Time {
        elapsed: geometric_mean(screens.iter().map(|it| columns(it)[column].elapsed)),
        busy: geometric_mean(screens.iter().map(|it| columns(it)[column].busy)),
    });
    print("**Geometric mean**", means);
    let [_, a, b, first, next] = means.map(|time| time.elapsed / means[0].elapsed);
    let (b, next) = (b.recip(), next.recip());
    println!("| **Times as long, as fast** | | {a:.2} | {b:.2} | {first:.2} | {next:.2} |");
    [
        require(
            first <= clock.first_cost,
            format!("{title}: the first frame is within {}", clock.first_cost),
        ),
        require(
            next >= clock.next_speed_up,
            format!("{title}: the next frame gains {}", clock.next_speed_up),
        ),
    ]
}

pub fn over_dma(misses: &mut Vec<Outcome>) -> Outcome {
    let (screens, count) = (run()?, apps::NAMES.len() + other_screens::NAMES.len());
    require(screens.len() == CLOCKS.len() * count, "frames ends")?;
    for (clock, screens) in CLOCKS.iter().zip(screens.chunks(count)) {
        let (first, second) = screens.split_at(apps::NAMES.len());
        misses.extend(compare(clock, &apps::NAMES, first));
        misses.extend(compare(clock, &other_screens::NAMES, second));
    }
    Ok(())
}
