//! Makes a shared async bus safe against dropped calls.

use embedded_hal_async::spi::{ErrorType, SpiBus};

/// A bus whose calls, when dropped, wait for the bytes that are still in the SPI unit. The device
/// then raises chip select after them, and no other chip gets them.
pub struct FlushOnDrop<BUS> {
    pub bus: BUS,
    /// On embassy-rp, `|bus| _ = Spi::flush(bus)`. Neither trait's `flush` waits there.
    /// embassy-stm32 has no call that would serve.
    pub wait_until_idle: fn(&mut BUS),
}

struct Guard<'a, BUS>(&'a mut FlushOnDrop<BUS>);

impl<BUS> Drop for Guard<'_, BUS> {
    fn drop(&mut self) {
        (self.0.wait_until_idle)(&mut self.0.bus);
    }
}

impl<BUS: ErrorType> ErrorType for FlushOnDrop<BUS> {
    type Error = BUS::Error;
}

impl<BUS: SpiBus> SpiBus for FlushOnDrop<BUS> {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), BUS::Error> {
        Guard(self).0.bus.read(words).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), BUS::Error> {
        Guard(self).0.bus.write(words).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BUS::Error> {
        Guard(self).0.bus.transfer(read, write).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BUS::Error> {
        Guard(self).0.bus.transfer_in_place(words).await
    }

    async fn flush(&mut self) -> Result<(), BUS::Error> {
        self.bus.flush().await
    }
}
