//! Shapes, text and pictures whose edges are blended with what lies under them.
//!
//! An item is cut into *pieces*, which are rectangles with a key each, so that a change sends only
//! the pieces that it touches. A shape is made of convex *regions* (`regions.rs`). A few lines
//! through each row of pixels find how much of each pixel those cover (`coverage.rs`).

mod arcs;
mod boxes;
mod cells;
mod coverage;
mod edges;
mod fine_lines;
pub(crate) mod font;
mod gradient;
pub(crate) mod kerning;
mod line_breaks;
mod lines;
mod long_lines;
mod paragraph;
mod plain_text;
mod polygon;
mod regions;
mod rings;
mod round_box;
mod stretch;
mod text;
mod triangle;
mod turned;
mod turned_text;

pub use fine_lines::Sixteenths;
pub use font::Font;
pub use gradient::Gradient;
#[cfg(feature = "assets")]
pub(crate) use gradient::dithered;
pub use paragraph::Paragraph;
pub use polygon::Polygon;
pub use text::FontStyle;
pub use turned::Turned;
pub(crate) use turned::{PixelOrder, TurnedPicture};

use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::Paint,
        targets::{self, BlendTarget},
    },
};
use embedded_graphics::{
    image::Image,
    mono_font::MonoTextStyle,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};

/// Draws with smooth edges, in [`redraw`](crate::St7735::redraw) or on a [`Canvas`](crate::Canvas).
///
/// embedded-graphics' styled shapes have it, and each lies where `draw` puts it. So do `Text`, `Image`,
/// [`Sprite`](crate::Sprite), [`PackedSprite`](crate::PackedSprite), [`Gradient`], [`Polygon`],
/// [`Paragraph`], [`RoundEnds`], [`Sixteenths`] and [`Turned`].
/// [Smooth drawing](crate::guide::smooth) has a whole screen.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{BlendTarget, PaintSmooth, RoundEnds};
///
/// fn dial<D: BlendTarget<Color = Rgb565>>(target: &mut D, percent: f32) -> Result<(), D::Error> {
///     let arc = Arc::new(Point::new(8, 8), 112, 135.0.deg(), (2.7 * percent).deg());
///     RoundEnds(arc.into_styled(PrimitiveStyle::with_stroke(Rgb565::CYAN, 8))).paint_smooth(target)
/// }
/// ```
///
/// The joints of a polyline are round, and its segments overlap there, which shows if it is
/// translucent. Strokes are always solid. A shape of over 1,000 pixels across, other than a line, is
/// placed less exactly, to about a ten-thousandth of its size. Its size counts as a million at most.
/// Coordinates work up to 250 million.
pub trait PaintSmooth<C: PixelFormat> {
    /// Draws it.
    ///
    /// # Errors
    ///
    /// The target's. None of this crate's blending targets can fail.
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error>;
}

/// The same as `draw`. To blend a picture by its alphas, use a [`Sprite`](crate::Sprite).
impl<T: ImageDrawable<Color: PixelFormat>> PaintSmooth<T::Color> for Image<'_, T> {
    fn paint_smooth<D: BlendTarget<Color = T::Color>>(
        &self,
        target: &mut D,
    ) -> Result<(), D::Error> {
        self.draw(target)
    }
}

/// The same as `paint`, since a mono font has no shades.
impl<C: PixelFormat> PaintSmooth<C> for Text<'_, MonoTextStyle<'_, C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.paint(target).map(drop)
    }
}

/// Gives a styled `Line`, `Polyline` or `Arc` round ends, for [`PaintSmooth`]. They stick out by
/// half of the stroke's width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RoundEnds<T>(pub T);

/// The largest size. Sums of a few of them, in 32nds of a pixel, cannot overflow.
const LIMIT: u32 = 1 << 20;
/// The largest coordinate.
const FURTHEST: i32 = 1 << 28;

/// The rows of most pieces.
const PIECE_ROWS: i32 = 16;

fn limited(coordinate: i32) -> i32 {
    coordinate.clamp(-FURTHEST, FURTHEST)
}

fn limited_point(point: Point) -> Point {
    Point::new(limited(point.x), limited(point.y))
}

fn limited_area(area: &Rectangle) -> Rectangle {
    Rectangle::new(
        limited_point(area.top_left),
        area.size.component_min(Size::new_equal(LIMIT)),
    )
}

fn limited_style<C: PixelColor>(mut style: PrimitiveStyle<C>) -> PrimitiveStyle<C> {
    style.stroke_width = style.stroke_width.min(LIMIT);
    style
}

/// Whether the target has no use for a shape, wherever its stroke lies.
#[inline(always)]
fn misses<D: BlendTarget>(
    bounds: &Rectangle,
    style: &PrimitiveStyle<D::Color>,
    target: &D,
) -> bool {
    let top = bounds.top_left.y;
    // A shape that `limited` would move is left out, since passes look for it where it was.
    targets::misses(
        top,
        bounds.size.height,
        style.stroke_width.saturating_add(1),
        target,
    ) || limited(top) != top
}
