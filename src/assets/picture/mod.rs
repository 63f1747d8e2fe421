//! From a picture file to RGB565 and alpha.

mod decode;
mod dither;
mod fit;
mod pack;
#[cfg(feature = "svg")]
mod svg;

pub use pack::LoadedPackedImage;

use super::{Error, Source, output::Output};
use crate::graphics::{image::RawImage, smooth::dithered};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888, raw::ToBytes},
    prelude::Size,
};
use image::{Rgba, RgbaImage};
use std::{boxed::Box, collections::HashSet, format, vec, vec::Vec};

/// Makes a [`RawImage`] or a [`PackedImage`](crate::PackedImage) from a PNG, JPEG, BMP or GIF file,
/// or from an SVG file with the feature `svg`.
///
/// A photograph is turned as its EXIF data says. Alpha is kept if any pixel is not opaque. Of an
/// animation it takes the first frame, and colour profiles are ignored.
///
/// ```no_run
/// use st7735_driver::assets::ImageBuilder;
///
/// ImageBuilder::new("art/cover.jpg").fitted(64, 64).write("cover")?;
/// ImageBuilder::new("art/play.svg").fitted(24, 24).write_packed("play")?;
/// # Ok::<(), st7735_driver::assets::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ImageBuilder<'a> {
    source: Source<'a>,
    room: Option<Size>,
    is_dithered: bool,
}

impl<'a> ImageBuilder<'a> {
    /// Starts a picture at the file's own size.
    pub fn new(source: impl Into<Source<'a>>) -> Self {
        Self {
            source: source.into(),
            room: None,
            is_dithered: true,
        }
    }

    /// Scales it up or down to the largest size within this one that has its proportions.
    pub fn fitted(mut self, width: u32, height: u32) -> Self {
        self.room = Some(Size::new(width, height));
        self
    }

    /// Dithers smooth shading, which is the default, or not. Areas of one colour stay flat.
    /// Without dithering, shading shows bands and packs much smaller.
    pub fn with_dithering(mut self, is_dithered: bool) -> Self {
        self.is_dithered = is_dithered;
        self
    }

    /// Makes a [`RawImage`] for `include_asset!(name)`. Call it in `build.rs`.
    ///
    /// # Errors
    ///
    /// Those of [`load`](Self::load). Also if the name is not made of letters, digits, `-` and `_`,
    /// if a different asset has that name, or if it is called outside a build script.
    pub fn write(&self, name: &str) -> Result<(), Error> {
        let output = Output::new(name)?;
        self.source.watch();
        self.load()?.write(&output)
    }

    /// Makes a [`PackedImage`](crate::PackedImage) for `include_asset!(name)`. Call it in
    /// `build.rs`.
    ///
    /// # Errors
    ///
    /// Those of [`write`](Self::write).
    pub fn write_packed(&self, name: &str) -> Result<(), Error> {
        let output = Output::new(name)?;
        self.source.watch();
        self.load_packed()?.write(&output)
    }

    /// Makes the picture while the program runs.
    ///
    /// # Errors
    ///
    /// If the file is missing or damaged, or if the result would have over 4,194,304 pixels or a
    /// side of over 65,535. An SVG must have its text turned into paths, and its pictures embedded.
    pub fn load(&self) -> Result<LoadedImage, Error> {
        let bytes = self.source.read()?;
        self.source.blame(|| {
            let picture = decode::any(&bytes, self.room)?;
            Ok(LoadedImage::new(&picture, self.is_dithered))
        })
    }

    /// Makes the packed picture while the program runs.
    ///
    /// # Errors
    ///
    /// Those of [`load`](Self::load).
    pub fn load_packed(&self) -> Result<LoadedPackedImage, Error> {
        Ok(LoadedPackedImage::new(&self.load()?))
    }
}

/// A picture that was read while the program runs, by [`ImageBuilder::load`].
#[derive(Clone, Debug)]
pub struct LoadedImage {
    width: u16,
    /// RGB565, with the high byte first.
    colors: Vec<u8>,
    alphas: Option<Vec<u8>>,
}

impl LoadedImage {
    /// The picture, for embedded-graphics' `Image`.
    #[must_use]
    pub fn image<C>(&self) -> RawImage<'_, C> {
        let image = RawImage::big_endian(&self.colors, self.width);
        match &self.alphas {
            Some(alphas) => image.with_alpha(alphas),
            None => image,
        }
    }

    /// The picture for a [`Sprite`](crate::Sprite), which needs one that lasts. Its memory is never
    /// freed.
    #[must_use]
    pub fn leak<C>(self) -> RawImage<'static, C> {
        Box::leak(Box::new(self)).image()
    }

    /// The bytes that its pixels take in flash.
    #[must_use]
    pub fn flash_bytes(&self) -> usize {
        self.colors.len() + self.alphas.as_ref().map_or(0, Vec::len)
    }

    fn new(picture: &RgbaImage, is_dithered: bool) -> Self {
        let shaded = if is_dithered {
            dither::shaded_colors(picture)
        } else {
            HashSet::new()
        };
        let convert = |(x, y, &Rgba([r, g, b, _]))| match Rgb888::new(r, g, b) {
            color if shaded.contains(&[r, g, b]) => dithered(color, x, y),
            color => Rgb565::from(color),
        };
        let alphas: Vec<u8> = picture.pixels().map(|&Rgba([.., alpha])| alpha).collect();
        Self {
            width: picture.width() as u16,
            colors: picture
                .enumerate_pixels()
                .map(convert)
                .flat_map(Rgb565::to_be_bytes)
                .collect(),
            alphas: Some(alphas).filter(|alphas| alphas.iter().any(|&alpha| alpha != u8::MAX)),
        }
    }

    fn write(&self, output: &Output<'_>) -> Result<(), Error> {
        let mut code = format!(
            "RawImage::big_endian({}, {})",
            output.include("colors"),
            self.width
        );
        let mut files = vec![("colors", &self.colors[..])];
        if let Some(alphas) = &self.alphas {
            code += &format!(".with_alpha({})", output.include("alphas"));
            files.push(("alphas", alphas));
        }
        output.finish(&code, &files, self.flash_bytes(), None)
    }
}
