//! The async touch driver.

use super::{
    NoIrq, Resolution, Touch, TouchError,
    blocking::calls_without_io,
    burst::{Burst, ZEROS},
};
use embedded_hal::digital::InputPin;
use embedded_hal_async::{
    delay::DelayNs,
    digital::Wait,
    spi::{Operation, SpiDevice},
};

/// The wait between readings while a touch is too light or unsteady to count. PENIRQ is low then,
/// so waiting on the pin would not wait.
const RETRY_MS: u32 = 3;

/// The async XPT2046 driver. Any call may be dropped at any point.
#[derive(Debug)]
pub struct Xpt2046Async<SPI, IRQ = NoIrq> {
    spi: SPI,
    irq: IRQ,
    burst: Burst,
    /// PENIRQ means something only after a whole burst.
    armed: bool,
}

calls_without_io!(Xpt2046Async);

impl<SPI: SpiDevice, IRQ: InputPin> Xpt2046Async<SPI, IRQ> {
    /// Reads the touch, as [`Xpt2046::read`](super::Xpt2046::read) does, after three zero bytes
    /// that clear whatever a dropped call left on the bus.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    pub async fn read(&mut self) -> Result<Option<Touch>, TouchError<SPI::Error, IRQ::Error>> {
        if self.armed && self.irq.is_high().map_err(TouchError::Irq)? {
            return Ok(None);
        }
        // A dropped call of any device on the bus can leave two things behind. Stale replies in the
        // SPI unit are cleared only by a write, and a half-done conversion takes up to three bytes
        // to end.
        let zeros = [0; 3];
        let request = self.burst.request();
        let mut replies = ZEROS;
        self.armed = false;
        self.spi
            .transaction(&mut [
                Operation::Write(&zeros),
                Operation::Transfer(&mut replies, &request),
            ])
            .await
            .map_err(TouchError::Spi)?;
        self.armed = true;
        Ok(self.burst.evaluate(&replies))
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
