//! Reads a picture file of any kind. The crate `image` decodes.

use super::fit;
use embedded_graphics::prelude::Size;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbaImage};
use std::{format, io::Cursor, string::String};

/// Of a picture that is then scaled. It is more than any camera has.
const MOST_SOURCE_PIXELS: u64 = 1 << 27;

/// The picture, fitted into `room` if there is one.
pub(super) fn any(bytes: &[u8], room: Option<Size>) -> Result<RgbaImage, String> {
    if is_svg(bytes) {
        #[cfg(feature = "svg")]
        return super::svg::render(bytes, room);
        #[cfg(not(feature = "svg"))]
        return Err("it is an SVG: add the feature \"svg\" to the build-dependency".into());
    }
    let picture = raster(bytes, room.is_some())?;
    let size = fit::size(picture.width() as f32, picture.height() as f32, room)?;
    Ok(fit::resized(picture, size))
}

fn is_svg(bytes: &[u8]) -> bool {
    const GZIP: &[u8] = &[0x1F, 0x8B];
    let start = bytes.get(..4096).unwrap_or(bytes);
    let (start, ..) = encoding_rs::UTF_8.decode(start);
    start.trim_start().starts_with('<') || bytes.starts_with(GZIP)
}

/// The pixels of a file that is no SVG.
pub(super) fn raster(bytes: &[u8], is_scaled: bool) -> Result<RgbaImage, String> {
    let picture = lenient(bytes, is_scaled)?;
    // The JPEG decoder makes up what is missing. A file that lacks only its last marker is whole,
    // and then nothing that is added to it can show.
    if image::guess_format(bytes).ok() == Some(ImageFormat::Jpeg) && !reaches_its_end(bytes) {
        let [one, other] = [0x55, 0xAA].map(|filler| {
            let filled = [bytes, &[filler; 256], &END_OF_IMAGE].concat();
            lenient(&filled, is_scaled).ok()
        });
        if one.as_ref() != Some(&picture) || other != one {
            return Err("it is cut short: copy or save it again".into());
        }
    }
    Ok(picture)
}

const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];

fn reaches_its_end(jpeg: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    // The segments before the first scan can hold a thumbnail, with an end of its own.
    let mut rest = jpeg.get(2..).unwrap_or_default();
    while let &[0xFF, marker, high, low, ..] = rest
        && marker != START_OF_SCAN
    {
        let is_padding = marker == 0xFF;
        let len = usize::from(u16::from_be_bytes([high, low]));
        rest = rest
            .get(if is_padding { 1 } else { 2 + len }..)
            .unwrap_or_default();
    }
    rest.windows(2).any(|pair| pair == END_OF_IMAGE)
}

fn lenient(bytes: &[u8], is_scaled: bool) -> Result<RgbaImage, String> {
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
    if !is_scaled || u64::from(width) * u64::from(height) > MOST_SOURCE_PIXELS {
        fit::size(width as f32, height as f32, None)?;
    }
    let orientation = decoder.orientation().map_err(cause)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(cause)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}
