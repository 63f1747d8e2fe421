//! `draw`, for the items that no routine takes.

use crate::{common::Clipped, graphics::targets::FillSink};
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// Draws an item that stays within a `margin` around its `bounds`, unless that is hidden. Kept
/// apart, its code stays out of the flash cache.
#[cold]
#[inline(never)]
pub(super) fn drawn<T: Drawable<Output = ()>, E>(
    item: &T,
    bounds: &Rectangle,
    margin: u32,
    target: &mut dyn FillSink<T::Color, E>,
) -> Result<(), E> {
    if is_hidden(bounds, margin, target.clip_area()) {
        return Ok(());
    }
    item.draw(&mut AsFills(target))
}

/// It takes any bounds, and answers the same in each pass.
#[inline(never)]
pub(crate) fn is_hidden(bounds: &Rectangle, margin: u32, clip: Option<Rectangle>) -> bool {
    // A shape of no size has its stroke one pixel further up.
    let margin = margin.saturating_add(1);
    let before = |start: i32| start.saturating_sub_unsigned(margin);
    let area = Rectangle::new(
        Point::new(before(bounds.top_left.x), before(bounds.top_left.y)),
        bounds
            .size
            .saturating_add(Size::new_equal(margin.saturating_mul(2))),
    );
    clip.is_some_and(|clip| Clipped::new(&area, clip.top_left, clip.size).is_none())
}

/// A target that turns all drawing into fills. So `draw` is compiled once for all types of target,
/// and makes none of the `draw_iter` calls that `redraw` counts.
pub(super) struct AsFills<'a, 'b, C, E>(pub &'a mut (dyn FillSink<C, E> + 'b));

impl<C: PixelColor, E> AsFills<'_, '_, C, E> {
    /// embedded-graphics has many types of iterator, and this is compiled once for all of them.
    #[inline(never)]
    fn fill_runs(&mut self, next: &mut dyn FnMut() -> Option<Pixel<C>>) -> Result<(), E> {
        let mut run: Option<(Rectangle, C)> = None;
        while let Some(Pixel(point, color)) = next() {
            if let Some((area, own)) = &mut run
                && (*own, area.top_left.y) == (color, point.y)
                && area.top_left.x.checked_add_unsigned(area.size.width) == Some(point.x)
            {
                area.size.width += 1;
            } else if let Some((area, color)) =
                run.replace((Rectangle::new(point, Size::new(1, 1)), color))
            {
                self.0.fill(&area, color)?;
            }
        }
        run.map_or(Ok(()), |(area, color)| self.0.fill(&area, color))
    }
}

impl<C: PixelColor, E> DrawTarget for AsFills<'_, '_, C, E> {
    type Color = C;
    type Error = E;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), E> {
        let mut pixels = pixels.into_iter();
        self.fill_runs(&mut || pixels.next())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), E> {
        self.0.fill(area, color)
    }
}

/// No shape or text asks for it.
impl<C, E> Dimensions for AsFills<'_, '_, C, E> {
    fn bounding_box(&self) -> Rectangle {
        self.0.clip_area().unwrap_or_default()
    }
}
