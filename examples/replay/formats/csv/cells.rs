//! Splitting a row, and reading its cells.

use csv::{ByteRecord, ReaderBuilder};

const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// Commas come last, since they may be decimal signs.
pub fn delimiter(row: &str) -> u8 {
    let count = |delimiter: u8| row.trim().bytes().filter(|&byte| byte == delimiter).count();
    DELIMITERS
        .into_iter()
        .find(|&delimiter| count(delimiter) >= 2)
        .unwrap_or(b',')
}

pub fn reader(delimiter: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    builder
}

pub fn fields(line: &str, delimiter: u8) -> Vec<String> {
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

/// Also a Markdown fence, as around a table that was copied from a forum.
pub fn is_comment(line: &[u8]) -> bool {
    matches!(
        line.trim_ascii_start(),
        [b'#' | b';' | b'`', ..] | [b'/', b'/', ..]
    )
}

pub fn number(field: &[u8]) -> Option<f64> {
    let text = str::from_utf8(field).ok()?.trim();
    let number = text.parse().or_else(|_| text.replace(',', ".").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

pub fn level(field: &[u8]) -> Option<bool> {
    match field {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => number(field)
            .filter(|number| [0.0, 1.0].contains(number))
            .map(|number| number == 1.0),
    }
}

/// A comment, or a row of empty cells. Levels after a time such as `#REF!` are neither.
pub fn is_skipped(row: &ByteRecord) -> bool {
    let first = row.get(0).unwrap_or_default();
    (is_comment(first) || first.trim_ascii().is_empty()) && !has_levels(row.iter())
}

/// Whether a row has enough cells of 0 or 1 to be a sample.
pub fn has_levels<'a>(fields: impl Iterator<Item = &'a [u8]>) -> bool {
    fields.filter(|field| level(field).is_some()).count() >= 3
}
