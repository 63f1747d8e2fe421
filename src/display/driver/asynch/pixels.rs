//! Fills, and rectangles of pixels.

use super::St7735Async;
#[cfg(doc)]
use crate::{Window, display::driver::St7735};
use crate::{
    common::{Misuse, Region, WireImage, format::PixelFormat},
    display::{
        driver::{DisplayError, ResetPin},
        pixels::{Blit, Packer, Stream, check_word_count, colors_from_words},
    },
};
use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::spi::SpiDevice;

/// Fills, and rectangles of pixels.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Fills the screen with one colour.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn clear(&mut self, color: C) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.fill(Some(self.link.state.screen().region()), color)
            .await
    }

    /// Fills `area`, clipped to the screen, with one colour.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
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

    /// Fills `area` row by row from an iterator, until either ends. What is off screen is skipped,
    /// as by [`St7735::write_pixels`], so the iterator may be asked for colours that are off screen.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let (packer, leftovers) = Packer::clipped(area, self.link.state.screen());
        let Some(packer) = packer else {
            self.synchronize().await?;
            leftovers.take_from(colors.into_iter());
            return Ok(());
        };
        let mut transfer = packer.with(colors);
        self.transfer(Some(&mut transfer)).await?;
        transfer.finish(leftovers);
        Ok(())
    }

    /// Fills `area`, clipped to the screen, from RGB565 words in which red is `0xF800`.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless there is one word a pixel, [`Misuse::NotInitialized`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn write_words(
        &mut self,
        area: &Rectangle,
        words: &[u16],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        check_word_count(area, words)?;
        self.write_pixels(area, colors_from_words(words)).await
    }

    /// Fills `area`, clipped to the screen, from bytes in [wire format](PixelFormat). DMA gets your
    /// own slice, so on an nRF keep it in RAM. [`St7735::write_bytes`] has an example.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless the length is the area's [`buffer_len`](crate::buffer_len),
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn write_bytes(
        &mut self,
        area: &Rectangle,
        bytes: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(Blit::on_screen(
            WireImage::<C>::new(*area, bytes)?,
            self.link.state.screen().size(),
        ))
        .await
    }

    /// Sends only `part` of a `frame` of RGB565 words, such as what a GUI toolkit has changed. Both
    /// rectangles are in screen coordinates.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless there is one word for each pixel of `frame`,
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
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

    /// Sends only `part` of a `frame` of bytes in [wire format](PixelFormat), straight from your
    /// slice. Both rectangles are in screen coordinates.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless `bytes` holds all of `frame`, [`Misuse::NotInitialized`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn write_bytes_part(
        &mut self,
        frame: &Rectangle,
        bytes: &[u8],
        part: &Rectangle,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let image = WireImage::<C>::new(*frame, bytes)?;
        self.transfer(Blit::of_part(image, part, self.link.state.screen().size()))
            .await
    }

    /// Opens `area` to be filled in pieces, such as the sectors of a file. Nothing is sent yet, and
    /// other devices may use the bus between the pieces.
    ///
    /// # Errors
    ///
    /// [`Misuse::WindowOutOfRange`] unless all of `area` is on screen, [`Misuse::NotInitialized`],
    /// or [`Misuse::WaitInterrupted`].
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

/// A rectangle that is being filled in pieces: the [`Window`] of the async driver.
///
/// A piece that fails or is dropped does not advance the position, so send it again.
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
    /// [`Misuse::WrongLength`] after bytes that ended inside a pixel, or a bus error.
    pub async fn write_pixels(
        &mut self,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display
            .transfer(Some(self.stream.colors(colors.into_iter())?))
            .await
    }

    /// Writes RGB565 words in which red is `0xF800`.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] if they do not fit or follow part of a pixel, or a bus error.
    pub async fn write_words(&mut self, words: &[u16]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.stream.check_room(words.len())?;
        self.write_pixels(colors_from_words(words)).await
    }

    /// Writes bytes in [wire format](PixelFormat), which may end inside a pixel.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] if they do not fit, or a bus error.
    pub async fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display.transfer(Some(self.stream.bytes(bytes)?)).await
    }
}
