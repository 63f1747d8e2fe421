//! What the chip is set to: start-up, power, settings and reads, without any I/O.
//!
//! A call such as `set_orientation` asks [`State`] for a [`Sequence`]. The driver carries out that
//! sequence's [`Action`]s, and the new settings come into force when it ends.
//!
//! Each file uses only those above it.
//!
//! | File | Knows |
//! |---|---|
//! | `step` | everything that a sequence can do, and in which order |
//! | `action` | what a driver can be told to do |
//! | `settings`, `extras`, `setup` | what the chip should be set to |
//! | `trust` | which calls can go ahead, and what the chip may have missed |
//! | `sequence` | how far one call has come |
//! | `state` | how those work together |
//! | `power`, `changes`, `reads` | the checks and steps of each public call |

mod action;
mod changes;
mod extras;
mod power;
mod reads;
mod sequence;
mod settings;
mod setup;
mod state;
mod step;
mod trust;

pub(crate) use action::Action;
pub(crate) use sequence::Sequence;
pub(crate) use state::State;
