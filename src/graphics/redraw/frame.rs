//! One frame in progress: the survey, and then pass after pass.

use super::{
    changes::Changes,
    grid::TileRange,
    hashes::Hashes,
    layout::Layout,
    notes::Notes,
    packed::Bits,
    pass::{Depth, Pass},
    run::{Drawing, Run, Stage},
    sending::{Chunk, Sender},
    target::RedrawTarget,
};
use crate::common::{OrBug, Receipt, Region, Zones, format::PixelFormat, hash::Hash};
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
    depth: Depth,
    thorough_frames: u8,
}

impl History {
    pub(super) const NONE: Self = Self {
        receipt: None,
        depth: Depth::Palette(Bits::One),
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
    may_skip: bool,
    has_repeated: bool,
    /// The first row that no pass has covered.
    next_row: u16,
    sender: Sender,
    target: RedrawTarget<'a, C>,
}

impl<'a, C: PixelFormat> Frame<'a, C> {
    #[inline(always)]
    pub(super) fn new(
        layout: Layout,
        words: &'a mut [u32],
        is_shown: bool,
        history: &'a mut History,
        sender: Sender,
    ) -> Self {
        let memory = layout.split(words);
        let (notes, old_hashes) = layout.in_survey(memory.work);
        notes.fill(TileRange::EMPTY.to_word());
        for (old, hash) in old_hashes.iter_mut().zip(&mut *memory.hashes) {
            *old = mem::replace(hash, Hashes::BLACK.0);
        }
        let hashes = Hashes::new(layout.grid, memory.hashes);
        let may_skip = history.thorough_frames == 0;
        history.thorough_frames = history.thorough_frames.saturating_sub(1);
        Self {
            changed: memory.changed,
            digests: memory.digests,
            is_shown,
            history,
            may_skip,
            has_repeated: true,
            next_row: 0,
            sender,
            target: RedrawTarget::new(Run {
                bounds: layout.grid.screen,
                is_in_part: false,
                may_skip: false,
                has_skipped: false,
                layout,
                hashes,
                notes: Notes::NEW,
                blocks: 0,
                stage: Stage::Survey(memory.work),
            }),
        }
    }

    /// Runs the drawing code to find what changed.
    pub(crate) fn survey<T, E>(&mut self, draw: Draw<'_, 'a, C, T, E>) -> Result<T, E> {
        let value = draw(&mut self.target)?;
        self.end_survey();
        Ok(value)
    }

    fn end_survey(&mut self) {
        let run = &mut self.target.run;
        let Stage::Survey(memory) = &mut run.stage else {
            return;
        };
        let layout = run.layout;
        let memory = mem::take(memory);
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
        run.stage = Stage::Pass(Drawing {
            pass: Pass::new(layout.grid, pixels),
            changes,
            written_notes,
            surveyed_blocks: run.blocks,
        });
    }

    /// The next pixels to send, which may be stored in `buffer`. When a pass has none left, this
    /// draws the next.
    pub(crate) fn next_chunk<T, E>(
        &mut self,
        buffer: &mut [u8],
        draw: Draw<'_, 'a, C, T, E>,
    ) -> Result<Option<Chunk>, E> {
        while let Some(Drawing { changes, pass, .. }) = self.target.run.drawing() {
            if let Some(chunk) = self.sender.next(changes, pass, buffer) {
                return Ok(Some(chunk));
            }
            let Some(area) = changes.next_area(self.next_row, pass.room(self.history.depth)) else {
                break;
            };
            self.draw_pass(area, draw)?;
        }
        Ok(None)
    }

    fn draw_pass<T, E>(&mut self, area: Region, draw: Draw<'_, 'a, C, T, E>) -> Result<(), E> {
        self.begin_pass(area);
        let mut result = draw(&mut self.target).map(drop);
        let is_suspect = match result {
            Ok(()) => self.may_skip && self.differing_row(0).is_some(),
            // A decoder may have failed only because we skipped some of its pixels.
            Err(_) => self.target.run.has_skipped,
        };
        if is_suspect {
            self.may_skip = false;
            self.begin_pass(area);
            result = draw(&mut self.target).map(drop);
            if result.is_ok() && self.differing_row(0).is_none() {
                self.history.thorough_frames = THOROUGH_FRAMES;
            }
        }
        result.map(|()| self.end_pass())
    }

    fn begin_pass(&mut self, area: Region) {
        let run = &mut self.target.run;
        if let Some(Drawing { pass, .. }) = run.drawing() {
            pass.restart(area, self.history.depth);
            run.bounds = pass.tiles();
        }
        run.hashes.reset(run.bounds);
        run.notes.rewind();
        run.may_skip = self.may_skip;
        run.has_skipped = false;
        run.blocks = 0;
    }

    /// The first row of tiles in the pass, starting at `first`, that differs from the survey.
    fn differing_row(&self, first: usize) -> Option<usize> {
        let run = &self.target.run;
        let (Stage::Pass(drawing), grid) = (&run.stage, run.layout.grid) else {
            return None;
        };
        let mut rows =
            grid.row_at(run.bounds.y()).max(first)..grid.row_at(run.bounds.bottom() - 1) + 1;
        rows.find(|&row| {
            drawing.changes.in_row(row) != 0
                && self.digests.get(row) != Some(&run.hashes.digest(row))
        })
    }

    fn end_pass(&mut self) {
        // A pass that was allowed to skip has been checked already.
        let mut first = if self.may_skip { usize::MAX } else { 0 };
        while let Some(row) = self.differing_row(first) {
            // Spoil the hashes of these tiles, so that the next frame sends them again. Spoil their
            // digest too, since another pass may share them.
            let Run {
                bounds,
                hashes,
                layout,
                ..
            } = &mut self.target.run;
            let tiles = Region::new(bounds.x(), layout.grid.top_of(row), bounds.width(), 1);
            hashes.mark(tiles, Hash::START);
            if let Some(digest) = self.digests.get_mut(row).expected() {
                *digest = Hash(*digest).with(1).0;
            }
            self.has_repeated = false;
            first = row + 1;
        }
        if let Some(Drawing { changes, pass, .. }) = self.target.run.drawing() {
            pass.prepare();
            self.next_row = pass.area().bottom();
            self.history.depth = pass.next_depth();
            self.sender.begin_pass(changes, pass.area());
        }
    }

    /// The memory of the passes. The async driver exchanges it while they overlap.
    pub(crate) fn memory(&mut self) -> Option<&mut &'a mut [u32]> {
        Some(&mut self.target.run.drawing().expected()?.pass.words)
    }

    /// Takes away the memory in which chunks can be sent while the next pass is drawn. That is half
    /// of it, or none.
    #[cfg(feature = "async")]
    pub(crate) fn take_spare(&mut self) -> &'a mut [u32] {
        let layout = self.target.run.layout;
        let Some(memory) = self.memory() else {
            return &mut [];
        };
        let spare;
        (*memory, spare) = layout.with_spare(mem::take(memory));
        spare
    }

    /// Call when every pass has been sent. Returns whether all of them drew what the survey saw.
    pub(crate) fn finish(&mut self, zones: &mut Zones) -> bool {
        self.history.receipt = Some(zones.record(self.target.run.layout.grid.screen));
        self.has_repeated
    }
}
