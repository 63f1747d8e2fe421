//! Packed pictures, against a `Sprite` of the same file.

use crate::{
    assets::encoded,
    support::{
        calls::Format,
        canvases::{assert_shows, drawn_on},
        in_each_format,
        modules::BLACK_TAB,
        rect, started,
    },
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use image::{ImageFormat, Rgba, RgbaImage};
use st7735_driver::{
    BlendTarget, PackedSprite, Paint, PaintSmooth, RawImage, Renderer, Sprite,
    assets::{ImageBuilder, LoadedPackedImage},
};

#[path = "../firmware/programs/art.rs"]
pub mod art;

fn packed(picture: &RgbaImage) -> LoadedPackedImage {
    let bytes = encoded(picture.clone(), ImageFormat::Png);
    ImageBuilder::new(&bytes[..]).load_packed().unwrap()
}

fn raw<C>(picture: &RgbaImage) -> RawImage<'static, C> {
    let bytes = encoded(picture.clone(), ImageFormat::Png);
    ImageBuilder::new(&bytes[..]).load().unwrap().leak()
}

/// With few or many colours and alphas, in short or long runs.
fn random_picture(rng: &mut fastrand::Rng) -> RgbaImage {
    let colors = *rng.choice(&[1, 2, 40, u32::MAX]).unwrap();
    let alphas = *rng.choice(&[1, 3, 256]).unwrap();
    let run = *rng.choice(&[1, 3, 200]).unwrap();
    let mut pixel = Rgba([0; 4]);
    let width = *rng.choice(&[1, 7, 50, 128, 129, 300]).unwrap();
    RgbaImage::from_fn(width, rng.u32(1..40), |x, y| {
        if rng.u32(..run) == 0 || (x, y) == (0, 0) {
            let [r, g, b, _] = (rng.u32(..colors) + 1)
                .wrapping_mul(0x9E37_79B9)
                .to_be_bytes();
            pixel = Rgba([
                r,
                g,
                b,
                255 - (rng.u32(..alphas) * 255 / (alphas - 1).max(1)) as u8,
            ]);
        }
        pixel
    })
}

fn in_every_way<T, D>(item: &T, way: u64, target: &mut D) -> Result<(), D::Error>
where
    D: BlendTarget,
    T: Paint<Color = D::Color, Output = ()> + PaintSmooth<D::Color>,
{
    target.clear(Rgb565::CSS_TEAL.into())?;
    let window = rect(9, 3, 40, 30);
    match way % 6 {
        0 => item.draw(target),
        1 => item.paint(target),
        2 => item.paint(&mut target.viewport(&window, Point::new(5, 2))),
        3 => item.paint_smooth(target),
        4 => item.paint_smooth(&mut target.faded(150)),
        _ => item.paint_smooth(&mut target.viewport(&window, Point::new(5, 2))),
    }
}

fn equals_a_sprite<C: Format>() {
    let area = rect(0, 0, 64, 48);
    for seed in 0..360 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let picture = random_picture(&mut rng);
        let at = Point::new(rng.i32(-(picture.width() as i32)..60), rng.i32(-20..30));
        let sprite = Sprite::new(&raw(&picture), at);
        let expected = drawn_on::<C, _>(area, |it| in_every_way(&sprite, seed, it));
        let image = packed(&picture);
        let sprite = PackedSprite::new(&image.image(), at);
        let found = drawn_on::<C, _>(area, |it| in_every_way(&sprite, seed, it));
        assert!(found.as_bytes() == expected.as_bytes(), "{seed}");

        let mut red = picture;
        red.pixels_mut()
            .for_each(|it| it.0[..3].copy_from_slice(&[255, 0, 0]));
        let expected = drawn_on::<C, _>(area, |it| {
            in_every_way(&Sprite::new(&raw(&red), at), seed, it)
        });
        let found = drawn_on::<C, _>(area, |it| {
            in_every_way(&sprite.with_color(C::RED), seed, it)
        });
        assert!(found.as_bytes() == expected.as_bytes(), "{seed}");
    }
}

#[test]
fn it_has_the_pixels_of_a_sprite() {
    in_each_format!(equals_a_sprite());
}

#[test]
fn redraw_sends_each_change_of_picture_place_or_colour_and_nothing_else() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 48));
    let mut renderer = Renderer::<1024>::new();
    for seed in 0..120 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let picture = random_picture(&mut rng);
        let images = [
            packed(&picture),
            packed(&image::imageops::rotate180(&picture)),
        ];
        let at = Point::new(rng.i32(-20..30), rng.i32(-20..30));
        let moved = PackedSprite::new(&images[1].image(), at + Point::new(-1, 0));
        for sprite in [
            PackedSprite::new(&images[0].image(), at),
            PackedSprite::new(&images[1].image(), at),
            moved,
            moved.with_color(Rgb565::BLACK),
            moved.with_color(Rgb565::RED),
            moved.with_color(Rgb565::RED),
        ] {
            sim.take_traffic();
            let result = display.try_redraw(&mut renderer, |it| in_every_way(&sprite, seed, it));
            assert!(result.is_ok(), "{seed}");
            assert_shows(&sim, |it| in_every_way(&sprite, seed, it), &seed);
        }
        assert_eq!(sim.take_traffic().pixel_bytes, 0);
    }
}

#[test]
fn far_places_draw_nothing_and_rows_beyond_64_kb_are_found() {
    let mut rng = fastrand::Rng::with_seed(1);
    let picture = RgbaImage::from_fn(400, 300, |x, _| {
        Rgba(if x < 200 {
            [rng.u8(..), rng.u8(..), 0, 255]
        } else {
            [0; 4]
        })
    });
    let image = packed(&picture);
    assert!((100_000..200_000).contains(&image.flash_bytes()));
    let area = rect(0, 0, 64, 48);
    for at in [
        (-170, -270),
        (i32::MAX, 0),
        (0, i32::MAX - 5),
        (i32::MIN, 9),
        (3, i32::MIN),
    ] {
        for way in 0..6 {
            let sprite = Sprite::<Rgb565>::new(&raw(&picture), at.into());
            let expected = drawn_on(area, |it| in_every_way(&sprite, way, it));
            let sprite = PackedSprite::<Rgb565>::new(&image.image(), at.into());
            let found = drawn_on(area, |it| in_every_way(&sprite, way, it));
            assert!(found.as_bytes() == expected.as_bytes(), "{at:?} {way}");
        }
    }
}

#[test]
fn a_dial_and_icons_shrink_and_a_photograph_hardly_grows() {
    let dial = packed(&art::dial()).flash_bytes();
    let icons: usize = (0..6).map(|it| packed(&art::icon(it)).flash_bytes()).sum();
    println!("The dial takes {dial} bytes, and the icons {icons}.");
    assert!(dial <= 7_000 && icons <= 5_200);
    let mut rng = fastrand::Rng::with_seed(1);
    for side in [24, 48, 200] {
        let noise = RgbaImage::from_fn(side, side, |_, _| {
            Rgba([rng.u8(..), rng.u8(..), rng.u8(..), 255])
        });
        assert!(packed(&noise).flash_bytes() as f64 <= 1.03 * f64::from(2 * side * side));
    }
}
