//! `DynTarget`, against the target that it stands for, and the verbs that every item has.

use crate::{
    smooth_text::sans,
    sprites::Placed,
    support::{
        calls::{Format, Pattern},
        canvases::{assert_shows, drawn_on},
        in_each_format,
        items::random_item,
        modules::BLACK_TAB,
        random::Random,
        rect, started,
    },
};
use embedded_graphics::{
    image::{GetPixel, Image},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    text::Text,
};
use st7735_driver::{
    BlendTarget, DynTarget, FontStyle, Paint, PaintSmooth, PaintTarget, RawImage, Renderer,
};
use std::{convert::Infallible, panic};

type Done = Result<(), Infallible>;

const SIZE: Size = Size::new(64, 80);

/// Every kind of call, and one of them changes with the frame.
fn scene<D: BlendTarget<Color: Format>>(
    seed: u64,
    frame: u64,
    target: &mut D,
) -> Result<(), D::Error> {
    let mut random = Random::new(seed);
    let mut items = [(); 3].map(|()| random_item(&mut random, SIZE, false));
    let area = random.near_area(SIZE);
    let sprite = Placed::random(&mut random, SIZE).sprite();
    items[frame as usize % 3].nudge(&mut Random::new(frame));
    target.fill_contiguous(&area, Pattern::endless(seed).colors())?;
    items[0].draw(target)?;
    sprite.paint(target)?;
    items[1].paint(&mut target.faded(200))?;
    target.part(&rect(-99, -99, 999, 999), frame, |it| items[2].paint(it))?;
    items[1].paint_smooth(true, target)
}

fn equals_its_target<C: Format>() {
    let area = rect(0, 0, SIZE.width, SIZE.height);
    let mut compared = 0;
    for seed in 0..300 {
        let scroll = Point::new(3, seed as i32 % 9);
        let inner = rect(5, 5, 50, 60);
        // embedded-graphics overflows on a few.
        let Ok(expected) = panic::catch_unwind(|| {
            drawn_on::<C, _>(area, |it| {
                scene(seed, 0, it)?;
                scene(seed + 1, 0, &mut it.faded(99).viewport(&inner, scroll))
            })
        }) else {
            continue;
        };
        let found = drawn_on::<C, _>(area, |it| {
            scene(seed, 0, &mut DynTarget::new(it))?;
            scene(
                seed + 1,
                0,
                &mut DynTarget::new(&mut it.faded(99).viewport(&inner, scroll)),
            )
        });
        assert!(found.as_bytes() == expected.as_bytes(), "{seed}");
        compared += 1;
    }
    assert!(compared > 280);
}

#[test]
fn every_kind_of_drawing_has_the_pixels_that_it_has_without() {
    in_each_format!(equals_its_target());
}

#[test]
fn redraw_through_it_is_repeatable_and_sends_only_changes() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 80));
    let mut renderer = Renderer::<1024>::new();
    for seed in 0..100 {
        let fits = |frame| {
            panic::catch_unwind(|| {
                drawn_on::<Rgb565, _>(rect(0, 0, 1, 1), |it| scene(seed, frame, it))
            })
            .is_ok()
        };
        if !(0..3).all(fits) {
            continue;
        }
        for frame in [0, 1, 2, 2] {
            sim.take_traffic();
            sim.take_commands();
            let result = display.try_redraw(&mut renderer, |it| {
                scene(seed, frame, &mut DynTarget::new(it))
            });
            assert!(result.is_ok(), "{seed}");
            assert_shows(&sim, |it| scene(seed, frame, it), &seed);
        }
        assert_eq!(sim.take_traffic().pixel_bytes, 0);
    }
}

trait Widget {
    fn draw(&self, target: &mut DynTarget) -> Done;
}

/// So many frames inside each other.
struct Frames(u8);

impl Widget for Frames {
    fn draw(&self, target: &mut DynTarget) -> Done {
        target.clear(Rgb565::new(self.0, 0, 0))?;
        let Some(left) = self.0.checked_sub(1) else {
            return Ok(());
        };
        let inside = target.bounding_box().offset(-1);
        let inner: &dyn Widget = &Frames(left);
        inner.draw(&mut DynTarget::new(
            &mut target.viewport(&inside, Point::zero()),
        ))
    }
}

#[test]
fn widgets_are_trait_objects_and_viewports_nest_to_any_depth() {
    let canvas = drawn_on(rect(0, 0, 64, 64), |it| {
        Frames(31).draw(&mut DynTarget::new(it))
    });
    for at in 0..32 {
        assert_eq!(
            canvas.pixel(Point::new(at, 32)),
            Some(Rgb565::new(31 - at as u8, 0, 0))
        );
    }
}

#[test]
fn it_passes_on_what_is_wanted_and_skips_unchanged_parts() {
    let (_sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let lamp = rect(8, 8, 8, 8);
    let runs = [1, 1, 2].map(|key| {
        let mut runs = 0;
        let frame = display.redraw(&mut renderer, |it| {
            let target = &mut DynTarget::new(it);
            assert!(!target.wants(&rect(200, 0, 9, 9)));
            target.part(&lamp, key, |it| {
                runs += u32::from(it.wants(&lamp));
                it.fill_solid(&lamp, Rgb565::RED)
            })
        });
        frame.unwrap();
        runs
    });
    assert_eq!(runs, [1, 0, 1]);
}

#[test]
fn images_and_both_kinds_of_text_take_all_three_verbs() {
    let area = rect(0, 0, 64, 64);
    let font = sans().font();
    let raw = RawImage::big_endian(&[0x5A; 32], 4);
    let image = Image::new(&raw, Point::new(50, 50));
    let mono = Text::new(
        "Mono",
        Point::new(2, 12),
        MonoTextStyle::new(&FONT_6X10, Rgb565::RED),
    );
    let text = Text::new(
        "Sans",
        Point::new(2, 40),
        FontStyle::new(&font, Rgb565::GREEN),
    );
    let mut ends = Vec::new();
    let drawn = drawn_on(area, |it| {
        image.draw(it)?;
        mono.draw(it)?;
        text.draw(it).map(|end| ends.push(end))
    });
    let others = drawn_on(area, |it| {
        image.paint_smooth(it)?;
        mono.paint_smooth(it)?;
        text.paint(it).map(|end| ends.push(end))
    });
    assert!(drawn.as_bytes() == others.as_bytes() && drawn.as_bytes().contains(&0x5A));
    assert_eq!(ends[0], ends[1]);
}
