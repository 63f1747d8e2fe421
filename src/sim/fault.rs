//! Calls that are made to fail.

use core::fmt;

/// How much of a failing call reaches the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// None of it.
    Before,
    /// About half of its bytes, an odd number.
    Midway,
    /// All of it.
    After,
}

/// The error of an SPI or pin call that was made to fail by
/// [`Simulator::inject_fault`](super::Simulator::inject_fault).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SimError;

impl fmt::Display for SimError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("injected fault")
    }
}

impl core::error::Error for SimError {}
