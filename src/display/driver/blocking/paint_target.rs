//! `paint` on the blocking driver.

use super::St7735;
use crate::{
    common::format::PixelFormat, display::driver::ResetPin, graphics::targets::PaintTarget,
};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
#[cfg(feature = "paint")]
use {
    crate::{
        common::{
            OrBug, Place, Region,
            format::{byte_len, capacity, fill_pixels, stamp_pixels},
        },
        display::{
            driver::DisplayError,
            pixels::{Addresses, Fill, PixelSink},
        },
        graphics::targets::{Pen, Private, Span, Stencil, fill_spans},
    },
    core::ops::Range,
    embedded_graphics_core::{
        geometry::{OriginDimensions, Point},
        primitives::Rectangle,
    },
};

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize> PaintTarget
    for St7735<SPI, DC, RST, C, STAGING>
{
    /// While the chip is out of date, hidden items must reach the driver too. They then bring it up
    /// to date or report the error, as they do by `draw`.
    #[cfg(feature = "paint")]
    fn clip_area(display: &Self, _: Private) -> Option<Rectangle> {
        (!display.link.state.is_stale()).then(|| Rectangle::new(Point::zero(), display.size()))
    }

    /// It clips, checks the chip and stages the colour once for the whole shape.
    #[cfg(feature = "paint")]
    #[inline(always)]
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: C,
        draw: impl FnOnce(Range<i32>, Pen<'_, Self::Error>) -> Result<(), Self::Error>,
        _: Private,
    ) -> Result<(), Self::Error> {
        if self.link.max_transfer.get() < size_of::<Addresses>() {
            return fill_spans(self, bounds, color, draw);
        }
        let Some(visible) = Region::on_screen(bounds, self.size()) else {
            return self.synchronize();
        };
        self.send_pixels(|display| {
            display.link.state.screen_mut().note_drawing(visible);
            // Enough for a row or a column, which most spans are.
            let longest = byte_len::<C>(usize::from(visible.width().max(visible.height())));
            let staged = color.tile(&mut display.staging, longest).min(longest);
            let staged = staged.min(display.link.max_transfer.get()) as u32;
            let mut shape = Shape {
                display,
                bounds,
                corner: Some(visible.top_left()).filter(|_| visible.at(Point::zero()) == *bounds),
                color,
                staged,
            };
            let top = i32::from(visible.y()) - bounds.top_left.y;
            draw(top..top + i32::from(visible.height()), &mut |span| {
                shape.fill(span)
            })
        })
    }

    /// A glyph on a background mostly needs no clipping, and fits in the staging buffer.
    #[cfg(feature = "paint")]
    fn stencil(&mut self, stencil: &Stencil<'_, C>) -> Result<(), Self::Error> {
        let Stencil {
            area,
            rows,
            ink,
            paper,
        } = *stencil;
        let visible =
            Region::on_screen(&area, self.size()).filter(|it| it.at(Point::zero()) == area);
        let fits =
            |region: &Region| !C::PAIRED && region.pixels() as usize <= capacity::<C>(STAGING);
        let (Some(region), Some(paper)) = (visible.filter(fits), paper) else {
            return stencil.draw(self);
        };
        self.send_pixels(|this| {
            let len = byte_len::<C>(region.pixels() as usize);
            let width = usize::from(region.width());
            fill_pixels(paper, &mut this.staging, 0..region.pixels() as usize);
            for (index, &row) in rows.iter().enumerate() {
                stamp_pixels(ink, &mut this.staging, index * width, row);
            }
            this.write_staged(len, region)
        })
    }
}

/// A shape that is being drawn.
#[cfg(feature = "paint")]
struct Shape<'a, D, C> {
    display: &'a mut D,
    bounds: &'a Rectangle,
    /// Where the bounds start, if they need no clipping.
    corner: Option<Place>,
    color: C,
    /// The bytes of the staging buffer that hold the colour, as far as one transaction takes.
    staged: u32,
}

#[cfg(feature = "paint")]
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    Shape<'_, St7735<SPI, DC, RST, C, STAGING>, C>
{
    #[inline(never)]
    fn fill(&mut self, span: Span) -> Result<(), DisplayError<SPI, DC, RST>> {
        let region = match self.corner {
            Some(corner) => span.0.counted_from(corner),
            None => match self.clipped(span) {
                Some(region) => region,
                None => return Ok(()),
            },
        };
        let len = Fill::byte_count::<C>(region);
        let display = &mut *self.display;
        if len > self.staged {
            return display.fill(self.color, region);
        }
        display.link.open_unchecked::<C>(region)?;
        display
            .link
            .piece(display.staging.get(..len as usize).or_bug())
    }

    #[inline(never)]
    fn clipped(&self, span: Span) -> Option<Region> {
        Region::on_screen(&span.in_bounds(self.bounds), self.display.size())
    }
}
