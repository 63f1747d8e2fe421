//! Reading the chip's memory.
//!
//! Pixels come back as three bytes each, after dummy clocks whose number differs by chip and is in
//! few datasheets. It is found by writing a known pixel and searching the reply for it.

use super::{Wires, register::byte_at};
use crate::{
    common::{
        Clipped, OrBug, Region,
        format::{PixelFormat, Rgb444, Wire, byte_len},
    },
    display::{
        chip::opcode::{CASET, COLMOD, MADCTL, RAMRD, RAMWR, RASET},
        panel::Placement,
    },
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

/// What has been found out about reading pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reading {
    Untried,
    /// A search has begun and not ended, so its pixel may still be changed.
    Searching(Probe),
    Known(Access),
}

/// The pixel that a search changes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    madctl: u8,
    address: (u16, u16),
    /// The reply that gave its own colour, which only the end of the search can decode.
    before: [u8; DUMMY_BYTES + 3],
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

fn clocks_before_known(raw: &[u8]) -> Option<u8> {
    (0..=MOST_DUMMY_CLOCKS).find(|&clocks| agree(levels_at(raw, clocks, 0), KNOWN, 5))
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
    wires.send(RAMWR, bytes.get(..len).or_bug()).await
}

impl Access {
    /// Finds the number of dummy clocks by writing one pixel, which gets its colour back unless the
    /// result is `None`. If an earlier search failed, it uses the same pixel. The chip has `madctl`
    /// before and after.
    pub(super) async fn find<W: Wires>(
        wires: &mut W,
        madctl: u8,
        address: (u16, u16),
    ) -> Result<Option<Self>, W::Error> {
        let (mut probe, is_resumed) = match *wires.reading() {
            Reading::Searching(probe) => (probe, true),
            _ => (
                Probe {
                    madctl,
                    address,
                    before: [0; DUMMY_BYTES + 3],
                },
                false,
            ),
        };
        let mut reply = [0; DUMMY_BYTES + 3];
        let mut access = None;
        wires.send(MADCTL, &[probe.madctl]).await?;
        set_window(wires, Region::new(probe.address.0, probe.address.1, 1, 1)).await?;
        wires.send(COLMOD, &[Format::Rgb666 as u8]).await?;
        wires.receive(RAMRD, &mut reply).await?;
        // If the pixel does not have the test colour, it was never changed or has been drawn over
        // since.
        if !is_resumed || clocks_before_known(&reply).is_none() {
            probe.before = reply;
        }
        *wires.reading() = Reading::Searching(probe);
        for format in [Format::Rgb666, Format::Rgb565] {
            wires.send(COLMOD, &[format as u8]).await?;
            write(wires, format, &[KNOWN]).await?;
            wires.receive(RAMRD, &mut reply).await?;
            if let Some(dummy_clocks) = clocks_before_known(&reply) {
                write(wires, format, &[levels_at(&probe.before, dummy_clocks, 0)]).await?;
                access = Some(Self {
                    dummy_clocks,
                    format,
                });
                break;
            }
        }
        *wires.reading() = access.map_or(Reading::Untried, Reading::Known);
        wires.send(MADCTL, &[madctl]).await?;
        Ok(access)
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
                    .receive(RAMRD, raw.get_mut(..raw_len).or_bug())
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

/// What the chip is set to.
#[derive(Clone, Copy)]
pub(crate) struct Addressing {
    pub placement: Placement,
    pub madctl: u8,
    pub colmod: u8,
}

/// Reads what is `visible` of an area whose rows are `stride` apart in `colors`, and leaves the chip
/// set as it was. Returns whether it gave pixels.
pub(crate) async fn read_pixels<W: Wires, C: PixelFormat>(
    wires: &mut W,
    chip: Addressing,
    visible: Clipped,
    stride: usize,
    colors: &mut [C],
) -> Result<bool, W::Error> {
    let Clipped {
        region,
        hidden_columns,
        hidden_rows,
    } = visible;
    let x = chip.placement.column + region.x();
    let y = chip.placement.row + region.y();
    let access = match *wires.reading() {
        Reading::Known(access) => Some(access),
        _ => Access::find(wires, chip.madctl, (x, y)).await?,
    };
    if let Some(access) = access {
        let first = hidden_rows as usize * stride + hidden_columns as usize;
        let store = |column, row, levels| {
            if let Some(color) = colors.get_mut(first + row * stride + column).expected() {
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
    wires.send(COLMOD, &[chip.colmod]).await?;
    Ok(access.is_some())
}
