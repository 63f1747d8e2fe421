//! How a renderer's memory is shared out.
//!
//! ```text
//!            | hashes | changed | digests |                work                 |
//! words:       tiles     rows      rows
//! survey:                                 | room for notes | old hashes |       |
//! passes:                                 | notes | pixels                      |
//! overlapped:                             | notes | pixels       | spare        |
//! ```
//!
//! The hashes, the changed bits and the digests take at most three eighths, and the notes take one.
//! An eighth is rounded down far enough that the pixels always get half of the bytes, which is at
//! least a row of the screen.

use super::grid::TileGrid;
use crate::common::{OrBug, Region};

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub grid: TileGrid,
    /// An even number of words.
    pub note_room: usize,
    /// The words of one row of the screen in wire format, the least that a pass can work in.
    #[cfg(feature = "async")]
    row_words: usize,
}

pub(super) struct Shares<'a> {
    /// A hash for each tile. These alone are kept from frame to frame.
    pub hashes: &'a mut [u32],
    /// For each row of tiles, a bit for each changed column.
    pub changed: &'a mut [u32],
    /// For each row of tiles, what its hashes came to in the survey.
    pub digests: &'a mut [u32],
    pub work: &'a mut [u32],
}

impl Layout {
    /// Unless `bytes`, at least 256, are too few for the screen.
    #[inline(always)]
    pub(super) fn new(screen: Region, row_bytes: usize, bytes: usize) -> Option<Self> {
        let eighth = (bytes - 8) / 32;
        let fits = |columns: usize, rows: usize| (columns + 2) * rows <= 3 * eighth;
        Some(Self {
            grid: TileGrid::smallest(screen, fits).filter(|_| row_bytes <= bytes / 2)?,
            note_room: eighth & !1,
            #[cfg(feature = "async")]
            row_words: row_bytes.div_ceil(4),
        })
    }

    pub(super) fn split(self, words: &mut [u32]) -> Shares<'_> {
        let (hashes, rest) = split(words, self.grid.tiles());
        let (changed, rest) = split(rest, self.grid.rows.into());
        let (digests, work) = split(rest, self.grid.rows.into());
        Shares {
            hashes,
            changed,
            digests,
            work,
        }
    }

    /// The room for notes and the old hashes, in the survey's `work`.
    pub(super) fn in_survey(self, work: &mut [u32]) -> (&mut [u32], &mut [u32]) {
        let (notes, rest) = split(work, self.note_room);
        (notes, split(rest, self.grid.tiles()).0)
    }

    /// The notes and the pixels, in the `work` of the passes.
    pub(super) fn in_passes(work: &mut [u32], notes: usize) -> (&mut [u32], &mut [u32]) {
        split(work, notes)
    }

    /// Splits the memory of the pixels in two, if it is large enough. That doubles the number of
    /// passes, which pays only if each one takes long to send.
    #[cfg(feature = "async")]
    pub(super) fn with_spare(self, pixels: &mut [u32]) -> (&mut [u32], &mut [u32]) {
        let half = pixels.len() / 2;
        if half < self.row_words.max(256) {
            return (pixels, &mut []);
        }
        // Unequal halves can hold one more row of the screen between them than equal ones.
        let rows = pixels.len().checked_div(self.row_words).or_bug();
        split(pixels, half.max(rows.div_ceil(2) * self.row_words))
    }
}

fn split(words: &mut [u32], len: usize) -> (&mut [u32], &mut [u32]) {
    words.split_at_mut_checked(len).or_bug()
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;

    fn check(screen: Region, nibbles: usize, bytes: usize, words: &mut [u32]) -> Option<()> {
        let row_bytes = (usize::from(screen.width()) * nibbles).div_ceil(2);
        let layout = Layout::new(screen, row_bytes, bytes)?;
        let grid = layout.grid;
        let memory = layout.split(words.get_mut(..bytes / 4)?);
        let tiles = grid.tiles();
        let rows = usize::from(grid.rows);
        let lens = [&memory.hashes, &memory.changed, &memory.digests].map(|part| part.len());
        assert_eq!(lens, [tiles, rows, rows]);
        let (room, old) = layout.in_survey(memory.work);
        let notes = room.len();
        assert!(notes >= 2 && notes % 2 == 0 && old.len() == tiles);
        let pixels = Layout::in_passes(memory.work, notes).1;
        #[cfg(feature = "async")]
        let pixels = layout.with_spare(pixels).0;
        assert!(4 * pixels.len() >= row_bytes, "{screen:?} in {bytes}");
        Some(())
    }

    /// Tiles follow from the sides in sixteens and eights, and a row's bytes from the width alone.
    #[test]
    fn the_parts_fit_for_every_screen_and_renderer() {
        let mut words = std::vec![0; 1 << 15];
        for (width, nibbles) in (1..=4096).flat_map(|width| [3, 4, 6].map(|each| (width, each))) {
            let least = (2 * (usize::from(width) * nibbles).div_ceil(2)).max(256);
            // The sums repeat every 32 bytes, and only gain room.
            for bytes in (least..least + 33).chain([2 * least, 1 << 17]) {
                for height in [1, 19, 160, 480, 4096] {
                    let screen = Region::new(0, 0, width, height);
                    let fits = check(screen, nibbles, bytes, &mut words).is_some();
                    assert!(fits || height > 480, "{screen:?} in {bytes}");
                }
            }
        }
        for (height, bytes) in (8..=4096)
            .step_by(8)
            .flat_map(|height| (256..8300).step_by(32).map(move |bytes| (height, bytes)))
        {
            for width in [1, 80, 128, 240, 480] {
                check(Region::new(0, 0, width, height), 4, bytes, &mut words);
            }
        }
    }
}
