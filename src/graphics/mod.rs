//! What is drawn, and what it is drawn on. Nothing here knows of a display.

pub(crate) mod canvas;
pub(crate) mod image;
#[cfg(all(test, feature = "assets"))]
#[allow(clippy::indexing_slicing, clippy::unwrap_used)]
mod keys;
#[cfg(feature = "paint")]
pub(crate) mod paint;
pub(crate) mod redraw;
#[cfg(feature = "smooth")]
pub(crate) mod smooth;
pub(crate) mod target;
pub(crate) mod test_card;
