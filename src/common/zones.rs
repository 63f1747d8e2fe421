//! Which areas of the screen still show the frame that was last sent there.
//!
//! Sending only what changed relies on that. Each finished frame gets a [`Receipt`], which its
//! sender keeps. The receipt stays valid until something else is drawn in the frame's area, which
//! is its *zone*.

use crate::common::Region;
use core::{num::NonZeroU32, sync::atomic::Ordering::Relaxed};
use embedded_graphics_core::geometry::Size;

/// How many frames can be on the screen side by side. One more displaces the oldest.
/// Processors with 16-bit addresses have no RAM for more than one.
const ZONES: usize = if usize::BITS > 16 { 4 } else { 1 };

/// What a driver says about its screen when a frame begins.
pub(crate) struct ScreenFacts<'a> {
    pub size: Size,
    /// Every window must be filled to its last pixel.
    pub has_exact_windows: bool,
    pub zones: &'a mut Zones,
}

/// Names one frame on one display. It is a serial number, so equal pictures cannot be confused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Receipt(NonZeroU32);

#[derive(Clone, Copy, Debug)]
struct Zone {
    region: Region,
    receipt: Receipt,
}

/// The zones from the newest to the oldest, with gaps where some were struck out.
type List = [Option<Zone>; ZONES];

/// It is `None` until there is a frame, so that direct drawing looks at one word.
#[derive(Debug)]
pub(crate) struct Zones(Option<List>);

impl Zones {
    pub(crate) const NONE: Self = Self(None);

    /// Call when any part of the picture may have changed.
    pub(crate) const fn forget(&mut self) {
        self.0 = None;
    }

    /// Call before pixels are written to `region`.
    pub(crate) fn note_drawing(&mut self, region: Region) {
        if let Some(zones) = &mut self.0 {
            strike_overlapping(zones, region);
        }
    }

    /// Whether `region` still shows the frame that `receipt` is for. A receipt is good only once.
    pub(crate) fn still_shows(&mut self, receipt: Receipt, region: Region) -> bool {
        let mut zones = self.0.iter_mut().flatten();
        let zone = zones.find_map(|zone| zone.take_if(|zone| zone.receipt == receipt));
        zone.is_some_and(|zone| zone.region == region)
    }

    /// Notes that `region` shows a whole frame.
    pub(crate) fn record(&mut self, region: Region) -> Receipt {
        let zones = self.0.get_or_insert([None; ZONES]);
        let receipt = Receipt(NonZeroU32::MIN.saturating_add(next_serial()));
        // Each zone moves back by one, up to the first gap.
        let mut moving = Some(Zone { region, receipt });
        for place in zones {
            moving = moving.and_then(|zone| place.replace(zone));
        }
        receipt
    }
}

#[inline(never)]
fn strike_overlapping(zones: &mut List, drawn: Region) {
    for zone in zones {
        zone.take_if(|zone| zone.region.overlaps(drawn));
    }
}

/// Counts the frames of all displays, since one set of tiles can serve several.
#[cfg(target_has_atomic = "32")]
fn next_serial() -> u32 {
    static SERIAL: core::sync::atomic::AtomicU32 = core::sync::atomic::AtomicU32::new(0);
    SERIAL.fetch_add(1, Relaxed)
}

/// Cortex-M0 and AVR have no atomic addition, so two displays on different cores or interrupt
/// levels could get the same number. That matters only if two sets of tiles also take turns on one
/// area.
#[cfg(not(target_has_atomic = "32"))]
fn next_serial() -> u32 {
    use core::sync::atomic::AtomicU8;
    static SERIAL: [AtomicU8; 4] = [const { AtomicU8::new(0) }; 4];
    let serial = u32::from_le_bytes(SERIAL.each_ref().map(|byte| byte.load(Relaxed)));
    for (byte, value) in SERIAL.iter().zip(serial.wrapping_add(1).to_le_bytes()) {
        byte.store(value, Relaxed);
    }
    serial
}
