//! The three pixel formats, and their bytes on the wire.

mod bulk;
mod byte_order;
mod rgb444;
mod wire;

#[cfg(feature = "paint")]
pub(crate) use bulk::stamp_pixels;
pub(crate) use bulk::{copy_pixels, fill_pixels, halfword, halfwords};
pub(crate) use byte_order::ByteOrder;
use embedded_graphics_core::{
    geometry::Size,
    pixelcolor::{Rgb565, Rgb666, Rgb888, RgbColor},
};
pub use rgb444::Rgb444;
pub(crate) use wire::{Wire, byte_len, capacity};

/// A colour type that the chips take: [`Rgb444`], [`Rgb565`] or [`Rgb666`]. Other crates cannot
/// implement it. A format's *wire format* is its bytes as they are sent to the chip.
///
/// | Type | Wire format, most significant bit first |
/// |---|---|
/// | `Rgb444` | `RG BR GB`: two pixels in three bytes, with no padding between rows |
/// | `Rgb565` | two bytes, red first (big-endian) |
/// | `Rgb666` | three bytes, R, G and B, each in the top six bits |
#[diagnostic::on_unimplemented(
    message = "the display cannot take `{Self}` pixels",
    note = "use `Rgb444`, `Rgb565` or `Rgb666`, and `color_converted()` to draw other colour types"
)]
pub trait PixelFormat: RgbColor + From<Rgb565> + From<Rgb888> + Wire + 'static {}

impl PixelFormat for Rgb444 {}
impl PixelFormat for Rgb565 {}
impl PixelFormat for Rgb666 {}

/// The bytes that `size` pixels take in wire format, for sizing a canvas, strip or image.
/// It saturates at `usize::MAX`.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::Size};
/// use st7735_driver::{Rgb444, buffer_len};
///
/// let strip = [0u8; buffer_len::<Rgb565>(Size::new(128, 8))];
/// assert_eq!(strip.len(), 2048);
/// assert_eq!(buffer_len::<Rgb444>(Size::new(3, 1)), 5);
/// ```
#[must_use]
pub const fn buffer_len<C: PixelFormat>(size: Size) -> usize {
    let pixels = size.width as u64 * size.height as u64;
    let bytes = (pixels / 2)
        .saturating_mul(C::NIBBLES as u64)
        .saturating_add(pixels % 2 * C::NIBBLES.div_ceil(2) as u64);
    if bytes > usize::MAX as u64 {
        usize::MAX
    } else {
        bytes as usize
    }
}

/// From red, green and blue, each of which must be in the format's range.
#[cfg(feature = "smooth")]
#[inline(always)]
pub(crate) fn from_channels<C: PixelFormat>([red, green, blue]: [u32; 3]) -> C {
    match C::NIBBLES {
        3 => C::from_wire_bits(red << 8 | green << 4 | blue),
        4 => Rgb565::new(red as u8, green as u8, blue as u8).into(),
        _ => C::from_wire_bits(red << 18 | green << 10 | blue << 2),
    }
}
