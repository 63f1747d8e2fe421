//! The scenes with no driver: the cycles that embedded-graphics itself takes.

#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

/// Asks for every pixel down to the bottom of the screen, and does nothing with it.
struct Null;

/// Makes the compiler compute a value, without storing it.
#[inline(always)]
fn consume(value: u32) {
    // SAFETY: the template is a comment.
    unsafe { core::arch::asm!("/* {} */", in(reg) value, options(nomem, nostack, preserves_flags)) }
}

impl OriginDimensions for Null {
    fn size(&self) -> Size {
        Size::new(128, 160)
    }
}

impl DrawTarget for Null {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            consume(point.x as u32);
            consume(point.y as u32);
            consume(color.into_storage().into());
        }
        Ok(())
    }

    #[inline(never)]
    fn fill_contiguous<I: IntoIterator<Item = Rgb565>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let rows = area.size.height.min((160 - area.top_left.y) as u32);
        for color in colors.into_iter().take((rows * area.size.width) as usize) {
            consume(color.into_storage().into());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    benchmark_programs::measure_scenes(&mut Null)
}
