//! Redrawing a whole screen in little RAM, by finding what changed before making any pixels.
//!
//! 1. **Survey.** The drawing code runs on a target that stores no pixels. Each call is mixed into
//!    a hash for every tile that it touches. Equal calls give equal pixels, so a tile whose hash is
//!    as in the last frame needs no work.
//! 2. **Passes.** The changed tiles are covered with rectangles that fit in RAM, and the drawing
//!    code runs once for each. Calls that miss the changed tiles return without running their
//!    iterators. A pass holds 1, 2 or 4 bits a pixel for as long as its colours allow.
//! 3. **The check.** Skipping an iterator is a guess, since a later call may depend on it. So a
//!    pass hashes its tiles again. If they differ from the survey's, the pass is drawn again with
//!    nothing skipped. If they still differ, the drawing code is not repeatable, and the next frame
//!    sends them again.
//! 4. **Sending.** Of each pass, only the changed tiles go out.
//!
//! Each kind of call is an `Operation` (`operations.rs`), with one rule for its hash and one for its
//! pixels. `Run::apply` is the one path from the calls to those rules.

#[cfg(feature = "smooth")]
mod blending;
mod block;
mod changes;
mod expand;
mod frame;
mod grid;
mod hashes;
#[cfg(test)]
#[allow(clippy::indexing_slicing, clippy::unwrap_used)]
mod hashes_odds;
mod layout;
mod notes;
mod operations;
mod packed;
mod pass;
mod raster;
mod renderer;
mod run;
mod sending;
#[cfg(feature = "async")]
mod spare;
mod target;

pub use renderer::Renderer;
pub(crate) use sending::{Chunk, ChunkSource};
#[cfg(feature = "async")]
pub(crate) use spare::Spare;
pub use target::RedrawTarget;
