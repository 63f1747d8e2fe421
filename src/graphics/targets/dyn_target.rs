//! Any target that can blend, as one type.

use super::{
    Bitmap, BlendTarget, Key, Outside, PaintTarget, PieceSink, Private, Shader, Stencil, Tint,
    TintedPixels, misses, plain,
};
use crate::common::{format::PixelFormat, hash::Series};
use core::{convert::Infallible, fmt, hash::Hash, marker::PhantomData, ops::Range};
use embedded_graphics_core::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// Any [`BlendTarget`] as one concrete `BlendTarget`, with the same colours and errors.
///
/// A function that is generic over its target is compiled again for each type of target, such as
/// each nesting of `viewport` and `faded`. One that takes a `DynTarget` is compiled once. It can
/// also be a method of a trait object, or call itself on a viewport.
/// [Smooth drawing](crate::guide::smooth#one-type-of-target) says what each way costs.
///
/// ```
/// use core::convert::Infallible;
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{BlendTarget, Canvas, DynTarget, PaintSmooth};
///
/// trait Widget {
///     fn draw(&self, target: &mut DynTarget) -> Result<(), Infallible>;
/// }
///
/// struct Lamp;
///
/// impl Widget for Lamp {
///     fn draw(&self, target: &mut DynTarget) -> Result<(), Infallible> {
///         let style = PrimitiveStyle::with_fill(Rgb565::RED);
///         Circle::new(Point::zero(), 16).into_styled(style).paint_smooth(target)
///     }
/// }
///
/// let mut bytes = [0; 2 * 16 * 16];
/// let mut canvas = Canvas::new(&mut bytes, Rectangle::new(Point::zero(), Size::new(16, 16)))?;
/// let widget: &dyn Widget = &Lamp;
/// widget.draw(&mut DynTarget::new(&mut canvas))?;
/// widget.draw(&mut DynTarget::new(&mut canvas.faded(128)))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DynTarget<'a, C = Rgb565, E = Infallible> {
    /// A target only ever comes to need fewer rows, so these can be kept.
    needed_rows: Range<i32>,
    bounds: Rectangle,
    opacity: u32,
    target: &'a mut dyn AnySink<C>,
    error: PhantomData<fn() -> E>,
}

impl<'a, C: PixelFormat, E> DynTarget<'a, C, E> {
    /// Everything that is drawn on it goes to `target`.
    pub fn new<D: BlendTarget<Color = C, Error = E>>(target: &'a mut D) -> Self {
        Self {
            needed_rows: PaintTarget::needed_rows(target, Private),
            bounds: target.bounding_box(),
            opacity: D::opacity(target, Private),
            target,
            error: PhantomData,
        }
    }
}

impl<C, E> fmt::Debug for DynTarget<'_, C, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynTarget")
            .field("bounds", &self.bounds)
            .finish_non_exhaustive()
    }
}

impl<C, E> Dimensions for DynTarget<'_, C, E> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

impl<C: PixelFormat, E> DrawTarget for DynTarget<'_, C, E> {
    type Color = C;
    type Error = E;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), E> {
        plain::draw_iter(self, pixels, plain::solid);
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), E> {
        plain::fill_contiguous(self, area, colors, plain::solid);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), E> {
        self.target.fill(area, color);
        Ok(())
    }
}

impl<C: PixelFormat, E> PaintTarget for DynTarget<'_, C, E> {
    fn wants(&mut self, area: &Rectangle) -> bool {
        self.target.has_use_for(area)
    }

    fn enter_part(&mut self, area: &Rectangle, key: impl Hash, _: Private) -> Option<Outside> {
        if misses(area.top_left.y, area.size.height, 0, self) {
            return None;
        }
        self.target.enter(area, Series::of(key))
    }

    fn leave_part(&mut self, outside: Outside) {
        self.target.leave(outside);
    }

    fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
        self.target.rows_to_paint(area)
    }

    fn clip_area(this: &Self, _: Private) -> Option<Rectangle> {
        Some(this.bounds)
    }

    fn needed_rows(&self, _: Private) -> Range<i32> {
        self.needed_rows.clone()
    }

    fn stencil(&mut self, stencil: &Stencil<'_, C>) -> Result<(), E> {
        plain::stencil(self.target, stencil, plain::solid);
        Ok(())
    }

    fn bitmap(&mut self, bitmap: &Bitmap) -> Result<(), E> {
        plain::bitmap(self.target, bitmap);
        Ok(())
    }
}

impl<C: PixelFormat, E> BlendTarget for DynTarget<'_, C, E> {
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, C>, _: Private) {
        self.target.blend(area, key, draw);
    }

    fn opacity(this: &Self, _: Private) -> u32 {
        this.opacity
    }

    fn tint(this: &mut Self, area: &Rectangle, tint: Tint<C>, _: Private) {
        this.target.take_tint(area, tint);
    }

    fn tint_pixels(this: &mut Self, pixels: TintedPixels<'_, C>, _: Private) {
        this.target.take_tinted_pixels(pixels);
    }

    fn may_skip_colors(this: &mut Self, _: Private) -> bool {
        this.target.may_skip()
    }
}

/// The sink of smooth items, with what else a target can be asked. Plain drawing is made of these
/// calls too, so that a program links only the kinds of drawing that it uses.
trait AnySink<C>: PieceSink<C> {
    fn has_use_for(&mut self, area: &Rectangle) -> bool;
    fn enter(&mut self, area: &Rectangle, key: Series) -> Option<Outside>;
    fn leave(&mut self, outside: Outside);
    fn take_tint(&mut self, area: &Rectangle, tint: Tint<C>);
    fn take_tinted_pixels(&mut self, pixels: TintedPixels<'_, C>);
    fn may_skip(&mut self) -> bool;
}

impl<D: BlendTarget> AnySink<D::Color> for D {
    fn has_use_for(&mut self, area: &Rectangle) -> bool {
        self.wants(area)
    }

    fn enter(&mut self, area: &Rectangle, key: Series) -> Option<Outside> {
        self.enter_part(area, key, Private)
    }

    fn leave(&mut self, outside: Outside) {
        self.leave_part(outside);
    }

    fn take_tint(&mut self, area: &Rectangle, tint: Tint<D::Color>) {
        D::tint(self, area, tint, Private);
    }

    fn take_tinted_pixels(&mut self, pixels: TintedPixels<'_, D::Color>) {
        D::tint_pixels(self, pixels, Private);
    }

    fn may_skip(&mut self) -> bool {
        D::may_skip_colors(self, Private)
    }
}
