//! The embedded-hal handles.

use super::{
    SimError,
    board::{Device, SharedBoard},
};
use core::time::Duration;
use embedded_hal::{
    delay::DelayNs,
    digital::{self, InputPin, OutputPin},
    pwm::{self, SetDutyCycle},
    spi::{self, Operation, SpiBus, SpiDevice},
};
use std::vec::Vec;

macro_rules! errors {
    ($($module:ident: $($line:ty),+;)*) => {$(
        impl $module::Error for SimError {
            fn kind(&self) -> $module::ErrorKind {
                $module::ErrorKind::Other
            }
        }
        $(impl $module::ErrorType for $line {
            type Error = SimError;
        })+
    )*};
}

errors! {
    spi: SimSpi, SimBus;
    digital: SimPin, SimInput, SimBacklight;
    pwm: SimBacklight;
}

/// An `SpiDevice` for the display or the touch chip.
#[derive(Clone, Debug)]
pub struct SimSpi {
    pub(super) board: SharedBoard,
    pub(super) device: Device,
}

pub(super) fn byte_count(operations: &[Operation<'_, u8>]) -> usize {
    let len = |operation: &Operation<'_, u8>| match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    };
    operations.iter().map(len).sum()
}

impl SimSpi {
    /// Clocks a transaction, or only its first `limit` bytes.
    fn clock(&self, operations: &mut [Operation<'_, u8>], mut limit: usize) {
        let mut board = self.board.lock();
        board.select(self.device, true);
        board.flush();
        for operation in operations {
            let copy: Vec<u8>;
            let (read, write): (&mut [u8], &[u8]) = match operation {
                Operation::Write(write) => (&mut [], write),
                Operation::Read(read) => (read, &[]),
                Operation::Transfer(read, write) => (read, write),
                Operation::TransferInPlace(both) => {
                    copy = both.to_vec();
                    (both, &copy)
                }
                Operation::DelayNs(ns) => {
                    board.pass(Duration::from_nanos((*ns).into()));
                    continue;
                }
            };
            let len = read.len().max(write.len());
            board.check_not_empty(len);
            (0..len.min(limit)).for_each(|index| board.exchange_at(index, read, write));
            limit = limit.saturating_sub(len);
        }
    }
}

impl SpiDevice for SimSpi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        let (limit, result) = self.board.lock().begin_call(byte_count(operations));
        self.clock(operations, limit);
        self.board.lock().select(self.device, false);
        result
    }
}

/// The `SpiBus` that the display and the touch chip share.
///
/// Like a real SPI unit, it holds the bytes of a blocking write until it is flushed or 100 µs pass.
/// Its async calls behave as embassy-rp's do: `flush` does nothing, and a dropped call leaves up to
/// eight bytes in flight and their replies unread, until the next `write`.
#[derive(Clone, Debug)]
pub struct SimBus(pub(super) SharedBoard);

impl SimBus {
    /// Sets the clock. From then on bytes take time, and a clock over the selected chip's limit is
    /// a violation.
    pub fn set_clock(&mut self, hertz: u32) {
        self.0.lock().clock_hz = Some(hertz);
    }
}

impl SpiBus for SimBus {
    fn write(&mut self, words: &[u8]) -> Result<(), SimError> {
        let mut board = self.0.lock();
        let (limit, result) = board.begin_call(words.len());
        board.check_not_empty(words.len());
        board.enqueue(&words[..limit]);
        result
    }

    fn read(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.transfer(words, &[])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SimError> {
        let mut board = self.0.lock();
        let len = read.len().max(write.len());
        let (limit, result) = board.begin_call(len);
        board.check_not_empty(len);
        board.flush();
        (0..limit).for_each(|index| board.exchange_at(index, read, write));
        result
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        let write = words.to_vec();
        self.transfer(words, &write)
    }

    fn flush(&mut self) -> Result<(), SimError> {
        self.0.lock().flush();
        Ok(())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Output {
    Dc,
    Reset,
    ChipSelect(Device),
}

/// An `OutputPin`: DC, reset or a chip select.
#[derive(Clone, Debug)]
pub struct SimPin(pub(super) SharedBoard, pub(super) Output);

impl SimPin {
    fn drive(&mut self, high: bool) -> Result<(), SimError> {
        let mut board = self.0.lock();
        let (takes_effect, result) = board.begin_call(1);
        match self.1 {
            _ if takes_effect == 0 => {}
            Output::Dc => board.set_dc(high),
            Output::Reset => board.set_reset(high),
            Output::ChipSelect(device) => board.select(device, !high),
        }
        result
    }
}

impl OutputPin for SimPin {
    fn set_low(&mut self) -> Result<(), SimError> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.drive(true)
    }
}

/// An `InputPin`: the display's TE, or the touch chip's PENIRQ.
#[derive(Clone, Debug)]
pub struct SimInput(pub(super) SharedBoard, pub(super) Device);

impl SimInput {
    pub(super) fn level(&self) -> bool {
        let board = self.0.lock();
        match self.1 {
            Device::Display => board.tearing_is_high(),
            Device::Touch => board.touch.penirq_is_high(),
        }
    }
}

impl InputPin for SimInput {
    fn is_high(&mut self) -> Result<bool, SimError> {
        self.0.lock().begin_call(1).1?;
        Ok(self.level())
    }

    fn is_low(&mut self) -> Result<bool, SimError> {
        self.is_high().map(|high| !high)
    }
}

/// An active-high backlight, as an `OutputPin` and as a PWM channel.
#[derive(Clone, Debug)]
pub struct SimBacklight(pub(super) SharedBoard);

impl OutputPin for SimBacklight {
    fn set_low(&mut self) -> Result<(), SimError> {
        self.set_duty_cycle_fully_off()
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.set_duty_cycle_fully_on()
    }
}

impl SetDutyCycle for SimBacklight {
    fn max_duty_cycle(&self) -> u16 {
        1000
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), SimError> {
        let mut board = self.0.lock();
        board.begin_call(1).1?;
        board.backlight = Some(f32::from(duty.min(1000)) / 1000.0);
        Ok(())
    }
}

/// A delay that moves the virtual clock and takes no real time.
#[derive(Clone, Debug)]
pub struct SimDelay(pub(super) SharedBoard);

impl DelayNs for SimDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().pass(Duration::from_nanos(ns.into()));
    }
}
