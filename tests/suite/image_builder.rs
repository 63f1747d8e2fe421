//! Fitting pictures, SVG, and picture files that could come out wrong without a word.

use crate::assets::{colors, encoded, rounded};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use image::{ImageFormat, Rgb, RgbImage, Rgba, RgbaImage, imageops};
use st7735_driver::assets::{ImageBuilder, load_image};
use std::collections::HashSet;

fn png(picture: impl Into<image::DynamicImage>) -> Vec<u8> {
    encoded(picture, ImageFormat::Png)
}

fn is_in_disc(x: u32, y: u32, middle: u32, radius: u32) -> bool {
    x.abs_diff(middle).pow(2) + y.abs_diff(middle).pow(2) < radius * radius
}

/// Two flat discs on a flat ground, in colours that RGB565 lacks.
fn flat_icon() -> RgbImage {
    RgbImage::from_fn(400, 400, |x, y| match () {
        () if is_in_disc(x, y, 120, 70) => Rgb([250, 130, 5]),
        () if is_in_disc(x, y, 260, 60) => Rgb([20, 180, 60]),
        () => Rgb([13, 77, 201]),
    })
}

#[test]
fn flat_colours_are_not_speckled_however_alike_or_scaled() {
    let square = |grey| {
        RgbImage::from_fn(64, 64, |x, y| {
            Rgb([if x / 12 == 2 && y / 12 == 2 { grey } else { 30 }; 3])
        })
    };
    let panels = RgbImage::from_fn(120, 20, |x, _| Rgb([30 + 5 * (x / 10) as u8; 3]));
    let scaled = [imageops::Lanczos3, imageops::CatmullRom, imageops::Triangle]
        .map(|filter| imageops::resize(&flat_icon(), 48, 48, filter));
    for (index, picture) in (31..=38)
        .map(square)
        .chain([panels])
        .chain(scaled)
        .enumerate()
    {
        let loaded = load_image(&png(picture.clone())[..]).unwrap();
        assert!(colors(&loaded) == rounded(&picture), "{index}");
    }
}

#[test]
fn shading_beside_a_flat_square_is_dithered_unless_that_is_switched_off() {
    let picture = RgbImage::from_fn(128, 64, |x, y| match (x, y) {
        (64.., _) => Rgb([90 + (y / 2) as u8; 3]),
        (20..32, 20..32) => Rgb([37; 3]),
        _ => Rgb([30; 3]),
    });
    let bytes = png(picture.clone());
    let found = colors(&load_image(&bytes[..]).unwrap());
    let changed = (0..)
        .zip(found.iter().zip(rounded(&picture)))
        .filter(|(_, (a, b))| *a != b);
    let columns = Vec::from_iter(changed.map(|(index, _)| index % 128));
    assert!(columns.len() > 1000 && columns.iter().all(|&x| x >= 64));
    let plain = ImageBuilder::new(&bytes[..]).with_dithering(false);
    assert!(colors(&plain.load().unwrap()) == rounded(&picture));
}

#[test]
fn a_picture_is_fitted_at_its_own_proportions() {
    for (own, room, expected) in [
        ((300, 200), (48, 48), (48, 32)),
        ((200, 300), (100, 30), (20, 30)),
        ((10, 5), (40, u32::MAX), (40, 20)),
        ((900, 1), (10, 10), (10, 1)),
        ((3000, 1500), (60, 60), (60, 30)),
    ] {
        let bytes = png(image::GrayImage::new(own.0, own.1));
        let loaded = ImageBuilder::new(&bytes[..]).fitted(room.0, room.1).load();
        assert_eq!(loaded.unwrap().image::<Rgb565>().size(), expected.into());
    }
    let bytes = png(RgbImage::new(4, 4));
    for (side, expected) in [(0, "no pixels"), (u32::MAX, "the most are")] {
        let error = ImageBuilder::new(&bytes[..]).fitted(side, side).load();
        assert!(error.unwrap_err().to_string().contains(expected));
    }
}

#[test]
fn fitting_leaves_no_fringe_no_ripple_and_no_moire() {
    let fitted =
        |bytes: Vec<u8>| colors(&ImageBuilder::new(&bytes[..]).fitted(37, 37).load().unwrap());
    let disc = RgbaImage::from_fn(300, 300, |x, y| {
        Rgba(if is_in_disc(x, y, 150, 120) {
            [250, 130, 5, 255]
        } else {
            [0; 4]
        })
    });
    let orange = Some(Rgb888::new(250, 130, 5).into());
    assert_eq!(
        HashSet::from_iter(fitted(png(disc))),
        HashSet::from([None, orange])
    );
    // The ground has the least red and the most blue, so a ripple would go beyond it.
    let ground = Rgb565::from(Rgb888::new(13, 77, 201));
    let mut icon = fitted(png(flat_icon())).into_iter().flatten();
    assert!(icon.all(|it| it.r() >= ground.r() && it.b() <= ground.b()));
    let stripes = RgbImage::from_fn(500, 500, |x, _| Rgb([255 * (x % 2) as u8; 3]));
    assert!(
        fitted(png(stripes))
            .into_iter()
            .flatten()
            .all(|it| (14..=17).contains(&it.r()))
    );
}

#[test]
fn a_jpeg_that_is_cut_short_is_refused() {
    let mut rng = fastrand::Rng::with_seed(1);
    let picture = RgbImage::from_fn(64, 64, |_, _| Rgb([rng.u8(..); 3]));
    let plain = encoded(picture, ImageFormat::Jpeg);
    // A segment with the marker that ends a picture, as a thumbnail has.
    let jpeg = [&plain[..2], b"\xFF\xEF\0\x04\xFF\xD9", &plain[2..]].concat();
    for len in (20..jpeg.len() - 8).step_by(37) {
        let message = load_image(&jpeg[..len]).unwrap_err().to_string();
        assert!(message.contains("cut short"), "{len}: {message}");
    }
    let whole = colors(&load_image(&jpeg[..]).unwrap());
    for sound in [&jpeg[..jpeg.len() - 2], &[&jpeg[..], b"a video"].concat()] {
        assert!(colors(&load_image(sound).unwrap()) == whole);
    }
}

#[cfg(not(feature = "svg"))]
#[test]
fn an_svg_names_the_feature_that_it_needs() {
    let message = load_image(b"<svg/>").unwrap_err().to_string();
    assert!(message.contains("the feature \"svg\""), "{message}");
}

#[cfg(feature = "svg")]
mod svg {
    use super::*;
    use base64::prelude::*;

    fn svg(content: &str) -> Vec<u8> {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">{content}</svg>"#)
            .into()
    }

    fn embedding(bytes: &[u8]) -> String {
        let data = BASE64_STANDARD.encode(bytes);
        format!(r#"<image x="2" width="2" height="2" href="data:image/png;base64,{data}"/>"#)
    }

    #[test]
    fn shapes_and_embedded_pictures_are_drawn_at_the_final_size() {
        let blue = png(RgbImage::from_pixel(3, 3, Rgb([0, 0, 255])));
        let red = r#"<title>Flag</title><text> </text><rect width="1" height="2" fill="red"/>"#;
        let plain = svg(&(embedding(&blue) + red));
        let marked = [b"\xEF\xBB\xBF\r\n<?xml version=\"1.0\"?>", &plain[..]].concat();
        let stripes = [
            Some(Rgb565::RED),
            None,
            Some(Rgb565::BLUE),
            Some(Rgb565::BLUE),
        ];
        for bytes in [plain, marked] {
            let loaded = ImageBuilder::new(&bytes[..]).fitted(40, 40).load().unwrap();
            assert!(colors(&loaded) == Vec::from_iter((0..800).map(|it| stripes[it % 40 / 10])));
        }
    }

    #[test]
    fn an_icon_of_one_colour_has_that_colour_at_its_edges_too() {
        let packed = |color| {
            let bytes = svg(&format!(r#"<circle cx="2" cy="1" r=".9" fill="{color}"/>"#));
            ImageBuilder::new(&bytes[..])
                .fitted(64, 64)
                .load_packed()
                .unwrap()
                .flash_bytes()
        };
        assert_eq!(packed("#3b82f6"), packed("black"));
    }

    #[test]
    fn nothing_is_left_out_without_a_word() {
        let picture = png(RgbImage::new(3, 3));
        for (content, expected) in [
            ("<text><tspan>Hi</tspan></text>", "the text \"Hi\""),
            ("<flowRoot><flowPara>Hi</flowPara></flowRoot>", "into paths"),
            (r#"<image href="photo.png"/>"#, "\"photo.png\": embed that"),
            (&embedding(&picture[..40]), "a picture in it cannot be used"),
            (
                &embedding(&svg("<text>Hi</text>")),
                "a picture in it cannot be used",
            ),
            (
                r#"<symbol><rect width="1" height="1"/></symbol>"#,
                "it draws nothing",
            ),
            ("<rect", "it is no SVG that can be read"),
        ] {
            let message = load_image(&svg(content)[..]).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}
