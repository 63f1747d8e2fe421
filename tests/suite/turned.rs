//! Turned sprites and text, against the same item without its turn. Also, all items that have
//! points between pixels or lines of their own, in `redraw` against a canvas.

use crate::{
    polygons::{AREA, supersampled, turn},
    smooth_text::sans,
    support::{
        calls::Format,
        canvases::{Sheet, drawn_on, shares_at},
        in_each_format,
        modules::BLACK_TAB,
        rect, started,
    },
};
use embedded_graphics::{image::GetPixel, pixelcolor::*, prelude::*, primitives::*, text::*};
use fastrand::Rng;
use st7735_driver::{
    BlendTarget, FontStyle, PaintSmooth, Paragraph, Polygon, RawImage, Renderer, RoundEnds,
    Sixteenths, Sprite, Turned,
};

/// 16x12 pixels of noise, some of which are magenta.
fn random_sprite<C: Copy>(rng: &mut Rng, at: Point) -> Sprite<C> {
    let mut pixel = || {
        if rng.u8(..5) == 0 {
            0xF81F
        } else {
            rng.u16(..)
        }
    };
    let colors = Vec::from_iter((0..16 * 12).flat_map(|_| pixel().to_be_bytes())).leak();
    let mut image = RawImage::big_endian(colors, 16);
    if rng.bool() {
        let alpha = |_| [0, 255, rng.u8(..)][rng.usize(..3)];
        image = image.with_alpha(Vec::from_iter((0..16 * 12).map(alpha)).leak());
    }
    if rng.bool() {
        image = image.with_transparent(Rgb565::MAGENTA);
    }
    let source = rect(rng.i32(0..4), rng.i32(0..4), rng.u32(1..13), rng.u32(1..9));
    Sprite::new(&image, at)
        .with_source(source)
        .with_flip_x(rng.bool())
        .with_flip_y(rng.bool())
}

const WIDE: Rectangle = Rectangle::new(Point::new(-90, -90), Size::new(200, 200));

/// Over white, on which a dark fringe would show.
fn drawn(item: &impl PaintSmooth<Rgb666>) -> Sheet<Rgb666> {
    drawn_on(WIDE, |it| {
        it.clear(Rgb666::WHITE)?;
        item.paint_smooth(it)
    })
}

/// To blend and then turn must be the same as to turn and then blend.
fn assert_turns<T: PaintSmooth<Rgb666> + Copy>(item: T, rng: &mut Rng, most: f64)
where
    Turned<T>: PaintSmooth<Rgb666>,
{
    let seed = rng.get_seed();
    let pivot = Point::new(rng.i32(0..20), rng.i32(0..20));
    let level = drawn(&item);
    for quarters in -1..=4 {
        let turned = drawn(&Turned::new(item, pivot, (90.0 * quarters as f32).deg()));
        for point in AREA.points() {
            let [x, y] = turn(
                [point.x, point.y].map(f64::from),
                pivot,
                -90.0 * f64::from(quarters),
            );
            let source = Point::new(x.round() as i32, y.round() as i32);
            assert_eq!(
                turned.pixel(point),
                level.pixel(source),
                "{seed} {quarters} {point}"
            );
        }
    }
    let degrees = rng.f64() * 360.0;
    let turned = drawn(&Turned::new(item, pivot, (degrees as f32).deg()));
    for point in AREA.points() {
        // A square of one pixel about the place that is turned back.
        let [x, y] = turn([point.x, point.y].map(f64::from), pivot, -degrees);
        let source = |right: f64, down: f64| {
            Point::new((x + right).round() as i32, (y + down).round() as i32)
        };
        let green = supersampled(Point::zero(), |x, y| shares_at(&level, source(x, y))[1]);
        let error = (shares_at(&turned, point)[1] - green).abs();
        assert!(error < most, "{seed} {point}: {error}");
    }
}

#[test]
fn a_sprite_keeps_its_alpha_key_source_and_mirroring() {
    for seed in 0..30 {
        let mut rng = Rng::with_seed(seed);
        let at = Point::new(rng.i32(0..20), rng.i32(0..15));
        assert_turns(random_sprite(&mut rng, at), &mut rng, 0.11);
    }
}

#[test]
fn text_keeps_its_lines_alignment_and_background() {
    let font = sans().font();
    let plain = FontStyle::new(&font, Rgb666::BLUE);
    for (seed, alignment) in (0..).zip([Alignment::Left, Alignment::Center, Alignment::Right]) {
        // At its edge, a background and a glyph each blend by themselves.
        for (style, most) in [
            (plain, 0.15),
            (plain.with_background(Rgb666::CSS_GRAY), 0.3),
        ] {
            let text = Text::with_alignment("Wj☃\n21°", Point::new(12, 10), style, alignment);
            assert_turns(text, &mut Rng::with_seed(seed), most);
        }
    }
}

/// The numbers of a scene. A frame changes one of them a little.
type Numbers = [i32; 24];

fn scene<D: BlendTarget<Color: Format>>(
    numbers: &Numbers,
    sprite: Sprite<D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let point = |index: usize| Point::new(numbers[index], numbers[index + 1]);
    let points = [0, 2, 4, 6, 8].map(point);
    let fine = points.map(|Point { x, y }| Point::new(x.wrapping_mul(13), y.wrapping_mul(11)));
    let angle = (numbers[10] as f32 * 5.3).deg();
    let pivot = point(11);
    let color =
        |index: usize| D::Color::from(Rgb565::new(numbers[index] as u8, 40, 9 + index as u8));
    let font = sans().font();
    let style = FontStyle::new(&font, color(13));
    let words = &"The quick brown fox\njumps over the lazy dog"[numbers[14] as usize % 9..];
    let stroke = PrimitiveStyle::with_stroke(color(15), numbers[16].unsigned_abs() / 12);
    target.clear(color(17))?;
    Polygon::new(&points, color(18)).paint_smooth(target)?;
    Turned::new(Sixteenths(Polygon::new(&fine, color(19))), pivot, angle).paint_smooth(target)?;
    Sixteenths(RoundEnds(Polyline::new(&fine[1..]).into_styled(stroke))).paint_smooth(target)?;
    Sixteenths(Line::new(fine[0], fine[3]).into_styled(stroke)).paint_smooth(target)?;
    Turned::new(sprite, pivot, angle).paint_smooth(target)?;
    let label = Text::new(&words[..4], point(20), style.with_background(color(22)));
    Turned::new(label, pivot, angle).paint_smooth(target)?;
    let area = Rectangle::new(
        point(21),
        Size::new(numbers[5].unsigned_abs(), numbers[23].unsigned_abs()),
    );
    Paragraph::new(words, area, style)
        .with_alignment(Alignment::Right)
        .paint_smooth(target)
}

fn through<D: BlendTarget<Color: Format>>(
    way: u64,
    numbers: &Numbers,
    sprite: Sprite<D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let window = rect(5, 7, 70, 60);
    match way % 3 {
        0 => scene(numbers, sprite, target),
        1 => scene(
            numbers,
            sprite,
            &mut target.viewport(&window, Point::new(-3, numbers[0] % 9)),
        ),
        _ => {
            target.clear(D::Color::BLACK)?;
            scene(numbers, sprite, &mut target.faded(170))
        }
    }
}

fn redraws_as_a_canvas<C: Format>() {
    const FAR: [i32; 8] = [
        i32::MIN,
        -1 << 28,
        -70_000,
        -1100,
        2100,
        1 << 24,
        1 << 29,
        i32::MAX,
    ];
    let (sim, display) = started(BLACK_TAB.shrunk(80, 72));
    let mut display = display.with_format::<C>();
    display.init(&mut sim.delay()).unwrap();
    let mut renderer = Renderer::<1024>::new();
    for seed in 0..60 * std::env::var("SMOOTH_ROUNDS").map_or(1, |it| it.parse().unwrap()) {
        let mut rng = Rng::with_seed(seed);
        let far_ones = [0, 0, 3, 12][seed as usize % 4];
        let number = |rng: &mut Rng| match rng.u8(..24) {
            it if it < far_ones => FAR[rng.usize(..8)],
            _ => rng.i32(-15..95),
        };
        let mut numbers: Numbers = [(); 24].map(|()| number(&mut rng));
        let at = Point::new(number(&mut rng), number(&mut rng));
        let mut sprite = random_sprite::<C>(&mut rng, at);
        for frame in 0..12 {
            match rng.usize(..26) {
                _ if frame == 11 => {}
                index @ ..24 => numbers[index] = numbers[index].saturating_add(rng.i32(-2..3)),
                _ => sprite = random_sprite(&mut rng, at),
            }
            sim.take_traffic();
            sim.take_commands();
            let result =
                display.try_redraw(&mut renderer, |it| through(seed, &numbers, sprite, it));
            assert!(result.is_ok(), "{seed} {frame} {numbers:?}");
            let canvas =
                drawn_on::<C, _>(rect(0, 0, 80, 72), |it| through(seed, &numbers, sprite, it));
            let picture = sim.picture();
            let mut points = canvas.bounding_box().points();
            assert_eq!(
                points.find(|&it| picture.pixel_as(it) != canvas.pixel(it)),
                None,
                "{seed} {frame}"
            );
        }
        assert_eq!(sim.take_traffic().pixel_bytes, 0);
    }
}

#[test]
fn scenes_that_change_a_little_or_lie_far_away_redraw_as_on_a_canvas() {
    in_each_format!(redraws_as_a_canvas());
}

#[test]
fn an_angle_that_is_no_number_and_too_few_points_do_no_harm() {
    let sprite = random_sprite(&mut Rng::with_seed(1), Point::zero());
    let turned = Turned::new(sprite, Point::new(4, 4), f32::NAN.deg());
    assert!(drawn(&turned).as_bytes() == drawn(&sprite).as_bytes());
    let points = [Point::new(3, 3), Point::new(40, 9)];
    for count in 0..=2 {
        let canvas = drawn(&Polygon::new(&points[..count], Rgb666::BLACK));
        assert!(
            WIDE.points()
                .all(|it| canvas.pixel(it) == Some(Rgb666::WHITE))
        );
    }
}
