//! Carries out plans on a blocking SPI device.

use super::St7735;
use crate::{
    chip::opcode::{CASET, RAMWR, RASET},
    driver::{
        DisplayError, ResetPin,
        link::{Link, stage_parameters},
    },
    error::{Error, Misuse},
    format::PixelFormat,
    geometry::Region,
    plan::{Action, Fill, PixelSink, Read, Sequence, Step, Transfer},
};
use embedded_hal::{
    digital::OutputPin,
    spi::{Operation, SpiDevice},
};

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Link<SPI, DC, RST> {
    // DC is set before every write: an iterator may use the shared line between two of them.
    #[inline(always)]
    fn command(&mut self, opcode: u8) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.dc.set_low().map_err(Error::Dc)?;
        self.spi.write(&[opcode]).map_err(Error::Spi)
    }

    #[inline(always)]
    fn data(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        if bytes.len().wrapping_sub(1) >= self.max_transfer.get() {
            return self.data_in_pieces(bytes);
        }
        self.dc.set_high().map_err(Error::Dc)?;
        self.spi.write(bytes).map_err(Error::Spi)
    }

    /// For data that is empty or longer than the cap.
    #[inline(never)]
    fn data_in_pieces(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        for piece in bytes.chunks(self.max_transfer.get()) {
            self.dc.set_high().map_err(Error::Dc)?;
            self.spi.write(piece).map_err(Error::Spi)?;
        }
        Ok(())
    }

    pub(super) fn command_with(
        &mut self,
        opcode: u8,
        mut parameters: &[u8],
        staging: &mut [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.command(opcode)?;
        while let Some(staged) = stage_parameters(&mut parameters, staging) {
            self.data_in_pieces(staged)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn open(&mut self, region: Region) -> Result<(), DisplayError<SPI, DC, RST>> {
        if let Some(address) = self.state.window.columns(region) {
            self.command(CASET)?;
            self.data(address.bytes())?;
        }
        if let Some(address) = self.state.window.rows(region) {
            self.command(RASET)?;
            self.data(address.bytes())?;
        }
        self.command(RAMWR)
    }

    #[inline(never)]
    fn step(&mut self, step: Step<'_>, staging: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        match step {
            Step::Open(region) => self.open(region),
            Step::Staged(len) => self.data(staging.get(..len).unwrap_or_default()),
            Step::Direct(bytes) => self.data(bytes),
        }
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat> PixelSink<C>
    for Link<SPI, DC, RST>
{
    type Error = DisplayError<SPI, DC, RST>;

    #[inline(never)]
    fn fill(&mut self, region: Region, color: C, staging: &mut [u8]) -> Result<(), Self::Error> {
        self.open(region)?;
        for len in Fill::stage(region, color, staging) {
            self.data(staging.get(..len).unwrap_or_default())?;
        }
        Ok(())
    }

    fn write(&mut self, region: Region, bytes: &[u8]) -> Result<(), Self::Error> {
        self.open(region)?;
        self.data_in_pieces(bytes)
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Runs a sequence. `delay_us` is not generic, so that this is compiled once.
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        sequence: &mut Sequence,
        delay_us: &mut dyn FnMut(u32),
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Self { link, staging, .. } = self;
        while let Some((action, wait_us)) = sequence.next(&mut link.state) {
            let result = match action {
                Action::Nothing => Ok(()),
                Action::Reset { high } => link.rst.drive(high).map_err(Error::Reset),
                Action::Command(opcode, parameters) => {
                    link.command_with(opcode, parameters, staging)
                }
                Action::Clear => link.fill(link.state.screen(), C::BLACK, staging),
            };
            if wait_us != 0 {
                delay_us(wait_us);
                link.state.wait_served();
            }
            result?;
        }
        Ok(())
    }

    /// Runs a sequence that has no waits.
    pub(super) fn apply(
        &mut self,
        plan: Result<Sequence, Misuse>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.run(&mut plan?, &mut |_| {})
    }

    #[cold]
    #[inline(never)]
    fn resync(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        let plan = self.link.state.resync();
        self.apply(plan)
    }

    /// Brings the chip up to date if it may have missed something.
    #[inline(always)]
    pub(super) fn synchronize(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale() {
            self.resync()
        } else {
            Ok(())
        }
    }

    /// Runs `send`, with the bookkeeping that all pixels need.
    #[inline(always)]
    pub(super) fn send_pixels(
        &mut self,
        send: impl FnOnce(&mut Link<SPI, DC, RST>, &mut [u8]) -> Result<(), DisplayError<SPI, DC, RST>>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize()?;
        self.link.state.begin_pixels();
        send(&mut self.link, &mut self.staging)?;
        self.link.state.succeed();
        Ok(())
    }

    /// Sends a transfer. With nothing visible to send, it only checks that the driver is ready.
    #[inline(always)]
    pub(super) fn transfer<'a>(
        &mut self,
        transfer: Option<impl Transfer<'a>>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Some(mut transfer) = transfer else {
            return Ok(self.link.state.check_ready()?);
        };
        self.send_pixels(|link, staging| {
            while let Some(step) = transfer.next(staging) {
                link.step(step, staging)?;
            }
            Ok(())
        })
    }

    pub(super) fn read(&mut self, mut read: Read) -> Result<[u8; 4], DisplayError<SPI, DC, RST>> {
        let (opcode, reply) = read.buffers(self.link.max_transfer.get())?;
        self.synchronize()?;
        let link = &mut self.link;
        link.state.begin_read();
        link.dc.set_low().map_err(Error::Dc)?;
        link.spi
            .transaction(&mut [Operation::Write(opcode), Operation::Read(reply)])
            .map_err(Error::Spi)?;
        link.state.succeed();
        read.reply().ok_or(Error::NoReply)
    }
}
