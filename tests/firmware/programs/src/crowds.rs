//! Screens with more and more `draw_iter` calls. `Renderer<4096>` has room for 126 notes.

use crate::target::{Done, Target};
use core::hint::black_box;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};

pub const NAMES: [&str; 3] = ["126 calls", "1,260 calls", "12,600 calls"];
pub const COVERS_ALL: [bool; 3] = [false; 3];

/// Scattered dashes in seven colours, of which one moves. Neighbouring calls are far apart, which
/// is the worst case for notes.
pub fn draw<D: Target>(index: usize, frame: i32, target: &mut D) -> Done<D> {
    let mut state = black_box(1u32);
    for call in (0..[126, 1260, 12_600][index]).rev() {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let start = Point::new(
            (state >> 25) as i32 + frame * i32::from(call == 0),
            ((state >> 15 & 0x3FF) * 160 / 1024) as i32,
        );
        let color = Rgb565::new(31, (state >> 8) as u8 % 8 * 7 / 8 * 9, 0);
        target
            .plain()
            .draw_iter((0..4).map(|step| Pixel(start + Point::new(step, 0), color)))?;
    }
    Ok(())
}
