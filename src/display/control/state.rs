//! All that a driver remembers, and the rules that tie its parts together.

use super::{Action, Sequence, settings::Settings, setup::Setup, step::Steps, trust::Trust};
use crate::{
    common::{Misuse, ScreenFacts, format::Wire},
    display::{
        chip::{Ability, Status, Tearing},
        inspect::Reading,
        panel::{Orientation, Panel},
        pixels::Screen,
    },
};
use embedded_graphics_core::geometry::Point;

#[derive(Debug)]
// Hot fields first: Thumb loads reach only small offsets in one instruction.
#[repr(C)]
pub(crate) struct State {
    pub(super) trust: Trust,
    pub(super) screen: Screen,
    pub(super) setup: Setup,
    pub reading: Reading,
}

impl State {
    #[inline(always)]
    pub(crate) const fn new<C: Wire>(panel: &Panel) -> Self {
        let exact_windows = !panel.controller.has(Ability::LooseWindows);
        let setup = Setup::new(panel, C::COLMOD, exact_windows);
        Self {
            trust: Trust::none(),
            screen: Screen::new(panel.placement(setup.settings.orientation), exact_windows),
            setup,
            reading: Reading::Untried,
        }
    }

    pub(crate) const fn screen(&self) -> &Screen {
        &self.screen
    }

    pub(crate) const fn screen_mut(&mut self) -> &mut Screen {
        &mut self.screen
    }
}

/// Questions.
impl State {
    pub(crate) const fn orientation(&self) -> Orientation {
        self.setup.settings.orientation
    }

    pub(crate) const fn is_sleeping(&self) -> bool {
        !self.setup.settings.awake
    }

    pub(crate) fn drawing_point(&self, point: Point) -> Point {
        self.setup
            .settings
            .lines
            .drawing_point(point, self.orientation())
    }

    pub(crate) fn is_healthy(&self, status: Status) -> bool {
        self.setup.matches(status)
    }

    pub(crate) fn is_tearing_enabled(&self) -> bool {
        let settings = &self.setup.settings;
        self.trust.has_started() && settings.awake && settings.tearing != Tearing::Off
    }

    pub(crate) fn check_ready(&self) -> Result<(), Misuse> {
        self.trust.check_ready()
    }

    /// Whether [`resync`](Self::resync) must run before pixels or reads.
    pub(crate) const fn is_stale(&self) -> bool {
        !self.trust.stale().is_empty()
    }

    /// The same before a raw command.
    pub(crate) const fn is_stale_for_raw_command(&self) -> bool {
        self.is_stale() && !self.trust.follows_raw_command()
    }
}

/// Sequences.
impl State {
    /// Plans `steps`, and any that are stale, to give the chip `settings`. Until the sequence ends,
    /// these steps, the pixel format and MADCTL are marked for resending.
    pub(super) fn plan(&mut self, settings: Settings, steps: Steps) -> Sequence {
        let todo = steps | self.trust.stale();
        self.forget_picture_if_stale();
        self.trust.doubt(steps | Steps::DOUBTFUL);
        Sequence::new(settings, todo)
    }

    /// Whatever went wrong may also have written pixels anywhere.
    fn forget_picture_if_stale(&mut self) {
        if self.is_stale() {
            self.screen.forget_picture();
        }
    }

    /// Plans to re-send what is stale. Call [`check_ready`](Self::check_ready) first.
    pub(crate) fn resync(&mut self) -> Sequence {
        self.plan(self.setup.settings, Steps::NONE)
    }

    /// The next action. Calling this again means that the last action succeeded. When there are no
    /// more, the new settings come into force.
    pub(crate) fn next_action<'a>(&mut self, sequence: &'a mut Sequence) -> Option<Action<'a>> {
        if let Some(register) = sequence.next_register() {
            self.trust.owe_wait(register.wait_ms);
            return Some(Action::Command(register.opcode, register.parameters));
        }
        if let Some(step) = sequence.next_step() {
            return Some(sequence.action(step, &mut self.setup, &mut self.trust));
        }
        self.setup.settings = sequence.settings;
        self.screen.forget_window();
        self.trust.confirm();
        None
    }

    /// The wait after the last action. It is due even if that failed, since the chip may have
    /// received it.
    pub(crate) fn wait_us(&self) -> u32 {
        u32::from(self.trust.owed_wait_ms()) * 1000
    }

    pub(crate) fn wait_served(&mut self) {
        self.trust.owe_wait(0);
    }

    /// Call when a new orientation is in force.
    pub(crate) fn turn_screen(&mut self) {
        self.screen
            .set_placement(self.setup.panel.placement(self.orientation()));
    }
}

/// Pixels and raw commands.
impl State {
    /// The screen, for planning a frame. The driver must [`resync`](Self::resync) before sending it.
    pub(crate) fn screen_for_frame(&mut self) -> Result<ScreenFacts<'_>, Misuse> {
        self.check_ready()?;
        self.forget_picture_if_stale();
        Ok(self.screen.begin_frame())
    }

    /// Call before pixels, when nothing is stale.
    pub(crate) fn begin_transfer(&mut self) {
        self.trust.begin_transfer();
    }

    /// Call when they went through.
    pub(crate) fn end_transfer(&mut self) {
        self.trust.restore(Steps::NONE);
    }

    /// Call before a command whose effect is not known.
    pub(crate) fn begin_raw_command(&mut self) {
        self.trust.doubt(Steps::DOUBTFUL);
    }

    /// Call when that command went through.
    pub(crate) fn end_raw_command(&mut self) {
        self.trust.end_raw_command();
    }
}

/// What was stale before an async transaction.
#[cfg(feature = "async")]
pub(crate) struct Doubts(Steps);

/// On some HALs the bytes of a dropped transaction go on, and the chip takes them as commands.
#[cfg(feature = "async")]
impl State {
    /// Call this before each transaction. If the transaction is dropped, the next call resends
    /// every setting that needs no wait.
    pub(crate) fn assume_stray_commands(&mut self) -> Doubts {
        let before = self.trust.stale();
        let table = super::step::set![Table].only_if(!self.setup.panel.table_waits);
        self.setup.link_extras();
        self.trust
            .doubt(self.setup.modes() | self.setup.made | table);
        Doubts(before)
    }

    /// A command that does nothing.
    pub(crate) const fn idle_opcode(&self) -> u8 {
        self.setup.panel.controller.idle_opcode()
    }

    /// Call when that transaction has ended.
    pub(crate) fn rule_out_stray_commands(&mut self, before: Doubts) {
        self.trust.restore(before.0);
    }
}
