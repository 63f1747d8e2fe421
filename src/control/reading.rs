//! When the chip may be read, and what a read leaves in doubt.

use super::{State, step::Steps, trust::Phase};
use crate::{
    chip::Ability,
    error::Misuse,
    geometry::{Clipped, Viewport},
    inspect::{Access, LEAST_TRANSFER},
};
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

impl State {
    /// Whether [`resync`](Self::resync) must run before a read. Before `init` the chip is read as it is.
    pub(crate) fn is_stale_for_read(&mut self) -> bool {
        self.trust().phase() != Phase::New && self.is_stale()
    }

    pub(crate) fn begin_read(&mut self) {
        self.trust().doubt(Steps::DOUBTFUL);
    }

    /// Call when a read went through, and left the settings as they were.
    pub(crate) fn end_read(&mut self) {
        if self.trust().phase() == Phase::Running {
            self.end_transfer();
        }
    }

    /// Checks a read of so many `colors`, and returns what is visible of `area`.
    pub(crate) fn check_pixel_read(
        &mut self,
        area: &Rectangle,
        colors: usize,
        max_transfer: usize,
    ) -> Result<Option<Clipped>, Misuse> {
        self.check_ready()?;
        if !self.setup().panel().controller.has(Ability::PixelReads) {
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
    pub(crate) fn is_first_pixel_read(&mut self) -> bool {
        self.trust().access().is_none()
    }

    /// Returns the addresses of the screen, the COLMOD to go back to, and what is known of reading.
    pub(crate) fn begin_pixel_read(&mut self) -> (Viewport, u8, Option<Access>) {
        self.screen_mut().forget_window();
        let (settings, panel) = (*self.setup().settings(), *self.setup().panel());
        (
            panel.viewport(settings.orientation),
            settings.colmod,
            self.trust().access(),
        )
    }

    /// Without `access`, the search for it has spoilt a pixel.
    pub(crate) fn end_pixel_read(&mut self, access: Option<Access>) {
        match access {
            Some(access) => self.trust().set_access(access),
            None => self.screen_mut().forget_picture(),
        }
        self.end_read();
    }
}
