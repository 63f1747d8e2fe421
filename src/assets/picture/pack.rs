//! Packs a picture into runs and a palette.

use super::LoadedImage;
use crate::{
    assets::{Error, id_of, output::Output},
    graphics::image::packed::{PackedImage, PackedTables, PixelCode, REPEATS},
};
use std::{
    collections::{BTreeSet, HashMap},
    format, vec,
    vec::Vec,
};

/// RGB565 with the high byte first, and alpha.
type Pixel = [u8; 3];

const CLEAR: Pixel = [0; 3];
const LONGEST_RUN: usize = REPEATS as usize;

/// A packed picture that was made while the program runs, by
/// [`ImageBuilder::load_packed`](super::ImageBuilder::load_packed).
#[derive(Clone, Debug)]
pub struct LoadedPackedImage {
    /// All but the palette and the bytes.
    head: PackedTables<'static>,
    palette: Vec<Pixel>,
    bytes: Vec<u8>,
}

impl LoadedPackedImage {
    /// The picture, for [`PackedSprite::new`](crate::PackedSprite::new).
    #[must_use]
    pub fn image(&self) -> PackedImage<'_> {
        PackedImage::from_tables(PackedTables {
            palette: &self.palette,
            bytes: &self.bytes,
            ..self.head
        })
    }

    /// The bytes that it takes in the flash of a 32-bit microcontroller.
    #[must_use]
    pub fn flash_bytes(&self) -> usize {
        /// `PackedImage` itself: two slices and some numbers.
        const HEAD: usize = 28;
        HEAD + size_of_val(&self.palette[..]) + self.bytes.len()
    }

    /// In whichever code makes it smallest.
    pub(super) fn new(picture: &LoadedImage) -> Self {
        let pixel = |(index, color): (usize, &[u8])| match picture
            .alphas
            .as_ref()
            .map_or(u8::MAX, |it| it[index])
        {
            0 => CLEAR,
            alpha => [color[0], color[1], alpha],
        };
        let pixels = Vec::from_iter(picture.colors.chunks(2).enumerate().map(pixel));
        let palette = Vec::from_iter(BTreeSet::from_iter(pixels.iter().copied()));
        let shown = Vec::from_iter(palette.iter().copied().filter(|&it| it != CLEAR));
        let head = PackedTables {
            id: 0,
            width: picture.width,
            height: (pixels.len() / usize::from(picture.width)) as u16,
            is_opaque: picture.alphas.is_none(),
            code: PixelCode::Color,
            start_bytes: 0,
            palette: &[],
            bytes: &[],
        };
        let coded = |code, palette| Self::coded(PackedTables { code, ..head }, palette, &pixels);
        let mut smallest = if shown.windows(2).all(|it| it[0][..2] == it[1][..2]) {
            coded(PixelCode::Alpha, shown.into_iter().take(1).collect())
        } else if head.is_opaque {
            coded(PixelCode::Color, Vec::new())
        } else {
            coded(PixelCode::ColorAndAlpha, Vec::new())
        };
        if palette.len() <= 256 {
            let indexed = coded(PixelCode::Index, palette);
            smallest = core::cmp::min_by_key(smallest, indexed, Self::flash_bytes);
        }
        smallest.head.id = id_of((smallest.head, &smallest.palette, &smallest.bytes));
        smallest
    }

    /// With runs, unless those make it larger.
    fn coded(mut head: PackedTables<'static>, palette: Vec<Pixel>, pixels: &[Pixel]) -> Self {
        let mut bytes = Vec::new();
        for pixel in pixels {
            match head.code {
                PixelCode::Alpha => bytes.push(pixel[2]),
                PixelCode::Index => bytes.push(palette.partition_point(|it| it < pixel) as u8),
                code => bytes.extend(&pixel[..code.bytes()]),
            }
        }
        let size = head.code.bytes();
        let mut runs = Vec::new();
        // Equal rows are stored once.
        let mut known = HashMap::new();
        let starts = Vec::from_iter(bytes.chunks(size * usize::from(head.width)).map(|row| {
            *known.entry(row).or_insert_with(|| {
                let start = runs.len();
                runs.extend(runs_of(row, size));
                start
            })
        }));
        let is_short = 2 * starts.len() + runs.len() <= usize::from(u16::MAX);
        let start_bytes = if is_short { 2 } else { 3 };
        let before = start_bytes * starts.len();
        if before + runs.len() < bytes.len() {
            head.start_bytes = start_bytes as u8;
            let starts = starts
                .iter()
                .map(|start| ((before + start) as u32).to_be_bytes());
            bytes = Vec::from_iter(starts.flat_map(|it| it.into_iter().skip(4 - start_bytes)));
            bytes.extend(runs);
        }
        Self {
            head,
            palette,
            bytes,
        }
    }

    pub(super) fn write(&self, output: &Output<'_>) -> Result<(), Error> {
        // The debug form of the tables is Rust, but for these three fields.
        let code = format!("PackedImage::from_tables({:?})", self.head)
            .replace("code: ", "code: PixelCode::")
            .replace("palette: []", &format!("palette: &{:?}", self.palette))
            .replace("bytes: []", &format!("bytes: {}", output.include("runs")));
        output.finish(&code, &[("runs", &self.bytes)], self.flash_bytes(), None)
    }
}

/// The runs of a row whose pixels have `size` bytes each.
fn runs_of(row: &[u8], size: usize) -> Vec<u8> {
    let pixels = Vec::from_iter(row.chunks(size));
    let mut bytes = vec![];
    // Where the length of the last run is, while that can take more pixels.
    let mut open = None::<usize>;
    for equal in pixels
        .chunk_by(PartialEq::eq)
        .flat_map(|it| it.chunks(LONGEST_RUN))
    {
        // To break a run of different pixels costs two heads.
        let heads = if open.is_some() { 2 } else { 1 };
        if size * (equal.len() - 1) >= heads {
            bytes.push(REPEATS | (equal.len() - 1) as u8);
            bytes.extend(equal[0]);
            open = None;
            continue;
        }
        for &pixel in equal {
            match open.filter(|&head| bytes[head] < REPEATS - 1) {
                Some(head) => bytes[head] += 1,
                None => {
                    open = Some(bytes.len());
                    bytes.push(0);
                }
            }
            bytes.extend(pixel);
        }
    }
    bytes
}
