//! CSV with a column for each channel. Saleae's has the time first and a row for each change.
//! sigrok's has a row for each sample, with the rate and often the names in comments.

use super::{Sink, hertz};
use crate::channels::Levels;
use anyhow::{Context, Result, bail, ensure};
use csv::{ByteRecord, ReaderBuilder};
use std::io::{BufRead, Read};

const NOT_A_CAPTURE: &str =
    "this is not a .sr or VCD file, nor CSV with a heading and rows of 0 and 1";
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
const MAX_HEAD_LINES: u64 = 200;

/// What comes before the samples.
#[derive(Default)]
struct Head {
    lines: u64,
    heading: Option<String>,
    channels: Option<Vec<String>>,
    hertz: Option<f64>,
    first_row: String,
}

impl Head {
    fn read(text: &mut impl BufRead) -> Result<Self> {
        let mut head = Self::default();
        while head.lines < MAX_HEAD_LINES {
            let bytes = next_line(text)?;
            ensure!(!bytes.is_empty(), NOT_A_CAPTURE);
            let line = String::from_utf8_lossy(&bytes);
            let fields = fields(&line, delimiter(&line));
            let filled = || fields.iter().filter(|field| !field.is_empty());
            if let Some(rate) = line.strip_prefix("; Samplerate:") {
                head.hertz = Some(hertz(rate)?);
            } else if let Some((_, names)) = line
                .strip_prefix("; Channels")
                .and_then(|rest| rest.split_once(':'))
            {
                head.channels = Some(names.split(',').map(|name| name.trim().into()).collect());
            } else if head.heading.is_some() && has_levels(fields.iter().map(String::as_bytes)) {
                head.first_row = line.into();
                return Ok(head);
            } else if !is_comment(&bytes) && filled().count() >= 3 {
                // Channels may be called 0, 1 and 2, but the first column's heading is a word.
                if number(fields[0].as_bytes()).is_some() {
                    head.first_row = line.into();
                    return Ok(head);
                }
                head.heading = Some(line.into());
            }
            head.lines += 1;
        }
        bail!(NOT_A_CAPTURE)
    }

    /// The names of the columns. By default sigrok heads each with its unit.
    fn columns(&self, delimiter: u8) -> Result<Vec<String>> {
        let heading = self.heading.as_ref().map(|line| fields(line, delimiter));
        match (heading, self.channels.clone()) {
            (Some(heading), Some(channels)) if heading.iter().any(|name| name == "logic") => {
                let time = heading.into_iter().take(1).filter(|name| is_time(name));
                Ok(time.chain(channels).collect())
            }
            (Some(names), _) | (None, Some(names)) => Ok(names),
            (None, None) => {
                bail!("the CSV file has no heading. Add a first line such as Time [s],SCK,MOSI,DC")
            }
        }
    }

    /// What 1 means in the column of times.
    fn seconds_a_unit(&self, heading: &str) -> Result<f64> {
        let heading = heading.to_lowercase();
        let unit = heading
            .split(|sign: char| !sign.is_alphabetic())
            .rfind(|word| !word.is_empty());
        Ok(match (unit.unwrap_or_default(), self.hertz) {
            // sigrok takes the coarsest unit that tells two samples apart.
            ("time", Some(hertz)) => [1.0, 1e-3, 1e-6, 1e-9]
                .into_iter()
                .find(|unit| unit * hertz <= 1.0)
                .unwrap_or(1e-12),
            ("s" | "sec" | "seconds" | "time", _) => 1.0,
            ("ms" | "milliseconds", _) => 1e-3,
            ("us" | "µs" | "μs" | "microseconds", _) => 1e-6,
            ("ns" | "nanoseconds", _) => 1e-9,
            ("sample" | "samples", Some(hertz)) => hertz.recip(),
            _ => bail!(
                "the column {heading:?} has no known unit of time. Export the times in seconds"
            ),
        })
    }
}

/// With its end, which is LF, CRLF or CR.
fn next_line(text: &mut impl BufRead) -> Result<Vec<u8>> {
    let mut line = vec![];
    while let Some(&byte) = text.fill_buf()?.first() {
        if line.ends_with(b"\n") || (line.ends_with(b"\r") && byte != b'\n') || line.len() > 1 << 16
        {
            break;
        }
        line.push(byte);
        text.consume(1);
    }
    Ok(line)
}

/// Commas come last, since they may be decimal signs.
fn delimiter(row: &str) -> u8 {
    let count = |delimiter: u8| row.trim().bytes().filter(|&byte| byte == delimiter).count();
    DELIMITERS
        .into_iter()
        .find(|&delimiter| count(delimiter) >= 2)
        .unwrap_or(b',')
}

fn reader(delimiter: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    builder
}

fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let record = reader(delimiter)
        .from_reader(line.as_bytes())
        .into_records()
        .next();
    let record = record.and_then(Result::ok).unwrap_or_default();
    record
        .iter()
        .map(|field| field.trim().trim_matches('"').into())
        .collect()
}

fn is_comment(line: &[u8]) -> bool {
    matches!(
        line.trim_ascii_start(),
        [b'#' | b';', ..] | [b'/', b'/', ..]
    )
}

fn is_time(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["time", "sample", "seconds"]
        .iter()
        .any(|word| heading.contains(word))
}

fn number(field: &[u8]) -> Option<f64> {
    let text = str::from_utf8(field).ok()?.trim();
    let number = text.parse().or_else(|_| text.replace(',', ".").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

fn level(field: &[u8]) -> Option<bool> {
    match field {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => number(field)
            .filter(|number| [0.0, 1.0].contains(number))
            .map(|number| number == 1.0),
    }
}

/// A comment, or a row of empty cells. Levels after a time such as `#REF!` are neither.
fn is_skipped(row: &ByteRecord) -> bool {
    let first = row.get(0).unwrap_or_default();
    (is_comment(first) || first.trim_ascii().is_empty()) && !has_levels(row.iter())
}

/// Whether a row has enough cells of 0 or 1 to be a sample.
fn has_levels<'a>(fields: impl Iterator<Item = &'a [u8]>) -> bool {
    fields.filter(|field| level(field).is_some()).count() >= 3
}

pub fn read(mut text: impl BufRead, sink: &mut impl Sink) -> Result<()> {
    let head = Head::read(&mut text)?;
    let delimiter = delimiter(&head.first_row);
    let columns = head.columns(delimiter)?;
    let time_column = columns.iter().position(|name| is_time(name));
    let unit = match time_column {
        Some(column) => head.seconds_a_unit(&columns[column])?,
        None => head
            .hertz
            .context("the CSV file has no column of times, such as Time [s]")?
            .recip(),
    };
    let is_channel = |&column: &usize| Some(column) != time_column && !columns[column].is_empty();
    let channels: Vec<_> = (0..columns.len()).filter(is_channel).collect();
    let names: Vec<_> = channels
        .iter()
        .map(|&column| columns[column].clone())
        .collect();
    let wiring = sink.connect(&names)?;
    let width = channels
        .last()
        .max(time_column.as_ref())
        .map_or(0, |last| last + 1);

    let mut rows = reader(delimiter).from_reader(head.first_row.as_bytes().chain(text));
    let (mut row, mut count, mut start, mut last) = (ByteRecord::new(), 0u64, None, None);
    while rows.read_byte_record(&mut row)? {
        if is_skipped(&row) {
            continue;
        }
        let line = || {
            format!(
                "line {}",
                head.lines + row.position().map_or(0, csv::Position::line)
            )
        };
        let wrong = |column: usize, wanted| {
            format!(
                "{}: {} is {:?}, and should be {wanted}",
                line(),
                columns[column],
                String::from_utf8_lossy(&row[column])
            )
        };
        ensure!(
            row.len() >= width,
            "{} has {} of {width} columns: the file is cut off or damaged",
            line(),
            row.len()
        );
        let mut levels = Levels::IDLE;
        for &(wire, channel) in &wiring {
            let column = channels[channel];
            levels[wire] = level(&row[column]).with_context(|| wrong(column, "0 or 1"))?;
        }
        if last.replace(levels) != Some(levels) {
            let time = match time_column {
                Some(column) => number(&row[column]).with_context(|| wrong(column, "a number"))?,
                None => count as f64,
            };
            sink.sample((time - *start.get_or_insert(time)) * unit, levels)
                .with_context(line)?;
        }
        count += 1;
    }
    Ok(())
}
