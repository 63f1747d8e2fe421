//! What can go wrong in an adapter.

use core::{convert::Infallible, fmt};
use embedded_hal::spi::{self, ErrorKind, Operation};

/// The error of an adapter. Its parameters are the HAL's errors for the data and the clock line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WiringError<DATA, CLOCK = Infallible> {
    /// The data pin or port failed, or the bus or device that the adapter wraps.
    Data(DATA),
    /// The clock or WR pin failed.
    Clock(CLOCK),
    /// The transaction held something other than writes.
    WriteOnly,
    /// One data line cannot write and read at once.
    OneWayAtATime,
    /// A 16-bit bus takes no other pixel format.
    Rgb565Only,
    /// A 16-bit bus was given an odd number of bytes.
    HalfAWord,
}

impl<DATA: fmt::Debug, CLOCK: fmt::Debug> fmt::Display for WiringError<DATA, CLOCK> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(error) => write!(f, "the data line failed: {error:?}"),
            Self::Clock(error) => write!(f, "the clock pin failed: {error:?}"),
            Self::OneWayAtATime => f.write_str("one data line cannot write and read at once: write, then read, or use SoftSpi::with_miso"),
            Self::Rgb565Only => f.write_str("a 16-bit bus takes only RGB565: leave with_format out, and add with_parallel_bus to the panel"),
            Self::HalfAWord => f.write_str("a 16-bit bus takes two bytes at a time: wrap its device in SixteenBit"),
            Self::WriteOnly => {
                f.write_str("this wiring can only write: reads need chip select and MISO, which SoftSpi::with_miso adds; a display's SDA line can also be read by SoftSpi::with_reads")
            }
        }
    }
}

impl<DATA: fmt::Debug, CLOCK: fmt::Debug> core::error::Error for WiringError<DATA, CLOCK> {}

impl<DATA: fmt::Debug, CLOCK: fmt::Debug> spi::Error for WiringError<DATA, CLOCK> {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// The bytes of each operation, if all are writes.
pub(super) fn only_writes<'a, E>(
    operations: &'a [Operation<'_, u8>],
) -> Result<impl Iterator<Item = &'a [u8]> + use<'a, E>, WiringError<E>> {
    fn written<'a>(operation: &'a Operation<'_, u8>) -> Option<&'a [u8]> {
        if let Operation::Write(bytes) = operation {
            Some(bytes)
        } else {
            None
        }
    }
    let operations: &'a [Operation<'a, u8>] = operations;
    if operations
        .iter()
        .all(|operation| written(operation).is_some())
    {
        Ok(operations.iter().filter_map(written))
    } else {
        Err(WiringError::WriteOnly)
    }
}
