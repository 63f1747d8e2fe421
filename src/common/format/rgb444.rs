//! The 12-bit colour type, which embedded-graphics-core 0.4 lacks.

use embedded_graphics_core::pixelcolor::{
    Bgr555, Bgr565, Bgr666, Bgr888, BinaryColor, Gray2, Gray4, Gray8, PixelColor, Rgb555, Rgb565,
    Rgb666, Rgb888, RgbColor,
    raw::{RawData, RawU16},
};

/// A colour with four bits a channel. It takes a quarter less bus time and RAM than `Rgb565`.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
/// use st7735_driver::Rgb444;
///
/// assert_eq!(Rgb444::from(Rgb888::new(255, 136, 0)), Rgb444::new(15, 8, 0));
/// assert_eq!(Rgb888::from(Rgb444::WHITE), Rgb888::WHITE);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb444(pub(super) u16);

impl Rgb444 {
    /// A colour from the low four bits of each channel.
    #[must_use]
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self(((r as u16 & 15) << 8) | ((g as u16 & 15) << 4) | (b as u16 & 15))
    }
}

impl RgbColor for Rgb444 {
    fn r(&self) -> u8 {
        (self.0 >> 8) as u8
    }

    fn g(&self) -> u8 {
        self.0 as u8 >> 4
    }

    fn b(&self) -> u8 {
        self.0 as u8 & 15
    }

    const MAX_R: u8 = 15;
    const MAX_G: u8 = 15;
    const MAX_B: u8 = 15;
    const BLACK: Self = Self(0x000);
    const RED: Self = Self(0xF00);
    const GREEN: Self = Self(0x0F0);
    const BLUE: Self = Self(0x00F);
    const YELLOW: Self = Self(0xFF0);
    const MAGENTA: Self = Self(0xF0F);
    const CYAN: Self = Self(0x0FF);
    const WHITE: Self = Self(0xFFF);
}

/// The raw form is `0x0RGB`.
impl PixelColor for Rgb444 {
    type Raw = RawU16;
}

impl From<RawU16> for Rgb444 {
    fn from(raw: RawU16) -> Self {
        Self(raw.into_inner() & 0xFFF)
    }
}

impl From<Rgb444> for RawU16 {
    fn from(color: Rgb444) -> Self {
        Self::new(color.0)
    }
}

impl From<BinaryColor> for Rgb444 {
    fn from(color: BinaryColor) -> Self {
        if color.is_on() {
            Self::WHITE
        } else {
            Self::BLACK
        }
    }
}

/// The nearest value on another scale, in fixed point because small cores cannot divide.
fn rescale<const FROM: u8, const TO: u8>(value: u8) -> u8 {
    let factor = const { ((TO as u32) << 16) / FROM as u32 };
    ((u32::from(value) * factor + 0x8000) >> 16) as u8
}

macro_rules! rescaled {
    ($from:ident => $to:ident) => {
        impl From<$from> for $to {
            fn from(color: $from) -> Self {
                Self::new(
                    rescale::<{ $from::MAX_R }, { $to::MAX_R }>(color.r()),
                    rescale::<{ $from::MAX_G }, { $to::MAX_G }>(color.g()),
                    rescale::<{ $from::MAX_B }, { $to::MAX_B }>(color.b()),
                )
            }
        }
    };
    ($($other:ident),*) => {$(
        rescaled!($other => Rgb444);
        rescaled!(Rgb444 => $other);
    )*};
}

rescaled!(
    Rgb555, Rgb565, Rgb666, Rgb888, Bgr555, Bgr565, Bgr666, Bgr888
);

macro_rules! through_rgb888 {
    ($($from:ident => $to:ident),*) => {$(
        impl From<$from> for $to {
            fn from(color: $from) -> Self {
                Rgb888::from(color).into()
            }
        }
    )*};
}

through_rgb888!(Gray2 => Rgb444, Gray4 => Rgb444, Gray8 => Rgb444);
through_rgb888!(Rgb444 => Gray2, Rgb444 => Gray4, Rgb444 => Gray8, Rgb444 => BinaryColor);
