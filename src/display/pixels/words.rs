//! Colours from a slice of RGB565 words.

use crate::common::{Misuse, format::PixelFormat};
use core::{marker::PhantomData, slice};
use embedded_graphics_core::{
    pixelcolor::{Rgb565, raw::RawU16},
    primitives::Rectangle,
};

/// The colours of native RGB565 words.
pub(crate) fn colors_from_words<C: PixelFormat>(words: &[u16]) -> impl Iterator<Item = C> {
    Words(words.iter(), PhantomData)
}

/// Unlike `map`, it skips at no cost.
struct Words<'a, C>(slice::Iter<'a, u16>, PhantomData<C>);

impl<C: PixelFormat> Iterator for Words<'_, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.0
            .nth(skipped)
            .map(|&word| Rgb565::from(RawU16::new(word)).into())
    }
}

pub(crate) fn check_word_count(area: &Rectangle, words: &[u16]) -> Result<(), Misuse> {
    let pixels = u64::from(area.size.width) * u64::from(area.size.height);
    if pixels == words.len() as u64 {
        Ok(())
    } else {
        Err(Misuse::WrongLength)
    }
}
