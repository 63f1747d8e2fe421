//! 3-line serial: nine bits a word, of which the first replaces the DC pin.

use super::{WiringError, error::only_writes};
use crate::bug::OrBug;
use core::{
    convert::Infallible,
    sync::atomic::{AtomicBool, Ordering},
};
use embedded_hal::{
    digital::{self, OutputPin},
    spi::{ErrorType, Operation, SpiDevice},
};

/// The longest transaction: 16 groups of eight words in nine bytes.
const PACKED_LEN: usize = 144;

/// The level of the DC pin that the module lacks, shared by [`ThreeWire`] and [`ThreeWireDc`].
/// It can be a `static`.
#[derive(Debug, Default)]
pub struct DcLevel(AtomicBool);

impl DcLevel {
    /// A level for one display.
    #[must_use]
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }
}

/// The DC pin to give to the driver together with a [`ThreeWire`].
#[derive(Debug)]
pub struct ThreeWireDc<'a>(&'a DcLevel);

impl digital::ErrorType for ThreeWireDc<'_> {
    type Error = Infallible;
}

impl OutputPin for ThreeWireDc<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.store(false, Ordering::Relaxed);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.store(true, Ordering::Relaxed);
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

    /// Caps the bytes of one transaction, after packing; the driver's own cap counts them before.
    /// The default and the most is 144. One word takes 2, so less counts as 2.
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
    fn pack<'p>(&self, bytes: &mut &[u8], packed: &'p mut [u8; PACKED_LEN]) -> Option<&'p [u8]> {
        let words = bytes
            .split_off(..bytes.len().min(self.max_words))
            .filter(|words| !words.is_empty())?;
        let dc_bit = u16::from(self.dc.0.load(Ordering::Relaxed)) << 8;
        *packed = [0; PACKED_LEN];
        for (index, &byte) in words.iter().enumerate() {
            let [high, low] = ((dc_bit | u16::from(byte)) << (7 - index % 8)).to_be_bytes();
            if let Some([first, second, ..]) = packed.get_mut(index + index / 8..).expected() {
                *first |= high;
                *second = low;
            }
        }
        packed.get(..(9 * words.len()).div_ceil(8)).expected()
    }
}

impl<SPI: ErrorType> ErrorType for ThreeWire<'_, SPI> {
    type Error = WiringError<SPI::Error>;
}

impl<SPI: SpiDevice> SpiDevice for ThreeWire<'_, SPI> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let mut packed = [0; PACKED_LEN];
        for mut bytes in only_writes(operations)? {
            while let Some(packed) = self.pack(&mut bytes, &mut packed) {
                self.spi.write(packed).map_err(WiringError::Data)?;
            }
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<SPI: embedded_hal_async::spi::SpiDevice> embedded_hal_async::spi::SpiDevice
    for ThreeWire<'_, SPI>
{
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let writes = only_writes(operations)?;
        let mut packed = [0; PACKED_LEN];
        // A dropped write can leave chip select low inside a word. Zeros end that word harmlessly,
        // and the rise of chip select after them realigns the next.
        if core::mem::replace(&mut self.unfinished, true) {
            self.spi
                .write(&packed[..1])
                .await
                .map_err(WiringError::Data)?;
        }
        for mut bytes in writes {
            while let Some(packed) = self.pack(&mut bytes, &mut packed) {
                self.spi.write(packed).await.map_err(WiringError::Data)?;
            }
        }
        self.unfinished = false;
        Ok(())
    }
}
