//! `redraw` sends little more for a painted item than for a drawn one.

use crate::support::{
    items::{Item, random_item},
    modules::ST7789_240X240,
    random::Random,
    rect, started,
};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::*};
use st7735_driver::Renderer;
use std::{collections::HashMap, mem, panic};

/// The bytes of 16x8 pixels, with their window.
const A_TILE: usize = 267;

/// An arc with an angle that is huge, or not a number, is sent whole when it changes.
fn has_usual_angles(item: &Item) -> bool {
    let angles = match item {
        Item::Arc(it) => [it.primitive.angle_start, it.primitive.angle_sweep],
        Item::Sector(it) => [it.primitive.angle_start, it.primitive.angle_sweep],
        _ => return true,
    };
    angles.iter().all(|angle| angle.to_radians().abs() < 1000.0)
}

/// The bytes that going from one item to another takes, by `draw` and by `paint`.
fn traffic(changes: &[[Item; 2]]) -> Vec<[usize; 2]> {
    let (sim, mut display) = started(ST7789_240X240);
    let mut renderer = Renderer::<8192>::new();
    let mut frame = |item: &Item, is_painted| {
        let drawn = display.try_redraw(&mut renderer, |target| match is_painted {
            true => item.paint(target),
            false => item.draw(target),
        });
        drawn.unwrap();
        sim.take_commands();
        sim.take_traffic().bytes
    };
    let bytes = |[before, after]: &[Item; 2]| {
        [false, true].map(|is_painted| {
            frame(before, is_painted);
            frame(after, is_painted)
        })
    };
    changes.iter().map(bytes).collect()
}

#[test]
fn the_changes_that_screens_often_have_send_what_draw_sends() {
    let stroke = |width| PrimitiveStyle::with_stroke(Rgb888::RED, width);
    let chart = |last| {
        let y = |index| 120 + (index * 37 % 100 - 50) * 2 + i32::from(index == 49) * last;
        let points = (0..50).map(|index| Point::new(20 + 4 * index, y(index)));
        Item::Polyline(points.collect(), Point::zero(), stroke(2))
    };
    let sector = |more: i32| {
        let mut style = stroke(2);
        style.fill_color = Some(Rgb888::BLUE);
        let sweep = (200.0 + more as f32).deg();
        Item::Sector(Sector::new(Point::new(20, 20), 200, 0.0.deg(), sweep).into_styled(style))
    };
    let bar = |more| {
        let area = rect(10, 100, 200 + more as u32, 20);
        let shape = RoundedRectangle::with_equal_corners(area, Size::new(10, 10));
        Item::Rounded(shape.into_styled(PrimitiveStyle::with_fill(Rgb888::RED)))
    };
    let hand = |more| {
        let line = Line::new(Point::new(120, 120), Point::new(200 + more, 40 + more));
        Item::Line(line.into_styled(stroke(3)))
    };
    let items: [&dyn Fn(i32) -> Item; 4] = [&chart, &sector, &bar, &hand];
    for [drawn, painted] in traffic(&items.map(|item| [item(0), item(1)])) {
        println!("{drawn} bytes drawn, and {painted} painted");
        assert!(drawn > 0 && 2 * painted <= 3 * drawn);
    }
}

#[test]
fn random_small_changes_send_at_most_twice_as_much_and_hardly_any_four_times() {
    let change = |seed| {
        let mut random = Random::new(seed);
        let before = random_item(&mut random, Size::new(240, 240), false);
        let mut after = before.clone();
        after.nudge(&mut random);
        [before, after]
    };
    let can_be_drawn = |item: &Item| {
        let mut nowhere =
            st7735_driver::Canvas::<st7735_driver::Rgb444>::new(&mut [], Rectangle::zero())
                .unwrap();
        panic::catch_unwind(panic::AssertUnwindSafe(|| item.draw(&mut nowhere))).is_ok()
    };
    let changes = (0..2500)
        .map(change)
        .filter(|pair| pair.iter().all(can_be_drawn));
    let changes: Vec<_> = changes.filter(|pair| has_usual_angles(&pair[0])).collect();
    assert!(changes.len() > 2350);

    let (mut totals, mut outliers) = (HashMap::new(), Vec::new());
    for (change, [drawn, painted]) in changes.iter().zip(traffic(&changes)) {
        if painted > (4 * drawn).max(A_TILE) {
            outliers.push(change);
        }
        let total = totals
            .entry(mem::discriminant(&change[0]))
            .or_insert([0, 0]);
        *total = [total[0] + drawn, total[1] + painted];
    }
    // An item that changes between having a routine and going to `draw` is sent whole once.
    assert!(outliers.len() <= 2, "{outliers:?}");
    assert_eq!(totals.len(), 10);
    for (kind, [drawn, painted]) in totals {
        println!("{kind:?}: {:.2}", painted as f32 / drawn as f32);
        assert!(drawn > 0 && painted <= 2 * drawn, "{kind:?}");
    }
}
