//! The manual's recipes for pictures and text. `manual.rs` holds the pages to these lines.

use crate::support::{lit, modules::BLACK_TAB, rect, started};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii, iso_8859_1},
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use image::{ImageFormat, Rgb, RgbImage};
use st7735_driver::{RawImage, sim::Simulator};
use std::io::{Cursor, Read};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn row(sim: &Simulator, y: i32) -> [Option<Rgb565>; 2] {
    [0, 1].map(|x| sim.picture().pixel_as(Point::new(x, y)))
}

#[test]
fn a_picture_from_a_c_array() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);

    static PLAIN: RawImage = RawImage::from_words(&[0xF800, 0x001F], 2); // red, blue
    static SWAPPED: RawImage = RawImage::from_swapped_words(&[0x00F8, 0x1F00], 2);

    for (y, image) in [(0, &PLAIN), (1, &SWAPPED)] {
        Image::new(image, Point::new(0, y)).draw(&mut display)?;
        assert_eq!(row(&sim, y), [Some(Rgb565::RED), Some(Rgb565::BLUE)]);
    }
    Ok(())
}

#[test]
fn a_file_from_lvgls_converter() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);
    // The magic number, RGB565A8, flags, 2x2 pixels and the stride. Then colours and alphas.
    const FILE: &[u8] =
        b"\x19\x14\0\0\x02\0\x02\0\x04\0\0\0\0\xF8\x1F\0\xE0\x07\xE0\x07\xFF\xFF\0\xFF";

    const WIDTH: u16 = u16::from_le_bytes([FILE[4], FILE[5]]);
    const HEIGHT: u16 = u16::from_le_bytes([FILE[6], FILE[7]]);
    const PLANES: (&[u8], &[u8]) = FILE
        .split_at(12)
        .1
        .split_at(2 * WIDTH as usize * HEIGHT as usize);
    static ICON: RawImage = RawImage::little_endian(PLANES.0, WIDTH).with_alpha(PLANES.1);

    Image::new(&ICON, Point::zero()).draw(&mut display)?;
    assert_eq!(row(&sim, 0), [Some(Rgb565::RED), Some(Rgb565::BLUE)]);
    assert_eq!(row(&sim, 1), [Some(Rgb565::BLACK), Some(Rgb565::GREEN)]);
    Ok(())
}

fn photograph() -> RgbImage {
    RgbImage::from_fn(101, 70, |x, y| {
        Rgb([2 * x as u8, 3 * y as u8, 200 - x as u8])
    })
}

fn encoded(format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    photograph().write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// No channel may be more than `tolerance` off, of 255.
#[track_caller]
fn assert_shows_the_photograph(sim: &Simulator, tolerance: u8) {
    let (picture, photograph) = (sim.picture(), photograph());
    for point in rect(0, 0, 101, 70).points() {
        let (seen, Rgb(expected)) = (
            picture.pixel(point).unwrap(),
            photograph[(point.x as u32, point.y as u32)],
        );
        let mut channels = [seen.r(), seen.g(), seen.b()].into_iter().zip(expected);
        assert!(
            channels.all(|(seen, expected)| seen.abs_diff(expected) <= tolerance),
            "{point}"
        );
    }
    assert_eq!(lit(&picture).len(), 101 * 70);
}

#[test]
fn a_bmp_from_an_sd_card() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);
    let mut file = Cursor::new(encoded(ImageFormat::Bmp));

    let mut buffer = [0; 3 * 320]; // Enough for a row.
    file.read_exact(&mut buffer[..34])?;
    let number = |at: usize| i32::from_le_bytes([0, 1, 2, 3].map(|next| buffer[at + next]));
    let (start, width, height) = (number(10) as usize, number(18) as u32, number(22));
    if buffer[28..34] != [24, 0, 0, 0, 0, 0] || width > 320 || !(34..999).contains(&start) {
        return Err("it needs a BMP of 24 bits, uncompressed and up to 320 pixels wide".into());
    }
    file.read_exact(&mut buffer[..(start - 34).min(960)])?;
    for index in 0..height.saturating_abs() {
        let row = &mut buffer[..(3 * width as usize).next_multiple_of(4)];
        file.read_exact(row)?;
        // Rows come from the bottom up, unless the height is negative.
        let y = if height > 0 {
            height - 1 - index
        } else {
            index
        };
        let colors = row
            .chunks_exact(3)
            .map(|it| Rgb888::new(it[2], it[1], it[0]).into());
        display.write_pixels(
            &Rectangle::new(Point::new(0, y), Size::new(width, 1)),
            colors,
        )?;
    }

    assert_shows_the_photograph(&sim, 7);
    Ok(())
}

#[test]
fn a_jpeg() -> Result<(), tjpgdec_rs::Error> {
    let (sim, mut display) = started(BLACK_TAB);
    let jpeg = &encoded(ImageFormat::Jpeg)[..];

    use tjpgdec_rs::{JpegDecoder, MemoryPool, RECOMMENDED_POOL_SIZE};

    let mut memory = [0; RECOMMENDED_POOL_SIZE];
    let (mut pool, mut decoder) = (MemoryPool::new(&mut memory), JpegDecoder::new());
    decoder.prepare(jpeg, &mut pool)?;
    decoder.decompress(
        jpeg,
        0,
        &mut [0; 384],
        &mut [0; 768],
        &mut |_, bytes, at| {
            let corner = Point::new(at.left.into(), at.top.into());
            let area = Rectangle::new(corner, Size::new(at.width().into(), at.height().into()));
            let colors = bytes
                .chunks_exact(3)
                .map(|it| Rgb888::new(it[0], it[1], it[2]).into());
            Ok(display.write_pixels(&area, colors).is_ok()) // `false` stops the decoder.
        },
    )?;

    assert_shows_the_photograph(&sim, 16);
    Ok(())
}

/// The remedy in troubleshooting.
#[test]
fn only_the_ascii_fonts_show_a_degree_sign_as_a_question_mark() {
    let picture = |font, text| {
        let (sim, mut display) = started(BLACK_TAB);
        let style = MonoTextStyle::new(font, Rgb565::WHITE);
        Text::new(text, Point::new(0, 20), style)
            .draw(&mut display)
            .unwrap();
        sim.picture()
    };
    assert_eq!(
        picture(&ascii::FONT_10X20, "°"),
        picture(&ascii::FONT_10X20, "?")
    );
    assert_ne!(
        picture(&iso_8859_1::FONT_10X20, "°"),
        picture(&iso_8859_1::FONT_10X20, "?")
    );
}
