//! A window that is filled in pieces, such as the sectors of a file. A piece may end inside a
//! pixel, and one that fails can be sent again.

use super::{
    Screen,
    cursor::Cursor,
    packer::{Colors, Packer},
    transfer::{BusStep, Transfer},
};
use crate::common::{
    Gaps, Misuse, OrBug, Region,
    format::{Wire, byte_len, capacity},
};
use core::marker::PhantomData;
use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

/// The position in the window. It moves only when a piece has been sent whole.
#[derive(Debug)]
pub(crate) struct Stream<C> {
    cursor: Cursor,
    carry: Carry,
    format: PhantomData<C>,
}

/// The beginning of a pixel whose end is in the next piece.
#[derive(Clone, Copy, Debug, Default)]
struct Carry {
    bits: u32,
    nibbles: usize,
}

impl<C: Wire> Stream<C> {
    pub(crate) fn new(area: &Rectangle, screen: &Screen) -> Result<Self, Misuse> {
        let region = Region::on_screen(area, screen.size())
            .filter(|region| Size::new(region.width().into(), region.height().into()) == area.size)
            .ok_or(Misuse::WindowOutOfRange)?;
        Ok(Self {
            cursor: Cursor::new(region, screen.has_exact_windows()),
            format: PhantomData,
            carry: Carry::default(),
        })
    }

    pub(crate) fn remaining(&self) -> u32 {
        self.cursor.remaining()
    }

    /// The cursor for a new piece. If that piece fails, the one after it opens a new window.
    fn start_piece(&mut self) -> Cursor {
        let cursor = self.cursor;
        self.cursor.close();
        cursor
    }

    pub(crate) fn colors<I: Iterator<Item = C>>(
        &mut self,
        colors: I,
    ) -> Result<ColorPiece<'_, C, I>, Misuse> {
        self.check_room(0)?;
        let colors = Packer::new(self.start_piece(), Gaps::NONE).with(colors);
        Ok(ColorPiece {
            stream: self,
            colors,
        })
    }

    /// Checks that `pixels` whole pixels can follow.
    pub(crate) fn check_room(&self, pixels: usize) -> Result<(), Misuse> {
        let inside_pixel = self.carry.nibbles != 0 && !self.cursor.is_done();
        if inside_pixel || pixels as u64 > u64::from(self.remaining()) {
            return Err(Misuse::WrongLength);
        }
        Ok(())
    }

    pub(crate) fn bytes<'a>(&mut self, bytes: &'a [u8]) -> Result<BytePiece<'_, 'a, C>, Misuse> {
        let nibbles = u64::from(self.remaining()) * C::NIBBLES as u64;
        if bytes.len() as u64
            > nibbles
                .saturating_sub(self.carry.nibbles as u64)
                .div_ceil(2)
        {
            return Err(Misuse::WrongLength);
        }
        let mut cursor = self.start_piece();
        let mut window = None;
        let (mut direct, mut rest): (&[u8], _) = (&[], bytes);
        let as_it_comes = !C::PAIRED && !cursor.is_exact();
        if as_it_comes && self.carry.nibbles == 0 && !cursor.is_done() {
            let pixels;
            (window, pixels) = cursor.pass(capacity::<C>(bytes.len()));
            (direct, rest) = bytes.split_at_checked(byte_len::<C>(pixels)).or_bug();
        }
        let unpacked = Unpacked {
            bytes: rest,
            carry: self.carry,
            format: PhantomData,
        };
        let colors = Packer::new(cursor, Gaps::NONE).with(unpacked);
        Ok(BytePiece {
            stream: self,
            window,
            direct: Some(direct),
            colors,
        })
    }
}

pub(crate) struct ColorPiece<'s, C, I> {
    stream: &'s mut Stream<C>,
    colors: Colors<I>,
}

impl<'a, C: Wire, I: Iterator<Item = C>> Transfer<'a> for ColorPiece<'_, C, I> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        let step = self.colors.next(staging);
        if step.is_none() {
            self.stream.cursor = self.colors.cursor();
        }
        step
    }
}

/// Whole pixels go out without a copy where the format allows. The rest is unpacked.
pub(crate) struct BytePiece<'s, 'a, C> {
    stream: &'s mut Stream<C>,
    window: Option<Region>,
    direct: Option<&'a [u8]>,
    colors: Colors<Unpacked<'a, C>>,
}

impl<'a, C: Wire> Transfer<'a> for BytePiece<'_, 'a, C> {
    fn next(&mut self, staging: &mut [u8]) -> Option<BusStep<'a>> {
        let step = (self.window.take().map(BusStep::Open))
            .or_else(|| self.direct.take().map(BusStep::Direct))
            .or_else(|| self.colors.next(staging));
        if step.is_none() {
            self.stream.cursor = self.colors.cursor();
            self.stream.carry = self.colors.source().carry;
        }
        step
    }
}

/// The colours in bytes that may start and end inside a pixel.
struct Unpacked<'a, C> {
    bytes: &'a [u8],
    carry: Carry,
    format: PhantomData<C>,
}

impl<C: Wire> Iterator for Unpacked<'_, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        let carry = &mut self.carry;
        while carry.nibbles < C::NIBBLES {
            carry.bits = (carry.bits << 8) | u32::from(*self.bytes.split_off_first()?);
            carry.nibbles += 2;
        }
        carry.nibbles -= C::NIBBLES;
        Some(C::from_wire_bits(carry.bits >> (4 * carry.nibbles)))
    }
}
