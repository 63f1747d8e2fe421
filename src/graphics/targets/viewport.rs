//! An adapter that clips and scrolls.

use super::{Outside, PaintTarget, Private};
use crate::common::{Clipped, Gaps, Leftovers};
use core::hash::Hash;
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};
#[cfg(feature = "paint")]
use {
    super::{Bitmap, Pen, Stencil, fill_spans},
    crate::common::OrBug,
    core::ops::Range,
    embedded_graphics_core::pixelcolor::Rgb565,
};

/// A window onto content that scrolls, made by [`PaintTarget::viewport`].
///
/// You draw on it in the content's own coordinates, and its bounding box is the content that shows.
/// A side of over 65,535 pixels counts as that many.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
/// use st7735_driver::PaintTarget;
///
/// /// A list of 100 rows below a heading, moved up by `scrolled` pixels.
/// fn list<D: PaintTarget<Color = Rgb565>>(target: &mut D, scrolled: i32) -> Result<(), D::Error> {
///     let area = Rectangle::new(Point::new(0, 20), Size::new(128, 140));
///     let mut content = target.viewport(&area, Point::new(0, scrolled));
///     for index in 0..100 {
///         let row = Rectangle::new(Point::new(0, 24 * index), Size::new(128, 22));
///         content.part(&row, index, |content| content.fill_solid(&row, Rgb565::BLUE))?;
///     }
///     Ok(())
/// }
/// ```
#[derive(Debug)]
pub struct Viewport<'a, D> {
    pub(crate) target: &'a mut D,
    /// Where it starts on the target.
    corner: Point,
    content: Rectangle,
}

impl<'a, D> Viewport<'a, D> {
    pub(super) fn new(target: &'a mut D, area: &Rectangle, scroll: Point) -> Self {
        // The size is limited so that no point in it overflows, in the content or on the target.
        let side = |len: u32, start: i32| len.min(u16::MAX.into()).min(i32::MAX.abs_diff(start));
        let far = area.top_left.component_max(scroll);
        let Size { width, height } = area.size;
        Self {
            target,
            corner: area.top_left,
            content: Rectangle::new(scroll, Size::new(side(width, far.x), side(height, far.y))),
        }
    }

    /// Where the visible part of some content lies on the target, and what was cut off.
    pub(crate) fn clip(&self, area: &Rectangle) -> Option<(Rectangle, Clipped)> {
        let visible = Clipped::new(area, self.content.top_left, self.content.size)?;
        Some((visible.region.at(self.corner), visible))
    }

    /// Says where a point of the content lies on the target, if it shows.
    pub(crate) fn locator(&self) -> impl Fn(Point) -> Option<Point> + use<D> {
        let corner = self.corner;
        let Rectangle { top_left, size } = self.content;
        move |point| {
            // Coordinates before the content wrap round to large ones, so one comparison checks
            // both sides.
            let x = point.x.wrapping_sub(top_left.x);
            let y = point.y.wrapping_sub(top_left.y);
            ((y as u32) < size.height && (x as u32) < size.width).then(|| corner + Point::new(x, y))
        }
    }
}

impl<D> Dimensions for Viewport<'_, D> {
    fn bounding_box(&self) -> Rectangle {
        self.content
    }
}

impl<D: DrawTarget> DrawTarget for Viewport<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<D::Color>>,
    {
        let locate = self.locator();
        let visible = pixels
            .into_iter()
            .filter_map(|Pixel(point, color)| Some(Pixel(locate(point)?, color)));
        self.target.draw_iter(visible)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = D::Color>,
    {
        let Some((shown, visible)) = self.clip(area) else {
            Leftovers::of(area, None).take_from(colors.into_iter());
            return Ok(());
        };
        let mut colors = VisibleColors {
            colors: Some(colors.into_iter()),
            gaps: Gaps::new(&visible, area.size.width),
            in_stretch: 0,
            remaining: visible.region.pixels(),
        };
        self.target.fill_contiguous(&shown, &mut colors)?;
        if let Some(colors) = colors.colors {
            Leftovers::of(area, Some(&visible)).take_from(colors);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: D::Color) -> Result<(), D::Error> {
        self.clip(area)
            .map_or(Ok(()), |(shown, _)| self.target.fill_solid(&shown, color))
    }
}

impl<D: PaintTarget> PaintTarget for Viewport<'_, D> {
    fn wants(&mut self, area: &Rectangle) -> bool {
        self.clip(area)
            .is_some_and(|(shown, _)| self.target.wants(&shown))
    }

    fn enter_part(&mut self, area: &Rectangle, key: impl Hash, _: Private) -> Option<Outside> {
        // Scrolling can give the same area on the target to other content.
        let key = (key, area, self.content.top_left);
        self.target.enter_part(&self.clip(area)?.0, key, Private)
    }

    fn leave_part(&mut self, outside: Outside) {
        self.target.leave_part(outside);
    }

    #[cfg(feature = "paint")]
    fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
        self.clip(area).map_or(0..0, |(shown, visible)| {
            let rows = self.target.rows_to_paint(&shown, Private);
            let hidden = visible.hidden_rows;
            rows.start + hidden as i32..rows.end + hidden as i32
        })
    }

    #[cfg(feature = "paint")]
    fn clip_area(target: &Self, _: Private) -> Option<Rectangle> {
        Some(target.content)
    }

    #[cfg(feature = "paint")]
    #[inline(never)]
    fn needed_rows(&self, _: Private) -> Range<i32> {
        let Rectangle { top_left, size } = self.content;
        let row = |y: i32| {
            top_left.y
                + y.saturating_sub(self.corner.y)
                    .max(0)
                    .min(size.height as i32)
        };
        let needed = self.target.needed_rows(Private);
        row(needed.start)..row(needed.end)
    }

    #[cfg(feature = "paint")]
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: D::Color,
        draw: impl FnOnce(Range<i32>, Pen<'_, D::Error>) -> Result<(), D::Error>,
        _: Private,
    ) -> Result<(), D::Error> {
        match self.clip(bounds) {
            Some((shown, _)) if shown.size == bounds.size => {
                self.target.spans(&shown, color, draw, Private)
            }
            _ => fill_spans(self, bounds, color, draw),
        }
    }

    #[cfg(feature = "paint")]
    fn stencil(&mut self, stencil: &Stencil<'_, D::Color>) -> Result<(), D::Error> {
        let Some((area, visible)) = self.clip(&stencil.area) else {
            return Ok(());
        };
        let mut rows = [0; Stencil::<()>::HIGHEST];
        for (row, bits) in rows.iter_mut().zip(stencil.rows_of(visible)) {
            *row = bits;
        }
        let rows = rows.get(..area.size.height as usize).or_bug();
        self.target.stencil(&Stencil {
            area,
            rows,
            ..*stencil
        })
    }

    #[cfg(feature = "paint")]
    fn bitmap(&mut self, bitmap: &Bitmap) -> Result<(), D::Error>
    where
        D::Color: From<Rgb565>,
    {
        let Some((shown, visible)) = self.clip(&bitmap.area) else {
            return Ok(());
        };
        let cropped = bitmap.cropped(shown, visible.hidden_columns, visible.hidden_rows);
        self.target.bitmap(&cropped)
    }
}

/// The colours of an area without those that clipping hides. It skips as quickly as they do.
struct VisibleColors<I> {
    /// `None` once they have ended, since they must not be asked again.
    colors: Option<I>,
    gaps: Gaps,
    /// The visible colours before the next gap, and in all.
    in_stretch: usize,
    remaining: u32,
}

impl<I: Iterator> VisibleColors<I> {
    #[inline(always)]
    fn take_nth(&mut self, skipped: usize) -> Option<I::Item> {
        let color = self.colors.as_mut()?.nth(skipped);
        if color.is_none() {
            self.colors = None;
        }
        color
    }
}

impl<I: Iterator> Iterator for VisibleColors<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.nth(0)
    }

    #[inline(always)]
    fn nth(&mut self, mut skipped: usize) -> Option<I::Item> {
        while skipped >= self.in_stretch {
            if let Some(last) = core::mem::take(&mut self.in_stretch).checked_sub(1) {
                skipped -= last + 1;
                self.take_nth(last)?;
            }
            let most = usize::try_from(self.remaining).unwrap_or(usize::MAX);
            let (hidden, stretch) = self.gaps.request(&mut (0..most))?.parts();
            if let Some(last) = hidden.checked_sub(1) {
                self.take_nth(last)?;
            }
            self.in_stretch = stretch.len();
            self.remaining -= stretch.len() as u32;
        }
        self.in_stretch -= skipped + 1;
        self.take_nth(skipped)
    }
}
