//! Targets that can be told what is drawn, and not only its pixels.

use super::Viewport;
use crate::common::{Clipped, Region};
use core::hash::Hash;
use embedded_graphics_core::{draw_target::DrawTarget, geometry::Point, primitives::Rectangle};
#[cfg(feature = "paint")]
use {
    super::{Bitmap, Pen, Stencil, fill_spans},
    core::ops::Range,
    embedded_graphics_core::pixelcolor::Rgb565,
};

/// A `DrawTarget` with [`part`](Self::part), which `Paint` draws on.
///
/// [`St7735`](crate::St7735), [`Canvas`](crate::Canvas) and [`RedrawTarget`](crate::RedrawTarget)
/// have it. For a target of your own, write `impl PaintTarget for Mine {}`. With the feature
/// `paint`, embedded-graphics' adapters have it too, so any other target will do as
/// `target.translated(Point::zero())`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `PaintTarget`",
    note = "in generic code, write the bound `D: PaintTarget` in place of `D: DrawTarget`",
    note = "for a type of your own, write `impl PaintTarget for Mine {{}}`",
    note = "for another crate's target, pass `&mut target.translated(Point::zero())`",
    note = "for `St7735Async`, draw inside `display.redraw(..)`"
)]
pub trait PaintTarget: DrawTarget {
    /// Draws a *part*: something that lies in `area`, and that looks the same as long as its *key*
    /// stays the same.
    ///
    /// [`redraw`](crate::St7735::redraw) then runs `draw` only where the screen has changed, and
    /// clips it to `area`. When the key changes, all of `area` is sent again. Other targets just
    /// run `draw`. Use parts for pictures, and for work that is costly.
    ///
    /// The key must hold everything that `draw` depends on, including the keys of any parts inside
    /// it. It must also differ from the key of any other part that could take the same area.
    /// Otherwise old pixels stay on the screen, and [testing](crate::guide::testing#keys) shows how
    /// to catch that. The drawing after a part must not depend on whether `draw` ran.
    ///
    /// `draw` must not continue an iterator or a decoder that earlier drawing has used. `redraw`
    /// may have skipped that earlier drawing, and cannot detect this inside a part. Put both in one
    /// part.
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
        self.try_part(area, key, draw)
    }

    /// As [`part`](Self::part), for drawing code with an error of its own.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    /// use st7735_driver::PaintTarget;
    /// use u8g2_fonts::{Error, FontRenderer, fonts, types::*};
    ///
    /// fn title<D>(target: &mut D, text: &str) -> Result<(), Error<D::Error>>
    /// where
    ///     D: PaintTarget<Color = Rgb565>,
    /// {
    ///     let font = FontRenderer::new::<fonts::u8g2_font_helvR12_tr>();
    ///     let area = Rectangle::new(Point::new(4, 4), Size::new(120, 18));
    ///     let white = FontColor::Transparent(Rgb565::WHITE);
    ///     target.try_part(&area, ("title", text), |target| {
    ///         font.render(text, area.top_left, VerticalPosition::Top, white, target)
    ///     })
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// Those of `draw`, if it was run.
    #[inline(always)]
    fn try_part<T, E>(
        &mut self,
        area: &Rectangle,
        key: impl Hash,
        draw: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<(), E> {
        let Some(outside) = self.enter_part(area, key, Private) else {
            return Ok(());
        };
        let result = draw(self).map(drop);
        self.leave_part(outside);
        result
    }

    /// Whether anything that is drawn in `area` would show. If not, you may leave out costly work
    /// that draws only there.
    ///
    /// It is false off the screen, and outside a viewport or a strip. In
    /// [`redraw`](crate::RedrawTarget::wants), it is also false when the current run is for other
    /// areas.
    fn wants(&mut self, area: &Rectangle) -> bool {
        let Rectangle { top_left, size } = self.bounding_box();
        Clipped::new(area, top_left, size).is_some()
    }

    /// An adapter that clips and scrolls. What you draw on it shows only in `area`, and its point
    /// `scroll` appears at the top left corner of that. Unlike embedded-graphics' `clipped` and
    /// `translated`, it keeps keys and the speed of `paint`. [`Viewport`] has an example.
    fn viewport(&mut self, area: &Rectangle, scroll: Point) -> Viewport<'_, Self>
    where
        Self: Sized,
    {
        Viewport::new(self, area, scroll)
    }

    // The rest is between this crate's items and its targets. Each method takes a type that other
    // crates can neither name nor make.

    /// Starts a part, unless it need not be drawn.
    #[doc(hidden)]
    fn enter_part(&mut self, _area: &Rectangle, _key: impl Hash, _: Private) -> Option<Outside> {
        Some(Outside::NOTHING)
    }

    #[doc(hidden)]
    fn leave_part(&mut self, _outside: Outside) {}

    /// The rows of `area` that cannot be left out, counted from its top.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
        0..area.size.height as i32
    }

    /// The area outside which it is known to draw nothing. It is the same in each pass. Like the
    /// other functions without `self`, it cannot take the place of a user's method of its name.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn clip_area(_target: &Self, _: Private) -> Option<Rectangle> {
        None
    }

    /// The rows outside which nothing need be drawn.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn needed_rows(&self, _: Private) -> Range<i32> {
        Self::clip_area(self, Private).map_or(i32::MIN..i32::MAX, |area| area.rows())
    }

    /// Fills each span that `draw` gives. Those lie in `bounds`, and cover at least the rows that
    /// `draw` is asked for.
    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: Self::Color,
        draw: impl FnOnce(Range<i32>, Pen<'_, Self::Error>) -> Result<(), Self::Error>,
        _: Private,
    ) -> Result<(), Self::Error> {
        fill_spans(self, bounds, color, draw)
    }

    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn stencil(&mut self, stencil: &Stencil<'_, Self::Color>) -> Result<(), Self::Error> {
        stencil.draw(self)
    }

    #[cfg(feature = "paint")]
    #[doc(hidden)]
    fn bitmap(&mut self, bitmap: &Bitmap) -> Result<(), Self::Error>
    where
        Self::Color: From<Rgb565>,
    {
        bitmap.draw(self.rows_to_paint(&bitmap.area, Private), self)
    }
}

/// Whether the target has no use for some rows and a `margin` around them. Each pass asks this of
/// each item, so it is only a comparison or two.
#[cfg(feature = "paint")]
#[inline(always)]
pub(crate) fn misses<D: PaintTarget>(top: i32, height: u32, margin: u32, target: &D) -> bool {
    misses_needed(top, height, margin, &target.needed_rows(Private))
}

/// The same, given the rows that it needs.
#[cfg(feature = "paint")]
#[inline(always)]
pub(crate) const fn misses_needed(top: i32, height: u32, margin: u32, needed: &Range<i32>) -> bool {
    if top >= needed.start {
        top >= needed.end && top.abs_diff(needed.end) >= margin
    } else {
        needed.start.abs_diff(top) >= height.saturating_add(margin)
    }
}

/// Keeps other crates from calling or overriding a method.
///
/// ```compile_fail,E0061
/// # use {embedded_graphics::primitives::Rectangle, st7735_driver::PaintTarget};
/// fn peek(target: &mut impl PaintTarget) {
///     target.enter_part(&Rectangle::zero(), 0);
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Private;

/// What a target goes back to when a part ends.
#[derive(Clone, Copy, Debug)]
pub struct Outside {
    pub(crate) bounds: Region,
    pub(crate) is_in_part: bool,
}

impl Outside {
    /// For targets that parts do not change.
    const NOTHING: Self = Self {
        bounds: Region::new(0, 0, 1, 1),
        is_in_part: false,
    };
}
