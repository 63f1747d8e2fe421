//! How two pictures differ, in words and as a picture.

use super::Picture;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use std::{format, string::String, vec::Vec};

pub(super) fn hex(color: Rgb888) -> String {
    format!("#{:02X}{:02X}{:02X}", color.r(), color.g(), color.b())
}

/// The corners of the smallest rectangle around `places`.
pub(super) fn extent(places: &[(usize, usize)]) -> String {
    let mut from = (usize::MAX, usize::MAX);
    let mut to = (0, 0);
    for &(x, y) in places {
        from = (from.0.min(x), from.1.min(y));
        to = (to.0.max(x), to.1.max(y));
    }
    if from == to {
        format!("at {from:?}")
    } else {
        format!("from {from:?} to {to:?}")
    }
}

/// Comparing.
impl Picture {
    /// Says how many pixels differ from `expected` and where, unless none does.
    #[must_use]
    pub fn difference(&self, expected: &Self) -> Option<String> {
        if (self.width, self.height) != (expected.width, expected.height) {
            return Some(format!(
                "the picture is {}x{}, and should be {}x{}",
                self.width, self.height, expected.width, expected.height
            ));
        }
        let places: Vec<_> = self
            .places()
            .filter(|&(x, y)| self.at(x, y) != expected.at(x, y))
            .collect();
        let &(x, y) = places.first()?;
        Some(format!(
            "{} of {} pixels differ, {}: ({x}, {y}) is {}, and should be {}",
            places.len(),
            self.pixels().len(),
            extent(&places),
            hex(self.at(x, y)),
            hex(expected.at(x, y))
        ))
    }

    pub(super) fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)))
    }

    /// The picture in dark grey, with magenta wherever `other` differs or only one has a pixel.
    pub(super) fn marked_against(&self, other: &Self) -> Self {
        let width = self.width.max(other.width);
        let height = self.height.max(other.height);
        Self::from_fn(width, height, |x, y| {
            let both = x < self.width.min(other.width) && y < self.height.min(other.height);
            if both && self.at(x, y) == other.at(x, y) {
                let color = self.at(x, y);
                let grey = color.r() / 8 + color.g() / 8 + color.b() / 8;
                Rgb888::new(grey, grey, grey)
            } else {
                Rgb888::MAGENTA
            }
        })
    }
}
