//! What is drawn, and what it is drawn on. Each of these items can also be imported from the
//! crate's root, as the manual does.
//!
//! | For | See |
//! |---|---|
//! | Whole screens in little RAM | [`Renderer`] and [`RedrawTarget`] |
//! | Pixels in your own RAM | [`Canvas`], with [`Tiles`] or [`Strips`] |
//! | Parts, clipping and scrolling | [`PaintTarget`] |
//! | Pictures | [`RawImage`] |
//! | Faster shapes and text, and sprites | The trait `Paint`, with the feature `paint` |
//! | Smooth edges and translucency | The traits `PaintSmooth` and `BlendTarget`, with the feature `smooth` |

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
pub(crate) mod targets;
pub(crate) mod test_card;

#[cfg(feature = "smooth")]
pub use {
    canvas::CanvasImage,
    image::{PackedImage, PackedSprite},
    smooth::{
        Font, FontStyle, Gradient, PaintSmooth, Paragraph, Polygon, RoundEnds, Sixteenths, Turned,
    },
    targets::{BlendTarget, DynTarget, Faded, Inked},
};
pub use {
    canvas::{Canvas, CanvasBuffer, OwnedCanvas, Strips, Tiles, tile_count},
    image::RawImage,
    redraw::{RedrawTarget, Renderer},
    targets::{PaintTarget, Viewport},
    test_card::draw_test_card,
};
#[cfg(feature = "paint")]
pub use {image::Sprite, paint::Paint};
