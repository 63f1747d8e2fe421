//! Which of a capture's channels is which line of the display.

use anyhow::{Result, bail};
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Sck,
    Mosi,
    Dc,
    Cs,
    Reset,
}

impl Line {
    pub const ALL: [Self; 5] = [Self::Sck, Self::Mosi, Self::Dc, Self::Cs, Self::Reset];

    pub fn flag(self) -> &'static str {
        ["sck", "mosi", "dc", "cs", "reset"][self as usize]
    }

    fn usual_names(self) -> &'static [&'static str] {
        match self {
            Self::Sck => &["SCK", "SCL", "CLK", "SCLK", "CLOCK"],
            Self::Mosi => &["MOSI", "SDA", "DIN", "SDI", "DI", "COPI", "DATA"],
            Self::Dc => &["DC", "A0", "RS", "DCX", "CD"],
            Self::Cs => &["CS", "SS", "NCS", "CSX", "CSN", "NSS", "ENABLE"],
            Self::Reset => &["RES", "RST", "RESET", "NRST", "RESX"],
        }
    }

    /// Whether a channel is called so, as in `d/c`, `CS#` or `TFT_CS`.
    fn is_called(self, channel: &str) -> bool {
        channel
            .to_uppercase()
            .split([' ', '_', '-', '.', '('])
            .any(|word| {
                let letters = word.replace(|sign: char| !sign.is_alphanumeric(), "");
                self.usual_names().contains(&letters.as_str())
            })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Levels([bool; 5]);

impl Levels {
    /// What the lines that were not captured stay at: selected, and not in reset.
    pub const IDLE: Self = Self([false, false, false, false, true]);
}

impl Index<Line> for Levels {
    type Output = bool;

    fn index(&self, line: Line) -> &bool {
        &self.0[line as usize]
    }
}

impl IndexMut<Line> for Levels {
    fn index_mut(&mut self, line: Line) -> &mut bool {
        &mut self.0[line as usize]
    }
}

/// Each line that was captured, with its place among the channels' names.
pub type Wiring = Vec<(Line, usize)>;

pub fn find(names: &[String], flags: &[(Line, String)]) -> Result<Wiring> {
    let list = || names.join(", ");
    let mut wiring = Wiring::new();
    for (line, name) in flags {
        let exact = names.iter().position(|channel| channel == name);
        let Some(channel) = exact.or_else(|| {
            names
                .iter()
                .position(|channel| channel.eq_ignore_ascii_case(name))
        }) else {
            bail!(
                "--{} {name}: there is no such channel, only {}",
                line.flag(),
                list()
            );
        };
        wiring.retain(|(earlier, _)| earlier != line);
        wiring.push((*line, channel));
    }
    for line in Line::ALL {
        if wiring.iter().any(|&(given, _)| given == line) {
            continue;
        }
        let is_free = |channel: usize| wiring.iter().all(|&(_, taken)| taken != channel);
        let found: Vec<_> = (0..names.len())
            .filter(|&channel| is_free(channel) && line.is_called(&names[channel]))
            .collect();
        let flag = line.flag();
        match found[..] {
            [channel] => wiring.push((line, channel)),
            [] if matches!(line, Line::Cs | Line::Reset) => {}
            [] => bail!(
                "no channel is called {}. Name one with --{flag}: there are {}",
                line.usual_names()[..3].join(" or "),
                list()
            ),
            [first, second, ..] => bail!(
                "both {} and {} could be {}. Name one with --{flag}",
                names[first],
                names[second],
                flag.to_uppercase()
            ),
        }
    }
    Ok(wiring)
}
