//! SPI on two output pins.

use super::{WiringError, write_only_bus};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorType, SpiBus},
};

/// A delay that does not wait, for a microcontroller whose pins are slow enough as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoDelay;

impl DelayNs for NoDelay {
    #[inline(always)]
    fn delay_ns(&mut self, _ns: u32) {}
}

/// A write-only `SpiBus` on any two output pins, most significant bit first.
///
/// Wrap it in [`GroundedCs`](super::GroundedCs), or in embedded-hal-bus's `ExclusiveDevice`.
/// With chip select grounded, create the clock pin at its idle level: any rising edge counts.
#[derive(Debug)]
pub struct SoftSpi<SCK, MOSI, D = NoDelay> {
    sck: SCK,
    mosi: MOSI,
    delay: D,
    half_period_ns: u32,
    idles_low: bool,
}

impl<SCK, MOSI> SoftSpi<SCK, MOSI> {
    /// SPI mode 0: the clock idles low. It runs as fast as the pins do.
    pub const fn mode_0(sck: SCK, mosi: MOSI) -> Self {
        Self {
            sck,
            mosi,
            delay: NoDelay,
            half_period_ns: 0,
            idles_low: true,
        }
    }

    /// SPI mode 3: the clock idles high.
    pub const fn mode_3(sck: SCK, mosi: MOSI) -> Self {
        Self {
            sck,
            mosi,
            delay: NoDelay,
            half_period_ns: 0,
            idles_low: false,
        }
    }

    /// Keeps the clock at or under `max_hertz`: 15 MHz for an ST7735, 10 MHz for an ILI9341.
    /// 0 counts as 1.
    #[must_use]
    pub fn with_delay<D: DelayNs>(self, delay: D, max_hertz: u32) -> SoftSpi<SCK, MOSI, D> {
        let half_period_ns = 500_000_000u32.div_ceil(max_hertz.max(1));
        SoftSpi {
            sck: self.sck,
            mosi: self.mosi,
            delay,
            half_period_ns,
            idles_low: self.idles_low,
        }
    }
}

impl<SCK, MOSI, D> SoftSpi<SCK, MOSI, D> {
    /// Gives the pins and the delay back.
    pub fn release(self) -> (SCK, MOSI, D) {
        (self.sck, self.mosi, self.delay)
    }
}

impl<SCK: OutputPin, MOSI: OutputPin, D> ErrorType for SoftSpi<SCK, MOSI, D> {
    type Error = WiringError<MOSI::Error, SCK::Error>;
}

impl<SCK: OutputPin, MOSI: OutputPin, D: DelayNs> SpiBus for SoftSpi<SCK, MOSI, D> {
    fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        // Both modes sample on the rising edge. They differ only in where the clock rests.
        for byte in words {
            for bit in (0..8).rev() {
                self.sck.set_low().map_err(WiringError::Clock)?;
                self.mosi
                    .set_state((byte >> bit & 1 == 1).into())
                    .map_err(WiringError::Data)?;
                self.delay.delay_ns(self.half_period_ns);
                self.sck.set_high().map_err(WiringError::Clock)?;
                self.delay.delay_ns(self.half_period_ns);
            }
        }
        if self.idles_low {
            self.sck.set_low().map_err(WiringError::Clock)?;
        }
        Ok(())
    }

    write_only_bus!();
}
