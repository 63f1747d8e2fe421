//! The two ways in which RGB565 pixels are stored as bytes.

use embedded_graphics_core::pixelcolor::{IntoStorage, Rgb565, raw::RawU16};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    pub(crate) fn encode(self, color: Rgb565) -> [u8; 2] {
        match self {
            Self::Little => color.into_storage().to_le_bytes(),
            Self::Big => color.into_storage().to_be_bytes(),
        }
    }

    #[inline(always)]
    pub(crate) fn decode(self, bytes: [u8; 2]) -> Rgb565 {
        RawU16::new(match self {
            Self::Little => u16::from_le_bytes(bytes),
            Self::Big => u16::from_be_bytes(bytes),
        })
        .into()
    }
}
