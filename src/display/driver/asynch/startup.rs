//! Making a driver, start-up and power.

use super::St7735Async;
#[cfg(doc)]
use crate::common::Misuse;
use crate::{
    common::format::PixelFormat,
    display::{
        driver::{DisplayError, ResetPin, link::Link},
        panel::Panel,
    },
};
use core::marker::PhantomData;
use embedded_graphics_core::pixelcolor::Rgb565;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};

impl<SPI, DC, RST: ResetPin> St7735Async<SPI, DC, RST> {
    /// A driver for the module that `panel` describes, on an embedded-hal-async `SpiDevice` in mode
    /// 0, or 3 for an ST7789 without chip select. `dc` and `rst` are plain output pins, and `rst`
    /// can be [`NoReset`](crate::NoReset). It sends nothing: call [`init`](Self::init) next.
    #[inline(always)]
    pub const fn new(spi: SPI, dc: DC, rst: RST, panel: Panel) -> Self {
        Self {
            link: Link::new::<Rgb565>(spi, dc, rst, &panel),
            staging: [0; 512],
            format: PhantomData,
        }
    }
}

/// Start-up and power.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Resets and configures the chip, clears the screen to black and switches it on. Other tasks
    /// run during its waits, which total 242 ms on an ST7735.
    ///
    /// Calling it again recovers a chip that lost its state, and restores your settings. If it
    /// fails or is dropped, call it again: drawing is refused until then.
    ///
    /// # Errors
    ///
    /// [`Misuse::FormatUnsupported`], or a bus error.
    pub async fn init(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.link.state.check_format()?;
        let mut sequence = self.link.state.init(RST::WIRED);
        self.run(&mut sequence, delay).await
    }

    /// Takes over a chip that is already running, as after a deep sleep, and keeps its picture.
    ///
    /// First set the orientation, inversion and scrolling that the chip already has, and create the
    /// reset pin high. If the chip may be asleep, call [`wake`](Self::wake) afterwards.
    ///
    /// # Errors
    ///
    /// [`Misuse::FormatUnsupported`], [`Misuse::NotInitialized`] after an `init` that did not end,
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn attach(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.attach()?;
        self.apply(&mut sequence).await
    }

    /// Stops the panel to save power, and waits 120 ms. The first time after `init` or `attach`,
    /// it waits 235 ms on an ST7789, ST7796S, ILI9163C or ILI9341. The picture stays in the chip's
    /// memory, and can still be drawn on. If it is dropped, call it or `wake` next.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub async fn sleep(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.sleep()?;
        self.run(&mut sequence, delay).await
    }

    /// Shows the picture again after [`sleep`](Self::sleep), which takes 120 ms or more. If it is
    /// dropped, call it or `sleep` next.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub async fn wake(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.wake()?;
        self.run(&mut sequence, delay).await
    }

    /// Shows or blanks the picture, which is kept. A blank screen is white on most modules, so
    /// switch the [`Backlight`](crate::Backlight) too.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub async fn set_display_on(
        &mut self,
        on: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_display_on(on)?;
        self.run(&mut sequence, delay).await
    }
}
