//! The controllers as data: opcodes, waits, abilities and register tables.

mod ability;
pub(crate) mod color_table;
mod controller;
mod frame_rate;
mod known;
pub(crate) mod opcode;
mod options;
pub(crate) mod packed;
mod registers;
mod status;
mod tables;

pub use ability::Ability;
pub use controller::{Controller, TableOrder};
pub(crate) use controller::{Model, POWER_WAIT_MS, RESET_PULSE_MS};
pub use options::{ColorOrder, GammaCurve, Tearing};
pub(crate) use registers::Kind;
pub use registers::Register;
pub use status::Status;
