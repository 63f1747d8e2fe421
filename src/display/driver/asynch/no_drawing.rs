//! A helpful compile error for drawing on the async driver.
//!
//! A message can be attached only to a trait of this crate. So the driver is a `DrawTarget` on a
//! condition that no type meets, and the compiler reports that condition.

use super::St7735Async;
use crate::common::format::PixelFormat;
use core::convert::Infallible;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget};

#[diagnostic::on_unimplemented(
    message = "`St7735Async` cannot be drawn on directly, because `DrawTarget` is not async",
    label = "this is the async driver",
    note = "draw inside `display.redraw(&mut renderer, |target| ..).await`",
    note = "or draw on a `Canvas`, and call `display.flush(&mut canvas).await`"
)]
pub trait Blocking {}

#[doc(hidden)]
impl<SPI, DC, RST, C: PixelFormat, const STAGING: usize> DrawTarget
    for St7735Async<SPI, DC, RST, C, STAGING>
where
    Self: Blocking,
{
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, _: I) -> Result<(), Infallible> {
        // Nothing can call this.
        Ok(())
    }
}
