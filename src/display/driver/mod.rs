//! The two drivers, which carry plans out on SPI, pins and a delay.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod link;
mod reset;

#[cfg(feature = "async")]
pub use asynch::{St7735Async, WindowAsync};
pub use blocking::{St7735, Window};
pub use reset::{NoReset, ResetPin};

use crate::common::Error;
use embedded_hal::{digital, spi};

/// The [`Error`] of a display with these three lines, for use in signatures.
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use st7735_driver::{DisplayError, ResetPin, Rotation, St7735};
///
/// fn turn<SPI: SpiDevice, DC: OutputPin, RST: ResetPin>(
///     display: &mut St7735<SPI, DC, RST>,
/// ) -> Result<(), DisplayError<SPI, DC, RST>> {
///     display.set_orientation(Rotation::Deg90)
/// }
/// ```
pub type DisplayError<SPI, DC, RST> = Error<
    <SPI as spi::ErrorType>::Error,
    <DC as digital::ErrorType>::Error,
    <RST as ResetPin>::Error,
>;
