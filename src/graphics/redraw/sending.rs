//! From the pixels of a pass to the bus, a chunk at a time.

use super::{
    changes::Changes,
    expand::expand,
    pass::{Depth, Pass},
};
use crate::common::{
    OrBug, Region,
    format::{PixelFormat, byte_len, capacity},
};
use core::ops::Range;

/// Pixels in wire format that go out in one write.
pub(crate) struct Chunk {
    /// Without a window, they go on where the last chunk ended.
    pub window: Option<Region>,
    pub source: ChunkSource,
    pub bytes: Range<usize>,
}

pub(crate) enum ChunkSource {
    /// The buffer that was given for the chunk.
    Buffer,
    /// The memory of the pass, which has nothing else left to send.
    Pass,
}

pub(super) struct Sender {
    /// The changed rectangle that is being sent, how many of its pixels have gone, and the next.
    region: Option<Region>,
    sent: usize,
    next: Option<Region>,
    /// What is left of the chip's window below the rectangle.
    window_below: Option<Region>,
    /// How far down a window may reach beyond its rectangle.
    last_row: u16,
}

impl Sender {
    pub(super) const fn new(screen: Region, has_exact_windows: bool) -> Self {
        Self {
            region: None,
            sent: 0,
            next: None,
            window_below: None,
            last_row: if has_exact_windows {
                0
            } else {
                screen.bottom()
            },
        }
    }

    pub(super) fn begin_pass(&mut self, changes: &Changes<'_>, area: Region) {
        self.next = changes.next_region(area, None);
    }

    /// The next chunk of the pass, which may be stored in `buffer`.
    pub(super) fn next<C: PixelFormat>(
        &mut self,
        changes: &Changes<'_>,
        pass: &mut Pass<'_, C>,
        buffer: &mut [u8],
    ) -> Option<Chunk> {
        let area = pass.area();
        let mut window = None;
        let region = match self.region {
            Some(region) if self.sent < region.pixels() as usize => region,
            _ => {
                let region = self.next?;
                self.next = changes.next_region(area, Some(region));
                self.region = Some(region);
                self.sent = 0;
                window = self.window_for::<C>(region, area);
                region
            }
        };
        let first = area.index_of(region);
        let pixels = region.pixels() as usize;
        let is_contiguous = region.width() == area.width();
        let is_in_bytes = pass.depth() == Depth::Wire && !(C::PAIRED && (first | pixels) % 2 == 1);
        if is_contiguous && is_in_bytes && self.next.is_none() {
            self.sent = pixels;
            let bytes = byte_len::<C>(first)..byte_len::<C>(first + pixels);
            return Some(Chunk {
                window,
                source: ChunkSource::Pass,
                bytes,
            });
        }

        let mut count = chunk_len(pixels - self.sent, capacity::<C>(buffer.len()));
        let width = if is_contiguous {
            pixels
        } else {
            region.width().into()
        };
        let mut row = self.sent.checked_div(width).or_bug();
        let mut column = 0;
        let mut stored = 0;
        column += self.sent - row * width;
        while stored < count {
            let len = (width - column).min(count - stored);
            let from = first + row * usize::from(area.width()) + column;
            expand(pass, from, buffer, stored..stored + len);
            row += 1;
            column = 0;
            stored += len;
        }
        self.sent += count;
        if C::PAIRED && count % 2 == 1 {
            // The chip may drop half a pair. A copy of the first pixel wraps onto that pixel.
            expand(pass, first, buffer, count..count + 1);
            count += 1;
        }
        Some(Chunk {
            window,
            source: ChunkSource::Buffer,
            bytes: 0..byte_len::<C>(count),
        })
    }

    /// If a rectangle reaches the bottom of its pass, its window is left open downwards. The next
    /// pass may then need no window.
    fn window_for<C: PixelFormat>(&mut self, region: Region, area: Region) -> Option<Region> {
        let down_from = |y| {
            let height = self.last_row.checked_sub(y).filter(|&rows| rows > 0)?;
            Some(Region::new(region.x(), y, region.width(), height))
        };
        let is_in_pairs = !C::PAIRED || region.width().is_multiple_of(2);
        let is_long = region.bottom() == area.bottom() && region.pixels() >= 256;
        let open = down_from(region.y()).filter(|_| is_in_pairs);
        let goes_on = open.is_some() && open == self.window_below;
        let open = open.filter(|_| goes_on || is_long);
        self.window_below = open.and(down_from(region.bottom()));
        (!goes_on).then(|| open.unwrap_or(region))
    }
}

/// How many of the pixels that are `left` go in a buffer with so much `room`.
fn chunk_len(left: usize, room: usize) -> usize {
    if left <= room || room < 32 {
        return left.min(room);
    }
    // The last chunk should be a full one, since the next pass is drawn while it is sent. So the
    // short chunk comes before it. Multiples of 32 pixels are whole words of palette numbers, which
    // are the quickest to expand.
    (left - room).next_multiple_of(32).min(room & !31)
}
