//! The controllers as data: opcodes, waits, abilities and register tables.

pub(crate) mod color_table;
mod controller;
mod frame_rate;
pub(crate) mod opcode;
mod options;
mod registers;
mod status;

pub use controller::Controller;
#[cfg(feature = "sim")]
pub(crate) use controller::Model;
pub(crate) use controller::{POWER_WAIT_MS, RESET_PULSE_MS};
pub use options::{ColorOrder, GammaCurve, Tearing};
pub use registers::Register;
pub use status::Status;
