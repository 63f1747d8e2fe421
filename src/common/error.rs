//! What can go wrong.

use core::{convert::Infallible, fmt};

/// The error of every display call. Its parameters are the HAL's errors for SPI, DC and reset.
///
/// The driver stays usable after an error: the next call re-sends whatever the chip may have missed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<SPI, DC = Infallible, RST = Infallible> {
    /// The SPI device failed.
    Spi(SPI),
    /// The data/command pin failed.
    Dc(DC),
    /// The reset pin failed.
    Reset(RST),
    /// A read returned all zeros or all ones. Many modules cannot be read at all.
    NoReply,
    /// The call was refused, and nothing was sent.
    Misuse(Misuse),
}

impl<SPI, DC, RST> From<Misuse> for Error<SPI, DC, RST> {
    fn from(misuse: Misuse) -> Self {
        Self::Misuse(misuse)
    }
}

/// Lets `?` mix drawing on a [`Canvas`](crate::Canvas), which cannot fail, with display calls.
impl<SPI, DC, RST> From<Infallible> for Error<SPI, DC, RST> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<SPI: fmt::Debug, DC: fmt::Debug, RST: fmt::Debug> fmt::Display for Error<SPI, DC, RST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(error) => write!(f, "the SPI device failed: {error:?}"),
            Self::Dc(error) => write!(f, "the DC pin failed: {error:?}"),
            Self::Reset(error) => write!(f, "the reset pin failed: {error:?}"),
            Self::NoReply => f.write_str(
                "no reply from the display: check that its data line is wired for reading",
            ),
            Self::Misuse(misuse) => fmt::Display::fmt(misuse, f),
        }
    }
}

impl<SPI: fmt::Debug, DC: fmt::Debug, RST: fmt::Debug> core::error::Error for Error<SPI, DC, RST> {}

/// Why a call was refused. Each message names the remedy.
// No variant has fields, so that a `Result` stays in a register on the drawing path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Misuse {
    /// Neither `init` nor `attach` has succeeded, or the last `init` did not end.
    NotInitialized,
    /// `sleep` or `wake` failed or was dropped, so the chip may be asleep or may need a wait. Call
    /// one of them again. On the original ST7735, `set_display_on` can cause this too.
    WaitInterrupted,
    /// The screen is empty, or does not lie within the memory.
    GlassOutsideMemory,
    /// The memory is larger than the controller's.
    MemoryTooLarge,
    /// The controller lacks the pixel format.
    FormatUnsupported,
    /// The controller cannot scroll.
    ScrollingUnsupported,
    /// The controller, or the pixel format, has no colour table.
    ColorTableUnsupported,
    /// The controller lacks the gamma curve.
    GammaCurveUnsupported,
    /// The controller's frame rate formula is not known.
    FrameRateUnsupported,
    /// The controller cannot reach the frame rate.
    FrameRateOutOfRange,
    /// A gamma table has the wrong length for the controller.
    WrongGammaLength,
    /// The fixed areas leave no line to scroll.
    ScrollAreaOutOfRange,
    /// The partial area is empty, or leaves the screen.
    PartialAreaOutOfRange,
    /// A window for streaming is empty, or leaves the screen.
    WindowOutOfRange,
    /// The length of a slice does not match its area.
    WrongLength,
    /// A buffer is too small for its canvas, or for one row of a strip.
    BufferTooSmall,
    /// A canvas is wider or higher than 65,535 pixels.
    CanvasTooLarge,
    /// [`Tiles`](crate::Tiles) has fewer hashes than the frame has rows of tiles.
    TooFewTiles,
    /// The limit from `with_max_transfer` is less than the length of a read, which cannot be split.
    MaxTransferTooSmall,
    /// A [`Renderer`](crate::Renderer) has fewer bytes than two rows of the screen.
    RendererTooSmall,
    /// The controller is not known to have partial mode, idle mode or a tearing output.
    ModeUnsupported,
    /// The controller's gamma registers are not E0 and E1, or are locked.
    GammaTablesUnsupported,
    /// The controller has no command to read pixels.
    PixelReadsUnsupported,
    /// A raw read is empty, or too long.
    ReadOutOfRange,
}

impl Misuse {
    /// The cause and its remedy, as `Display` prints them.
    #[must_use]
    pub const fn message(self) -> &'static str {
        match self {
            Self::NotInitialized => "the display is not initialised: call init",
            Self::WaitInterrupted => {
                "a call was cut short while the chip needed a pause: call init, sleep or wake"
            }
            Self::GlassOutsideMemory => {
                "the screen is empty or does not fit in the memory: for an offset, also call with_memory, as in with_memory(132, 162); for landscape, keep the portrait size and call set_orientation"
            }
            Self::MemoryTooLarge => {
                "the memory is larger than the controller's, at most 132x162 on an ST7735: name the right chip in with_controller; for landscape, keep the portrait size and call set_orientation"
            }
            Self::FormatUnsupported => {
                "this controller lacks the pixel format, or exact windows rule it out: use with_format, with Rgb666 on an ILI9488 or ILI9486 and Rgb565 on the others; for a Raspberry Pi or Pico 3.5\" board, use Panel::with_parallel_bus and wiring::SixteenBit; if your chip has the format, add the Ability with Controller::with"
            }
            Self::ScrollingUnsupported => {
                "this controller is not known to scroll: redraw instead, select a later controller, or add Ability::Scrolling with Controller::with to try it"
            }
            Self::ColorTableUnsupported => {
                "no colour table here: use Rgb565 or Rgb444 on an ST7735R, ST7735S, ILI9163C or ILI9341, convert the colours before drawing, or add Ability::ColorTable with Controller::with to try it"
            }
            Self::GammaCurveUnsupported => {
                "this controller lacks the gamma curve: use set_gamma_tables, set gamma in the panel's table, or add Ability::GammaCurves with Controller::with to try it"
            }
            Self::FrameRateUnsupported => {
                "this controller's frame rate formula is not known: look its register up in the datasheet, and set it in the panel's table"
            }
            Self::FrameRateOutOfRange => {
                "the controller cannot reach this frame rate: choose one nearer 60 Hz"
            }
            Self::WrongGammaLength => {
                "wrong gamma table length: pass 16 bytes each for an ST7735, 15 for an Ilitek chip, 14 for an ST7789"
            }
            Self::ScrollAreaOutOfRange => {
                "the fixed areas leave no line to scroll: make them smaller"
            }
            Self::PartialAreaOutOfRange => {
                "the partial area is empty or leaves the screen: pass a range of lines on it"
            }
            Self::WindowOutOfRange => {
                "the window is empty or leaves the screen: keep it on screen, or use write_pixels, which clips"
            }
            Self::WrongLength => {
                "the slice does not match its area: pass one word a pixel, or the bytes that buffer_len gives"
            }
            Self::BufferTooSmall => {
                "the buffer is too small: size it with buffer_len, for the whole canvas or at least one row of a strip"
            }
            Self::CanvasTooLarge => "the canvas is too large: keep each side under 65,536 pixels",
            Self::TooFewTiles => {
                "too few tiles: size them with tile_count, and use strips of 8 rows or more"
            }
            Self::ModeUnsupported => {
                "this controller is not known to have that mode: do without, or add the Ability with Controller::with to try it"
            }
            Self::GammaTablesUnsupported => {
                "this controller's gamma registers are its own: set them in the panel's table"
            }
            Self::PixelReadsUnsupported => {
                "this controller's pixels cannot be read: draw on a Canvas and read that, or add Ability::PixelReads with Controller::with to try it"
            }
            Self::ReadOutOfRange => "a raw read takes 1 to 32 bytes, after at most 32 dummy clocks",
            Self::RendererTooSmall => {
                "the renderer is too small: it needs the bytes of two rows of the screen, such as 640 for 160 pixels of RGB565"
            }
            Self::MaxTransferTooSmall => {
                "a read cannot be split: allow at least 7 bytes in with_max_transfer, or 37 for raw reads"
            }
        }
    }
}

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for Misuse {}

/// Why waiting for the tearing-effect pin failed. `PIN` is the HAL's error for that pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TearingError<PIN> {
    /// The pin could not be read.
    Pin(PIN),
    /// No pulse began in time.
    Timeout,
    /// The output is switched off, or the display is asleep or not initialised.
    NotEnabled,
}

impl<PIN: fmt::Debug> fmt::Display for TearingError<PIN> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(error) => write!(f, "the TE pin failed: {error:?}"),
            Self::Timeout => f.write_str("no pulse on the TE pin: check its wiring"),
            Self::NotEnabled => {
                f.write_str("the TE output is off: call set_tearing on a display that is awake")
            }
        }
    }
}

impl<PIN: fmt::Debug> core::error::Error for TearingError<PIN> {}

/// Why [`try_redraw`](crate::St7735::try_redraw) failed. `DRAW` is the error of your drawing code,
/// and `DISPLAY` is the display's [`Error`]. After any of these, the next frame puts the screen
/// right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RedrawError<DRAW, DISPLAY> {
    /// The drawing code returned this error, and the rest of the frame was not sent.
    Drawing(DRAW),
    /// The display failed, or refused the call.
    Display(DISPLAY),
    /// Your drawing code drew differently between its runs. The frame was sent, but may be a
    /// mixture of them.
    NotRepeatable,
}

impl<DRAW, DISPLAY> RedrawError<DRAW, DISPLAY> {
    pub(crate) fn display(error: impl Into<DISPLAY>) -> Self {
        Self::Display(error.into())
    }
}

impl<DISPLAY> RedrawError<Infallible, DISPLAY> {
    /// What `redraw` makes of it.
    pub(crate) fn forgiven(self) -> Result<(), DISPLAY> {
        match self {
            Self::Display(error) => Err(error),
            Self::NotRepeatable => Ok(()),
        }
    }
}

impl<DRAW: fmt::Debug, DISPLAY: fmt::Display> fmt::Display for RedrawError<DRAW, DISPLAY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Drawing(error) => write!(f, "the drawing code failed: {error:?}"),
            Self::Display(error) => error.fmt(f),
            Self::NotRepeatable => f.write_str(
                "the drawing code runs several times a frame, and did not draw the same each time: read clocks and sensors, and handle input, before calling try_redraw",
            ),
        }
    }
}

impl<DRAW: fmt::Debug, DISPLAY: core::error::Error> core::error::Error
    for RedrawError<DRAW, DISPLAY>
{
}
