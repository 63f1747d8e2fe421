//! Start-up, power and settings.

use super::St7735Async;
#[cfg(doc)]
use crate::St7735;
use crate::{
    chip::{ColorOrder, GammaCurve, Tearing},
    driver::{DisplayError, ResetPin},
    error::TearingError,
    format::PixelFormat,
    geometry::Orientation,
};
use core::ops::Range;
use embassy_futures::select::{Either, select};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, digital::Wait, spi::SpiDevice};

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Resets and configures the chip, clears the glass and switches it on.
    ///
    /// # Errors
    ///
    /// As [`St7735::init`], which has the details.
    pub async fn init(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.link.state.check_format()?;
        let mut sequence = self.link.state.init(RST::WIRED);
        self.run(&mut sequence, delay).await
    }

    /// Takes over a chip that is already initialised.
    ///
    /// # Errors
    ///
    /// As [`St7735::attach`], which has the details.
    pub async fn attach(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.attach()?;
        self.apply(&mut sequence).await
    }

    /// Stops the panel.
    ///
    /// # Errors
    ///
    /// As [`St7735::sleep`], which has the details.
    pub async fn sleep(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.sleep()?;
        self.run(&mut sequence, delay).await
    }

    /// Restarts the panel.
    ///
    /// # Errors
    ///
    /// As [`St7735::wake`], which has the details.
    pub async fn wake(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.wake()?;
        self.run(&mut sequence, delay).await
    }

    /// Shows or blanks the picture.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_display_on`], which has the details.
    pub async fn set_display_on(
        &mut self,
        on: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_display_on(on)?;
        self.run(&mut sequence, delay).await
    }

    /// Rotates or mirrors what is drawn from now on.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_orientation`], which has the details.
    pub async fn set_orientation(
        &mut self,
        orientation: impl Into<Orientation>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_orientation(orientation.into())?;
        self.apply(&mut sequence).await?;
        self.link.state.turn_screen();
        Ok(())
    }

    /// Replaces the panel's colour order.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_color_order`], which has the details.
    pub async fn set_color_order(
        &mut self,
        order: ColorOrder,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_order(order)?;
        self.apply(&mut sequence).await
    }

    /// Shows the negative of the picture.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_inverted`], which has the details.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_inverted(inverted)?;
        self.apply(&mut sequence).await
    }

    /// Switches idle mode, with its eight colours.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_idle`], which has the details.
    pub async fn set_idle(&mut self, idle: bool) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_idle(idle)?;
        self.apply(&mut sequence).await
    }

    /// Starts scrolling between fixed lines.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_scroll_area`], which has the details.
    pub async fn set_scroll_area(
        &mut self,
        fixed_start: u16,
        fixed_end: u16,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_area(fixed_start, fixed_end)?;
        self.apply(&mut sequence).await
    }

    /// Moves the scroll area towards the top, or the left.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_scroll_offset`], which has the details.
    pub async fn set_scroll_offset(
        &mut self,
        lines: i32,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_scroll_offset(lines)?;
        self.apply(&mut sequence).await
    }

    /// Drives only these lines.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_partial_area`], which has the details.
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
    /// As [`St7735::set_normal_mode`], which has the details.
    pub async fn set_normal_mode(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_normal_mode()?;
        self.apply(&mut sequence).await
    }

    /// Selects a built-in gamma curve.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_gamma_curve`], which has the details.
    pub async fn set_gamma_curve(
        &mut self,
        curve: GammaCurve,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_curve(curve)?;
        self.apply(&mut sequence).await
    }

    /// Replaces the gamma registers.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_gamma_tables`], which has the details.
    pub async fn set_gamma_tables(
        &mut self,
        positive: &'static [u8],
        negative: &'static [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_gamma_tables(positive, negative)?;
        self.apply(&mut sequence).await
    }

    /// Sets the refresh rate, and returns the nearest that the chip has.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_frame_rate`], which has the details.
    pub async fn set_frame_rate(&mut self, hertz: u16) -> Result<u16, DisplayError<SPI, DC, RST>> {
        let (mut sequence, achieved) = self.link.state.set_frame_rate(hertz)?;
        self.apply(&mut sequence).await?;
        Ok(achieved)
    }

    /// Loads the RGBSET table.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_color_table`], which has the details.
    pub async fn set_color_table(
        &mut self,
        table: &'static [u8; 128],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_color_table(table)?;
        self.apply(&mut sequence).await
    }

    /// Switches the tearing-effect output.
    ///
    /// # Errors
    ///
    /// As [`St7735::set_tearing`], which has the details.
    pub async fn set_tearing(
        &mut self,
        tearing: Tearing,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut sequence = self.link.state.set_tearing(tearing)?;
        self.apply(&mut sequence).await
    }

    /// Waits for the next rising edge of the TE pin.
    ///
    /// # Errors
    ///
    /// As [`St7735::wait_for_tearing`], which has the details.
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

    /// Sends any command.
    ///
    /// # Errors
    ///
    /// As [`St7735::send_command`], which has the details.
    pub async fn send_command(
        &mut self,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.raw_command(opcode, parameters).await
    }
}
