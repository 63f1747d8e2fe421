//! Pictures in memory, and the sprites that show them.

#[cfg(feature = "smooth")]
mod blending;
mod raw_image;
#[cfg(feature = "paint")]
mod sprite;

pub use raw_image::RawImage;
#[cfg(feature = "paint")]
pub use sprite::Sprite;
