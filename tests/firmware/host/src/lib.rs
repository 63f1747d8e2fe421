//! Runs an ELF file in the emulator, and replays what it did into the simulator.

use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{SpiBus, SpiDevice},
};
use st7735_driver::sim::{Picture, Simulator, Traffic};
use std::{
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// A path within the repository.
pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../..")
        .join(path)
}

pub fn output_of(command: &mut Command) -> Outcome<String> {
    let output = command
        .output()
        .map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// What goes into flash.
pub fn flat_image(elf: &Path) -> Outcome<Vec<u8>> {
    let image = elf.with_extension("bin");
    output_of(
        Command::new("llvm-objcopy")
            .arg("-Obinary")
            .arg(elf)
            .arg(&image),
    )?;
    Ok(fs::read(image)?)
}

/// One stretch that a program asked to have measured.
pub struct Measurement {
    pub cycles: u64,
    pub traffic: Traffic,
    pub picture: Picture,
}

#[derive(Default)]
pub struct Run {
    pub measurements: Vec<Measurement>,
    pub flash: usize,
    pub peak_stack: u64,
}

/// `mode` and `options` are those of `emulator/run.js`, or `blue-pill` and those of its script.
pub fn emulate(sim: &Simulator, elf: &Path, mode: &str, options: &[&str]) -> Outcome<Run> {
    emulate_with(sim, elf, mode, options, |name, value| {
        Err(format!("unexpected event: {name} {value}").into())
    })
}

fn catch_up(sim: &Simulator, time: Duration) {
    let behind = time.saturating_sub(sim.elapsed());
    (0..behind.as_secs()).for_each(|_| sim.delay().delay_ms(1000));
    sim.delay().delay_ns(behind.subsec_nanos());
}

/// As [`emulate`], with a handler for the events that are not the simulator's.
pub fn emulate_with(
    sim: &Simulator,
    elf: &Path,
    mode: &str,
    options: &[&str],
    other_event: impl FnMut(&str, &str) -> Outcome,
) -> Outcome<Run> {
    let flash = flat_image(elf)?.len();
    let mut command;
    if mode == "blue-pill" {
        // Debian's own Python, which has Debian's Unicorn.
        command = Command::new("/usr/bin/python3");
        command.arg(in_repository("tests/firmware/emulator/blue_pill.py"));
    } else {
        command = Command::new("node");
        command
            .arg(in_repository("tests/firmware/emulator/run.js"))
            .arg(mode);
    }
    let events = output_of(command.arg(elf.with_extension("bin")).args(options))?;
    Ok(Run {
        flash,
        ..play(sim, &events, other_event)?
    })
}

/// Plays the events of any emulator into the simulator.
pub fn play(
    sim: &Simulator,
    events: &str,
    mut other_event: impl FnMut(&str, &str) -> Outcome,
) -> Outcome<Run> {
    let mut run = Run::default();
    let (mut now, mut byte_time) = (sim.elapsed(), Duration::ZERO);
    for event in events.lines() {
        let (name, value) = event.split_once(' ').ok_or("the program did nothing")?;
        let level = (value == "1").into();
        match name {
            "wait" => {}
            // A byte is reported at its last clock, and the simulator gives it its time.
            "byte" => catch_up(sim, now.saturating_sub(byte_time)),
            _ => catch_up(sim, now),
        }
        match name {
            "wait" => now += Duration::from_nanos(value.parse()?),
            "cs" => sim.cs().set_state(level)?,
            "touch_cs" => sim.touch_cs().set_state(level)?,
            "dc" => sim.dc().set_state(level)?,
            "rst" => sim.rst().set_state(level)?,
            "backlight" => sim.backlight().set_state(level)?,
            "clock" => {
                let hertz = value.parse()?;
                sim.bus().set_clock(hertz);
                byte_time = Duration::from_secs(8) / hertz;
            }
            "byte" => sim.bus().transfer(&mut [], &[value.parse()?])?,
            "write" => {
                let bytes = (0..value.len())
                    .step_by(2)
                    .map(|at| u8::from_str_radix(&value[at..at + 2], 16));
                sim.spi().write(&bytes.collect::<Result<Vec<_>, _>>()?)?;
            }
            "begin" => _ = sim.take_traffic(),
            "end" => run.measurements.push(Measurement {
                cycles: value.parse()?,
                traffic: sim.take_traffic(),
                picture: sim.picture(),
            }),
            "stack" => run.peak_stack = value.parse()?,
            _ => other_event(name, value)?,
        }
    }
    Ok(run)
}

pub fn require(holds: bool, claim: impl Into<String>) -> Outcome {
    if holds {
        Ok(())
    } else {
        Err(format!("not so: {}", claim.into()).into())
    }
}

pub fn require_no_violation(sim: &Simulator) -> Outcome {
    sim.violations()
        .first()
        .map_or(Ok(()), |violation| Err(violation.to_string().into()))
}
