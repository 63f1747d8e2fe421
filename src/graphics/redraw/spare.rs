//! Preparing one chunk while DMA sends another.
//!
//! Chunks take turns between the driver's staging buffer and the spare half of the renderer's
//! memory. A pass that is in wire format needs no copy: it changes places with that half.

use super::{Chunk, ChunkSource, frame::Frame};
use crate::common::{OrBug, format::PixelFormat};
use core::mem;

pub(crate) struct Spare<'a> {
    words: &'a mut [u32],
    /// Without a half of its own, it only borrows the memory of a pass that is being sent.
    is_half: bool,
    /// The chunk that is being prepared goes here, and not to the staging buffer.
    has_turn: bool,
}

impl<'a> Spare<'a> {
    /// Call after the survey.
    pub(crate) fn new<C: PixelFormat>(frame: &mut Frame<'a, C>) -> Self {
        let words = frame.take_spare();
        Self {
            is_half: !words.is_empty(),
            words,
            has_turn: false,
        }
    }

    /// The bytes of `chunk`, and a buffer for the next one if that can be prepared meanwhile.
    pub(crate) fn divide<'b, C: PixelFormat>(
        &'b mut self,
        chunk: &Chunk,
        frame: &mut Frame<'a, C>,
        staging: &'b mut [u8],
    ) -> (&'b [u8], Option<&'b mut [u8]>) {
        let mut is_here = self.has_turn;
        if let (ChunkSource::Pass, Some(memory)) = (&chunk.source, frame.memory()) {
            mem::swap(memory, &mut self.words);
            is_here = true;
        }
        self.has_turn = self.is_half && !is_here;
        let spare = bytemuck::must_cast_slice_mut(self.words);
        let (busy, free) = if is_here {
            (spare, staging)
        } else {
            (staging, spare)
        };
        (
            busy.get(chunk.bytes.clone()).or_bug(),
            Some(free).filter(|_| self.is_half),
        )
    }

    /// Call after a chunk was sent with no buffer for the next.
    pub(crate) fn give_back<C: PixelFormat>(&mut self, frame: &mut Frame<'a, C>) {
        if let (false, Some(memory)) = (self.words.is_empty(), frame.memory()) {
            *memory = mem::take(&mut self.words);
        }
    }
}
