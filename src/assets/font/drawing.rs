//! A glyph as it was rendered.

use std::vec::Vec;
use swash::zeno::Placement;

const HALF: u8 = 128;

#[derive(Clone, Default)]
pub(super) struct Drawing {
    pub advance: f32,
    /// Its corner: right of the pen, and above the baseline.
    pub left: i32,
    pub above: i32,
    /// How much of each pixel it covers, from 0 to 255.
    pub rows: Vec<Vec<u8>>,
}

impl Drawing {
    pub(super) fn new(coverages: &[u8], place: Placement) -> Self {
        let rows = coverages.chunks(place.width.max(1) as usize);
        Self {
            advance: 0.0,
            left: place.left,
            above: place.top,
            rows: rows.map(Vec::from).collect(),
        }
    }

    /// The pixels that it covers, in all.
    pub(super) fn ink(&self) -> f32 {
        let sum: u32 = self.rows.iter().flatten().map(|&it| u32::from(it)).sum();
        sum as f32 / f32::from(u8::MAX)
    }

    /// Keeps a straight stroke that lies between two pixels, and covers neither by half.
    fn keep_thin_strokes(&mut self) {
        let is_stroke = |[before, own, after]: [u8; 3], along: [u8; 3]| {
            let is_thick_enough = own.saturating_add(before.max(after)) >= HALF;
            let is_straight = along[0].min(along[2]) >= own.saturating_sub(HALF / 8);
            before < own && own >= after && is_thick_enough && is_straight
        };
        let rows = self.rows.clone();
        let at = |x: usize, y: usize| rows.get(y).and_then(|row| row.get(x).copied()).unwrap_or(0);
        for (y, row) in self.rows.iter_mut().enumerate() {
            for (x, pixel) in row.iter_mut().enumerate() {
                let across = [at(x.wrapping_sub(1), y), *pixel, at(x + 1, y)];
                let down = [at(x, y.wrapping_sub(1)), *pixel, at(x, y + 1)];
                if is_stroke(across, down) || is_stroke(down, across) {
                    *pixel = u8::MAX;
                }
            }
        }
    }

    /// With each pixel at the nearest value that so many bits can store, and without blank rows
    /// and columns around it.
    pub(super) fn rounded(mut self, bits: u8) -> Self {
        if bits == 1 {
            self.keep_thin_strokes();
        }
        let step = u16::from(step_of(bits));
        for coverage in self.rows.iter_mut().flatten() {
            *coverage = ((u16::from(*coverage) + step / 2) / step * step) as u8;
        }
        self.trimmed()
    }

    /// The empty box for characters that a font lacks. A font's own may be blank.
    pub(super) fn empty_box(size: u32) -> Self {
        let width = (size / 2).max(3);
        let height = (size * 7 / 10).max(3);
        let stroke = size.div_ceil(16);
        let is_edge = |at: u32, len: u32| at < stroke || at >= len - stroke;
        let shade = |x, y| {
            if is_edge(x, width) || is_edge(y, height) {
                u8::MAX
            } else {
                0
            }
        };
        Self {
            advance: (width + 2 * stroke) as f32,
            left: stroke as i32,
            above: height as i32,
            rows: (0..height)
                .map(|y| (0..width).map(|x| shade(x, y)).collect())
                .collect(),
        }
    }

    fn trimmed(mut self) -> Self {
        let is_inked = |shade: &u8| *shade != 0;
        let left = self
            .rows
            .iter()
            .filter_map(|row| row.iter().position(is_inked))
            .min()
            .unwrap_or(0);
        let end = self
            .rows
            .iter()
            .filter_map(|row| Some(row.iter().rposition(is_inked)? + 1))
            .max()
            .unwrap_or(0);
        let has_ink = |row: &Vec<u8>| row.iter().any(is_inked);
        self.rows.truncate(
            self.rows
                .iter()
                .rposition(has_ink)
                .map_or(0, |last| last + 1),
        );
        let top = self.rows.iter().position(has_ink).unwrap_or(0);
        self.rows.drain(..top);
        for row in &mut self.rows {
            row.truncate(end);
            row.drain(..left);
        }
        Self {
            left: self.left + left as i32,
            above: self.above - top as i32,
            ..self
        }
    }
}

/// The coverage between one shade and the next.
pub(super) const fn step_of(bits: u8) -> u8 {
    u8::MAX / ((1 << bits) - 1)
}
