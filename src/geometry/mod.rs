//! Panels and orientations, and the addresses that follow from them.

mod builder;
mod lines;
mod orientation;
mod panel;
mod place;
mod presets;
mod region;

pub use builder::PanelBuilder;
pub(crate) use lines::{Band, LineMode};
pub use orientation::{Mounting, Orientation, Rotation};
pub use panel::Panel;
pub(crate) use panel::Placement;
pub(crate) use place::{Offset, Place};
pub(crate) use region::{Clipped, Region};
