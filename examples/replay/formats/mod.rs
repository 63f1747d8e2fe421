//! The kinds of capture file. Each is read as a stream, and told by its content.

mod csv;
mod sigrok;
mod vcd;

use crate::{
    channels::{Levels, Wiring},
    progress::Progress,
};
use anyhow::{Context, Result, ensure};
use std::{
    fs::File,
    io::{BufRead, BufReader, Read},
    path::Path,
};

/// Takes what is in a capture.
pub trait Sink {
    /// Takes the channels' names first, and says which are wanted.
    fn connect(&mut self, names: &[String]) -> Result<Wiring>;

    /// Takes the levels at a time from the start. Those that are unchanged can be left out.
    fn sample(&mut self, seconds: f64, levels: Levels) -> Result<()>;
}

pub fn read(path: &Path, sink: &mut impl Sink) -> Result<()> {
    let mut file = BufReader::new(Progress::new(File::open(path)?)?);
    if file.fill_buf()?.starts_with(b"PK") {
        return sigrok::read(file, sink);
    }
    // This takes a byte-order mark off, and turns UTF-16 into UTF-8.
    let mut decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
        .utf8_passthru(true)
        .strip_bom(true)
        .build(file);
    let mut start = vec![];
    decoded.by_ref().take(4096).read_to_end(&mut start)?;
    let text = BufReader::new(start.as_slice().chain(decoded));
    ensure!(!start.is_empty(), "the file is empty");
    ensure!(
        !start.contains(&0),
        "this is not a .sr, VCD or CSV file. Export the capture as one of those"
    );
    if start.trim_ascii_start().starts_with(b"$") {
        vcd::read(text, sink)
    } else {
        csv::read(text, sink)
    }
}

/// A rate as sigrok writes it, such as `24 MHz`.
fn hertz(text: &str) -> Result<f64> {
    let number = text.trim().trim_end_matches("Hz");
    let (number, factor) = [('k', 1e3), ('M', 1e6), ('G', 1e9)]
        .into_iter()
        .find_map(|(prefix, factor)| Some((number.strip_suffix(prefix)?, factor)))
        .unwrap_or((number, 1.0));
    let hertz = number
        .trim()
        .parse()
        .ok()
        .map(|number: f64| number * factor);
    hertz
        .filter(|hertz| hertz.is_normal() && *hertz > 0.0)
        .with_context(|| format!("{:?} is not a sample rate", text.trim()))
}
