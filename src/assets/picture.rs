//! From a picture file to RGB565 bytes. The crate `image` decodes.

use super::{Error, Output};
use crate::graphics::{image::RawImage, smooth::dithered};
use embedded_graphics::pixelcolor::{Rgb565, Rgb888, raw::ToBytes};
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Rgba, RgbaImage};
use std::{
    boxed::Box,
    collections::{HashMap, HashSet},
    format,
    io::Cursor,
    string::String,
    vec::Vec,
};

const MOST_PIXELS: u64 = 1 << 22;

/// A picture that was read while the program runs, by [`load_image`](super::load_image).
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

    pub(super) fn new(bytes: &[u8]) -> Result<Self, String> {
        let picture = decode(bytes)?;
        let shaded = shaded_colors(&picture);
        let convert = |(x, y, pixel @ &Rgba([r, g, b, _]))| match Rgb888::new(r, g, b) {
            color if shaded.contains(&rgb(pixel)) => dithered(color, x, y),
            color => Rgb565::from(color),
        };
        let alphas: Vec<u8> = picture.pixels().map(|&Rgba([.., alpha])| alpha).collect();
        Ok(Self {
            width: picture.width() as u16,
            colors: picture
                .enumerate_pixels()
                .map(convert)
                .flat_map(Rgb565::to_be_bytes)
                .collect(),
            alphas: Some(alphas).filter(|alphas| alphas.iter().any(|&alpha| alpha != u8::MAX)),
        })
    }

    pub(super) fn write(&self, output: &Output<'_>) -> Result<(), Error> {
        let mut code = format!(
            "RawImage::big_endian({}, {})",
            output.include("colors", &self.colors)?,
            self.width
        );
        if let Some(alphas) = &self.alphas {
            code += &format!(".with_alpha({})", output.include("alphas", alphas)?);
        }
        output.finish(&code)
    }
}

fn decode(bytes: &[u8]) -> Result<RgbaImage, String> {
    let cause = |error: ImageError| match error {
        ImageError::Unsupported(_) => {
            format!("it is no PNG, JPEG, BMP or GIF that can be read: {error}")
        }
        _ => format!("it is damaged or cut short: {error}"),
    };
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
    let mut decoder = reader
        .map_err(|error| cause(error.into()))?
        .into_decoder()
        .map_err(cause)?;
    let (width, height) = decoder.dimensions();
    if !(1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height)))
        || width.max(height) > u32::from(u16::MAX)
    {
        return Err(format!(
            "it has {width}x{height} pixels, and the most are {MOST_PIXELS}, or 65535 a side: \
             scale it to the size at which it is shown"
        ));
    }
    let orientation = decoder.orientation().map_err(cause)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(cause)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}

fn rgb(&Rgba([r, g, b, _]): &Rgba<u8>) -> [u8; 3] {
    [r, g, b]
}

/// The colours that would show as bands: most of their borders are with nearly equal colours. One
/// that fills much of the picture is a background, whatever lies beside it.
fn shaded_colors(picture: &RgbaImage) -> HashSet<[u8; 3]> {
    /// One step of RGB565's red and blue.
    const NEARLY_EQUAL: u8 = 8;
    #[derive(Default)]
    struct Tally {
        pixels: u32,
        soft_borders: u32,
        hard_borders: u32,
    }
    let mut tallies = HashMap::<_, Tally>::new();
    let is_shown = |&&Rgba([.., alpha]): &&Rgba<u8>| alpha != 0;
    for (x, y, pixel) in picture.enumerate_pixels().filter(|it| is_shown(&it.2)) {
        let tally = tallies.entry(rgb(pixel)).or_default();
        tally.pixels += 1;
        let beside = [
            (x + 1, y),
            (x.wrapping_sub(1), y),
            (x, y + 1),
            (x, y.wrapping_sub(1)),
        ];
        for other in beside
            .into_iter()
            .filter_map(|(x, y)| picture.get_pixel_checked(x, y))
            .filter(is_shown)
        {
            match rgb(pixel)
                .into_iter()
                .zip(rgb(other))
                .map(|(a, b)| a.abs_diff(b))
                .max()
            {
                Some(0) => {}
                Some(..=NEARLY_EQUAL) => tally.soft_borders += 1,
                _ => tally.hard_borders += 1,
            }
        }
    }
    let background = picture.width() * picture.height() / 8;
    tallies
        .retain(|_, tally| tally.soft_borders > tally.hard_borders && tally.pixels <= background);
    tallies.into_keys().collect()
}
