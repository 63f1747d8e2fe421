//! Reading the chip's memory.
//!
//! Pixels come back as three bytes each, after dummy clocks whose number differs by chip and is in
//! few datasheets. It is found by writing a known pixel and searching the reply for it.

use super::{Wires, register::byte_at};
use crate::{
    chip::opcode::{CASET, COLMOD, RAMRD, RAMWR, RASET},
    format::{PixelFormat, Rgb444, Wire, byte_len},
    geometry::{Clipped, Region, Viewport},
};
use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

/// Red, green and blue, each in the top bits of a byte.
pub(super) type Levels = [u8; 3];

const MOST_DUMMY_CLOCKS: u8 = 24;
const DUMMY_BYTES: usize = 3;
/// RAMRD, the dummy clocks and one pixel.
pub(crate) const LEAST_TRANSFER: usize = 1 + DUMMY_BYTES + 3;
/// The pixels of one read or write, at most.
const PIECE: usize = 32;
/// No shift of it, with anything before it, looks like itself.
const KNOWN: Levels = [0xB0, 0x18, 0xE8];

/// A pixel format, chosen while the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Rgb444 = 0x03,
    Rgb565 = 0x55,
    Rgb666 = 0x66,
}

/// How this chip's pixels are read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Access {
    dummy_clocks: u8,
    /// The finest format that it takes. Sitronix asks for RGB666 during reads.
    pub(super) format: Format,
}

fn from_levels<C: Wire>([r, g, b]: Levels) -> C {
    let [r, g, b] = [r, g, b].map(u32::from);
    C::from_wire_bits(match C::NIBBLES {
        3 => (r >> 4) << 8 | (g >> 4) << 4 | b >> 4,
        4 => (r >> 3) << 11 | (g >> 2) << 5 | b >> 3,
        _ => r << 16 | g << 8 | b,
    })
}

/// Whether two pixels agree in so many top bits of each channel.
pub(super) fn agree(a: Levels, b: Levels, bits: u8) -> bool {
    a.into_iter()
        .zip(b)
        .all(|(a, b)| (a ^ b) >> (8 - bits) == 0)
}

fn levels_at(raw: &[u8], dummy_clocks: u8, pixel: usize) -> Levels {
    [0, 1, 2].map(|channel| byte_at(raw, usize::from(dummy_clocks) + 8 * (3 * pixel + channel)))
}

/// `window` is in the chip's addresses.
pub(super) async fn set_window<W: Wires>(wires: &mut W, window: Region) -> Result<(), W::Error> {
    let range = |first: u16, end: u16| (u32::from(first) << 16 | u32::from(end - 1)).to_be_bytes();
    wires
        .send(CASET, &range(window.x(), window.right()))
        .await?;
    wires.send(RASET, &range(window.y(), window.bottom())).await
}

/// Sends RAMWR and up to [`PIECE`] pixels, to a chip that is in `format`.
pub(super) async fn write<W: Wires>(
    wires: &mut W,
    format: Format,
    pixels: &[Levels],
) -> Result<(), W::Error> {
    fn pack<C: Wire>(pixels: &[Levels], bytes: &mut [u8]) -> usize {
        C::store_all(
            bytes,
            0..pixels.len(),
            &mut pixels.iter().copied().map(from_levels),
        );
        byte_len::<C>(pixels.len())
    }
    let mut bytes = [0; 3 * PIECE];
    let len = match format {
        Format::Rgb444 => pack::<Rgb444>(pixels, &mut bytes),
        Format::Rgb565 => pack::<Rgb565>(pixels, &mut bytes),
        Format::Rgb666 => pack::<Rgb666>(pixels, &mut bytes),
    };
    wires
        .send(RAMWR, bytes.get(..len).unwrap_or_default())
        .await
}

impl Access {
    /// Finds it out on one pixel, which gets its colour back unless the result is `None`.
    pub(super) async fn find<W: Wires>(
        wires: &mut W,
        pixel: Region,
    ) -> Result<Option<Self>, W::Error> {
        let (mut before, mut after) = ([0; DUMMY_BYTES + 3], [0; DUMMY_BYTES + 3]);
        set_window(wires, pixel).await?;
        for format in [Format::Rgb666, Format::Rgb565] {
            wires.send(COLMOD, &[format as u8]).await?;
            if format == Format::Rgb666 {
                wires.receive(RAMRD, &mut before).await?;
            }
            write(wires, format, &[KNOWN]).await?;
            wires.receive(RAMRD, &mut after).await?;
            let found = (0..=MOST_DUMMY_CLOCKS)
                .find(|&clocks| agree(levels_at(&after, clocks, 0), KNOWN, 5));
            if let Some(dummy_clocks) = found {
                write(wires, format, &[levels_at(&before, dummy_clocks, 0)]).await?;
                return Ok(Some(Self {
                    dummy_clocks,
                    format,
                }));
            }
        }
        Ok(None)
    }

    /// Puts the chip in the format for [`read`](Self::read) and [`write`](Self::write).
    pub(super) async fn select_format<W: Wires>(self, wires: &mut W) -> Result<(), W::Error> {
        wires.send(COLMOD, &[self.format as u8]).await
    }

    /// Gives each pixel of `region` to `take`, with its column and row in the region.
    pub(super) async fn read<W: Wires>(
        self,
        wires: &mut W,
        region: Region,
        mut take: impl FnMut(usize, usize, Levels),
    ) -> Result<(), W::Error> {
        let longest =
            (wires.max_transfer().saturating_sub(1 + DUMMY_BYTES) / 3).clamp(1, PIECE) as u16;
        let mut raw = [0; DUMMY_BYTES + 3 * PIECE];
        for row in 0..region.height() {
            let mut column = 0;
            while column < region.width() {
                let len = longest.min(region.width() - column);
                set_window(
                    wires,
                    Region::new(region.x() + column, region.y() + row, len, 1),
                )
                .await?;
                let raw_len = usize::from(self.dummy_clocks.div_ceil(8)) + 3 * usize::from(len);
                wires
                    .receive(RAMRD, raw.get_mut(..raw_len).unwrap_or_default())
                    .await?;
                for pixel in 0..usize::from(len) {
                    take(
                        usize::from(column) + pixel,
                        row.into(),
                        levels_at(&raw, self.dummy_clocks, pixel),
                    );
                }
                column += len;
            }
        }
        Ok(())
    }

    pub(super) async fn write<W: Wires>(
        self,
        wires: &mut W,
        region: Region,
        pixels: &[Levels],
    ) -> Result<(), W::Error> {
        set_window(wires, region).await?;
        write(wires, self.format, pixels).await
    }
}

/// Reads what is `visible` of an area whose rows are `stride` apart in `colors`, and gives the chip
/// `colmod` again. Returns how the chip is read, unless it gave no pixels.
pub(crate) async fn read_pixels<W: Wires, C: PixelFormat>(
    wires: &mut W,
    (viewport, colmod, known): (Viewport, u8, Option<Access>),
    visible: Clipped,
    stride: usize,
    colors: &mut [C],
) -> Result<Option<Access>, W::Error> {
    let Clipped {
        region,
        hidden_columns,
        hidden_rows,
    } = visible;
    let (x, y) = (viewport.column + region.x(), viewport.row + region.y());
    let access = match known {
        Some(access) => Some(access),
        None => Access::find(wires, Region::new(x, y, 1, 1)).await?,
    };
    if let Some(access) = access {
        let first = hidden_rows as usize * stride + hidden_columns as usize;
        let store = |column, row, levels| {
            if let Some(color) = colors.get_mut(first + row * stride + column) {
                *color = from_levels(levels);
            }
        };
        access.select_format(wires).await?;
        access
            .read(
                wires,
                Region::new(x, y, region.width(), region.height()),
                store,
            )
            .await?;
    }
    wires.send(COLMOD, &[colmod]).await?;
    Ok(access)
}
