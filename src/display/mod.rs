//! The driver: chips, panels, how commands and pixels get to them, and the wirings.

pub(crate) mod backlight;
pub(crate) mod chip;
mod control;
pub(crate) mod driver;
pub(crate) mod inspect;
pub(crate) mod panel;
mod pixels;
#[cfg(feature = "async")]
mod polling;
pub mod wiring;
