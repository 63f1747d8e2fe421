//! Sprites, against a lookup of each pixel.

use crate::support::{
    calls::Format,
    in_each_format,
    modules::{BLACK_TAB, TINY},
    random::Random,
    rect, started,
    ways::{View, WAYS, assert_drawn_plainly},
};
use embedded_graphics::{
    pixelcolor::{Rgb565, raw::RawU16},
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{Paint, PaintTarget, RawImage, Renderer, Sprite};

const SHEET: Rectangle = Rectangle::new(Point::zero(), Size::new(61, 47));

/// The top half has three colours, and the rest many. A third of both is zeros.
static BYTES: [u8; 2 * 61 * 47] = {
    let (mut bytes, mut index) = ([0; 2 * 61 * 47], 0);
    while index < bytes.len() {
        let kind = (index / 2 * 7 / 9 % 3) as u8;
        bytes[index] = kind.wrapping_mul(if index < 61 * 47 {
            0x5B
        } else {
            (index * index / 5) as u8
        });
        index += 1;
    }
    bytes
};

#[derive(Clone, Copy, Debug)]
pub struct Placed {
    at: Point,
    source: Rectangle,
    /// Flipped in x and in y, big-endian, and with black transparent.
    options: [bool; 4],
}

impl Placed {
    pub fn random(random: &mut Random, screen: Size) -> Self {
        let cell = random.near_area(SHEET.size);
        Self {
            at: random.near_area(screen).top_left,
            source: random.pick(&[SHEET, cell, cell.intersection(&SHEET), rect(0, 0, 30, 20)]),
            options: [(); 4].map(|()| random.rng.bool()),
        }
    }

    pub fn sprite<C: Copy>(&self) -> Sprite<C> {
        self.sprite_of(|image| image)
    }

    pub fn sprite_of<C: Copy>(
        &self,
        change: fn(RawImage<'static, C>) -> RawImage<'static, C>,
    ) -> Sprite<C> {
        let [flip_x, flip_y, is_big_endian, has_key] = self.options;
        let image = match is_big_endian {
            true => RawImage::big_endian(&BYTES, 61),
            false => RawImage::little_endian(&BYTES, 61),
        };
        let sprite = Sprite::new(&change(image), self.at).with_source(self.source);
        let sprite = sprite.with_flip_x(flip_x).with_flip_y(flip_y);
        if has_key {
            sprite.with_transparent(Rgb565::BLACK)
        } else {
            sprite
        }
    }

    pub fn pixels<C: Format>(&self) -> Vec<Pixel<C>> {
        self.indexed_pixels().into_iter().map(|it| it.1).collect()
    }

    /// Each pixel with its index in the sheet.
    pub fn indexed_pixels<C: Format>(&self) -> Vec<(usize, Pixel<C>)> {
        let ([flip_x, flip_y, is_big_endian, has_key], source) = (self.options, self.source);
        if SHEET.intersection(&source) != source {
            return Vec::new();
        }
        let pixel = |from: Point| {
            let index = 2 * (61 * from.y + from.x) as usize;
            let word = u16::from_be_bytes([BYTES[index], BYTES[index + 1]]);
            let word = if is_big_endian {
                word
            } else {
                word.swap_bytes()
            };
            let (near, far) = (from - source.top_left, source.bottom_right()? - from);
            let offset = Point::new(
                if flip_x { far.x } else { near.x },
                if flip_y { far.y } else { near.y },
            );
            let pixel = Pixel(self.at + offset, Rgb565::from(RawU16::new(word)).into());
            (word != 0 || !has_key).then_some((index / 2, pixel))
        };
        source.points().filter_map(pixel).collect()
    }
}

#[derive(Clone, Debug)]
struct Scene(Vec<Placed>);

impl<C: Format> View<C> for Scene {
    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(C::BLUE)?;
        target.draw_iter(self.0.iter().flat_map(Placed::pixels))
    }

    fn show<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(C::BLUE)?;
        let (first, others) = self.0.split_first().unwrap();
        first.sprite().draw(target)?;
        others.iter().try_for_each(|it| it.sprite().paint(target))
    }
}

fn random_scenes<C: Format>() {
    for (seed, way) in (100 * u64::from(C::MAX_R)..).zip(WAYS.into_iter().cycle().take(48)) {
        let mut random = Random::new(seed);
        let known = random.pick(&[BLACK_TAB, BLACK_TAB.shrunk(77, 51), TINY]);
        let screen = Size::new(known.module.glass.0.into(), known.module.glass.1.into());
        let mut frames = vec![Scene(
            (0..4)
                .map(|_| Placed::random(&mut random, screen))
                .collect(),
        )];
        // One thing changes at a time, so that a hash which lacks it shows.
        for change in 0..6 {
            let mut next = frames[change].clone();
            let last = &mut next.0[3];
            match change {
                0..4 => last.options[change] ^= true,
                4 => last.source.top_left.x += 1,
                _ => last.at.y += 1,
            }
            frames.push(next);
        }
        assert_drawn_plainly::<C>(known, way, &frames, &seed);
    }
}

#[test]
fn random_sprites_are_right_in_every_way_and_format() {
    in_each_format!(random_scenes());
}

#[test]
fn a_sprite_is_sent_only_when_it_changes_and_may_be_anywhere() {
    static IMAGES: [RawImage; 2] = [
        RawImage::big_endian(&[1; 256], 16),
        RawImage::big_endian(&[2; 256], 16),
    ];
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let bytes = [0, 0, 1].map(|index| {
        let frame = display.redraw(&mut renderer, |target| {
            for far in [i32::MIN, i32::MAX - 3, i32::MAX] {
                Sprite::new(&IMAGES[0], Point::new_equal(far)).paint(target)?;
                Sprite::new(&IMAGES[0], Point::new(far, 0)).draw(target)?;
            }
            Sprite::new(&IMAGES[index], Point::new(16, 8)).paint(target)
        });
        frame.unwrap();
        sim.take_traffic().pixel_bytes
    });
    assert_eq!(bytes, [40_960, 0, 256]);
}
