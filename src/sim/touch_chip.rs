//! The XPT2046, clock by clock, and the plates under a finger.

use super::noise::Noise;
use embedded_graphics_core::geometry::Point;

/// How the touch plates lie on the screen, with the module held upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Plates {
    /// The readings at the leftmost and rightmost pixel. Exchange them for a reversed plate.
    pub across: (u16, u16),
    /// The readings at the top and bottom pixel.
    pub down: (u16, u16),
    /// The X channel measures down the screen, and Y across.
    pub exchanged: bool,
    /// Each conversion is off by up to this much, and one in 16 by up to ten times as much.
    pub noise: u16,
}

impl Plates {
    pub(super) const DEFAULT: Self = Self {
        across: (300, 3800),
        down: (300, 3800),
        exchanged: false,
        noise: 0,
    };
}

/// Lighter contact than this pulls the position towards the top of the scale.
const FIRM: f64 = 300.0;

#[derive(Debug)]
pub(super) struct TouchChip {
    plates: Plates,
    pub glass: (u16, u16),
    noise: Noise,
    point: Point,
    /// 4095 + Z1 - Z2, now and where it is heading, and the conversions left to get there.
    pressure: f64,
    target: f64,
    steps: u32,
    /// The control byte so far, from its start bit.
    control: Option<u16>,
    /// The bits still to be clocked out, at the top.
    output: u16,
    /// Clocks until a start bit counts again.
    deaf_clocks: u8,
    /// At power-up the datasheet does not say, so the model takes the worse case.
    armed: bool,
}

impl TouchChip {
    pub(super) fn new(plates: Plates, glass: (u16, u16)) -> Self {
        Self {
            plates,
            glass,
            noise: Noise::SEEDED,
            point: Point::zero(),
            pressure: 0.0,
            target: 0.0,
            steps: 0,
            control: None,
            output: 0,
            deaf_clocks: 0,
            armed: false,
        }
    }

    pub(super) fn place(&mut self, point: Point) {
        self.point = point;
    }

    pub(super) fn press(&mut self, pressure: u16, conversions: u32) {
        self.target = pressure.min(4095).into();
        self.steps = conversions;
        if conversions == 0 {
            self.pressure = self.target;
        }
    }

    pub(super) fn penirq_is_high(&self) -> bool {
        !self.armed || (self.pressure == 0.0 && self.target == 0.0)
    }

    pub(super) fn deselect(&mut self) {
        self.control = None;
        self.output = 0;
        self.deaf_clocks = 0;
    }

    pub(super) fn exchange(&mut self, byte: u8) -> u8 {
        (0..8)
            .rev()
            .fold(0, |reply, bit| reply << 1 | self.clock(byte >> bit & 1))
    }

    fn clock(&mut self, input: u8) -> u8 {
        let output = (self.output >> 15) as u8;
        self.output <<= 1;
        if self.deaf_clocks > 0 {
            self.deaf_clocks -= 1;
        } else if self.control.is_some() || input == 1 {
            let control = self.control.unwrap_or(0) << 1 | u16::from(input);
            self.control = (control < 0x80).then_some(control);
            if control >= 0x80 {
                self.convert(control as u8);
            }
        }
        output
    }

    fn convert(&mut self, control: u8) {
        if self.steps > 0 {
            self.pressure += (self.target - self.pressure) / f64::from(self.steps);
            self.steps -= 1;
        }
        let limit = u32::from(self.plates.noise) * if self.noise.below(16) == 0 { 10 } else { 1 };
        let noise = f64::from(self.noise.below(2 * limit + 1)) - f64::from(limit);
        let code = (self.level(control >> 4 & 7) + noise)
            .round()
            .clamp(0.0, 4095.0) as u16;
        let code = if control & 0x08 == 0 {
            code
        } else {
            code & 0xFF0
        };
        // The first clock of the reply is the busy slot. Conversions overlap down to 15 clocks.
        self.output = code << 3;
        self.deaf_clocks = 7;
        self.armed = control & 1 == 0;
    }

    fn level(&self, channel: u8) -> f64 {
        let along = |(first, last): (u16, u16), at: i32, length: u16| {
            let share = f64::from(at) / f64::from(length.max(2) - 1);
            f64::from(first) + (f64::from(last) - f64::from(first)) * share
        };
        let across = along(self.plates.across, self.point.x, self.glass.0);
        let down = along(self.plates.down, self.point.y, self.glass.1);
        let (x, y) = if self.plates.exchanged {
            (down, across)
        } else {
            (across, down)
        };
        let contact = (self.pressure / FIRM).min(1.0);
        // The plates divide the voltage, so Z1 gets more of the pressure as X rises.
        let z1 = self.pressure * (0.1 + 0.8 * x / 4095.0);
        match channel {
            0b101 => 4095.0 + (x - 4095.0) * contact,
            0b001 => 4095.0 + (y - 4095.0) * contact,
            0b011 => z1,
            0b100 => 4095.0 + z1 - self.pressure,
            _ => 0.0,
        }
    }
}
