//! Reading and writing pixels in buffers of wire bytes. Writing beyond a buffer is a bug.

use super::Rgb444;
use crate::common::OrBug;
use core::ops::Range;
use embedded_graphics_core::pixelcolor::{IntoStorage, Rgb565, Rgb666, RgbColor, raw::RawU16};

/// The part of `PixelFormat` that is not public API. Other crates cannot name it.
pub trait Wire: Copy {
    #[doc(hidden)]
    const COLMOD: u8;
    /// Half-bytes a pixel.
    #[doc(hidden)]
    const NIBBLES: usize;
    /// Whether two pixels share a byte, so that the chip may store them only in pairs.
    #[doc(hidden)]
    const PAIRED: bool = Self::NIBBLES % 2 == 1;

    /// From the low `NIBBLES * 4` bits, in wire order.
    #[doc(hidden)]
    fn from_wire_bits(bits: u32) -> Self;

    /// A number that differs for each colour.
    #[doc(hidden)]
    fn to_bits(self) -> u32;

    #[doc(hidden)]
    fn load(buffer: &[u8], index: usize) -> Option<Self>;

    /// Stores colours in the pixels of `range`. If they run out, returns the pixel
    /// that was reached.
    #[doc(hidden)]
    fn store_all(
        buffer: &mut [u8],
        range: Range<usize>,
        colors: &mut impl Iterator<Item = Self>,
    ) -> Option<usize>;

    #[doc(hidden)]
    fn store(self, buffer: &mut [u8], index: usize);

    #[doc(hidden)]
    fn store_repeated(self, buffer: &mut [u8], range: Range<usize>);

    /// Repeats the colour over at least `len` bytes, or as many whole units as `buffer` has.
    /// Returns the length of all its whole units.
    #[doc(hidden)]
    fn tile(self, buffer: &mut [u8], len: usize) -> usize;
}

/// The bytes that hold `pixels`. Only for counts that are known to fit in a buffer.
pub(crate) const fn byte_len<C: Wire>(pixels: usize) -> usize {
    if C::PAIRED {
        pixels + pixels.div_ceil(2)
    } else {
        pixels * (C::NIBBLES / 2)
    }
}

/// The pixels that fit in `bytes`, in whole pairs where the format has pairs.
pub(crate) const fn capacity<C: Wire>(bytes: usize) -> usize {
    if C::PAIRED {
        bytes / 3 * 2
    } else {
        bytes / (C::NIBBLES / 2)
    }
}

#[inline(always)]
fn tile<const N: usize>(unit: [u8; N], buffer: &mut [u8], len: usize) -> usize {
    let units = buffer.as_chunks_mut().0;
    let mut index = 0;
    while let Some(slot) = units.get_mut(index) {
        *slot = unit;
        index += 1;
        if index * N >= len {
            break;
        }
    }
    units.len() * N
}

/// A format of `$bytes` whole bytes a pixel.
macro_rules! whole_bytes {
    ($type:ty, colmod: $colmod:literal, bytes: $bytes:literal, $encode:ident, $decode:ident, $unit:ident) => {
        impl Wire for $type {
            const COLMOD: u8 = $colmod;
            const NIBBLES: usize = 2 * $bytes;

            fn from_wire_bits(bits: u32) -> Self {
                let [_, bytes @ ..] = (bits << (24 - 8 * $bytes)).to_be_bytes();
                $decode(bytes.first_chunk().copied().or_bug())
            }

            #[inline(always)]
            fn to_bits(self) -> u32 {
                self.into_storage().into()
            }

            fn load(buffer: &[u8], index: usize) -> Option<Self> {
                buffer.as_chunks().0.get(index).copied().map($decode)
            }

            fn store_all(
                buffer: &mut [u8],
                range: Range<usize>,
                colors: &mut impl Iterator<Item = Self>,
            ) -> Option<usize> {
                let end = range.end;
                let mut slots = buffer.as_chunks_mut().0.get_mut(range).expected()?;
                while let [slot, rest @ ..] = slots {
                    match colors.next() {
                        Some(color) => *slot = $encode(color),
                        None => return Some(end - rest.len() - 1),
                    }
                    slots = rest;
                }
                None
            }

            fn store(self, buffer: &mut [u8], index: usize) {
                if let Some(slot) = buffer.as_chunks_mut().0.get_mut(index).expected() {
                    *slot = $encode(self);
                }
            }

            fn store_repeated(self, buffer: &mut [u8], range: Range<usize>) {
                let bytes = $encode(self);
                for slot in buffer.as_chunks_mut().0.get_mut(range).or_bug() {
                    *slot = bytes;
                }
            }

            #[inline(always)]
            fn tile(self, buffer: &mut [u8], len: usize) -> usize {
                tile($unit(self), buffer, len)
            }
        }
    };
}

whole_bytes!(Rgb565, colmod: 5, bytes: 2, encode_565, decode_565, two_565);
whole_bytes!(Rgb666, colmod: 6, bytes: 3, encode_666, decode_666, encode_666);

fn encode_565(color: Rgb565) -> [u8; 2] {
    color.into_storage().to_be_bytes()
}

/// A word, which the aligned staging buffer takes in one store.
fn two_565(color: Rgb565) -> [u8; 4] {
    (u32::from(color.into_storage()) * 0x1_0001).to_be_bytes()
}

fn decode_565(bytes: [u8; 2]) -> Rgb565 {
    RawU16::new(u16::from_be_bytes(bytes)).into()
}

fn encode_666(color: Rgb666) -> [u8; 3] {
    [color.r() << 2, color.g() << 2, color.b() << 2]
}

fn decode_666([r, g, b]: [u8; 3]) -> Rgb666 {
    Rgb666::new(r >> 2, g >> 2, b >> 2)
}

impl Wire for Rgb444 {
    const COLMOD: u8 = 3;
    const NIBBLES: usize = 3;

    fn from_wire_bits(bits: u32) -> Self {
        Self(bits as u16 & 0xFFF)
    }

    fn to_bits(self) -> u32 {
        self.0.into()
    }

    fn load(buffer: &[u8], index: usize) -> Option<Self> {
        let word = u16::from_be_bytes(*buffer.get(index + index / 2..)?.first_chunk()?);
        Some(Self(if index.is_multiple_of(2) {
            word >> 4
        } else {
            word & 0xFFF
        }))
    }

    fn store_all(
        buffer: &mut [u8],
        range: Range<usize>,
        colors: &mut impl Iterator<Item = Self>,
    ) -> Option<usize> {
        for index in range {
            match colors.next() {
                Some(color) => color.store(buffer, index),
                None => return Some(index),
            }
        }
        None
    }

    fn store(self, buffer: &mut [u8], index: usize) {
        let Some([first, second]) = buffer
            .get_mut(index + index / 2..)
            .and_then(<[u8]>::first_chunk_mut)
            .expected()
        else {
            return;
        };
        if index.is_multiple_of(2) {
            *first = (self.0 >> 4) as u8;
            *second = (self.0 << 4) as u8 | (*second & 0x0F);
        } else {
            *first = (*first & 0xF0) | (self.0 >> 8) as u8;
            *second = self.0 as u8;
        }
    }

    fn store_repeated(self, buffer: &mut [u8], range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        // The two ends may share a byte with a neighbour.
        self.store(buffer, range.start);
        self.store(buffer, range.end - 1);
        let pairs = range.start.div_ceil(2)..range.end / 2;
        buffer
            .as_chunks_mut()
            .0
            .get_mut(pairs)
            .or_bug()
            .fill(two_444(self));
    }

    #[inline(always)]
    fn tile(self, buffer: &mut [u8], len: usize) -> usize {
        tile(two_444(self), buffer, len)
    }
}

fn two_444(Rgb444(bits): Rgb444) -> [u8; 3] {
    [
        (bits >> 4) as u8,
        ((bits << 4) | (bits >> 8)) as u8,
        bits as u8,
    ]
}
