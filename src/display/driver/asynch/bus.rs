//! Carries out plans on an async SPI device.

use super::St7735Async;
use crate::{
    common::{Error, OrBug, Region, format::PixelFormat},
    display::{
        chip::opcode::RAMWR,
        control::{Action, Sequence},
        driver::{
            DisplayError, ResetPin,
            link::{Link, stage_parameters},
        },
        pixels::{Axis, BusStep, Fill, Transfer},
        polling::{alongside, hurried},
    },
};
use core::{future::poll_fn, pin::pin};
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal_async::{
    delay::DelayNs,
    spi::{Operation, SpiDevice},
};

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin> Link<SPI, DC, RST> {
    /// Call this before changing DC or reset. A dropped transaction can leave chip select low and
    /// bytes in the SPI unit. embassy's `flush` does nothing, so only a real write waits for those
    /// bytes.
    pub(super) async fn drain(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if let Some((dc, byte)) = self.unfinished {
            self.dc.set_state(dc).map_err(Error::Dc)?;
            // If this write were dropped too, its byte and the next one could form a pixel outside
            // the area of the dropped call.
            hurried(self.spi.write(&[byte])).await.map_err(Error::Spi)?;
            self.unfinished = None;
        }
        Ok(())
    }

    /// If it is dropped, [`drain`](Self::drain) sends `ending`.
    async fn transact(
        &mut self,
        dc: PinState,
        ending: u8,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.dc.set_state(dc).map_err(Error::Dc)?;
        self.unfinished = Some((dc, ending));
        let before = self.state.assume_stray_commands();
        let is_turn_over = self.turn.spend(match operations {
            [.., Operation::Write(bytes)] => bytes.len(),
            [.., Operation::Read(bytes)] => bytes.len(),
            _ => 0,
        });
        let mut has_waited = false;
        let result = {
            let mut transaction = pin!(self.spi.transaction(operations));
            poll_fn(|context| {
                let poll = transaction.as_mut().poll(context);
                has_waited |= poll.is_pending();
                poll
            })
            .await
        };
        self.state.rule_out_stray_commands(before);
        self.unfinished = None;
        result.map_err(Error::Spi)?;
        // On a device that never waits, a call has to finish in one poll.
        if is_turn_over && has_waited {
            self.turn.end().await;
        }
        Ok(())
    }

    pub(super) async fn transact_command(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transact(PinState::Low, self.state.idle_opcode(), operations)
            .await
    }

    async fn data_async(&mut self, bytes: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        // After a cancelled write we resend the last byte of all. The chip ignores it, or it
        // completes a valid value, or it completes the copy of a window's first RGB444 pixel. The
        // last byte of a chunk could spoil that pixel.
        let [.., ending] = *bytes else {
            return Ok(());
        };
        for piece in bytes.chunks(self.max_transfer.get()) {
            self.transact(PinState::High, ending, &mut [Operation::Write(piece)])
                .await?;
        }
        Ok(())
    }

    /// `parameters` must be in RAM.
    async fn command_async(
        &mut self,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transact_command(&mut [Operation::Write(&[opcode])])
            .await?;
        self.data_async(parameters).await
    }

    pub(super) async fn command_with_async(
        &mut self,
        opcode: u8,
        mut parameters: &[u8],
        staging: &mut [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.command_async(opcode, &[]).await?;
        while let Some(staged) = stage_parameters(&mut parameters, staging) {
            self.data_async(staged).await?;
        }
        Ok(())
    }

    async fn open_async<C: PixelFormat>(
        &mut self,
        region: Region,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.state.screen_mut().note_drawing(region);
        let (columns, rows) = self.state.screen_mut().window_for::<C>(region);
        for (axis, addresses) in [(Axis::Columns, columns), (Axis::Rows, rows)] {
            if let Some(update) = self.state.screen_mut().set(axis, addresses) {
                let bytes = update.bytes();
                let is_short = self.state.screen().is_short(update);
                let parameters = if is_short { &bytes[..2] } else { &bytes };
                self.command_async(axis.opcode(), parameters).await?;
            }
        }
        self.command_async(RAMWR, &[]).await
    }

    /// Sends pixels, in a new window or on from the last ones, and calls `meanwhile` once they are
    /// under way. Nothing may be stale.
    pub(super) async fn send_while<C: PixelFormat>(
        &mut self,
        window: Option<Region>,
        bytes: &[u8],
        meanwhile: impl FnOnce(),
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.state.begin_transfer();
        if let Some(window) = window {
            self.open_async::<C>(window).await?;
        }
        alongside(pin!(self.data_async(bytes)), meanwhile).await?;
        self.state.end_transfer();
        Ok(())
    }

    async fn fill_async<C: PixelFormat>(
        &mut self,
        region: Region,
        color: C,
        staging: &mut [u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.open_async::<C>(region).await?;
        let mut fill = Fill::stage(region, color, staging);
        while let Some(bytes) = fill.next(staging) {
            self.data_async(bytes).await?;
        }
        Ok(())
    }
}

/// The delay of a sequence that has no waits.
struct NoWaits;

impl DelayNs for NoWaits {
    async fn delay_ns(&mut self, _ns: u32) {}
}

impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    pub(super) async fn run(
        &mut self,
        sequence: &mut Sequence,
        delay: &mut impl DelayNs,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Self { link, staging, .. } = self;
        while let Some(action) = link.state.next_action(sequence) {
            // Wait for the first real action, since a NOP must not be sent during one of the chip's
            // waits.
            if !matches!(action, Action::Nothing) {
                link.drain().await?;
            }
            let result = match action {
                Action::Nothing => Ok(()),
                Action::Reset { high } => link.rst.drive(high).map_err(Error::Reset),
                Action::Command(opcode, parameters) => {
                    link.command_with_async(opcode, parameters, staging).await
                }
                Action::Clear => {
                    link.fill_async(link.state.screen().region(), C::BLACK, staging)
                        .await
                }
            };
            if let wait_us @ 1.. = link.state.wait_us() {
                delay.delay_us(wait_us).await;
                link.state.wait_served();
            }
            result?;
        }
        Ok(())
    }

    /// Runs a planned sequence that has no waits.
    pub(super) async fn apply(
        &mut self,
        sequence: &mut Sequence,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.run(sequence, &mut NoWaits).await
    }

    /// Brings the chip up to date if it may have missed something, as after every dropped call.
    pub(super) async fn synchronize(&mut self) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale() {
            self.link.state.check_ready()?;
            let mut sequence = self.link.state.resync();
            self.apply(&mut sequence).await?;
        }
        Ok(())
    }

    pub(super) async fn fill(
        &mut self,
        region: Option<Region>,
        color: C,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let Some(region) = region else {
            return self.synchronize().await;
        };
        self.synchronize().await?;
        self.link.state.begin_transfer();
        self.link
            .fill_async(region, color, &mut self.staging)
            .await?;
        self.link.state.end_transfer();
        Ok(())
    }

    /// Sends a transfer. With nothing visible to send, it only brings the chip up to date.
    pub(super) async fn transfer<'a>(
        &mut self,
        transfer: Option<impl Transfer<'a>>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        match transfer {
            Some(transfer) => self.transfer_while(transfer, &mut || {}).await,
            None => self.synchronize().await,
        }
    }

    /// Calls `meanwhile` as soon as each write of pixels has started. Any earlier, it would overlap
    /// only with the few bytes of the window.
    pub(super) async fn transfer_while<'a>(
        &mut self,
        mut transfer: impl Transfer<'a>,
        meanwhile: &mut impl FnMut(),
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize().await?;
        let Self { link, staging, .. } = self;
        link.state.begin_transfer();
        while let Some(step) = transfer.next(staging) {
            let bytes = match step {
                BusStep::Open(region) => {
                    link.open_async::<C>(region).await?;
                    continue;
                }
                BusStep::Staged(bytes) => staging.get(bytes).or_bug(),
                BusStep::Direct(bytes) => bytes,
            };
            alongside(pin!(link.data_async(bytes)), &mut *meanwhile).await?;
        }
        link.state.end_transfer();
        Ok(())
    }

    pub(super) async fn raw_command(
        &mut self,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        if self.link.state.is_stale_for_raw_command() {
            self.synchronize().await?;
        }
        self.link.state.begin_raw_command();
        self.link
            .command_with_async(opcode, parameters, &mut self.staging)
            .await?;
        self.link.state.end_raw_command();
        Ok(())
    }
}
