//! The wires between the host and the two chips, and the clock.

use super::{
    Fault, Module, SimError, controller::ChipModel, noise::Noise, report::Report,
    touch_chip::TouchChip,
};
use core::{mem, time::Duration};
use std::{
    collections::VecDeque,
    format,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// A period of 150 ns, on every chip.
const MAX_READ_CLOCK_HZ: u32 = 6_666_666;
const PULSE_NS: u128 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Device {
    Display,
    Touch,
}

/// The FIFOs of the host's SPI unit, which `spi_unit.rs` runs.
#[derive(Debug, Default)]
pub(super) struct SpiUnit {
    /// Bytes that it has taken and not yet clocked out.
    pub outgoing: VecDeque<u8>,
    /// Replies that nobody has fetched. When it is full, later ones are lost.
    pub replies: VecDeque<u8>,
}

#[derive(Debug)]
pub(super) struct Board {
    pub controller: ChipModel,
    pub touch: TouchChip,
    pub report: Report,
    pub noise: Noise,
    pub max_transfer: usize,
    pub clock_hz: Option<u32>,
    /// For writes to the display.
    pub max_clock_hz: u32,
    /// The next byte for the display starts with one clock edge too many.
    pub clock_is_late: bool,
    /// What the bytes so far took beyond whole nanoseconds, in nanoseconds times hertz.
    clock_remainder: u64,
    /// The share of time that the backlight pin is high, once it has been driven.
    pub backlight: Option<f32>,
    /// The line calls so far, and the one that is to fail.
    pub calls: usize,
    pub fault: Option<(usize, Fault)>,
    /// When a future that waits on the TE pin is due. Async delays stop there on their way.
    #[cfg(feature = "async")]
    pub alarm: Option<Duration>,
    dc_high: bool,
    selected: [bool; 2],
    transaction_len: usize,
    /// The last two bytes in the shift registers, and whether they have not been latched.
    shifted: [u8; 2],
    is_inside_word: bool,
    pub unit: SpiUnit,
}

/// What every handle holds.
#[derive(Clone, Debug)]
pub(super) struct SharedBoard(Arc<Mutex<Board>>);

impl SharedBoard {
    pub(super) fn new(module: Module) -> Self {
        let mut noise = Noise::SEEDED;
        Self(Arc::new(Mutex::new(Board {
            controller: ChipModel::powered_on(module, &mut noise),
            touch: TouchChip::new(module.plates, module.glass),
            report: Report::default(),
            noise,
            max_transfer: usize::MAX,
            clock_hz: None,
            max_clock_hz: 1_000_000_000 / module.chip.facts().write_period_ns,
            clock_is_late: false,
            clock_remainder: 0,
            backlight: None,
            calls: 0,
            fault: None,
            #[cfg(feature = "async")]
            alarm: None,
            dc_high: false,
            selected: [false; 2],
            transaction_len: 0,
            shifted: [0; 2],
            is_inside_word: false,
            unit: SpiUnit::default(),
        })))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Board {
    /// Counts a call on a line. Returns how many of its `units` take effect, and its result.
    pub(super) fn begin_call(&mut self, units: usize) -> (usize, Result<(), SimError>) {
        self.calls += 1;
        match self.fault.take_if(|(call, _)| *call == self.calls) {
            None => (units, Ok(())),
            Some((_, Fault::Before)) => (0, Err(SimError)),
            Some((_, Fault::Midway)) => (midway(units), Err(SimError)),
            Some((_, Fault::After)) => (units, Err(SimError)),
        }
    }

    /// Whether the SPI unit holds bytes that are not for the touch chip, which ignores DC and reset.
    fn is_sending_to_display(&self) -> bool {
        !self.unit.outgoing.is_empty() && self.selected != [false, true]
    }

    pub(super) fn set_dc(&mut self, high: bool) {
        if high != self.dc_high && self.is_sending_to_display() {
            self.report.violation(format!(
                "DC changed while {} bytes were still in the SPI unit: flush the bus first",
                self.unit.outgoing.len()
            ));
        }
        self.dc_high = high;
    }

    pub(super) fn set_reset(&mut self, pin_high: bool) {
        let high = pin_high != self.controller.module.reset_active_high;
        if !high && self.is_sending_to_display() {
            self.report.violation(
                "reset fell while bytes were still in the SPI unit: flush the bus first",
            );
        }
        self.controller.set_reset(high, &mut self.report);
    }

    pub(super) fn select(&mut self, device: Device, selected: bool) {
        if mem::replace(&mut self.selected[device as usize], selected) == selected {
            return;
        }
        if !self.unit.outgoing.is_empty() {
            self.report.violation(
                "chip select changed while bytes were still in the SPI unit: flush the bus first",
            );
        }
        match (device, selected) {
            (Device::Display, true) => {
                self.report.traffic.transactions += 1;
                self.transaction_len = 0;
            }
            (Device::Display, false) => {
                if mem::take(&mut self.is_inside_word) {
                    self.latch();
                }
                self.controller.deselect();
            }
            (Device::Touch, _) => self.touch.deselect(),
        }
    }

    pub(super) fn enqueue(&mut self, bytes: &[u8]) {
        self.unit.outgoing.extend(bytes);
    }

    pub(super) fn check_not_empty(&mut self, len: usize) {
        if len == 0 {
            self.report
                .violation("empty write or read: some SPI units never complete one");
        }
    }

    /// Moves the clock. A full FIFO takes less than 100 µs to send at any usual rate, so it is
    /// emptied meanwhile.
    pub(super) fn pass(&mut self, time: Duration) {
        let is_long = time >= Duration::from_micros(100);
        if is_long {
            self.run_down_to_fifo();
        }
        let end = self.report.now + time;
        if is_long {
            self.run_out();
        }
        self.report.now = self.report.now.max(end);
    }

    fn pass_one_byte(&mut self) {
        if let Some(hertz @ 1..) = self.clock_hz.map(u64::from) {
            let owed = 8_000_000_000 + self.clock_remainder % hertz;
            self.report.now += Duration::from_nanos(owed / hertz);
            self.clock_remainder = owed % hertz;
        }
    }

    /// Clocks the byte at `index` of a transfer. Missing bytes go out as zeros.
    pub(super) fn exchange_at(&mut self, index: usize, read: &mut [u8], write: &[u8]) {
        let reply = self.exchange(write.get(index).copied().unwrap_or(0));
        if let Some(slot) = read.get_mut(index) {
            *slot = reply;
        }
    }

    pub(super) fn exchange(&mut self, byte: u8) -> u8 {
        self.pass_one_byte();
        match self.selected {
            [false, false] => 0,
            [true, false] => {
                self.transaction_len += 1;
                if self.transaction_len - 1 == self.max_transfer {
                    self.report.violation(format!(
                        "a transaction is longer than the limit of {} bytes",
                        self.max_transfer
                    ));
                }
                let limit = if self.controller.is_replying() {
                    MAX_READ_CLOCK_HZ
                } else {
                    self.max_clock_hz
                };
                self.check_clock("display", limit);
                if mem::take(&mut self.clock_is_late) {
                    self.controller.stray_bit = Some(0);
                }
                if self.controller.module.shift_registers {
                    self.shift_in(byte);
                    return 0;
                }
                self.controller
                    .exchange(byte, self.dc_high, &mut self.report)
            }
            [false, true] => {
                self.check_clock("touch chip", 2_000_000);
                self.touch.exchange(byte)
            }
            [true, true] => {
                self.report
                    .violation("the display and the touch chip are selected at once");
                0
            }
        }
    }

    fn shift_in(&mut self, byte: u8) {
        self.report.traffic.bytes += 1;
        self.shifted = [self.shifted[1], byte];
        self.is_inside_word = !self.is_inside_word;
        if !self.is_inside_word {
            self.latch();
        }
    }

    fn latch(&mut self) {
        self.controller
            .latch_word(self.shifted, self.dc_high, &mut self.report);
    }

    fn check_clock(&mut self, device: &str, limit: u32) {
        if let Some(clock) = self.clock_hz.filter(|&clock| clock > limit) {
            self.report.violation(format!(
                "the clock of {clock} Hz is over the {device}'s limit of {limit} Hz"
            ));
        }
    }

    /// The frame period, while the TE pin pulses.
    pub(super) fn tearing_period(&self) -> Option<Duration> {
        let registers = &self.controller.registers;
        let rate = || {
            registers
                .frame_rate(&self.controller.module)
                .unwrap_or(60.0)
        };
        (registers.tearing && registers.awake).then(|| Duration::from_secs_f32(rate().recip()))
    }

    /// High for the first millisecond of each frame. The short pulses between lines are not modelled.
    pub(super) fn tearing_is_high(&self) -> bool {
        self.tearing_period()
            .is_some_and(|period| self.report.now.as_nanos() % period.as_nanos() < PULSE_NS)
    }

    /// The first time from now on at which the TE pin has this level, if it pulses.
    #[cfg(feature = "async")]
    pub(super) fn when_tearing_is(&self, high: bool) -> Option<Duration> {
        let period = self.tearing_period()?.as_nanos();
        let phase = self.report.now.as_nanos() % period;
        let wait = match (high, phase < PULSE_NS) {
            (true, false) => period - phase,
            (false, true) => PULSE_NS - phase,
            _ => 0,
        };
        Some(self.report.now + Duration::from_nanos(wait as u64))
    }
}

/// About half, and odd, so that a 16-bit pixel is cut in two.
pub(super) fn midway(len: usize) -> usize {
    if len < 2 { 0 } else { ((len - 1) / 2) | 1 }
}
