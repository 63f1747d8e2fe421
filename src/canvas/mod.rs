//! Pixels in RAM in wire format, and what changed.

mod dirty;
mod hash;
#[cfg(test)]
mod hash_odds;
mod scroll;
mod strips;
mod surface;
mod tiles;

pub(crate) use hash::{Hash, Series};
pub(crate) use strips::Frame;
pub use strips::Strips;
pub use surface::{Canvas, CanvasBuffer, OwnedCanvas};
pub use tiles::{Tiles, tile_count};
