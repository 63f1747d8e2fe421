//! The memory that `redraw` works in, and what it keeps from frame to frame.

use super::{
    frame::{Frame, History},
    layout::Layout,
    sending::Sender,
};
use crate::common::{
    Misuse, Region, ScreenFacts,
    format::{PixelFormat, buffer_len},
};
use core::fmt;
use embedded_graphics_core::geometry::Size;

/// The memory for [`St7735::redraw`](crate::St7735::redraw), which draws a whole screen without
/// flicker and sends only what changed.
///
/// `Renderer<N>` uses about N bytes of RAM. 4,096 suits 128x160 and 8,192 suits 240x320, and more
/// is faster. It needs at least the bytes of two rows of the screen. Fewer than 256 is a compile
/// error.
///
/// ```
/// use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::Rgb565};
/// use embedded_graphics::{prelude::*, text::Text};
/// use st7735_driver::Renderer;
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
///
/// let mut renderer = Renderer::<4096>::new();
/// for label in ["Ready", "Steady", "Go"] {
///     display.redraw(&mut renderer, |target| {
///         target.clear(Rgb565::BLUE)?;
///         let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///         Text::new(label, Point::new(8, 20), style).draw(target)
///     })?;
/// }
/// # assert_eq!(sim.picture().pixel(Point::zero()), Some(RgbColor::BLUE));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// ```compile_fail,E0080
/// let too_small = st7735_driver::Renderer::<255>::new();
/// ```
pub struct Renderer<const BYTES: usize> {
    memory: Aligned<BYTES>,
    history: History,
}

#[repr(align(4))]
struct Aligned<const BYTES: usize>([u8; BYTES]);

impl<const BYTES: usize> Renderer<BYTES> {
    /// A renderer whose first frame will be sent whole. It is all zeros, so a `static` one takes no
    /// flash.
    #[must_use]
    pub const fn new() -> Self {
        const {
            assert!(
                BYTES >= 256,
                "a Renderer needs at least 256 bytes: 4096 suits 128x160"
            )
        };
        Self {
            memory: Aligned([0; BYTES]),
            history: History::NONE,
        }
    }

    /// Makes the next frame go out whole. The driver does so by itself after `init`, a rotation, a
    /// failure and other drawing.
    pub fn invalidate(&mut self) {
        self.history.receipt = None;
    }

    #[inline(always)]
    pub(crate) fn begin<C: PixelFormat>(
        &mut self,
        screen: ScreenFacts<'_>,
    ) -> Result<Frame<'_, C>, Misuse> {
        let region = Region::new(0, 0, screen.size.width as u16, screen.size.height as u16);
        let row_bytes = buffer_len::<C>(Size::new(screen.size.width, 1));
        let layout = Layout::new(region, row_bytes, BYTES).ok_or(Misuse::RendererTooSmall)?;
        // From here until the frame is finished, the hashes describe pixels that the display does
        // not have yet.
        let receipt = self.history.receipt.take();
        let is_shown = receipt.is_some_and(|receipt| screen.zones.still_shows(receipt, region));
        let words = bytemuck::pod_align_to_mut(&mut self.memory.0).1;
        let sender = Sender::new(region, screen.has_exact_windows);
        Ok(Frame::new(
            layout,
            words,
            is_shown,
            &mut self.history,
            sender,
        ))
    }
}

impl<const BYTES: usize> Default for Renderer<BYTES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const BYTES: usize> fmt::Debug for Renderer<BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("bytes", &BYTES)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<const BYTES: usize> defmt::Format for Renderer<BYTES> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Renderer<{=usize}>", BYTES);
    }
}
