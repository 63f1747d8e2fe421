//! The column of times: numbers in some unit, or dates.

use super::cells::number;
use jiff::{Timestamp, civil::DateTime, tz::Offset};

#[derive(Clone, Copy)]
pub enum Time {
    Number(f64),
    /// ISO 8601. As a number it would lose the nanoseconds.
    Date(Timestamp),
}

impl Time {
    pub fn parse(cell: &[u8]) -> Option<Self> {
        if let Some(number) = number(cell) {
            return Some(Self::Number(number));
        }
        let text = str::from_utf8(cell).ok()?.trim();
        let without_zone = || {
            Offset::UTC
                .to_timestamp(text.parse::<DateTime>().ok()?)
                .ok()
        };
        text.parse().ok().or_else(without_zone).map(Self::Date)
    }

    /// `unit` is the seconds that the number 1 stands for. Both times must be of one kind.
    pub fn seconds_since(self, start: Self, unit: f64) -> Option<f64> {
        match (self, start) {
            (Self::Number(now), Self::Number(start)) => Some((now - start) * unit),
            (Self::Date(now), Self::Date(start)) => Some(now.duration_since(start).as_secs_f64()),
            _ => None,
        }
    }
}

pub fn is_time(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["time", "sample", "seconds"]
        .iter()
        .any(|word| heading.contains(word))
}

/// The seconds of the unit that `text` ends with. `hertz` is the sample rate.
pub fn unit(text: &str, hertz: Option<f64>) -> Option<f64> {
    let text = text.to_lowercase();
    let last_word = text
        .split(|sign: char| !sign.is_alphabetic())
        .rfind(|word| !word.is_empty())?;
    Some(match (last_word, hertz) {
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
        _ => return None,
    })
}
