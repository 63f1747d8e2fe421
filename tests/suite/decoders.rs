//! Real image decoders, whose iterators carry state from call to call.

use crate::support::{
    modules::{BLACK_TAB, ST7789_240X240},
    rect,
    ways::{View, WAYS, assert_drawn_plainly},
};
use embedded_graphics::{
    image::{Image, ImageDrawable},
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};

const WIDTH: u16 = 90;
const HEIGHT: u16 = 70;

/// A colour's number. The picture starts and ends plain, as many do.
fn number_at(x: u16, y: u16) -> u8 {
    match y {
        ..12 | 58.. => 1,
        _ => ((x / 5 + y / 3 + x * y / 97) % 16) as u8,
    }
}

fn palette() -> impl Iterator<Item = [u8; 3]> {
    (0..16).map(|number| [16 * number, 255 - 13 * number, 85 * (number % 4)])
}

fn row(y: u16) -> Vec<u8> {
    (0..WIDTH).map(|x| number_at(x, y)).collect()
}

/// The length and number of each run of one colour.
fn runs(y: u16) -> Vec<(u8, u8)> {
    let row = row(y);
    let runs = row.chunk_by(|a, b| a == b);
    runs.map(|run| (run.len() as u8, run[0])).collect()
}

fn gif() -> Vec<u8> {
    let palette: Vec<u8> = palette().flatten().collect();
    let mut encoder = gif::Encoder::new(Vec::new(), WIDTH, HEIGHT, &palette).unwrap();
    let numbers: Vec<u8> = (0..HEIGHT).flat_map(row).collect();
    let frame = gif::Frame::from_indexed_pixels(WIDTH, HEIGHT, numbers, None);
    encoder.write_frame(&frame).unwrap();
    encoder.into_inner().unwrap()
}

/// Run-length encoded, with 4 or 8 bits a pixel.
fn bmp(bits: u32) -> Vec<u8> {
    let mut data = Vec::new();
    for y in (0..HEIGHT).rev() {
        let repeat = if bits == 4 { 0x11 } else { 1 };
        data.extend(runs(y).iter().flat_map(|&(len, it)| [len, it * repeat]));
        data.extend([0, u8::from(y == 0)]);
    }
    let (start, len) = (54 + 4 * 16, data.len() as u32);
    let file = [start + len, 0, start];
    let compression = if bits == 4 { 2 } else { 1 };
    let size = [40, WIDTH.into(), HEIGHT.into()];
    let info = [1 | bits << 16, compression, len, 0, 0, 16, 0];
    let words = file.into_iter().chain(size).chain(info);
    let mut bytes = b"BM".to_vec();
    bytes.extend(words.flat_map(u32::to_le_bytes));
    bytes.extend(palette().flat_map(|[r, g, b]| [b, g, r, 0]));
    [bytes, data].concat()
}

/// From the bottom up, which is the format's default.
fn tga(is_compressed: bool) -> Vec<u8> {
    let mut bytes = vec![0; 12];
    bytes[2] = if is_compressed { 10 } else { 2 };
    bytes.extend([WIDTH, HEIGHT, 24].into_iter().flat_map(u16::to_le_bytes));
    for (len, number) in (0..HEIGHT).rev().flat_map(runs) {
        let [r, g, b] = palette().nth(number.into()).unwrap();
        bytes.extend(match is_compressed {
            true => vec![0x7F + len, b, g, r],
            false => [b, g, r].repeat(len.into()),
        });
    }
    bytes
}

/// An image, and a cursor over it.
struct Shown<'a, I>(&'a I, Point, i32);

impl<I: ImageDrawable<Color = Rgb565>> View<Rgb565> for Shown<'_, I> {
    fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        Image::new(self.0, self.1).draw(target)?;
        target.fill_solid(&rect(self.2, self.2 + 9, 4, 4), Rgb565::WHITE)
    }
}

fn check(name: &str, image: &impl ImageDrawable<Color = Rgb565>) {
    let mut decoded = st7735_driver::Canvas::owning(vec![0; 12_600], rect(0, 0, 90, 70)).unwrap();
    image.draw(&mut decoded).unwrap();
    for Point { x, y } in decoded.bounding_box().points() {
        let [r, g, b] = palette().nth(number_at(x as u16, y as u16).into()).unwrap();
        let color = embedded_graphics::image::GetPixel::pixel(&decoded, Point::new(x, y));
        assert_eq!(
            color,
            Some(Rgb888::new(r, g, b).into()),
            "{name} is a sound file"
        );
    }

    for (known, at) in [
        (BLACK_TAB, (11, 13)),
        (BLACK_TAB, (-30, -20)),
        (BLACK_TAB, (70, 120)),
        (ST7789_240X240, (100, 5)),
    ] {
        let at = Point::from(at);
        let frames = [(at, 20), (at, 45), (at + Point::new(3, 2), 45)];
        let frames = frames.map(|(at, cursor)| Shown(image, at, cursor));
        for way in WAYS {
            assert_drawn_plainly(known, way, &frames, &(name, at));
        }
    }
}

#[test]
fn a_gif_is_right_in_every_way_of_drawing() {
    let bytes = gif();
    let file = tinygif::Gif::<Rgb565>::from_slice(&bytes).unwrap();
    check("GIF", &file.frames().next().unwrap());
}

#[test]
fn run_length_encoded_bmps_are_right_in_every_way_of_drawing() {
    for bits in [4, 8] {
        check("BMP", &tinybmp::Bmp::from_slice(&bmp(bits)).unwrap());
    }
}

#[test]
fn bottom_up_tgas_are_right_in_every_way_of_drawing() {
    for is_compressed in [false, true] {
        check(
            "TGA",
            &tinytga::Tga::from_slice(&tga(is_compressed)).unwrap(),
        );
    }
}
