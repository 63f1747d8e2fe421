//! Targets that can be told what is drawn, and not only its pixels.

use core::hash::Hash;
use embedded_graphics_core::{draw_target::DrawTarget, primitives::Rectangle};
#[cfg(feature = "paint")]
use {
    crate::geometry::Region,
    embedded_graphics_core::{
        Pixel,
        geometry::{Point, Size},
    },
};

/// A `DrawTarget` with [`part`](Self::part), which `Paint` draws on.
///
/// [`St7735`](crate::St7735), [`Canvas`](crate::Canvas) and [`RedrawTarget`](crate::RedrawTarget)
/// have it. For a target of your own, write `impl PaintTarget for Mine {}`. With the feature
/// `paint`, embedded-graphics' adapters have it too, so any other target will do as
/// `target.translated(Point::zero())`.
pub trait PaintTarget: DrawTarget {
    /// Draws something that lies in `area`, and that looks the same as long as `key` stays the same.
    ///
    /// [`redraw`](crate::St7735::redraw) then runs `draw` only where the screen has changed, and
    /// clips it to `area`. Other targets just run it. Use it for pictures, and for work that is
    /// costly.
    ///
    /// The key must hold all that `draw` depends on, the keys of parts inside it too, and must tell
    /// this part from any other that could take its area. Otherwise old pixels stay:
    /// [testing](crate::guide::testing#keys) shows how to catch that. What follows the part must
    /// not depend on whether `draw` ran.
    ///
    /// `draw` must not go on with an iterator or a decoder that earlier drawing has used. `redraw`
    /// may have skipped that drawing, and cannot notice it inside a part. Put both in one part.
    ///
    /// [Drawing](crate::guide::drawing) has an example.
    ///
    /// # Errors
    ///
    /// Those of `draw`.
    #[inline(always)]
    fn part<T>(
        &mut self,
        area: &Rectangle,
        key: impl Hash,
        draw: impl FnOnce(&mut Self) -> Result<T, Self::Error>,
    ) -> Result<(), Self::Error> {
        let _ = (area, key);
        draw(self).map(drop)
    }

    /// Whether keys are of use to it.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    const FINDS_CHANGES: bool = false;

    /// Whether parts and stencils within `area` can be left out.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    #[inline(always)]
    fn ignores(&self, _area: &Rectangle) -> bool {
        false
    }

    /// Fills each span that `draw` gives, all of which lie in `bounds`.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    #[inline(always)]
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: Self::Color,
        draw: impl FnOnce(Pen<'_, Self::Error>) -> Result<(), Self::Error>,
    ) -> Result<(), Self::Error> {
        draw(&mut |span| self.fill_solid(&span.in_bounds(bounds), color))
    }

    /// Draws `ink` where `rows` has a bit set, and any `paper` elsewhere in `area`. Each row is a
    /// word whose top bit is its first pixel, and has no bit set beyond the area.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn stencil(
        &mut self,
        area: &Rectangle,
        rows: &[u32],
        ink: Self::Color,
        paper: Option<Self::Color>,
    ) -> Result<(), Self::Error> {
        plain_stencil(self, area, rows, ink, paper)
    }
}

/// Takes the spans of one shape.
#[cfg(feature = "paint")]
pub(crate) type Pen<'a, E> = &'a mut dyn FnMut(Span) -> Result<(), E>;

/// A rectangle of a shape, counted from the corner of its bounds. Other crates cannot name it.
#[cfg(feature = "paint")]
#[derive(Clone, Copy, Debug)]
pub struct Span(pub(crate) Region);

#[cfg(feature = "paint")]
impl Span {
    #[inline(always)]
    pub(crate) fn in_bounds(self, bounds: &Rectangle) -> Rectangle {
        let Self(region) = self;
        Rectangle::new(
            bounds.top_left + Point::new(region.x().into(), region.y().into()),
            Size::new(region.width().into(), region.height().into()),
        )
    }
}

/// [`PaintTarget::stencil`] on any target.
#[cfg(feature = "paint")]
pub(crate) fn plain_stencil<D: DrawTarget + ?Sized>(
    target: &mut D,
    area: &Rectangle,
    rows: &[u32],
    ink: D::Color,
    paper: Option<D::Color>,
) -> Result<(), D::Error> {
    let (mut rows, mut bits, width) = (rows.iter(), 0u32, area.size.width);
    if let Some(paper) = paper {
        let mut left = 0;
        let colors = core::iter::from_fn(|| {
            if left == 0 {
                (bits, left) = (*rows.next()?, width);
            }
            let is_inked = bits.cast_signed() < 0;
            (bits, left) = (bits << 1, left - 1);
            Some(if is_inked { ink } else { paper })
        });
        return target.fill_contiguous(area, colors);
    }
    let mut next = area.top_left - Point::new(0, 1);
    target.draw_iter(core::iter::from_fn(|| {
        while bits == 0 {
            (bits, next) = (*rows.next()?, Point::new(area.top_left.x, next.y + 1));
        }
        while bits.cast_signed() > 0 {
            (bits, next.x) = (bits << 1, next.x + 1);
        }
        let pixel = Pixel(next, ink);
        (bits, next.x) = (bits << 1, next.x + 1);
        Some(pixel)
    }))
}
