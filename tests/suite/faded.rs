//! `paint` and plain `draw` on `faded` and `inked`, in `redraw`.

use crate::support::{
    canvases::{assert_shows, drawn_on},
    items::{Item, random_item},
    modules::BLACK_TAB,
    random::Random,
    rect, started,
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{Gray8, Rgb565},
    prelude::*,
    primitives::{PrimitiveStyle, RoundedRectangle},
    text::Text,
};
use st7735_driver::{BlendTarget, Paint, PaintTarget, RedrawTarget, Renderer};
use std::{cell::Cell, convert::Infallible, iter, panic};

type Done = Result<(), Infallible>;

#[test]
fn a_change_under_a_translucent_screen_is_sent() {
    fn dimmed(x: i32, target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>) -> Done {
        target.fill_solid(&rect(x, 40, 5, 5), Rgb565::WHITE)?;
        target.faded(128).clear(Rgb565::BLUE)
    }
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    for x in [0, 50, 123] {
        assert!(
            display
                .try_redraw(&mut renderer, |it| dimmed(x, it))
                .is_ok()
        );
        assert_shows(&sim, |it| dimmed(x, it), &x);
    }
}

#[test]
fn a_painted_card_is_sent_once_and_then_only_where_it_grows() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let sent = [100, 100, 101].map(|height| {
        let card = RoundedRectangle::with_equal_corners(rect(9, 9, 100, height), Size::new(8, 8));
        let card = card.into_styled(PrimitiveStyle::with_fill(Rgb565::WHITE));
        let frame = display.try_redraw(&mut renderer, |it| card.paint(&mut it.faded(128)));
        assert!(frame.is_ok());
        assert_shows(&sim, |it| card.draw(&mut it.faded(128)), &height);
        sim.take_traffic().pixel_bytes
    });
    assert_eq!(sent[1], 0);
    assert!((1..=2 * 128 * 16).contains(&sent[2]), "{sent:?}");
}

fn layers(
    items: &[Item],
    opacity: u8,
    target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>,
) -> Done {
    let [painted, drawn, scrolled] = items else {
        panic!()
    };
    let area = rect(3, 9, 70, 80);
    painted.paint(&mut target.faded(opacity))?;
    drawn.draw(&mut target.faded(200).faded(opacity))?;
    scrolled.paint(&mut target.viewport(&area, Point::new(0, 4)).faded(opacity))?;
    scrolled.draw(&mut target.faded(opacity).viewport(&area, Point::new(9, 0)))?;
    painted.paint(&mut target.faded(opacity).viewport(&area, Point::zero()))?;
    let grey = MonoTextStyle::new(&FONT_6X10, Gray8::new(opacity));
    Text::new("Ink\npot", Point::new(50, 20), grey).paint(&mut target.inked(Rgb565::RED))?;
    Text::new("Pen", Point::new(9, 70), grey).draw(&mut target.inked(Rgb565::RED))?;
    Ok(())
}

#[test]
fn random_items_are_repeatable_and_equal_a_canvas() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(96, 96));
    let mut renderer = Renderer::<2048>::new();
    let mut checked = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let mut items = [(); 3].map(|()| random_item(&mut random, Size::new(96, 96), false));
        for opacity in [128, 128, 60] {
            items[random.rng.usize(..3)].nudge(&mut random);
            let on_canvas = || drawn_on(rect(0, 0, 96, 96), |it| layers(&items, opacity, it));
            // embedded-graphics overflows on a few.
            if panic::catch_unwind(panic::AssertUnwindSafe(on_canvas)).is_err() {
                continue;
            }
            let frame = display.try_redraw(&mut renderer, |it| layers(&items, opacity, it));
            assert!(frame.is_ok(), "{items:?}");
            assert_shows(&sim, |it| layers(&items, opacity, it), &items);
            sim.take_commands();
            checked += 1;
        }
    }
    assert!(checked > 400);
}

#[test]
fn painted_text_is_blended_as_drawn_text_is() {
    for seed in 0..1500 {
        let item = random_item(&mut Random::new(seed), Size::new(64, 64), false);
        if let Item::Text(_) = item {
            let area = rect(0, 0, 64, 64);
            let painted = drawn_on::<Rgb565, _>(area, |it| item.paint(&mut it.faded(99)));
            let drawn = drawn_on::<Rgb565, _>(area, |it| item.draw(&mut it.faded(99)));
            assert!(painted.as_bytes() == drawn.as_bytes(), "{item:?}");
        }
    }
}

/// How often a frame runs each pixel of 20 small things, one below the other.
fn runs_of_each_pixel(
    draw: impl Fn(&mut RedrawTarget<'_>, i32, &dyn Fn() -> Rgb565) -> Done,
) -> u32 {
    let (_sim, mut display) = started(BLACK_TAB);
    let count = Cell::new(0u32);
    let color = || {
        count.set(count.get() + 1);
        Rgb565::WHITE
    };
    let frame = display.try_redraw(&mut Renderer::<4096>::new(), |it| {
        (0..20).try_for_each(|row| draw(it, 8 * row, &color))
    });
    assert!(frame.is_ok());
    count.get().div_ceil(20 * 6 * 8)
}

#[test]
fn a_pass_skips_the_iterators_that_miss_it() {
    let loose = runs_of_each_pixel(|it, y, color| {
        let pixels = rect(9, y, 6, 8).points().map(|point| Pixel(point, color()));
        it.faded(128).draw_iter(pixels)
    });
    let blocks = runs_of_each_pixel(|it, y, color| {
        it.faded(128)
            .fill_contiguous(&rect(9, y, 6, 8), iter::repeat_with(color))
    });
    // Once in the survey, and once in each pass that touches it.
    assert!(loose <= 3 && blocks <= 3, "{loose} {blocks}");
}

#[test]
fn an_iterator_that_faded_calls_share_is_still_drawn_right() {
    fn rows(target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>) -> Done {
        let mut colors = (0..).map(|index: u32| Rgb565::new(31, (index / 7 % 64) as u8, 0));
        for y in 0..80 {
            let faded = &mut target.faded(128);
            faded.fill_contiguous(&rect(0, 2 * y, 50, 1), &mut colors)?;
            let pixels = rect(0, 2 * y + 1, 50, 1).points().zip(&mut colors);
            faded.draw_iter(pixels.map(|(point, color)| Pixel(point, color)))?;
        }
        Ok(())
    }
    let (sim, mut display) = started(BLACK_TAB);
    assert!(
        display
            .try_redraw(&mut Renderer::<4096>::new(), rows)
            .is_ok()
    );
    assert_shows(&sim, rows, &());
}
