//! Includes what the feature `assets` generated. The firmware does not need that feature itself.

/// The font or picture that `build.rs` made under this name, with the feature `assets`.
///
/// A font, a packed picture and a picture with alpha need the feature `smooth`.
/// [Fonts and pictures](crate::guide::assets) shows both sides.
///
/// ```ignore
/// static BODY: Font = include_asset!("body");
/// static SUN: RawImage = include_asset!("sun");
/// ```
#[macro_export]
macro_rules! include_asset {
    ($name:literal) => {{
        use $crate::generated::*;
        include!(concat!(env!("OUT_DIR"), "/", $name, ".asset.rs"))
    }};
}

/// All that generated code names.
#[doc(hidden)]
pub mod generated {
    pub use crate::graphics::image::RawImage;
    #[cfg(feature = "smooth")]
    pub use crate::graphics::{
        image::packed::{PackedImage, PackedTables, PixelCode},
        smooth::{
            font::{CharacterRange, Font, FontTables, Glyph},
            kerning::Kerning,
        },
    };
}
