//! Pixels from an iterator: clipped, packed and sent through the staging buffer.

use super::transfer::{Step, Transfer, at_most, closing_pair};
use crate::{
    error::Misuse,
    format::{PixelFormat, Wire, byte_len, capacity},
    geometry::{Clipped, Region},
};
use core::ops::Range;
use embedded_graphics_core::{
    geometry::{Point, Size},
    pixelcolor::{Rgb565, raw::RawU16},
    primitives::Rectangle,
};

/// The colours of a rectangle, without those that clipping hides.
pub(crate) struct VisibleColors<I> {
    colors: I,
    gaps: Gaps,
}

/// Where the hidden colours lie among the visible ones.
#[derive(Clone, Copy)]
struct Gaps {
    /// Colours to skip before the next visible one.
    hidden: u64,
    /// Visible colours that follow those.
    visible: u32,
    row_hidden: u32,
    row_visible: u32,
}

impl Gaps {
    const NONE: Self = Self {
        hidden: 0,
        visible: u32::MAX,
        row_hidden: 0,
        row_visible: u32::MAX,
    };

    fn new(clipped: &Clipped, full_width: u32) -> Self {
        let row_visible = u32::from(clipped.region.width);
        let mut gaps = Self::NONE;
        if full_width != row_visible {
            gaps = Self {
                hidden: clipped.hidden_columns.into(),
                visible: row_visible,
                row_hidden: full_width - row_visible,
                row_visible,
            };
        }
        if clipped.hidden_rows != 0 {
            gaps.hidden += u64::from(clipped.hidden_rows) * u64::from(full_width);
        }
        gaps
    }
}

impl<C: Wire, I: Iterator<Item = C>> VisibleColors<I> {
    /// `colors` fills rows of `full_width`, of which `clipped` is the visible part.
    #[inline(always)]
    pub(crate) fn new(colors: I, clipped: &Clipped, full_width: u32) -> Self {
        Self {
            colors,
            gaps: Gaps::new(clipped, full_width),
        }
    }

    pub(super) fn all(colors: I) -> Self {
        Self {
            colors,
            gaps: Gaps::NONE,
        }
    }

    /// Stores the next colours in the pixels of `range`, and returns how many there were.
    pub(crate) fn store(&mut self, buffer: &mut [u8], range: Range<usize>) -> usize {
        let mut index = range.start;
        while index < range.end && self.skip_hidden() {
            let wanted = at_most(range.end - index, self.gaps.visible);
            let stored = store_all(buffer, index..index + wanted, &mut self.colors);
            index += stored;
            if stored < wanted {
                break;
            }
            self.gaps.visible -= stored as u32;
            if self.gaps.visible == 0 {
                self.gaps.hidden = self.gaps.row_hidden.into();
                self.gaps.visible = self.gaps.row_visible;
            }
        }
        index - range.start
    }

    /// Returns whether the colours lasted.
    #[inline(always)]
    fn skip_hidden(&mut self) -> bool {
        while self.gaps.hidden != 0 {
            let count = usize::try_from(self.gaps.hidden).unwrap_or(usize::MAX);
            self.gaps.hidden -= count as u64;
            if !skip(&mut self.colors, count) {
                return false;
            }
        }
        true
    }
}

// The two loops over the user's iterator stand alone, so that they get all the registers.
#[inline(never)]
fn store_all<C: Wire>(
    buffer: &mut [u8],
    range: Range<usize>,
    colors: &mut impl Iterator<Item = C>,
) -> usize {
    C::store_all(buffer, range, colors)
}

#[inline(never)]
fn skip(colors: &mut impl Iterator, count: usize) -> bool {
    colors.nth(count - 1).is_some()
}

/// The colours of native RGB565 words.
pub(crate) fn colors_from_words<C: PixelFormat>(words: &[u16]) -> impl Iterator<Item = C> {
    words
        .iter()
        .map(|&word| Rgb565::from(RawU16::new(word)).into())
}

pub(crate) fn check_word_count(area: &Rectangle, words: &[u16]) -> Result<(), Misuse> {
    let pixels = u64::from(area.size.width) * u64::from(area.size.height);
    if pixels == words.len() as u64 {
        Ok(())
    } else {
        Err(Misuse::WrongLength)
    }
}

/// How far a region has been filled. Filling can resume anywhere, with new windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<C> {
    region: Region,
    /// Pixels not yet sent.
    pub remaining: u32,
    /// Pixels that the chip's window still takes. At 0, the next pixel needs a new window.
    pub in_window: u32,
    /// The first pixel of that window, if the format is paired.
    first: Option<C>,
}

impl<C> Cursor<C> {
    #[inline(always)]
    pub(super) const fn new(region: Region) -> Self {
        Self {
            region,
            remaining: region.pixels(),
            in_window: 0,
            first: None,
        }
    }

    /// The window for the rest of a row that is begun, or else for all remaining rows.
    pub(super) fn open(&mut self) -> Region {
        let window = if self.remaining == self.region.pixels() {
            self.region
        } else {
            self.resumed()
        };
        self.in_window = window.pixels();
        self.first = None;
        window
    }

    #[cold]
    fn resumed(&self) -> Region {
        let region = self.region;
        let rows = self.remaining.checked_div(region.width.into()).unwrap_or(0) as u16;
        let columns = (self.remaining - u32::from(rows) * u32::from(region.width)) as u16;
        if columns == 0 {
            Region {
                y: region.bottom() - rows,
                height: rows,
                ..region
            }
        } else {
            Region::new(
                region.right() - columns,
                region.bottom() - rows - 1,
                columns,
                1,
            )
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, pixels: usize) {
        self.remaining -= pixels as u32;
        self.in_window -= pixels as u32;
    }
}

/// Fills a region from an iterator, until either ends.
pub(crate) struct Colors<C, I> {
    pub(super) cursor: Cursor<C>,
    colors: VisibleColors<I>,
    ran_out: bool,
    /// A paired pixel that was left without a partner inside the window. It gets its own window.
    lone: Option<C>,
}

impl<C: Wire, I: Iterator<Item = C>> Colors<C, I> {
    /// The transfer for `area` on a screen of this size, unless none of it is visible.
    #[inline(always)]
    pub(crate) fn clipped(area: &Rectangle, screen: Size, colors: I) -> Option<Self> {
        let clipped = Clipped::new(area, Point::zero(), screen)?;
        let colors = VisibleColors::new(colors, &clipped, area.size.width);
        Some(Self::resume(Cursor::new(clipped.region), colors))
    }

    #[inline(always)]
    pub(super) fn resume(cursor: Cursor<C>, colors: VisibleColors<I>) -> Self {
        Self {
            cursor,
            colors,
            ran_out: false,
            lone: None,
        }
    }

    pub(super) fn source(&self) -> &I {
        &self.colors.colors
    }

    /// Evens out `count` staged pixels of a paired format, and returns how many to send.
    fn pair_up(&mut self, staging: &mut [u8], count: usize) -> usize {
        let cursor = &mut self.cursor;
        if count > 0 && cursor.first.is_none() {
            cursor.first = C::load(staging, 0);
        }
        match cursor.first {
            _ if count.is_multiple_of(2) => {}
            Some(first) if count as u32 == cursor.in_window => {
                first.store(staging, count);
                cursor.advance(count);
                return count + 1;
            }
            _ => self.lone = C::load(staging, count - 1),
        }
        cursor.advance(count & !1);
        if self.lone.is_some() {
            cursor.in_window = 0;
        }
        count & !1
    }

    fn send_lone(&mut self, staging: &mut [u8], color: C) -> Step<'static> {
        if self.cursor.in_window == 0 {
            let window = self.cursor.open();
            self.cursor.in_window = 1;
            return Step::Open(Region {
                width: 1,
                height: 1,
                ..window
            });
        }
        self.cursor.advance(1);
        self.lone = None;
        closing_pair(staging, color, color)
    }
}

impl<'a, C: Wire, I: Iterator<Item = C>> Transfer<'a> for Colors<C, I> {
    #[inline]
    fn next(&mut self, staging: &mut [u8]) -> Option<Step<'a>> {
        if C::PAIRED
            && let Some(color) = self.lone
        {
            return Some(self.send_lone(staging, color));
        }
        if self.ran_out || self.cursor.remaining == 0 {
            return None;
        }
        if self.cursor.in_window == 0 {
            return Some(Step::Open(self.cursor.open()));
        }
        let wanted = at_most(capacity::<C>(staging.len()), self.cursor.in_window);
        let mut count = self.colors.store(staging, 0..wanted);
        self.ran_out = count < wanted;
        if C::PAIRED {
            count = self.pair_up(staging, count);
        } else {
            self.cursor.advance(count);
        }
        Some(Step::Staged(byte_len::<C>(count)))
    }
}
