//! Pictures in memory, and the sprites that show them.

#[cfg(feature = "smooth")]
mod blending;
#[cfg(feature = "smooth")]
pub(crate) mod packed;
#[cfg(feature = "smooth")]
mod packed_sprite;
mod raw_image;
#[cfg(feature = "paint")]
mod sprite;
#[cfg(feature = "smooth")]
mod turned_sprite;

pub use raw_image::RawImage;
#[cfg(feature = "paint")]
pub use sprite::Sprite;
#[cfg(feature = "smooth")]
pub use {packed::PackedImage, packed_sprite::PackedSprite};
