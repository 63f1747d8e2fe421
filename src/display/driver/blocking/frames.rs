//! Whole frames: `redraw`, canvases and strips.

use super::St7735;
#[cfg(doc)]
use crate::common::Misuse;
use crate::{
    common::{OrBug, RedrawError, Region, WireImage, format::PixelFormat},
    display::{
        driver::{DisplayError, ResetPin},
        pixels::{Blit, BusStep},
    },
    graphics::{
        canvas::{Canvas, CanvasBuffer, StripFrame, Strips, Tiles},
        redraw::{Chunk, ChunkSource, RedrawTarget, Renderer},
    },
};
use core::convert::Infallible;
use embedded_hal::{digital::OutputPin, spi::SpiDevice};

/// Drawing without flicker: the picture is made in RAM, and the screen gets only the result.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Draws a whole screen, and sends only what differs from the last frame. See [`Renderer`] for
    /// an example.
    ///
    /// `draw` gets a black screen, and is called several times. The first run finds what changed,
    /// and each further run makes as many of the changed pixels as fit in the renderer. It must
    /// draw the same each time, so read sensors and advance animations outside it. Its result is
    /// ignored; [`try_redraw`](Self::try_redraw) returns it.
    ///
    /// [Drawing](crate::guide::drawing#redraw) explains how changes are found, and how to make that
    /// quick.
    ///
    /// # Errors
    ///
    /// [`Misuse::RendererTooSmall`], [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a
    /// bus error. The next frame then goes out whole.
    pub fn redraw<'a, const BYTES: usize, T>(
        &mut self,
        renderer: &'a mut Renderer<BYTES>,
        mut draw: impl FnMut(&mut RedrawTarget<'a, C>) -> Result<T, Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.try_redraw(renderer, |target| draw(target).map(drop))
            .or_else(RedrawError::forgiven)
    }

    /// As [`redraw`](Self::redraw), for drawing code with a result or an error of its own. It
    /// returns the result of the first run.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
    /// use u8g2_fonts::{FontRenderer, fonts, types::*};
    /// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    /// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    /// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
    /// # display.init(&mut sim.delay())?;
    /// # let mut renderer = st7735_driver::Renderer::<4096>::new();
    ///
    /// let font = FontRenderer::new::<fonts::u8g2_font_helvR12_tr>();
    /// let white = FontColor::Transparent(Rgb565::WHITE);
    /// let drawn = display.try_redraw(&mut renderer, |target| {
    ///     font.render("12:47", Point::new(8, 8), VerticalPosition::Top, white, target)
    /// })?;
    /// assert!(drawn.advance.x > 30);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// If the drawing code fails in a pass that skipped some of its calls, that pass is run again
    /// with nothing skipped. If that run succeeds, the first error is dropped.
    ///
    /// # Errors
    ///
    /// Each [`RedrawError`]. The display's are those of `redraw`.
    pub fn try_redraw<'a, const BYTES: usize, T, E>(
        &mut self,
        renderer: &'a mut Renderer<BYTES>,
        mut draw: impl FnMut(&mut RedrawTarget<'a, C>) -> Result<T, E>,
    ) -> Result<T, RedrawError<E, DisplayError<SPI, DC, RST>>> {
        let screen = self.link.state.screen_for_frame();
        let frame = screen.and_then(|screen| renderer.begin::<C>(screen));
        let mut frame = frame.map_err(RedrawError::display)?;
        self.synchronize().map_err(RedrawError::Display)?;
        let value = frame.survey(&mut draw).map_err(RedrawError::Drawing)?;
        loop {
            let next = frame.next_chunk(&mut self.staging, &mut draw);
            let Some(chunk) = next.map_err(RedrawError::Drawing)? else {
                break;
            };
            let pass = frame
                .memory()
                .map_or(&[][..], |words| bytemuck::must_cast_slice(words));
            self.send_chunk(chunk, pass).map_err(RedrawError::Display)?;
        }
        let has_repeated = frame.finish(self.link.state.screen_mut().zones());
        has_repeated
            .then_some(value)
            .ok_or(RedrawError::NotRepeatable)
    }

    /// Sends what was drawn on `canvas` since its last flush. Any of it that is off screen, as
    /// after a rotation, is clipped.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], [`Misuse::WaitInterrupted`], or a bus error. The canvas then
    /// stays dirty.
    pub fn flush(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize()?;
        for region in canvas.dirty_regions(self.link.state.screen().size()) {
            self.blit(canvas.image(), region)?;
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
    pub fn flush_changed<const N: usize>(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
        tiles: &mut Tiles<N>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let changes = tiles.begin_canvas(canvas, self.link.state.screen_for_frame()?)?;
        self.synchronize()?;
        if let Some(mut changes) = changes {
            while let Some(region) = changes.next(canvas.image()) {
                self.blit(canvas.image(), region)?;
            }
            changes.finish(self.link.state.screen_mut().zones());
        }
        canvas.mark_clean();
        Ok(())
    }

    /// Draws a frame in strips of a few rows, in as little RAM as one row takes. See [`Strips`] for
    /// an example.
    ///
    /// `draw` is called once for each strip, and must draw the same frame each time, in screen
    /// coordinates. Its canvas starts black, and reports the whole frame as its bounding box.
    ///
    /// # Errors
    ///
    /// [`Misuse::BufferTooSmall`], [`Misuse::TooFewTiles`], [`Misuse::NotInitialized`],
    /// [`Misuse::WaitInterrupted`], or a bus error.
    pub fn render<'a>(
        &mut self,
        strips: Strips<'a>,
        mut draw: impl FnMut(&mut Canvas<'a, C>) -> Result<(), Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let frame = strips.begin::<C>(self.link.state.screen_for_frame()?, usize::MAX)?;
        self.synchronize()?;
        let Some(StripFrame {
            mut cutter,
            mut selection,
            mut canvas,
        }) = frame
        else {
            return Ok(());
        };
        while let Some(strip) = cutter.draw_next(&mut canvas, &mut draw) {
            let image = canvas.image_at(strip);
            while let Some(region) = selection.next(image, strip) {
                self.blit(image, region)?;
            }
        }
        selection.finish(self.link.state.screen_mut().zones());
        Ok(())
    }

    fn send_chunk(&mut self, chunk: Chunk, pass: &[u8]) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.send_pixels(|this| {
            if let Some(window) = chunk.window {
                this.step(BusStep::Open(window))?;
            }
            this.step(match chunk.source {
                ChunkSource::Buffer => BusStep::Staged(chunk.bytes),
                ChunkSource::Pass => BusStep::Direct(pass.get(chunk.bytes).or_bug()),
            })
        })
    }

    #[inline(never)]
    fn blit(
        &mut self,
        image: WireImage<'_, C>,
        region: Region,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(Some(Blit::new(image, region)))
    }
}
