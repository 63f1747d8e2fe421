//! Tells smooth shading, which shows bands unless it is dithered, from flat colours, which dithering
//! would speckle.

use image::{Rgba, RgbaImage};
use std::{
    collections::{HashMap, HashSet},
    vec,
};

type Color = [u8; 3];

/// One step of RGB565's red and blue.
const NEARLY_EQUAL: u8 = 8;
/// The largest step between two wide bands of a gradient, and the fewest bands that it has.
const BAND_STEP: u8 = 2;
const FEWEST_BANDS: usize = 5;
/// Shading fills a square of this side. The ripples that scaling leaves beside an edge do not.
const SHADING_SIDE: u32 = 5;
/// A patch of one colour with fewer inner pixels happens by chance in a photograph.
const SMALLEST_AREA: u32 = 16;

#[derive(Default)]
struct Tally {
    pixels: u32,
    /// Those that have the same colour all around them.
    inner_pixels: u32,
    soft_borders: u32,
    hard_borders: u32,
    /// The colours beside it that could be the next band.
    next_bands: HashSet<Color>,
}

/// The colours that would show as bands: most of their borders are with nearly equal colours. One
/// that fills much of the picture is a background, whatever lies beside it.
pub(super) fn shaded_colors(picture: &RgbaImage) -> HashSet<Color> {
    let tallies = tallies(picture);
    let flat = flat_colors(&tallies);
    let shading = shading(picture, &flat);
    if shading.is_empty() && is_mostly(&flat, &tallies) {
        return shading;
    }
    let background = picture.width() * picture.height() / 8;
    let is_shaded = |(color, tally): &(Color, Tally)| {
        let is_area = flat.contains(color) && tally.inner_pixels >= SMALLEST_AREA;
        let is_flat = is_area && tally.next_bands.is_disjoint(&shading);
        tally.soft_borders > tally.hard_borders && tally.pixels <= background && !is_flat
    };
    tallies
        .into_iter()
        .filter(is_shaded)
        .map(|it| it.0)
        .collect()
}

/// Whether it is more than flat colours and their edges.
pub(super) fn has_shading(picture: &RgbaImage) -> bool {
    let tallies = tallies(picture);
    let flat = flat_colors(&tallies);
    !(is_mostly(&flat, &tallies) && shading(picture, &flat).is_empty())
}

/// Whether some colours fill so much of what shows that the rest could be their edges.
fn is_mostly(colors: &HashSet<Color>, tallies: &HashMap<Color, Tally>) -> bool {
    let theirs: u32 = colors.iter().map(|it| tallies[it].pixels).sum();
    theirs > tallies.values().map(|it| it.pixels).sum::<u32>() / 4
}

/// The colour of a pixel that shows.
fn color_at(picture: &RgbaImage, x: u32, y: u32) -> Option<Color> {
    let &Rgba([r, g, b, alpha]) = picture.get_pixel_checked(x, y)?;
    (alpha != 0).then_some([r, g, b])
}

fn distance(one: Color, other: Color) -> u8 {
    let step = |channel: usize| one[channel].abs_diff(other[channel]);
    step(0).max(step(1)).max(step(2))
}

fn tallies(picture: &RgbaImage) -> HashMap<Color, Tally> {
    let mut tallies = HashMap::<_, Tally>::new();
    for (x, y, _) in picture.enumerate_pixels() {
        let Some(color) = color_at(picture, x, y) else {
            continue;
        };
        let tally = tallies.entry(color).or_default();
        let beside = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(right, down)| {
            color_at(
                picture,
                x.wrapping_add_signed(right),
                y.wrapping_add_signed(down),
            )
        });
        tally.pixels += 1;
        tally.inner_pixels += u32::from(beside == [Some(color); 4]);
        for other in beside.into_iter().flatten().filter(|&it| it != color) {
            let step = distance(color, other);
            tally.soft_borders += u32::from(step <= NEARLY_EQUAL);
            tally.hard_borders += u32::from(step > NEARLY_EQUAL);
            tally
                .next_bands
                .extend((step <= BAND_STEP).then_some(other));
        }
    }
    tallies
}

/// The colours that fill areas, and are not the bands of a gradient.
fn flat_colors(tallies: &HashMap<Color, Tally>) -> HashSet<Color> {
    let fills = |color: &Color| 8 * tallies[color].inner_pixels >= tallies[color].pixels;
    let is_band = |&color: &Color| {
        let mut bands = vec![color];
        for index in 0..FEWEST_BANDS {
            let Some(band) = bands.get(index) else {
                return false;
            };
            for next in tallies[band].next_bands.iter().filter(|it| fills(it)) {
                bands.extend((!bands.contains(next)).then_some(*next));
            }
        }
        true
    };
    let colors = tallies.keys().copied();
    colors.filter(|it| fills(it) && !is_band(it)).collect()
}

/// The colours of the squares of shading.
fn shading(picture: &RgbaImage, flat: &HashSet<Color>) -> HashSet<Color> {
    let mut colors = HashSet::new();
    // The side of the largest square of shading that ends at each pixel of this row and the last.
    let mut sides = vec![0; picture.width() as usize + 1];
    for y in 0..picture.height() {
        let above = sides.clone();
        for (index, x) in (1..).zip(0..picture.width()) {
            let color = color_at(picture, x, y).filter(|it| !flat.contains(it));
            let is_soft = |x: u32, y: u32| {
                let both = color.zip(color_at(picture, x, y));
                both.is_some_and(|(own, other)| distance(own, other) <= NEARLY_EQUAL)
            };
            sides[index] = if color.is_none() {
                0
            } else if is_soft(x.wrapping_sub(1), y) && is_soft(x, y.wrapping_sub(1)) {
                1 + above[index].min(above[index - 1]).min(sides[index - 1])
            } else {
                1
            };
            let side = SHADING_SIDE.min(picture.width()).min(picture.height());
            if sides[index] >= side {
                let diagonal = (0..side).map(|back| color_at(picture, x - back, y - back));
                colors.extend(diagonal.flatten());
            }
        }
    }
    colors
}
