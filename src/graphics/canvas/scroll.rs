//! Moving pixels within a buffer.

use crate::common::{
    Region,
    format::{PixelFormat, byte_len, fill_pixels},
};
use embedded_graphics_core::geometry::Point;

/// Moves the pixels of `region` by `offset`, in a buffer whose rows are `stride` pixels apart.
pub(super) fn scroll<C: PixelFormat>(
    bytes: &mut [u8],
    stride: usize,
    region: Region,
    offset: Point,
    background: C,
) {
    let width = usize::from(region.width());
    let height = region.height();
    let across = offset.x.unsigned_abs().min(width as u32) as usize;
    let down = offset.y.unsigned_abs().min(height.into()) as u16;
    let start_of = |row: u16| usize::from(region.y() + row) * stride + usize::from(region.x());
    // From the side that the pixels move towards, so that none is overwritten before it has moved.
    for step in 0..height {
        let row = if offset.y > 0 {
            height - 1 - step
        } else {
            step
        };
        let start = start_of(row);
        let mut uncovered = start..start + width;
        if step < height - down {
            let source = start_of(if offset.y > 0 { row - down } else { row + down });
            if offset.x > 0 {
                copy::<C>(bytes, source, start + across, width - across);
                uncovered.end = start + across;
            } else {
                copy::<C>(bytes, source + across, start, width - across);
                uncovered.start += width - across;
            }
        }
        fill_pixels(background, bytes, uncovered);
    }
}

/// The two stretches of `count` pixels may overlap.
fn copy<C: PixelFormat>(bytes: &mut [u8], from: usize, to: usize, count: usize) {
    if !C::PAIRED {
        let [from, to, len] = [from, to, count].map(byte_len::<C>);
        return copy_bytes(bytes, from, to, len);
    }
    for step in 0..count {
        let index = if to > from { count - 1 - step } else { step };
        if let Some(color) = C::load(bytes, from + index) {
            color.store(bytes, to + index);
        }
    }
}

/// All formats share this one range check, so that `copy_within` is inlined and links no panic.
#[inline(never)]
fn copy_bytes(bytes: &mut [u8], from: usize, to: usize, len: usize) {
    if let Some(last_start) = bytes.len().checked_sub(len)
        && let Some(end) = from.checked_add(len)
        && end <= bytes.len()
        && to <= last_start
    {
        bytes.copy_within(from..end, to);
    }
}
