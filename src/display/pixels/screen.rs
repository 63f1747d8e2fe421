//! The screen as drawing sees it: its size, the chip's window, and the frames that it shows.

use super::window::{Addresses, Axis, Update, WindowCache};
use crate::{
    common::{Region, ScreenFacts, Zones, format::Wire},
    display::panel::Placement,
};
use embedded_graphics_core::geometry::Size;

#[derive(Debug)]
pub(crate) struct Screen {
    window: WindowCache,
    size: Size,
    zones: Zones,
}

impl Screen {
    #[inline(always)]
    pub(crate) const fn new(placement: Placement, exact_windows: bool) -> Self {
        Self {
            size: placement.size(),
            window: WindowCache::new(placement, exact_windows),
            zones: Zones::NONE,
        }
    }

    pub(crate) fn set_placement(&mut self, placement: Placement) {
        self.size = placement.size();
        self.window.set_placement(placement);
    }

    pub(crate) const fn use_exact_windows(&mut self) {
        self.window.make_exact();
    }

    /// Whether every window must have both axes sent, and be filled to its last pixel.
    pub(crate) const fn has_exact_windows(&self) -> bool {
        self.window.is_exact()
    }

    pub(crate) const fn use_short_windows(&mut self) {
        self.window.use_short_form();
    }

    pub(crate) const fn size(&self) -> Size {
        self.size
    }

    /// All of the screen.
    pub(crate) const fn region(&self) -> Region {
        Region::new(0, 0, self.size.width as u16, self.size.height as u16)
    }

    /// Call before pixels are written to `region`.
    #[inline(always)]
    pub(crate) fn note_drawing(&mut self, region: Region) {
        self.zones.note_drawing(region);
    }

    /// The columns and rows of a window for pixels in `region`. Pass them to [`set`](Self::set).
    #[inline(always)]
    pub(crate) fn window_for<C: Wire>(&mut self, region: Region) -> (Addresses, Addresses) {
        self.window.choose::<C>(region)
    }

    /// What to send for an axis, unless the chip has these addresses already.
    #[inline(always)]
    pub(crate) fn set(&mut self, axis: Axis, addresses: Addresses) -> Option<Update> {
        self.window.set(axis, addresses)
    }

    /// Whether the first two bytes of `update` will do, since the chip has its last address.
    #[inline(always)]
    pub(crate) fn is_short(&self, update: Update) -> bool {
        self.window.is_short(update)
    }

    /// Makes the next window go out whole.
    pub(crate) fn forget_window(&mut self) {
        self.window.forget();
    }

    /// Call when any part of the picture may have changed.
    pub(crate) fn forget_picture(&mut self) {
        self.zones.forget();
    }

    /// Call when a frame begins.
    pub(crate) fn begin_frame(&mut self) -> ScreenFacts<'_> {
        // An address that was garbled on the wire is then corrected in this frame. Changed tiles
        // and thin strips are too small to resend it by themselves.
        self.forget_window();
        ScreenFacts {
            size: self.size,
            has_exact_windows: self.has_exact_windows(),
            zones: &mut self.zones,
        }
    }

    pub(crate) const fn zones(&mut self) -> &mut Zones {
        &mut self.zones
    }
}
