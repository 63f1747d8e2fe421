//! Writing rectangles without embedded-graphics' drawing code.

use super::St7735;
#[cfg(doc)]
use crate::common::format::buffer_len;
use crate::{
    common::{Misuse, WireImage, format::PixelFormat},
    display::{
        driver::{DisplayError, ResetPin},
        pixels::{Blit, Packer, Stream, check_word_count, colors_from_words},
    },
};
use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};

/// Rectangles of pixels, row by row.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Fills `area` row by row from an iterator, until either ends. The area is clipped to the
    /// screen, and the iterator is advanced past clipped pixels with `nth`. It is also advanced
    /// past those after the last visible pixel, so that decoders which share it stay in step,
    /// unless the area has over 32 rows or 65,535 pixels.
    ///
    /// So the iterator may be asked for colours that are off screen, on any side. Code that looks
    /// them up in an array as large as the screen must clip `area` first.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut colors = colors.into_iter();
        let mut packing = None;
        let leftovers = self.begin_packing(area, &mut packing)?;
        if let Some(packing) = &mut packing {
            while self.pack(packing)? {
                let (packer, request) = packing;
                packer.answer(request.clone(), &mut colors, &mut self.staging);
            }
            if packing.0.has_run_out() {
                return Ok(());
            }
        }
        leftovers.take_from(colors);
        Ok(())
    }

    /// Fills `area`, clipped to the screen, from RGB565 words in which red is `0xF800`.
    /// Other pixel formats convert them.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless there is one word a pixel, [`Misuse::NotInitialized`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn write_words(
        &mut self,
        area: &Rectangle,
        words: &[u16],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        check_word_count(area, words)?;
        self.write_pixels(area, colors_from_words(words))
    }

    /// Fills `area`, clipped to the screen, from bytes in [wire format](PixelFormat).
    ///
    /// The SPI device gets your own slice, not a copy. If its DMA cannot read flash (nRF), keep
    /// the bytes in RAM or draw them as an `ImageRaw`.
    ///
    /// ```
    /// # use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    /// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    /// # display.init(&mut sim.delay())?;
    /// let red_and_blue = [0xF8, 0x00, 0x00, 0x1F];
    /// display.write_bytes(&Rectangle::new(Point::new(5, 5), Size::new(2, 1)), &red_and_blue)?;
    /// # assert_eq!(sim.picture().pixel(Point::new(6, 5)), Some(RgbColor::BLUE));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] unless the length is the area's [`buffer_len`],
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn write_bytes(
        &mut self,
        area: &Rectangle,
        bytes: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(Blit::on_screen(
            WireImage::<C>::new(*area, bytes)?,
            self.link.state.screen().size(),
        ))
    }

    /// Sends only `part` of a `frame` of RGB565 words, such as what a GUI toolkit has changed. Both
    /// rectangles are in screen coordinates, and either may reach off screen.
    ///
    /// # Errors
    ///
    /// As `write_words`.
    pub fn write_words_part(
        &mut self,
        frame: &Rectangle,
        words: &[u16],
        part: &Rectangle,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        check_word_count(frame, words)?;
        let packer = Packer::for_part(frame, part, self.link.state.screen().size());
        self.transfer(packer.map(|packer| packer.with(colors_from_words::<C>(words))))
    }

    /// Sends only `part` of a `frame` of bytes in [wire format](PixelFormat), straight from your
    /// slice. Both rectangles are in screen coordinates, and either may reach off screen.
    ///
    /// ```
    /// # use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    /// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    /// # display.init(&mut sim.delay())?;
    /// let (screen, frame_buffer) = (display.bounding_box(), [0xFF; 128 * 160 * 2]);
    /// let changed = Rectangle::new(Point::new(10, 20), Size::new(30, 8));
    /// display.write_bytes_part(&screen, &frame_buffer, &changed)?;
    /// # assert_eq!(sim.picture().pixel(Point::new(9, 20)), Some(RgbColor::BLACK));
    /// # assert_eq!(sim.picture().pixel(Point::new(10, 20)), Some(RgbColor::WHITE));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As `write_bytes`.
    pub fn write_bytes_part(
        &mut self,
        frame: &Rectangle,
        bytes: &[u8],
        part: &Rectangle,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let image = WireImage::<C>::new(*frame, bytes)?;
        self.transfer(Blit::of_part(image, part, self.link.state.screen().size()))
    }

    /// Opens `area` to be filled in pieces. Other devices may use the bus between the pieces.
    ///
    /// ```
    /// # use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    /// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    /// # display.init(&mut sim.delay())?;
    /// # let read_from_sd_card = |sector: &mut [u8; 512]| sector.fill(0xFF);
    /// let mut window = display.open_window(&Rectangle::new(Point::zero(), Size::new(128, 160)))?;
    /// let mut sector = [0; 512];
    /// while window.remaining() > 0 {
    ///     read_from_sd_card(&mut sector);
    ///     window.write_bytes(&sector)?;
    /// }
    /// # assert_eq!(sim.picture().pixel(Point::new(127, 159)), Some(RgbColor::WHITE));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Misuse::WindowOutOfRange`] unless all of `area` is on screen, [`Misuse::NotInitialized`],
    /// or [`Misuse::WaitInterrupted`].
    pub fn open_window(
        &mut self,
        area: &Rectangle,
    ) -> Result<Window<'_, SPI, DC, RST, C, STAGING>, Misuse> {
        self.link.state.check_ready()?;
        Ok(Window {
            stream: Stream::new(area, self.link.state.screen())?,
            display: self,
        })
    }
}

/// A rectangle of the screen that is being filled in pieces. See [`St7735::open_window`].
///
/// Each call has sent all of its whole pixels when it returns, so you can drop the window at any
/// time. If a call fails, the position stays where it was, so send the same piece again.
#[derive(Debug)]
pub struct Window<'a, SPI, DC, RST, C = Rgb565, const STAGING: usize = 512> {
    display: &'a mut St7735<SPI, DC, RST, C, STAGING>,
    stream: Stream<C>,
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    Window<'_, SPI, DC, RST, C, STAGING>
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
    /// [`Misuse::WrongLength`] if the last bytes ended inside a pixel, or a bus error.
    pub fn write_pixels(
        &mut self,
        colors: impl IntoIterator<Item = C>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display
            .transfer(Some(self.stream.colors(colors.into_iter())?))
    }

    /// Writes native RGB565 words.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] if they do not fit, or as [`write_pixels`](Self::write_pixels).
    pub fn write_words(&mut self, words: &[u16]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.stream.check_room(words.len())?;
        self.write_pixels(colors_from_words(words))
    }

    /// Writes bytes in wire format, without a copy where it can. They may end inside a pixel.
    ///
    /// # Errors
    ///
    /// [`Misuse::WrongLength`] if they do not fit, or a bus error.
    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.display.transfer(Some(self.stream.bytes(bytes)?))
    }
}
