//! The two traits for targets, the calls that they take, and their adapters.

#[cfg(feature = "smooth")]
mod adapters;
#[cfg(feature = "paint")]
mod bitmap;
#[cfg(feature = "smooth")]
mod blend_target;
mod paint_target;
#[cfg(feature = "smooth")]
mod patch;
#[cfg(feature = "paint")]
mod pieces;
mod viewport;

pub use paint_target::PaintTarget;
pub(crate) use paint_target::{Outside, Private};
pub use viewport::Viewport;
#[cfg(feature = "smooth")]
pub use {
    adapters::{Faded, Inked},
    blend_target::BlendTarget,
};
#[cfg(feature = "paint")]
pub(crate) use {
    bitmap::Bitmap,
    paint_target::misses,
    pieces::{Pen, Span, Stencil, fill_spans},
};
#[cfg(feature = "smooth")]
pub(crate) use {
    blend_target::{Key, PieceKind, ROW_PIECE, Shader, TintedPixels},
    patch::{FULL, Patch, Row, Tint, coverage_of},
};
