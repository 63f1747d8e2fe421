//! What `paint` makes its items of, and how each of those is drawn on any `DrawTarget`.

use super::{PaintTarget, Private};
use crate::common::{Clipped, Region};
use core::{iter, ops::Range};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// Takes the spans of one shape.
pub(crate) type Pen<'a, E> = &'a mut dyn FnMut(Span) -> Result<(), E>;

/// A rectangle of one colour in a shape, counted from the corner of the shape's bounds.
#[derive(Clone, Copy, Debug)]
pub struct Span(pub(crate) Region);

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

/// [`PaintTarget::spans`] as a fill for each.
#[inline(always)]
pub(crate) fn fill_spans<D: PaintTarget + ?Sized>(
    target: &mut D,
    bounds: &Rectangle,
    color: D::Color,
    draw: impl FnOnce(Range<i32>, Pen<'_, D::Error>) -> Result<(), D::Error>,
) -> Result<(), D::Error> {
    let rows = target.rows_to_paint(bounds, Private);
    if rows.is_empty() {
        return Ok(());
    }
    draw(rows, &mut |span| {
        target.fill_solid(&span.in_bounds(bounds), color)
    })
}

/// A glyph, or a piece of a large one: `ink` where a bit is set, and any `paper` elsewhere.
#[derive(Debug)]
pub struct Stencil<'a, C> {
    pub(crate) area: Rectangle,
    /// Each row is a word whose top bit is its first pixel. No bit is set beyond the area.
    pub(crate) rows: &'a [u32],
    pub(crate) ink: C,
    pub(crate) paper: Option<C>,
}

impl<C: Copy> Stencil<'_, C> {
    /// The most rows that one has.
    pub(crate) const HIGHEST: usize = 32;

    /// The rows of what is `visible` of it.
    #[inline(always)]
    pub(crate) fn rows_of(&self, visible: Clipped) -> impl Iterator<Item = u32> {
        let region = visible.region;
        let hidden = visible.hidden_columns;
        let mask = u32::MAX << (32 - region.width().min(32));
        let rows = self.rows.iter().skip(visible.hidden_rows as usize);
        rows.take(region.height().into())
            .map(move |row| (row << hidden) & mask)
    }

    pub(crate) fn draw<D>(&self, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = C> + ?Sized,
        C: embedded_graphics_core::pixelcolor::PixelColor,
    {
        let Self { area, ink, .. } = *self;
        let mut rows = self.rows.iter();
        let mut bits = 0u32;
        if let Some(paper) = self.paper {
            let mut left = 0;
            let colors = iter::from_fn(|| {
                if left == 0 {
                    bits = *rows.next()?;
                    left = area.size.width;
                }
                let is_inked = bits.cast_signed() < 0;
                bits <<= 1;
                left -= 1;
                Some(if is_inked { ink } else { paper })
            });
            return target.fill_contiguous(&area, colors);
        }
        let mut next = area.top_left - Point::new(0, 1);
        target.draw_iter(iter::from_fn(|| {
            while bits == 0 {
                bits = *rows.next()?;
                next = Point::new(area.top_left.x, next.y + 1);
            }
            while bits.cast_signed() > 0 {
                bits <<= 1;
                next.x += 1;
            }
            let pixel = Pixel(next, ink);
            bits <<= 1;
            next.x += 1;
            Some(pixel)
        }))
    }
}

#[cfg(all(test, feature = "sim"))]
mod tests {
    use super::Stencil;
    use crate::{PaintTarget, Panel, Renderer, St7735, sim::Simulator};
    use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

    /// Text is cut into narrower pieces, so no other test reaches this width.
    #[test]
    fn redraw_takes_a_stencil_as_wide_as_its_words() {
        let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
        assert_eq!(display.init(&mut sim.delay()), Ok(()));
        let stencil = Stencil {
            area: Rectangle::new(Point::zero(), Size::new(32, 2)),
            rows: &[u32::MAX, 0x8000_0001],
            ink: Rgb565::RED,
            paper: None,
        };
        let frame = display.redraw(&mut Renderer::<4096>::new(), |it| it.stencil(&stencil));
        assert_eq!(frame, Ok(()));
        let picture = sim.picture();
        for point in Rectangle::new(Point::zero(), Size::new(34, 3)).points() {
            let is_inked = matches!((point.x, point.y), (0..32, 0) | (0 | 31, 1));
            assert_eq!(picture.pixel_as(point) == Some(Rgb565::RED), is_inked);
        }
    }
}
