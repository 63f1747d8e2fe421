//! The canvas and its dirty rectangles.

use crate::support::{
    calls::{Call, Draw, Format, Pattern, draw_all, wire_bytes},
    in_each_format, lit,
    modules::*,
    random::Random,
    rect,
    rig::Blocking,
    started,
};
use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Line,
    text::{Baseline, Text},
};
use st7735_driver::{
    Canvas, Misuse, Rotation, buffer_len,
    sim::{Simulator, Traffic},
};

/// The traffic of flushing what `draw` does to a clean full-screen canvas. A second flush is free.
fn cost_of(draw: impl FnOnce(&mut Canvas<'_>)) -> (Traffic, Simulator) {
    let (sim, mut display) = started(BLACK_TAB);
    let mut buffer = vec![0; 40_960];
    let mut canvas = Canvas::new(&mut buffer, display.bounding_box()).unwrap();
    display.flush(&mut canvas).unwrap();
    assert_eq!(
        sim.take_traffic().pixel_bytes,
        40_960,
        "a new canvas is dirty"
    );
    draw(&mut canvas);
    display.flush(&mut canvas).unwrap();
    let traffic = sim.take_traffic();
    display.flush(&mut canvas).unwrap();
    assert_eq!(sim.take_traffic().transactions, 0);
    (traffic, sim)
}

fn redraw_digit(canvas: &mut Canvas<'_>, x: i32, y: i32) {
    canvas
        .fill_solid(&rect(x, y, 6, 10), Rgb565::BLACK)
        .unwrap();
    Text::with_baseline(
        "8",
        Point::new(x, y),
        MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE),
        Baseline::Top,
    )
    .draw(canvas)
    .unwrap();
}

#[test]
fn a_redrawn_digit_writes_each_of_its_pixels_once() {
    let (traffic, _) = cost_of(|canvas| redraw_digit(canvas, 50, 50));
    assert_eq!(
        (
            traffic.pixel_bytes,
            traffic.overdrawn_pixels,
            traffic.transactions
        ),
        (120, 0, 6)
    );
}

#[test]
fn two_digits_in_opposite_corners_cost_two_small_windows() {
    let (traffic, _) = cost_of(|canvas| {
        redraw_digit(canvas, 0, 0);
        redraw_digit(canvas, 122, 150);
    });
    assert_eq!((traffic.windows, traffic.pixel_bytes), (2, 240));
    assert!(traffic.bytes <= 2 * (11 + 120));
}

#[test]
fn areas_are_merged_only_when_that_is_cheaper() {
    for (gap, windows) in [(0, 1), (1, 1), (2, 2)] {
        let (traffic, _) = cost_of(|canvas| {
            redraw_digit(canvas, 20, 20);
            redraw_digit(canvas, 26 + gap, 20);
        });
        assert_eq!(traffic.windows, windows, "a gap of {gap}");
    }
}

#[test]
fn a_full_list_merges_the_nearest_areas() {
    let (traffic, _) = cost_of(|canvas| {
        (0..8).for_each(|index| redraw_digit(canvas, index * 15, index * 20));
        redraw_digit(canvas, 10, 0);
    });
    assert_eq!((traffic.windows, traffic.pixel_bytes), (8, 7 * 120 + 320));
}

#[test]
fn distant_pixels_of_one_call_stay_apart() {
    let (traffic, sim) = cost_of(|canvas| {
        canvas
            .draw_iter([1, 150].map(|y| Pixel(Point::new(0, y), Rgb565::RED)))
            .unwrap()
    });
    assert_eq!(
        (lit(&sim.picture()), traffic.pixel_bytes),
        (vec![(0, 1), (0, 150)], 4)
    );
    let diagonal = Line::new(Point::zero(), Point::new(127, 159))
        .points()
        .map(|point| Pixel(point, Rgb565::RED));
    let (traffic, _) = cost_of(|canvas| canvas.draw_iter(diagonal).unwrap());
    assert!(traffic.pixel_bytes < 40_960 / 5, "{traffic:?}");
}

fn flushes_match_the_reference<C: Format>() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let mut rig = Blocking::<C, 64>::new(random.pick(&[TINY, SHORT]));
        rig.run(&random.orientation());
        let screen = rig.display.size();
        rig.run(&Call::Draw(Draw::Contiguous(
            rig.display.bounding_box(),
            Pattern::endless(seed),
        )));
        let area = if seed % 3 == 0 {
            rig.display.bounding_box()
        } else {
            random.near_area(screen)
        };
        let mut buffer = vec![0x5A; buffer_len::<C>(area.size) + 1];
        let mut canvas = Canvas::new(&mut buffer, area).unwrap();
        let mut scene = Vec::new();
        for _ in 0..8 {
            let draws: Vec<Draw> = (0..random.rng.usize(..5))
                .map(|_| random.draw(screen))
                .collect();
            draw_all(&draws, &mut canvas).unwrap();
            scene.extend(draws);
            rig.display.flush(&mut canvas).unwrap();
            rig.reference.frame(&area, &scene);
            rig.reference.assert_shown_by(&rig.sim, &(seed, area));
        }
        assert_eq!(buffer.last(), Some(&0x5A), "the spare byte is left alone");
    }
}

#[test]
fn random_drawing_and_flushing_equals_the_reference() {
    in_each_format!(flushes_match_the_reference());
}

fn pixels_read_back<C: Format>() {
    let (area, pattern) = (rect(-3, 7, 5, 4), Pattern::endless(4));
    let mut buffer = [0; 60];
    let mut canvas = Canvas::<C>::new(&mut buffer, area).unwrap();
    canvas.fill_contiguous(&area, pattern.colors()).unwrap();
    assert!(
        area.points()
            .map(|point| canvas.pixel(point).unwrap())
            .eq(pattern.colors().take(20))
    );
    assert_eq!(
        canvas.as_bytes(),
        wire_bytes::<C>(pattern.colors().take(20))
    );
    assert_eq!(canvas.bounding_box(), area);
    for (x, y) in [(-4, 7), (2, 7), (0, 6), (0, 11), (i32::MIN, i32::MAX)] {
        assert_eq!(canvas.pixel(Point::new(x, y)), None);
    }
}

#[test]
fn a_canvas_holds_wire_bytes_and_reads_them_back() {
    in_each_format!(pixels_read_back());
}

#[test]
fn a_canvas_at_the_end_of_the_plane_does_not_wrap() {
    let (sim, mut display) = started(TINY);
    let mut buffer = [0; 32];
    let mut canvas = Canvas::new(&mut buffer, rect(i32::MAX, i32::MAX, 4, 4)).unwrap();
    display.flush(&mut canvas).unwrap();
    canvas
        .draw_iter(
            [(i32::MIN, i32::MAX), (i32::MAX, i32::MIN)]
                .map(|point| Pixel(point.into(), Rgb565::RED)),
        )
        .unwrap();
    assert_eq!(canvas.as_bytes(), [0; 32]);
    canvas
        .fill_solid(&rect(i32::MAX, i32::MAX, 9, 9), Rgb565::RED)
        .unwrap();
    display.flush(&mut canvas).unwrap();
    assert_eq!(sim.take_traffic().bytes, 0);
}

#[test]
fn a_sprite_moves_with_its_pixels_and_is_clipped() {
    let (sim, mut display) = started(TINY);
    let mut buffer = [0; 8];
    let mut sprite = Canvas::new(&mut buffer, rect(0, 0, 2, 2)).unwrap();
    Pixel(Point::new(1, 1), Rgb565::RED)
        .draw(&mut sprite)
        .unwrap();
    display.flush(&mut sprite).unwrap();
    sprite.move_to(Point::new(-1, 5));
    display.flush(&mut sprite).unwrap();
    assert_eq!(
        (lit(&sim.picture()), sprite.bounding_box()),
        (vec![(1, 1), (0, 6)], rect(-1, 5, 2, 2))
    );
}

#[test]
fn a_canvas_that_no_longer_fits_after_a_rotation_is_clipped() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut buffer = vec![0; 40_960];
    let mut canvas = Canvas::new(&mut buffer, display.bounding_box()).unwrap();
    canvas.clear(Rgb565::RED).unwrap();
    display.set_orientation(Rotation::Deg90).unwrap();
    display.flush(&mut canvas).unwrap();
    let square: Vec<(i32, i32)> = rect(0, 0, 128, 128).points().map(Into::into).collect();
    assert_eq!(
        (
            lit(&sim.picture().viewed_at(Rotation::Deg90)),
            sim.violations()
        ),
        (square, vec![])
    );
}

#[test]
fn a_buffer_that_is_too_small_is_refused() {
    assert_eq!(
        Canvas::<Rgb565>::new(&mut [0; 7], rect(0, 0, 2, 2)).unwrap_err(),
        Misuse::BufferTooSmall
    );
    assert_eq!(
        Canvas::<Rgb565>::new(&mut [], rect(0, 0, 65_536, 0)).unwrap_err(),
        Misuse::CanvasTooLarge
    );
    assert!(Canvas::<Rgb565>::new(&mut [], rect(0, 0, 65_535, 0)).is_ok());
}
