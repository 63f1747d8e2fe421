//! From levels to bytes. In modes 0 and 3 alike, the chip takes a bit as the clock rises, and DC
//! with the eighth.

use crate::channels::{Levels, Line};
use std::{mem, time::Duration};

/// Without chip select, a pause this long ends a byte, so that one stray edge does not shift all others.
const PAUSE: Duration = Duration::from_millis(1);

pub enum Event {
    Reset {
        high: bool,
    },
    Selected(bool),
    /// `span` is from its first rising edge to its last.
    Byte {
        value: u8,
        is_data: bool,
        span: Duration,
    },
    Fault(String),
}

#[derive(Default)]
pub struct Decoder {
    pub has_chip_select: bool,
    before: Option<Levels>,
    /// A byte's start has been seen. Until then, the capture may have begun inside one.
    is_aligned: bool,
    value: u8,
    bits: u8,
    first_edge: Duration,
    last_edge: Duration,
}

impl Decoder {
    pub fn take(&mut self, time: Duration, now: Levels, mut emit: impl FnMut(Event)) {
        let Some(before) = self.before.replace(now) else {
            emit(Event::Reset {
                high: now[Line::Reset],
            });
            self.is_aligned = now[Line::Cs];
            return emit(Event::Selected(!now[Line::Cs]));
        };
        let changed = |line| before[line] != now[line];
        if changed(Line::Reset) {
            (self.bits, self.is_aligned) = (0, true);
            emit(Event::Reset {
                high: now[Line::Reset],
            });
        }
        if !self.has_chip_select && time - self.last_edge > PAUSE && self.bits != 0 {
            // One bit is the clock going to its idle level.
            if let bits @ 2.. = mem::take(&mut self.bits) {
                emit(Event::Fault(format!(
                    "the clock stopped after {bits} bits of a byte"
                )));
            }
            self.is_aligned = true;
        }
        if changed(Line::Dc) && !before[Line::Cs] {
            if !mem::replace(&mut self.is_aligned, true) {
                self.bits = 0;
            } else if self.bits != 0 {
                emit(Event::Fault(
                    "DC changed inside a byte: flush the bus first".into(),
                ));
            }
        }
        if changed(Line::Sck) && now[Line::Sck] && !before[Line::Cs] && now[Line::Reset] {
            self.take_bit(time, now, &mut emit);
        }
        if changed(Line::Cs) {
            let (bits, was_aligned) = (
                mem::take(&mut self.bits),
                mem::replace(&mut self.is_aligned, true),
            );
            if bits > 0 && was_aligned {
                emit(Event::Fault(format!(
                    "chip select rose after {bits} of a byte's 8 bits, which were lost"
                )));
            }
            emit(Event::Selected(!now[Line::Cs]));
        }
    }

    fn take_bit(&mut self, time: Duration, now: Levels, emit: &mut impl FnMut(Event)) {
        if self.bits == 0 {
            self.first_edge = time;
        }
        self.last_edge = time;
        self.value = self.value << 1 | u8::from(now[Line::Mosi]);
        self.bits = (self.bits + 1) % 8;
        if self.bits == 0 {
            emit(Event::Byte {
                value: self.value,
                is_data: now[Line::Dc],
                span: time - self.first_edge,
            });
        }
    }

    pub fn is_inside_a_byte(&self) -> bool {
        self.bits != 0
    }
}
