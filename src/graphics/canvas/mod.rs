//! Pixels in RAM in wire format, and what changed.

mod dirty;
mod scroll;
mod strips;
mod surface;
mod tiles;

#[cfg(feature = "async")]
pub(crate) use strips::Selection;
pub(crate) use strips::StripFrame;
pub use strips::Strips;
#[cfg(feature = "smooth")]
pub use surface::CanvasImage;
pub use surface::{Canvas, CanvasBuffer, OwnedCanvas};
pub use tiles::{Tiles, tile_count};
