//! The 8-bit 8080 parallel bus.

use super::{WiringError, write_only_bus};
use core::{convert::Infallible, fmt::Debug};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorType, SpiBus},
};

/// Half of the shortest write cycle.
const HALF_CYCLE_NS: u32 = 33;

/// Eight data lines: an array or tuple of pins from D0 to D7, a [`PortFn`], or a type of your own.
pub trait DataPort {
    /// The lines' error.
    type Error: Debug;

    /// Puts bit 0 of `byte` on D0, and so on.
    ///
    /// # Errors
    ///
    /// The lines' error.
    fn set(&mut self, byte: u8) -> Result<(), Self::Error>;
}

fn set_bit<P: OutputPin>(pin: &mut P, byte: u8, bit: usize) -> Result<(), P::Error> {
    pin.set_state((byte >> bit & 1 == 1).into())
}

impl<P: OutputPin> DataPort for [P; 8] {
    type Error = P::Error;

    fn set(&mut self, byte: u8) -> Result<(), P::Error> {
        self.iter_mut()
            .enumerate()
            .try_for_each(|(bit, pin)| set_bit(pin, byte, bit))
    }
}

macro_rules! port_of_tuple {
    ($($pin:ident $bit:tt),*) => {
        impl<E: Debug, $($pin: OutputPin<Error = E>),*> DataPort for ($($pin,)*) {
            type Error = E;

            fn set(&mut self, byte: u8) -> Result<(), E> {
                $(set_bit(&mut self.$bit, byte, $bit)?;)*
                Ok(())
            }
        }
    };
}
port_of_tuple!(D0 0, D1 1, D2 2, D3 3, D4 4, D5 5, D6 6, D7 7);

/// A closure that writes all eight lines at once, which is much faster than eight pins.
#[derive(Debug)]
pub struct PortFn<F>(pub F);

impl<F: FnMut(u8)> DataPort for PortFn<F> {
    type Error = Infallible;

    fn set(&mut self, byte: u8) -> Result<(), Infallible> {
        (self.0)(byte);
        Ok(())
    }
}

/// A write-only `SpiBus` that puts the same bytes on an 8080 bus, each latched as WR rises.
///
/// Wrap it in [`GroundedCs`](super::GroundedCs), or in embedded-hal-bus's `ExclusiveDevice`.
/// Tie RD high, and create WR high.
///
/// ```
/// use st7735_driver::wiring::{GroundedCs, Parallel8080, PortFn};
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # fn write_port(_: u8) {}
/// # fn example(wr: impl OutputPin, delay: impl DelayNs) {
///
/// let spi = GroundedCs::new(Parallel8080::new(PortFn(|byte| write_port(byte)), wr, delay));
/// # }
/// ```
#[derive(Debug)]
pub struct Parallel8080<PORT, WR, D> {
    port: PORT,
    wr: WR,
    delay: D,
}

impl<PORT, WR, D> Parallel8080<PORT, WR, D> {
    /// `delay` keeps the write cycle at 66 ns or more. Pass [`NoDelay`](super::NoDelay) if a pin
    /// takes 33 ns to change anyway.
    pub const fn new(port: PORT, wr: WR, delay: D) -> Self {
        Self { port, wr, delay }
    }

    /// Gives the lines and the delay back.
    pub fn release(self) -> (PORT, WR, D) {
        (self.port, self.wr, self.delay)
    }
}

impl<PORT: DataPort, WR: OutputPin, D> ErrorType for Parallel8080<PORT, WR, D> {
    type Error = WiringError<PORT::Error, WR::Error>;
}

impl<PORT: DataPort, WR: OutputPin, D: DelayNs> SpiBus for Parallel8080<PORT, WR, D> {
    fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        let mut on_port = None;
        for &byte in words {
            self.wr.set_low().map_err(WiringError::Clock)?;
            if on_port.replace(byte) != Some(byte) {
                self.port.set(byte).map_err(WiringError::Data)?;
            }
            self.delay.delay_ns(HALF_CYCLE_NS);
            self.wr.set_high().map_err(WiringError::Clock)?;
            self.delay.delay_ns(HALF_CYCLE_NS);
        }
        Ok(())
    }

    write_only_bus!();
}
