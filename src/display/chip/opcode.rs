//! Command bytes and MADCTL bits, by their datasheet names.

pub(crate) const NOP: u8 = 0x00;
pub(crate) const SWRESET: u8 = 0x01;
pub(crate) const RDDID: u8 = 0x04;
pub(crate) const RDDST: u8 = 0x09;
pub(crate) const SLPIN: u8 = 0x10;
pub(crate) const SLPOUT: u8 = 0x11;
pub(crate) const PTLON: u8 = 0x12;
pub(crate) const NORON: u8 = 0x13;
pub(crate) const INVOFF: u8 = 0x20;
pub(crate) const INVON: u8 = 0x21;
pub(crate) const GAMSET: u8 = 0x26;
pub(crate) const DISPOFF: u8 = 0x28;
pub(crate) const DISPON: u8 = 0x29;
pub(crate) const CASET: u8 = 0x2A;
pub(crate) const RASET: u8 = 0x2B;
pub(crate) const RAMWR: u8 = 0x2C;
pub(crate) const RGBSET: u8 = 0x2D;
pub(crate) const RAMRD: u8 = 0x2E;
pub(crate) const PTLAR: u8 = 0x30;
pub(crate) const SCRLAR: u8 = 0x33;
pub(crate) const TEOFF: u8 = 0x34;
pub(crate) const TEON: u8 = 0x35;
pub(crate) const MADCTL: u8 = 0x36;
pub(crate) const VSCSAD: u8 = 0x37;
pub(crate) const IDMOFF: u8 = 0x38;
pub(crate) const IDMON: u8 = 0x39;
pub(crate) const COLMOD: u8 = 0x3A;
pub(crate) const RAMWRC: u8 = 0x3C;
pub(crate) const FRMCTR1: u8 = 0xB1;
pub(crate) const FRCTRL2: u8 = 0xC6;
pub(crate) const CMD2EN: u8 = 0xDF;
pub(crate) const GMCTRP1: u8 = 0xE0;
pub(crate) const GMCTRN1: u8 = 0xE1;
pub(crate) const GAM_R_SEL: u8 = 0xF2;

/// Whether the command sets something that the driver keeps track of, or writes pixels.
pub(crate) const fn is_the_drivers(opcode: u8) -> bool {
    matches!(
        opcode,
        SWRESET
            | SLPIN
            | SLPOUT
            | PTLON
            | NORON
            | INVOFF
            | INVON
            | DISPOFF
            | DISPON
            | CASET
            | RASET
            | RAMWR
            | PTLAR
            | SCRLAR
            | MADCTL
            | VSCSAD
            | IDMOFF
            | IDMON
            | COLMOD
            | RAMWRC
    )
}

/// Mirrors the memory's rows.
pub(crate) const MY: u8 = 0x80;
/// Mirrors the memory's columns.
pub(crate) const MX: u8 = 0x40;
/// Exchanges rows and columns, before mirroring.
pub(crate) const MV: u8 = 0x20;
/// Refreshes the glass from its last row to its first.
pub(crate) const ML: u8 = 0x10;
/// Exchanges red and blue.
pub(crate) const BGR: u8 = 0x08;
