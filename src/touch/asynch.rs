//! The async touch driver.

use super::{
    NoIrq, Resolution, Touch, TouchError,
    blocking::calls_without_io,
    burst::{Burst, LastBurst},
};
use embedded_hal::digital::InputPin;
use embedded_hal_async::{delay::DelayNs, digital::Wait, spi::SpiDevice};

/// Between readings of a touch that is too light or unsteady, which holds PENIRQ low all the same.
const RETRY_MS: u32 = 3;

/// The async XPT2046 driver. Any call may be dropped at any point.
#[derive(Debug)]
pub struct Xpt2046Async<SPI, IRQ = NoIrq> {
    spi: SPI,
    irq: IRQ,
    burst: Burst,
    last: LastBurst,
}

calls_without_io!(Xpt2046Async);

impl<SPI: SpiDevice, IRQ: InputPin> Xpt2046Async<SPI, IRQ> {
    /// Reads the touch, as [`Xpt2046::read`](super::Xpt2046::read) does.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    pub async fn read(&mut self) -> Result<Option<Touch>, TouchError<SPI::Error, IRQ::Error>> {
        if self.last == LastBurst::Whole && self.irq.is_high().map_err(TouchError::Irq)? {
            return Ok(None);
        }
        // After a failed or dropped burst, chip select may be low in the middle of a conversion.
        if self.last == LastBurst::Unfinished {
            self.spi
                .transaction(&mut [])
                .await
                .map_err(TouchError::Spi)?;
        }
        let mut bytes = self.burst.request();
        self.last = LastBurst::Unfinished;
        self.spi
            .transfer_in_place(&mut bytes)
            .await
            .map_err(TouchError::Spi)?;
        self.last = LastBurst::Whole;
        Ok(self.burst.evaluate(&bytes))
    }

    /// Sleeps on the PENIRQ pin until there is a firm and steady touch.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    pub async fn wait_for_touch(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<Touch, TouchError<SPI::Error, IRQ::Error>>
    where
        IRQ: Wait,
    {
        loop {
            if let Some(touch) = self.read().await? {
                return Ok(touch);
            }
            delay.delay_ms(RETRY_MS).await;
            self.irq.wait_for_low().await.map_err(TouchError::Irq)?;
        }
    }
}
