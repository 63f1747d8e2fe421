//! Where each `draw_iter` call of the survey drew, so that a pass can skip it.
//!
//! When the room for notes is used up, each note takes in its neighbour, and from then on stands
//! for twice as many calls. Calls that follow each other are mostly near each other, like the
//! letters of a word, so little is lost.

use super::grid::TileRange;
use crate::common::OrBug;

/// Counts calls, and finds the note of each.
#[derive(Clone, Copy)]
pub(super) struct Notes {
    /// The calls so far in this run of the drawing code, or `None` if some may have been left out.
    calls: Option<u32>,
    /// Each note stands for two to this power of calls.
    shift: u8,
}

impl Notes {
    pub(super) const NEW: Self = Self {
        calls: Some(0),
        shift: 0,
    };

    /// Counts a call, and returns the number of its note.
    fn count(&mut self) -> Option<usize> {
        let call = self.calls?;
        self.calls = call.checked_add(1);
        usize::try_from(call >> self.shift).ok()
    }

    /// Notes the survey's next call in `room`, whose length is even and whose unused notes are empty.
    pub(super) fn write(&mut self, room: &mut [u32], range: TileRange) {
        let Some(mut index) = self.count() else {
            return;
        };
        if index == room.len() {
            Self::halve(room);
            self.shift += 1;
            index /= 2;
        }
        if let Some(note) = room.get_mut(index).expected() {
            *note = TileRange::from_word(*note).union(range).to_word();
        }
    }

    fn halve(room: &mut [u32]) {
        for index in 0..room.len() {
            let joined = match room.get(2 * index..) {
                Some(&[a, b, ..]) => TileRange::from_word(a).union(TileRange::from_word(b)),
                _ => TileRange::EMPTY,
            };
            if let Some(note) = room.get_mut(index).expected() {
                *note = joined.to_word();
            }
        }
    }

    /// How many notes the survey wrote.
    pub(super) fn written(self) -> usize {
        self.calls.map_or(0, |calls| {
            (calls.saturating_add((1 << self.shift) - 1) >> self.shift) as usize
        })
    }

    /// Call before each pass.
    pub(super) fn rewind(&mut self) {
        self.calls = Some(0);
    }

    /// The tiles that a pass's next call stays within, if that is known.
    pub(super) fn read(&mut self, written: &[u32]) -> Option<TileRange> {
        written
            .get(self.count()?)
            .copied()
            .map(TileRange::from_word)
    }

    /// Call when the drawing code may leave calls out, after which their numbers mean nothing.
    pub(super) fn lose_count(&mut self) {
        self.calls = None;
    }
}
