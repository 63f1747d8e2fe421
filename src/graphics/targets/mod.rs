//! The two traits for targets, the calls that they take, and their adapters.

#[cfg(feature = "smooth")]
mod adapters;
#[cfg(feature = "paint")]
mod bitmap;
#[cfg(feature = "smooth")]
mod blend_target;
#[cfg(feature = "smooth")]
mod dyn_target;
#[cfg(feature = "smooth")]
mod mixing;
mod paint_target;
#[cfg(feature = "smooth")]
mod patch;
#[cfg(feature = "paint")]
mod pieces;
#[cfg(feature = "smooth")]
mod plain;
#[cfg(feature = "smooth")]
mod row;
#[cfg(feature = "smooth")]
mod shades;
#[cfg(feature = "paint")]
mod sinks;
mod viewport;

pub use paint_target::PaintTarget;
pub(crate) use paint_target::{Outside, Private};
pub use viewport::Viewport;
#[cfg(feature = "smooth")]
pub use {
    adapters::{Faded, Inked},
    blend_target::BlendTarget,
    dyn_target::DynTarget,
};
#[cfg(feature = "paint")]
pub(crate) use {
    bitmap::Bitmap,
    paint_target::{misses, misses_needed},
    pieces::{Pen, Span, Stencil, fill_spans},
    sinks::{FillSink, GlyphSink, PartSink, ShapeSink},
};
#[cfg(feature = "smooth")]
pub(crate) use {
    blend_target::{Key, PieceKind, ROW_PIECE, Shader, TintedPixels},
    mixing::{FULL, Mixture, coverage_of},
    patch::{Patch, Tint},
    row::Row,
    shades::Shades,
    sinks::PieceSink,
};
