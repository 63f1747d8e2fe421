//! What the display and the graphics share: areas, pixel formats, hashes and errors.

mod bug;
mod error;
pub(crate) mod format;
mod gaps;
pub(crate) mod hash;
mod leftovers;
mod place;
mod region;
mod wire_image;
mod zones;

pub(crate) use bug::OrBug;
pub use error::{Error, Misuse, RedrawError, TearingError};
pub(crate) use gaps::{Gaps, Request, at_most};
pub(crate) use leftovers::Leftovers;
pub(crate) use place::{Offset, Place};
pub(crate) use region::{Clipped, Region};
pub(crate) use wire_image::WireImage;
pub(crate) use zones::{Receipt, ScreenFacts, Zones};
