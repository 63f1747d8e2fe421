//! embedded-graphics on the blocking driver.

use super::St7735;
use crate::{
    common::{Region, format::PixelFormat},
    display::{
        driver::{DisplayError, ResetPin},
        pixels::{PixelSink, PlainRuns, Runs, SMALL_STAGING},
    },
};
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};

/// Drawing is immediate: when a call returns, its pixels have been sent. Whatever is off screen is
/// dropped, for any coordinates.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize> DrawTarget
    for St7735<SPI, DC, RST, C, STAGING>
{
    type Color = C;
    type Error = DisplayError<SPI, DC, RST>;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        if STAGING <= SMALL_STAGING {
            return self.send_pixels(|this| PlainRuns::new(this).draw(pixels.into_iter()));
        }
        let screen = self.link.state.screen().size();
        self.send_pixels(|this| Runs::new(this).draw(pixels.into_iter(), screen))
    }

    /// As [`write_pixels`](St7735::write_pixels). The iterator may be asked for colours that are
    /// off screen, so it must be able to give those of all of `area`, or else end.
    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Self::Error> {
        self.write_pixels(area, colors)
    }

    #[inline(never)]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Self::Error> {
        let visible = Region::on_screen(area, self.link.state.screen().size());
        self.send_pixels(|this| visible.map_or(Ok(()), |region| this.fill(color, region)))
    }

    fn clear(&mut self, color: C) -> Result<(), Self::Error> {
        self.send_pixels(|this| this.fill(color, this.link.state.screen().region()))
    }
}
