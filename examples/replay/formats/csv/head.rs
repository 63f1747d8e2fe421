//! What comes before the samples: comments, titles, the heading and its units.

use super::{
    cells::{delimiter, fields, has_levels, is_comment},
    times::{Time, is_time, unit},
};
use crate::formats::hertz;
use anyhow::{Context, Result, bail, ensure};
use std::io::BufRead;

const NOT_A_CAPTURE: &str =
    "this is not a .sr or VCD file, nor CSV with a heading and rows of 0 and 1";
const DECODED: &str = "this is a table of decoded SPI, which lacks the DC line. Export the raw \
    channels instead: in Saleae's Logic, with Export Raw Data";
const MAX_HEAD_LINES: u64 = 200;

#[derive(Default)]
pub struct Head {
    pub lines: u64,
    heading: Option<String>,
    /// What a row of units under the heading says of the times.
    time_unit: Option<f64>,
    channels: Option<Vec<String>>,
    hertz: Option<f64>,
    pub first_row: String,
}

impl Head {
    pub fn read(text: &mut impl BufRead) -> Result<Self> {
        let mut head = Self::default();
        while head.lines < MAX_HEAD_LINES {
            let bytes = next_line(text)?;
            if bytes.is_empty() {
                let has_times = head.heading.as_deref().is_some_and(is_time);
                ensure!(!has_times, "the CSV file has a heading, but no samples");
                break;
            }
            let line = String::from_utf8_lossy(&bytes);
            let fields = fields(&line, delimiter(&line));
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
            } else if is_comment(&bytes) {
                // Skipped.
            } else if let Some(cell) = head.time_unit_in(&fields) {
                head.time_unit = head.time_unit.or(unit(cell, head.hertz));
            } else if filled(&fields) >= 3 {
                // Channels may be called 0, 1 and 2, but the first column's heading is a word.
                if Time::parse(fields[0].as_bytes()).is_some() {
                    head.first_row = line.into();
                    return Ok(head);
                }
                ensure!(!is_decoded(&fields), DECODED);
                (head.heading, head.time_unit) = (Some(line.into()), None);
            }
            head.lines += 1;
        }
        bail!(NOT_A_CAPTURE)
    }

    /// The cell under the heading of the times, if `row` holds units. The heading under a title
    /// names a time itself, or has more cells.
    fn time_unit_in<'a>(&self, row: &'a [String]) -> Option<&'a String> {
        let line = self.heading.as_ref()?;
        let heading = fields(line, delimiter(line));
        let cell = row.get(heading.iter().position(|name| is_time(name))?)?;
        let names_a_time = row.iter().any(|name| name.to_lowercase().contains("time"));
        let is_heading = names_a_time || filled(row) > filled(&heading);
        (!is_heading && Time::parse(cell.as_bytes()).is_none()).then_some(cell)
    }

    /// The names of the columns. By default sigrok heads each with its unit.
    pub fn columns(&self, delimiter: u8) -> Result<Vec<String>> {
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

    /// What 1 means in the column of times with this heading. Without one, it is a row.
    pub fn seconds_a_unit(&self, heading: Option<&str>) -> Result<f64> {
        let Some(heading) = heading else {
            let no_times = "the CSV file has no column of times, such as Time [s]";
            return Ok(self.hertz.context(no_times)?.recip());
        };
        self.time_unit
            .or(unit(heading, self.hertz))
            .with_context(|| {
                format!(
                    "the column {heading:?} has no known unit of time. Export the times in seconds"
                )
            })
    }
}

fn filled(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

/// By the columns that the analysers of Saleae's Logic 1 and 2, and of DSView, export.
fn is_decoded(heading: &[String]) -> bool {
    heading.iter().map(|name| name.to_lowercase()).any(|name| {
        ["packet id", "start_time"].contains(&name.as_str()) || name.ends_with(": mosi data")
    })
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
