//! The arithmetic of blending.

use crate::common::format::{PixelFormat, from_channels};
use embedded_graphics_core::pixelcolor::{Rgb565, raw::RawU16};

/// The coverage of a pixel that is covered whole.
pub(crate) const FULL: u32 = 256;
/// The weight of a colour that replaces a pixel. With 32 steps, RGB565 is mixed in one word.
pub(super) const OPAQUE: u32 = 32;

/// From an alpha or an opacity, in which 255 is the most.
pub(crate) const fn coverage_of(alpha: u8) -> u32 {
    alpha as u32 + (alpha >> 7) as u32
}

/// What is left of a coverage at an opacity.
pub(super) const fn faded(coverage: u32, opacity: u8) -> u32 {
    coverage * coverage_of(opacity) / FULL
}

/// Colours that lie side by side in one pixel.
#[derive(Clone, Copy)]
pub(crate) struct Mixture {
    amount: u32,
    pub(super) weight: u32,
    pub(super) sum: Sum,
}

impl Mixture {
    const STEP: u32 = FULL * FULL * FULL / OPAQUE;

    pub(crate) const EMPTY: Self = Self {
        amount: Self::STEP / 2,
        weight: 0,
        sum: Sum {
            red_and_blue: 0,
            green: 0,
        },
    };

    /// The amount is a share of the pixel times a coverage times the [opacity](Patch::opacity),
    /// each of which goes up to [`FULL`]. The shares must not add up to more than that.
    pub(crate) fn add<C: PixelFormat>(&mut self, color: C, amount: u32) {
        // The total is rounded, so that the parts of a covered pixel leave no gap.
        self.amount += amount;
        let total = self.amount / Self::STEP;
        self.sum = self.sum.plus(Sum::of(color, total - self.weight));
        self.weight = total;
    }
}

pub(super) fn mixed<C: PixelFormat>(color: C, weight: u32, under: C) -> C {
    let under = Sum::of(under, OPAQUE - weight);
    Sum::of(color, weight).plus(under).color()
}

pub(super) const fn weight(coverage: u32, opacity: u32) -> u32 {
    const STEP: u32 = FULL * FULL / OPAQUE;
    (coverage * opacity + STEP / 2) / STEP
}

pub(super) fn from_565<C: PixelFormat>(bits: u16) -> C {
    Rgb565::from(RawU16::new(bits)).into()
}

/// Colours times their weights, with the channels so far apart that they do not carry over.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    /// For RGB565 it holds green too.
    red_and_blue: u32,
    green: u32,
}

impl Sum {
    /// RGB565 with green moved to the upper half.
    const SPREAD_565: u32 = 0x07E0_F81F;
    const HALVES_565: u32 = 0x0200_8010;

    pub(super) fn of<C: PixelFormat>(color: C, weight: u32) -> Self {
        let (red_and_blue, green) = if C::NIBBLES == 4 {
            (
                (color.to_bits() | color.to_bits() << 16) & Self::SPREAD_565,
                0,
            )
        } else {
            (
                u32::from(color.r()) << 16 | u32::from(color.b()),
                color.g().into(),
            )
        };
        Self {
            red_and_blue: red_and_blue * weight,
            green: green * weight,
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            red_and_blue: self.red_and_blue + other.red_and_blue,
            green: self.green + other.green,
        }
    }

    /// The nearest colour, if the weights add up to [`OPAQUE`].
    pub(super) fn color<C: PixelFormat>(self) -> C {
        if C::NIBBLES == 4 {
            let spread = ((self.red_and_blue + Self::HALVES_565) / OPAQUE) & Self::SPREAD_565;
            return from_565((spread | spread >> 16) as u16);
        }
        let sums = [
            self.red_and_blue >> 16,
            self.green,
            self.red_and_blue & 0xFFFF,
        ];
        from_channels(sums.map(|sum| (sum + OPAQUE / 2) / OPAQUE))
    }
}
