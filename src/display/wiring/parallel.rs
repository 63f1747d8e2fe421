//! The 8080 parallel bus, of 8 or 16 bits.

use super::{WiringError, write_only_bus};
use core::{convert::Infallible, fmt::Debug, marker::PhantomData};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorType, SpiBus},
};

/// Half of the shortest write cycle.
const HALF_CYCLE_NS: u32 = 33;

/// Eight data lines: an array or tuple of pins from D0 to D7, a [`PortFn`], or a type of your own.
///
/// A `DataPort<u16>` has 16: a pair of those, with D0 to D7 first, or a `PortFn`.
pub trait DataPort<WORD = u8> {
    /// The lines' error.
    type Error: Debug;

    /// Puts bit 0 of `word` on D0, and so on.
    ///
    /// # Errors
    ///
    /// The lines' error.
    fn set(&mut self, word: WORD) -> Result<(), Self::Error>;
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

impl<LOW: DataPort, HIGH: DataPort<Error = LOW::Error>> DataPort<u16> for (LOW, HIGH) {
    type Error = LOW::Error;

    fn set(&mut self, word: u16) -> Result<(), LOW::Error> {
        let [low, high] = word.to_le_bytes();
        self.0.set(low)?;
        self.1.set(high)
    }
}

/// A closure that writes all lines at once, which is much faster than single pins.
#[derive(Debug)]
pub struct PortFn<F>(pub F);

impl<WORD, F: FnMut(WORD)> DataPort<WORD> for PortFn<F> {
    type Error = Infallible;

    fn set(&mut self, word: WORD) -> Result<(), Infallible> {
        (self.0)(word);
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
pub struct Parallel8080<PORT, WR, D, WORD = u8> {
    port: PORT,
    wr: WR,
    delay: D,
    width: PhantomData<WORD>,
}

impl<PORT, WR, D> Parallel8080<PORT, WR, D> {
    /// `delay` keeps the write cycle at 66 ns or more. Pass [`NoDelay`](super::NoDelay) if a pin
    /// takes 33 ns to change anyway.
    pub const fn new(port: PORT, wr: WR, delay: D) -> Self {
        Self {
            port,
            wr,
            delay,
            width: PhantomData,
        }
    }
}

impl<PORT, WR, D> Parallel8080<PORT, WR, D, u16> {
    /// The same on 16 lines, which take two bytes at a time. Wrap its device in
    /// [`SixteenBit`](super::SixteenBit).
    ///
    /// ```
    /// use st7735_driver::wiring::{DcLevel, GroundedCs, Parallel8080, SixteenBit};
    /// use st7735_driver::{Panel, St7735};
    /// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
    /// # fn example<P: OutputPin>(d0_to_d7: [P; 8], d8_to_d15: [P; 8], [wr, dc, rst]: [P; 3], mut delay: impl DelayNs + Clone) {
    ///
    /// static DC: DcLevel = DcLevel::new();
    /// let bus = Parallel8080::new_16_bit((d0_to_d7, d8_to_d15), wr, delay.clone());
    /// let (spi, dc) = SixteenBit::new(GroundedCs::new(bus), dc, &DC);
    /// let mut display = St7735::new(spi, dc, rst, Panel::ILI9486_320X480.with_parallel_bus());
    /// display.init(&mut delay).unwrap();
    /// # }
    /// ```
    pub const fn new_16_bit(port: PORT, wr: WR, delay: D) -> Self {
        Self {
            port,
            wr,
            delay,
            width: PhantomData,
        }
    }
}

impl<PORT, WR, D, WORD> Parallel8080<PORT, WR, D, WORD> {
    /// Gives the lines and the delay back.
    pub fn release(self) -> (PORT, WR, D) {
        (self.port, self.wr, self.delay)
    }
}

impl<PORT: DataPort<WORD>, WR: OutputPin, D, WORD> ErrorType for Parallel8080<PORT, WR, D, WORD> {
    type Error = WiringError<PORT::Error, WR::Error>;
}

impl<PORT: DataPort<WORD>, WR: OutputPin, D: DelayNs, WORD> Parallel8080<PORT, WR, D, WORD> {
    fn strobe(
        &mut self,
        words: impl Iterator<Item = WORD>,
    ) -> Result<(), <Self as ErrorType>::Error>
    where
        WORD: Copy + PartialEq,
    {
        let mut on_port = None;
        for word in words {
            self.wr.set_low().map_err(WiringError::Clock)?;
            if on_port.replace(word) != Some(word) {
                self.port.set(word).map_err(WiringError::Data)?;
            }
            self.delay.delay_ns(HALF_CYCLE_NS);
            self.wr.set_high().map_err(WiringError::Clock)?;
            self.delay.delay_ns(HALF_CYCLE_NS);
        }
        Ok(())
    }
}

impl<PORT: DataPort, WR: OutputPin, D: DelayNs> SpiBus for Parallel8080<PORT, WR, D> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.strobe(bytes.iter().copied())
    }

    write_only_bus!();
}

impl<PORT: DataPort<u16>, WR: OutputPin, D: DelayNs> SpiBus for Parallel8080<PORT, WR, D, u16> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        let (words, []) = bytes.as_chunks() else {
            return Err(WiringError::HalfAWord);
        };
        self.strobe(words.iter().copied().map(u16::from_be_bytes))
    }

    write_only_bus!();
}
