//! Scales a picture.

use super::dither::has_shading;
use core::{array, ops::Range};
use embedded_graphics::prelude::Size;
use image::{
    Rgba, Rgba32FImage, RgbaImage,
    imageops::{FilterType, resize},
};
use std::{format, string::String};

const MOST_PIXELS: f64 = (1 << 22) as f64;
/// A larger picture is first averaged down to so many times the final size, which is quicker.
const OVERSAMPLING: u32 = 6;
/// The value of a full channel while it is filtered. `image` cuts off at 1, and a filter overshoots.
const FULL: f32 = 0.5;

/// The size of the result.
pub(super) fn size(width: f32, height: f32, room: Option<Size>) -> Result<Size, String> {
    let own = [width, height].map(f64::from);
    let scale = room.map_or(1.0, |room| {
        (f64::from(room.width) / own[0]).min(f64::from(room.height) / own[1])
    });
    if !(own[0] * own[1] * scale).is_normal() {
        return Err("it would have no pixels: give it a size that is not 0".into());
    }
    let [width, height] = own.map(|side| (side * scale).round().max(1.0));
    if width * height > MOST_PIXELS || width.max(height) > f64::from(u16::MAX) {
        return Err(format!(
            "it has {width}x{height} pixels, and the most are {MOST_PIXELS}, or 65535 a side: \
             use ImageBuilder::fitted with the size at which it is shown"
        ));
    }
    Ok(Size::new(width as u32, height as u32))
}

pub(super) fn resized(picture: RgbaImage, Size { width, height }: Size) -> RgbaImage {
    if picture.dimensions() == (width, height) {
        return picture;
    }
    let weighted = weighted_by_alpha(
        &picture,
        picture.width().min(OVERSAMPLING * width),
        picture.height().min(OVERSAMPLING * height),
    );
    let filtered = |filter| unweighted(&resize(&weighted, width, height, filter));
    // The sharper filter leaves ripples beside an edge, which show only on flat colours.
    let soft = filtered(FilterType::Triangle);
    let is_enlarged = width > picture.width();
    if has_shading(if is_enlarged { &picture } else { &soft }) {
        filtered(FilterType::Lanczos3)
    } else {
        soft
    }
}

/// Averages blocks of pixels. The colours are multiplied by their alphas, so that the colour of a
/// transparent pixel leaves no fringe.
fn weighted_by_alpha(picture: &RgbaImage, width: u32, height: u32) -> Rgba32FImage {
    let block = |at: u32, own: u32, new: u32| -> Range<u32> {
        let start = |at: u32| (u64::from(at) * u64::from(own) / u64::from(new)) as u32;
        start(at)..start(at + 1)
    };
    Rgba32FImage::from_fn(width, height, |x, y| {
        let columns = block(x, picture.width(), width);
        let rows = block(y, picture.height(), height);
        let most = (columns.len() * rows.len()) as f32 * 255.0 * 255.0;
        let mut sums = [0u64; 4];
        for y in rows {
            for x in columns.clone() {
                let Rgba([r, g, b, alpha]) = picture[(x, y)];
                let alpha = alpha as u64;
                sums[0] += r as u64 * alpha;
                sums[1] += g as u64 * alpha;
                sums[2] += b as u64 * alpha;
                sums[3] += 255 * alpha;
            }
        }
        Rgba(sums.map(|sum| FULL * sum as f32 / most))
    })
}

fn unweighted(picture: &Rgba32FImage) -> RgbaImage {
    RgbaImage::from_fn(picture.width(), picture.height(), |x, y| {
        let Rgba(channels @ [.., alpha]) = picture[(x, y)];
        let full = [alpha, alpha, alpha, FULL];
        Rgba(array::from_fn(|it| {
            (255.0 * channels[it] / full[it]).round() as u8
        }))
    })
}
