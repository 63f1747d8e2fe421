//! Smooth screens in `redraw`, against a canvas, and what their changes send.

use crate::{
    blending::ALPHAS,
    smooth_text::sans,
    sprites::Placed,
    support::{
        calls::{Format, Pattern},
        canvases::drawn_on,
        in_each_format,
        items::{Item, random_item},
        modules::{BLACK_TAB, ST7789_240X240},
        random::Random,
        rect,
        rig::{Async, Blocking, finish},
        started,
    },
};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::*,
    text::Text,
};
use st7735_driver::{
    BlendTarget, FontStyle, Gradient, PaintSmooth, RedrawTarget, Renderer, RoundEnds,
};
use std::{convert::Infallible, env};

const SIZE: Size = Size::new(96, 112);

#[derive(Clone, Debug)]
enum Thing {
    Shape(Item, bool),
    Text(&'static str, Point, bool),
    Sprite(Placed),
    Gradient(Rectangle, bool),
    Colors(Rectangle),
    Greys(Rectangle),
}

#[derive(Clone, Debug)]
struct Layer {
    thing: Thing,
    /// The colour, or the seed of a pattern.
    shade: u8,
    opacity: Option<u8>,
    viewport: Option<(Rectangle, Point)>,
    is_part: bool,
}

impl Layer {
    fn random(random: &mut Random) -> Self {
        let (area, flag) = (random.near_area(SIZE), random.rng.bool());
        let mut shape = random_item(random, SIZE, false);
        while shape.style().is_none() {
            shape = random_item(random, SIZE, false);
        }
        let thing = match random.rng.u8(..14) {
            0 | 1 => Thing::Text(
                random.pick(&["AVjf", "21.5", "21.6\nÿ☃"]),
                area.top_left,
                flag,
            ),
            2 => Thing::Sprite(Placed::random(random, SIZE)),
            3 => Thing::Gradient(area, flag),
            4 => Thing::Colors(area),
            5 => Thing::Greys(area),
            _ => Thing::Shape(shape, flag),
        };
        let scroll = Point::new(random.rng.i32(-9..30), random.rng.i32(-9..30));
        Self {
            thing,
            shade: random.rng.u8(..),
            opacity: random.pick(&[None, None, Some(255), Some(100)]),
            viewport: random.pick(&[None, None, Some((rect(9, 21, 70, 80), scroll))]),
            is_part: random.rng.u8(..5) == 0,
        }
    }

    fn nudge(&mut self, random: &mut Random) {
        match (random.rng.u8(..5), &mut self.thing) {
            (0, _) => self.opacity = random.pick(&[None, Some(60), Some(200)]),
            (1, _) => self.viewport.iter_mut().for_each(|it| it.1.y += 1),
            (2, Thing::Shape(_, flag) | Thing::Text(.., flag) | Thing::Gradient(_, flag)) => {
                *flag ^= true
            }
            (3, Thing::Shape(Item::Rounded(it), _)) => it.primitive.rectangle.size.width += 1,
            (_, Thing::Shape(item, _)) => item.nudge(random),
            (3, Thing::Text(text, ..)) => *text = "21.6",
            (3, Thing::Gradient(area, _) | Thing::Colors(area) | Thing::Greys(area)) => {
                area.size.height += 1
            }
            _ => self.shade = self.shade.wrapping_add(64),
        }
    }

    fn draw<D: BlendTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        match (self.viewport, self.opacity) {
            (None, None) => self.keyed(target),
            (None, Some(opacity)) => self.keyed(&mut target.faded(opacity)),
            (Some((area, scroll)), None) => self.keyed(&mut target.viewport(&area, scroll)),
            (Some((area, scroll)), Some(opacity)) => {
                self.keyed(&mut target.viewport(&area, scroll).faded(opacity))
            }
        }
    }

    fn keyed<D: BlendTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (color, pattern) = (
            Rgb888::new(self.shade, 200, !self.shade),
            Pattern::endless(self.shade.into()),
        );
        let draw = |target: &mut D| match &self.thing {
            Thing::Shape(item, has_round_ends) => item.paint_smooth(*has_round_ends, target),
            Thing::Text(text, at, has_background) => {
                let font = sans().font();
                let style = FontStyle::new(&font, color.into());
                let style = if *has_background {
                    style.with_background(D::Color::BLUE)
                } else {
                    style
                };
                Text::new(text, *at, style).paint_smooth(target)
            }
            Thing::Sprite(placed) => placed
                .sprite_of(|it| it.with_alpha(&ALPHAS))
                .paint_smooth(target),
            Thing::Gradient(area, true) => {
                Gradient::vertical(*area, color, Rgb888::RED).paint_smooth(target)
            }
            Thing::Gradient(area, false) => {
                Gradient::horizontal(*area, color, Rgb888::RED).paint_smooth(target)
            }
            Thing::Colors(area) => target.fill_contiguous(area, pattern.colors()),
            Thing::Greys(area) => {
                let greys = (0..).map(|index| Gray8::new(pattern.word(index) as u8));
                target.inked(color.into()).fill_contiguous(area, greys)
            }
        };
        if self.is_part {
            let key = (format!("{:?}", self.thing), self.shade);
            return target.part(&rect(-999, -999, 2000, 2000), key, draw);
        }
        draw(target)
    }
}

fn scenes<C: Format>() {
    let known = BLACK_TAB.shrunk(SIZE.width as u16, SIZE.height as u16);
    for seed in 0..45 * env::var("SMOOTH_ROUNDS").map_or(1, |it| it.parse().unwrap()) {
        let (mut random, mut rig, mut async_rig) = (
            Random::new(seed),
            Blocking::<C>::new(known),
            Async::<C>::new(known),
        );
        let mut renderers = (
            Renderer::<4096>::new(),
            Renderer::<1024>::new(),
            Renderer::<8192>::new(),
        );
        let mut layers: Vec<_> = (0..random.rng.u8(1..7))
            .map(|_| Layer::random(&mut random))
            .collect();
        for frame in 0..8 {
            let draw =
                |it: &mut RedrawTarget<'_, C>| layers.iter().try_for_each(|layer| layer.draw(it));
            let (result, sim) = match seed % 3 {
                0 => (
                    rig.display.try_redraw(&mut renderers.0, draw).is_ok(),
                    &rig.sim,
                ),
                1 => (
                    rig.display.try_redraw(&mut renderers.1, draw).is_ok(),
                    &rig.sim,
                ),
                _ => (
                    finish(async_rig.display.try_redraw(&mut renderers.2, draw)).is_ok(),
                    &async_rig.sim,
                ),
            };
            assert!(result, "{seed}, {frame}: {layers:?}");
            let area = Rectangle::new(Point::zero(), SIZE);
            let (canvas, picture) = (
                drawn_on::<C, _>(area, |it| {
                    layers.iter().try_for_each(|layer| layer.draw(it))
                }),
                sim.picture(),
            );
            for point in area.points() {
                assert_eq!(
                    picture.pixel_as(point),
                    canvas.pixel(point),
                    "{point}, {seed}, {frame}: {layers:?}"
                );
            }
            let index = random.rng.usize(..layers.len());
            layers[index].nudge(&mut random);
        }
    }
}

#[test]
fn random_scenes_that_change_a_little_equal_a_canvas() {
    in_each_format!(scenes());
}

/// The pixels that the second of two frames sends.
fn sent(draw: impl Fn(&mut RedrawTarget<'_>, i32) -> Result<(), Infallible>) -> usize {
    let ((sim, mut display), mut renderer) = (started(ST7789_240X240), Renderer::<8192>::new());
    for frame in 0..2 {
        sim.take_traffic();
        display
            .try_redraw(&mut renderer, |it| draw(it, frame))
            .unwrap();
    }
    sim.take_traffic().pixel_bytes / 2
}

#[test]
fn a_small_change_sends_only_the_tiles_near_it() {
    const TILE: usize = 16 * 8;
    let (font, stroke) = (sans().font(), |width| {
        PrimitiveStyle::with_stroke(Rgb565::RED, width)
    });
    let digit = sent(|it, frame| {
        let text = ["Living room 21.5 C", "Living room 27.5 C"][frame as usize];
        Text::new(
            text,
            Point::new(9, 30),
            FontStyle::new(&font, Rgb565::WHITE),
        )
        .paint_smooth(it)
    });
    let arc = sent(|it, frame| {
        let arc = Arc::new(
            Point::new(20, 20),
            200,
            135.0.deg(),
            (60.0 + frame as f32).deg(),
        );
        RoundEnds(arc.into_styled(stroke(14))).paint_smooth(it)
    });
    let bar = sent(|it, frame| {
        let bar = RoundedRectangle::with_equal_corners(
            rect(8, 96, 200 + frame as u32, 16),
            Size::new(8, 8),
        );
        bar.into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
            .paint_smooth(it)
    });
    let chart = sent(|it, frame| {
        let points: Vec<_> = (0..50)
            .map(|x| Point::new(20 + 4 * x, 99 + x * 7 % 9 + frame * (x / 49)))
            .collect();
        Polyline::new(&points)
            .into_styled(stroke(2))
            .paint_smooth(it)
    });
    let hand = sent(|it, frame| {
        Line::new(Point::new(20, 20), Point::new(220 + frame, 220))
            .into_styled(stroke(3))
            .paint_smooth(it)
    });
    let tiles = [digit, arc, bar, chart, hand].map(|pixels| pixels / TILE);
    println!("{tiles:?} of 450 tiles");
    assert!(
        tiles
            .iter()
            .zip([4, 12, 4, 4, 80])
            .all(|(tiles, most)| (1..=most).contains(tiles))
    );
}
