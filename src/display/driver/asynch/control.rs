//! Settings, the tearing pin and raw commands.

use super::St7735Async;
#[cfg(doc)]
use crate::{common::Misuse, display::driver::St7735};
use crate::{
    common::{TearingError, format::PixelFormat},
    display::{
        chip::{ColorOrder, GammaCurve, Tearing},
        driver::{DisplayError, ResetPin},
        panel::Orientation,
    },
};
use core::ops::Range;
use embassy_futures::select::{Either, select};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, digital::Wait, spi::SpiDevice};

/// Settings, the tearing pin and raw commands. Settings can be made before `init`.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Turns or mirrors what is drawn from now on. It takes a [`Rotation`](crate::Rotation) or an
    /// [`Orientation`], and `size()` follows. A change ends scrolling and partial mode.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error. The old orientation then stays in force.
    pub async fn set_orientation(
        &mut self,
        orientation: impl Into<Orientation>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_orientation(orientation.into())?;
        self.apply(&mut sequence).await?;
        self.link.state.turn_screen();
        Ok(())
    }

    /// Replaces the panel's colour order, which exchanges red and blue in the whole picture.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_color_order(
        &mut self,
        order: ColorOrder,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_order(order)?;
        self.apply(&mut sequence).await
    }

    /// Shows the negative of the picture, or the normal picture again. This allows for panels that
    /// need inversion to look normal.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_inverted(inverted)?;
        self.apply(&mut sequence).await
    }

    /// Switches idle mode, which shows only eight colours. The picture is kept.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_idle(&mut self, idle: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_idle(idle)?;
        self.apply(&mut sequence).await
    }

    /// Starts scrolling, and keeps so many lines still at the start and at the end. Lines are rows
    /// at `Deg0` and `Deg180`, and otherwise columns. [`St7735::set_scroll_area`] has an example.
    ///
    /// # Errors
    ///
    /// [`Misuse::ScrollingUnsupported`], [`Misuse::ScrollAreaOutOfRange`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_scroll_area(
        &mut self,
        fixed_start: u16,
        fixed_end: u16,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_area(fixed_start, fixed_end)?;
        self.apply(&mut sequence).await
    }

    /// Shows the scroll area, or else the whole screen, moved by `lines` towards the top or the
    /// left. It wraps round. [`scrolled_point`](Self::scrolled_point) then says where to draw.
    ///
    /// # Errors
    ///
    /// [`Misuse::ScrollingUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_scroll_offset(
        &mut self,
        lines: i32,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_offset(lines)?;
        self.apply(&mut sequence).await
    }

    /// Shows only these lines, and blanks the rest. They are counted as for scrolling, which this
    /// ends.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::PartialAreaOutOfRange`], [`Misuse::WaitInterrupted`],
    /// or a bus error.
    pub async fn set_partial_area(
        &mut self,
        lines: Range<u16>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_partial_area(lines)?;
        self.apply(&mut sequence).await
    }

    /// Ends scrolling and partial mode.
    ///
    /// # Errors
    ///
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_normal_mode(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_normal_mode()?;
        self.apply(&mut sequence).await
    }

    /// Selects one of the chip's curves from colour values to brightness.
    ///
    /// # Errors
    ///
    /// [`Misuse::GammaCurveUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_gamma_curve(
        &mut self,
        curve: GammaCurve,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_curve(curve)?;
        self.apply(&mut sequence).await
    }

    /// Loads a vendor's gamma values, the parameters of the commands E0 and E1. Each has 16 bytes
    /// on an ST7735, 15 on an Ilitek chip and 14 on an ST7789.
    ///
    /// # Errors
    ///
    /// [`Misuse::GammaTablesUnsupported`], [`Misuse::WrongGammaLength`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_tables(positive, negative)?;
        self.apply(&mut sequence).await
    }

    /// Sets how often the chip refreshes the screen, and returns the nearest rate that it has.
    ///
    /// # Errors
    ///
    /// [`Misuse::FrameRateOutOfRange`], [`Misuse::FrameRateUnsupported`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_frame_rate(&mut self, hertz: u16) -> Result<u16, DisplayError<SPI, DC, RST>> {
        let (mut sequence, achieved) = self.link.state.set_frame_rate(hertz)?;
        self.apply(&mut sequence).await?;
        Ok(achieved)
    }

    /// Loads the table through which the chip passes each channel of later pixels.
    /// [`St7735::set_color_table`] has its layout.
    ///
    /// # Errors
    ///
    /// [`Misuse::ColorTableUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_color_table(
        &mut self,
        table: &'static [u8; 128],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_table(table)?;
        self.apply(&mut sequence).await
    }

    /// Switches the pulses of the TE pin, which mark each refresh of the screen. Few modules have
    /// that pin.
    ///
    /// # Errors
    ///
    /// [`Misuse::ModeUnsupported`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn set_tearing(
        &mut self,
        tearing: Tearing,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_tearing(tearing)?;
        self.apply(&mut sequence).await
    }

    /// Waits for the next rising edge of the TE pin, without polling. After
    /// `set_tearing(Tearing::Frames)`, that is the moment to start sending a frame.
    ///
    /// # Errors
    ///
    /// Each [`TearingError`].
    pub async fn wait_for_tearing<TE: Wait>(
        &mut self,
        te: &mut TE,
        delay: &mut impl DelayNs,
        timeout_ms: u32,
    ) -> Result<(), TearingError<TE::Error>> {
        if !self.link.state.is_tearing_enabled() {
            return Err(TearingError::NotEnabled);
        }
        match select(te.wait_for_rising_edge(), delay.delay_ms(timeout_ms)).await {
            Either::First(result) => result.map_err(TearingError::Pin),
            Either::Second(()) => Err(TearingError::Timeout),
        }
    }

    /// Sends a command that the driver has no call for. You must add any wait that it needs, and
    /// `init` does not repeat it. The next call of any other kind resends the pixel format and the
    /// orientation.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn send_command(
        &mut self,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.raw_command(opcode, parameters).await
    }
}
