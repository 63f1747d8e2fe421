//! Taking the colours that follow the last visible one.
//!
//! embedded-graphics' own `fill_contiguous` takes all the colours of its area, and image decoders
//! rely on that: they give each row of a picture a call, on one shared iterator. Large areas are
//! left out, since their hidden part can take longer than any program would wait.

use super::Request;
use crate::common::Clipped;
use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

/// The iterator is advanced to the end only for areas up to this high, which is enough for
/// decoders.
const MOST_ROWS: u32 = 32;

/// How many colours to take after the last visible one.
#[derive(Clone, Copy)]
pub(crate) struct Leftovers(usize);

impl Leftovers {
    pub(crate) const NONE: Self = Self(0);

    #[inline(never)]
    pub(crate) fn of(area: &Rectangle, visible: Option<&Clipped>) -> Self {
        let Size { width, height } = area.size;
        let most = u32::from(u16::MAX);
        if height > MOST_ROWS || width > most || width * height > most {
            return Self::NONE;
        }
        Self((width * height - taken(width, visible)) as usize)
    }

    /// Enough to leave the iterator of a call that is `visible` in a part where it would be if it
    /// had been drawn `on_screen`.
    #[inline(never)]
    pub(crate) fn in_part(
        area: &Rectangle,
        visible: Option<&Clipped>,
        on_screen: Option<&Clipped>,
    ) -> Self {
        let [in_part, all] = [visible, on_screen].map(|it| taken(area.size.width, it));
        Self(
            Self::of(area, on_screen)
                .0
                .saturating_add(all.wrapping_sub(in_part) as usize),
        )
    }

    /// None for areas in the shape of a glyph. Otherwise each strip would read all the text of its
    /// frame.
    pub(crate) fn in_strip(area: &Rectangle, visible: Option<&Clipped>) -> Self {
        if area.size.width <= 32 && area.size.height > 4 {
            return Self::NONE;
        }
        Self::of(area, visible)
    }

    /// Asks for them once. A caller that answers requests anyway then needs no second loop.
    pub(crate) fn take_request(&mut self) -> Option<Request> {
        let Self(skip) = core::mem::replace(self, Self::NONE);
        (skip != 0).then(|| Request::skipping(skip))
    }

    /// What to pass to `nth` to take them all.
    pub(crate) const fn last(self) -> Option<usize> {
        self.0.checked_sub(1)
    }

    /// It owns `colors`, so that the compiler can drop the work where it has no effect.
    #[inline(always)]
    pub(crate) fn take_from(self, mut colors: impl Iterator) {
        if let Some(last) = self.last() {
            colors.nth(last);
        }
    }
}

/// The colours up to the last visible one. It wraps for areas that no iterator could fill.
fn taken(width: u32, visible: Option<&Clipped>) -> u32 {
    visible.map_or(0, |visible| {
        let last_row = visible
            .hidden_rows
            .wrapping_add(u32::from(visible.region.height()) - 1);
        let in_last_row = visible
            .hidden_columns
            .wrapping_add(visible.region.width().into());
        last_row.wrapping_mul(width).wrapping_add(in_last_row)
    })
}
