//! Parts: what `redraw` skips of them, and that the picture is the plain one.

use crate::support::{
    calls::{Draw, Format, Pattern},
    in_each_format,
    modules::{BLACK_TAB, MINI},
    random::Random,
    rect,
    reference::Reference,
    started,
    ways::{View, WAYS, Way, assert_drawn_plainly},
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Arc, Line, PrimitiveStyle, Rectangle},
    text::Text,
};
use st7735_driver::{Paint, PaintTarget, RedrawError, RedrawTarget, Renderer};
use std::convert::Infallible;

#[derive(Clone, Debug)]
enum Node {
    Plain(Draw),
    /// The area's upper and lower half, from one iterator.
    Halves(Rectangle, u64),
    Part(Rectangle, Vec<Node>),
}

impl Node {
    fn random(random: &mut Random, within: Rectangle, depth: u8) -> Self {
        let mut area = random.near_area(within.size).translate(within.top_left);
        if depth > 0 {
            area = area.intersection(&within);
        }
        let (seed, color) = (
            random.rng.u64(..),
            Pattern::endless(random.rng.u64(..))
                .get::<Rgb565>(0)
                .unwrap()
                .into(),
        );
        match random.rng.u8(..8) {
            0 => Self::Plain(Draw::Solid(area, color)),
            1 => Self::Plain(Draw::Contiguous(area, Pattern::endless(seed))),
            2 => Self::Plain(Draw::Pixels(
                area.points()
                    .step_by(7)
                    .map(|it| Pixel(it, color))
                    .collect(),
            )),
            _ if depth == 3 || area.is_zero_sized() => Self::Plain(Draw::Solid(area, color)),
            3 if area.size.height <= 8 => Self::Halves(area, seed),
            _ => Self::Part(
                area,
                (0..3)
                    .map(|_| Self::random(random, area, depth + 1))
                    .collect(),
            ),
        }
    }

    fn on<D: PaintTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        match self {
            Self::Plain(draw) => draw.on(target),
            Self::Halves(area, seed) => {
                let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
                let mut colors = Pattern::endless(*seed).colors();
                target.fill_contiguous(&rect(x, y, width, height / 2), &mut colors)?;
                target.fill_contiguous(&rect(x, y + height as i32 / 2, width, height / 2), colors)
            }
            Self::Part(area, nodes) => target.part(area, format!("{nodes:?}"), |target| {
                nodes.iter().try_for_each(|node| node.on(target))
            }),
        }
    }
}

#[derive(Clone, Debug)]
struct Scene(Vec<Node>);

impl<C: Format> View<C> for Scene {
    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.show(&mut target.translated(Point::zero()))
    }

    fn show<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.0.iter().try_for_each(|node| node.on(target))
    }
}

fn random_scenes<C: Format>() {
    for (seed, way) in (100 * u64::from(C::MAX_R)..).zip(WAYS.into_iter().cycle().take(60)) {
        let mut random = Random::new(seed);
        let known = random.pick(&[BLACK_TAB, MINI]);
        let screen = Reference::<C>::new(known.module).bounding_box();
        let mut frames = vec![Scene(
            (0..6)
                .map(|_| Node::random(&mut random, screen, 0))
                .collect(),
        )];
        for _ in 0..5 {
            let Scene(mut nodes) = frames[frames.len() - 1].clone();
            let [a, b] = [(); 2].map(|()| random.rng.usize(..nodes.len()));
            match (random.rng.u8(..4), &mut nodes[a]) {
                (0, Node::Part(area, inside)) => inside[0] = Node::random(&mut random, *area, 1),
                (1, _) => nodes.swap(a, b),
                (2, _) => _ = nodes.remove(a),
                _ => nodes.insert(b, Node::random(&mut random, screen, 0)),
            }
            frames.push(Scene(nodes));
        }
        assert_drawn_plainly::<C>(known, way, &frames, &seed);
    }
}

#[test]
fn parts_that_nest_overlap_come_and_go_give_the_plain_picture() {
    in_each_format!(random_scenes());
}

#[test]
fn large_areas_in_a_part_can_share_an_iterator() {
    let area = rect(3, 5, 100, 150);
    let scene = Scene(vec![Node::Part(area, vec![Node::Halves(area, 1)])]);
    assert_drawn_plainly::<Rgb565>(BLACK_TAB, Way::Redraw, &[scene], &());
}

/// The tiles that the second of two frames sends.
fn changed_tiles(view: impl Fn(&mut RedrawTarget<'_>, u8) -> Result<(), Infallible>) -> usize {
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    for frame in 0..2 {
        sim.take_traffic();
        display
            .try_redraw(&mut renderer, |it| view(it, frame))
            .unwrap();
    }
    sim.take_traffic().pixel_bytes / 256
}

#[test]
fn a_part_runs_only_where_something_changed_and_is_clipped() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let mut runs = |key: u8, x: i32, cursor: i32| {
        let mut runs = 0;
        let frame = display.try_redraw(&mut renderer, |target| {
            target.part(&rect(x, 0, 20, 20), key, |target| {
                runs += 1;
                target.clear(Rgb565::RED)
            })?;
            target.fill_solid(&rect(0, cursor, 1, 1), Rgb565::RED)
        });
        frame.map(|()| runs).unwrap()
    };
    assert_eq!(runs(1, 0, 100), 1);
    assert_eq!(runs(1, 0, 110), 0, "a change elsewhere");
    assert_eq!(runs(1, 0, 10), 1, "a change over it");
    assert_eq!(runs(2, 0, 10), 1, "another key");
    assert_eq!(runs(2, 1, 10), 1, "another place");
    assert_eq!(crate::support::lit(&sim.picture()).len(), 401);
}

#[test]
fn a_key_that_does_not_repeat_is_reported() {
    let (_sim, mut display) = started(BLACK_TAB);
    let mut clock = 0;
    let frame = display.try_redraw(&mut Renderer::<4096>::new(), |target| {
        clock += 1;
        target.part(&rect(0, 0, 9, 9), clock, |_| Ok(()))
    });
    assert_eq!(frame, Err(RedrawError::NotRepeatable));
}

#[test]
fn a_small_change_to_a_large_item_sends_few_tiles() {
    let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    let digit = changed_tiles(|target, frame| {
        let text = ["Boiler pressure 1.4", "Boiler pressure 1.5"][usize::from(frame)];
        Text::new(text, Point::new(6, 7), style)
            .paint(target)
            .map(drop)
    });
    assert_eq!(digit, 1);

    let arc = changed_tiles(|target, frame| {
        let arc = Arc::new(
            Point::new(8, 8),
            110,
            135.0.deg(),
            f32::from(200 + frame).deg(),
        );
        arc.into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 8))
            .paint(target)
    });
    assert!((1..=12).contains(&arc), "{arc} of its 120");

    let line = changed_tiles(|target, frame| {
        let line = Line::new(Point::zero(), Point::new(127, 150 + i32::from(frame)));
        line.into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 1))
            .paint(target)
    });
    assert!((19..=45).contains(&line), "{line} of its 152");
}
