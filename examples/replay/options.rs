//! The command line.

use crate::channels::Line;
use anyhow::{Context, Result, bail};
use lexopt::prelude::*;
use st7735_driver::Panel;
use std::{
    env,
    ffi::OsString,
    path::{Path, PathBuf},
};

pub const USAGE: &str = "\
usage: replay CAPTURE PRESET [OPTIONS]

  CAPTURE        a .sr, .vcd or .csv file from a logic analyser
  PRESET         a constant of Panel, such as GREEN_TAB_128X160
  --sck NAME     the channel of the clock; also --mosi, --dc, --cs and --reset
  --strict       lose a command that comes inside one of the chip's waits
  --output FILE  where the picture goes, in place of replay.png in this folder
                 (under `cargo run`, in the crate's target folder)";

pub struct Options {
    pub capture: PathBuf,
    pub panel: Panel,
    pub channels: Vec<(Line, String)>,
    pub strict: bool,
    pub output: PathBuf,
}

impl Options {
    /// `None` asks for the usage.
    pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Option<Self>> {
        let mut output = usual_output(env::var_os("CARGO_MANIFEST_DIR"));
        let (mut values, mut channels, mut strict) = (vec![], vec![], false);
        let mut parser = lexopt::Parser::from_args(arguments);
        while let Some(argument) = parser.next()? {
            let line = Line::ALL
                .into_iter()
                .find(|line| argument == Long(line.flag()));
            match (argument, line) {
                (_, Some(line)) => channels.push((line, parser.value()?.string()?)),
                (Value(value), _) => values.push(value),
                (Long("strict"), _) => strict = true,
                (Short('o') | Long("output"), _) => output = parser.value()?.into(),
                (Short('h') | Long("help"), _) => return Ok(None),
                (other, _) => bail!("{}\n{USAGE}", other.unexpected()),
            }
        }
        let [capture, name] = values.as_slice() else {
            bail!("give a capture and a preset\n{USAGE}");
        };
        Ok(Some(Self {
            capture: capture.into(),
            panel: preset(&name.to_string_lossy())?,
            channels,
            strict,
            output,
        }))
    }
}

/// `cargo run` tells a program its package. Once installed, it has none that the user would find.
pub fn usual_output(running_package: Option<OsString>) -> PathBuf {
    let package = env!("CARGO_MANIFEST_DIR");
    if running_package.is_some_and(|running| running == package) {
        Path::new(package).join("target/replay.png")
    } else {
        "replay.png".into()
    }
}

fn preset(name: &str) -> Result<Panel> {
    let wanted = name
        .trim_start_matches("Panel::")
        .to_uppercase()
        .replace('-', "_");
    let found = Panel::PRESETS.iter().find(|preset| preset.0 == wanted);
    found.map(|preset| preset.1).with_context(|| {
        let names: Vec<_> = Panel::PRESETS.iter().map(|preset| preset.0).collect();
        format!("{name} is not a preset. They are {}", names.join(", "))
    })
}
