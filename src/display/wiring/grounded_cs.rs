//! A display whose chip select is tied to ground.

use super::{WiringError, error::only_writes};
use embedded_hal::spi::{ErrorType, Operation, SpiBus, SpiDevice};

/// Makes an `SpiDevice` of a bus whose only device is always selected. Blocking or async, as the
/// bus is.
///
/// It refuses reads, because only chip select can end one. And only a hardware reset recovers
/// from a lost or spurious clock edge.
#[derive(Debug)]
pub struct GroundedCs<BUS> {
    bus: BUS,
}

impl<BUS> GroundedCs<BUS> {
    /// Takes the bus for good.
    pub const fn new(bus: BUS) -> Self {
        Self { bus }
    }

    /// Gives the bus back.
    pub fn release(self) -> BUS {
        self.bus
    }
}

impl<BUS: ErrorType> ErrorType for GroundedCs<BUS> {
    type Error = WiringError<BUS::Error>;
}

impl<BUS: SpiBus> SpiDevice for GroundedCs<BUS> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        let written = only_writes(operations)?.try_for_each(|bytes| self.bus.write(bytes));
        // DC may change as soon as this returns, even after an error.
        let flushed = self.bus.flush();
        written.and(flushed).map_err(WiringError::Data)
    }
}

#[cfg(feature = "async")]
impl<BUS: embedded_hal_async::spi::SpiBus> embedded_hal_async::spi::SpiDevice for GroundedCs<BUS> {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let mut written = Ok(());
        for bytes in only_writes(operations)? {
            written = self.bus.write(bytes).await;
            if written.is_err() {
                break;
            }
        }
        let flushed = self.bus.flush().await;
        written.and(flushed).map_err(WiringError::Data)
    }
}
