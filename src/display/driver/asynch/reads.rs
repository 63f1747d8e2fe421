//! Asking the chip.

use super::St7735Async;
#[cfg(doc)]
use crate::display::driver::St7735;
use crate::{
    common::{Error, Misuse, format::PixelFormat},
    display::{
        chip::Status,
        driver::{DisplayError, ResetPin, link::Link},
        inspect::{self, ChipName, Read, Reading, Reply, SelfTest, Wires},
    },
};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::spi::{Operation, SpiDevice};

/// The driver's lines, for a conversation.
struct Lines<'a, SPI, DC, RST>(&'a mut Link<SPI, DC, RST>, &'a mut [u8]);

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Lines<'_, SPI, DC, RST> {
    async fn ask(&mut self, opcode: u8, raw: &mut [u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        let command = [opcode];
        let operations = &mut [Operation::Write(&command), Operation::Read(raw)];
        self.0.transact_command(operations).await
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
        self.0.command_with_async(opcode, parameters, self.1).await
    }

    async fn receive(&mut self, opcode: u8, raw: &mut [u8]) -> Result<(), Self::Error> {
        self.ask(opcode, raw).await
    }
}

/// Reading. It needs the module's data line wired back to the microcontroller, and a clock of
/// 6.6 MHz or less. All but `check_health` and `read_pixels` also work before `init`, if the reset
/// pin has been high for 120 ms.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Reads the three ID bytes. [`identify`](Self::identify) turns them into a name.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus
    /// error.
    pub async fn read_id(&mut self) -> Result<[u8; 3], DisplayError<SPI, DC, RST>> {
        let reply = self.read(Read::ID).await?;
        if let Reply::Level(byte) = reply {
            return self.read_status().await.map(|_| [byte; 3]);
        }
        let [id @ .., _] = reply.bytes()?;
        Ok(id)
    }

    /// Reads whether the chip is awake and on, and its orientation, pixel format and modes.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus
    /// error.
    pub async fn read_status(&mut self) -> Result<Status, DisplayError<SPI, DC, RST>> {
        self.read(Read::STATUS)
            .await?
            .bytes()
            .map(Status::from_reply)
    }

    /// Whether the chip still holds the driver's settings. If not, it has probably been reset: call
    /// [`init`](Self::init), and draw again.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::NotInitialized`], [`Misuse::MaxTransferTooSmall`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn check_health(&mut self) -> Result<bool, DisplayError<SPI, DC, RST>> {
        self.link.state.check_ready()?;
        let status = self.read_status().await?;
        Ok(self.link.state.is_healthy(status))
    }

    /// Names the chip from its replies, so that firmware can choose its panel before `init`.
    /// [`St7735::identify`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus
    /// error.
    pub async fn identify(&mut self) -> Result<ChipName, DisplayError<SPI, DC, RST>> {
        let id = self.read_id().await?;
        let name = inspect::identify(&mut self.begin_read().await?, id).await?;
        self.link.state.end_read();
        Ok(name)
    }

    /// Sends a command, skips `dummy_clocks`, and fills `reply`. Most replies of more than one byte
    /// have one dummy clock.
    ///
    /// # Errors
    ///
    /// [`Misuse::ReadOutOfRange`], [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or
    /// a bus error.
    pub async fn read_register(
        &mut self,
        opcode: u8,
        dummy_clocks: u8,
        reply: &mut [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        inspect::check_register_read(dummy_clocks, reply.len(), self.link.max_transfer.get())?;
        inspect::read_register(&mut self.begin_read().await?, opcode, dummy_clocks, reply).await?;
        self.link.state.end_read();
        Ok(())
    }

    /// Reads the pixels of `area` back into `colors`, row by row. The first call changes one pixel
    /// for a moment, to learn how the chip replies.
    ///
    /// # Errors
    ///
    /// [`Error::NoReply`], [`Misuse::WrongLength`] unless there is one colour a pixel,
    /// [`Misuse::PixelReadsUnsupported`], [`Misuse::MaxTransferTooSmall`],
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn read_pixels(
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
            return self.synchronize().await;
        };
        if self.link.state.is_first_pixel_read() {
            // Check this first, so that no pixel is changed that could not be changed back.
            self.read_status().await?;
        }
        let mut lines = self.begin_read().await?;
        let chip = lines.0.state.begin_pixel_read();
        let gave_pixels =
            inspect::read_pixels(&mut lines, chip, visible, area.size.width as usize, colors)
                .await?;
        self.link.state.end_pixel_read(gave_pixels);
        gave_pixels.then_some(()).ok_or(Error::NoReply)
    }

    /// Finds out which chip this is and what works on it, with or without `init`. Print the report:
    /// it names the setting to use for whatever fails. Thirteen pixels flicker meanwhile.
    ///
    /// # Errors
    ///
    /// [`Misuse::MaxTransferTooSmall`], [`Misuse::WaitInterrupted`], or a bus error. If the chip
    /// does not reply, the report says so, and that is no error.
    pub async fn self_test(&mut self) -> Result<SelfTest, DisplayError<SPI, DC, RST>> {
        if self.link.max_transfer.get() < inspect::LEAST_TRANSFER {
            return Err(Misuse::MaxTransferTooSmall.into());
        }
        let answers = match self.read_id().await {
            Err(Error::NoReply) => None,
            id => Some((id?, self.read(Read::STATUS).await?.status())),
        };
        let mut lines = self.begin_read().await?;
        let has_table = lines.0.state.begin_self_test();
        let report = inspect::self_test(&mut lines, answers, has_table).await?;
        self.heal_if_running().await?;
        Ok(report)
    }

    async fn heal_if_running(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale_for_read() {
            self.synchronize().await?;
        }
        Ok(())
    }

    async fn begin_read(&mut self) -> Result<Lines<'_, SPI, DC, RST>, DisplayError<SPI, DC, RST>> {
        self.heal_if_running().await?;
        self.link.drain().await?;
        self.link.state.begin_read();
        Ok(Lines(&mut self.link, &mut self.staging))
    }

    async fn read(&mut self, mut read: Read) -> Result<Reply, DisplayError<SPI, DC, RST>> {
        let (opcode, raw) = read.buffers(self.link.max_transfer.get())?;
        self.begin_read().await?.ask(opcode, raw).await?;
        self.link.state.end_read();
        Ok(read.reply())
    }
}
