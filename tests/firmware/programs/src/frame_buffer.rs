//! A plain frame buffer, as a careful programmer would write it. It is what `redraw` has to beat.

use core::convert::Infallible;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// The pixels are stored high byte first, so that they are sent with no copy.
#[repr(align(4))]
pub struct FrameBuffer<const WIDTH: usize, const HEIGHT: usize>([[u16; WIDTH]; HEIGHT]);

impl<const WIDTH: usize, const HEIGHT: usize> FrameBuffer<WIDTH, HEIGHT> {
    pub const BLACK: Self = Self([[0; WIDTH]; HEIGHT]);

    pub fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(self.0.as_flattened())
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(self.0.as_flattened_mut())
    }

    /// The part of each row that lies in `area`, which is on the screen.
    fn rows(&mut self, area: Rectangle) -> impl Iterator<Item = &mut [u16]> {
        let (x, y) = (area.top_left.x as usize, area.top_left.y as usize);
        let rows = self.0.iter_mut().skip(y).take(area.size.height as usize);
        rows.filter_map(move |row| row.get_mut(x..x + area.size.width as usize))
    }
}

fn fill_row(row: &mut [u16], colors: impl Iterator<Item = Rgb565>) {
    for (pixel, color) in row.iter_mut().zip(colors) {
        *pixel = color.into_storage().to_be();
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> OriginDimensions for FrameBuffer<WIDTH, HEIGHT> {
    fn size(&self) -> Size {
        Size::new(WIDTH as u32, HEIGHT as u32)
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> DrawTarget for FrameBuffer<WIDTH, HEIGHT> {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(Point { x, y }, color) in pixels {
            if let Some(pixel) = self
                .0
                .get_mut(y as usize)
                .and_then(|row| row.get_mut(x as usize))
            {
                *pixel = color.into_storage().to_be();
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb565>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let visible = area.intersection(&self.bounding_box());
        if visible.top_left != area.top_left {
            return self.draw_iter(
                area.points()
                    .zip(colors)
                    .map(|(point, color)| Pixel(point, color)),
            );
        }
        let mut colors = colors.into_iter();
        if area.top_left.x == 0 && area.size.width as usize == WIDTH {
            let rows = &mut self.0[area.top_left.y as usize..][..visible.size.height as usize];
            fill_row(rows.as_flattened_mut(), colors);
            return Ok(());
        }
        for row in self.rows(visible) {
            fill_row(row, &mut colors);
            if visible.size.width < area.size.width {
                colors.nth((area.size.width - visible.size.width) as usize - 1);
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Result<(), Infallible> {
        let visible = area.intersection(&self.bounding_box());
        self.rows(visible)
            .for_each(|row| row.fill(color.into_storage().to_be()));
        Ok(())
    }

    fn clear(&mut self, color: Rgb565) -> Result<(), Infallible> {
        let pair = u32::from(color.into_storage().to_be()) * 0x1_0001;
        bytemuck::cast_slice_mut(self.0.as_flattened_mut()).fill(pair);
        Ok(())
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> st7735_driver::PaintTarget
    for FrameBuffer<WIDTH, HEIGHT>
{
}
