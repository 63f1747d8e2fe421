//! Carries out plans on a blocking SPI device.

use super::St7735;
use crate::{
    common::{Error, Leftovers, OrBug, Region, Request, format::PixelFormat},
    display::{
        chip::opcode::RAMWR,
        control::{Action, Sequence},
        driver::{
            DisplayError, ResetPin,
            link::{Link, stage_parameters},
        },
        pixels::{Addresses, Axis, BusStep, Fill, Need, Packer, PixelSink, Transfer},
    },
};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};

/// `DelayNs` with one method, so that a trait object links no others.
pub(super) trait Wait {
    fn wait_us(&mut self, microseconds: u32);
}

impl<D: DelayNs> Wait for D {
    fn wait_us(&mut self, microseconds: u32) {
        self.delay_us(microseconds);
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Link<SPI, DC, RST> {
    // DC is set before every write: an iterator may use the shared line between two of them.
    fn command(&mut self, opcode: u8) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.dc.set_low().map_err(Error::Dc)?;
        self.spi.write(&[opcode]).map_err(Error::Spi)
    }

    /// Data that is neither empty nor over the transfer cap.
    #[inline(always)]
    pub(super) fn piece(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.dc.set_high().map_err(Error::Dc)?;
        self.spi.write(bytes).map_err(Error::Spi)
    }

    #[inline(always)]
    fn data(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        if bytes.len().wrapping_sub(1) >= self.max_transfer.get() {
            return self.data_in_pieces(bytes);
        }
        self.piece(bytes)
    }

    /// As `data`, for any length and without its code at each call.
    #[inline(never)]
    fn data_in_pieces(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        for piece in bytes.chunks(self.max_transfer.get()) {
            self.piece(piece)?;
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
    fn open<C: PixelFormat>(&mut self, region: Region) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.state.screen_mut().note_drawing(region);
        let (columns, rows) = self.state.screen_mut().window_for::<C>(region);
        self.axis(Axis::Columns, columns)?;
        self.axis(Axis::Rows, rows)?;
        self.command(RAMWR)
    }

    #[inline(always)]
    fn axis(&mut self, axis: Axis, addresses: Addresses) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Some(update) = self.state.screen_mut().set(axis, addresses) else {
            return Ok(());
        };
        self.command(axis.opcode())?;
        let bytes = update.bytes();
        let is_short = self.state.screen().is_short(update);
        self.data(if is_short { &bytes[..2] } else { &bytes })
    }

    /// As `open`, for a caller that has noted its drawing, and knows that an address fits in a
    /// transaction.
    #[cfg(feature = "paint")]
    #[inline(always)]
    pub(super) fn open_unchecked<C: PixelFormat>(
        &mut self,
        region: Region,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let (columns, rows) = self.state.screen_mut().window_for::<C>(region);
        if let Some(update) = self.state.screen_mut().set(Axis::Columns, columns) {
            self.command(Axis::Columns.opcode())?;
            self.piece(&update.bytes())?;
        }
        if let Some(update) = self.state.screen_mut().set(Axis::Rows, rows) {
            self.command(Axis::Rows.opcode())?;
            self.piece(&update.bytes())?;
        }
        self.command(RAMWR)
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    PixelSink<C> for St7735<SPI, DC, RST, C, STAGING>
{
    type Error = DisplayError<SPI, DC, RST>;

    fn screen(&self) -> Region {
        self.link.state.screen().region()
    }

    fn staging(&mut self) -> &mut [u8] {
        &mut self.staging
    }

    #[inline(never)]
    fn fill(&mut self, color: C, region: Region) -> Result<(), Self::Error> {
        self.link.open::<C>(region)?;
        match Fill::stage_tiny(region, color, &mut self.staging) {
            Some(bytes) => self.link.data(bytes),
            None => self.repeat(color, region),
        }
    }

    fn write_staged(&mut self, len: usize, region: Region) -> Result<(), Self::Error> {
        self.step(BusStep::Open(region))?;
        self.step(BusStep::Staged(0..len))
    }
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Sends the pixels of a fill.
    fn repeat(&mut self, color: C, region: Region) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut fill = Fill::stage(region, color, &mut self.staging);
        while let Some(bytes) = fill.next(&self.staging) {
            self.link.data(bytes)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn step(&mut self, step: BusStep<'_>) -> Result<(), DisplayError<SPI, DC, RST>> {
        let bytes = match step {
            BusStep::Open(region) => return self.link.open::<C>(region),
            BusStep::Staged(bytes) => self.staging.get(bytes).expected(),
            BusStep::Direct(bytes) => Some(bytes),
        };
        bytes.map_or(Ok(()), |bytes| self.link.data_in_pieces(bytes))
    }

    /// Runs the planned sequence. The delay is not generic, so that this is compiled once.
    pub(super) fn run(
        &mut self,
        sequence: &mut Sequence,
        mut delay: Option<&mut dyn Wait>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        while let Some(action) = self.link.state.next_action(sequence) {
            let result = match action {
                Action::Nothing => Ok(()),
                Action::Reset { high } => self.link.rst.drive(high).map_err(Error::Reset),
                Action::Command(opcode, parameters) => {
                    self.link
                        .command_with(opcode, parameters, &mut self.staging)
                }
                Action::Clear => self.fill(C::BLACK, self.link.state.screen().region()),
            };
            if let (wait_us @ 1.., Some(delay)) = (self.link.state.wait_us(), &mut delay) {
                delay.wait_us(wait_us);
                self.link.state.wait_served();
            }
            result?;
        }
        Ok(())
    }

    /// Runs a planned sequence that has no waits.
    pub(super) fn apply(
        &mut self,
        sequence: &mut Sequence,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.run(sequence, None)
    }

    #[cold]
    #[inline(never)]
    fn resync(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.link.state.check_ready()?;
        let mut sequence = self.link.state.resync();
        self.apply(&mut sequence)
    }

    /// Brings the chip up to date if it may have missed something.
    pub(super) fn synchronize(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale() {
            self.resync()
        } else {
            Ok(())
        }
    }

    /// Call before pixels. Until `end_transfer`, they count as failed.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn begin_transfer(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize()?;
        self.link.state.begin_transfer();
        Ok(())
    }

    /// Runs `send`, with the bookkeeping that all pixels need.
    pub(super) fn send_pixels(
        &mut self,
        send: impl FnOnce(&mut Self) -> Result<(), DisplayError<SPI, DC, RST>>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.begin_transfer()?;
        send(self)?;
        self.link.state.end_transfer();
        Ok(())
    }

    /// Sends a transfer. With nothing visible to send, it only brings the chip up to date.
    #[inline(always)]
    pub(super) fn transfer<'a>(
        &mut self,
        transfer: Option<impl Transfer<'a>>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Some(mut transfer) = transfer else {
            return self.synchronize();
        };
        self.send_pixels(|this| {
            while let Some(step) = transfer.next(&mut this.staging) {
                this.step(step)?;
            }
            Ok(())
        })
    }

    /// Starts `write_pixels`. It makes the packer in place, because returning one would cost each
    /// glyph a `memcpy`. With nothing visible there is none.
    #[inline(never)]
    pub(super) fn begin_packing(
        &mut self,
        area: &Rectangle,
        packing: &mut Option<(Packer, Request)>,
    ) -> Result<Leftovers, DisplayError<SPI, DC, RST>> {
        self.synchronize()?;
        let (packer, leftovers) = Packer::clipped(area, self.link.state.screen());
        if let Some(packer) = packer {
            *packing = Some((packer, Request::NONE));
            self.link.state.begin_transfer();
        }
        Ok(leftovers)
    }

    /// The part of `write_pixels` that is the same for every iterator. It sends what the packer
    /// has, and returns whether that waits for colours.
    #[inline(never)]
    pub(super) fn pack(
        &mut self,
        (packer, request): &mut (Packer, Request),
    ) -> Result<bool, DisplayError<SPI, DC, RST>> {
        while let Some(need) = packer.next::<C>(&mut self.staging) {
            match need {
                Need::Colors(next) => {
                    *request = next;
                    return Ok(true);
                }
                Need::Bus(step) => self.step(step)?,
            }
        }
        self.link.state.end_transfer();
        Ok(false)
    }
}
