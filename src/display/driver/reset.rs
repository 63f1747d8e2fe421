//! The reset line, or its absence.

use core::{convert::Infallible, fmt::Debug};
use embedded_hal::digital::OutputPin;

/// Stands in for a reset pin that is not wired to the microcontroller. `init` then resets
/// the chip by a command.
///
/// Wire the module's reset pin to the board's reset line, or else tie it high. If it floats, the
/// chip resets at random.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoReset;

/// Any `OutputPin`, or [`NoReset`]. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the display's reset pin",
    note = "pass an embedded-hal 1.0 `OutputPin`, or `NoReset`"
)]
pub trait ResetPin: sealed::Sealed {
    /// The pin's error.
    type Error: Debug;

    #[doc(hidden)]
    const WIRED: bool;

    #[doc(hidden)]
    fn drive(&mut self, high: bool) -> Result<(), Self::Error>;
}

impl<P: OutputPin> ResetPin for P {
    type Error = P::Error;
    const WIRED: bool = true;

    fn drive(&mut self, high: bool) -> Result<(), P::Error> {
        if high {
            self.set_high()
        } else {
            self.set_low()
        }
    }
}

impl ResetPin for NoReset {
    type Error = Infallible;
    const WIRED: bool = false;

    fn drive(&mut self, _high: bool) -> Result<(), Infallible> {
        Ok(())
    }
}

mod sealed {
    pub trait Sealed {}
    impl<P: super::OutputPin> Sealed for P {}
    impl Sealed for super::NoReset {}
}
