//! Finding what changed between frames, by a hash for each tile.

use super::{Canvas, CanvasBuffer};
use crate::common::{
    Misuse, OrBug, Receipt, Region, ScreenFacts, WireImage, Zones,
    format::PixelFormat,
    hash::{Hash, Series},
};
use core::num::NonZeroU16;
use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

const TILE_WIDTH: u32 = 16;
const TILE_HEIGHT: u16 = 8;

/// The `N` for [`Tiles`] that gives tiles of 16x8 pixels on an area of this size.
#[must_use]
pub const fn tile_count(size: Size) -> usize {
    let columns = size.width.div_ceil(TILE_WIDTH) as usize;
    columns.saturating_mul(size.height.div_ceil(TILE_HEIGHT as u32) as usize)
}

/// Hashes of the last frame, so that a program can draw everything again and send only what
/// changed.
///
/// The frame is cut into *tiles*, which are small rectangles with one hash each. Pass this to
/// [`St7735::flush_changed`](crate::St7735::flush_changed) or
/// [`Strips::only_changed`](crate::Strips::only_changed). A tile is 8 rows high, or as high as a
/// strip if that is less. It is as narrow as `N` hashes allow, and each row of tiles needs at least
/// one.
///
/// The first frame is sent whole. So is the frame after `init`, a change of orientation, a failure
/// or other drawing over its area, all of which the driver notices by itself. Up to four areas of a
/// display (one on AVR) can each have their own `Tiles`. With more, the oldest is sent whole again.
/// Scrolling and sleep do not affect them.
///
/// Very rarely, a changed tile keeps its hash and is not sent;
/// [performance](crate::guide::performance#missed-changes) has the odds.
/// [`invalidate`](Self::invalidate) forces a whole frame.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tiles<const N: usize> {
    sums: [u32; N],
    last: Option<LastFrame>,
}

/// The frame that the hashes describe.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct LastFrame {
    receipt: Receipt,
    tile_size: (u16, u16),
}

impl<const N: usize> Tiles<N> {
    /// Checksums that know no frame yet.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            sums: [0; N],
            last: None,
        }
    }

    /// Makes the next frame go out whole.
    pub fn invalidate(&mut self) {
        self.last = None;
    }

    /// The comparison for all of a canvas, unless none of it is on screen.
    pub(crate) fn begin_canvas<C: PixelFormat>(
        &mut self,
        canvas: &Canvas<'_, C, impl CanvasBuffer>,
        screen: ScreenFacts<'_>,
    ) -> Result<Option<Comparison<'_>>, Misuse> {
        Region::on_screen(&canvas.area(), screen.size)
            .map(|frame| Comparison::new(self.sums(), frame, frame.height(), screen.zones))
            .transpose()
    }

    pub(super) fn sums(&mut self) -> Sums<'_> {
        Sums {
            sums: &mut self.sums,
            last: &mut self.last,
        }
    }
}

impl<const N: usize> Default for Tiles<N> {
    fn default() -> Self {
        Self::new()
    }
}

/// [`Tiles`] without its length in the type.
#[derive(Debug)]
pub(super) struct Sums<'a> {
    sums: &'a mut [u32],
    last: &'a mut Option<LastFrame>,
}

/// The comparison of one frame with the last.
pub(crate) struct Comparison<'a> {
    sums: &'a mut [u32],
    last: &'a mut Option<LastFrame>,
    frame: Region,
    tile_width: u16,
    tile_height: u16,
    /// The tile to look at next: its number and its top left pixel.
    index: usize,
    x: u16,
    y: u16,
    /// The display does not hold the frame that `sums` describes.
    send_all: bool,
}

impl<'a> Comparison<'a> {
    /// A tile is never higher than `rows`.
    pub(super) fn new(
        tiles: Sums<'a>,
        frame: Region,
        rows: u16,
        zones: &mut Zones,
    ) -> Result<Self, Misuse> {
        let tile_height = rows.clamp(1, TILE_HEIGHT);
        let bands = usize::from((frame.height() - 1).checked_div(tile_height).unwrap_or(0)) + 1;
        let columns = tiles
            .sums
            .len()
            .checked_div(bands)
            .unwrap_or(0)
            .min(frame.width().into()) as u16;
        let columns = NonZeroU16::new(columns).ok_or(Misuse::TooFewTiles)?;
        // The width is even, so that RGB444 pairs can be sent without a copy if the frame's width
        // is even too.
        let tile_width = ((frame.width() - 1) / columns + 2) & !1;
        // From here until `finish`, the hashes describe pixels that the display does not have yet.
        let is_shown = tiles.last.take().is_some_and(|last| {
            zones.still_shows(last.receipt, frame) && last.tile_size == (tile_width, tile_height)
        });
        Ok(Self {
            sums: tiles.sums,
            last: tiles.last,
            frame,
            tile_width,
            tile_height,
            index: 0,
            x: frame.x(),
            y: frame.y(),
            send_all: !is_shown,
        })
    }

    pub(super) fn tile_height(&self) -> u16 {
        self.tile_height
    }

    /// Call when the frame has been sent.
    pub(crate) fn finish(self, zones: &mut Zones) {
        *self.last = Some(LastFrame {
            receipt: zones.record(self.frame),
            tile_size: (self.tile_width, self.tile_height),
        });
    }

    /// The next stretch of changed tiles in `image`, which holds the frame's next rows.
    pub(crate) fn next<C: PixelFormat>(&mut self, image: WireImage<'_, C>) -> Option<Region> {
        let Rectangle { top_left, size } = image.area;
        let rows_end = top_left
            .y
            .saturating_add_unsigned(size.height)
            .min(self.frame.bottom().into()) as u16;
        let mut stretch: Option<Region> = None;
        while self.y < rows_end {
            let width = self.tile_width.min(self.frame.right() - self.x);
            let tile = Region::new(
                self.x,
                self.y,
                width,
                self.tile_height.min(rows_end - self.y),
            );
            let changed = self.update(image, tile);
            if changed {
                stretch = Some(stretch.map_or(tile, |stretch| stretch.union(tile)));
            }
            self.x = tile.right();
            let band_ends = self.x == self.frame.right();
            if band_ends {
                self.x = self.frame.x();
                self.y = tile.bottom();
            }
            if stretch.is_some() && (band_ends || !changed) {
                break;
            }
        }
        stretch
    }

    /// Stores the tile's hash, and returns whether the tile must be sent.
    fn update<C: PixelFormat>(&mut self, image: WireImage<'_, C>, tile: Region) -> bool {
        let mut series = Series::new(0);
        for (starts_inside_byte, row) in image.rows(tile) {
            // RGB444 pixels can start in the middle of a byte, and then the same bytes mean other
            // pixels.
            if C::PAIRED {
                series = series.with_bytes(&[starts_inside_byte.into()]);
            }
            series = series.with_bytes(row);
        }
        let Hash(sum) = Hash::START.with_series(series);
        let old = self
            .sums
            .get_mut(self.index)
            .expected()
            .map(|old| core::mem::replace(old, sum));
        self.index += 1;
        self.send_all || old != Some(sum)
    }
}
