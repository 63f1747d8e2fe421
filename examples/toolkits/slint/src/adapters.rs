//! From Slint's renderer to the display. This file is `no_std` as it stands.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use slint::platform::software_renderer::{
    LineBufferProvider, MinimalSoftwareWindow, Rgb565BigEndianPixel,
};
use st7735_driver::{DisplayError, ResetPin, St7735, St7735Async};

/// Passes each line that Slint has rendered to a closure.
struct Lines<'a, F>(&'a mut [Rgb565BigEndianPixel], F);

impl<F: FnMut(&Rectangle, &[u8])> LineBufferProvider for Lines<'_, F> {
    type TargetPixel = Rgb565BigEndianPixel;

    fn process_line(
        &mut self,
        y: usize,
        columns: core::ops::Range<usize>,
        render: impl FnOnce(&mut [Self::TargetPixel]),
    ) {
        let start = Point::new(columns.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(columns.len() as u32, 1));
        let pixels = &mut self.0[columns];
        render(pixels);
        (self.1)(&area, bytemuck::cast_slice(pixels));
    }
}

/// Sends what has changed, one line at a time. `line` is as long as the screen is wide.
pub fn draw_by_line<SPI: SpiDevice, DC: OutputPin, RST: ResetPin>(
    window: &MinimalSoftwareWindow,
    display: &mut St7735<SPI, DC, RST>,
    line: &mut [Rgb565BigEndianPixel],
) -> Result<(), DisplayError<SPI, DC, RST>> {
    let mut result = Ok(());
    window.draw_if_needed(|renderer| {
        renderer.render_by_line(Lines(line, |area: &Rectangle, bytes: &[u8]| {
            if result.is_ok() {
                result = display.write_bytes(area, bytes);
            }
        }));
    });
    result
}

/// Sends what has changed from `frame`, which holds the whole screen.
pub async fn draw_async<SPI: embedded_hal_async::spi::SpiDevice, DC: OutputPin, RST: ResetPin>(
    window: &MinimalSoftwareWindow,
    display: &mut St7735Async<SPI, DC, RST>,
    frame: &mut [Rgb565BigEndianPixel],
) -> Result<(), DisplayError<SPI, DC, RST>> {
    let screen = display.bounding_box();
    let mut changed = None;
    window.draw_if_needed(|renderer| {
        changed = Some(renderer.render(frame, screen.size.width as usize));
    });
    for (at, size) in changed.iter().flat_map(|region| region.iter()) {
        let part = Rectangle::new(Point::new(at.x, at.y), Size::new(size.width, size.height));
        let bytes = bytemuck::cast_slice(frame);
        display.write_bytes_part(&screen, bytes, &part).await?;
    }
    Ok(())
}
