//! A device on a shared bus that sets its own clock.

use core::cell::RefCell;
use embedded_hal::spi::{Error, ErrorKind, ErrorType, Operation, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use esp_hal::{
    Blocking,
    delay::Delay,
    gpio::Output,
    spi::master::{Config, Spi},
    time::Rate,
};

type Bus = Spi<'static, Blocking>;

pub struct Device<'a> {
    bus: &'a RefCell<Bus>,
    device: RefCellDevice<'a, Bus, Output<'static>, Delay>,
    config: Config,
}

impl<'a> Device<'a> {
    pub fn new(bus: &'a RefCell<Bus>, cs: Output<'static>, clock: Rate) -> Self {
        let Ok(device) = RefCellDevice::new(bus, cs, Delay::new());
        let config = Config::default().with_frequency(clock);
        Self {
            bus,
            device,
            config,
        }
    }
}

impl ErrorType for Device<'_> {
    type Error = ErrorKind;
}

impl SpiDevice for Device<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.bus
            .borrow_mut()
            .apply_config(&self.config)
            .map_err(|_| ErrorKind::Other)?;
        self.device
            .transaction(operations)
            .map_err(|error| error.kind())
    }
}
