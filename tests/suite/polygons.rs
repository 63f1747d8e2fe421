//! Polygons and points between pixels, against a naive supersampled reference.

use crate::support::{
    canvases::{Sheet, drawn_on, shares_at},
    modules::BLACK_TAB,
    rect, started,
};
use embedded_graphics::{pixelcolor::*, prelude::*, primitives::*};
use fastrand::Rng;
use st7735_driver::{BlendTarget, PaintSmooth, Polygon, Renderer, RoundEnds, Sixteenths, Turned};
use std::{collections::BTreeSet, f64::consts::TAU};

pub const AREA: Rectangle = Rectangle::new(Point::new(-20, -9), Size::new(70, 44));

/// The mean of something at 256 places in a pixel, whose middle has whole coordinates.
pub fn supersampled(pixel: Point, value: impl Fn(f64, f64) -> f64) -> f64 {
    // Each place has a row and a column of its own.
    let place = |index: i32| {
        let x = (f64::from(index * 99 % 256) + 0.5) / 256.0;
        let y = (f64::from(index) + 0.5) / 256.0;
        value(f64::from(pixel.x) - 0.5 + x, f64::from(pixel.y) - 0.5 + y)
    };
    (0..256).map(place).sum::<f64>() / 256.0
}

/// Turns clockwise about a pivot.
pub fn turn([x, y]: [f64; 2], pivot: Point, degrees: f64) -> [f64; 2] {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let [left, top] = [pivot.x, pivot.y].map(f64::from);
    let [x, y] = [x - left, y - top];
    [left + cosine * x - sine * y, top + sine * x + cosine * y]
}

fn is_inside(corners: &[[f64; 2]], x: f64, y: f64) -> bool {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let crossed = edges.filter(|(a, b)| {
        (a[1] <= y) != (b[1] <= y) && a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) < x
    });
    crossed
        .map(|(a, b)| if a[1] < b[1] { 1 } else { -1 })
        .sum::<i32>()
        != 0
}

fn errors(canvas: &Sheet<Rgb666>, value: impl Fn(f64, f64) -> bool) -> impl Iterator<Item = f64> {
    let error =
        move |it| shares_at(canvas, it)[0] - supersampled(it, |x, y| f64::from(value(x, y)));
    AREA.points().map(error).map(f64::abs)
}

fn in_pixels(points: &[Point], steps: f64) -> Vec<[f64; 2]> {
    Vec::from_iter(
        points
            .iter()
            .map(|it| [it.x, it.y].map(|it| f64::from(it) / steps)),
    )
}

/// It winds once around its middle, either way, and is seldom convex.
fn star(rng: &mut Rng, radius: f64) -> Vec<Point> {
    let count = rng.i32(3..14);
    let way = *rng.choice(&[-TAU, TAU]).unwrap();
    let middle = Point::new(rng.i32(-400..900), rng.i32(-200..600));
    let corner = |index: i32| {
        let angle = way * (f64::from(index) + 0.4 * rng.f64()) / f64::from(count);
        let radius = radius * (0.02 + rng.f64());
        middle + Point::new((radius * angle.cos()) as i32, (radius * angle.sin()) as i32)
    };
    (0..count).map(corner).collect()
}

#[test]
fn each_pixel_is_covered_as_much_as_the_polygon_covers_it() {
    for seed in 0..90 {
        let mut rng = Rng::with_seed(seed);
        let mut points = star(&mut rng, [30.0, 600.0, 2_000.0][seed as usize % 3]);
        // Some corners are very far away, which makes long and nearly level edges.
        if seed % 5 == 0 {
            points.truncate(3);
            points[0] = Point::new(
                rng.i32(-200_000_000..200_000_000),
                rng.i32(-9_000_000..9_000_000),
            );
        }
        let whole = Vec::from_iter(points.iter().map(|&it| it / 16));
        let fine = Sixteenths(Polygon::new(&points, Rgb666::WHITE));
        let pivot = Point::new(9, 12);
        let degrees = rng.f64() * 720.0 - 360.0;
        let turned = in_pixels(&points, 16.0)
            .into_iter()
            .map(|it| turn(it, pivot, degrees));
        let cases = [
            (
                drawn_on(AREA, |it| fine.paint_smooth(it)),
                in_pixels(&points, 16.0),
                0.07,
            ),
            (
                drawn_on(AREA, |it| {
                    Polygon::new(&whole, Rgb666::WHITE).paint_smooth(it)
                }),
                in_pixels(&whole, 1.0),
                0.07,
            ),
            (
                drawn_on(AREA, |it| {
                    Turned::new(fine, pivot, (degrees as f32).deg()).paint_smooth(it)
                }),
                turned.collect(),
                0.11,
            ),
        ];
        for (case, (canvas, corners, most)) in cases.iter().enumerate() {
            let worst = errors(canvas, |x, y| is_inside(corners, x, y)).fold(0.0, f64::max);
            assert!(worst < *most, "{seed} {case}: {worst}");
        }
    }
}

#[test]
fn a_crossed_outline_is_filled_wherever_it_winds_and_blends_each_pixel_once() {
    let star = [(15, -8), (30, 33), (-12, 6), (42, 6), (0, 33)].map(Point::from);
    let corners = in_pixels(&star, 1.0);
    let polygon = Polygon::new(&star, Rgb666::WHITE);
    let canvas = drawn_on(AREA, |it| polygon.paint_smooth(it));
    // The edges cross in five places.
    let wrong = errors(&canvas, |x, y| is_inside(&corners, x, y)).filter(|&it| it > 0.06);
    assert!(wrong.count() <= 10);
    let faded = drawn_on(AREA, |it| polygon.paint_smooth(&mut it.faded(128)));
    let covered = AREA.points().filter(|&it| shares_at(&canvas, it)[0] == 1.0);
    let shades =
        BTreeSet::from_iter(covered.map(|it| (shares_at(&faded, it)[0] * 63.0).round() as u8));
    assert_eq!(shades, BTreeSet::from([32]));
}

#[test]
fn a_wide_chart_of_many_points_has_no_seams() {
    let area = rect(-300, 0, 700, 40);
    let mut points =
        Vec::from_iter((0..6000).map(|it| Point::new(2 * it - 5000, 40 + it * 37 % 100)));
    points.extend([Point::new(7000, 700), Point::new(-5000, 700)]);
    let chart = Sixteenths(Polygon::new(&points, Rgb666::WHITE));
    let canvas = drawn_on(area, |it| chart.paint_smooth(it));
    for point in area.points() {
        let share = shares_at(&canvas, point)[0];
        assert!(point.y < 10 || share == 1.0, "{point}");
        assert!(point.y > 1 || share == 0.0, "{point}");
    }
}

#[test]
fn moving_one_point_sends_only_what_is_near_its_edges() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let mut points = Vec::from_iter((0..32).map(|it| Point::new(4 * it, 20 + it % 3)));
    points.extend([Point::new(127, 150), Point::new(0, 150)]);
    for _ in 0..2 {
        sim.take_traffic();
        points[12].y += 3;
        let chart = Polygon::new(&points, Rgb565::CYAN);
        display
            .redraw(&mut renderer, |it| chart.paint_smooth(&mut it.faded(99)))
            .unwrap();
    }
    let pixels = sim.take_traffic().pixel_bytes / 2;
    assert!((1..=128 * 160 / 16).contains(&pixels), "{pixels}");
}

#[test]
fn a_line_between_pixels_lies_where_its_points_say() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let reach = [300, 900, 9000][seed as usize % 3];
        let points = [(); 2].map(|()| Point::new(rng.i32(-reach..reach), rng.i32(-reach..reach)));
        let width = 2 * rng.u32(0..4) + 1;
        let style = PrimitiveStyle::with_stroke(Rgb666::WHITE, width);
        let line = Line::new(points[0], points[1]).into_styled(style);
        let canvas = drawn_on(AREA, |it| Sixteenths(RoundEnds(line)).paint_smooth(it));
        let [[ax, ay], [bx, by]] = in_pixels(&points, 16.0)[..] else {
            unreachable!()
        };
        let is_near = |x: f64, y: f64| {
            let along =
                ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / (bx - ax).hypot(by - ay).powi(2);
            let along = along.clamp(0.0, 1.0);
            (x - ax - along * (bx - ax)).hypot(y - ay - along * (by - ay)) < f64::from(width) / 2.0
        };
        let worst = errors(&canvas, is_near).fold(0.0, f64::max);
        assert!(worst < 0.22, "{seed}: {worst}");
    }
}

#[test]
fn sixteenths_of_whole_pixels_draw_what_whole_pixels_draw() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let reach = if seed % 10 == 0 { 5000 } else { 50 };
        let mut whole =
            [(); 4].map(|()| Point::new(rng.i32(-reach..reach), rng.i32(-reach..reach)));
        whole[1] = Point::new(5, 5);
        let fine = whole.map(|it| it * 16);
        let style = PrimitiveStyle::with_stroke(Rgb666::WHITE, rng.u32(1..7));
        let shift = Point::new(3, -2);
        let whole = Polyline::new(&whole).translate(shift).into_styled(style);
        let fine = Polyline::new(&fine)
            .translate(shift * 16)
            .into_styled(style);
        let bytes = |it: Sheet<Rgb666>| it.as_bytes().to_vec();
        assert!(
            bytes(drawn_on(AREA, |it| whole.paint_smooth(it)))
                == bytes(drawn_on(AREA, |it| Sixteenths(fine).paint_smooth(it))),
            "{seed}"
        );
        assert!(
            bytes(drawn_on(AREA, |it| RoundEnds(whole).paint_smooth(it)))
                == bytes(drawn_on(AREA, |it| RoundEnds(Sixteenths(fine)).paint_smooth(it))),
            "{seed}"
        );
    }
}
