//! A picture as a few lines of text, which is what a failed `assert_eq!` prints.

use super::{
    Picture,
    difference::{extent, hex},
};
use core::{cmp::Reverse, fmt};
use embedded_graphics_core::pixelcolor::Rgb888;
use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
    vec::Vec,
};

/// The signs of the commonest colours.
const PLAIN: [char; 8] = ['.', 'A', 'B', 'C', 'D', 'E', 'F', 'G'];
/// The signs of other blocks. Their pixels choose one, so that a change nearly always shows.
const MIXED: &[u8] = b"abcdefghijklmnopqrstuvwxyz0123456789";
const MAX_COLUMNS: usize = 40;

/// Its commonest colours with their places, and a map with a character for each block of pixels.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut places: HashMap<Rgb888, Vec<_>> = HashMap::new();
        for (x, y) in self.places() {
            places.entry(self.at(x, y)).or_default().push((x, y));
        }
        let mut colors: Vec<_> = places.into_iter().collect();
        colors.sort_by_key(|(color, places)| (Reverse(places.len()), *color));

        // A character is about twice as high as it is wide.
        let block_width = self.width.max(self.height).div_ceil(MAX_COLUMNS).max(1);
        let block_height = 2 * block_width;
        writeln!(
            f,
            "Picture({}x{}, {} colours, a character for {block_width}x{block_height} pixels)",
            self.width,
            self.height,
            colors.len()
        )?;
        for (sign, (color, places)) in PLAIN.iter().zip(&colors) {
            writeln!(
                f,
                "  {sign} {} x {}, {}",
                hex(*color),
                places.len(),
                extent(places)
            )?;
        }
        for top in (0..self.height).step_by(block_height) {
            write!(f, "{top:>5} ")?;
            for left in (0..self.width).step_by(block_width) {
                let block: Vec<_> = (top..self.height.min(top + block_height))
                    .flat_map(|y| {
                        (left..self.width.min(left + block_width)).map(move |x| self.at(x, y))
                    })
                    .collect();
                let plain = PLAIN
                    .iter()
                    .zip(&colors)
                    .find(|(_, (color, _))| block.iter().all(|pixel| pixel == color));
                write!(
                    f,
                    "{}",
                    plain.map_or_else(|| mixed_sign(&block), |(sign, _)| *sign)
                )?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

fn mixed_sign(block: &[Rgb888]) -> char {
    let mut hasher = DefaultHasher::new();
    block.hash(&mut hasher);
    MIXED[hasher.finish() as usize % MIXED.len()].into()
}
