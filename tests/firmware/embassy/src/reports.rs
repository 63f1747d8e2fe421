//! What the programs and the host agree on. The host includes this file too.

use embedded_graphics::pixelcolor::Rgb565;
use st7735_driver::{Panel, panel};

/// Small, so that a thousand frames take the emulator little time.
pub const PANEL: Panel = panel!(Panel::BLACK_TAB_128X160.with_size(13, 19));
/// Both of its bytes are DISPOFF, which the driver never sends here.
pub const DROPPED_COLOR: Rgb565 = Rgb565::new(5, 1, 8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    DisplayDropped,
    TouchDropped,
    /// All of the screen should now be green.
    Green,
    TouchRight,
    TouchWrong,
    /// One wiring has been tried at one clock.
    End,
}
