//! Asking the chip.

use super::St7735;
use crate::{
    common::{Error, Misuse, format::PixelFormat},
    display::{
        chip::Status,
        driver::{DisplayError, ResetPin, link::Link},
        inspect::{self, ChipName, Read, Reading, Reply, SelfTest, Wires, now},
    },
};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{
    digital::OutputPin,
    spi::{Operation, SpiDevice},
};

/// The driver's lines, for a conversation.
struct Lines<'a, SPI, DC, RST>(&'a mut Link<SPI, DC, RST>, &'a mut [u8]);

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Lines<'_, SPI, DC, RST> {
    fn ask(&mut self, opcode: u8, raw: &mut [u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        let command = [opcode];
        let operations = &mut [Operation::Write(&command), Operation::Read(raw)];
        self.0.dc.set_low().map_err(Error::Dc)?;
        self.0.spi.transaction(operations).map_err(Error::Spi)
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Wires for Lines<'_, SPI, DC, RST> {
    type Error = DisplayError<SPI, DC, RST>;

    fn max_transfer(&self) -> usize {
        self.0.max_transfer.get()
    }

    fn reading(&mut self) -> &mut Reading {
        &mut self.0.state.reading
    }

    async fn send(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), Self::Error> {
        self.0.command_with(opcode, parameters, self.1)
    }

    async fn receive(&mut self, opcode: u8, raw: &mut [u8]) -> Result<(), Self::Error> {
        self.ask(opcode, raw)
    }
}

/// Reading. It needs the module's data line wired back to the microcontroller, and a clock of
/// 6.6 MHz or less. All but `check_health` and `read_pixels` also work before `init`, if the reset
/// pin has been high for 120 ms.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Reads the three ID bytes. An ST7735S's start with 0x7C, and an ILI9163C's with 0x54. An ID
    /// of all ones or all zeros, as on most ILI9341s, looks like a line that is not connected. The
    /// driver then reads the status to tell which it is.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus
    /// error.
    pub fn read_id(&mut self) -> Result<[u8; 3], DisplayError<SPI, DC, RST>> {
        let reply = self.read(Read::ID)?;
        if let Reply::Level(byte) = reply {
            return self.read_status().map(|_| [byte; 3]);
        }
        let [id @ .., _] = reply.bytes()?;
        Ok(id)
    }

    /// Reads the chip's status.
    ///
    /// # Errors
    ///
    /// As [`read_id`](Self::read_id).
    pub fn read_status(&mut self) -> Result<Status, DisplayError<SPI, DC, RST>> {
        self.read(Read::STATUS)?.bytes().map(Status::from_reply)
    }

    /// Whether the chip's [`Status`] matches the driver's settings. If not, a brown-out or a spike
    /// has probably reset it: call [`init`](Self::init) and redraw.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or as [`read_id`](Self::read_id).
    pub fn check_health(&mut self) -> Result<bool, DisplayError<SPI, DC, RST>> {
        self.link.state.check_ready()?;
        let status = self.read_status()?;
        Ok(self.link.state.is_healthy(status))
    }

    /// Names the chip from its replies, so that firmware can choose its panel.
    ///
    /// ```
    /// use st7735_driver::{ChipName, Panel, St7735};
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&Panel::GC9106_80X160);
    /// # let (spi, dc, rst, mut delay) = (sim.spi(), sim.dc(), sim.rst(), sim.delay());
    ///
    /// let mut display = St7735::new(spi, dc, rst, Panel::IPS_80X160);
    /// if display.identify()? == ChipName::Gc9106 {
    ///     let (spi, dc, rst) = display.release();
    ///     display = St7735::new(spi, dc, rst, Panel::GC9106_80X160);
    /// }
    /// display.init(&mut delay)?;
    /// # assert_eq!((sim.register(0xAC), sim.violations()), (Some(vec![0x0B]), vec![]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`read_id`](Self::read_id).
    pub fn identify(&mut self) -> Result<ChipName, DisplayError<SPI, DC, RST>> {
        let id = self.read_id()?;
        let name = now(inspect::identify(&mut self.begin_read()?, id))?;
        self.link.state.end_read();
        Ok(name)
    }

    /// Sends a command, skips `dummy_clocks`, and reads `reply` as it comes. Replies of one byte
    /// usually have no dummy clock, and longer ones have one.
    ///
    /// # Errors
    ///
    /// [`Misuse::ReadOutOfRange`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or
    /// a bus error.
    pub fn read_register(
        &mut self,
        opcode: u8,
        dummy_clocks: u8,
        reply: &mut [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        inspect::check_register_read(dummy_clocks, reply.len(), self.link.max_transfer.get())?;
        now(inspect::read_register(
            &mut self.begin_read()?,
            opcode,
            dummy_clocks,
            reply,
        ))?;
        self.link.state.end_read();
        Ok(())
    }

    /// Reads the pixels of `area` back into `colors`, row by row, for a screenshot or for blending.
    /// Colours that are off screen are left as they are.
    ///
    /// Chips send different numbers of dummy clocks before their first pixel. The first call finds
    /// that number by changing one pixel of the area for a moment. If the call fails meanwhile, the
    /// next one changes the pixel back. If the chip can give its status but not its pixels, the
    /// pixel stays changed.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::WrongLength`] unless there is one colour a pixel,
    /// [`Misuse::PixelReadsUnsupported`], [`Misuse::MaxTransferTooSmall`],
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub fn read_pixels(
        &mut self,
        area: &Rectangle,
        colors: &mut [C],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let max_transfer = self.link.max_transfer.get();
        let Some(visible) = self
            .link
            .state
            .check_pixel_read(area, colors.len(), max_transfer)?
        else {
            return self.synchronize();
        };
        if self.link.state.is_first_pixel_read() {
            // Check this first, so that no pixel is changed that could not be changed back.
            self.read_status()?;
        }
        let mut lines = self.begin_read()?;
        let chip = lines.0.state.begin_pixel_read();
        let gave_pixels = now(inspect::read_pixels(
            &mut lines,
            chip,
            visible,
            area.size.width as usize,
            colors,
        ))?;
        self.link.state.end_pixel_read(gave_pixels);
        gave_pixels.then_some(()).ok_or(Error::NoReply)
    }

    /// Finds out which chip this is and what works on it, by writing pixels and reading them back.
    /// Print the report: it names the setting to use for whatever fails.
    ///
    /// It works with any panel, and before `init`. Thirteen pixels flicker, and are then restored.
    /// They can stay changed after a bus error, and one stays changed if the chip can give its ID
    /// but not its pixels.
    ///
    /// # Errors
    ///
    /// [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus error. If the chip
    /// does not reply, the report says so, and that is no error.
    pub fn self_test(&mut self) -> Result<SelfTest, DisplayError<SPI, DC, RST>> {
        if self.link.max_transfer.get() < inspect::LEAST_TRANSFER {
            return Err(Misuse::MaxTransferTooSmall.into());
        }
        let answers = match self.read_id() {
            Err(Error::NoReply) => None,
            id => Some((id?, self.read(Read::STATUS)?.status())),
        };
        let mut lines = self.begin_read()?;
        let has_table = lines.0.state.begin_self_test();
        let report = now(inspect::self_test(&mut lines, answers, has_table))?;
        self.heal_if_running()?;
        Ok(report)
    }

    fn heal_if_running(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale_for_read() {
            self.synchronize()?;
        }
        Ok(())
    }

    fn begin_read(&mut self) -> Result<Lines<'_, SPI, DC, RST>, DisplayError<SPI, DC, RST>> {
        self.heal_if_running()?;
        self.link.state.begin_read();
        Ok(Lines(&mut self.link, &mut self.staging))
    }

    fn read(&mut self, mut read: Read) -> Result<Reply, DisplayError<SPI, DC, RST>> {
        let (opcode, raw) = read.buffers(self.link.max_transfer.get())?;
        self.begin_read()?.ask(opcode, raw)?;
        self.link.state.end_read();
        Ok(read.reply())
    }
}
