//! The blocking touch driver.

use super::{
    Resolution, Touch, TouchError,
    burst::{Burst, ZEROS},
};
use core::convert::Infallible;
use embedded_hal::{
    digital::{ErrorType, InputPin},
    spi::SpiDevice,
};

/// Stands in for a PENIRQ pin that is not wired. It always reads low, so every reading asks the
/// chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoIrq;

impl ErrorType for NoIrq {
    type Error = Infallible;
}

impl InputPin for NoIrq {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}

/// The blocking XPT2046 driver, on an SPI device of its own. See the [module](super) for an example.
#[derive(Debug)]
pub struct Xpt2046<SPI, IRQ = NoIrq> {
    spi: SPI,
    irq: IRQ,
    burst: Burst,
    /// PENIRQ means something only after a whole burst.
    armed: bool,
}

/// The constructor and builders of a touch driver with the fields of [`Xpt2046`].
macro_rules! calls_without_io {
    ($driver:ident) => {
        impl<SPI> $driver<SPI> {
            /// A driver with 12-bit readings and no PENIRQ pin. The chip needs no initialisation.
            pub const fn new(spi: SPI) -> Self {
                Self {
                    spi,
                    irq: NoIrq,
                    burst: Burst::DEFAULT,
                    armed: false,
                }
            }

            /// Adds the PENIRQ pin, so that reading needs no bus traffic while nothing touches.
            /// Each reading pulls the pin low: mask any interrupt of your own on it meanwhile.
            #[must_use]
            pub fn with_irq<IRQ>(self, irq: IRQ) -> $driver<SPI, IRQ> {
                $driver {
                    spi: self.spi,
                    irq,
                    burst: self.burst,
                    armed: self.armed,
                }
            }
        }

        impl<SPI, IRQ> $driver<SPI, IRQ> {
            /// Sets the bits of each conversion.
            #[must_use]
            pub const fn with_resolution(mut self, resolution: Resolution) -> Self {
                self.burst.resolution = resolution;
                self
            }

            /// Sets the least [`Touch::pressure`] that counts. The default is 300.
            #[must_use]
            pub const fn with_threshold(mut self, pressure: u16) -> Self {
                self.burst.threshold = pressure;
                self
            }

            /// Accepts a touch whose pressure changes during the reading. Try it if firm touches
            /// give `None`; the price is a false position now and then as a finger lands or leaves.
            #[must_use]
            pub const fn with_unsteady_pressure(mut self) -> Self {
                self.burst.compares_pressures = false;
                self
            }

            /// Gives the SPI device and the pin back.
            pub fn release(self) -> (SPI, IRQ) {
                (self.spi, self.irq)
            }
        }
    };
}
#[cfg(feature = "async")]
pub(super) use calls_without_io;

calls_without_io!(Xpt2046);

impl<SPI: SpiDevice, IRQ: InputPin> Xpt2046<SPI, IRQ> {
    /// Reads the touch in one transaction of 37 bytes. Afterwards the chip is powered down, and
    /// pulls PENIRQ low at a touch.
    ///
    /// It is `None` without a touch, without a chip, and while a finger lands, leaves or reads
    /// unsteadily. A [`Tracker`](super::Tracker) tells those short gaps from a release.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    pub fn read(&mut self) -> Result<Option<Touch>, TouchError<SPI::Error, IRQ::Error>> {
        if self.armed && self.irq.is_high().map_err(TouchError::Irq)? {
            return Ok(None);
        }
        let mut replies = ZEROS;
        self.armed = false;
        // rppal's `transfer_in_place` sends no data.
        self.spi
            .transfer(&mut replies, &self.burst.request())
            .map_err(TouchError::Spi)?;
        self.armed = true;
        Ok(self.burst.evaluate(&replies))
    }
}
