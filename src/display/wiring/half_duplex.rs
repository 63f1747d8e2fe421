//! Software SPI that reads on its one data pin.

use super::{NoDelay, SoftSpi, WiringError, soft_spi::USUAL_CPU_MHZ};
use core::fmt;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    spi::{ErrorType, SpiBus},
};

/// Which way the data pin of a [`HalfDuplex`] should face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Let go of the line, so that the chip can drive it.
    Input,
    /// Drive the line.
    Output,
}

/// A [`SoftSpi`] that also reads, for modules with an SDA line and no MISO. It reads at half the
/// speed at which it writes, which is within the chips' limit.
///
/// Only chip select ends a reply, so wrap it in embedded-hal-bus's `ExclusiveDevice`.
///
/// ```
/// use embedded_hal_bus::spi::ExclusiveDevice;
/// use st7735_driver::wiring::{Direction, SoftSpi};
/// # use embedded_hal::digital::{InputPin, OutputPin};
/// # trait Flex: InputPin + OutputPin { fn set_as_input(&mut self); fn set_as_output(&mut self); }
/// # fn example(sck: impl OutputPin, sda: impl Flex, cs: impl OutputPin) {
///
/// // `sda` is a pin such as embassy's `Flex`.
/// let bus = SoftSpi::mode_0(sck, sda).with_reads(|sda, direction| match direction {
///     Direction::Input => sda.set_as_input(),
///     Direction::Output => sda.set_as_output(),
/// });
/// let spi = ExclusiveDevice::new_no_delay(bus, cs);
/// # }
/// ```
pub struct HalfDuplex<SCK, SDA, F, D = NoDelay, const CPU_MHZ: u32 = USUAL_CPU_MHZ> {
    bus: SoftSpi<SCK, SDA, D, CPU_MHZ>,
    turn: F,
    direction: Option<Direction>,
}

impl<SCK, SDA, F: FnMut(&mut SDA, Direction), D, const CPU_MHZ: u32>
    HalfDuplex<SCK, SDA, F, D, CPU_MHZ>
{
    pub(super) const fn new(bus: SoftSpi<SCK, SDA, D, CPU_MHZ>, turn: F) -> Self {
        Self {
            bus,
            turn,
            direction: None,
        }
    }

    /// Gives the pins and the delay back. The data pin may be an input.
    pub fn release(self) -> (SCK, SDA, D) {
        self.bus.release()
    }

    fn face(&mut self, direction: Direction) {
        if self.direction.replace(direction) != Some(direction) {
            (self.turn)(&mut self.bus.mosi, direction);
        }
    }
}

impl<SCK: OutputPin, SDA: OutputPin, F, D, const CPU_MHZ: u32> ErrorType
    for HalfDuplex<SCK, SDA, F, D, CPU_MHZ>
{
    type Error = WiringError<SDA::Error, SCK::Error>;
}

impl<SCK, SDA, F, D, const CPU_MHZ: u32> SpiBus for HalfDuplex<SCK, SDA, F, D, CPU_MHZ>
where
    SCK: OutputPin,
    SDA: OutputPin + InputPin,
    F: FnMut(&mut SDA, Direction),
    D: DelayNs,
{
    /// The clock stays high until `flush`. A chip starts its reply as the clock falls, and the pin
    /// must be an input by then.
    fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        self.face(Direction::Output);
        self.bus.shift_out(words)
    }

    fn read(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
        self.face(Direction::Input);
        for byte in words {
            for _ in 0..8 {
                for high in [false, true] {
                    self.bus
                        .sck
                        .set_state(high.into())
                        .map_err(WiringError::Clock)?;
                    self.bus.wait_a_bit();
                }
                *byte = *byte << 1 | u8::from(self.bus.mosi.is_high().map_err(WiringError::Data)?);
            }
        }
        Ok(())
    }

    fn transfer(&mut self, _read: &mut [u8], _write: &[u8]) -> Result<(), Self::Error> {
        Err(WiringError::OneWayAtATime)
    }

    fn transfer_in_place(&mut self, _words: &mut [u8]) -> Result<(), Self::Error> {
        Err(WiringError::OneWayAtATime)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.bus.rest_clock()
    }
}

impl<SCK, SDA, F, D, const CPU_MHZ: u32> fmt::Debug for HalfDuplex<SCK, SDA, F, D, CPU_MHZ> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HalfDuplex")
            .field("direction", &self.direction)
            .finish_non_exhaustive()
    }
}
