//! The adapters `faded` and `inked`.

use super::{Bitmap, BlendTarget, Key, Shader, Tint, TintedPixels, coverage_of, mixing, plain};
use crate::{
    common::format::Wire,
    graphics::targets::{Outside, PaintTarget, Private, Stencil},
};
use core::{hash::Hash, ops::Range};
use embedded_graphics_core::{pixelcolor::Gray8, prelude::*, primitives::Rectangle};

/// A target on which everything is translucent, made by [`BlendTarget::faded`].
#[derive(Debug)]
pub struct Faded<'a, D> {
    target: &'a mut D,
    opacity: u8,
}

impl<'a, D> Faded<'a, D> {
    pub(super) const fn new(target: &'a mut D, opacity: u8) -> Self {
        Self { target, opacity }
    }
}

impl<D: BlendTarget> BlendTarget for Faded<'_, D> {
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, D::Color>, _: Private) {
        let opacity = self.opacity;
        let faded: Shader<'_, _> = &|patch| {
            patch.fade(opacity);
            draw(patch);
        };
        self.target
            .blend(area, key.with(&[opacity.into()]), faded, Private);
    }

    fn opacity(faded: &Self, _: Private) -> u32 {
        mixing::faded(D::opacity(faded.target, Private), faded.opacity)
    }

    fn tint(faded: &mut Self, area: &Rectangle, tint: Tint<D::Color>, _: Private) {
        D::tint(faded.target, area, tint, Private);
    }

    fn tint_pixels(faded: &mut Self, pixels: TintedPixels<'_, D::Color>, _: Private) {
        D::tint_pixels(faded.target, pixels, Private);
    }

    fn may_skip_colors(faded: &mut Self, _: Private) -> bool {
        D::may_skip_colors(faded.target, Private)
    }
}

impl<D: BlendTarget> DrawTarget for Faded<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        plain::draw_iter(self, pixels, plain::solid);
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), D::Error> {
        plain::fill_contiguous(self, area, colors, plain::solid);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: D::Color) -> Result<(), D::Error> {
        plain::fill(self, area, plain::solid(color));
        Ok(())
    }
}

/// A target for grey drawing that lays one colour over another target, made by
/// [`BlendTarget::inked`].
#[derive(Debug)]
pub struct Inked<'a, D: DrawTarget> {
    target: &'a mut D,
    color: D::Color,
}

impl<'a, D: DrawTarget> Inked<'a, D> {
    pub(super) const fn new(target: &'a mut D, color: D::Color) -> Self {
        Self { target, color }
    }
}

fn grey_ink<C: Copy>(color: C) -> impl Fn(Gray8) -> plain::Ink<C> {
    move |grey| (color, coverage_of(grey.luma()))
}

impl<D: BlendTarget> DrawTarget for Inked<'_, D> {
    type Color = Gray8;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray8>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        plain::draw_iter(self.target, pixels, grey_ink(self.color));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Gray8>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), D::Error> {
        plain::fill_contiguous(self.target, area, colors, grey_ink(self.color));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Gray8) -> Result<(), D::Error> {
        plain::fill(self.target, area, grey_ink(self.color)(color));
        Ok(())
    }
}

/// All else goes to the target under the adapter, whose own setting is in the key of each part.
macro_rules! pass_on {
    ($adapter:ident, $setting:expr, $($own:item),*) => {
        impl<D: BlendTarget> Dimensions for $adapter<'_, D> {
            fn bounding_box(&self) -> Rectangle {
                self.target.bounding_box()
            }
        }

        impl<D: BlendTarget> PaintTarget for $adapter<'_, D> {
            fn wants(&mut self, area: &Rectangle) -> bool {
                self.target.wants(area)
            }

            fn enter_part(
                &mut self,
                area: &Rectangle,
                key: impl Hash,
                _: Private,
            ) -> Option<Outside> {
                let key = (key, stringify!($adapter), $setting(&*self));
                self.target.enter_part(area, key, Private)
            }

            fn leave_part(&mut self, outside: Outside) {
                self.target.leave_part(outside);
            }

            fn clip_area(adapter: &Self, _: Private) -> Option<Rectangle> {
                D::clip_area(adapter.target, Private)
            }

            fn needed_rows(&self, _: Private) -> Range<i32> {
                self.target.needed_rows(Private)
            }

            fn rows_to_paint(&self, area: &Rectangle, _: Private) -> Range<i32> {
                self.target.rows_to_paint(area, Private)
            }

            $($own)*
        }
    };
}

pass_on!(
    Faded,
    |it: &Self| it.opacity,
    fn stencil(&mut self, stencil: &Stencil<'_, D::Color>) -> Result<(), D::Error> {
        plain::stencil(self, stencil, plain::solid);
        Ok(())
    },
    fn bitmap(&mut self, bitmap: &Bitmap) -> Result<(), D::Error> {
        plain::bitmap(self, bitmap);
        Ok(())
    }
);
pass_on!(
    Inked,
    |it: &Self| it.color.to_bits(),
    fn stencil(&mut self, stencil: &Stencil<'_, Gray8>) -> Result<(), D::Error> {
        plain::stencil(self.target, stencil, grey_ink(self.color));
        Ok(())
    }
);
