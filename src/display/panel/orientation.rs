//! Which way the picture faces.

use crate::display::chip::opcode::{MV, MX, MY};

/// A clockwise turn of the picture. `Deg0` is portrait, the same as Adafruit's rotation 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Portrait.
    #[default]
    Deg0,
    /// Landscape: Adafruit's rotation 1.
    Deg90,
    /// Portrait, upside down: Adafruit's rotation 2.
    Deg180,
    /// Landscape, upside down: Adafruit's rotation 3.
    Deg270,
}

/// A rotation, with or without mirroring: one of eight.
///
/// ```
/// use st7735_driver::{Orientation, Rotation};
///
/// let seen_in_a_mirror = Orientation::new(Rotation::Deg90).mirror();
/// assert!(seen_in_a_mirror.mirrored);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    /// How the picture is turned.
    pub rotation: Rotation,
    /// Whether the turned picture has its left and right exchanged.
    pub mirrored: bool,
}

impl Orientation {
    /// The rotation, unmirrored.
    #[must_use]
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            rotation,
            mirrored: false,
        }
    }

    /// The same with left and right exchanged.
    #[must_use]
    pub const fn mirror(mut self) -> Self {
        self.mirrored = !self.mirrored;
        self
    }

    /// MV, MX and MY for a panel that is upright when all three are clear.
    pub(crate) const fn bits(self) -> u8 {
        let (turn, left_right) = match self.rotation {
            Rotation::Deg0 => (0, MX),
            Rotation::Deg90 => (MV | MX, MY),
            Rotation::Deg180 => (MX | MY, MX),
            Rotation::Deg270 => (MV | MY, MY),
        };
        if self.mirrored {
            turn ^ left_right
        } else {
            turn
        }
    }

    pub(crate) const fn is_landscape(self) -> bool {
        self.bits() & MV != 0
    }
}

impl From<Rotation> for Orientation {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation)
    }
}

/// How the screen is wired to the chip. The driver corrects for it, so that [`Rotation::Deg0`] is
/// upright.
///
/// MADCTL is the chip's register for turning and mirroring. Look for command 0x36 in a vendor's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum Mounting {
    /// `Deg0` is MADCTL 0x00, as in mipidsi and st7735-lcd.
    Direct = 0,
    /// `Deg0` is MADCTL 0x40: the usual ILI9341 modules.
    MirroredColumns = MX,
    /// `Deg0` is MADCTL 0x80.
    MirroredRows = MY,
    /// `Deg0` is MADCTL 0xC0: the usual ST7735 and ILI9163C modules.
    HalfTurn = MX | MY,
}
