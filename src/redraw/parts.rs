//! Parts: drawing that is known by its key, so that the survey need not run it.

use super::{
    RedrawTarget,
    run::{Care, Run, Stage},
};
use crate::{
    PaintTarget,
    format::PixelFormat,
    geometry::Region,
    hash::{Hash, Series},
};
use core::{convert::Infallible, hash::Hash as _, mem};
use embedded_graphics_core::primitives::Rectangle;

#[cfg(feature = "paint")]
use {super::stroke::Stroke, crate::paint_target::Pen, core::hash::Hasher};

/// Arbitrary numbers that tell the kinds of key apart.
const PART: u32 = 0x6A09_E667;
#[cfg(feature = "paint")]
const STENCIL: u32 = 0xA54F_F53A;

impl<C: PixelFormat> PaintTarget for RedrawTarget<'_, C> {
    #[inline]
    fn part<T>(
        &mut self,
        area: &Rectangle,
        key: impl core::hash::Hash,
        draw: impl FnOnce(&mut Self) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        let Some(region) = self.run.changed_under(area) else {
            return Ok(());
        };
        if self.run.care != Care::InPart {
            let mut series = Series::new(PART);
            key.hash(&mut series);
            self.run.mark(region, area, series);
        }
        if let Some(region) = self.run.stored_of(region) {
            let bounds = mem::replace(&mut self.run.bounds, region);
            let care = mem::replace(&mut self.run.care, Care::InPart);
            let Ok(_) = draw(self);
            (self.run.bounds, self.run.care) = (bounds, care);
            self.run.store(|_| {});
        }
        Ok(())
    }

    #[cfg(feature = "paint")]
    const FINDS_CHANGES: bool = true;

    #[cfg(feature = "paint")]
    #[inline(always)]
    fn ignores(&self, area: &Rectangle) -> bool {
        self.run.changed_under(area).is_none()
    }

    /// Every few spans are marked together, so that a change dirties the tiles along a thin shape
    /// and not all of its bounds.
    #[cfg(feature = "paint")]
    #[inline(always)]
    fn spans(
        &mut self,
        bounds: &Rectangle,
        color: C,
        draw: impl FnOnce(Pen<'_, Infallible>) -> Result<(), Infallible>,
    ) -> Result<(), Infallible> {
        if !self.ignores(bounds) {
            let mut stroke = Stroke::new(&mut self.run, bounds, color);
            let Ok(()) = draw(&mut |span| stroke.take(span));
            stroke.mark();
        }
        Ok(())
    }

    #[cfg(feature = "paint")]
    #[inline(never)]
    fn stencil(
        &mut self,
        area: &Rectangle,
        rows: &[u32],
        ink: C,
        paper: Option<C>,
    ) -> Result<(), Infallible> {
        let Some(region) = self.run.bounds.part_under(area) else {
            return Ok(());
        };
        if self.run.care != Care::InPart {
            let colors = (ink.to_bits(), paper.map_or(u32::MAX, C::to_bits));
            let mut series = Series::new(STENCIL);
            colors.hash(&mut series);
            for row in rows {
                series.write_u16((row >> 16) as u16);
                if area.size.width > 16 {
                    series.write_u16(*row as u16);
                }
            }
            self.run.mark(region, area, series);
        }
        self.run.store(|pass| {
            if let Some(paper) = paper {
                pass.solid(region, paper);
            }
            pass.stencil(region, area.top_left, rows, ink);
        });
        Ok(())
    }
}

impl<C: PixelFormat> Run<'_, C> {
    /// The part of `area` in the bounds, if a changed tile lies under it.
    #[inline(always)]
    fn changed_under(&self, area: &Rectangle) -> Option<Region> {
        if self.bounds.misses_rows_of(area) {
            return None;
        }
        self.needed_of(area)
    }

    /// Mixes a key and its whole `area` into the tiles under `region`.
    #[inline(never)]
    pub(super) fn mark(&mut self, region: Region, area: &Rectangle, mut key: Series) {
        area.hash(&mut key);
        self.hashes.mark(region, Hash(PART).with_series(key));
    }

    /// The part of `region` whose pixels this run stores.
    #[inline(always)]
    fn stored_of(&self, region: Region) -> Option<Region> {
        match &self.stage {
            Stage::Survey(..) => None,
            Stage::Pass(drawing) => region.within_rows_of(drawing.pass.area()),
        }
    }
}
