//! What can go wrong with touch.

use core::{convert::Infallible, fmt};

/// The error of a touch reading. Its parameters are the HAL's errors for SPI and PENIRQ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TouchError<SPI, IRQ = Infallible> {
    /// The SPI device failed.
    Spi(SPI),
    /// The PENIRQ pin failed.
    Irq(IRQ),
}

impl<SPI: fmt::Debug, IRQ: fmt::Debug> fmt::Display for TouchError<SPI, IRQ> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(error) => write!(f, "the touch chip's SPI device failed: {error:?}"),
            Self::Irq(error) => write!(f, "the PENIRQ pin failed: {error:?}"),
        }
    }
}

impl<SPI: fmt::Debug, IRQ: fmt::Debug> core::error::Error for TouchError<SPI, IRQ> {}

/// Why a [`Calibration`](super::Calibration) could not be made or loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CalibrationError {
    /// The three targets, or the three readings, are in a line or too close together.
    PointsInLine,
    /// A target is off the screen, a reading is over 4095, or a side is 0 or over 4096.
    OutOfRange,
    /// The stored bytes are all 0xFF or all zero.
    Erased,
    /// The stored bytes are too few, or fail their check.
    Damaged,
    /// The stored bytes are of a version that this release does not know.
    UnknownVersion,
}

impl fmt::Display for CalibrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PointsInLine => {
                "the points are in a line or too close: touch three corners of the screen"
            }
            Self::OutOfRange => {
                "a value is out of range: keep targets on the screen and readings under 4096"
            }
            Self::Erased => "no calibration is stored: calibrate, and store the result",
            Self::Damaged => "the stored calibration is damaged: calibrate again",
            Self::UnknownVersion => {
                "the calibration is from a later release: update, or calibrate again"
            }
        })
    }
}

impl core::error::Error for CalibrationError {}
