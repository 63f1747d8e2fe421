//! The simulator's pictures: their colours, their text, and their files.

use crate::support::rect;
use embedded_graphics::{
    image::Image,
    mock_display::MockDisplay,
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use png::{BitDepth, ColorType};
use st7735_driver::{
    Panel, PixelFormat, Rgb444, St7735,
    sim::{Animation, Picture, Simulator},
};
use std::{fmt::Debug, fs, io::Cursor, time::Duration};

/// An 80x160 screen.
pub fn black_with(dots: &[(i32, i32, Rgb565)]) -> Picture {
    let sim = Simulator::for_panel(&Panel::IPS_80X160);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::IPS_80X160);
    display.init(&mut sim.delay()).unwrap();
    let pixels = dots
        .iter()
        .map(|&(x, y, color)| Pixel(Point::new(x, y), color));
    display.draw_iter(pixels).unwrap();
    sim.picture()
}

fn every_level_comes_back<C: PixelFormat + Debug>(new: fn(u8, u8, u8) -> C) {
    for panel in [Panel::BLACK_TAB_128X160, Panel::IPS_80X160] {
        let sim = Simulator::for_panel(&panel);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel).with_format::<C>();
        display.init(&mut sim.delay()).unwrap();
        // `new` cuts each level to the bits that the type has.
        let colors = (0..64).map(|level| new(level, 63 - level, level + 9));
        let row = rect(0, 0, 64, 1);
        display.fill_contiguous(&row, colors.clone()).unwrap();
        let picture = sim.picture();
        let seen: Vec<C> = row
            .points()
            .filter_map(|point| picture.pixel_as(point))
            .collect();
        assert_eq!(seen, colors.collect::<Vec<_>>());
    }
}

#[test]
fn a_pixel_is_given_back_in_the_type_that_it_was_drawn_in() {
    every_level_comes_back(Rgb444::new);
    every_level_comes_back(Rgb565::new);
    every_level_comes_back(Rgb666::new);
}

#[test]
fn a_picture_prints_its_colours_and_where_they_are() {
    let printed = format!("{:?}", black_with(&[(9, 10, Rgb565::RED)]));
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(
        lines[..4],
        [
            "Picture(80x160, 2 colours, a character for 4x8 pixels)",
            "  . #000000 x 12799, from (0, 0) to (79, 159)",
            "  A #FF0000 x 1, at (9, 10)",
            "    0 ....................",
        ]
    );
    assert_eq!(
        lines[4].replace(|sign: char| sign != '.', "?"),
        "??????..?................."
    );
    assert_eq!(lines.len(), 3 + 20);
}

#[test]
fn a_picture_is_an_image() {
    let picture = black_with(&[(78, 158, Rgb565::RED), (79, 159, Rgb565::GREEN)]);
    let mut display = MockDisplay::<Rgb888>::new();
    let corner = picture.sub_image(&rect(77, 158, 9, 9));
    Image::new(&corner, Point::new(1, 0))
        .draw(&mut display)
        .unwrap();
    display.assert_pattern(&[" KRK", " KKG"]);

    let mut display = MockDisplay::<Rgb888>::new();
    display.set_allow_out_of_bounds_drawing(true);
    Image::new(&picture, Point::new(-78, -158))
        .draw(&mut display)
        .unwrap();
    display.assert_pattern(&["RK", "KG"]);
}

#[test]
fn an_extreme_part_of_a_picture_is_clipped() {
    let picture = black_with(&[(78, 158, Rgb565::RED), (79, 159, Rgb565::GREEN)]);
    let mut display = MockDisplay::<Rgb888>::new();
    for area in [
        rect(78, 158, u32::MAX, u32::MAX),
        rect(i32::MAX, i32::MAX, u32::MAX, u32::MAX),
        rect(i32::MIN, i32::MIN, 9, 9),
    ] {
        picture.draw_sub_image(&mut display, &area).unwrap();
    }
    display.assert_pattern(&["RK", "KG"]);
}

#[test]
fn every_colour_type_of_png_loads() {
    let grey = |level| Rgb888::new(level, level, level);
    let cases: [(_, _, &[u8], _); 6] = [
        (
            ColorType::Grayscale,
            BitDepth::One,
            &[0x80],
            [grey(255), grey(0)],
        ),
        (
            ColorType::Grayscale,
            BitDepth::Sixteen,
            &[0x12, 0x34, 0xFF, 0xFF],
            [grey(0x12), grey(255)],
        ),
        (
            ColorType::GrayscaleAlpha,
            BitDepth::Eight,
            &[200, 255, 200, 51],
            [grey(200), grey(40)],
        ),
        (
            ColorType::Indexed,
            BitDepth::Four,
            &[0x10],
            [Rgb888::BLUE, Rgb888::RED],
        ),
        (
            ColorType::Rgb,
            BitDepth::Eight,
            &[1, 2, 3, 0, 255, 0],
            [Rgb888::new(1, 2, 3), Rgb888::GREEN],
        ),
        (
            ColorType::Rgba,
            BitDepth::Eight,
            &[255, 0, 0, 255, 9, 9, 9, 0],
            [Rgb888::RED, grey(0)],
        ),
    ];
    let file = tempfile::NamedTempFile::new().unwrap();
    for (color_type, depth, bytes, expected) in cases {
        let mut encoder = png::Encoder::new(fs::File::create(&file).unwrap(), 2, 1);
        encoder.set_color(color_type);
        encoder.set_depth(depth);
        if color_type == ColorType::Indexed {
            encoder.set_palette(&[255, 0, 0, 0, 0, 255][..]);
        }
        encoder
            .write_header()
            .unwrap()
            .write_image_data(bytes)
            .unwrap();
        assert_eq!(
            Picture::load_png(&file).unwrap().pixels(),
            expected,
            "{color_type:?}"
        );
    }
}

#[test]
fn a_cut_off_or_huge_png_is_an_error() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let whole = black_with(&[]).to_png().unwrap();
    fs::write(&file, &whole[..whole.len() / 2]).unwrap();
    assert!(Picture::load_png(&file).is_err());

    let encoder = png::Encoder::new(fs::File::create(&file).unwrap(), 60_000, 60_000);
    encoder
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, &[0])
        .unwrap();
    let error = Picture::load_png(&file).unwrap_err();
    assert_eq!(error.to_string(), "a picture of 60000x60000 is too large");
}

#[test]
fn an_animation_holds_its_frames_and_their_times() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut animation = Animation::new();
    assert!(animation.save_png(&file).is_err());
    for (x, microseconds) in [(0, 21_850), (1, 0), (2, 100_000_000)] {
        animation.push(
            black_with(&[(x, 0, Rgb565::RED)]),
            Duration::from_micros(microseconds),
        );
    }
    animation.save_png(&file).unwrap();

    let mut reader = png::Decoder::new(Cursor::new(fs::read(&file).unwrap()))
        .read_info()
        .unwrap();
    assert_eq!(reader.info().animation_control.unwrap().num_frames, 3);
    for (x, milliseconds) in [22, 1, 65_535].into_iter().enumerate() {
        let mut bytes = vec![0; 80 * 160 * 3];
        reader.next_frame(&mut bytes).unwrap();
        let frame = reader.info().frame_control.unwrap();
        assert_eq!((frame.delay_num, frame.delay_den), (milliseconds, 1000));
        assert_eq!(bytes.iter().position(|&byte| byte != 0), Some(3 * x));
    }

    animation.push(black_with(&[]).scaled(2), Duration::ZERO);
    assert!(animation.save_png(&file).is_err());
}
