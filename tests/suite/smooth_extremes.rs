//! Smooth lines that are very long, corners that are very sharp, and angles that are very large.

use crate::support::{
    canvases::{Sheet, assert_shows, drawn_on, shares_at},
    modules::BLACK_TAB,
    random::Random,
    rect, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::*,
};
use st7735_driver::{PaintSmooth, PaintTarget, Renderer, RoundEnds};

/// The share of a pixel that a line with round ends covers, by its distance from the line.
fn coverage(line: &Line, width: u32, pixel: Point) -> f64 {
    let real = |point: Point| (f64::from(point.x), f64::from(point.y));
    let (across, down) = real(line.delta());
    let (x, y) = real(pixel - line.start);
    let length = across.hypot(down);
    let along = (x * across + y * down) / length;
    let shift = if width.is_multiple_of(2) { 0.5 } else { 0.0 };
    let aside = (y * across - x * down) / length + shift;
    let beyond = (-along).max(along - length).max(0.0);
    (f64::from(width) / 2.0 + 0.5 - beyond.hypot(aside)).clamp(0.0, 1.0)
}

#[test]
fn a_long_line_is_as_sharp_as_a_short_one_at_its_ends_and_between() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 64));
    let mut renderer = Renderer::<1024>::new();
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let length = random.pick(&[2000, 5000, 20_000, 1_000_000, 100_000_000]);
        let long = random.pick(&[length, -length]);
        let any = random.rng.i32(-length..length);
        let short = random.pick(&[0, 3, any, any, any]);
        let delta = random.pick(&[Point::new(long, short), Point::new(short, long)]);
        let line = Line::with_delta(Point::new(250, random.rng.i32(240..270)), delta);
        let width = random.pick(&[1, 1, 2, 9]);
        let middle = random.pick(&[line.start, line.midpoint(), line.end]);
        let area = Rectangle::with_center(middle, Size::new(64, 64));

        let bright = RoundEnds(line.into_styled(PrimitiveStyle::with_stroke(Rgb666::RED, width)));
        let canvas = drawn_on(area, |it| bright.paint_smooth(it));
        for pixel in area.points() {
            let error = shares_at(&canvas, pixel)[0] - coverage(&line, width, pixel);
            assert!(
                error.abs() < 0.13,
                "{error} at {pixel} of {line:?}, {width}"
            );
        }

        let plain = line.into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, width));
        let screen = rect(0, 0, 64, 64);
        let frame = display.try_redraw(&mut renderer, |it| {
            plain.paint_smooth(&mut it.viewport(&screen, area.top_left))
        });
        assert!(frame.is_ok());
        assert_shows(
            &sim,
            |it| plain.paint_smooth(&mut it.viewport(&screen, area.top_left)),
            &line,
        );
        sim.take_commands();
    }
}

const AREA: Rectangle = Rectangle::new(Point::new(-24, -24), Size::new(148, 120));

/// How far the picture reaches beyond each vertex, along the line that halves its corner.
fn tips(canvas: &Sheet<Rgb666>, [a, b, c]: [Point; 3]) -> [f64; 3] {
    let unit = |(x, y): (f64, f64)| (x / x.hypot(y), y / x.hypot(y));
    let lit: Vec<_> = AREA
        .points()
        .filter(|&it| shares_at(canvas, it)[0] > 0.3)
        .collect();
    [(a, b, c), (b, c, a), (c, a, b)].map(|(vertex, one, other)| {
        let [one, other] =
            [vertex - one, vertex - other].map(|it| unit((it.x.into(), it.y.into())));
        let (x, y) = unit((one.0 + other.0, one.1 + other.1));
        let reach =
            |&pixel: &Point| x * f64::from(pixel.x - vertex.x) + y * f64::from(pixel.y - vertex.y);
        lit.iter().map(reach).fold(f64::MIN, f64::max)
    })
}

/// By how much the smooth triangle's tips are longer than those of `draw`.
fn excess(vertices: [Point; 3], width: u32, alignment: StrokeAlignment) -> [f64; 3] {
    let mut style = PrimitiveStyle::with_stroke(Rgb666::RED, width);
    style.stroke_alignment = alignment;
    let triangle = Triangle::from_slice(&vertices).into_styled(style);
    let smooth = tips(&drawn_on(AREA, |it| triangle.paint_smooth(it)), vertices);
    let drawn = tips(&drawn_on(AREA, |it| triangle.draw(it)), vertices);
    [0, 1, 2].map(|corner| smooth[corner] - drawn[corner])
}

#[test]
fn the_tips_of_a_triangle_end_where_those_of_draw_do() {
    use StrokeAlignment::{Center, Inside, Outside};
    for (vertices, alignment) in [
        ([(10, 46), (10, 54), (90, 50)], Inside),
        ([(12, 50), (52, 46), (24, 14)], Outside),
    ] {
        let excess = excess(vertices.map(Point::from), 6, alignment);
        assert!(excess.iter().all(|it| it.abs() < 1.5), "{excess:?}");
    }
    let mut errors = Vec::new();
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let vertices @ [a, b, c] =
            [(); 3].map(|()| Point::new(random.rng.i32(0..100), random.rng.i32(0..70)));
        let width = random.rng.u32(2..11);
        let alignment = random.pick(&[Inside, Center, Outside]);
        // `draw` has faults of its own on slivers.
        if ((b - a).x * (c - a).y - (b - a).y * (c - a).x).abs() > 300 {
            errors.extend(excess(vertices, width, alignment).map(f64::abs));
        }
    }
    let over = |limit: f64| errors.iter().filter(|&&error| error > limit).count();
    println!(
        "of {} tips, {:?} are off by over 2, 3 and 4 pixels",
        errors.len(),
        [2.0, 3.0, 4.0].map(over)
    );
    assert!(errors.len() > 3000 && over(4.0) == 0 && 50 * over(2.0) < errors.len());
}

#[test]
fn a_spinner_goes_on_turning() {
    let spinner = |degrees: f64| {
        let start = Angle::from_radians(degrees.to_radians() as f32);
        let arc = Arc::new(Point::new(9, 9), 41, start, 90.0.deg());
        let style = PrimitiveStyle::with_stroke(Rgb666::RED, 5);
        let canvas = drawn_on(AREA, |it| arc.into_styled(style).paint_smooth(it));
        [(43, 43), (15, 43), (15, 15), (43, 15)].map(|it| shares_at(&canvas, it.into())[0] > 0.5)
    };
    for turns in [0.0, 16_385.0, -20_000.0, 86_400.0] {
        for quarter in 0..4 {
            let lit = spinner(360.0 * turns + 90.0 * f64::from(quarter));
            assert_eq!(lit, [0, 1, 2, 3].map(|it| it == quarter), "{turns}");
        }
    }
}
