//! Items far down a list, and long charts, through a viewport.

use crate::{
    smooth_text::sans,
    support::{
        canvases::{assert_shows, drawn_on},
        items::{Item, random_item},
        modules::BLACK_TAB,
        random::Random,
        started,
    },
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::*,
    text::{LineHeight, Text, TextStyleBuilder},
};
use st7735_driver::{BlendTarget, FontStyle, Paint, PaintSmooth, PaintTarget, Renderer};
use std::convert::Infallible;

const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(64, 64));
/// Items there have no coordinate below zero, where embedded-graphics rounds the other way.
const NEAR: Point = Point::new(256, 256);

/// Keeps its calls, which tell a routine from `draw`.
#[derive(Debug, Default, PartialEq)]
struct Calls {
    fills: Vec<(Rectangle, Rgb888)>,
    pixels: Vec<Pixel<Rgb888>>,
}

impl Dimensions for Calls {
    fn bounding_box(&self) -> Rectangle {
        SCREEN
    }
}

impl DrawTarget for Calls {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.pixels.extend(pixels);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        self.fills.push((*area, color));
        Ok(())
    }
}

impl PaintTarget for Calls {}

fn items(count: u64) -> impl Iterator<Item = Item> {
    (0..count).map(|seed| random_item(&mut Random::new(seed), SCREEN.size, false))
}

fn calls(item: &Item, scroll: Point) -> Calls {
    let mut calls = Calls::default();
    let Ok(_) = item
        .moved(scroll)
        .paint(&mut calls.viewport(&SCREEN, scroll));
    calls
}

#[test]
fn far_items_are_painted_by_the_same_calls_as_near_ones() {
    let mut visible = 0;
    for item in items(3000) {
        let near = calls(&item, NEAR);
        for scroll in [Point::new(256, 24_576), Point::new(5120, 256)] {
            assert!(calls(&item, scroll) == near, "{scroll}: {item:?}");
        }
        // A few triangles go to `draw` wherever they are, and that would overflow.
        if !matches!(item, Item::Triangle(_)) {
            assert!(calls(&item, Point::new(256, 1 << 28)) == near, "{item:?}");
        }
        visible += u32::from(near != Calls::default());
    }
    assert!(visible > 1500);
}

/// `draw` overflows on each of these, which panics in tests.
#[test]
fn hidden_items_never_reach_draw() {
    let far = Point::new(100_000, 100_000);
    let style = PrimitiveStyle::with_stroke(Rgb888::RED, 9);
    let long = Point::new(30_000, 9000);
    for item in [
        Item::Line(Line::with_delta(far, long).into_styled(style)),
        Item::Polyline(vec![far, far + long, far], Point::zero(), style),
        Item::Triangle(Triangle::new(far, far, far).into_styled(style)),
        Item::Triangle(Triangle::new(far, far + long, far + long.y_axis()).into_styled(style)),
        Item::Circle(Circle::new(far, 70_000).into_styled(style)),
        Item::Ellipse(Ellipse::new(far, Size::new(9000, 500)).into_styled(style)),
        Item::Arc(Arc::new(far, 70_000, 0.0.deg(), 9.0.deg()).into_styled(style)),
    ] {
        assert_eq!(calls(&item, Point::zero()), Calls::default());
        let (sim, mut display) = started(BLACK_TAB);
        item.paint(&mut display).unwrap();
        assert_eq!(sim.take_traffic().bytes, 0);
    }
}

#[test]
fn any_stretch_of_a_long_chart_has_the_pixels_of_draw() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 64));
    let mut renderer = Renderer::<1024>::new();
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let noise = random.pick(&[2, 3, 40]);
        let point = |index| Point::new(4 * index, 9 + random.rng.i32(0..noise));
        let points: Vec<_> = (0..1100).map(point).collect();
        let style = PrimitiveStyle::with_stroke(Rgb565::RED, random.rng.u32(1..5));
        let chart = Polyline::new(&points).into_styled(style);
        let scroll = Point::new(random.pick(&[-9, 2050, 4380]), 0);
        let frame = display.try_redraw(&mut renderer, |it| {
            chart.paint(&mut it.viewport(&SCREEN, scroll))
        });
        assert!(frame.is_ok());
        assert_shows(
            &sim,
            |it| chart.draw(&mut it.viewport(&SCREEN, scroll)),
            &seed,
        );
    }
}

fn smooth(
    item: &Item,
    scroll: Point,
    target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>,
) -> Result<(), Infallible> {
    let content = &mut target.viewport(&SCREEN, scroll);
    item.moved(scroll).paint_smooth(true, content)?;
    let font = sans().font();
    let style = FontStyle::new(&font, Rgb565::WHITE);
    Text::new("Far\naway", scroll + Point::new(9, 20), style).paint_smooth(content)
}

#[test]
fn far_smooth_items_look_as_near_ones_do() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 64));
    let mut renderer = Renderer::<1024>::new();
    let rows = [(1 << 20) - 32, 1 << 24, 250_000_000];
    for (item, y) in items(300).zip(rows.into_iter().cycle()) {
        let frame = display.try_redraw(&mut renderer, |it| smooth(&item, Point::new(y, y), it));
        assert!(frame.is_ok(), "{item:?}");
        assert_shows(&sim, |it| smooth(&item, NEAR, it), &item);
    }
}

#[test]
fn at_the_furthest_coordinate_redraw_equals_a_canvas() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(64, 64));
    let mut renderer = Renderer::<1024>::new();
    for (item, sign) in items(300).zip([1, -1].into_iter().cycle()) {
        let scroll = Point::new(0, (sign << 28) - 30);
        let frame = display.try_redraw(&mut renderer, |it| smooth(&item, scroll, it));
        assert!(frame.is_ok(), "{item:?}");
        assert_shows(&sim, |it| smooth(&item, scroll, it), &item);
    }
}

#[test]
fn the_largest_line_heights_show_only_the_first_line() {
    let font = sans().font();
    let smooth = FontStyle::new(&font, Rgb565::WHITE);
    let mono = MonoTextStyle::new(&FONT_6X10, Rgb565::RED);
    let picture = |words: &str, height| {
        let layout = TextStyleBuilder::new().line_height(height).build();
        drawn_on(SCREEN, |it| {
            Text::with_text_style(words, Point::new(0, 20), smooth, layout).paint_smooth(it)?;
            Text::with_text_style(words, Point::new(0, 40), mono, layout).paint(it)
        })
    };
    let first_line = picture("Ab", LineHeight::default());
    for height in [LineHeight::Percent(u32::MAX), LineHeight::Pixels(u32::MAX)] {
        assert!(picture(&"Ab\n".repeat(99), height).as_bytes() == first_line.as_bytes());
    }
}
