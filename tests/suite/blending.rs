//! `faded`, `inked`, alpha and gradients, against plain arithmetic.

use crate::{
    sprites::Placed,
    support::{
        calls::{Format, Pattern},
        canvases::{Sheet, drawn_on, shares, shares_at},
        in_each_format,
        random::Random,
        rect,
    },
};
use embedded_graphics::{
    image::{GetPixel, Image},
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{BlendTarget, Gradient, Paint, PaintSmooth, RawImage, Sprite};
use std::{convert::Infallible, iter};

const AREA: Rectangle = Rectangle::new(Point::new(3, -2), Size::new(67, 50));

fn on_noise<C: Format>(draw: impl FnOnce(&mut Sheet<C>) -> Result<(), Infallible>) -> Sheet<C> {
    drawn_on(AREA, |it| {
        it.fill_contiguous(&AREA, Pattern::endless(7).colors())?;
        draw(it)
    })
}

/// Checks that `pixels` were blended into the noise, and that nothing else changed.
#[track_caller]
fn assert_blended<C: Format>(canvas: &Sheet<C>, pixels: impl IntoIterator<Item = (Point, C, u8)>) {
    let before = on_noise::<C>(|_| Ok(()));
    let pixels: std::collections::HashMap<_, _> =
        pixels.into_iter().map(|it| (it.0, (it.1, it.2))).collect();
    for point in AREA.points() {
        let (under, found) = (before.pixel(point).unwrap(), canvas.pixel(point).unwrap());
        match pixels.get(&point) {
            None | Some((_, 0)) => assert_eq!(found, under, "{point}"),
            Some(&(color, 255)) => assert_eq!(found, color, "{point}"),
            Some(&(color, alpha)) => {
                for (index, most) in [C::MAX_R, C::MAX_G, C::MAX_B].into_iter().enumerate() {
                    let [under, over, found] = [under, color, found].map(|it| shares(it)[index]);
                    let exact = under + (over - under) * f64::from(alpha) / 255.0;
                    // Half a step of the colour, and half of one of the 32 steps of alpha.
                    let limit = 0.5 / f64::from(most) + (over - under).abs() / 56.0;
                    assert!(
                        (found - exact).abs() <= limit,
                        "{point}: {found} for {exact}"
                    );
                }
            }
        }
    }
}

fn every_opacity<C: Format>() {
    for opacity in 0..=255 {
        let (area, pattern) = (
            Random::new(opacity.into()).near_area(AREA.size),
            Pattern::endless(opacity.into()),
        );
        let pixels = || area.points().zip(pattern.colors::<C>());
        let expected = || pixels().map(|(point, color)| (point, color, opacity));
        assert_blended(
            &on_noise(|it| it.faded(opacity).fill_contiguous(&area, pattern.colors())),
            expected(),
        );
        assert_blended(
            &on_noise(|it| {
                it.faded(opacity)
                    .draw_iter(pixels().map(|it| Pixel(it.0, it.1)))
            }),
            expected(),
        );
        let color = pattern.get::<C>(0).unwrap();
        let solid = || area.points().map(|point| (point, color, opacity));
        assert_blended(
            &on_noise(|it| it.faded(opacity).fill_solid(&area, color)),
            solid(),
        );
        assert_blended(
            &on_noise(|it| it.inked(color).fill_solid(&area, Gray8::new(opacity))),
            solid(),
        );

        let greys = || (0u32..).map(|index| (index * 37) as u8);
        let inked = on_noise(|it| {
            it.inked(color)
                .fill_contiguous(&area, greys().map(Gray8::new))
        });
        assert_blended(
            &inked,
            area.points()
                .zip(greys())
                .map(|(point, grey)| (point, color, grey)),
        );
    }
}

#[test]
fn every_opacity_and_grey_gives_the_weighted_mean() {
    in_each_format!(every_opacity());
}

#[test]
fn a_translucent_fill_notices_each_pixel_that_breaks_a_pattern() {
    let colors: Vec<Rgb565> = Pattern::endless(3).colors().take(5).collect();
    // Each row repeats after four pixels, but for one. The width is odd, so rows are aligned in every way.
    let under = |point: Point| match point - AREA.top_left {
        Point { x, y } if x == y + 8 => colors[4],
        Point { x, .. } => colors[x as usize % 4],
    };
    let [whole, singly] = [true, false].map(|is_whole| {
        drawn_on(AREA, |it| {
            it.fill_contiguous(&AREA, AREA.points().map(under))?;
            let mut faded = it.faded(90);
            match is_whole {
                true => faded.clear(Rgb565::CYAN),
                false => faded.draw_iter(AREA.points().map(|point| Pixel(point, Rgb565::CYAN))),
            }
        })
    });
    assert!(whole.as_bytes() == singly.as_bytes());
}

#[test]
fn opacities_multiply() {
    let canvas = on_noise(|it| it.faded(204).faded(85).clear(Rgb565::CYAN));
    assert_blended(
        &canvas,
        AREA.points().map(|point| (point, Rgb565::CYAN, 68)),
    );
}

#[test]
fn a_faded_target_takes_as_many_colours_as_a_canvas() {
    let huge = Rectangle::new(Point::new(-9, -9), Size::new(5000, u32::MAX));
    for (seed, len) in (0..300).zip([usize::MAX, usize::MAX, 50].into_iter().cycle()) {
        let area = if seed == 0 {
            huge
        } else {
            Random::new(seed).near_area(AREA.size)
        };
        let colors = || iter::repeat_n(Rgb565::RED, len);
        let (mut plain, mut faded) = (colors(), colors());
        let expected = on_noise(|it| it.fill_contiguous(&area, &mut plain));
        let found = on_noise(|it| it.faded(255).fill_contiguous(&area, &mut faded));
        assert!(found.as_bytes() == expected.as_bytes());
        assert_eq!(faded.len(), plain.len(), "{area:?}");
    }
}

/// For the sheet of [`Placed`].
pub static ALPHAS: [u8; 61 * 47] = {
    let (mut alphas, mut index) = ([0; 61 * 47], 0);
    while index < alphas.len() {
        alphas[index] = [0, 255, (index * 29) as u8, 127, 128][index * index / 7 % 5];
        index += 1;
    }
    alphas
};

fn sprites<C: Format>() {
    for seed in 0..150 {
        let placed = Placed::random(&mut Random::new(seed), AREA.size);
        let sprite = placed.sprite_of::<C>(|image| image.with_alpha(&ALPHAS));
        let pixels = placed
            .indexed_pixels()
            .into_iter()
            .map(|(index, Pixel(at, color))| (at, color, ALPHAS[index]));
        assert_blended(&on_noise(|it| sprite.paint_smooth(it)), pixels.clone());
        let all_or_nothing = pixels.map(|(at, color, alpha)| (at, color, alpha / 128 * 255));
        assert_blended(&on_noise(|it| sprite.draw(it)), all_or_nothing.clone());
        assert_blended(&on_noise(|it| sprite.paint(it)), all_or_nothing);
        let opaque = placed
            .pixels::<C>()
            .into_iter()
            .map(|Pixel(at, color)| (at, color, 99));
        assert_blended(
            &on_noise(|it| placed.sprite().paint_smooth(&mut it.faded(99))),
            opaque,
        );
    }
}

#[test]
fn a_sprite_is_blended_by_its_alphas() {
    in_each_format!(sprites());
}

#[test]
fn an_image_has_only_the_rows_that_its_alphas_cover() {
    static IMAGE: RawImage =
        RawImage::big_endian(&[0xFF; 12], 2).with_alpha(&[9, 200, 255, 0, 255]);
    assert_eq!(IMAGE.size(), Size::new(2, 2));
    let at = Point::new(5, 5);
    let shown = [(1, 0), (0, 1)].map(|it| (at + Point::from(it), Rgb565::WHITE, 255));
    assert_blended(&on_noise(|it| Image::new(&IMAGE, at).draw(it)), shown);
    assert_blended(
        &on_noise(|it| Sprite::new(&IMAGE, Point::new(i32::MAX, i32::MIN)).paint_smooth(it)),
        [],
    );
}

fn gradients<C: Format>() {
    let ends = [Rgb888::new(10, 200, 255), Rgb888::new(60, 170, 0)];
    for (is_vertical, len) in [(true, 301), (false, 301), (true, 9), (false, 20_001)] {
        let across = |along: u32, other: u32| {
            if is_vertical {
                Size::new(other, along)
            } else {
                Size::new(along, other)
            }
        };
        let area = Rectangle::new(Point::new(-3, 5), across(len, 4));
        let gradient = if is_vertical {
            Gradient::vertical
        } else {
            Gradient::horizontal
        }(area, ends[0], ends[1]);
        let canvas = drawn_on::<C, _>(area, |it| gradient.paint_smooth(it));
        for start in (0..len - 3).step_by(4) {
            let square = Rectangle::new(area.top_left + across(start, 0), Size::new(4, 4));
            let [from, to] =
                ends.map(|it| [it.r(), it.g(), it.b()].map(|it| f64::from(it) / 255.0));
            for (index, most) in [C::MAX_R, C::MAX_G, C::MAX_B].into_iter().enumerate() {
                let mean = square
                    .points()
                    .map(|it| shares_at(&canvas, it)[index])
                    .sum::<f64>()
                    / 16.0;
                let exact = from[index]
                    + (to[index] - from[index]) * (f64::from(start) + 1.5) / f64::from(len - 1);
                // Without dithering, it would be up to half a step off.
                let limit = if len == 9 { 0.5 } else { 0.2 };
                assert!(
                    (mean - exact).abs() * f64::from(most) < limit,
                    "{start} of {len}: {mean} for {exact}"
                );
            }
        }
    }
}

#[test]
fn each_square_of_a_gradient_has_the_right_mean() {
    in_each_format!(gradients());
}

#[test]
fn a_gradient_of_any_size_starts_with_its_first_colour() {
    for side in [1, 2, 4096, 70_000, u32::MAX] {
        let area = Rectangle::new(Point::new(9, 9), Size::new_equal(side));
        for gradient in [Gradient::vertical, Gradient::horizontal]
            .map(|new| new(area, Rgb888::WHITE, Rgb888::BLUE))
        {
            let canvas = drawn_on(AREA, |it| gradient.paint_smooth(it));
            assert_eq!(canvas.pixel(area.top_left), Some(Rgb565::WHITE));
        }
    }
}

fn as_image<C: Format>() {
    let canvas = on_noise::<C>(|_| Ok(()));
    let (image, at) = (canvas.as_image(), Point::new(100, 200));
    let copy = drawn_on(Rectangle::new(at, AREA.size), |it| {
        Image::new(&image, at).draw(it)
    });
    assert!(copy.as_bytes() == canvas.as_bytes());
    let part = drawn_on(rect(0, 0, 5, 3), |it| {
        image.draw_sub_image(it, &rect(7, 9, 5, 3))
    });
    for point in part.area().points() {
        assert_eq!(
            part.pixel(point),
            canvas.pixel(AREA.top_left + Point::new(7, 9) + point)
        );
    }
}

#[test]
fn a_canvas_can_be_drawn_as_an_image() {
    in_each_format!(as_image());
}
