//! What the driver knows about the chip, and what it may have missed.
//!
//! Before any I/O the state assumes failure, and only success takes that back. So an error, a
//! dropped future and a panicking iterator all leave it true.

use super::{
    extras::Extras,
    item::{self, DOUBTFUL, Items, items},
    sequence::Sequence,
    settings::{Settings, Tuning},
    window::{Range, WindowCache},
    zones::{Receipt, Zones},
};
use crate::{
    chip::{Status, Tearing, opcode::TEON},
    error::Misuse,
    format::{Rgb444, Wire},
    geometry::{Orientation, Panel, Region},
};
use embedded_graphics_core::geometry::{Point, Size};

/// How far start-up has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// The chip is as it was found, so `init` and `attach` both work.
    New,
    /// `init` has begun and not ended. The chip may be in reset, and only `init` helps.
    Resetting,
    Running,
}

#[derive(Debug)]
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(crate) struct State {
    pub window: WindowCache,
    pub(super) size: Size,
    /// Registers that may differ from `settings`. Never empty unless the chip is ready for pixels.
    pub(super) stale: Items,
    pub(super) zones: Zones,
    /// The registers that `init` has to restore.
    pub(super) in_use: Items,
    pub(super) phase: Phase,
    /// The chip was attached, and may still hold modes that an earlier program set.
    pub(super) inherited: bool,
    /// All that is stale is so only because of raw commands that succeeded.
    pub(super) after_raw_command: bool,
    /// The chip may still be waking, which bars SLPIN and SWRESET.
    pub(super) waking: bool,
    /// A wait that bars every command has begun and not been served.
    pub(super) unserved_wait_ms: u16,
    pub(super) settings: Settings,
    pub(super) sequence: Sequence,
    pub(super) panel: Panel,
    pub(super) extras: Option<Extras>,
    pub(super) tuning: Tuning,
}

impl State {
    #[inline(always)]
    pub(crate) const fn new<C: Wire>(panel: Panel) -> Self {
        let settings = Settings::new(&panel, C::COLMOD);
        let screen = panel.screen(settings.orientation);
        Self {
            window: WindowCache::new(screen, false),
            size: screen.size(),
            stale: DOUBTFUL,
            zones: Zones::NONE,
            in_use: DOUBTFUL | items![INVERSION],
            phase: Phase::New,
            inherited: false,
            after_raw_command: false,
            waking: true,
            unserved_wait_ms: 0,
            settings,
            sequence: Sequence {
                settings,
                todo: 0,
                table_index: 0,
                pause_ms: 0,
            },
            panel,
            extras: None,
            tuning: Tuning::UNUSED,
        }
    }

    /// A format that the chip lacks takes the driver back to before `init`, which then says so.
    pub(crate) const fn set_format<C: Wire>(&mut self) {
        if self.settings.colmod != C::COLMOD {
            // A colour table suits one format, so a loaded one gives way to the neutral one.
            self.tuning.color_table = None;
            self.stale |= self.in_use & items![COLOR_TABLE];
        }
        self.settings.colmod = C::COLMOD;
        self.stale |= items![FORMAT];
        self.after_raw_command = false;
        if !self.supports_format() && matches!(self.phase, Phase::Running) {
            self.phase = Phase::New;
        }
    }

    pub(super) const fn supports_format(&self) -> bool {
        self.settings.colmod != Rgb444::COLMOD || self.panel.controller.has_12_bit
    }

    #[inline(always)]
    pub(crate) const fn size(&self) -> Size {
        self.size
    }

    /// All of the screen.
    pub(crate) const fn screen(&self) -> Region {
        Region::new(0, 0, self.size.width as u16, self.size.height as u16)
    }

    pub(crate) const fn orientation(&self) -> Orientation {
        self.settings.orientation
    }

    pub(crate) fn drawing_point(&self, point: Point) -> Point {
        self.settings
            .lines
            .drawing_point(point, self.settings.orientation)
    }

    /// Whether a chip that reports `status` holds the settings.
    pub(crate) fn is_healthy(&self, mut status: Status) -> bool {
        let mut expected = self.settings.status(&self.panel);
        if let Some(register) = self.table_default(item::TEARING) {
            expected.tearing = register.opcode == TEON;
        }
        if !self.panel.controller.reports_picture_modes {
            (status.inverted, status.scrolling) = (expected.inverted, expected.scrolling);
        }
        status == expected
    }

    pub(crate) fn is_tearing_enabled(&self) -> bool {
        self.phase == Phase::Running && self.settings.awake && self.settings.tearing != Tearing::Off
    }

    /// Whether [`resync`](Self::resync) must run before pixels or reads.
    #[inline(always)]
    pub(crate) const fn is_stale(&self) -> bool {
        self.stale != 0
    }

    pub(crate) fn check_ready(&self) -> Result<(), Misuse> {
        if self.phase != Phase::Running {
            Err(Misuse::NotInitialized)
        } else if self.stale & items![PAUSE] != 0 {
            Err(Misuse::WaitInterrupted)
        } else {
            Ok(())
        }
    }

    /// Call before sending pixels, when nothing is stale.
    #[inline(always)]
    pub(crate) fn begin_pixels(&mut self) {
        self.stale = DOUBTFUL;
    }

    /// The columns and rows of the window for pixels in `region`.
    #[inline(always)]
    pub(crate) fn window_for<C: Wire>(&mut self, region: Region) -> (Range, Range) {
        self.zones.note_drawing(region);
        self.window.ranges::<C>(region)
    }

    /// Whether `region` still shows the frame that `receipt` is for. It is good only once.
    pub(crate) fn still_shows(&mut self, receipt: Receipt, region: Region) -> bool {
        self.zones.redeem(receipt) == Some(region) && !self.is_stale()
    }

    /// Call when all of `region` shows a frame.
    pub(crate) fn frame_sent(&mut self, region: Region) -> Receipt {
        self.zones.record(region)
    }

    /// Call before a read, when nothing is stale.
    pub(crate) fn begin_read(&mut self) {
        self.stale = DOUBTFUL;
    }

    /// Call when the pixels or the read went through.
    #[inline(always)]
    pub(crate) fn succeed(&mut self) {
        self.stale = 0;
    }

    /// Whether [`resync`](Self::resync) must run before a raw command. It need not between two of
    /// them, which may belong together.
    pub(crate) const fn is_stale_for_raw_command(&self) -> bool {
        self.is_stale() && !self.after_raw_command
    }

    /// Call before a command whose effect is not known.
    pub(crate) fn begin_raw_command(&mut self) {
        self.stale |= DOUBTFUL;
        self.after_raw_command = false;
    }

    /// Call when that command went through.
    pub(crate) fn end_raw_command(&mut self) {
        self.after_raw_command = true;
    }
}

/// What was stale before an async transaction.
#[cfg(feature = "async")]
pub(crate) struct Doubts(Items);

/// On some HALs the bytes of a dropped transaction go on, and the chip takes them as commands.
#[cfg(feature = "async")]
impl State {
    /// Call before each transaction. If it is dropped, the next call re-sends all that needs no wait.
    pub(crate) fn assume_stray_commands(&mut self) -> Doubts {
        let before = Doubts(self.stale);
        self.extras = Some(super::extras::extra_setting);
        self.stale |= item::MODES | self.in_use;
        if !self.panel.table_waits {
            self.stale |= items![TABLE];
        }
        before
    }

    /// Call when that transaction has ended.
    pub(crate) fn rule_out_stray_commands(&mut self, before: Doubts) {
        self.stale = before.0;
    }
}
