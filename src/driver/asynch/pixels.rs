//! Fills, and rectangles of pixels.

use super::St7735Async;
#[cfg(doc)]
use crate::{St7735, Window};
use crate::{
    driver::{DisplayError, ResetPin},
    error::Misuse,
    format::PixelFormat,
    geometry::Region,
    pixels::{Packer, Stream, WireImage, check_word_count, colors_from_words},
};
use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::spi::SpiDevice;

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Fills the screen with one colour.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub async fn clear(&mut self, color: C) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.fill(Some(self.link.state.screen().region()), color)
            .await
    }

    /// Fills `area`, clipped to the screen, with one colour.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub async fn fill_solid(
        &mut self,
        area: &Rectangle,
        color: C,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.fill(
            Region::on_screen(area, self.link.state.screen().size()),
            color,
        )
        .await
    }

    /// Fills `area` from an iterator.
    ///
    /// # Errors
    ///
    /// As [`St7735::write_pixels`], which has the details.
    pub async fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(
            Packer::clipped(area, self.link.state.screen()).map(|packer| packer.with(colors)),
        )
        .await
    }

    /// Fills `area` from native RGB565 words.
    ///
    /// # Errors
    ///
    /// As [`St7735::write_words`], which has the details.
    pub async fn write_words(
        &mut self,
        area: &Rectangle,
        words: &[u16],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        check_word_count(area, words)?;
        self.write_pixels(area, colors_from_words(words)).await
    }

    /// Fills `area` from bytes in wire format, without a copy.
    ///
    /// # Errors
    ///
    /// As [`St7735::write_bytes`], which has the details.
    pub async fn write_bytes(
        &mut self,
        area: &Rectangle,
        bytes: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(
            WireImage::<C>::new(*area, bytes)?.blit_visible(self.link.state.screen().size()),
        )
        .await
    }

    /// Sends `part` of a larger frame of native RGB565 words.
    ///
    /// # Errors
    ///
    /// As [`St7735::write_words_part`], which has the details.
    pub async fn write_words_part(
        &mut self,
        frame: &Rectangle,
        words: &[u16],
        part: &Rectangle,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        check_word_count(frame, words)?;
        let packer = Packer::for_part(frame, part, self.link.state.screen().size());
        self.transfer(packer.map(|packer| packer.with(colors_from_words::<C>(words))))
            .await
    }

    /// Sends `part` of a larger frame of bytes in wire format, without a copy.
    ///
    /// # Errors
    ///
    /// As [`St7735::write_bytes_part`], which has the details.
    pub async fn write_bytes_part(
        &mut self,
        frame: &Rectangle,
        bytes: &[u8],
        part: &Rectangle,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let image = WireImage::<C>::new(*frame, bytes)?;
        self.transfer(image.blit_part(part, self.link.state.screen().size()))
            .await
    }

    /// Opens `area` to be filled in pieces. This sends nothing yet.
    ///
    /// # Errors
    ///
    /// As [`St7735::open_window`], which has the details.
    pub fn open_window(
        &mut self,
        area: &Rectangle,
    ) -> Result<WindowAsync<'_, SPI, DC, RST, C, STAGING>, Misuse> {
        self.link.state.check_ready()?;
        Ok(WindowAsync {
            stream: Stream::new(area, self.link.state.screen())?,
            display: self,
        })
    }
}

/// The [`Window`] of the async driver. A piece that is dropped counts as failed.
#[derive(Debug)]
pub struct WindowAsync<'a, SPI, DC, RST, C = Rgb565, const STAGING: usize = 512> {
    display: &'a mut St7735Async<SPI, DC, RST, C, STAGING>,
    stream: Stream<C>,
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    WindowAsync<'_, SPI, DC, RST, C, STAGING>
{
    /// The pixels that have yet to be written.
    #[must_use]
    pub fn remaining(&self) -> u32 {
        self.stream.remaining()
    }

    /// Writes colours until they end or the window is full.
    ///
    /// # Errors
    ///
    /// As [`Window::write_pixels`], which has the details.
    pub async fn write_pixels(
        &mut self,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display
            .transfer(Some(self.stream.colors(colors.into_iter())?))
            .await
    }

    /// Writes native RGB565 words.
    ///
    /// # Errors
    ///
    /// As [`Window::write_words`], which has the details.
    pub async fn write_words(&mut self, words: &[u16]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.stream.check_room(words.len())?;
        self.write_pixels(colors_from_words(words)).await
    }

    /// Writes bytes in wire format.
    ///
    /// # Errors
    ///
    /// As [`Window::write_bytes`], which has the details.
    pub async fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display.transfer(Some(self.stream.bytes(bytes)?)).await
    }
}
