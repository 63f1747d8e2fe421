//! A command as the display received it, and its name.

use super::Chip;
use core::{fmt, time::Duration};
use std::vec::Vec;

/// More data than this is cut short in print. It is enough for a gamma table.
const PRINTED_BYTES: usize = 16;

/// A command that the display received, with all the data that followed it.
///
/// It prints as `242.105 ms  CASET (2A) 00 02 00 81`. Two are equal if their bytes are.
#[derive(Clone, Eq)]
#[non_exhaustive]
pub struct Command {
    /// The command byte.
    pub opcode: u8,
    /// Its parameters, or its pixels.
    pub data: Vec<u8>,
    /// When the command byte arrived, on the virtual clock.
    pub time: Duration,
    /// Its name in the datasheets. Panel registers have one only on the ST7735 family and the
    /// ILI9163C, since other chips use the same numbers for other things.
    pub name: Option<&'static str>,
}

impl Command {
    pub(super) const fn new(opcode: u8, chip: Chip, time: Duration) -> Self {
        Self {
            opcode,
            data: Vec::new(),
            time,
            name: name(opcode, chip),
        }
    }
}

const fn name(opcode: u8, chip: Chip) -> Option<&'static str> {
    let is_like_st7735 = matches!(
        chip,
        Chip::St7735 | Chip::St7735R | Chip::St7735S | Chip::Ili9163C
    );
    Some(match opcode {
        0x00 => "NOP",
        0x01 => "SWRESET",
        0x04 => "RDDID",
        0x09 => "RDDST",
        0x0A => "RDDPM",
        0x0B => "RDDMADCTL",
        0x0C => "RDDCOLMOD",
        0x0D => "RDDIM",
        0x0E => "RDDSM",
        0x10 => "SLPIN",
        0x11 => "SLPOUT",
        0x12 => "PTLON",
        0x13 => "NORON",
        0x20 => "INVOFF",
        0x21 => "INVON",
        0x26 => "GAMSET",
        0x28 => "DISPOFF",
        0x29 => "DISPON",
        0x2A => "CASET",
        0x2B => "RASET",
        0x2C => "RAMWR",
        0x2D => "RGBSET",
        0x2E => "RAMRD",
        0x30 => "PTLAR",
        0x33 => "SCRLAR",
        0x34 => "TEOFF",
        0x35 => "TEON",
        0x36 => "MADCTL",
        0x37 => "VSCSAD",
        0x38 => "IDMOFF",
        0x39 => "IDMON",
        0x3A => "COLMOD",
        0x3C => "RAMWRC",
        0xDA => "RDID1",
        0xDB => "RDID2",
        0xDC => "RDID3",
        _ if !is_like_st7735 => return None,
        0xB1 => "FRMCTR1",
        0xB2 => "FRMCTR2",
        0xB3 => "FRMCTR3",
        0xB4 => "INVCTR",
        0xB6 => "DISSET5",
        0xC0 => "PWCTR1",
        0xC1 => "PWCTR2",
        0xC2 => "PWCTR3",
        0xC3 => "PWCTR4",
        0xC4 => "PWCTR5",
        0xC5 => "VMCTR1",
        0xC7 => "VMOFCTR",
        0xE0 => "GMCTRP1",
        0xE1 => "GMCTRN1",
        _ => return None,
    })
}

impl PartialEq for Command {
    fn eq(&self, other: &Self) -> bool {
        self.opcode == other.opcode && self.data == other.data
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milliseconds = self.time.as_secs_f64() * 1e3;
        let name = self.name.unwrap_or("register");
        write!(f, "{milliseconds:.3} ms  {name} ({:02X})", self.opcode)?;
        for byte in self.data.iter().take(PRINTED_BYTES) {
            write!(f, " {byte:02X}")?;
        }
        if self.data.len() > PRINTED_BYTES {
            write!(f, " ... {} bytes", self.data.len())?;
        }
        Ok(())
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Command {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "{=u8:02X} {=[u8]:02X}",
            self.opcode,
            self.data.as_slice()
        );
    }
}
