//! Everything that a control call can do, and sets of those steps.

use core::ops::{BitAnd, BitOr, BitOrAssign};

/// Declares the enum together with the way back from its numbers.
macro_rules! steps {
    ($($(#[$doc:meta])* $step:ident,)*) => {
        /// One thing to do. A sequence does its steps in the order in which they stand here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Step {
            $($(#[$doc])* $step,)*
        }

        impl Step {
            /// Without a table, which would take RAM on AVR.
            const fn numbered(number: u8) -> Option<Self> {
                $(if number == Self::$step as u8 {
                    return Some(Self::$step);
                })*
                None
            }
        }
    };
}

steps! {
    /// Waits for whatever the chip may still be doing.
    Pause,
    /// Some SPI units raise their clock line only at the first write. A chip without chip select
    /// counts that edge as a bit, and only a reset brings it back in step.
    Nop,
    ResetLow,
    ResetHigh,
    /// SWRESET, or what stands in for it.
    SoftReset,
    /// The register table, for chips that want it before SLPOUT.
    EarlyTable,
    /// These two are for chips that can miss them just after SLPOUT.
    EarlyFormat,
    EarlyMadctl,
    /// SLPIN or SLPOUT.
    Power,
    /// Sends nothing. From here on it is known whether the chip is awake.
    PowerSettled,
    Table,
    GammaCurve,
    /// Opens the registers of the next three steps, on chips that lock them.
    Unlock,
    PositiveGamma,
    NegativeGamma,
    FrameRate,
    ColorTable,
    /// Partial mode is ended here, because the chip may ignore some commands in it. It is started
    /// again after them.
    NormalMode,
    Format,
    /// Orientation and colour order.
    Madctl,
    Inversion,
    Idle,
    Tearing,
    /// The lines that scroll, or that partial mode shows.
    LineArea,
    /// Starts scrolling or partial mode.
    LineStart,
    Clear,
    /// DISPON or DISPOFF.
    Display,
    /// Sends nothing. The driver now counts as initialised.
    Ready,
}

/// A set of steps, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Steps(u32);

/// `set![Format, Madctl]` is the constant set of those steps.
macro_rules! set {
    ($($step:ident),*) => {
        const { $crate::display::control::step::Steps::NONE$(.with($crate::display::control::step::Step::$step))* }
    };
}
pub(super) use set;

impl Steps {
    pub(super) const NONE: Self = Self(0);
    /// What a failed transfer or a raw command may have changed, besides the window.
    pub(super) const DOUBTFUL: Self = set![Format, Madctl];
    /// SLPIN or SLPOUT.
    pub(super) const POWER: Self = set![Power, PowerSettled];
    /// Scrolling, partial mode or neither.
    pub(super) const LINE_MODE: Self = set![NormalMode, LineArea, LineStart];
    /// The settings that the register table can undo, and that must follow it.
    pub(super) const OVERRIDES: Self = set![
        GammaCurve,
        Unlock,
        PositiveGamma,
        NegativeGamma,
        FrameRate,
        Tearing
    ];

    pub(super) const fn with(self, step: Step) -> Self {
        Self(self.0 | 1 << step as u8)
    }

    pub(super) const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Itself if `condition` holds, and otherwise the empty set.
    pub(super) const fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    pub(super) const fn contains(self, step: Step) -> bool {
        self.0 >> step as u8 & 1 == 1
    }

    pub(super) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Removes the step that comes first.
    pub(super) fn pop_first(&mut self) -> Option<Step> {
        let first = Step::numbered(self.0.trailing_zeros() as u8)?;
        *self = self.without(Self::NONE.with(first));
        Some(first)
    }
}

impl BitOr for Steps {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for Steps {
    fn bitor_assign(&mut self, other: Self) {
        *self = self.union(other);
    }
}

impl BitAnd for Steps {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}
