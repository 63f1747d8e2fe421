//! Runs the programs on embassy-rp: dropped calls, and the edges of software SPI.

#[path = "../../../embassy/src/reports.rs"]
mod reports;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{digital::InputPin, spi::SpiDevice};
use firmware_host::{Outcome, emulate_with, in_repository, require, require_no_violation};
use reports::{DROPPED_COLOR, PANEL, Report};
use st7735_driver::sim::Simulator;
use std::{mem, path::PathBuf};

const WIRINGS: [&str; 3] = ["Own bus", "Shared, with FlushOnDrop", "Shared"];
const MEGAHERTZ: [f32; 4] = [1.0, 4.0, 8.0, 12.5];

fn elf(program: &str) -> PathBuf {
    in_repository(&format!(
        "target/firmware/thumbv6m-none-eabi/release/{program}"
    ))
}

fn report(value: &str) -> Outcome<Report> {
    use Report::*;
    let all = [
        DisplayDropped,
        TouchDropped,
        Green,
        TouchRight,
        TouchWrong,
        End,
    ];
    let number: u32 = value.parse()?;
    Ok(all
        .into_iter()
        .find(|&report| report as u32 == number)
        .ok_or("unknown report")?)
}

fn is_green(sim: &Simulator) -> bool {
    sim.picture()
        .pixels()
        .iter()
        .all(|&pixel| pixel == Rgb888::GREEN)
}

/// What happened with one wiring at one clock.
#[derive(Debug, Default)]
struct Tally {
    display_drops: usize,
    touch_drops: usize,
    wrong_next_calls: usize,
    pixels_as_commands: usize,
    pins_moved_inside_a_byte: usize,
    /// Since the program began.
    violations: usize,
}

fn drops() -> Outcome {
    let sim = Simulator::for_panel(&PANEL);
    sim.touch(Point::zero());
    let (mut tallies, mut tally) = (Vec::new(), Tally::default());
    emulate_with(&sim, &elf("drops"), "pico", &["20000"], |name, value| {
        if name == "inside_byte" {
            tally.pins_moved_inside_a_byte += 1;
            return Ok(());
        }
        match report(value)? {
            Report::DisplayDropped => tally.display_drops += 1,
            Report::TouchDropped => tally.touch_drops += 1,
            Report::Green => tally.wrong_next_calls += usize::from(!is_green(&sim)),
            Report::TouchRight => tally.wrong_next_calls += usize::from(sim.touch_irq().is_high()?),
            Report::TouchWrong => tally.wrong_next_calls += 1,
            Report::End => {
                let pixel_byte = DROPPED_COLOR.into_storage() as u8;
                let commands = sim.take_commands().into_iter();
                tally.pixels_as_commands = commands
                    .filter(|command| command.opcode == pixel_byte)
                    .count();
                tally.violations = sim.violations().len();
                tallies.push(mem::take(&mut tally));
            }
        }
        Ok(())
    })?;

    let cases = WIRINGS
        .into_iter()
        .flat_map(|wiring| MEGAHERTZ.map(|clock| (wiring, clock)));
    let mut all_well = tallies.len() == WIRINGS.len() * MEGAHERTZ.len();
    for ((wiring, clock), tally) in cases.zip(tallies) {
        println!("{wiring} at {clock} MHz: {tally:?}");
        all_well &= tally.display_drops.min(tally.touch_drops) >= 12;
        all_well &= tally.wrong_next_calls + tally.pixels_as_commands == 0;
        // embassy-embedded-hal raises chip select at the drop itself, before a driver can act.
        let clean = tally.pins_moved_inside_a_byte + tally.violations == 0;
        all_well &= clean == (wiring != "Shared");
    }
    require(all_well, "every wiring survives its drops")
}

/// The shortest times in nanoseconds, and the chip's input stage.
struct Edges {
    high: u128,
    low: u128,
    period: u128,
    setup: u128,
    hold: u128,
    rose: u128,
    fell: u128,
    data_changed: u128,
    data: bool,
    bits: Vec<bool>,
    bit_times: Vec<u128>,
}

impl Edges {
    /// Takes an edge, and returns the byte that it completes.
    fn take(&mut self, pin: &str, high: bool, now: u128) -> Option<u8> {
        let shorten = |least: &mut u128, since: u128| *least = (*least).min(now - since);
        match (pin, high) {
            ("mosi", _) => {
                shorten(&mut self.hold, self.rose);
                (self.data, self.data_changed) = (high, now);
            }
            (_, false) => {
                shorten(&mut self.high, self.rose);
                self.fell = now;
            }
            (_, true) => {
                shorten(&mut self.low, self.fell);
                shorten(&mut self.period, self.rose);
                shorten(&mut self.setup, self.data_changed);
                self.rose = now;
                self.bits.push(self.data);
                self.bit_times.push(now);
            }
        }
        let whole = self.bits.len() == 8;
        whole.then(|| {
            self.bits
                .drain(..)
                .fold(0, |byte, bit| byte << 1 | u8::from(bit))
        })
    }
}

fn soft_spi() -> Outcome {
    let sim = Simulator::for_panel(&PANEL);
    let never = u128::MAX;
    let mut edges = Edges {
        high: never,
        low: never,
        period: never,
        setup: never,
        hold: never,
        rose: 0,
        fell: 0,
        data_changed: 0,
        data: false,
        bits: Vec::new(),
        bit_times: Vec::new(),
    };
    emulate_with(&sim, &elf("soft_spi"), "pico", &["300"], |name, value| {
        if name != "report"
            && let Some(byte) = edges.take(name, value == "1", sim.elapsed().as_nanos())
        {
            sim.spi().write(&[byte])?;
        }
        Ok(())
    })?;
    require_no_violation(&sim)?;
    require(is_green(&sim), "software SPI draws the picture")?;

    let Edges {
        high,
        low,
        period,
        setup,
        hold,
        bit_times,
        ..
    } = edges;
    let last_bits = &bit_times[bit_times.len() - 3001..];
    let megahertz = 3e6 / (last_bits[3000] - last_bits[0]) as f64;
    println!(
        "Software SPI: {megahertz:.1} MHz; at least {high} ns high, {low} low, {period} a period, {setup} setup, {hold} hold"
    );
    // The period is the ILI9341's, and the rest the ST7735S's.
    require(
        high.min(low) >= 15 && period >= 100 && setup.min(hold) >= 10,
        "its edges are within the ratings",
    )?;
    require(megahertz >= 4.0, "it runs at 4 MHz or more")
}

fn main() -> Outcome {
    soft_spi()?;
    drops()
}
