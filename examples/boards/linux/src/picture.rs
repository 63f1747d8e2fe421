//! From a picture file to colours for the screen.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use image::{DynamicImage, ImageDecoder, ImageReader, ImageResult, imageops::FilterType};
use std::path::Path;

/// Tells the format by the content, and turns a photograph the way that its camera noted.
pub fn load(path: &Path) -> ImageResult<DynamicImage> {
    let mut decoder = ImageReader::open(path)?
        .with_guessed_format()?
        .into_decoder()?;
    image::Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

/// The picture over black, as large as fits, and where it goes in the middle of the screen.
pub fn fit(picture: &DynamicImage, screen: Size) -> (Rectangle, Vec<Rgb888>) {
    // Black goes in first, so that the colours of transparent pixels do not bleed into their neighbours.
    let mut opaque = picture.to_rgba8();
    for image::Rgba([r, g, b, alpha]) in opaque.pixels_mut() {
        for level in [r, g, b] {
            *level = (u16::from(*level) * u16::from(*alpha) / 255) as u8;
        }
    }
    let fitted = DynamicImage::from(opaque)
        .resize(screen.width, screen.height, FilterType::Triangle)
        .into_rgb8();
    let size = Size::from(fitted.dimensions());
    let colors = fitted
        .pixels()
        .map(|&image::Rgb([r, g, b])| Rgb888::new(r, g, b));
    (
        Rectangle::new(Point::zero() + (screen - size) / 2, size),
        colors.collect(),
    )
}
