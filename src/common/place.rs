//! Points and steps on a screen, each packed into one word.
//!
//! y is in the high half and x in the low one. Comparing two places is then one instruction, and so
//! is a step in any direction.

use core::ops::{Add, Sub};

/// A pixel of a screen or canvas. Places are ordered as text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place(u32);

impl Place {
    /// On no screen.
    pub(crate) const NOWHERE: Self = Self(u32::MAX);

    /// Both must be under 65,536.
    pub(crate) const fn new(x: u32, y: u32) -> Self {
        Self(y << 16 | x)
    }

    pub(crate) const fn x(self) -> u16 {
        self.0 as u16
    }

    pub(crate) const fn y(self) -> u16 {
        (self.0 >> 16) as u16
    }

    /// A number that differs for each place.
    pub(crate) const fn bits(self) -> u32 {
        self.0
    }
}

/// The way from one [`Place`] to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offset(u32);

impl Offset {
    pub(crate) const ZERO: Self = Self(0);

    /// Rightwards and downwards. Both must be under 65,536.
    pub(crate) const fn new(right: u32, down: u32) -> Self {
        Self((down << 16) + right)
    }

    /// How far it leads to the right. For an offset to the left, this is beyond any screen.
    pub(crate) const fn right(self) -> u16 {
        self.0 as u16
    }

    /// How far it leads down. For an offset upwards, this is beyond any screen.
    pub(crate) const fn down(self) -> u16 {
        (self.0 >> 16) as u16
    }

    /// One pixel left, right, up or down.
    #[inline(always)]
    pub(crate) const fn is_one_pixel(self) -> bool {
        matches!((self.0 as i32).unsigned_abs(), 1 | 0x1_0000)
    }

    /// From -16 to 15 pixels on both axes, as between the pixels of one shape.
    #[inline(always)]
    pub(crate) const fn is_near(self) -> bool {
        self.plus(Self::new(16, 16)).0 & !Self::new(31, 31).0 == 0
    }

    #[inline(always)]
    pub(crate) const fn plus(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }

    #[inline(always)]
    pub(crate) const fn minus(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }

    pub(crate) const fn times(self, count: usize) -> Self {
        Self(self.0.wrapping_mul(count as u32))
    }
}

impl Add<Offset> for Place {
    type Output = Self;

    fn add(self, offset: Offset) -> Self {
        Self(self.0.wrapping_add(offset.0))
    }
}

impl Sub<Offset> for Place {
    type Output = Self;

    #[inline(always)]
    fn sub(self, offset: Offset) -> Self {
        Self(self.0.wrapping_sub(offset.0))
    }
}

impl Sub for Place {
    type Output = Offset;

    fn sub(self, other: Self) -> Offset {
        Offset(self.0.wrapping_sub(other.0))
    }
}
