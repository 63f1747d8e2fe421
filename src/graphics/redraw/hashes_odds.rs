//! Measures how often the survey gives two shifted pictures the same hash.

extern crate std;

use super::{grid::TileGrid, hashes::Hashes};
use crate::common::{Place, Region, hash::Series};
use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{Rgb565, RgbColor},
};
use std::{println, vec::Vec};

const TILE: Region = Region::new(0, 0, 16, 8);

type Bars = [(Region, Rgb565); 2];

fn everywhere(width: u16, height: u16) -> impl Iterator<Item = Region> + Clone {
    (0..=8 - height)
        .flat_map(move |y| (0..=16 - width).map(move |x| Region::new(x, y, width, height)))
}

fn places(bar: Region) -> impl Iterator<Item = Place> {
    (bar.y()..bar.bottom())
        .flat_map(move |y| (bar.x()..bar.right()).map(move |x| Place::new(x.into(), y.into())))
}

fn as_fills(survey: &mut Hashes<'_>, bars: Bars) {
    bars.into_iter()
        .for_each(|(bar, color)| survey.solid(bar, color));
}

fn as_pixels(survey: &mut Hashes<'_>, bars: Bars) {
    for (bar, color) in bars {
        survey.pixels(&places(bar).collect::<Vec<_>>(), &[color; 15]);
    }
}

fn image_of(bars: Bars) -> [Rgb565; 128] {
    let mut image = [Rgb565::BLACK; 128];
    for (bar, color) in bars {
        places(bar).for_each(|place| image[usize::from(16 * place.y() + place.x())] = color);
    }
    image
}

fn as_glyph(survey: &mut Hashes<'_>, bars: Bars) {
    survey.glyph(TILE, &image_of(bars), TILE);
}

fn as_image(survey: &mut Hashes<'_>, bars: Bars) {
    for (y, row) in (0..).zip(image_of(bars).chunks(16)) {
        let line = Region::new(0, y, 16, 1);
        survey.rows(line, row, line);
    }
}

fn as_parts(survey: &mut Hashes<'_>, bars: Bars) {
    for (bar, color) in bars {
        let key = Series::new(0).with_colors(&[color]);
        survey.keyed(bar, &bar.at(Point::zero()), key);
    }
}

/// Two bars at every pair of places in a tile, in 32 colours, are 225,792 pictures. Among their
/// 25 billion pairs, odds of 1 in 2^32 give 6 with equal hashes, and more than 20 once in a million.
#[test]
fn shifted_pictures_collide_as_rarely_as_random_ones() {
    let grid = TileGrid::smallest(TILE, |_, _| true).unwrap();
    for (kind, draw) in [
        ("fills", as_fills as fn(&mut Hashes<'_>, Bars)),
        ("pixels", as_pixels),
        ("glyphs", as_glyph),
        ("images", as_image),
        ("parts", as_parts),
    ] {
        let mut hashes = Vec::new();
        for (large, small) in
            everywhere(5, 3).flat_map(|large| everywhere(3, 2).map(move |small| (large, small)))
        {
            for red in 0..32 {
                let mut memory = [0];
                let mut survey = Hashes::new(grid, &mut memory);
                survey.reset(TILE);
                draw(
                    &mut survey,
                    [(large, Rgb565::WHITE), (small, Rgb565::new(red, 1, 0))],
                );
                hashes.extend(memory);
            }
        }
        assert_eq!(hashes.len(), 225_792);
        hashes.sort_unstable();
        hashes.dedup();
        let collisions = 225_792 - hashes.len();
        println!("{kind}: {collisions} pairs");
        assert!(collisions <= 20, "{kind}: {collisions}");
    }
}
