//! What both drivers own, and their calls that need no I/O.

use crate::{
    common::format::PixelFormat,
    display::{control::State, panel::Panel},
};
use core::num::NonZeroUsize;

/// The lines to the chip, and what is known about it.
#[derive(Debug)]
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(super) struct Link<SPI, DC, RST> {
    pub max_transfer: NonZeroUsize,
    pub state: State,
    pub spi: SPI,
    pub dc: DC,
    pub rst: RST,
    /// How to finish the current async transaction if it is dropped: the level of DC, and a byte to
    /// send.
    #[cfg(feature = "async")]
    pub unfinished: Option<(embedded_hal::digital::PinState, u8)>,
    #[cfg(feature = "async")]
    pub turn: crate::display::polling::Turn,
}

impl<SPI, DC, RST> Link<SPI, DC, RST> {
    #[inline(always)]
    pub(super) const fn new<C: PixelFormat>(spi: SPI, dc: DC, rst: RST, panel: &Panel) -> Self {
        Self {
            // The default limit of Linux's spidev.
            max_transfer: NonZeroUsize::MIN.saturating_add(4095),
            state: State::new::<C>(panel),
            spi,
            dc,
            rst,
            #[cfg(feature = "async")]
            unfinished: None,
            #[cfg(feature = "async")]
            turn: crate::display::polling::Turn::NEW,
        }
    }
}

/// Copies as many parameters as fit from the front of `parameters`, since some DMA units cannot
/// read flash. Returns the copy, unless none are left.
pub(super) fn stage_parameters<'s>(
    parameters: &mut &[u8],
    staging: &'s mut [u8],
) -> Option<&'s [u8]> {
    let mut count = 0;
    while let (Some(slot), [byte, rest @ ..]) = (staging.get_mut(count), *parameters) {
        *slot = *byte;
        *parameters = rest;
        count += 1;
    }
    staging.get(..count).filter(|staged| !staged.is_empty())
}

/// The builders and getters of a driver with the fields `link`, `staging` and `format`.
macro_rules! calls_without_io {
    ($driver:ident) => {
        /// Options, and calls that send nothing.
        impl<SPI, DC, RST, C: PixelFormat, const STAGING: usize> $driver<SPI, DC, RST, C, STAGING> {
            /// Changes the pixel format, before or after `init`. If the controller lacks it,
            /// drawing stops and `init` says why.
            #[must_use]
            pub fn with_format<F: PixelFormat>(mut self) -> $driver<SPI, DC, RST, F, STAGING> {
                self.link.state.set_format::<F>();
                $driver {
                    link: self.link,
                    staging: self.staging,
                    format: PhantomData,
                }
            }

            /// Changes the size of the staging buffer, in which pixels are packed before they are
            /// sent. A smaller one saves RAM and needs more transactions. With 64 bytes or fewer,
            /// `draw_iter` uses simpler code that takes less flash. That is slower for text without
            /// a background, for thick lines, and for lines that run left or up. Fewer than 8 bytes
            /// is a compile error.
            #[must_use]
            pub fn with_staging<const BYTES: usize>(self) -> $driver<SPI, DC, RST, C, BYTES> {
                const { assert!(BYTES >= 8, "the staging buffer needs at least 8 bytes") };
                $driver {
                    link: self.link,
                    staging: [0; BYTES],
                    format: PhantomData,
                }
            }

            /// Caps the bytes of one SPI transaction. The default is 4,096; 0 counts as 1.
            #[must_use]
            pub const fn with_max_transfer(mut self, bytes: usize) -> Self {
                self.link.max_transfer =
                    core::num::NonZeroUsize::MIN.saturating_add(bytes.saturating_sub(1));
                self
            }

            /// Sends only the start address of a window where the end address can stay as it is,
            /// which speeds up lines and text. The datasheets allow this, but it is unconfirmed on
            /// clones. It does nothing with exact windows, or on a chip where it is known to fail.
            #[must_use]
            pub const fn with_short_windows(mut self) -> Self {
                self.link.state.use_short_windows();
                self
            }

            /// Sends both axes for every window, and fills every window exactly, as `GalaxyCore`
            /// chips need. A *window* is the rectangle of the chip's memory that pixels go to. Try
            /// this first if an unknown clone misplaces or loses small shapes. It slows lines and
            /// text down, and cannot be used with RGB444.
            #[must_use]
            pub const fn with_exact_windows(mut self) -> Self {
                self.link.state.use_exact_windows();
                self
            }

            /// Gives the SPI device and the pins back. The chip is left as it is.
            pub fn release(self) -> (SPI, DC, RST) {
                (self.link.spi, self.link.dc, self.link.rst)
            }

            /// The orientation in force.
            pub const fn orientation(&self) -> Orientation {
                self.link.state.orientation()
            }

            /// Whether `sleep` was called, and neither `wake` nor `init` since. It does not ask the
            /// chip.
            pub const fn is_sleeping(&self) -> bool {
                self.link.state.is_sleeping()
            }

            /// Where to draw so that a pixel appears at `point`, given the current scroll offset.
            pub fn scrolled_point(&self, point: Point) -> Point {
                self.link.state.drawing_point(point)
            }
        }

        impl<SPI, DC, RST, C, const STAGING: usize> OriginDimensions
            for $driver<SPI, DC, RST, C, STAGING>
        {
            fn size(&self) -> Size {
                self.link.state.screen().size()
            }
        }

        impl<SPI, DC, RST, C, const STAGING: usize> fmt::Debug
            for $driver<SPI, DC, RST, C, STAGING>
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($driver))
                    .field("state", &self.link.state)
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(super) use calls_without_io;
