//! Packing for chips that take only windows that are filled.
//!
//! An iterator may end at any colour, so each window is opened only once its colours are staged.
//! If they end inside a row, that takes one window for the whole rows and one for the rest.

use super::{Need, Packer, Phase};
use crate::pixels::BusStep;

/// [`next_exact`], by pointer so that programs for other chips do not link it.
pub(crate) type ExactWindows = fn(&mut Packer, usize, usize) -> Option<Need>;

/// As [`Packer::next`], for a staging buffer with `room` for pixels of `pixel_len` bytes.
pub(crate) fn next_exact(packer: &mut Packer, room: usize, pixel_len: usize) -> Option<Need> {
    let Packer {
        phase,
        cursor,
        gaps,
        ..
    } = packer;
    if matches!(phase, Phase::Idle) && cursor.remaining() != 0 {
        *phase = Phase::Filling(0..cursor.window_of(room).pixels() as usize);
    }
    let unsent = match phase {
        Phase::Filling(unfilled) => match gaps.request(unfilled) {
            Some(request) => return Some(Need::Colors(request)),
            None => 0..unfilled.end,
        },
        Phase::RanOut(staged) if staged.start < staged.end => staged.clone(),
        _ => return None,
    };
    let count = cursor.in_window() as usize;
    if count == 0 {
        return Some(Need::Bus(BusStep::Open(
            cursor.open_at_most(unsent.end - unsent.start),
        )));
    }
    cursor.advance(count);
    match phase {
        Phase::RanOut(staged) => staged.start += count,
        _ => *phase = Phase::Idle,
    }
    Some(Need::Bus(BusStep::Staged(
        unsent.start * pixel_len..(unsent.start + count) * pixel_len,
    )))
}
