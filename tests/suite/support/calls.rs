//! Driver calls as data, so that one sequence can run on either driver and on the reference.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888, raw::RawU16},
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{Orientation, PixelFormat, Rgb444};
use std::{marker::PhantomData, ops::Range};

/// A pixel format, with the datasheet's rules for it.
pub trait Format: PixelFormat + std::fmt::Debug + std::hash::Hash {
    /// The pixel on the wire, half a byte at a time.
    fn nibbles(self) -> Vec<u8>;
    /// The six bits a channel that the chip stores.
    fn levels(self) -> [u8; 3];
}

impl Format for Rgb444 {
    fn nibbles(self) -> Vec<u8> {
        vec![self.r(), self.g(), self.b()]
    }

    fn levels(self) -> [u8; 3] {
        [self.r(), self.g(), self.b()].map(|value| 4 * value + value / 4)
    }
}

impl Format for Rgb565 {
    fn nibbles(self) -> Vec<u8> {
        let (r, g, b) = (self.r(), self.g(), self.b());
        vec![r / 2, r % 2 * 8 + g / 8, g % 8 * 2 + b / 16, b % 16]
    }

    fn levels(self) -> [u8; 3] {
        [
            2 * self.r() + self.r() / 16,
            self.g(),
            2 * self.b() + self.b() / 16,
        ]
    }
}

impl Format for Rgb666 {
    fn nibbles(self) -> Vec<u8> {
        self.levels()
            .iter()
            .flat_map(|level| [level / 4, level % 4 * 4])
            .collect()
    }

    fn levels(self) -> [u8; 3] {
        [self.r(), self.g(), self.b()]
    }
}

/// Wire bytes, with junk in a spare last nibble.
pub fn wire_bytes<C: Format>(colors: impl Iterator<Item = C>) -> Vec<u8> {
    let nibbles: Vec<u8> = colors.flat_map(C::nibbles).collect();
    nibbles
        .chunks(2)
        .map(|pair| pair[0] * 16 + pair.get(1).unwrap_or(&0xA))
        .collect()
}

/// Colours that are a function of their position, so that skipping billions takes no time.
#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    pub seed: u64,
    pub len: u64,
}

impl Pattern {
    pub fn endless(seed: u64) -> Self {
        Self {
            seed,
            len: u64::MAX,
        }
    }

    pub fn for_area(seed: u64, area: &Rectangle) -> Self {
        Self {
            seed,
            len: u64::from(area.size.width) * u64::from(area.size.height),
        }
    }

    pub fn word(self, index: u64) -> u16 {
        (self
            .seed
            .wrapping_add(index)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            >> 48) as u16
    }

    pub fn get<C: Format>(self, index: u64) -> Option<C> {
        (index < self.len).then(|| Rgb565::from(RawU16::new(self.word(index))).into())
    }

    pub fn colors<C: Format>(self) -> PatternColors<C> {
        PatternColors(self, 0, PhantomData)
    }

    pub fn words(self) -> Vec<u16> {
        (0..self.len).map(|index| self.word(index)).collect()
    }
}

pub struct PatternColors<C>(Pattern, u64, PhantomData<C>);

impl<C: Format> Iterator for PatternColors<C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.1 += skipped as u64 + 1;
        self.0.get(self.1 - 1)
    }
}

/// The four `DrawTarget` calls.
#[derive(Clone, Debug)]
pub enum Draw {
    Pixels(Vec<Pixel<Rgb888>>),
    Contiguous(Rectangle, Pattern),
    Solid(Rectangle, Rgb888),
    Clear(Rgb888),
}

impl Draw {
    pub fn on<D: DrawTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        match self {
            Self::Pixels(pixels) => {
                target.draw_iter(pixels.iter().map(|pixel| Pixel(pixel.0, pixel.1.into())))
            }
            Self::Contiguous(area, pattern) => target.fill_contiguous(area, pattern.colors()),
            Self::Solid(area, color) => target.fill_solid(area, (*color).into()),
            Self::Clear(color) => target.clear((*color).into()),
        }
    }
}

pub fn draw_all<D: DrawTarget<Color: Format>>(
    scene: &[Draw],
    target: &mut D,
) -> Result<(), D::Error> {
    scene.iter().try_for_each(|draw| draw.on(target))
}

/// The way in which a frame goes from RAM to the glass.
#[derive(Clone, Copy, Debug)]
pub enum Via {
    Canvas,
    Strips { rows: u32, overlapped: bool },
}

/// The form in which a window's pieces are given.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    Pixels,
    Words,
    Bytes,
}

#[derive(Clone, Debug)]
pub enum Call {
    Draw(Draw),
    Words(Rectangle, u64),
    Bytes(Rectangle, u64),
    Stream {
        area: Rectangle,
        pattern: Pattern,
        form: Piece,
        piece_len: usize,
    },
    Frame {
        area: Rectangle,
        scene: Vec<Draw>,
        via: Via,
        only_changed: bool,
    },
    /// The whole screen, through `redraw`.
    Redraw(Vec<Draw>),
    Orientation(Orientation),
    Inverted(bool),
    Idle(bool),
    Tearing(bool),
    ScrollArea(u16, u16),
    ScrollOffset(i32),
    Partial(Range<u16>),
    Normal,
    DisplayOn(bool),
    Sleep,
    Wake,
    Init,
    /// A raw command that spoils COLMOD or the window.
    Raw(u8, Vec<u8>),
    CheckHealth,
}
