//! What the feature `smooth` adds to a canvas: it blends, and can be drawn as an image.

use super::{Canvas, CanvasBuffer};
use crate::{
    common::{Region, format::PixelFormat},
    graphics::targets::{BlendTarget, Key, Patch, Private, Shader, Tint},
};
use core::marker::PhantomData;
use embedded_graphics_core::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

impl<C: PixelFormat, B: CanvasBuffer> BlendTarget for Canvas<'_, C, B> {
    fn blend(&mut self, area: &Rectangle, _: Key, draw: Shader<'_, C>, _: Private) {
        if let Some(mut patch) = self.patch(area) {
            draw(&mut patch);
        }
    }

    fn tint(canvas: &mut Self, area: &Rectangle, tint: Tint<C>, _: Private) {
        if let Some(mut patch) = canvas.patch(area) {
            patch.tint(tint);
        }
    }
}

impl<C: PixelFormat, B: CanvasBuffer> Canvas<'_, C, B> {
    /// The pixels under an area, which become dirty.
    fn patch(&mut self, area: &Rectangle) -> Option<Patch<'_, C>> {
        let visible = self.clip(area)?;
        self.dirty.add(visible.region);
        let Size { width, height } = self.area.size;
        let whole = Region::new(0, 0, width as u16, height as u16);
        Some(Patch::new(self.bytes.as_mut(), whole, visible))
    }

    /// Its pixels as an image, for embedded-graphics' `Image`. That is how a smooth screen gets onto
    /// embedded-graphics-simulator, or onto a display with another driver.
    ///
    /// ```
    /// use embedded_graphics::{image::Image, mock_display::MockDisplay, pixelcolor::Rgb565};
    /// use embedded_graphics::{prelude::*, primitives::*};
    /// use st7735_driver::{Canvas, PaintSmooth};
    ///
    /// let mut bytes = [0; 2 * 32 * 32];
    /// let mut canvas = Canvas::new(&mut bytes, Rectangle::new(Point::zero(), Size::new(32, 32)))?;
    /// let style = PrimitiveStyle::with_fill(Rgb565::RED);
    /// Circle::new(Point::zero(), 32).into_styled(style).paint_smooth(&mut canvas)?;
    ///
    /// let mut other = MockDisplay::new();
    /// Image::new(&canvas.as_image(), Point::new(8, 8)).draw(&mut other)?;
    /// assert_eq!(other.get_pixel(Point::new(24, 24)), Some(Rgb565::RED));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn as_image(&self) -> CanvasImage<'_, C> {
        CanvasImage {
            bytes: self.as_bytes(),
            size: self.area.size,
            format: PhantomData,
        }
    }
}

/// The pixels of a canvas, from [`Canvas::as_image`].
#[derive(Clone, Copy, Debug)]
pub struct CanvasImage<'a, C = Rgb565> {
    bytes: &'a [u8],
    size: Size,
    format: PhantomData<C>,
}

impl<C> OriginDimensions for CanvasImage<'_, C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelFormat> ImageDrawable for CanvasImage<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    /// An area that leaves the image draws nothing, as with `ImageRaw`.
    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let region = Region::on_screen(area, self.size);
        let Some(region) = region.filter(|it| it.at(Point::zero()) == *area) else {
            return Ok(());
        };
        let row = |y: u16| {
            let start = usize::from(y) * self.size.width as usize + usize::from(region.x());
            (start..start + usize::from(region.width()))
                .map_while(|index| C::load(self.bytes, index))
        };
        let colors = (region.y()..region.bottom()).flat_map(row);
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}
