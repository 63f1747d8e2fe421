//! Making a driver, start-up and power.

use super::St7735;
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
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};

impl<SPI, DC, RST: ResetPin> St7735<SPI, DC, RST> {
    /// A driver for the module that `panel` describes. It sends nothing: call
    /// [`init`](Self::init) next.
    ///
    /// - `spi` is an embedded-hal `SpiDevice`, which drives chip select: mode 0, and up to 15 MHz
    ///   (10 MHz on an ILI9341). An ST7789 without chip select needs mode 3, and its reset pin.
    /// - `dc` is the output for the module's DC pin, which may be called A0 or RS.
    /// - `rst` is the output for its reset pin, or [`NoReset`](crate::NoReset).
    #[inline(always)]
    pub const fn new(spi: SPI, dc: DC, rst: RST, panel: Panel) -> Self {
        Self {
            link: Link::new::<Rgb565>(spi, dc, rst, &panel),
            staging: [0; 512],
            format: PhantomData,
        }
    }
}

/// Start-up and power. If `init`, `sleep` or `wake` fails, repeat it: calls without a delay are
/// refused while the chip may be in reset or asleep.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Resets the chip, configures it, clears the screen to black and switches it on. The waits
    /// total 242 ms on an ST7735, and 127 to 372 ms on the other chips.
    ///
    /// Call it again to recover a chip that lost its state. Your settings are restored, and the
    /// display ends up awake and on. You must draw the picture and send any raw commands again.
    ///
    /// # Errors
    ///
    /// [`Misuse::FormatUnsupported`], or a bus error.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.link.state.check_format()?;
        let mut sequence = self.link.state.init(RST::WIRED);
        self.run(&mut sequence, Some(delay))
    }

    /// Takes over a chip that a bootloader, or this program before a deep sleep, has initialised.
    /// There is no reset, wait or clear, so the picture stays.
    ///
    /// First set the orientation, inversion and scrolling that the chip has, and create the reset
    /// pin high. If the chip may be asleep, off or in some other mode, call [`wake`](Self::wake)
    /// afterwards: it then sends every setting.
    ///
    /// # Errors
    ///
    /// [`Misuse::FormatUnsupported`], [`Misuse::NotInitialized`] after an `init` that did not end,
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn attach(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.attach()?;
        self.apply(&mut sequence)
    }

    /// Stops the panel, which then draws about 15 µA, and waits 120 ms. The first time after
    /// `init` or `attach`, it waits 235 ms on an ST7789, ST7796S, ILI9163C or ILI9341. Memory is
    /// kept, and drawing still works.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.sleep()?;
        self.run(&mut sequence, Some(delay))
    }

    /// Restarts the panel, waits 120 ms (150 on a GC9106, 250 on an ILI9486) and re-sends its
    /// register table. After [`attach`](Self::attach) it also ends every mode
    /// that an earlier program may have left.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.wake()?;
        self.run(&mut sequence, Some(delay))
    }

    /// Shows or blanks the picture; memory is kept. Most modules are white when blank, so switch the
    /// [`Backlight`](crate::Backlight) too. Only the original ST7735 waits, for 120 ms.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error.
    pub fn set_display_on(
        &mut self,
        on: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_display_on(on)?;
        self.run(&mut sequence, Some(delay))
    }
}
