//! What not every chip can do.

/// Something that a [`Controller`](crate::Controller) may have. Asking for one that it lacks is an
/// error, and sends nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ability {
    /// 12-bit pixels. They also need [`LooseWindows`](Self::LooseWindows).
    Rgb444,
    /// 16-bit pixels.
    Rgb565,
    /// 18-bit pixels.
    Rgb666,
    /// The chip allows three short cuts: sending only the axis of a window that changed, leaving a
    /// window partly unfilled, and wrapping round at its end. Without this ability, the driver
    /// sends both axes each time and fills each window exactly.
    LooseWindows,
    /// CASET and RASET can be cut short after the start address.
    ShortWindows,
    /// The software reset command, SWRESET. If the chip lacks it and there is no reset pin, `init`
    /// switches the modes off one by one.
    SoftReset,
    /// Vertical scrolling.
    Scrolling,
    /// Partial mode.
    PartialMode,
    /// Idle mode.
    IdleMode,
    /// The tearing-effect output.
    Tearing,
    /// Four built-in gamma curves.
    GammaCurves,
    /// The RGBSET colour table.
    ColorTable,
    /// Reading pixels with RAMRD.
    PixelReads,
}

/// A set of abilities, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Abilities(u16);

impl Abilities {
    pub(super) const fn of(mut list: &[Ability]) -> Self {
        let mut bits = 0;
        while let [ability, rest @ ..] = list {
            bits |= 1 << *ability as u8;
            list = rest;
        }
        Self(bits)
    }

    pub(super) const fn with(self, list: &[Ability]) -> Self {
        Self(self.0 | Self::of(list).0)
    }

    pub(super) const fn without(self, list: &[Ability]) -> Self {
        Self(self.0 & !Self::of(list).0)
    }

    pub(super) const fn contains(self, ability: Ability) -> bool {
        self.0 >> ability as u8 & 1 == 1
    }
}
