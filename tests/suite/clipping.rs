//! Drawing off screen, and iterators of the wrong length.

use crate::support::{assert_refused, cold, lit, modules::*, rect, sent, started};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{Canvas, Misuse, Strips, Tiles};
use std::iter::repeat;

#[test]
fn pixels_and_areas_off_screen_send_nothing() {
    let (sim, mut display) = started(GREEN_TAB);
    let off_screen = [
        (128, 5),
        (-1, 5),
        (65541, 5),
        (65535, 5),
        (5, 160),
        (5, 65541),
        (i32::MIN, i32::MIN),
        (i32::MAX, i32::MAX),
    ];
    for (x, y) in off_screen {
        Pixel(Point::new(x, y), Rgb565::RED)
            .draw(&mut display)
            .unwrap();
        display.fill_solid(&rect(x, y, 1, 1), Rgb565::RED).unwrap();
        display
            .fill_contiguous(&rect(x, y, 1, 1), repeat(Rgb565::RED))
            .unwrap();
    }
    for empty in [rect(5, 5, 0, 10), rect(5, 5, 10, 0)] {
        display.fill_solid(&empty, Rgb565::RED).unwrap();
        display
            .fill_contiguous(&empty, repeat(Rgb565::RED))
            .unwrap();
        display.write_bytes(&empty, &[]).unwrap();
    }
    assert_eq!(sim.take_traffic().transactions, 0);
}

#[test]
fn the_largest_rectangle_covers_the_screen() {
    let (sim, mut display) = started(GREEN_TAB);
    let everything = rect(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    display.fill_solid(&everything, Rgb565::RED).unwrap();
    display
        .fill_contiguous(&everything, repeat(Rgb565::BLUE))
        .unwrap();
    assert_eq!(
        sent(&sim),
        ["2A 00 02 00 81, 2B 00 01 00 A0, 2C"; 2].join(", ")
    );
    assert_eq!(sim.take_traffic().pixel_bytes, 2 * 40_960);
}

#[test]
fn a_blit_that_is_too_wide_is_clipped_row_by_row() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut bytes = [0; 129 * 2 * 2];
    // The hidden last pixel of the first row, and the first of the second.
    bytes[128 * 2..130 * 2].fill(0xFF);
    display.write_bytes(&rect(0, 0, 129, 2), &bytes).unwrap();
    assert_eq!(sent(&sim), "2A 00 00 00 7F, 2B 00 00 00 01, 2C");
    assert_eq!(lit(&sim.picture()), [(0, 1)]);
}

#[test]
fn an_endless_iterator_fills_the_area_and_a_short_one_its_start() {
    let (sim, mut display) = started(BLACK_TAB);
    display
        .fill_contiguous(&rect(5, 5, 10, 10), [Rgb565::RED; 3])
        .unwrap();
    assert_eq!(lit(&sim.picture()), [(5, 5), (6, 5), (7, 5)]);
    sim.take_traffic();
    display
        .fill_contiguous(&rect(5, 5, 10, 10), repeat(Rgb565::RED))
        .unwrap();
    assert_eq!(sim.take_traffic().pixel_bytes, 200);
}

#[test]
fn a_band_is_used_up_and_a_large_area_only_to_its_last_visible_colour() {
    let (_sim, mut display) = started(BLACK_TAB);
    for (area, expected) in [
        (rect(125, 158, 10, 32), 320),
        (rect(0, 160, 65_535, 1), 65_535),
        (rect(125, 158, 10, 33), 13),
        (rect(0, 160, 32_768, 2), 0),
        (rect(0, 160, u32::MAX, 2), 0),
    ] {
        let mut taken = 0;
        let colors = repeat(Rgb565::RED).inspect(|_| taken += 1);
        display.fill_contiguous(&area, colors).unwrap();
        assert_eq!(taken, expected, "{area:?}");
    }
}

#[test]
fn a_slice_of_the_wrong_length_is_refused() {
    let (sim, mut display) = started(BLACK_TAB);
    let area = rect(0, 0, 2, 2);
    for len in [0, 7, 9] {
        assert_refused(
            &sim,
            display.write_bytes(&area, &vec![0; len]),
            Misuse::WrongLength,
        );
        assert_refused(
            &sim,
            display.write_words(&area, &vec![0; len]),
            Misuse::WrongLength,
        );
    }
    assert_refused(
        &sim,
        display.write_bytes(&rect(0, 0, u32::MAX, u32::MAX), &[0]),
        Misuse::WrongLength,
    );
}

#[test]
fn everything_but_settings_and_register_reads_is_refused_before_init() {
    let (sim, mut display) = cold(BLACK_TAB);
    let (mut buffer, mut delay) = ([0; 256], sim.delay());
    let (area, off_screen) = (rect(0, 0, 1, 1), rect(-5, 0, 1, 1));
    let mut canvas = Canvas::new(&mut buffer, off_screen).unwrap();
    display.set_inverted(true).unwrap();
    let outcomes = [
        display.clear(Rgb565::RED),
        display.fill_solid(&off_screen, Rgb565::RED),
        Pixel(Point::zero(), Rgb565::RED).draw(&mut display),
        display.write_words(&area, &[0]),
        display.write_bytes(&off_screen, &[0, 0]),
        display.open_window(&area).map(drop).map_err(Into::into),
        display.flush(&mut canvas),
        display.flush_changed(&mut canvas, &mut Tiles::<1>::new()),
        display.render(Strips::new(&mut buffer), |_| Ok(())),
        display.sleep(&mut delay),
        display.wake(&mut delay),
        display.set_display_on(true, &mut delay),
        display.send_command(0, &[]),
        display.check_health().map(drop),
        display.read_pixels(&area, &mut [Rgb565::RED]),
    ];
    for outcome in outcomes {
        assert_eq!(
            outcome.unwrap_err().to_string(),
            "the display is not initialised: call init"
        );
        assert_refused(&sim, outcome, Misuse::NotInitialized);
    }
}
