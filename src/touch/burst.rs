//! One burst of conversions: the bytes to send, and what the replies mean. No I/O.

/// A position on the touch plates, from 0 to 4095 on each axis at either resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RawPoint {
    /// The datasheet's X channel, which may be either axis of the screen.
    pub x: u16,
    /// The datasheet's Y channel.
    pub y: u16,
}

impl RawPoint {
    /// A position from its two readings.
    #[must_use]
    pub const fn new(x: u16, y: u16) -> Self {
        Self { x, y }
    }
}

/// A firm and steady touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Touch {
    /// Where, before calibration.
    pub position: RawPoint,
    /// 4095 + Z1 - Z2. It rises with force, and varies somewhat with position.
    pub pressure: u16,
}

/// The bits of each conversion. Both take the same bytes on the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Resolution {
    /// Steps of 16 on the raw scale.
    Bits8,
    /// Steps of 1.
    #[default]
    Bits12,
}

// Control bytes: start bit and channel, differential, 12-bit.
const X: u8 = 0xD0;
const Y: u8 = 0x90;
const Z1: u8 = 0xB0;
const Z2: u8 = 0xC0;
const EIGHT_BIT: u8 = 0x08;
/// Keeps the plates driven. Without it the chip powers down and arms PENIRQ.
const STAY_ON: u8 = 0x01;

/// The pressure is read before and after the positions, to catch a finger that lands or leaves
/// meanwhile. After each change of channel, the first reading is thrown away while the plates
/// settle.
const CHANNELS: [u8; 18] = [Z1, Z1, Z2, X, X, X, X, X, X, Y, Y, Y, Y, Y, Y, Z1, Z1, Z2];
const FULL_SCALE: u16 = 4095;
/// The widest spread of an axis's middle three readings: about 2.5 % of the plate.
const MAX_SPREAD: u16 = 100;

/// Each control byte overlaps the second reply byte of the conversion before it.
pub(super) type Bytes = [u8; 2 * CHANNELS.len() + 1];
pub(super) const ZEROS: Bytes = [0; 2 * CHANNELS.len() + 1];

#[derive(Clone, Copy, Debug)]
pub(super) struct Burst {
    pub resolution: Resolution,
    pub threshold: u16,
    pub compares_pressures: bool,
}

impl Burst {
    pub(super) const DEFAULT: Self = Self {
        resolution: Resolution::Bits12,
        threshold: 300,
        compares_pressures: true,
    };

    pub(super) fn request(self) -> Bytes {
        let mode = if self.resolution == Resolution::Bits8 {
            EIGHT_BIT
        } else {
            0
        };
        let mut bytes = ZEROS;
        for ([control, _], channel) in bytes.as_chunks_mut().0.iter_mut().zip(CHANNELS) {
            *control = channel | mode | STAY_ON;
        }
        let [.., last_control, _, _] = &mut bytes;
        *last_control &= !STAY_ON;
        bytes
    }

    pub(super) fn evaluate(self, [_, replies @ ..]: &Bytes) -> Option<Touch> {
        let mut values = [0; CHANNELS.len()];
        for (value, reply) in values.iter_mut().zip(replies.as_chunks().0) {
            *value = self.value(u16::from_be_bytes(*reply));
        }
        let [
            _,
            z1,
            z2,
            _,
            x0,
            x1,
            x2,
            x3,
            x4,
            _,
            y0,
            y1,
            y2,
            y3,
            y4,
            _,
            z1_after,
            z2_after,
        ] = values;
        let before = pressure(z1, z2)?;
        let after = pressure(z1_after, z2_after)?;
        let pressure = before.min(after);
        let changing = self.compares_pressures && before.abs_diff(after) > pressure / 4;
        if pressure < self.threshold || changing {
            return None;
        }
        let position = RawPoint::new(steady([x0, x1, x2, x3, x4])?, steady([y0, y1, y2, y3, y4])?);
        Some(Touch { position, pressure })
    }

    /// The result follows one busy bit.
    fn value(self, reply: u16) -> u16 {
        match self.resolution {
            Resolution::Bits12 => (reply >> 3) & FULL_SCALE,
            Resolution::Bits8 => {
                let byte = (reply >> 7) & 0xFF;
                (byte << 4) | (byte >> 4)
            }
        }
    }
}

/// Z1 is at the end of its scale only if there is no touch or no chip. Otherwise a missing chip
/// would look like a hard press.
fn pressure(z1: u16, z2: u16) -> Option<u16> {
    (z1 != 0 && z1 != FULL_SCALE).then(|| FULL_SCALE + z1 - z2)
}

/// The mean of the middle three, if they agree and are not at a rail.
fn steady(mut readings: [u16; 5]) -> Option<u16> {
    // For five values, the library's sort is not worth its flash or its panic.
    for (a, b) in [
        (0, 1),
        (3, 4),
        (2, 4),
        (2, 3),
        (0, 3),
        (0, 2),
        (1, 4),
        (1, 3),
        (1, 2),
    ] {
        if let Ok([low, high]) = readings.get_disjoint_mut([a, b]) {
            (*low, *high) = ((*low).min(*high), (*low).max(*high));
        }
    }
    let [_, low, middle, high, _] = readings;
    (low > 0 && high < FULL_SCALE && high - low <= MAX_SPREAD)
        .then(|| (low + middle + high + 1) / 3)
}
