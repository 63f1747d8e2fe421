//! Targets whose pixels are in RAM, so that a colour can be mixed with what lies under it.
//!
//! They take two more kinds of call. One is an area, a key, and a function that blends into a
//! [`Patch`] of that area. The other is a [`Tint`], which is to them what a fill is to others. Nothing is ever read back, since the survey of `redraw` has no pixels.

use super::{FULL, Faded, Inked, Patch, Tint};
use crate::{
    common::{Clipped, format::PixelFormat, hash::Series},
    graphics::targets::{PaintTarget, Private, Viewport},
};
use core::hash::Hash;
use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// A target that can blend, which [`PaintSmooth`](crate::PaintSmooth) draws on.
///
/// [`RedrawTarget`](crate::RedrawTarget) and [`Canvas`](crate::Canvas) have it, and so do
/// [`viewport`](PaintTarget::viewport) and [`faded`](Self::faded) on them. The display itself
/// cannot, since its pixels are not in RAM. Other crates cannot implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot blend, because its pixels are not known to be in RAM",
    note = "draw inside `display.redraw(..)`, or on a `Canvas`",
    note = "to clip or move smooth drawing, use `viewport` in place of `clipped` or `translated`"
)]
pub trait BlendTarget: PaintTarget<Color: PixelFormat> {
    /// A target on which everything is translucent: 0 draws nothing, and 255 is opaque.
    ///
    /// Each call is blended by itself, so where two things overlap, the first shows through.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    /// use st7735_driver::BlendTarget;
    ///
    /// /// Darkens what has been drawn so far, behind a dialog.
    /// fn dim<D: BlendTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    ///     target.faded(128).clear(Rgb565::BLACK)
    /// }
    /// ```
    fn faded(&mut self, opacity: u8) -> Faded<'_, Self>
    where
        Self: Sized,
    {
        Faded::new(self, opacity)
    }

    /// A target for grey drawing, in which grey says how much of `color` covers a pixel. Black
    /// leaves the pixel alone.
    ///
    /// Use it for grey icons, and for the smooth fonts of other crates, drawn white on black. In
    /// `redraw`, put such drawing in a [part](PaintTarget::part), or each pass runs all of it.
    fn inked(&mut self, color: Self::Color) -> Inked<'_, Self>
    where
        Self: Sized,
    {
        Inked::new(self, color)
    }

    /// Has `draw` blend what is needed of `area`. Equal keys and areas must give equal pixels.
    #[doc(hidden)]
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, Self::Color>, _: Private);

    /// How much a colour that is drawn on it covers.
    #[doc(hidden)]
    fn opacity(_target: &Self, _: Private) -> u32 {
        FULL
    }

    /// As `fill_solid`. The tint has the target's opacity already.
    #[doc(hidden)]
    fn tint(target: &mut Self, area: &Rectangle, tint: Tint<Self::Color>, _: Private);

    /// As `draw_iter`, so `redraw` may skip the call.
    #[doc(hidden)]
    fn tint_pixels(target: &mut Self, pixels: TintedPixels<'_, Self::Color>, _: Private) {
        for (point, tint) in pixels {
            Self::tint(
                target,
                &Rectangle::new(point, Size::new(1, 1)),
                tint,
                Private,
            );
        }
    }

    /// Call for each `fill_contiguous` that is blended. Returns whether its iterator may be left
    /// after the last colour that is needed.
    #[doc(hidden)]
    fn may_skip_colors(_target: &mut Self, _: Private) -> bool {
        false
    }
}

impl<D: BlendTarget> BlendTarget for Viewport<'_, D> {
    fn opacity(viewport: &Self, _: Private) -> u32 {
        D::opacity(viewport.target, Private)
    }

    fn tint(viewport: &mut Self, area: &Rectangle, tint: Tint<D::Color>, _: Private) {
        if let Some((shown, _)) = viewport.clip(area) {
            D::tint(viewport.target, &shown, tint, Private);
        }
    }

    fn tint_pixels(viewport: &mut Self, pixels: TintedPixels<'_, D::Color>, _: Private) {
        let locate = viewport.locator();
        let mut visible = pixels.filter_map(|(point, tint)| Some((locate(point)?, tint)));
        D::tint_pixels(viewport.target, &mut visible, Private);
    }

    fn may_skip_colors(viewport: &mut Self, _: Private) -> bool {
        D::may_skip_colors(viewport.target, Private)
    }

    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, D::Color>, _: Private) {
        let Some((
            shown,
            Clipped {
                hidden_columns,
                hidden_rows,
                ..
            },
        )) = self.clip(area)
        else {
            return;
        };
        let Point { x, y } = area.top_left;
        let Size { width, height } = area.size;
        let sizes = [width, height, hidden_columns, hidden_rows].map(u32::cast_signed);
        let cropped: Shader<'_, _> = &|patch| {
            patch.hidden_columns += hidden_columns;
            patch.hidden_rows += hidden_rows;
            draw(patch);
        };
        self.target
            .blend(&shown, key.with(&[x, y]).with(&sizes), cropped, Private);
    }
}

/// The colours of a `fill_contiguous` call are blended so many at a time.
pub(crate) const ROW_PIECE: usize = 32;

/// Blends something into all of a patch.
pub(crate) type Shader<'a, C> = &'a dyn Fn(&mut Patch<'_, C>);

pub(crate) type TintedPixels<'a, C> = &'a mut dyn Iterator<Item = (Point, Tint<C>)>;

/// What is blended. Each kind starts its keys from its own seed.
#[derive(Clone, Copy)]
pub(crate) enum PieceKind {
    // The numbers below this are for the other operations of `redraw`.
    Stencil = 16,
    Colors,
    Bitmap,
    Line,
    Triangle,
    Ring,
    Sector,
    Corner,
    Glyph,
    Sprite,
    Gradient,
    Packed,
    TextLine,
    Polygon,
    FineLine,
    TurnedSprite,
    TurnedGlyph,
    TurnedFill,
}

/// The hash of all that a blended area depends on.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "other crates cannot name it")]
pub struct Key(pub(crate) Series);

impl Key {
    pub(crate) const fn of(kind: PieceKind) -> Self {
        Self(Series::new(kind as u32))
    }

    /// It is not inlined, since a key has many numbers and flash is slow.
    #[inline(never)]
    pub(crate) fn with(mut self, numbers: &[i32]) -> Self {
        numbers.iter().for_each(|number| number.hash(&mut self.0));
        self
    }

    pub(crate) fn with_any(mut self, value: impl Hash) -> Self {
        value.hash(&mut self.0);
        self
    }
}
