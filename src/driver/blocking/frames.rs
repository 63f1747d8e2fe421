//! Whole frames: `redraw`, canvases and strips.

use super::St7735;
#[cfg(doc)]
use crate::Misuse;
use crate::{
    canvas::{Canvas, CanvasBuffer, Frame, Strips, Tiles},
    driver::{DisplayError, ResetPin},
    format::PixelFormat,
    pixels::Blit,
    redraw::{Overlap, RedrawTarget, Renderer},
};
use core::convert::Infallible;
use embedded_hal::{digital::OutputPin, spi::SpiDevice};

/// Drawing without flicker: the picture is made in RAM, and the screen gets only the result.
impl<SPI: SpiDevice, DC: OutputPin, RST: ResetPin, C: PixelFormat, const STAGING: usize>
    St7735<SPI, DC, RST, C, STAGING>
{
    /// Draws a whole screen, and sends only what differs from the last frame. This is the
    /// recommended way to draw: see [`Renderer`] for an example.
    ///
    /// `draw` gets a black screen. It is called once to find what changed, and once more for each
    /// part of the changes that fits in the renderer. It must draw the same each time, so read
    /// sensors and advance animations outside it. Whatever it returns is dropped.
    ///
    /// Changes are found by a hash for each tile, a block of 16x8 pixels or more. A changed tile
    /// is missed, until it changes again, with odds of 1 in 4.3 billion.
    ///
    /// # Errors
    ///
    /// [`Misuse::RendererTooSmall`], [`Misuse::NotInitialized`], or a bus error. The next frame
    /// then goes out whole.
    pub fn redraw<'a, const BYTES: usize, T>(
        &mut self,
        renderer: &'a mut Renderer<BYTES>,
        mut draw: impl FnMut(&mut RedrawTarget<'a, C>) -> Result<T, Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let mut draw = |target: &mut RedrawTarget<'a, C>| drop(draw(target));
        let mut frame = renderer.begin::<C>(self.link.state.screen_for_frame()?)?;
        self.synchronize()?;
        frame.survey(&mut draw, Overlap::Never);
        while let Some(pass) = frame.draw_pass(&mut draw) {
            for transfer in pass.transfers() {
                self.transfer(Some(transfer))?;
            }
        }
        frame.finish(self.link.state.screen_mut());
        Ok(())
    }

    /// Sends what was drawn on `canvas` since its last flush. Whatever of it is off screen, as
    /// after a rotation, is clipped.
    ///
    /// # Errors
    ///
    /// [`Misuse::NotInitialized`], or a bus error. The canvas then stays dirty.
    pub fn flush(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.synchronize()?;
        for blit in canvas.dirty_blits(self.link.state.screen().size()) {
            self.blit(blit)?;
        }
        canvas.mark_clean();
        Ok(())
    }

    /// Sends the [`Tiles`] of `canvas` that differ from the last frame, whatever was drawn.
    ///
    /// # Errors
    ///
    /// [`Misuse::TooFewTiles`], [`Misuse::NotInitialized`], or a bus error.
    pub fn flush_changed<const N: usize>(
        &mut self,
        canvas: &mut Canvas<'_, C, impl CanvasBuffer>,
        tiles: &mut Tiles<N>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let changes = tiles.begin_canvas(canvas, self.link.state.screen_for_frame()?)?;
        self.synchronize()?;
        if let Some(mut changes) = changes {
            while let Some(blit) = changes.next(canvas.image()) {
                self.blit(blit)?;
            }
            changes.finish(self.link.state.screen_mut());
        }
        canvas.mark_clean();
        Ok(())
    }

    /// Draws a frame in strips, bands of a few rows, in as little RAM as one row. See [`Strips`]
    /// for an example.
    ///
    /// `draw` is called once for each strip, and must draw the same frame each time, in screen
    /// coordinates. Its canvas starts black, and reports the whole frame as its bounding box.
    ///
    /// # Errors
    ///
    /// [`Misuse::BufferTooSmall`], [`Misuse::TooFewTiles`], [`Misuse::NotInitialized`], or a bus
    /// error.
    pub fn render<'a>(
        &mut self,
        strips: Strips<'a>,
        mut draw: impl FnMut(&mut Canvas<'a, C>) -> Result<(), Infallible>,
    ) -> Result<(), DisplayError<SPI, DC, RST>> {
        let frame = strips.begin::<C>(self.link.state.screen_for_frame()?, usize::MAX)?;
        self.synchronize()?;
        let Some(Frame {
            mut layout,
            mut selection,
            mut canvas,
        }) = frame
        else {
            return Ok(());
        };
        while let Some(strip) = layout.draw_next(&mut canvas, &mut draw) {
            while let Some(blit) = selection.next(&canvas, strip) {
                self.blit(blit)?;
            }
        }
        selection.finish(self.link.state.screen_mut());
        Ok(())
    }

    #[inline(never)]
    fn blit(&mut self, blit: Blit<'_, C>) -> Result<(), DisplayError<SPI, DC, RST>> {
        self.transfer(Some(blit))
    }
}
