//! Panels and orientations, and the addresses that follow from them.

mod lines;
mod orientation;
mod panel;
mod place;
mod presets;
mod region;

pub(crate) use lines::{Band, LineMode};
pub use orientation::{Mounting, Orientation, Rotation};
pub(crate) use panel::Viewport;
pub use panel::{Panel, PanelBuilder};
pub(crate) use place::{Offset, Place};
pub(crate) use region::{Clipped, Region};
