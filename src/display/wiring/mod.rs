//! Adapters for boards that are not wired as 4-line hardware SPI.
//!
//! Each is an `SpiBus` or an `SpiDevice`, so the drivers take them unchanged.
//!
//! | The board has | Use |
//! |---|---|
//! | no free SPI unit | [`SoftSpi`], and [`FullDuplex`] to read |
//! | one data line, which is to be read | [`HalfDuplex`] |
//! | chip select tied to ground | [`GroundedCs`] |
//! | no DC pin | [`ThreeWire`] |
//! | an 8-bit 8080 bus | [`Parallel8080`] |
//! | a 16-bit 8080 bus | [`Parallel8080`], inside [`SixteenBit`] |
//! | shift registers between SPI and a 16-bit bus | [`SixteenBit`] |
//!
//! Three GPIO lines are enough for a display:
//!
//! ```
//! use st7735_driver::wiring::{GroundedCs, SoftSpi};
//! use st7735_driver::{NoReset, Panel, St7735};
//! # fn example<P: embedded_hal::digital::OutputPin>(sck: P, mosi: P, dc: P) {
//!
//! let spi = GroundedCs::new(SoftSpi::mode_0(sck, mosi));
//! let display = St7735::new(spi, dc, NoReset, Panel::BLACK_TAB_128X160);
//! # }
//! ```

mod error;
mod full_duplex;
mod grounded_cs;
mod half_duplex;
mod parallel;
mod repacking;
mod sixteen_bit;
mod soft_spi;
mod three_wire;

pub use error::WiringError;
pub use full_duplex::FullDuplex;
pub use grounded_cs::GroundedCs;
pub use half_duplex::{Direction, HalfDuplex};
pub use parallel::{DataPort, Parallel8080, PortFn};
pub use repacking::DcLevel;
pub use sixteen_bit::{SixteenBit, SixteenBitDc};
pub use soft_spi::{NoDelay, SoftSpi};
pub use three_wire::{ThreeWire, ThreeWireDc};

/// The reading half of `SpiBus`, for a bus without an input.
macro_rules! write_only_bus {
    () => {
        fn read(&mut self, _words: &mut [u8]) -> Result<(), Self::Error> {
            Err(WiringError::WriteOnly)
        }

        fn transfer(&mut self, _read: &mut [u8], _write: &[u8]) -> Result<(), Self::Error> {
            Err(WiringError::WriteOnly)
        }

        fn transfer_in_place(&mut self, _words: &mut [u8]) -> Result<(), Self::Error> {
            Err(WiringError::WriteOnly)
        }

        fn flush(&mut self) -> Result<(), Self::Error> {
            Ok(())
        }
    };
}
use write_only_bus;
