//! What the chip is set to: start-up, power, settings and reads, without any I/O.
//!
//! A call such as `set_orientation` asks [`State`] for a [`Sequence`]. The driver carries out that
//! sequence's [`Action`]s, and the new settings come into force when it ends.
//!
//! | File | Knows |
//! |---|---|
//! | `step` | everything that a sequence can do, and in which order |
//! | `settings`, `setup` | what the chip should be set to |
//! | `commands`, `extras` | the bytes for each setting |
//! | `trust` | what the chip may have missed |
//! | `sequence` | how far one call has come |
//! | `state` | how those work together |
//! | `read` | the bytes of an ID or status read |
//! | `power`, `changes`, `reading` | the checks and steps of each public call |

mod changes;
mod commands;
mod extras;
mod power;
mod read;
mod reading;
mod sequence;
mod settings;
mod setup;
mod state;
mod step;
mod trust;

pub(crate) use commands::Action;
pub(crate) use read::{Read, Reply};
pub(crate) use sequence::Sequence;
pub(crate) use state::State;
