//! One frame in progress: the survey, and then pass after pass.

use super::{
    changes::Changes,
    grid::Grid,
    pass::Pass,
    renderer::History,
    sending::Sending,
    survey::Survey,
    target::{Painting, RedrawTarget, Work},
};
use crate::{format::PixelFormat, pixels::Screen};
use core::mem;
use embedded_graphics_core::geometry::Size;

/// Halves of the memory mean twice the passes, which pays only if each is long on the wire. These
/// words take about a millisecond.
const LEAST_HALF: usize = 512;

/// The drawing code, whose type is hidden so that it is compiled once.
type Draw<'d, 'a, C> = &'d mut dyn FnMut(&mut RedrawTarget<'a, C>);

pub(crate) struct Frame<'a, C> {
    grid: Grid,
    old_hashes: &'a mut [u32],
    changed_rows: &'a mut [u32],
    is_shown: bool,
    history: &'a mut History,
    /// The first row that no pass has covered.
    next_row: u16,
    /// How many words a pass may use in wire format, if that is only half of them.
    half: Option<usize>,
    target: RedrawTarget<'a, C>,
}

/// A pass that has been drawn.
pub(crate) struct Drawn<'p, 'a, C> {
    changes: Changes<'a>,
    pass: &'p Pass<'a, C>,
}

impl<'p, C: PixelFormat> Drawn<'p, '_, C> {
    pub(crate) fn transfers(self) -> impl Iterator<Item = Sending<'p, C>> {
        self.changes
            .regions(self.pass.area())
            .filter_map(move |region| Sending::new(self.pass, region))
    }
}

/// Whether passes may be drawn while others are sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overlap {
    Never,
    #[cfg(feature = "async")]
    WhereRamAllows,
}

impl<'a, C: PixelFormat> Frame<'a, C> {
    #[inline(always)]
    pub(super) fn new(
        grid: Grid,
        survey: Survey<'a>,
        old_hashes: &'a mut [u32],
        changed_rows: &'a mut [u32],
        is_shown: bool,
        history: &'a mut History,
    ) -> Self {
        let size = Size::new(grid.screen.width().into(), grid.screen.height().into());
        Self {
            grid,
            old_hashes,
            changed_rows,
            is_shown,
            history,
            next_row: 0,
            half: None,
            target: RedrawTarget::new(size, survey),
        }
    }

    /// Runs the drawing code to find what changed.
    pub(crate) fn survey(&mut self, draw: Draw<'_, 'a, C>, overlap: Overlap) {
        draw(&mut self.target);
        let Work::Survey(survey) = &mut self.target.work else {
            return;
        };
        let rows = mem::take(&mut self.changed_rows);
        let changes = Changes::find(
            self.grid,
            self.old_hashes,
            survey.hashes(),
            self.is_shown,
            rows,
        );
        let remains = survey.end();
        let row = usize::from(self.grid.screen.width()) * C::NIBBLES / 8 + 1;
        self.half = Some(remains.free.len() / 2)
            .filter(|&half| overlap != Overlap::Never && half >= LEAST_HALF.max(row));
        let wire_words = self.half.unwrap_or(remains.free.len());
        self.target.work = Work::Paint(Painting {
            changes,
            notes: remains.notes,
            written_notes: remains.written_notes,
            pass: Pass::new(remains.free, wire_words),
        });
    }

    /// Runs the drawing code for the next pass, unless every change has had one.
    pub(crate) fn draw_pass(&mut self, draw: Draw<'_, 'a, C>) -> Option<Drawn<'_, 'a, C>> {
        let (y, bits) = (self.next_row, self.history.bits);
        let Painting {
            changes,
            notes,
            pass,
            ..
        } = self.painting()?;
        let area = changes.next_area(y, pass.pixels_at(bits))?;
        pass.restart(area, bits);
        notes.rewind();
        draw(&mut self.target);

        let pass = &self.painting()?.pass;
        let (bottom, bits) = (pass.area().bottom(), pass.bits_needed());
        (self.next_row, self.history.bits) = (bottom.max(y + 1), bits);
        self.drawn()
    }

    fn painting(&mut self) -> Option<&mut Painting<'a, C>> {
        match &mut self.target.work {
            Work::Paint(painting) => Some(painting),
            Work::Survey(_) => None,
        }
    }

    /// The last pass.
    pub(crate) fn drawn(&mut self) -> Option<Drawn<'_, 'a, C>> {
        let Painting { changes, pass, .. } = self.painting()?;
        Some(Drawn {
            changes: *changes,
            pass,
        })
    }

    /// Call when every pass has been sent.
    pub(crate) fn finish(&mut self, screen: &mut Screen) {
        self.history.receipt = Some(screen.frame_sent(self.grid.screen));
    }
}

/// The half of the memory that is being sent while the other is drawn on.
#[cfg(feature = "async")]
pub(crate) struct Spare<'a, C>(Option<Pass<'a, C>>);

#[cfg(feature = "async")]
impl<'a, C: PixelFormat> Spare<'a, C> {
    pub(crate) const NONE: Self = Self(None);

    /// Takes the last pass out of `frame`, if that leaves room to draw the next. Only a pass in wire
    /// format splits the memory: the others go out in writes that are too short to draw during.
    pub(crate) fn take_pass(&mut self, frame: &mut Frame<'a, C>) -> Option<Drawn<'_, 'a, C>> {
        let half = frame.half?;
        let Painting { changes, pass, .. } = frame.painting()?;
        if self.0.is_none() && pass.depth() == super::pass::Depth::Wire {
            self.0 = Some(pass.split_off(half));
        }
        let spare = self.0.as_mut()?;
        mem::swap(spare, pass);
        Some(Drawn {
            changes: *changes,
            pass: spare,
        })
    }
}
