//! 3-line serial: nine bits a word, of which the first replaces the DC pin.

use super::{DcLevel, WiringError, error::only_writes, repacking::repacking_device};
use crate::common::OrBug;
use core::convert::Infallible;
use embedded_hal::{
    digital::{self, OutputPin},
    spi::{ErrorType, Operation, SpiDevice},
};

/// The longest transaction: 16 groups of eight words in nine bytes.
const PACKED_LEN: usize = 144;

/// The DC pin to give to the driver together with a [`ThreeWire`].
#[derive(Debug)]
pub struct ThreeWireDc<'a>(&'a DcLevel);

impl digital::ErrorType for ThreeWireDc<'_> {
    type Error = Infallible;
}

impl OutputPin for ThreeWireDc<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set(true);
        Ok(())
    }
}

/// Drives a module that has no DC pin over an ordinary 8-bit `SpiDevice`, blocking or async.
///
/// It is write-only. It needs a real chip select, whose rise makes the chip discard the spare bits
/// at the end of a transaction.
///
/// ```
/// use st7735_driver::wiring::{DcLevel, ThreeWire};
/// use st7735_driver::{NoReset, Panel, St7735};
/// # fn example(spi: impl embedded_hal::spi::SpiDevice) {
///
/// static DC: DcLevel = DcLevel::new();
/// let (spi, dc) = ThreeWire::new(spi, &DC);
/// let display = St7735::new(spi, dc, NoReset, Panel::BLACK_TAB_128X160);
/// # }
/// ```
#[derive(Debug)]
pub struct ThreeWire<'a, SPI> {
    spi: SPI,
    dc: &'a DcLevel,
    max_words: usize,
    /// An async write was begun and has not ended.
    #[cfg(feature = "async")]
    unfinished: bool,
}

impl<'a, SPI> ThreeWire<'a, SPI> {
    /// The SPI device and the DC pin for the driver.
    pub const fn new(spi: SPI, dc: &'a DcLevel) -> (Self, ThreeWireDc<'a>) {
        (
            Self {
                spi,
                dc,
                max_words: PACKED_LEN / 9 * 8,
                #[cfg(feature = "async")]
                unfinished: false,
            },
            ThreeWireDc(dc),
        )
    }

    /// Limits the bytes of one transaction after they are packed into 9-bit words. The driver's own
    /// limit counts them before that. The default and the maximum is 144. One word takes 2 bytes,
    /// so a smaller value counts as 2.
    #[must_use]
    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
        self.max_words = bytes.clamp(2, PACKED_LEN) * 8 / 9;
        self
    }

    /// Gives the SPI device back.
    pub fn release(self) -> SPI {
        self.spi
    }

    /// Packs the next words from `bytes`, unless none are left.
    fn pack<'p, E>(
        &self,
        bytes: &mut &[u8],
        packed: &'p mut [u8; PACKED_LEN],
    ) -> Result<Option<&'p [u8]>, WiringError<E>> {
        let Some(words @ [_, ..]) = bytes.split_off(..bytes.len().min(self.max_words)) else {
            return Ok(None);
        };
        let dc_bit = u16::from(self.dc.is_high()) << 8;
        *packed = [0; PACKED_LEN];
        for (index, &byte) in words.iter().enumerate() {
            let [high, low] = ((dc_bit | u16::from(byte)) << (7 - index % 8)).to_be_bytes();
            if let Some([first, second, ..]) = packed.get_mut(index + index / 8..).expected() {
                *first |= high;
                *second = low;
            }
        }
        Ok(packed.get(..(9 * words.len()).div_ceil(8)).expected())
    }
}

#[cfg(feature = "async")]
impl<SPI: embedded_hal_async::spi::SpiDevice> ThreeWire<'_, SPI> {
    fn recovery_len(&self) -> usize {
        1
    }

    async fn write_packed(&mut self, packed: &[u8]) -> Result<(), SPI::Error> {
        self.spi.write(packed).await
    }
}

repacking_device!(ThreeWire, PACKED_LEN);
