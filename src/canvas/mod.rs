//! Pixels in RAM in wire format, and what changed.

mod dirty;
mod strips;
mod surface;
mod tiles;

pub(crate) use strips::Frame;
#[cfg(feature = "async")]
pub(crate) use strips::Selection;
pub use strips::Strips;
pub use surface::Canvas;
pub use tiles::{Tiles, tile_count};
