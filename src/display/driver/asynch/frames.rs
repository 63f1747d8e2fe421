//! Whole frames: `redraw`, canvases and strips.

use super::St7735Async;
#[cfg(doc)]
use crate::common::Misuse;
use crate::{
    common::{RedrawError, Region, format::PixelFormat},
    display::{
        driver::{DisplayError, ResetPin},
        pixels::Blit,
    },
    graphics::{
        canvas::{Canvas, CanvasBuffer, Selection, StripFrame, Strips, Tiles},
        redraw::{RedrawTarget, Renderer, Spare},
    },
};
use core::{convert::Infallible, mem};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::spi::SpiDevice;

/// Drawing whole frames, without flicker.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735Async<SPI, DC, RST, C, STAGING>
{
    /// Draws a whole screen, and sends only what differs from the last frame. This is the
    /// recommended way to draw.
    ///
    /// `draw` gets a black screen. It is called several times a frame, and must draw the same each
    /// time. [Drawing](crate::guide::drawing#redraw) explains why. With a renderer of about 3 KB or
    /// more, the next pixels are prepared while DMA sends those before them.
    ///
    /// # Errors
    ///
    /// [`Misuse::RendererTooSmall`], [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a
    /// bus error. After that, or after a drop, the next frame goes out whole.
    pub async fn redraw<'a, const BYTES: usize, T>(
        &mut self,
        renderer: &'a mut Renderer<BYTES>,
        mut draw: impl FnMut(&mut RedrawTarget<'a, C>) -> Result<T, Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.try_redraw(renderer, |target| draw(target).map(drop))
            .await
            .or_else(RedrawError::forgiven)
    }

    /// As [`redraw`](Self::redraw), for drawing code with a result or an error of its own. It
    /// returns the result of the first run. [`St7735::try_redraw`](crate::St7735::try_redraw) has
    /// an example.
    ///
    /// If the drawing code fails in a pass that skipped some of its calls, that pass is run again
    /// with nothing skipped. If that run succeeds, the first error is dropped.
    ///
    /// # Errors
    ///
    /// Each [`RedrawError`]. The display's are those of `redraw`.
    pub async fn try_redraw<'a, const BYTES: usize, T, E>(
        &mut self,
        renderer: &'a mut Renderer<BYTES>,
        mut draw: impl FnMut(&mut RedrawTarget<'a, C>) -> Result<T, E>,
    ) -> Result<T, RedrawError<E, DisplayError<SPI, DC, RST>>> {
        let screen = self.link.state.screen_for_frame();
        let frame = screen.and_then(|screen| renderer.begin::<C>(screen));
        let mut frame = frame.map_err(RedrawError::display)?;
        self.synchronize().await.map_err(RedrawError::Display)?;
        let value = frame.survey(&mut draw).map_err(RedrawError::Drawing)?;
        let mut spare = Spare::new(&mut frame);
        let Self { link, staging, .. } = &mut *self;
        let mut next = frame.next_chunk(staging, &mut draw);
        while let Some(chunk) = next.map_err(RedrawError::Drawing)? {
            let (bytes, free) = spare.divide(&chunk, &mut frame, staging);
            let mut prepared = None;
            let prepare = || prepared = free.map(|free| frame.next_chunk(free, &mut draw));
            let sent = link.send_while::<C>(chunk.window, bytes, prepare).await;
            sent.map_err(RedrawError::Display)?;
            next = prepared.unwrap_or_else(|| {
                spare.give_back(&mut frame);
                frame.next_chunk(staging, &mut draw)
            });
        }
        let has_repeated = frame.finish(self.link.state.screen_mut().zones());
        has_repeated
            .then_some(value)
            .ok_or(RedrawError::NotRepeatable)
    }

    /// Sends what was drawn on `canvas` since its last flush, straight from its buffer.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error. After that, or
    /// after a drop, the next flush sends it again.
    pub async fn flush(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize().await?;
        for region in canvas.dirty_regions(self.link.state.screen().size()) {
            let blit = Blit::new(canvas.image(), region);
            self.transfer(Some(blit)).await?;
        }
        canvas.mark_clean();
        Ok(())
    }

    /// Sends the tiles of `canvas` that differ from the last frame, which [`Tiles`] remembers. Use
    /// it if you draw everything again for each frame, or use two canvases in turn.
    ///
    /// # Errors
    ///
    /// [`Misuse::TooFewTiles`], [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus
    /// error.
    pub async fn flush_changed<const N: usize>(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
        tiles: &mut Tiles<N>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let changes = tiles.begin_canvas(canvas, self.link.state.screen_for_frame()?)?;
        self.synchronize().await?;
        if let Some(mut changes) = changes {
            while let Some(region) = changes.next(canvas.image()) {
                let blit = Blit::new(canvas.image(), region);
                self.transfer(Some(blit)).await?;
            }
            changes.finish(self.link.state.screen_mut().zones());
        }
        canvas.mark_clean();
        Ok(())
    }

    /// Draws a frame in [`Strips`] of a few rows, and sends each in turn. `draw` is called once for
    /// each strip, on black, and must draw the same whole frame each time.
    ///
    /// # Errors
    ///
    /// [`Misuse::BufferTooSmall`], [`Misuse::TooFewTiles`], [`Misuse::NotInitialized`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub async fn render<'a>(
        &mut self,
        strips: Strips<'a>,
        mut draw: impl FnMut(&mut Canvas<'a, C>) -> Result<(), Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let frame = strips.begin::<C>(self.link.state.screen_for_frame()?, usize::MAX)?;
        self.synchronize().await?;
        let Some(StripFrame {
            mut cutter,
            mut selection,
            mut canvas,
        }) = frame
        else {
            return Ok(());
        };
        while let Some(strip) = cutter.draw_next(&mut canvas, &mut draw) {
            self.send_strip(&canvas, strip, &mut selection, || {})
                .await?;
        }
        selection.finish(self.link.state.screen_mut().zones());
        Ok(())
    }

    /// As [`render`](Self::render), but draws each strip while DMA sends the one before.
    ///
    /// The smaller buffer sets the height of the strips. Drawing overlaps only with a strip's first
    /// transaction, so keep the buffers within the size set by `with_max_transfer`.
    ///
    /// # Errors
    ///
    /// Those of `render`.
    pub async fn render_overlapped<'a>(
        &mut self,
        strips: Strips<'a>,
        second_buffer: &'a mut [u8],
        mut draw: impl FnMut(&mut Canvas<'a, C>) -> Result<(), Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let frame = strips.begin::<C>(self.link.state.screen_for_frame()?, second_buffer.len())?;
        self.synchronize().await?;
        let Some(StripFrame {
            mut cutter,
            mut selection,
            mut canvas,
        }) = frame
        else {
            return Ok(());
        };
        let mut second = Canvas::empty(second_buffer);
        let mut sending = &mut canvas;
        let mut drawing = &mut second;
        let mut drawn = cutter.draw_next(sending, &mut draw);
        while let Some(strip) = drawn {
            let draw_next = || drawn = cutter.draw_next(drawing, &mut draw);
            self.send_strip(sending, strip, &mut selection, draw_next)
                .await?;
            mem::swap(&mut sending, &mut drawing);
        }
        selection.finish(self.link.state.screen_mut().zones());
        Ok(())
    }

    /// Calls `meanwhile` once: during the first write of pixels, or at the end if there is none.
    async fn send_strip(
        &mut self,
        canvas: &Canvas<'_, C>,
        strip: Region,
        selection: &mut Selection<'_>,
        meanwhile: impl FnOnce(),
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut meanwhile = Some(meanwhile);
        let mut once = || {
            if let Some(work) = meanwhile.take() {
                work();
            }
        };
        let image = canvas.image_at(strip);
        while let Some(region) = selection.next(image, strip) {
            self.transfer_while(Blit::new(image, region), &mut once)
                .await?;
        }
        once();
        Ok(())
    }
}
