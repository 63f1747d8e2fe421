//! embedded-graphics on a canvas.

use super::{Canvas, CanvasBuffer};
use crate::{
    common::{
        Clipped, Gaps, Leftovers, Region,
        format::{PixelFormat, fill_pixels},
    },
    graphics::{canvas::dirty::WINDOW_COST, targets::PaintTarget},
};
use core::{convert::Infallible, ops::Range};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

impl<C: PixelFormat, B: CanvasBuffer> Canvas<'_, C, B> {
    /// The column and row of a point that is on the canvas.
    fn locate(area: &Rectangle, point: Point) -> Option<(u16, u16)> {
        let Rectangle { top_left, size } = area;
        let y = point.y.wrapping_sub(top_left.y) as u32;
        let x = point.x.wrapping_sub(top_left.x) as u32;
        let inside =
            y < size.height && x < size.width && point.y >= top_left.y && point.x >= top_left.x;
        inside.then_some((x as u16, y as u16))
    }

    fn index(area: &Rectangle, x: u16, y: u16) -> usize {
        usize::from(y) * area.size.width as usize + usize::from(x)
    }

    /// The pixel numbers of each row of `region`.
    fn rows(&self, region: Region) -> impl Iterator<Item = Range<usize>> + use<C, B> {
        let area = self.area;
        (region.y()..region.bottom()).map(move |y| {
            let start = Self::index(&area, region.x(), y);
            start..start + usize::from(region.width())
        })
    }

    /// Grows a patch of loose pixels, or starts another when that is cheaper on the wire.
    fn grow_patch(&mut self, patch: &mut Option<Region>, x: u16, y: u16) {
        let pixel = Region::new(x, y, 1, 1);
        *patch = Some(match *patch {
            Some(old) if old.union(pixel).pixels() - old.pixels() <= WINDOW_COST => {
                old.union(pixel)
            }
            Some(old) => {
                self.dirty.add(old);
                pixel
            }
            None => pixel,
        });
    }
}

impl<C: PixelFormat, B: CanvasBuffer> DrawTarget for Canvas<'_, C, B> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let area = self.area;
        let mut patch = None;
        for Pixel(point, color) in pixels {
            if let Some((x, y)) = Self::locate(&area, point) {
                color.store(self.bytes.as_mut(), Self::index(&area, x, y));
                if !self.dirty.is_everything() {
                    self.grow_patch(&mut patch, x, y);
                }
            }
        }
        if let Some(patch) = patch {
            self.dirty.add(patch);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let mut colors = colors.into_iter();
        let visible = self.clip(area);
        if let Some(clipped) = &visible {
            self.dirty.add(clipped.region);
            let mut gaps = Gaps::new(clipped, area.size.width);
            for mut row in self.rows(clipped.region) {
                while let Some(request) = gaps.request(&mut row) {
                    if request.answer(&mut colors, self.bytes.as_mut()).is_some() {
                        return Ok(());
                    }
                }
            }
        }
        let leftovers = if self.area == self.bounds {
            Leftovers::of(area, visible.as_ref())
        } else {
            Leftovers::in_strip(area, visible.as_ref())
        };
        leftovers.take_from(colors);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        if let Some(Clipped { region, .. }) = self.clip(area) {
            self.dirty.add(region);
            for row in self.rows(region) {
                fill_pixels(color, self.bytes.as_mut(), row);
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        let Size { width, height } = self.area.size;
        fill_pixels(
            color,
            self.bytes.as_mut(),
            0..width as usize * height as usize,
        );
        self.invalidate();
        Ok(())
    }
}

impl<C: PixelFormat, B: CanvasBuffer> PaintTarget for Canvas<'_, C, B> {
    fn wants(&mut self, area: &Rectangle) -> bool {
        self.clip(area).is_some()
    }

    #[cfg(feature = "paint")]
    fn bitmap(&mut self, bitmap: &crate::graphics::targets::Bitmap) -> Result<(), Infallible> {
        if let Some(Clipped {
            region,
            hidden_columns,
            hidden_rows,
        }) = self.clip(&bitmap.area)
        {
            self.dirty.add(region);
            let visible = bitmap.cropped(region.at(Point::zero()), hidden_columns, hidden_rows);
            for (y, row) in (0..).zip(self.rows(region)) {
                visible.store_row::<C>(y, self.bytes.as_mut(), row.start);
            }
        }
        Ok(())
    }

    #[cfg(feature = "paint")]
    fn clip_area(target: &Self, _: crate::graphics::targets::Private) -> Option<Rectangle> {
        Some(target.bounds)
    }

    #[cfg(feature = "paint")]
    fn needed_rows(&self, _: crate::graphics::targets::Private) -> Range<i32> {
        self.area.rows()
    }

    #[cfg(feature = "paint")]
    fn rows_to_paint(&self, area: &Rectangle, _: crate::graphics::targets::Private) -> Range<i32> {
        self.clip(area).map_or(0..0, |visible| visible.rows())
    }
}

impl<C, B> Dimensions for Canvas<'_, C, B> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

/// Points are in screen coordinates, as for drawing.
impl<C: PixelFormat, B: CanvasBuffer> GetPixel for Canvas<'_, C, B> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let (x, y) = Self::locate(&self.area, point)?;
        C::load(self.bytes.as_ref(), Self::index(&self.area, x, y))
    }
}
