//! Bus traffic, which the benchmark's speed rests on.

use crate::support::{modules::*, reference::Reference, started};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
    text::Text,
};

#[path = "../firmware/programs/src/scenes.rs"]
mod scenes;

/// The most bytes and transactions for each of the benchmark's scenes. Clear and the images are one
/// window and full staging buffers. The others guard against regression: they are up to 5 % over
/// what the driver was measured to take.
const BUDGETS: [(usize, usize); 11] = [
    (40_971, 85),
    (40_971, 85),
    (19_371, 43),
    (20_000, 650),
    (10_200, 3_830),
    (35_400, 14_100),
    (10_660, 150),
    (6_270, 1_100),
    (8_170, 3_530),
    (31_800, 1_110),
    (13_000, 6_000),
];

#[test]
fn each_scene_is_exact_and_within_its_budget() {
    // Apart from the clear and the image that hangs over the edge, a larger screen costs no more.
    for (known, skipped) in [(GREEN_TAB, &[][..]), (ILI9341, &[0, 2])] {
        for (index, (name, (bytes, transactions))) in
            scenes::NAMES.into_iter().zip(BUDGETS).enumerate()
        {
            let (sim, mut display) = started(known);
            let mut reference = Reference::<Rgb565>::new(known.module);
            scenes::draw(index, &mut display).unwrap();
            scenes::draw(index, &mut reference).unwrap();
            reference.assert_shown_by(&sim, &name);
            let traffic = sim.take_traffic();
            let within = traffic.bytes <= bytes && traffic.transactions <= transactions;
            assert!(
                within || skipped.contains(&index),
                "{name} on {:?}: {traffic}",
                known.module.chip
            );
        }
    }
}

#[test]
fn small_drawings_take_less_than_the_best_of_the_other_drivers() {
    let (sim, mut display) = started(GREEN_TAB);
    let assert_under = |transactions, bytes| {
        let traffic = sim.take_traffic();
        assert!(
            traffic.transactions < transactions && traffic.bytes <= bytes,
            "{traffic}"
        );
    };
    Pixel(Point::new(9, 9), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    assert_under(7, 13);
    let mut style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    Text::new("Hello, world!", Point::new(0, 30), style)
        .draw(&mut display)
        .unwrap();
    assert_under(539, 1_111);
    style.background_color = Some(Rgb565::BLUE);
    Text::new("Hello, world!", Point::new(0, 50), style)
        .draw(&mut display)
        .unwrap();
    assert_under(91, 1_703);
    Circle::new(Point::new(9, 9), 100)
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 1))
        .draw(&mut display)
        .unwrap();
    assert_under(1_386, 2_786);
}

#[test]
fn thick_lines_are_exact_and_joined_in_every_direction_of_a_large_screen() {
    for (dx, dy) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
        let (sim, mut display) = started(ILI9341);
        let mut reference = Reference::<Rgb565>::new(ILI9341.module);
        let center = Point::new(120, 160);
        // The first is within the reach of the pending columns, and the second is not.
        for (reach, joined) in [
            (Point::new(55 * dx, 100 * dy), true),
            (Point::new(115 * dx, 155 * dy), false),
        ] {
            let line = Line::new(center - reach, center + reach)
                .into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 5));
            line.draw(&mut display).unwrap();
            line.draw(&mut reference).unwrap();
            let traffic = sim.take_traffic();
            assert!(
                !joined || traffic.windows <= 120,
                "about one window a column, not {}",
                traffic.windows
            );
        }
        reference.assert_shown_by(&sim, &(dx, dy));
    }
}

#[test]
fn the_driver_takes_little_more_ram_than_its_staging_buffer() {
    // On a 32-bit microcontroller it is smaller still.
    let size = size_of::<st7735_driver::St7735<(), (), ()>>();
    assert!(size <= 512 + 256, "{size}");
}

#[test]
fn a_small_buffer_still_joins_lines_that_run_right_or_down() {
    let panel = st7735_driver::Panel::BLACK_TAB_128X160;
    let sim = st7735_driver::sim::Simulator::for_panel(&panel);
    let mut display =
        st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel).with_staging::<64>();
    display.init(&mut sim.delay()).unwrap();
    sim.take_traffic();
    let corner = (0..100).map(|x| (x, 5)).chain((6..106).map(|y| (99, y)));
    display
        .draw_iter(corner.map(|point| Pixel(point.into(), Rgb565::RED)))
        .unwrap();
    let traffic = sim.take_traffic();
    assert_eq!((traffic.windows, traffic.pixel_bytes), (2, 400));
}
