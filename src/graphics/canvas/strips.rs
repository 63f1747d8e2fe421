//! Rendering a frame a few rows at a time.

use super::{
    Canvas, Tiles,
    tiles::{Comparison, Sums},
};
use crate::common::{Misuse, Region, ScreenFacts, WireImage, Zones, format::PixelFormat};
use core::{convert::Infallible, fmt};
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

/// The settings for [`St7735::render`](crate::St7735::render), which draws a frame in *strips*. A
/// strip is as many whole rows as your buffer holds.
///
/// Your drawing code runs once for each strip, so use the largest buffer that you can. Strips suit
/// a screen on which nearly every pixel changes, such as a game that scrolls. For other screens,
/// [`redraw`](crate::St7735::redraw) is faster. [Performance](crate::guide::performance) compares
/// them.
///
/// A decoder that shares one iterator among several `fill_contiguous` calls works in strips only if
/// each area is over 32 pixels wide or at most 4 rows high.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
/// use st7735_driver::{Strips, Tiles, buffer_len, tile_count};
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
///
/// let mut buffer = [0; buffer_len::<Rgb565>(Size::new(128, 8))];
/// let mut tiles = Tiles::<{ tile_count(Size::new(128, 160)) }>::new();
///
/// for x in 0..3 {
///     display.render(Strips::new(&mut buffer).only_changed(&mut tiles), |canvas| {
///         canvas.clear(Rgb565::BLUE)?;
///         Circle::new(Point::new(x, 40), 20)
///             .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
///             .draw(canvas)
///     })?;
/// }
/// # assert_eq!(sim.picture().pixel(Point::new(21, 50)), Some(RgbColor::YELLOW));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "pass this to `render`"]
pub struct Strips<'a> {
    buffer: &'a mut [u8],
    area: Option<Rectangle>,
    tiles: Option<Sums<'a>>,
}

impl<'a> Strips<'a> {
    /// Draws the whole screen, in strips of as many rows as `buffer` holds. One row is enough.
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            buffer,
            area: None,
            tiles: None,
        }
    }

    /// Draws only `area`, clipped to the screen. The rest of the screen is left alone.
    pub fn within(mut self, area: Rectangle) -> Self {
        self.area = Some(area);
        self
    }

    /// Sends only the tiles that differ from the last frame.
    pub fn only_changed<const N: usize>(mut self, tiles: &'a mut Tiles<N>) -> Self {
        self.tiles = Some(tiles.sums());
        self
    }

    /// The frame, unless none of the frame is on screen. No strip is longer than
    /// `longest` bytes.
    pub(crate) fn begin<C: PixelFormat>(
        self,
        screen: ScreenFacts<'_>,
        longest: usize,
    ) -> Result<Option<StripFrame<'a, C>>, Misuse> {
        let bounds = self
            .area
            .unwrap_or(Rectangle::new(Point::zero(), screen.size));
        let Some(region) = Region::on_screen(&bounds, screen.size) else {
            return Ok(None);
        };
        let nibbles = self.buffer.len().min(longest).saturating_mul(2);
        let rows = nibbles
            .checked_div(usize::from(region.width()) * C::NIBBLES)
            .unwrap_or(0);
        let mut rows = rows.min(region.height().into()) as u16;
        if rows == 0 {
            return Err(Misuse::BufferTooSmall);
        }
        let changes = self
            .tiles
            .map(|tiles| Comparison::new(tiles, region, rows, screen.zones))
            .transpose()?;
        if let Some(changes) = &changes
            && rows < region.height()
        {
            rows -= rows.checked_rem(changes.tile_height()).unwrap_or(0);
        }
        let cutter = Cutter {
            bounds,
            region,
            rows,
            next_row: region.y(),
        };
        Ok(Some(StripFrame {
            cutter,
            selection: Selection {
                changes,
                sent_to_row: 0,
            },
            canvas: Canvas::empty(self.buffer),
        }))
    }
}

impl fmt::Debug for Strips<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strips")
            .field("area", &self.area)
            .finish_non_exhaustive()
    }
}

/// One frame in progress. Its parts are separate so that one strip can be drawn while another is sent.
pub(crate) struct StripFrame<'a, C> {
    pub cutter: Cutter,
    pub selection: Selection<'a>,
    pub canvas: Canvas<'a, C>,
}

/// Cuts the frame into strips.
pub(crate) struct Cutter {
    bounds: Rectangle,
    region: Region,
    rows: u16,
    next_row: u16,
}

impl Cutter {
    /// Draws the next strip on `canvas`, and returns where it belongs.
    pub(crate) fn draw_next<'a, C: PixelFormat>(
        &mut self,
        canvas: &mut Canvas<'a, C>,
        draw: &mut impl FnMut(&mut Canvas<'a, C>) -> Result<(), Infallible>,
    ) -> Option<Region> {
        let height = self.rows.min(self.region.bottom() - self.next_row);
        if height == 0 {
            return None;
        }
        let strip = Region::new(self.region.x(), self.next_row, self.region.width(), height);
        self.next_row = strip.bottom();
        canvas.restart(strip.at(Point::zero()), self.bounds).ok()?;
        let Ok(()) = draw(canvas);
        Some(strip)
    }
}

/// Chooses what to send of each strip.
pub(crate) struct Selection<'a> {
    changes: Option<Comparison<'a>>,
    sent_to_row: u16,
}

impl Selection<'_> {
    /// What to send next of a strip, whose pixels are `image`.
    pub(crate) fn next<C: PixelFormat>(
        &mut self,
        image: WireImage<'_, C>,
        strip: Region,
    ) -> Option<Region> {
        match &mut self.changes {
            Some(changes) => changes.next(image),
            None => (core::mem::replace(&mut self.sent_to_row, strip.bottom()) != strip.bottom())
                .then_some(strip),
        }
    }

    /// Call when the frame has been sent.
    pub(crate) fn finish(self, zones: &mut Zones) {
        if let Some(changes) = self.changes {
            changes.finish(zones);
        }
    }
}
