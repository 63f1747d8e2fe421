//! One frame in progress: the survey, and then pass after pass.

use super::{
    changes::Changes,
    grid::TileRange,
    hashes::Hashes,
    layout::Layout,
    notes::Notes,
    packed::Bits,
    pass::Pass,
    run::{Care, Drawing, Run, Stage},
    sending::Sending,
    target::RedrawTarget,
};
use crate::{
    bug::OrBug,
    format::PixelFormat,
    geometry::Region,
    hash::Hash,
    pixels::{Receipt, Screen},
};
use core::mem;

/// For so many frames after skipping has gone wrong, nothing is skipped. Trying it again wastes
/// one pass at most.
const THOROUGH_FRAMES: u8 = 16;

/// The drawing code, whose type is hidden so that it is compiled once.
type Draw<'d, 'a, C, T, E> = &'d mut dyn FnMut(&mut RedrawTarget<'a, C>) -> Result<T, E>;

/// What is known of the last frame, besides its hashes.
pub(super) struct History {
    pub receipt: Option<Receipt>,
    /// What the last pass needed, as a guess for the next.
    bits: Bits,
    thorough_frames: u8,
}

impl History {
    pub(super) const NONE: Self = Self {
        receipt: None,
        bits: Bits::One,
        thorough_frames: 0,
    };
}

pub(crate) struct Frame<'a, C> {
    changed: &'a mut [u32],
    digests: &'a mut [u32],
    /// The screen still shows the frame of the old hashes.
    is_shown: bool,
    history: &'a mut History,
    /// For the passes that are left.
    care: Care,
    has_repeated: bool,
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
        layout: Layout,
        words: &'a mut [u32],
        is_shown: bool,
        history: &'a mut History,
    ) -> Self {
        let memory = layout.split(words);
        let (notes, old_hashes) = layout.in_survey(memory.work);
        notes.fill(TileRange::EMPTY.to_word());
        for (old, &hash) in old_hashes.iter_mut().zip(&*memory.hashes) {
            *old = hash;
        }
        let mut hashes = Hashes::new(layout.grid, memory.hashes);
        hashes.reset(layout.grid.screen);
        let care = match history.thorough_frames.checked_sub(1) {
            Some(fewer) => {
                history.thorough_frames = fewer;
                Care::Thorough
            }
            None => Care::Skipping,
        };
        Self {
            changed: memory.changed,
            digests: memory.digests,
            is_shown,
            history,
            care,
            has_repeated: true,
            next_row: 0,
            half: None,
            target: RedrawTarget::new(Run {
                bounds: layout.grid.screen,
                care: Care::Thorough,
                layout,
                hashes,
                notes: Notes::NEW,
                blocks: 0,
                has_skipped: false,
                stage: Stage::Survey(memory.work, TileRange::EMPTY),
            }),
        }
    }

    /// Runs the drawing code to find what changed.
    pub(crate) fn survey<T, E>(
        &mut self,
        draw: Draw<'_, 'a, C, T, E>,
        overlap: Overlap,
    ) -> Result<T, E> {
        let value = draw(&mut self.target)?;
        self.end_survey(overlap);
        Ok(value)
    }

    fn end_survey(&mut self, overlap: Overlap) {
        let run = &mut self.target.run;
        let Stage::Survey(memory, _) = &mut run.stage else {
            return;
        };
        let (layout, memory) = (run.layout, mem::take(memory));
        let old = Some(&*layout.in_survey(memory).1).filter(|_| self.is_shown);
        let changed = mem::take(&mut self.changed);
        let changes = Changes::find(layout.grid, old, run.hashes.words(), changed);
        run.hashes.keep_open(changes.rows());
        for (row, digest) in self.digests.iter_mut().enumerate() {
            if changes.in_row(row) != 0 {
                *digest = run.hashes.digest(row);
            }
        }
        let (written_notes, pixels) = Layout::in_passes(memory, run.notes.written());
        self.half = layout
            .half_of(pixels.len())
            .filter(|_| overlap != Overlap::Never);
        let wire_words = self.half.unwrap_or(pixels.len());
        run.stage = Stage::Pass(Drawing {
            pass: Pass::new(layout.grid, pixels, wire_words),
            changes,
            written_notes,
            surveyed_blocks: run.blocks,
        });
    }

    /// Runs the drawing code for the next pass. Returns false if every change has had one.
    pub(crate) fn draw_pass<T, E>(&mut self, draw: Draw<'_, 'a, C, T, E>) -> Result<bool, E> {
        let first_care = self.care;
        while self.begin_pass().is_some() {
            if let Err(error) = draw(&mut self.target) {
                // Skipping may be what a decoder tripped over.
                self.history.thorough_frames = THOROUGH_FRAMES;
                if !self.target.run.has_skipped {
                    return Err(error);
                }
                self.care = Care::Thorough;
                continue;
            }
            if self.end_pass(first_care).is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn begin_pass(&mut self) -> Option<()> {
        let (run, bits) = (&mut self.target.run, self.history.bits);
        let Drawing { changes, pass, .. } = run.drawing()?;
        let area = changes.next_area(self.next_row, pass.room(bits))?;
        pass.restart(area, bits);
        run.bounds = pass.tiles();
        run.hashes.reset(run.bounds);
        run.notes.rewind();
        (run.care, run.blocks, run.has_skipped) = (self.care, 0, false);
        Some(())
    }

    /// Checks the pass against the survey. `None` means that it must be drawn again.
    fn end_pass(&mut self, first_care: Care) -> Option<()> {
        let run = &mut self.target.run;
        let Drawing { changes, pass, .. } = run.drawing()?;
        let (changes, area, bits) = (*changes, pass.area(), pass.bits_needed(self.history.bits));
        let (grid, mut agrees) = (run.layout.grid, true);
        let rows = grid.row_at(area.y())..grid.row_at(area.bottom() - 1) + 1;
        for (row, digest) in rows.clone().zip(self.digests.get_mut(rows).expected()?) {
            if changes.in_row(row) == 0 || run.hashes.digest(row) == *digest {
                continue;
            }
            if mem::replace(&mut self.care, Care::Thorough) == Care::Skipping {
                return None;
            }
            // These tiles now differ from any frame, even if another pass shares them.
            let tiles = Region::new(area.x(), grid.top_of(row), area.width(), 1);
            run.hashes.mark(tiles, Hash::START);
            (*digest, agrees) = (Hash(*digest).with(1).0, false);
        }
        if agrees && self.care != first_care {
            self.history.thorough_frames = THOROUGH_FRAMES;
        }
        self.has_repeated &= agrees;
        (self.next_row, self.history.bits) = (area.bottom(), bits);
        Some(())
    }

    /// The last pass.
    pub(crate) fn drawn(&mut self) -> Option<Drawn<'_, 'a, C>> {
        let Drawing { changes, pass, .. } = self.target.run.drawing()?;
        Some(Drawn {
            changes: *changes,
            pass,
        })
    }

    /// Call when every pass has been sent. Returns whether all of them drew what the survey saw.
    pub(crate) fn finish(&mut self, screen: &mut Screen) -> bool {
        self.history.receipt = Some(screen.frame_sent(screen.region()));
        self.has_repeated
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
        let Drawing { changes, pass, .. } = frame.target.run.drawing()?;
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
