//! The few rectangles of a canvas that still have to be sent.

use crate::common::{OrBug, Region};
use heapless::Vec;

/// Opening a window costs about as much bus time as sending this many pixels.
pub(super) const WINDOW_COST: u32 = 16;

#[derive(Debug)]
pub(super) struct DirtyRegions {
    /// At most eight, and a place for a ninth until two are joined.
    regions: Vec<Region, 9>,
    /// All of the canvas is dirty, so there is nothing to track.
    everything: bool,
}

impl DirtyRegions {
    pub(super) const EVERYTHING: Self = Self {
        regions: Vec::new(),
        everything: true,
    };
    pub(super) const NOTHING: Self = Self {
        regions: Vec::new(),
        everything: false,
    };

    pub(super) fn is_everything(&self) -> bool {
        self.everything
    }

    pub(super) fn regions(&self) -> &[Region] {
        &self.regions
    }

    pub(super) fn add(&mut self, region: Region) {
        if !self.everything {
            self.merge(region);
        }
    }

    /// Merges the region with any other if their union is no slower to send than both. If there are
    /// still too many, it merges the two whose union adds the fewest pixels.
    fn merge(&mut self, mut region: Region) {
        while let Some(index) = self
            .regions
            .iter()
            .position(|&other| waste(region, other) <= i64::from(WINDOW_COST))
        {
            region = self.take(index).map_or(region, |other| region.union(other));
        }
        // The list has room for one more than it keeps.
        let _ = self.regions.push(region);
        if self.regions.is_full() {
            self.merge_cheapest_pair();
        }
    }

    fn merge_cheapest_pair(&mut self) {
        let regions = self.regions.iter().copied().enumerate();
        let pairs = regions.clone().flat_map(|(high, a)| {
            regions
                .clone()
                .take(high)
                .map(move |(low, b)| (waste(a, b), high, low))
        });
        if let Some((_, high, low)) = pairs.min_by_key(|&(waste, ..)| waste)
            && let Some((taken, kept)) = self.take(high).zip(self.regions.get_mut(low)).expected()
        {
            *kept = kept.union(taken);
        }
    }

    /// `swap_remove` without its panic.
    fn take(&mut self, index: usize) -> Option<Region> {
        let last = self.regions.pop()?;
        Some(
            self.regions
                .get_mut(index)
                .map_or(last, |slot| core::mem::replace(slot, last)),
        )
    }
}

/// How many more pixels one region for both would send.
fn waste(a: Region, b: Region) -> i64 {
    i64::from(a.union(b).pixels()) - i64::from(a.pixels()) - i64::from(b.pixels())
}
