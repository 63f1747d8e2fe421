//! SPI on two output pins.

use super::{Direction, FullDuplex, HalfDuplex, WiringError, write_only_bus};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorType, SpiBus},
};

/// A delay that does not wait, for a microcontroller whose pins are slow enough as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoDelay;

impl DelayNs for NoDelay {
    #[inline(always)]
    fn delay_ns(&mut self, _ns: u32) {}
}

/// That of an RP2350. No AVR comes near the chips' limits.
pub(super) const USUAL_CPU_MHZ: u32 = if cfg!(target_arch = "avr") { 0 } else { 150 };

/// A write-only `SpiBus` on any two output pins, most significant bit first.
///
/// Wrap it in [`GroundedCs`](super::GroundedCs), or in embedded-hal-bus's `ExclusiveDevice`.
/// With chip select grounded, create the clock pin at its idle level: any rising edge counts.
///
/// It spends a few cycles in each half of a bit, so that the clock stays at or under 10 MHz on a
/// processor of up to `CPU_MHZ`. See [`with_cpu_mhz`](Self::with_cpu_mhz).
#[derive(Debug)]
pub struct SoftSpi<SCK, MOSI, D = NoDelay, const CPU_MHZ: u32 = USUAL_CPU_MHZ> {
    pub(super) sck: SCK,
    pub(super) mosi: MOSI,
    delay: D,
    half_period_ns: u32,
    idles_low: bool,
}

impl<SCK, MOSI> SoftSpi<SCK, MOSI> {
    /// SPI mode 0: the clock idles low.
    pub const fn mode_0(sck: SCK, mosi: MOSI) -> Self {
        Self {
            sck,
            mosi,
            delay: NoDelay,
            half_period_ns: 0,
            idles_low: true,
        }
    }

    /// SPI mode 3: the clock idles high.
    pub const fn mode_3(sck: SCK, mosi: MOSI) -> Self {
        Self {
            sck,
            mosi,
            delay: NoDelay,
            half_period_ns: 0,
            idles_low: false,
        }
    }
}

impl<SCK, MOSI, const CPU_MHZ: u32> SoftSpi<SCK, MOSI, NoDelay, CPU_MHZ> {
    /// Also waits on `delay`, to keep a slower clock of `max_hertz`, as long wires need. Most
    /// delays round up to a microsecond or more, which gives 500 kHz at best. 0 counts as 1.
    #[must_use]
    pub fn with_delay<D: DelayNs>(
        self,
        delay: D,
        max_hertz: u32,
    ) -> SoftSpi<SCK, MOSI, D, CPU_MHZ> {
        SoftSpi {
            sck: self.sck,
            mosi: self.mosi,
            delay,
            half_period_ns: 500_000_000u32.div_ceil(max_hertz.max(1)),
            idles_low: self.idles_low,
        }
    }
}

impl<SCK, MOSI, D, const CPU_MHZ: u32> SoftSpi<SCK, MOSI, D, CPU_MHZ> {
    /// Sets the processor's clock. Above the default of 150 MHz this keeps the bus within the
    /// chips' ratings, and below it this makes the bus faster.
    #[must_use]
    pub fn with_cpu_mhz<const MHZ: u32>(self) -> SoftSpi<SCK, MOSI, D, MHZ> {
        SoftSpi {
            sck: self.sck,
            mosi: self.mosi,
            delay: self.delay,
            half_period_ns: self.half_period_ns,
            idles_low: self.idles_low,
        }
    }

    /// Also reads, on a pin of its own, as the touch chip needs. See [`FullDuplex`].
    pub const fn with_miso<MISO>(self, miso: MISO) -> FullDuplex<SCK, MOSI, MISO, D, CPU_MHZ> {
        FullDuplex { bus: self, miso }
    }

    /// Also reads, on the same data pin, as the SDA line of an ST7735 module needs. The pin must be
    /// an `InputPin` too, and `turn` changes its direction. See [`HalfDuplex`].
    pub const fn with_reads<F: FnMut(&mut MOSI, Direction)>(
        self,
        turn: F,
    ) -> HalfDuplex<SCK, MOSI, F, D, CPU_MHZ> {
        HalfDuplex::new(self, turn)
    }

    /// Gives the pins and the delay back.
    pub fn release(self) -> (SCK, MOSI, D) {
        (self.sck, self.mosi, self.delay)
    }

    /// Fills half of a period while reading, which is at half the speed.
    #[inline(always)]
    pub(super) fn wait_a_bit(&mut self)
    where
        D: DelayNs,
    {
        self.wait_half_a_bit();
        self.wait_half_a_bit();
    }

    /// Fills half of a period of 100 ns, in which the bit's three pin writes take a cycle each.
    #[inline(always)]
    fn wait_half_a_bit(&mut self)
    where
        D: DelayNs,
    {
        // A store takes two cycles on Cortex-M0, the ARM core without atomics.
        const CYCLES_A_STORE: u32 = if cfg!(all(target_arch = "arm", not(target_has_atomic = "32")))
        {
            2
        } else {
            1
        };
        let stores = const {
            CPU_MHZ
                .div_ceil(10)
                .saturating_sub(3)
                .div_ceil(2 * CYCLES_A_STORE)
        };
        for _ in 0..stores {
            // A store to the stack, which the compiler must keep.
            core::hint::black_box(0u8);
        }
        self.delay.delay_ns(self.half_period_ns);
    }
}

impl<SCK: OutputPin, MOSI: OutputPin, D, const CPU_MHZ: u32> ErrorType
    for SoftSpi<SCK, MOSI, D, CPU_MHZ>
{
    type Error = WiringError<MOSI::Error, SCK::Error>;
}

impl<SCK: OutputPin, MOSI: OutputPin, D: DelayNs, const CPU_MHZ: u32> SpiBus
    for SoftSpi<SCK, MOSI, D, CPU_MHZ>
{
    fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        self.shift_out(words)?;
        self.rest_clock()
    }

    write_only_bus!();
}

impl<SCK: OutputPin, MOSI: OutputPin, D: DelayNs, const CPU_MHZ: u32>
    SoftSpi<SCK, MOSI, D, CPU_MHZ>
{
    /// Leaves the clock high. Both modes sample as it rises, and differ only in where it rests.
    pub(super) fn shift_out(&mut self, words: &[u8]) -> Result<(), <Self as ErrorType>::Error> {
        for byte in words {
            for bit in (0..8).rev() {
                self.sck.set_low().map_err(WiringError::Clock)?;
                self.mosi
                    .set_state((byte >> bit & 1 == 1).into())
                    .map_err(WiringError::Data)?;
                self.wait_half_a_bit();
                self.sck.set_high().map_err(WiringError::Clock)?;
                self.wait_half_a_bit();
            }
        }
        Ok(())
    }

    pub(super) fn rest_clock(&mut self) -> Result<(), <Self as ErrorType>::Error> {
        if self.idles_low {
            self.sck.set_low().map_err(WiringError::Clock)?;
        }
        Ok(())
    }
}
