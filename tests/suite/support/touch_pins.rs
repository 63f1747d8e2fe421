//! An XPT2046 on four pins, modelled edge by edge, with the times of its datasheet.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use st7735_driver::sim::Simulator;
use std::{cell::RefCell, collections::VecDeque, convert::Infallible, mem, time::Duration};

/// What its channels measure.
pub const X: u16 = 0x5A3;
pub const Y: u16 = 0xC1D;
const Z1: u16 = 900;
const Z2: u16 = 3000;

#[derive(Default)]
pub struct Chip {
    is_selected: bool,
    pub clock: bool,
    input: bool,
    /// The control byte so far, from its start bit on.
    control: u16,
    reply: VecDeque<bool>,
    output: bool,
    last_edge: Duration,
    /// Edges and samples that came sooner than the datasheet allows.
    pub early: u32,
}

impl Chip {
    /// Half of a period at 2 MHz. The output is valid 200 ns after a falling edge.
    const PHASE: Duration = Duration::from_nanos(250);

    fn edge(&mut self, now: Duration) {
        self.early += u32::from(now - mem::replace(&mut self.last_edge, now) < Self::PHASE);
        if !self.clock {
            self.output = self.reply.pop_front().unwrap_or(false);
            return;
        }
        self.control = self.control << 1 | u16::from(self.input);
        if self.control >= 0x80 {
            let code = match mem::take(&mut self.control) >> 4 & 7 {
                0b101 => X,
                0b001 => Y,
                0b011 => Z1,
                0b100 => Z2,
                _ => 0,
            };
            // One busy clock comes before the twelve bits.
            self.reply = (0..13).rev().map(|bit| code >> bit & 1 == 1).collect();
        }
    }
}

#[derive(Clone, Copy)]
enum Line {
    Clock,
    Input,
    Output,
    Select,
}

pub struct Pin<'a>(&'a RefCell<Chip>, Line, &'a Simulator);

/// SCK, MOSI, MISO and CS. The simulator is only their clock.
pub fn pins<'a>(chip: &'a RefCell<Chip>, sim: &'a Simulator) -> [Pin<'a>; 4] {
    [Line::Clock, Line::Input, Line::Output, Line::Select].map(|line| Pin(chip, line, sim))
}

impl ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(false.into())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(true.into())
    }

    fn set_state(&mut self, state: embedded_hal::digital::PinState) -> Result<(), Infallible> {
        let chip = &mut *self.0.borrow_mut();
        let is_high = bool::from(state);
        match self.1 {
            Line::Clock => {
                if mem::replace(&mut chip.clock, is_high) != is_high && chip.is_selected {
                    chip.edge(self.2.elapsed());
                }
            }
            Line::Input => chip.input = is_high,
            Line::Output => panic!("the chip drives MISO"),
            Line::Select => {
                chip.is_selected = !is_high;
                chip.last_edge = self.2.elapsed();
                (chip.control, chip.reply, chip.output) = Default::default();
            }
        }
        Ok(())
    }
}

impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let chip = &mut *self.0.borrow_mut();
        chip.early += u32::from(!chip.clock && self.2.elapsed() - chip.last_edge < Chip::PHASE);
        Ok(chip.output)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
