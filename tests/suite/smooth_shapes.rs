//! Smooth shapes, against many points in each pixel and against `draw`.
//!
//! Strokes are red and fills green, so that each channel is the coverage of one.

use crate::support::{
    canvases::{Sheet, drawn_on, shares_at},
    items::{Item, random_item},
    random::Random,
    rect,
};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb666, Rgb888},
    prelude::*,
    primitives::*,
};
use st7735_driver::{BlendTarget, PaintSmooth};
use std::{env, f64::consts::TAU, panic};

const AREA: Rectangle = Rectangle::new(Point::new(-4, -4), Size::new(72, 72));

/// Shapes with a stroke colour, and with angles that mean something.
fn shapes(count: u64) -> impl Iterator<Item = Item> {
    let count = count * env::var("SMOOTH_ROUNDS").map_or(1, |it| it.parse().unwrap());
    (0..count).filter_map(|seed| {
        let mut item = random_item(&mut Random::new(seed), Size::new(64, 64), false);
        let style = item.style()?;
        style.stroke_color = Some(Rgb888::RED);
        style.fill_color = style.fill_color.and(Some(Rgb888::GREEN));
        let angles = match &item {
            Item::Arc(it) => [it.primitive.angle_start, it.primitive.angle_sweep],
            Item::Sector(it) => [it.primitive.angle_start, it.primitive.angle_sweep],
            _ => [Angle::zero(); 2],
        };
        angles
            .iter()
            .all(|it| it.to_radians().abs() < 99.0)
            .then_some(item)
    })
}

fn smooth(item: &Item, has_round_ends: bool) -> Sheet<Rgb666> {
    drawn_on(AREA, |it| item.paint_smooth(has_round_ends, it))
}

type Spot = (f64, f64);

fn middle(pixel: Point) -> Spot {
    (f64::from(pixel.x) + 0.5, f64::from(pixel.y) + 0.5)
}

/// How far `spot` is along a line that starts at `from`, and how far to its right.
fn beside(from: Spot, angle: f64, spot: Spot) -> Spot {
    let (x, y, (sin, cos)) = (spot.0 - from.0, spot.1 - from.1, angle.sin_cos());
    (x * cos + y * sin, y * cos - x * sin)
}

fn angle_of(vector: Point) -> f64 {
    f64::from(vector.y).atan2(vector.x.into())
}

fn is_in_box(area: Rectangle, diameters: [Size; 4], (x, y): Spot) -> bool {
    let (x, y) = (
        x - f64::from(area.top_left.x),
        y - f64::from(area.top_left.y),
    );
    let (width, height) = (f64::from(area.size.width), f64::from(area.size.height));
    let [a, b, c, d] = diameters.map(|it| (f64::from(it.width) / 2.0, f64::from(it.height) / 2.0));
    let fits = [
        width / (a.0 + b.0),
        width / (c.0 + d.0),
        height / (a.1 + c.1),
        height / (b.1 + d.1),
    ];
    let scale = fits.into_iter().fold(1.0, f64::min);
    let corners = [
        (a, x, y),
        (b, width - x, y),
        (c, x, height - y),
        (d, width - x, height - y),
    ];
    corners.into_iter().all(|(radii, x, y)| {
        let (across, down) = (1.0 - x / (radii.0 * scale), 1.0 - y / (radii.1 * scale));
        x > 0.0 && y > 0.0 && (across <= 0.0 || down <= 0.0 || across.hypot(down) < 1.0)
    })
}

fn is_in_oval(shape: &impl Dimensions, spot: Spot) -> bool {
    is_in_box(shape.bounding_box(), [shape.bounding_box().size; 4], spot)
}

fn center_of(shape: &impl Dimensions) -> Spot {
    let Rectangle { top_left, size } = shape.bounding_box();
    (
        f64::from(top_left.x) + f64::from(size.width) / 2.0,
        f64::from(top_left.y) + f64::from(size.height) / 2.0,
    )
}

/// Whether a spot is inside the outer and the inner edge of the stroke. It is `None` near sharp
/// tips, which only the comparison with `draw` checks.
fn inside(item: &Item, has_round_ends: bool, spot: Spot) -> Option<[bool; 2]> {
    let style = *item.clone().style()?;
    let width = style.stroke_width as i32;
    let outside = match style.stroke_alignment {
        StrokeAlignment::Inside => 0,
        StrokeAlignment::Center => width / 2,
        StrokeAlignment::Outside => width,
    };
    let (offsets, radius) = ([outside, outside - width], f64::from(width) / 2.0);
    let turn = |start: Angle, sweep: Angle| {
        let (start, sweep) = (f64::from(start.to_radians()), f64::from(sweep.to_radians()));
        (start + sweep.min(0.0), sweep.abs())
    };
    Some(match item {
        Item::Rectangle(it) => {
            offsets.map(|by| is_in_box(it.primitive.offset(by), [Size::zero(); 4], spot))
        }
        Item::Circle(it) => offsets.map(|by| is_in_oval(&it.primitive.offset(by), spot)),
        Item::Ellipse(it) => offsets.map(|by| is_in_oval(&it.primitive.offset(by), spot)),
        Item::Rounded(it) => offsets.map(|by| {
            let RoundedRectangle {
                rectangle,
                corners: it,
            } = it.primitive.offset(by);
            is_in_box(
                rectangle,
                [it.top_left, it.top_right, it.bottom_left, it.bottom_right].map(|it| it * 2),
                spot,
            )
        }),
        Item::Line(it) => {
            let (Line { start, end }, shift) =
                (it.primitive, if width % 2 == 0 { 0.5 } else { 0.0 });
            let (along, aside) = beside(middle(start), angle_of(end - start), spot);
            let length = f64::from((end - start).x).hypot((end - start).y.into());
            let (beyond, aside) = ((-along).max(along - length).max(0.0), (aside + shift).abs());
            [
                if has_round_ends {
                    beyond.hypot(aside) < radius
                } else {
                    beyond < 0.5 && aside < radius
                },
                false,
            ]
        }
        Item::Arc(it) => {
            let [outer, inner] = offsets.map(|by| it.primitive.to_circle().offset(by));
            let ((first, sweep), center) = (
                turn(it.primitive.angle_start, it.primitive.angle_sweep),
                center_of(&outer),
            );
            let (along, aside) = beside(center, first, spot);
            let is_in_ring = is_in_oval(&outer, spot) && !is_in_oval(&inner, spot);
            let [far, near] = [outer, inner].map(|it| f64::from(it.diameter) / 2.0);
            let is_in_end = [first, first + sweep].into_iter().any(|angle| {
                let (along, aside) = beside(center, angle, spot);
                has_round_ends && (along - (far + near) / 2.0).hypot(aside) < (far - near) / 2.0
            });
            [
                is_in_end || is_in_ring && aside.atan2(along).rem_euclid(TAU) < sweep,
                false,
            ]
        }
        Item::Sector(it) => {
            let (first, sweep) = turn(it.primitive.angle_start, it.primitive.angle_sweep);
            let center = center_of(&it.primitive.to_circle().offset(outside));
            let is_near = (spot.0 - center.0).hypot(spot.1 - center.1) < 5.0 * radius + 3.0;
            if (is_near || !(0.3..TAU - 0.3).contains(&sweep)) && sweep < TAU + 0.01 {
                return None;
            }
            offsets.map(|by| {
                let sides = [
                    beside(center, first, spot).1,
                    -beside(center, first + sweep, spot).1,
                ];
                let count = sides
                    .iter()
                    .filter(|&&side| side > -0.5 - f64::from(by))
                    .count();
                let needed = [(TAU, 0), (TAU / 2.0, 1), (0.0, 2)]
                    .into_iter()
                    .find(|it| sweep >= it.0);
                is_in_oval(&it.primitive.to_circle().offset(by), spot) && count >= needed.unwrap().1
            })
        }
        Item::Triangle(it) => {
            let [a, mut b, mut c] = it.primitive.vertices;
            let area = (b - a).x * (c - a).y - (b - a).y * (c - a).x;
            if area < 0 {
                (b, c) = (c, b);
            }
            let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| {
                let (along, aside) = beside(middle(from), angle_of(to - from), spot);
                (
                    along,
                    f64::from((to - from).x).hypot((to - from).y.into()) - along,
                    aside,
                )
            });
            let is_beyond_a_tip = sides
                .iter()
                .filter(|it| it.0.min(it.1) < 1.0 && it.2 < radius * 2.0 + 2.0)
                .count()
                >= 2;
            let outside = f64::from(outside.min((width - 1).max(0))) + 0.5;
            let is_in = |by: f64| sides.iter().all(|side| side.2 > -by);
            (area != 0 && !is_beyond_a_tip)
                .then(|| [is_in(outside), is_in(outside - f64::from(width))])?
        }
        Item::Polyline(..) | Item::Text(_) => return None,
    })
}

/// The stroke's and the fill's share of a pixel.
fn sampled(item: &Item, has_round_ends: bool, pixel: Point, count: u32) -> Option<[f64; 2]> {
    let (has_fill, mut shares) = (item.clone().style()?.fill_color.is_some(), [0.0; 2]);
    for Point { x, y } in rect(0, 0, count, count).points() {
        let at =
            |whole: i32, part: i32| f64::from(whole) + (f64::from(part) + 0.5) / f64::from(count);
        let [outer, inner] = inside(item, has_round_ends, (at(pixel.x, x), at(pixel.y, y)))?;
        shares[0] += f64::from(outer && !inner);
        shares[1] += f64::from(outer && inner && has_fill);
    }
    Some(shares.map(|share| share / f64::from(count * count)))
}

/// Both channels are compared, so a seam between fill and stroke would show too.
#[test]
fn each_pixel_is_covered_as_much_as_its_points_are() {
    let (mut edge_pixels, mut total_error, mut worst) = (0, 0.0, 0.0_f64);
    for (item, has_round_ends) in shapes(700).zip([false, true].into_iter().cycle()) {
        let canvas = smooth(&item, has_round_ends);
        for pixel in AREA.points() {
            let [red, green, _] = shares_at(&canvas, pixel);
            // Most pixels are plain, which one point confirms.
            let is_plain =
                sampled(&item, has_round_ends, pixel, 1).is_none_or(|it| it == [red, green]);
            let Some([stroke, fill]) = (!is_plain)
                .then(|| sampled(&item, has_round_ends, pixel, 16))
                .flatten()
            else {
                continue;
            };
            let error = (red - stroke).abs().max((green - fill).abs());
            assert!(
                error < 0.2,
                "{pixel}: {red} {green} for {stroke} {fill} in {item:?} {has_round_ends}"
            );
            (edge_pixels, total_error, worst) =
                (edge_pixels + 1, total_error + error, worst.max(error));
        }
    }
    let mean = total_error / f64::from(edge_pixels);
    println!(
        "{edge_pixels} pixels at edges: the mean error is {mean:.3}, and the worst {worst:.3}"
    );
    assert!(edge_pixels > 15_000 && mean < 0.025);
}

#[test]
fn each_shape_lies_where_draw_puts_it() {
    let (mut lit, mut strays) = (0, 0);
    for item in shapes(1500) {
        let Ok(drawn) = panic::catch_unwind(panic::AssertUnwindSafe(|| {
            drawn_on::<Rgb666, _>(AREA, |it| item.draw(it))
        })) else {
            continue;
        };
        // Polylines differ at their joints, and `draw` has faults of its own with very wide strokes.
        let widest = if matches!(item, Item::Polyline(..)) {
            4
        } else {
            9
        };
        if item.clone().style().unwrap().stroke_width > widest {
            continue;
        }
        let canvases = [drawn, smooth(&item, false)];
        let cover = |which: usize, pixel| shares_at(&canvases[which], pixel).iter().sum::<f64>();
        for (pixel, which) in AREA.offset(-1).points().flat_map(|it| [(it, 0), (it, 1)]) {
            let is_lit_nearby = || {
                Rectangle::with_center(pixel, Size::new(3, 3))
                    .points()
                    .any(|it| cover(1 - which, it) > 0.0)
            };
            if cover(which, pixel) > 0.5 {
                lit += 1;
                strays += u32::from(!is_lit_nearby());
            }
        }
    }
    println!("{strays} of {lit} pixels have none of the other drawing beside them");
    assert!(lit > 100_000 && strays * 200 < lit);
}

#[test]
fn level_and_upright_edges_have_exactly_the_pixels_of_draw() {
    for width in 1..7 {
        let mut style = PrimitiveStyle::with_stroke(Rgb888::RED, width);
        style.fill_color = Some(Rgb888::GREEN);
        let lines = [(0, 9), (9, 0), (0, -9), (-9, 0)]
            .map(|delta| Line::with_delta(Point::new(30, 30), delta.into()));
        let mut items = Vec::from(lines.map(|line| Item::Line(line.into_styled(style))));
        items.extend(
            lines.map(|line| Item::Polyline(vec![line.start, line.end], Point::new(1, 2), style)),
        );
        for alignment in [
            StrokeAlignment::Inside,
            StrokeAlignment::Center,
            StrokeAlignment::Outside,
        ] {
            style.stroke_alignment = alignment;
            items.push(Item::Rectangle(rect(9, 9, 20, 9).into_styled(style)));
            // Only one side of this shows.
            let triangle = Triangle::new(
                Point::new(-50, 30),
                Point::new(110, 30),
                Point::new(30, 150),
            );
            items.push(Item::Triangle(triangle.into_styled(style)));
        }
        for item in items {
            let drawn = drawn_on::<Rgb666, _>(AREA, |it| item.draw(it));
            assert!(
                smooth(&item, false).as_bytes() == drawn.as_bytes(),
                "{item:?}"
            );
        }
    }
}

/// Passes leave out the corners that their rows miss.
#[test]
fn each_row_alone_is_the_same_as_in_the_whole_shape() {
    for item in shapes(600) {
        let whole = smooth(&item, false);
        let area = whole.bounding_box();
        for y in area.rows() {
            let row = Rectangle::new(
                Point::new(area.top_left.x, y),
                Size::new(area.size.width, 1),
            );
            let alone = drawn_on::<Rgb666, _>(row, |it| item.paint_smooth(false, it));
            assert!(
                row.points().all(|it| alone.pixel(it) == whole.pixel(it)),
                "{y}: {item:?}"
            );
        }
    }
}

#[test]
fn no_translucent_shape_but_a_polyline_blends_a_pixel_twice() {
    let mut half_lit = 0;
    for mut item in shapes(1500).filter(|item| !matches!(item, Item::Polyline(..))) {
        let style = item.style().unwrap();
        style.fill_color = style.fill_color.and(style.stroke_color);
        let canvas = drawn_on::<Rgb666, _>(AREA, |it| item.paint_smooth(true, &mut it.faded(128)));
        let most = AREA
            .points()
            .map(|it| shares_at(&canvas, it)[0])
            .fold(0.0, f64::max);
        assert!(most < 0.51, "{most} in {item:?}");
        half_lit += u32::from(most > 0.5);
    }
    assert!(half_lit > 500);
}

#[test]
fn half_a_ring_lights_one_side_wherever_its_pieces_are_cut() {
    let style = PrimitiveStyle::with_stroke(Rgb888::RED, 14);
    for Point {
        x: diameter,
        y: top,
    } in rect(15, 0, 30, 16).points()
    {
        let arc = Arc::new(Point::new(9, top), diameter as u32, 90.0.deg(), 180.0.deg());
        let (canvas, center) = (
            smooth(&Item::Arc(arc.into_styled(style)), false),
            arc.center(),
        );
        let red = |right| shares_at(&canvas, center + Point::new(right, 0))[0];
        assert_eq!(
            [red(-diameter / 2), red(diameter / 2)],
            [1.0, 0.0],
            "{arc:?}"
        );
    }
}

#[test]
fn a_polyline_has_no_gaps_at_its_joints() {
    let points = [(5, 50), (20, 10), (24, 55), (60, 52), (30, 30)].map(Point::from);
    for width in 2..9 {
        let style = PrimitiveStyle::with_stroke(Rgb888::RED, width);
        let canvas = smooth(&Item::Polyline(points.into(), Point::zero(), style), true);
        for pixel in Polyline::new(&points).points() {
            assert!(
                shares_at(&canvas, pixel)[0] > if width == 2 { 0.45 } else { 0.9 },
                "{pixel} at {width}"
            );
        }
    }
}

#[test]
fn huge_shapes_are_still_in_the_right_place() {
    let style = PrimitiveStyle::with_fill(Rgb666::RED);
    for diameter in [900, 3000, 20_000] {
        let planet = Circle::new(Point::new(32 - diameter / 2, 20), diameter as u32);
        let canvas = drawn_on(AREA, |it| planet.into_styled(style).paint_smooth(it));
        assert_eq!(
            [17, 23, 60].map(|y| shares_at(&canvas, Point::new(32, y))[0]),
            [0.0, 1.0, 1.0]
        );
        let ray = Line::new(Point::new(9, 9), Point::new(9 + diameter, 9 + diameter));
        let canvas = drawn_on(AREA, |it| {
            ray.into_styled(PrimitiveStyle::with_stroke(Rgb666::RED, 7))
                .paint_smooth(it)
        });
        assert_eq!(
            [40, 50, 60].map(|x| shares_at(&canvas, Point::new(x, 50))[0]),
            [0.0, 1.0, 0.0]
        );
    }
}

/// Overflows and broken invariants panic in tests.
#[test]
fn no_shape_is_too_large_too_small_or_too_far_away() {
    let (mut random, mut lit) = (Random::new(1), 0);
    for _ in 0..12_000 * env::var("SMOOTH_ROUNDS").map_or(1, |it| it.parse().unwrap()) {
        let numbers = [
            0,
            1,
            2,
            5,
            9,
            33,
            1020,
            1025,
            70_000,
            1 << 20,
            1 << 24,
            i32::MAX,
        ];
        let mut number = || random.pick(&numbers) * random.pick(&[1, -1]) - random.pick(&[0, 1]);
        let [a, b, c, d, e] = [(); 5].map(|()| Point::new(number(), number()));
        let size = |it: Point| {
            Size::new(
                it.x.unsigned_abs(),
                if it.y == -1 {
                    u32::MAX
                } else {
                    it.y.unsigned_abs()
                },
            )
        };
        let [start, sweep] = [(); 2].map(|()| {
            random
                .pick(&[
                    0.0,
                    1e-3,
                    50.0,
                    -200.0,
                    359.9,
                    1e30,
                    f32::NAN,
                    f32::INFINITY,
                ])
                .deg()
        });
        let mut style = PrimitiveStyle::with_stroke(Rgb888::RED, size(d).height);
        style.fill_color = Some(Rgb888::GREEN);
        style.stroke_alignment = random.pick(&[
            StrokeAlignment::Inside,
            StrokeAlignment::Center,
            StrokeAlignment::Outside,
        ]);
        let (area, mut corners) = (Rectangle::new(a, size(b)), CornerRadii::new(size(c)));
        corners.top_left = size(e);
        let item = random.pick(&[
            Item::Line(Line::new(a, b).into_styled(style)),
            Item::Polyline(vec![a, b, c], e, style),
            Item::Triangle(Triangle::new(a, b, c).into_styled(style)),
            Item::Rectangle(area.into_styled(style)),
            Item::Rounded(RoundedRectangle::new(area, corners).into_styled(style)),
            Item::Ellipse(Ellipse::new(a, size(b)).into_styled(style)),
            Item::Circle(Circle::new(a, size(b).height).into_styled(style)),
            Item::Arc(Arc::new(a, size(b).height, start, sweep).into_styled(style)),
            Item::Sector(Sector::new(a, size(b).height, start, sweep).into_styled(style)),
        ]);
        let area = Rectangle::new(random.pick(&[Point::zero(), a, e]), Size::new(9, 9));
        let canvas = drawn_on::<Rgb666, _>(area, |it| item.paint_smooth(random.rng.bool(), it));
        lit += u32::from(canvas.as_bytes().iter().any(|&byte| byte != 0));
    }
    assert!(lit > 2000, "{lit}");
}
