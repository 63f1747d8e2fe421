//! A clock for each device on a shared bus.

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

/// Calls `set_clock` before each transaction of `device`.
pub struct Clocked<D, F> {
    pub device: D,
    pub set_clock: F,
}

impl<D: ErrorType, F> ErrorType for Clocked<D, F> {
    type Error = D::Error;
}

impl<D: SpiDevice, F: FnMut()> SpiDevice for Clocked<D, F> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        (self.set_clock)();
        self.device.transaction(operations)
    }
}
