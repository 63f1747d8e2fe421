//! Gives a capture's bytes to the simulator, at their times, and writes the report.

use crate::{
    channels::{self, Levels, Line, Wiring},
    clock::{self, Spans},
    decoder::{Decoder, Event},
    fit::Addresses,
    formats::Sink,
    options::Options,
};
use anyhow::{Result, bail, ensure};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};
use st7735_driver::sim::{Picture, SimError, Simulator};
use std::{collections::HashSet, fmt::Display, io::Write, mem, time::Duration};

/// No capture is this long, and the simulator would take its time to get there.
const LONGEST: Duration = Duration::from_secs(7 * 24 * 3600);

pub struct Player<'a> {
    options: &'a Options,
    out: &'a mut dyn Write,
    sim: Simulator,
    decoder: Decoder,
    now: Duration,
    spans: Spans,
    addresses: Addresses,
    commands_seen: HashSet<&'static str>,
    is_in_reset: bool,
    /// What was wrong on the wires, below the level of bytes.
    faults: Vec<(Duration, String)>,
}

impl Sink for Player<'_> {
    fn connect(&mut self, names: &[String]) -> Result<Wiring> {
        let wiring = channels::find(names, &self.options.channels)?;
        self.decoder.has_chip_select = wiring.iter().any(|&(line, _)| line == Line::Cs);
        let pairs: Vec<_> = (wiring.iter())
            .map(|&(line, channel)| format!("{} = {}", line.flag(), names[channel]))
            .collect();
        self.say(format!("Channels: {}\n", pairs.join(", ")));
        Ok(wiring)
    }

    fn sample(&mut self, seconds: f64, levels: Levels) -> Result<()> {
        self.now = match Duration::try_from_secs_f64(seconds) {
            Ok(time) if time > LONGEST => {
                bail!("a time is {seconds} s from the start: is its unit right?")
            }
            Ok(time) if time >= self.now => time,
            _ => bail!(
                "the time goes backwards after {:?}: the file is cut off or damaged",
                self.now
            ),
        };
        let mut events = vec![];
        self.decoder
            .take(self.now, levels, |event| events.push(event));
        Ok(events.into_iter().try_for_each(|event| self.play(event))?)
    }
}

impl<'a> Player<'a> {
    pub fn new(options: &'a Options, out: &'a mut dyn Write) -> Self {
        let sim = Simulator::for_panel(&options.panel);
        Self {
            options,
            out,
            sim: if options.strict {
                sim
            } else {
                sim.with_forgiving_waits()
            },
            decoder: Decoder::default(),
            now: Duration::ZERO,
            spans: Spans::default(),
            addresses: Addresses::default(),
            commands_seen: HashSet::new(),
            is_in_reset: false,
            faults: vec![],
        }
    }

    /// A reader such as `head` may have gone, and the picture is still wanted.
    fn say(&mut self, line: impl Display) {
        let _ = writeln!(self.out, "{line}");
    }

    fn say_at(&mut self, time: Duration, words: impl Display) {
        self.say(format_args!("{:.3} ms  {words}", time.as_secs_f64() * 1e3));
    }

    fn play(&mut self, event: Event) -> Result<(), SimError> {
        let behind = self.now - self.sim.elapsed();
        (0..behind.as_secs()).for_each(|_| self.sim.delay().delay_ms(1000));
        self.sim.delay().delay_ns(behind.subsec_nanos());
        match event {
            Event::Selected(selected) => self.sim.cs().set_state((!selected).into())?,
            Event::Reset { high } => {
                if mem::replace(&mut self.is_in_reset, !high) == high {
                    self.list_commands();
                    self.say_at(
                        self.now,
                        if high {
                            "reset pin high"
                        } else {
                            "reset pin low"
                        },
                    );
                }
                self.sim.rst().set_state(high.into())?;
            }
            Event::Byte {
                value,
                is_data,
                span,
            } => {
                if !is_data {
                    self.list_commands();
                }
                self.spans.add(span);
                self.sim.dc().set_state(is_data.into())?;
                self.sim.bus().transfer(&mut [], &[value])?;
            }
            Event::Fault(words) => self.faults.push((self.now, words)),
        }
        Ok(())
    }

    /// Call when the last command has all of its data.
    fn list_commands(&mut self) {
        for command in self.sim.take_commands() {
            self.addresses.take(&command);
            self.commands_seen.extend(command.name);
            self.say(command);
        }
    }

    pub fn finish(mut self) -> Result<Picture> {
        self.list_commands();
        let bytes = self.spans.bytes();
        ensure!(
            bytes > 0,
            "no byte was clocked in. Check the clock's channel, and that chip select is low and reset high meanwhile"
        );
        self.list_violations();
        match self.spans.hertz() {
            Some(hertz) => {
                self.say(format!(
                    "Clock: {:.2} MHz, for most of {bytes} bytes",
                    f64::from(hertz) / 1e6
                ));
                if let Some(objection) = clock::objection(&self.options.panel, hertz) {
                    self.say(format!("Too fast: {objection}"));
                }
            }
            None => self.say("Clock: the times are too coarse to tell"),
        }
        for line in self.addresses.report() {
            self.say(line);
        }
        for (name, consequence) in [("SLPOUT", "asleep"), ("DISPON", "off")] {
            if !self.commands_seen.contains(name) {
                self.say(format!("No {name} was sent, so the display stays {consequence}. Does the capture start at power-on?"));
            }
        }
        if self.is_in_reset {
            self.say("The reset pin is low at the end, which blanks the display");
        }
        if self.decoder.is_inside_a_byte() {
            self.say("The capture ends inside a byte");
        }
        Ok(self.sim.picture())
    }

    fn list_violations(&mut self) {
        let mut violations = mem::take(&mut self.faults);
        violations.extend(
            self.sim
                .violations()
                .iter()
                .map(|violation| (violation.time(), violation.to_string())),
        );
        violations.sort_by_key(|&(time, _)| time);
        self.say(format!("\nViolations: {}", violations.len()));
        for (time, words) in violations {
            self.say_at(time, words);
        }
        self.say("");
    }
}
