//! Naming a chip from its replies.

use super::{Wires, register::read_register};
use crate::display::chip::Controller;
use core::fmt;

/// The chip that [`St7735::identify`](crate::St7735::identify) found. A module's maker can program
/// the ID, so it may be wrong. It says nothing about the screen on the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ChipName {
    /// ST7735 or ST7735R.
    St7735,
    /// ST7735S.
    St7735S,
    /// ST7735P.
    St7735P,
    /// ST7789.
    St7789,
    /// ST7796S.
    St7796S,
    /// ILI9163C.
    Ili9163C,
    /// ILI9341.
    Ili9341,
    /// ILI9342C.
    Ili9342C,
    /// ILI9486.
    Ili9486,
    /// ILI9488.
    Ili9488,
    /// GC9102.
    Gc9102,
    /// GC9106.
    Gc9106,
    /// GC9107.
    Gc9107,
    /// GC9A01.
    Gc9a01,
    /// NV3023.
    Nv3023,
    /// None that is known. These are its ID bytes.
    Unknown([u8; 3]),
}

impl ChipName {
    /// The crate's description of the chip, if it has one. Calling this links all of their tables.
    #[must_use]
    pub const fn controller(self) -> Option<&'static Controller> {
        Some(match self {
            Self::St7735 => Controller::ST7735R,
            Self::St7735S | Self::St7735P => Controller::ST7735S,
            Self::St7789 => Controller::ST7789,
            Self::St7796S => Controller::ST7796S,
            Self::Ili9163C => Controller::ILI9163C,
            Self::Ili9341 => Controller::ILI9341,
            Self::Ili9342C => Controller::ILI9342C,
            Self::Ili9486 => Controller::ILI9486,
            Self::Ili9488 => Controller::ILI9488,
            Self::Gc9106 => Controller::GC9106,
            Self::Gc9107 => Controller::GC9107,
            Self::Gc9a01 => Controller::GC9A01,
            Self::Gc9102 | Self::Nv3023 | Self::Unknown(_) => return None,
        })
    }

    const fn from_id(id: [u8; 3]) -> Self {
        match id {
            [0x7C, 0x80, 0xF3] | [0x5C | 0x5D | 0x1C, 0x80..=0xFF, _] => Self::St7735,
            [0x7C, _, _] => Self::St7735S,
            [0x83, 0x76, 0x0F] | [0x77, 0x35, 0x03] => Self::St7735P,
            [0x85 | 0x81, _, _] | [0x88, 0x88, _] | [0x89, 0x89, _] => Self::St7789,
            [0xE3, _, _] => Self::Ili9342C,
            [0x00, 0x91, 0x02] => Self::Gc9102,
            [0x00, 0x91, 0x06] => Self::Gc9106,
            [0x00, 0x91, 0x07] => Self::Gc9107,
            [0x00, 0x9A, 0x01] => Self::Gc9a01,
            [0x33, 0x30, 0x25] => Self::Nv3023,
            _ => Self::Unknown(id),
        }
    }

    const fn from_model_number(number: [u8; 2]) -> Option<Self> {
        Some(match number {
            [0x91, 0x63] => Self::Ili9163C,
            [0x93, 0x41] => Self::Ili9341,
            [0x93, 0x42] => Self::Ili9342C,
            [0x94, 0x86] => Self::Ili9486,
            [0x94, 0x88] => Self::Ili9488,
            [0x77, 0x96] => Self::St7796S,
            _ => return None,
        })
    }
}

impl fmt::Display for ChipName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::St7735 => "ST7735 or ST7735R",
            Self::St7735S => "ST7735S",
            Self::St7735P => "ST7735P",
            Self::St7789 => "ST7789",
            Self::St7796S => "ST7796S",
            Self::Ili9163C => "ILI9163C",
            Self::Ili9341 => "ILI9341",
            Self::Ili9342C => "ILI9342C",
            Self::Ili9486 => "ILI9486",
            Self::Ili9488 => "ILI9488",
            Self::Gc9102 => "GC9102",
            Self::Gc9106 => "GC9106",
            Self::Gc9107 => "GC9107",
            Self::Gc9a01 => "GC9A01",
            Self::Nv3023 => "NV3023",
            Self::Unknown([a, b, c]) => {
                return write!(f, "unknown, with ID {a:02X} {b:02X} {c:02X}");
            }
        })
    }
}

const MODEL_NUMBER: u8 = 0xD3;

/// Ways to read the model number.
#[derive(Clone, Copy)]
enum Method {
    /// After one dummy clock.
    Plain,
    /// A byte at a time: the n-th while this register holds this value plus n.
    Indexed(u8, u8),
}

/// An ST7796S hides its model number until this register gets the first two keys, and again after
/// the last two.
const ST7796S_LOCK: u8 = 0xF0;
const ST7796S_KEYS: [[u8; 2]; 2] = [[0xC3, 0x96], [0x3C, 0x69]];

/// Names the chip whose ID is `id`. Three chips share one ID and an ST7796S can have any, so a chip
/// is asked for its model number unless its ID leaves no doubt. Each is asked only in ways that
/// are safe on it: D9 controls an ST7735S's NV memory, and FB and F0 are gamma registers of
/// `GalaxyCore` chips.
pub(crate) async fn identify<W: Wires>(wires: &mut W, id: [u8; 3]) -> Result<ChipName, W::Error> {
    const ST7796S_OR_ILI9486: Method = Method::Indexed(0xFB, 0x10);
    let methods: &[Method] = match id {
        [0x54, 0x80, 0x66] => &[
            Method::Plain,
            Method::Indexed(0xFB, 0x80),
            ST7796S_OR_ILI9486,
        ],
        [0, 0, 0] => &[Method::Indexed(0xD9, 0x10), ST7796S_OR_ILI9486],
        [0x00, 0x91 | 0x9A, _] | [0x7C | 0x5C, 0x89, 0xF0] | [0x85, 0x85, 0x52] => &[],
        _ => &[ST7796S_OR_ILI9486],
    };
    for &method in methods {
        if let Some(name) = ChipName::from_model_number(model_number(wires, method).await?) {
            return Ok(name);
        }
    }
    if !methods.is_empty() {
        let [unlock, lock] = ST7796S_KEYS;
        turn_keys(wires, unlock).await?;
        let number = model_number(wires, ST7796S_OR_ILI9486).await?;
        turn_keys(wires, lock).await?;
        if let Some(name) = ChipName::from_model_number(number) {
            return Ok(name);
        }
    }
    Ok(ChipName::from_id(id))
}

async fn turn_keys<W: Wires>(wires: &mut W, keys: [u8; 2]) -> Result<(), W::Error> {
    for key in keys {
        wires.send(ST7796S_LOCK, &[key]).await?;
    }
    Ok(())
}

async fn model_number<W: Wires>(wires: &mut W, method: Method) -> Result<[u8; 2], W::Error> {
    let mut number = [0; 2];
    let Method::Indexed(register, base) = method else {
        read_register(wires, MODEL_NUMBER, 1, &mut number).await?;
        return Ok(number);
    };
    for (index, byte) in (2..).zip(&mut number) {
        wires.send(register, &[base + index]).await?;
        wires
            .receive(MODEL_NUMBER, core::slice::from_mut(byte))
            .await?;
    }
    wires.send(register, &[0]).await?;
    Ok(number)
}
