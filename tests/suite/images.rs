//! `RawImage`, and parts of a larger frame.

use crate::support::{
    calls::{Draw, Format, Pattern, wire_bytes},
    in_each_format,
    modules::TINY,
    random::Random,
    rect,
    rig::{Async, Blocking, finish},
};
use embedded_graphics::{
    image::{GetPixel, Image, ImageDrawable, ImageRawBE},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{Misuse, RawImage};
use std::convert::Infallible;

const SCREEN: Size = Size::new(13, 19);

fn raw_images<C: Format>() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let (width, height) = (random.rng.u16(1..24), random.rng.usize(1..30));
        // Few colours, so that some are the transparent one. A cut-off row follows.
        let words: Vec<u16> = (0..usize::from(width) * (height + 1) - 1)
            .map(|_| random.pick(&[0xF81F, 0x1234, 0xFE01]))
            .collect();
        let big: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
        let little: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let mut image = random.pick(&[
            RawImage::<C>::big_endian(&big, width),
            RawImage::little_endian(&little, width),
        ]);
        let transparent = random.pick(&[None, Some(Rgb565::MAGENTA)]);
        if let Some(color) = transparent {
            image = image.with_transparent(color);
        }
        let theirs = ImageRawBE::<Rgb565>::new(&big, width.into());
        assert_eq!(image.size(), theirs.size());

        let somewhere = random.near_area(theirs.size());
        let part = random
            .pick(&[somewhere, theirs.bounding_box()])
            .intersection(&theirs.bounding_box());
        let at = random.near_area(SCREEN).top_left;
        let mut rig = Blocking::<C, 64>::new(TINY);
        Image::new(&image.sub_image(&part), at)
            .draw(&mut rig.display)
            .unwrap();
        for point in part.points() {
            let color = theirs
                .pixel(point)
                .filter(|&color| Some(color) != transparent)
                .map(C::from);
            assert_eq!(image.pixel(point), color);
            rig.reference
                .draw_iter(color.map(|color| Pixel(point - part.top_left + at, color)))
                .unwrap();
        }
        rig.reference.assert_shown_by(&rig.sim, &(width, part, at));
    }
}

#[test]
fn a_raw_image_equals_that_of_embedded_graphics_in_any_part_and_place() {
    in_each_format!(raw_images());
}

#[test]
fn an_empty_image_or_an_area_outside_it_draws_nothing() {
    let mut rig = Blocking::<Rgb565>::new(TINY);
    for image in [
        RawImage::big_endian(&[0xFF; 8], 0),
        RawImage::big_endian(&[0xFF], 1),
    ] {
        image.draw(&mut rig.display).unwrap();
        assert_eq!(image.pixel(Point::zero()), None);
    }
    let image = RawImage::big_endian(&[0xFF; 8], 2);
    for area in [
        rect(-1, 0, 2, 2),
        rect(1, 1, 2, 1),
        rect(i32::MAX, 0, u32::MAX, 1),
    ] {
        image.draw_sub_image(&mut rig.display, &area).unwrap();
    }
    rig.reference.assert_shown_by(&rig.sim, &"black");
}

/// Takes every `self.0`-th colour with `nth`.
struct Jumps(usize, Vec<Rgb565>);

impl OriginDimensions for Jumps {
    fn size(&self) -> Size {
        SCREEN
    }
}

impl DrawTarget for Jumps {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, _: I) -> Result<(), Infallible> {
        unreachable!("an opaque image is one block")
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb565>>(
        &mut self,
        _: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let mut colors = colors.into_iter();
        self.1 = std::iter::from_fn(|| colors.nth(self.0)).collect();
        assert_eq!(colors.next(), None);
        Ok(())
    }
}

#[test]
fn jumps_of_any_length_land_where_steps_would() {
    let bytes = wire_bytes::<Rgb565>(Pattern { seed: 1, len: 70 }.colors());
    for part in [rect(0, 0, 7, 10), rect(2, 1, 3, 8)] {
        for skipped in (0..80).chain([usize::MAX]) {
            let (mut ours, mut theirs) = (Jumps(skipped, vec![]), vec![]);
            RawImage::big_endian(&bytes, 7)
                .draw_sub_image(&mut ours, &part)
                .unwrap();
            let mut points = part.points();
            theirs.extend(std::iter::from_fn(|| {
                ImageRawBE::<Rgb565>::new(&bytes, 7).pixel(points.nth(skipped)?)
            }));
            assert_eq!(ours.1, theirs, "{part:?}, {skipped}");
        }
    }
}

fn parts_of_frames<C: Format>() {
    let mut random = Random::new(2);
    for seed in 0..200 {
        let (frame, part) = (random.near_area(SCREEN), random.near_area(SCREEN));
        let pattern = Pattern::for_area(seed, &frame);
        let (words, bytes) = (pattern.words(), wire_bytes::<C>(pattern.colors()));
        let (mut blocking, mut asynchronous) =
            (Blocking::<C, 16>::new(TINY), Async::<C, 16>::new(TINY));
        if seed % 2 == 0 {
            blocking
                .display
                .write_words_part(&frame, &words, &part)
                .unwrap();
            finish(asynchronous.display.write_words_part(&frame, &words, &part)).unwrap();
        } else {
            blocking
                .display
                .write_bytes_part(&frame, &bytes, &part)
                .unwrap();
            finish(asynchronous.display.write_bytes_part(&frame, &bytes, &part)).unwrap();
        }
        blocking
            .reference
            .frame(&part, &[Draw::Contiguous(frame, pattern)]);
        blocking
            .reference
            .assert_shown_by(&blocking.sim, &(frame, part));
        assert!(blocking.sim.take_commands() == asynchronous.sim.take_commands());
    }
    let (mut rig, area) = (Blocking::<C>::new(TINY), rect(0, 0, 2, 2));
    assert_eq!(
        rig.display.write_words_part(&area, &[0; 3], &area),
        Err(Misuse::WrongLength.into())
    );
    assert_eq!(
        rig.display.write_bytes_part(&area, &[0; 3], &area),
        Err(Misuse::WrongLength.into())
    );
}

#[test]
fn only_the_part_of_a_frame_is_written() {
    in_each_format!(parts_of_frames());
}
