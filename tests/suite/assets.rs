//! Reading font and picture files. `examples/smooth` checks the way through `build.rs`.

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use image::{
    DynamicImage, ImageEncoder, ImageFormat, Rgb, RgbImage, Rgba, RgbaImage,
    codecs::jpeg::JpegEncoder,
};
use st7735_driver::{
    RawImage,
    assets::{self, LoadedImage, load_font, load_image},
};
use std::{collections::HashSet, fs, io::Cursor};

pub fn encoded(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

pub fn colors(loaded: &LoadedImage) -> Vec<Option<Rgb565>> {
    let image: RawImage = loaded.image();
    image
        .bounding_box()
        .points()
        .map(|point| image.pixel(point))
        .collect()
}

fn has_alpha(loaded: &LoadedImage) -> bool {
    format!("{:?}", loaded.image::<Rgb565>()).contains("alphas: Some")
}

/// Four flat colours that RGB565 lacks, in stripes of several widths.
fn icon() -> RgbImage {
    let palette = [[13, 77, 201], [250, 130, 5], [99, 99, 99], [20, 180, 60]];
    RgbImage::from_fn(
        23,
        9,
        |x, y| Rgb(palette[(x * x / 30 + y / 5) as usize % 4]),
    )
}

pub fn rounded(picture: &RgbImage) -> Vec<Option<Rgb565>> {
    picture
        .pixels()
        .map(|&Rgb([r, g, b])| Some(Rgb888::new(r, g, b).into()))
        .collect()
}

#[test]
fn flat_colours_stay_flat_in_each_kind_of_file() {
    let any = DynamicImage::from(icon());
    for bytes in [
        encoded(icon(), ImageFormat::Png),
        encoded(any.to_rgba8(), ImageFormat::Png),
        encoded(any.to_rgb16(), ImageFormat::Png),
        encoded(icon(), ImageFormat::Bmp),
        encoded(any.to_rgba8(), ImageFormat::Bmp),
        encoded(any.to_rgba8(), ImageFormat::Gif),
    ] {
        let loaded = load_image(&bytes[..]).unwrap();
        assert_eq!(
            (colors(&loaded), has_alpha(&loaded)),
            (rounded(&icon()), false)
        );
    }
    let grey = DynamicImage::from(image::GrayImage::from_fn(9, 9, |x, _| {
        [x as u8 / 3 * 99].into()
    }));
    for bytes in [
        encoded(grey.clone(), ImageFormat::Png),
        encoded(grey.to_luma_alpha16(), ImageFormat::Png),
    ] {
        assert_eq!(
            colors(&load_image(&bytes[..]).unwrap()),
            rounded(&grey.to_rgb8())
        );
    }
}

#[test]
fn palettes_with_a_transparent_colour_and_interlacing_are_read() {
    let (palette, indices) = ([255, 0, 0, 0, 0, 255], [0, 1, 1, 0, 1, 1, 0, 0]);
    let expected = indices.map(|index| (index == 1).then_some(Rgb565::BLUE));
    // In a picture one pixel wide, both formats interlace by putting the rows in this order.
    let interlaced = [0, 4, 2, 6, 1, 3, 5, 7].map(|row| indices[row]);
    let (mut png, mut info) = (Vec::new(), png::Info::with_size(1, 8));
    info.interlaced = true;
    let mut encoder = png::Encoder::with_info(&mut png, info).unwrap();
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(&palette[..]);
    encoder.set_trns(&[0][..]);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&interlaced)
        .unwrap();

    let mut gif = Vec::new();
    let mut frame = gif::Frame::from_indexed_pixels(1, 8, interlaced, Some(0));
    frame.interlaced = true;
    gif::Encoder::new(&mut gif, 1, 8, &palette)
        .unwrap()
        .write_frame(&frame)
        .unwrap();
    for bytes in [png, gif] {
        assert_eq!(colors(&load_image(&bytes[..]).unwrap()), expected);
    }
}

#[test]
fn alpha_is_kept_as_it_is() {
    let picture = RgbaImage::from_fn(16, 16, |x, y| Rgba([255, 255, 255, (16 * y + x) as u8]));
    let alphas: Vec<u8> = (0..=255).collect();
    for format in [ImageFormat::Png, ImageFormat::Bmp] {
        let image: RawImage = load_image(&encoded(picture.clone(), format)[..])
            .unwrap()
            .leak();
        assert_eq!(
            image,
            RawImage::big_endian(&[0xFF; 512], 16).with_alpha(&alphas)
        );
    }
}

#[test]
fn a_photograph_is_turned_as_its_camera_noted() {
    let picture = RgbImage::from_fn(32, 16, |x, _| Rgb(if x < 16 { [255; 3] } else { [0; 3] }));
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 100);
    // One tag: the orientation, 6, which is a quarter turn clockwise.
    encoder
        .set_exif_metadata(
            b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0".into(),
        )
        .unwrap();
    encoder.encode_image(&picture).unwrap();
    let image: RawImage = load_image(&bytes[..]).unwrap().leak();
    assert_eq!(image.size(), Size::new(16, 32));
    assert_eq!(
        [4, 28].map(|y| image.pixel(Point::new(8, y))),
        [Some(Rgb565::WHITE), Some(Rgb565::BLACK)]
    );
}

#[test]
fn shading_is_dithered_and_a_flat_background_beside_it_is_not() {
    let level = |x: u32| 100 + (x / 4).min(40) as u8;
    let picture = RgbImage::from_fn(240, 4, |x, _| Rgb([level(x); 3]));
    let colors = colors(&load_image(&encoded(picture, ImageFormat::Png)[..]).unwrap());
    let square = |left: usize| {
        (0..16)
            .map(move |it| 240 * (it / 4) + left + it % 4)
            .map(|index| colors[index].unwrap())
    };
    for left in (0..160).step_by(4) {
        let mean = square(left).map(|it| f64::from(it.r())).sum::<f64>() / 16.0;
        assert!(
            (mean - f64::from(level(left as u32)) * 31.0 / 255.0).abs() < 0.05,
            "{left}"
        );
    }
    assert_eq!(square(200).collect::<HashSet<_>>().len(), 1);
}

#[test]
fn each_refusal_names_the_file_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        path
    };
    let (png, ttf) = (encoded(icon(), ImageFormat::Png), dejavu::sans::regular());
    let wide = encoded(image::GrayImage::new(2049, 2048), ImageFormat::Png);
    let (font, missing) = (file("a.ttf", ttf), folder.path().join("gone.png"));
    let errors = [
        (load_image(&missing).err(), "gone.png: it cannot be read: "),
        (
            load_image(file("cut.png", &png[..png.len() / 2])).err(),
            "cut.png: it is damaged or cut short",
        ),
        (
            load_image(file("empty.png", &[])).err(),
            "empty.png: it is no PNG, JPEG, BMP or GIF",
        ),
        (
            load_image(&font).err(),
            "a.ttf: it is no PNG, JPEG, BMP or GIF",
        ),
        (
            load_image(file("wide.png", &wide)).err(),
            "wide.png: it has 2049x2048 pixels, and the most are 4194304",
        ),
        (
            load_font(&font, 16, "a好".chars()).err(),
            "a.ttf: it lacks 1 of the characters, such as '好' (U+597D)",
        ),
        (
            load_font(&font, 201, ['a']).err(),
            "a.ttf: the size is 201, and must be from 4 to 200",
        ),
        (
            load_font(&font, 200, ['‱']).err(),
            "a.ttf: '‱' is too large at this size",
        ),
        (
            load_font(file("b.ttf", &png), 16, ['a']).err(),
            "b.ttf: it is not a TTF or OTF font",
        ),
        (
            load_font(file("c.woff2", b"wOF2...."), 16, ['a']).err(),
            "c.woff2: it is a web font",
        ),
        (
            load_font(file("d.ttf", &ttf[..90_000]), 16, ['a']).err(),
            "d.ttf: it is damaged or cut short",
        ),
        (
            assets::image("../up", &png[..]).err(),
            "the asset \"../up\": a name must be made of",
        ),
        (
            assets::image("sun", &png[..]).err(),
            "the asset \"sun\": OUT_DIR is not set",
        ),
    ];
    for (error, expected) in errors {
        let message = format!("{:?}", error.expect(expected));
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn damaged_files_give_an_error_or_some_result_and_never_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pictures = [
        ImageFormat::Png,
        ImageFormat::Jpeg,
        ImageFormat::Bmp,
        ImageFormat::Gif,
    ]
    .map(|it| encoded(icon(), it));
    let fonts = [
        font_test_data::NOTOSERIFTC_AUTOHINT_METRICS,
        ttf_inter::REGULAR,
    ];
    let mut damaged = |bytes: &[u8]| {
        let mut bytes = bytes.to_vec();
        for reach in [300, 3000, usize::MAX] {
            let index = rng.usize(..bytes.len().min(reach));
            bytes[index] = rng.u8(..);
        }
        bytes
    };
    let mut refused = [0; 2];
    for _ in 0..100 {
        refused[0] += pictures
            .iter()
            .filter(|it| load_image(&damaged(it)[..]).is_err())
            .count();
        refused[1] += fonts
            .iter()
            .zip(["你", "AVa"])
            .filter(|it| load_font(&damaged(it.0)[..], 14, it.1.chars()).is_err())
            .count();
    }
    assert!(refused[0] > 100 && refused[1] > 10, "{refused:?}");
}
