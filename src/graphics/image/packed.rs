//! A picture as runs of pixels, any row of which can be read alone.

use core::fmt;
use embedded_graphics::{pixelcolor::Rgb565, pixelcolor::raw::RawU16, prelude::*};

/// A picture with alpha that is stored as runs of pixels and a palette.
/// [`PackedSprite`](crate::PackedSprite) draws it.
///
/// The feature `assets` makes one from a picture file, as
/// [fonts and pictures](crate::guide::assets) shows. Packing loses nothing. An icon or a dial takes
/// a fraction of the flash of a [`RawImage`](crate::RawImage), and a photograph takes the same.
#[derive(Clone, Copy)]
pub struct PackedImage<'a>(pub(super) PackedTables<'a>);

/// Only the code that `assets` generates may name it, or the types of its fields.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
pub struct PackedTables<'a> {
    /// A hash of the other fields, which stands for them in keys.
    pub id: u32,
    pub width: u16,
    pub height: u16,
    pub is_opaque: bool,
    pub code: PixelCode,
    /// The bytes that say where a row starts. With none, the rows are just pixels, without runs.
    pub start_bytes: u8,
    /// RGB565 with the high byte first, and alpha.
    pub palette: &'a [[u8; 3]],
    /// Where each row starts in these bytes, with the high byte first, and then the rows.
    ///
    /// A run starts with a byte that holds its length less one. If that has [`REPEATS`] set, one
    /// pixel follows, and otherwise all of them do.
    pub bytes: &'a [u8],
}

/// The flag of a run of equal pixels. It is also the length of the longest run.
pub(crate) const REPEATS: u8 = 0x80;

/// What is stored of a pixel.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Hash)]
pub enum PixelCode {
    /// The colour is the first of the palette.
    Alpha,
    Index,
    Color,
    ColorAndAlpha,
}

impl PixelCode {
    pub(crate) const fn bytes(self) -> usize {
        match self {
            Self::Alpha | Self::Index => 1,
            Self::Color => 2,
            Self::ColorAndAlpha => 3,
        }
    }
}

impl<'a> PackedImage<'a> {
    /// Only the code that `assets` generates may call it.
    #[doc(hidden)]
    #[must_use]
    pub const fn from_tables(tables: PackedTables<'a>) -> Self {
        Self(tables)
    }

    pub(super) fn runs(&self, y: u32) -> Runs<'_> {
        let tables = &self.0;
        let start_bytes = usize::from(tables.start_bytes);
        let start = if start_bytes == 0 {
            (y as usize).wrapping_mul(usize::from(tables.width).wrapping_mul(tables.code.bytes()))
        } else {
            let bytes = tables.bytes.get((y as usize).wrapping_mul(start_bytes)..);
            let bytes = bytes.unwrap_or_default().iter().take(start_bytes);
            bytes.fold(0, |start, &byte| start << 8 | usize::from(byte))
        };
        Runs {
            tables,
            bytes: tables.bytes.get(start..).unwrap_or_default(),
            x: 0,
        }
    }

    /// The colour and the alpha of the pixel in a column of a run.
    #[inline(always)]
    pub(super) fn pixel(&self, run: &Run<'_>, x: usize) -> (Rgb565, u8) {
        let byte = |at| {
            let first = x.wrapping_sub(run.first).wrapping_mul(run.step);
            run.bytes.get(first.wrapping_add(at)).copied().unwrap_or(0)
        };
        let entry = |index: u8| self.0.palette.get(usize::from(index)).unwrap_or(&[0; 3]);
        let [high, low, alpha] = match self.0.code {
            PixelCode::Alpha => [entry(0)[0], entry(0)[1], byte(0)],
            PixelCode::Index => *entry(byte(0)),
            PixelCode::Color => [byte(0), byte(1), u8::MAX],
            PixelCode::ColorAndAlpha => [byte(0), byte(1), byte(2)],
        };
        (RawU16::new(u16::from_be_bytes([high, low])).into(), alpha)
    }
}

impl OriginDimensions for PackedImage<'_> {
    fn size(&self) -> Size {
        Size::new(self.0.width.into(), self.0.height.into())
    }
}

impl fmt::Debug for PackedImage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PackedImage")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

/// The pixels of a row from column `first` up to column `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Run<'a> {
    pub first: usize,
    pub end: usize,
    /// From one pixel's bytes to those of the next. It is 0 if all are equal.
    pub step: usize,
    pub bytes: &'a [u8],
}

/// The runs of one row.
pub(super) struct Runs<'a> {
    tables: &'a PackedTables<'a>,
    bytes: &'a [u8],
    x: usize,
}

impl<'a> Iterator for Runs<'a> {
    type Item = Run<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Run<'a>> {
        let width = usize::from(self.tables.width);
        let size = self.tables.code.bytes();
        if self.x >= width {
            return None;
        }
        let mut run = Run {
            first: self.x,
            end: width,
            step: size,
            bytes: self.bytes,
        };
        if self.tables.start_bytes != 0 {
            let (&head, pixels) = self.bytes.split_first()?;
            let others = usize::from(head & !REPEATS);
            run.end = self.x.saturating_add(others + 1);
            run.step = if head & REPEATS == 0 { size } else { 0 };
            run.bytes = pixels;
            self.bytes = pixels.get(size + others * run.step..)?;
        }
        self.x = run.end;
        Some(run)
    }
}
