//! Panels and orientations, and the addresses that follow from them.

mod builder;
mod description;
mod lines;
mod orientation;
mod presets;

pub use builder::PanelBuilder;
pub use description::Panel;
pub(crate) use description::Placement;
pub(crate) use lines::{Band, LineMode};
pub use orientation::{Mounting, Orientation, Rotation};
