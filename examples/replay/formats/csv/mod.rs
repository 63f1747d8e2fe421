//! CSV with a column for each channel. Saleae's has the time first and a row for each change.
//! sigrok's has a row for each sample, with the rate and often the names in comments.

mod cells;
mod head;
mod times;

use super::Sink;
use crate::channels::Levels;
use anyhow::{Context, Result, ensure};
use cells::{delimiter, fields, is_skipped, level, reader};
use csv::ByteRecord;
use head::Head;
use std::io::{BufRead, Read};
use times::{Time, is_time};

pub fn read(mut text: impl BufRead, sink: &mut impl Sink) -> Result<()> {
    let head = Head::read(&mut text)?;
    let delimiter = delimiter(&head.first_row);
    let columns = head.columns(delimiter)?;
    let time_column = columns.iter().position(|name| is_time(name));
    let first_row = fields(&head.first_row, delimiter);
    let first_time = time_column.and_then(|column| Time::parse(first_row.get(column)?.as_bytes()));
    let unit = match first_time {
        Some(Time::Date(_)) => 1.0,
        _ => head.seconds_a_unit(time_column.map(|column| columns[column].as_str()))?,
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
            let seconds = match time_column {
                Some(column) => Time::parse(&row[column])
                    .and_then(|time| time.seconds_since(*start.get_or_insert(time), unit))
                    .with_context(|| wrong(column, "a number, or ISO 8601 in every row"))?,
                None => count as f64 * unit,
            };
            sink.sample(seconds, levels).with_context(line)?;
        }
        count += 1;
    }
    Ok(())
}
