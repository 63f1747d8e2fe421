//! When the chip may be read, and what has to be sent again after a read.

use super::{
    State,
    step::{Steps, set},
};
use crate::{
    common::{Clipped, Misuse},
    display::{
        chip::Ability,
        inspect::{Addressing, LEAST_TRANSFER, Reading},
    },
};
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

impl State {
    /// Whether [`resync`](Self::resync) must run before a read. Before `init` the chip is read as it is.
    pub(crate) fn is_stale_for_read(&self) -> bool {
        !self.trust.is_new() && self.is_stale()
    }

    pub(crate) fn begin_read(&mut self) {
        self.trust.doubt(Steps::DOUBTFUL);
    }

    /// Call when a read went through, and left the settings as they were.
    pub(crate) fn end_read(&mut self) {
        self.trust.confirm();
    }

    /// Checks a read of so many `colors`, and returns what is visible of `area`.
    pub(crate) fn check_pixel_read(
        &self,
        area: &Rectangle,
        colors: usize,
        max_transfer: usize,
    ) -> Result<Option<Clipped>, Misuse> {
        self.check_ready()?;
        if !self.setup.has(Ability::PixelReads) {
            Err(Misuse::PixelReadsUnsupported)
        } else if u64::from(area.size.width) * u64::from(area.size.height) != colors as u64 {
            Err(Misuse::WrongLength)
        } else if max_transfer < LEAST_TRANSFER {
            Err(Misuse::MaxTransferTooSmall)
        } else {
            Ok(Clipped::new(area, Point::zero(), self.screen().size()))
        }
    }

    /// Whether nothing has shown yet that pixels can be read.
    pub(crate) fn is_first_pixel_read(&self) -> bool {
        !matches!(self.reading, Reading::Known(_))
    }

    pub(crate) fn begin_pixel_read(&mut self) -> Addressing {
        self.screen.forget_window();
        let settings = self.setup.settings;
        Addressing {
            placement: self.setup.panel.placement(settings.orientation),
            madctl: settings.madctl,
            colmod: settings.colmod,
        }
    }

    /// If the chip gave no pixels, the search for them has spoilt one.
    pub(crate) fn end_pixel_read(&mut self, gave_pixels: bool) {
        if !gave_pixels {
            self.screen.forget_picture();
        }
        self.end_read();
    }

    /// Returns whether the chip has a colour table from this driver. That suits only one format,
    /// so the self-test replaces it, and it is sent again afterwards.
    pub(crate) fn begin_self_test(&mut self) -> bool {
        let has_table = self.trust.has_started() && self.setup.loads_color_table();
        if has_table {
            self.setup.link_extras();
            self.trust.doubt(set![ColorTable]);
        }
        has_table
    }
}
