//! The window cache: which of CASET and RASET a draw needs.

use crate::geometry::{Region, Screen};

/// From this many pixels on, both axes are sent whatever the cache says. It costs at most 2 % more
/// bytes, and an address that was garbled on the wire heals at the next frame.
const LARGE: u32 = 256;

/// The parameters of CASET or RASET.
pub(crate) struct Address {
    bytes: [u8; 4],
    start_only: bool,
}

impl Address {
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        if self.start_only {
            &self.bytes[..2]
        } else {
            &self.bytes
        }
    }
}

/// The chip's addresses on one axis. `end` is exclusive, and 0 when they are not known.
#[derive(Clone, Copy, Debug)]
struct Axis {
    start: u16,
    end: u16,
}

impl Axis {
    const UNKNOWN: Self = Self { start: 0, end: 0 };

    /// Moves the axis to `start..end`, or to `start..limit` if the end may be `open`.
    #[inline(always)]
    fn cover(
        &mut self,
        start: u16,
        end: u16,
        open: Option<u16>,
        short_form: bool,
    ) -> Option<Address> {
        let end_serves = if open.is_some() {
            self.end >= end
        } else {
            self.end == end
        };
        if end_serves && self.start == start {
            return None;
        }
        let start_only = short_form && end_serves;
        self.start = start;
        if !start_only {
            self.end = open.unwrap_or(end);
        }
        let last = self.end - 1;
        let bytes = [
            (start >> 8) as u8,
            start as u8,
            (last >> 8) as u8,
            last as u8,
        ];
        Some(Address { bytes, start_only })
    }
}

#[derive(Debug)]
pub(crate) struct WindowCache {
    columns: Axis,
    rows: Axis,
    pub screen: Screen,
    /// The pixel format stores pairs.
    pub paired: bool,
    /// Send only the start of an axis when its end can stay.
    pub short_form: bool,
}

impl WindowCache {
    pub(super) const fn new(screen: Screen, paired: bool) -> Self {
        Self {
            columns: Axis::UNKNOWN,
            rows: Axis::UNKNOWN,
            screen,
            paired,
            short_form: false,
        }
    }

    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.columns.end = 0;
        self.rows.end = 0;
    }

    /// The parameters of CASET for drawing `region`, unless the chip's will do. Call it before
    /// [`rows`](Self::rows).
    ///
    /// An end that the pixels never pass is left open to the edge of the screen, so that the next
    /// draw is more likely to change only one axis.
    #[inline(always)]
    pub(crate) fn columns(&mut self, region: Region) -> Option<Address> {
        if region.pixels() >= LARGE {
            self.forget();
        }
        let Screen { column, width, .. } = self.screen;
        let open = (region.height == 1 && !self.is_exact(region)).then_some(column + width);
        self.columns.cover(
            column + region.x,
            column + region.right(),
            open,
            self.short_form,
        )
    }

    /// The parameters of RASET for drawing `region`, unless the chip's will do.
    #[inline(always)]
    pub(crate) fn rows(&mut self, region: Region) -> Option<Address> {
        let Screen { row, height, .. } = self.screen;
        let open = (!self.is_exact(region)).then_some(row + height);
        self.rows
            .cover(row + region.y, row + region.bottom(), open, self.short_form)
    }

    /// An odd number of paired pixels ends with a copy of the first, which has to wrap onto it.
    #[inline(always)]
    fn is_exact(&self, region: Region) -> bool {
        let pixels = region.pixels();
        pixels >= LARGE || (self.paired && pixels % 2 == 1)
    }
}
