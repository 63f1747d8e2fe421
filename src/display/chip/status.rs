//! The reply to RDDST.

/// What the chip says about itself. Returned by [`St7735::read_status`](crate::St7735::read_status).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The MADCTL register: orientation and colour order.
    pub madctl: u8,
    /// The low bits of COLMOD: 3, 5 or 6 for 12, 16 or 18 bits a pixel.
    pub colmod: u8,
    /// Out of sleep.
    pub awake: bool,
    /// Showing its memory.
    pub display_on: bool,
    /// The chip inverts its colours. On a panel that needs inversion, this is the normal state.
    /// Some chips, such as the ILI9341, never report it.
    pub inverted: bool,
    /// In idle mode.
    pub idle: bool,
    /// In partial mode.
    pub partial: bool,
    /// Scrolling. Only the ST7735 family and the ILI9163C are known to report it.
    pub scrolling: bool,
    /// The tearing-effect output is on.
    pub tearing: bool,
}

impl Status {
    pub(crate) fn from_reply([addressing, modes, output, _]: [u8; 4]) -> Self {
        Self {
            madctl: (addressing << 1) & 0xFC,
            colmod: (modes >> 4) & 0x07,
            idle: modes & 0x08 != 0,
            partial: modes & 0x04 != 0,
            awake: modes & 0x02 != 0,
            scrolling: output & 0x80 != 0,
            inverted: output & 0x20 != 0,
            display_on: output & 0x04 != 0,
            tearing: output & 0x02 != 0,
        }
    }
}
