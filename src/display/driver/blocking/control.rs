//! Settings, the tearing pin and raw commands.

use super::St7735;
#[cfg(doc)]
use crate::common::Misuse;
use crate::{
    common::{TearingError, format::PixelFormat},
    display::{
        chip::{ColorOrder, GammaCurve, Tearing},
        driver::{DisplayError, ResetPin},
        panel::Orientation,
    },
};
use core::ops::Range;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    spi::SpiDevice,
};

/// The TE pulse lasts a millisecond or more, so polling this often finds it within its first 2 %.
const TEARING_POLL_US: u32 = 20;

/// Settings. They can be made before `init`, and `init` restores them.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Turns or mirrors what is drawn from now on. It takes a [`Rotation`](crate::Rotation) or an
    /// [`Orientation`], and `size()` changes to match.
    ///
    /// What is already drawn stays where it is on the screen. A different orientation ends
    /// scrolling and partial mode.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error. The old orientation then stays in force.
    pub fn set_orientation(
        &mut self,
        orientation: impl Into<Orientation>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_orientation(orientation.into())?;
        self.apply(&mut sequence)?;
        self.link.state.turn_screen();
        Ok(())
    }

    /// Replaces the panel's colour order, which exchanges red and blue in the whole picture.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_color_order(&mut self, order: ColorOrder) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_order(order)?;
        self.apply(&mut sequence)
    }

    /// Shows the negative of the picture, or the normal picture again. This allows for panels that
    /// need inversion to look normal.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_inverted(inverted)?;
        self.apply(&mut sequence)
    }

    /// Switches idle mode, in which the screen shows only eight colours, from the top bit of each
    /// channel. The picture is kept.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_idle(&mut self, idle: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_idle(idle)?;
        self.apply(&mut sequence)
    }

    /// Starts hardware scrolling, at offset 0. The given numbers of lines at the start and at the
    /// end stay still.
    ///
    /// Lines are rows, from the top, at `Deg0` and `Deg180`, and otherwise columns, from the
    /// left. This ends partial mode.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    /// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    /// # display.init(&mut sim.delay())?;
    /// display.set_scroll_area(10, 0)?; // a title bar of 10 rows
    /// display.set_scroll_offset(8)?; // the rest moves up by 8
    /// // The rows that left at the top are now at the bottom.
    /// assert_eq!(display.scrolled_point(Point::new(0, 152)), Point::new(0, 10));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Misuse::ScrollingUnsupported`], [`Misuse::ScrollAreaOutOfRange`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_scroll_area(
        &mut self,
        fixed_start: u16,
        fixed_end: u16,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_area(fixed_start, fixed_end)?;
        self.apply(&mut sequence)
    }

    /// Shows the scroll area moved by `lines` towards the top, or the left, wrapping round. Any
    /// value is allowed. Without [`set_scroll_area`](Self::set_scroll_area), the whole screen moves.
    ///
    /// Drawing coordinates move with the content; see [`scrolled_point`](Self::scrolled_point).
    ///
    /// # Errors
    ///
    /// [`Misuse::ScrollingUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_scroll_offset(&mut self, lines: i32) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_offset(lines)?;
        self.apply(&mut sequence)
    }

    /// Drives only these lines, counted as for [`set_scroll_area`](Self::set_scroll_area), and
    /// blanks the rest. This ends scrolling.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::PartialAreaOutOfRange`], [`Misuse::WaitInterrupted`],
    /// or a bus error.
    pub fn set_partial_area(
        &mut self,
        lines: Range<u16>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_partial_area(lines)?;
        self.apply(&mut sequence)
    }

    /// Ends scrolling and partial mode.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_normal_mode(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_normal_mode()?;
        self.apply(&mut sequence)
    }

    /// Selects a built-in gamma curve.
    ///
    /// # Errors
    ///
    /// [`Misuse::GammaCurveUnsupported`], [`Misuse::WaitInterrupted`], or a bus error, after which
    /// the next call sends it.
    pub fn set_gamma_curve(&mut self, curve: GammaCurve) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_curve(curve)?;
        self.apply(&mut sequence)
    }

    /// Replaces the gamma registers E0 and E1: 16 bytes each on an ST7735, 15 on an Ilitek chip,
    /// 14 on an ST7789.
    ///
    /// # Errors
    ///
    /// [`Misuse::GammaTablesUnsupported`], [`Misuse::WrongGammaLength`],
    /// [`Misuse::WaitInterrupted`], or a bus error, after which the next call sends them.
    pub fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_tables(positive, negative)?;
        self.apply(&mut sequence)
    }

    /// Sets how often the chip refreshes the screen, and returns the nearest rate that it has. The
    /// rate is calculated from the nominal clock in the controller's datasheet. It does not apply
    /// in idle or partial mode.
    ///
    /// # Errors
    ///
    /// [`Misuse::FrameRateOutOfRange`], [`Misuse::FrameRateUnsupported`],
    /// [`Misuse::WaitInterrupted`], or a bus error, after which the next call sends it.
    pub fn set_frame_rate(&mut self, hertz: u16) -> Result<u16, DisplayError<SPI, DC, RST>> {
        let (mut sequence, achieved) = self.link.state.set_frame_rate(hertz)?;
        self.apply(&mut sequence)?;
        Ok(achieved)
    }

    /// Loads the RGBSET table, which maps each channel of later pixels to a 6-bit level: red in
    /// bytes 0 to 31, green in 32 to 95, blue in 96 to 127. `Rgb444` uses the first 16 of each.
    ///
    /// A table suits only one pixel format, so [`with_format`](Self::with_format) replaces it with
    /// a neutral one. The chip keeps the table over a software reset. So if there is no reset pin,
    /// the `init` of a new driver does not remove it.
    ///
    /// # Errors
    ///
    /// [`Misuse::ColorTableUnsupported`], [`Misuse::WaitInterrupted`], or a bus error, after which
    /// the next call sends it.
    pub fn set_color_table(
        &mut self,
        table: &'static [u8; 128],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_table(table)?;
        self.apply(&mut sequence)
    }

    /// Switches the pulses of the tearing-effect (TE) pin, which few modules have. While they are
    /// on, the screen is refreshed in the direction in which rows are written.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn set_tearing(&mut self, tearing: Tearing) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_tearing(tearing)?;
        self.apply(&mut sequence)
    }
}

/// The tearing pin, and raw commands.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Waits for the next rising edge of the TE pin: with [`Tearing::Frames`], the moment to start
    /// sending a frame. It polls every 20 µs, and counts only those delays against the timeout.
    ///
    /// # Errors
    ///
    /// Each [`TearingError`].
    pub fn wait_for_tearing<TE: InputPin>(
        &mut self,
        te: &mut TE,
        delay: &mut impl DelayNs,
        timeout_ms: u32,
    ) -> Result<(), TearingError<TE::Error>> {
        if !self.link.state.is_tearing_enabled() {
            return Err(TearingError::NotEnabled);
        }
        let mut was_high = te.is_high().map_err(TearingError::Pin)?;
        for _ in 0..timeout_ms.saturating_mul(1000 / TEARING_POLL_US) {
            delay.delay_us(TEARING_POLL_US);
            let high = te.is_high().map_err(TearingError::Pin)?;
            if high && !was_high {
                return Ok(());
            }
            was_high = high;
        }
        Err(TearingError::Timeout)
    }

    /// Sends a command that the driver has no call for. You must add any wait that it needs, and
    /// `init` does not repeat it.
    ///
    /// The command may have changed anything. So the next call of any other kind resends the pixel
    /// format and the orientation, and the next drawing resends its window.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn send_command(
        &mut self,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale_for_raw_command() {
            self.synchronize()?;
        }
        self.link.state.begin_raw_command();
        self.link
            .command_with(opcode, parameters, &mut self.staging)?;
        self.link.state.end_raw_command();
        Ok(())
    }
}
