//! The left edge of an ellipse, row by row.

use embedded_graphics::geometry::Size;

/// A pixel is inside if `across` x dx² + `down` x dy² is under `threshold`, with its distances from
/// the centre in half pixels.
#[derive(Clone, Copy)]
pub(super) struct Curve {
    size: Size,
    across: u32,
    down: u32,
    threshold: u32,
    /// How many pixels were inside in the last row. The search for the next row starts from that.
    /// For an odd width, an empty row counts as -1.
    pixels: i32,
}

impl Curve {
    pub(super) const fn circle(diameter: u32) -> Self {
        // embedded-graphics makes the smallest circles rounder.
        let rounding = if diameter <= 4 { diameter / 2 } else { 0 };
        Self {
            size: Size::new_equal(diameter),
            across: 1,
            down: 1,
            threshold: diameter * diameter - rounding,
            pixels: -(diameter as i32 % 2),
        }
    }

    /// Unless embedded-graphics' sums for it could overflow.
    pub(super) fn ellipse(size: Size) -> Option<Self> {
        let Size { width, height } = size;
        if width == height {
            return Some(Self::circle(width));
        }
        ((width + 1) * height <= 46_340).then(|| Self {
            size,
            across: height * height,
            down: width * width,
            threshold: (width * height).pow(2),
            pixels: -(width as i32 % 2),
        })
    }

    pub(super) const fn size(&self) -> Size {
        self.size
    }

    /// Its rows down to the middle one.
    pub(super) const fn half_height(&self) -> i32 {
        self.size.height.div_ceil(2) as i32
    }

    /// The pixels outside it at the left of a row that is no narrower than the last. That is half
    /// of the width, rounded up, if the row has none inside.
    #[inline(always)]
    pub(super) fn widen_to(&mut self, row: u32) -> u32 {
        // A pixel beside the bounds is never inside, so it ends there at the latest.
        let room = self.room(row);
        while self.across * ((self.pixels + 1).pow(2) as u32) < room {
            self.pixels += 2;
        }
        (self.size.width as i32 - self.pixels) as u32 / 2
    }

    /// The same for any row.
    pub(super) fn inset(&mut self, row: u32) -> u32 {
        let room = self.room(row);
        while self.pixels > 0 && self.across * (self.pixels - 1).pow(2) as u32 >= room {
            self.pixels -= 2;
        }
        self.widen_to(row)
    }

    fn room(&self, row: u32) -> u32 {
        let dy = (2 * row + 1).abs_diff(self.size.height);
        self.threshold.saturating_sub(self.down * dy * dy)
    }
}
