//! Software SPI that reads on a pin of its own.

use super::{NoDelay, SoftSpi, WiringError, soft_spi::USUAL_CPU_MHZ};
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    spi::{ErrorType, SpiBus},
};

/// A [`SoftSpi`] with a MISO pin, made by [`SoftSpi::with_miso`]. It reads at half the speed at
/// which it writes, which is within the displays' limit.
///
/// The touch chip needs a slower clock, so call [`with_delay`](Self::with_delay) for that, as
/// [its recipe](crate::guide::recipes#touch-on-software-spi) does.
#[derive(Debug)]
pub struct FullDuplex<SCK, MOSI, MISO, D = NoDelay, const CPU_MHZ: u32 = USUAL_CPU_MHZ> {
    pub(super) bus: SoftSpi<SCK, MOSI, D, CPU_MHZ>,
    pub(super) miso: MISO,
}

impl<SCK, MOSI, MISO, const CPU_MHZ: u32> FullDuplex<SCK, MOSI, MISO, NoDelay, CPU_MHZ> {
    /// As [`SoftSpi::with_delay`].
    #[must_use]
    pub fn with_delay<D: DelayNs>(
        self,
        delay: D,
        max_hertz: u32,
    ) -> FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ> {
        self.bus.with_delay(delay, max_hertz).with_miso(self.miso)
    }
}

impl<SCK, MOSI, MISO, D, const CPU_MHZ: u32> FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ> {
    /// As [`SoftSpi::with_cpu_mhz`].
    #[must_use]
    pub fn with_cpu_mhz<const MHZ: u32>(self) -> FullDuplex<SCK, MOSI, MISO, D, MHZ> {
        self.bus.with_cpu_mhz().with_miso(self.miso)
    }

    /// Gives the pins and the delay back.
    pub fn release(self) -> (SCK, MOSI, MISO, D) {
        let (sck, mosi, delay) = self.bus.release();
        (sck, mosi, self.miso, delay)
    }
}

impl<SCK, MOSI, MISO, D, const CPU_MHZ: u32> FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ>
where
    SCK: OutputPin,
    MOSI: OutputPin,
    MISO: InputPin<Error = MOSI::Error>,
    D: DelayNs,
{
    /// Leaves the clock high. A chip changes its output only as the clock falls.
    fn exchange(&mut self, mut byte: u8) -> Result<u8, <Self as ErrorType>::Error> {
        for _ in 0..8 {
            self.bus.sck.set_low().map_err(WiringError::Clock)?;
            let level = (byte & 0x80 != 0).into();
            self.bus.mosi.set_state(level).map_err(WiringError::Data)?;
            self.bus.wait_a_bit();
            self.bus.sck.set_high().map_err(WiringError::Clock)?;
            self.bus.wait_a_bit();
            byte = byte << 1 | u8::from(self.miso.is_high().map_err(WiringError::Data)?);
        }
        Ok(byte)
    }
}

impl<SCK: OutputPin, MOSI: OutputPin, MISO, D, const CPU_MHZ: u32> ErrorType
    for FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ>
{
    type Error = WiringError<MOSI::Error, SCK::Error>;
}

impl<SCK, MOSI, MISO, D, const CPU_MHZ: u32> SpiBus for FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ>
where
    SCK: OutputPin,
    MOSI: OutputPin,
    MISO: InputPin<Error = MOSI::Error>,
    D: DelayNs,
{
    fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        self.bus.write(words)
    }

    fn read(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer(words, &[])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Self::Error> {
        for index in 0..read.len().max(write.len()) {
            let reply = self.exchange(write.get(index).copied().unwrap_or(0))?;
            if let Some(byte) = read.get_mut(index) {
                *byte = reply;
            }
        }
        self.bus.rest_clock()
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
        for byte in words {
            *byte = self.exchange(*byte)?;
        }
        self.bus.rest_clock()
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
