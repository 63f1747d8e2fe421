//! `redraw` against the naive reference, over random scenes and random changes to them.

use crate::{
    failures::FAULTS,
    properties::random_setup,
    support::{
        calls::{Call, Draw, Format, Pattern, draw_all},
        in_each_format,
        modules::{BLACK_TAB, Known, MINI, TINY},
        random::Random,
        rect,
        rig::{Async, Blocking, finish, poll_at_most},
        started,
    },
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{Misuse, Renderer, buffer_len};

/// A drawing call with colours from a small set.
#[derive(Clone, Debug)]
enum Shape {
    Draw(Draw),
    /// A `fill_contiguous`, whose colours may end early.
    Block(Rectangle, Vec<Rgb888>),
}

struct Scenes {
    random: Random,
    screen: Size,
    /// With black, this many colours.
    colors: u8,
    shapes: Vec<Shape>,
}

impl Scenes {
    fn new(mut random: Random, screen: Size) -> Self {
        let colors = random.pick(&[2, 3, 4, 5, 16, 17, 200]);
        let count = random.pick(&[1, 8, 40, 300]);
        let mut scenes = Self {
            random,
            screen,
            colors,
            shapes: Vec::new(),
        };
        scenes.shapes = (0..count).map(|_| scenes.shape(count > 40)).collect();
        scenes
    }

    /// They differ in every format.
    fn color(&mut self) -> Rgb888 {
        let number = self.random.rng.u8(..self.colors);
        Rgb888::new(number % 16 * 17, number / 16 * 17, 0)
    }

    fn shape(&mut self, small: bool) -> Shape {
        let mut area = self.random.near_area(self.screen);
        if small {
            area.size = area.size.component_min(Size::new(9, 9));
        }
        let len = (area.size.width * area.size.height) as usize;
        let color = self.color();
        Shape::Draw(match self.random.rng.u8(..if small { 30 } else { 12 }) {
            0 if !small => self.extreme_call(),
            0..4 => Draw::Solid(area, color),
            4..7 => {
                let short = self.random.rng.usize(..=len);
                return Shape::Block(
                    area,
                    (0..self.random.pick(&[len, len, short]))
                        .map(|_| self.color())
                        .collect(),
                );
            }
            _ => {
                let points = area
                    .points()
                    .step_by(self.random.rng.usize(1..40))
                    .take(100);
                let varied = self.random.rng.bool();
                Draw::Pixels(
                    points
                        .map(|point| Pixel(point, if varied { self.color() } else { color }))
                        .collect(),
                )
            }
        })
    }

    /// Any coordinates, and any colours where the scene has many.
    fn extreme_call(&mut self) -> Draw {
        match self.random.draw(self.screen) {
            draw if self.colors > 17 => draw,
            Draw::Solid(area, _) | Draw::Contiguous(area, _) => Draw::Solid(area, self.color()),
            _ => Draw::Clear(self.color()),
        }
    }

    /// Most changes only move, swap or reorder what is there.
    fn change(&mut self) {
        let [a, b] = [(); 2].map(|()| self.random.rng.usize(..self.shapes.len()));
        let by = Point::from(
            self.random
                .pick(&[(1, 0), (0, -1), (16, 0), (0, 8), (-128, 1)]),
        );
        let moved =
            |point: Point| Point::new(point.x.wrapping_add(by.x), point.y.wrapping_add(by.y));
        match (self.random.rng.u8(..8), &mut self.shapes[a]) {
            (0..3, Shape::Block(area, _) | Shape::Draw(Draw::Solid(area, _))) => {
                area.top_left = moved(area.top_left)
            }
            (0..3, Shape::Draw(Draw::Pixels(pixels))) => {
                pixels.iter_mut().for_each(|pixel| pixel.0 = moved(pixel.0))
            }
            (3, Shape::Block(_, colors)) => colors.reverse(),
            (4, Shape::Block(area, _) | Shape::Draw(Draw::Solid(area, _))) => {
                area.size = Size::new(area.size.height, area.size.width)
            }
            (5, _) => self.shapes[a] = self.shape(true),
            (6, _) if a != b => _ = self.shapes.remove(a),
            _ => self.shapes.swap(a, b),
        }
    }

    fn draw<D: DrawTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.shapes.iter().try_for_each(|shape| match shape {
            Shape::Draw(draw) => draw.on(target),
            Shape::Block(area, colors) => {
                target.fill_contiguous(area, colors.iter().map(|&color| color.into()))
            }
        })
    }

    /// For the reference, whose `DrawTarget` cannot take extreme coordinates.
    fn as_call(&self) -> Call {
        let draws = self.shapes.iter().map(|shape| match shape {
            Shape::Draw(draw) => draw.clone(),
            Shape::Block(area, colors) => Draw::Pixels(
                area.points()
                    .zip(colors)
                    .map(|(point, &color)| Pixel(point, color))
                    .collect(),
            ),
        });
        Call::Redraw(draws.collect())
    }
}

macro_rules! random_frames {
    ($name:ident, $rig:ident, $($await:tt)*) => {
        fn $name<C: Format, const BYTES: usize>(seed: u64) {
            let mut random = Random::new(seed);
            let setup = random_setup::<C>(&mut random);
            let mut rig = $rig::<C, 61>::new(setup);
            rig.run(&random.orientation());
            let screen = rig.reference.size();
            let (mut scenes, mut renderer) = (Scenes::new(random, screen), Renderer::<BYTES>::new());
            for step in 0..6 {
                rig.sim.take_traffic();
                let outcome = finish(async { rig.display.redraw(&mut renderer, |target| scenes.draw(target))$($await)* });
                if BYTES < 2 * buffer_len::<C>(Size::new(screen.width, 1)) {
                    return assert_eq!(outcome, Err(Misuse::RendererTooSmall.into()));
                }
                outcome.unwrap();
                rig.reference.apply(&scenes.as_call());
                rig.reference.assert_shown_by(&rig.sim, &(seed, step, BYTES));
                // An odd window of RGB444 ends with its first pixel again.
                let traffic = rig.sim.take_traffic();
                let repeats = if C::MAX_R == 15 && screen.width % 2 == 1 { traffic.windows } else { 0 };
                assert!(traffic.overdrawn_pixels <= repeats, "seed {seed}, step {step}");
                (0..=step % 3).for_each(|_| scenes.change());
            }
            rig.reference.assert_hidden_memory_untouched(&rig.sim);
        }
    };
}
random_frames!(blocking_frames, Blocking,);
random_frames!(async_frames, Async, .await);

fn in_each_size_of_ram<C: Format>() {
    let sizes: [fn(u64); 7] = [
        blocking_frames::<C, 256>,
        blocking_frames::<C, 641>,
        blocking_frames::<C, 1500>,
        blocking_frames::<C, 4096>,
        blocking_frames::<C, 50_000>,
        async_frames::<C, 400>,
        async_frames::<C, 9000>,
    ];
    for (seed, run) in (1000 * u64::from(C::MAX_R)..)
        .zip(sizes.into_iter().cycle())
        .take(140)
    {
        run(seed);
    }
}

#[test]
fn random_scenes_and_changes_equal_the_reference_and_write_each_pixel_once() {
    in_each_format!(in_each_size_of_ram());
}

/// Passes in wire format and with a palette, all of which `x` changes.
fn busy_scene(x: i32) -> Vec<Draw> {
    vec![
        Draw::Contiguous(rect(0, 0, 128, 17), Pattern::endless(x as u64)),
        Draw::Solid(rect(x, 17, 2, 2), Rgb888::GREEN),
        Draw::Solid(rect(0, 19, 128, 21), Rgb888::new(0, 0, 31 * x as u8)),
    ]
}

fn heals<C: Format, const BYTES: usize>(known: Known) {
    for fault in FAULTS.map(Some).into_iter().chain([None]) {
        // The frame after it may be the old one, whose hashes the renderer once had.
        for (point, next) in (0..).flat_map(|point| [(point, 1), (point, 8)]) {
            let (mut rig, mut renderer) = (Async::<C, 64>::new(known), Renderer::<BYTES>::new());
            let mut frame = |rig: &mut Async<C, 64>, x, polls| {
                let scene = busy_scene(x);
                poll_at_most(
                    polls,
                    rig.display
                        .redraw(&mut renderer, |target| draw_all(&scene, target)),
                )
            };
            assert_eq!(frame(&mut rig, 1, usize::MAX), Some(Ok(())));
            fault.inspect(|&fault| rig.sim.inject_fault(point, fault));
            if frame(
                &mut rig,
                8,
                if fault.is_some() { usize::MAX } else { point },
            ) == Some(Ok(()))
            {
                assert!(point > 15);
                break;
            }
            assert_eq!(frame(&mut rig, next, usize::MAX), Some(Ok(())));
            rig.reference.apply(&Call::Redraw(busy_scene(next)));
            rig.reference
                .assert_shown_by(&rig.sim, &(fault, point, next));
        }
    }
}

fn heals_with_and_without_overlap<C: Format>() {
    heals::<C, 256>(TINY);
    heals::<C, 5000>(BLACK_TAB.shrunk(128, 40));
}

#[test]
fn a_failure_or_drop_at_any_bus_call_heals_at_the_next_frame() {
    in_each_format!(heals_with_and_without_overlap());
}

fn unrepeatable<C: Format>() {
    for seed in 0..30 {
        let (mut rig, mut renderer) = (Blocking::<C>::new(MINI), Renderer::<1024>::new());
        let mut scenes = Scenes::new(Random::new(seed), rig.reference.size());
        let mut runs = 0;
        for _ in 0..3 {
            let outcome = rig.display.redraw(&mut renderer, |target| {
                runs += 1;
                scenes = Scenes::new(Random::new(1000 * seed + runs), scenes.screen);
                scenes.draw(target)
            });
            outcome.unwrap();
        }
        assert!(runs <= 3 * 162, "a pass covers a row at least");
        rig.display
            .redraw(&mut renderer, |target| scenes.draw(target))
            .unwrap();
        rig.reference.apply(&scenes.as_call());
        rig.reference.assert_shown_by(&rig.sim, &seed);
        rig.reference.assert_hidden_memory_untouched(&rig.sim);
    }
}

#[test]
fn drawing_something_else_each_time_spoils_only_that_frame() {
    in_each_format!(unrepeatable());
}

/// Every pair of pictures counts, since a hash that is equal for any two would miss that change.
/// The hashes are not public, so each pair is drawn in turn on one tile.
#[test]
fn no_change_between_shifted_pictures_is_missed() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(16, 8));
    let mut renderer = Renderer::<256>::new();
    let bars = rect(0, 0, 12, 6)
        .points()
        .map(|at| Rectangle::new(at, Size::new(5, 3)));
    let pictures: Vec<_> = bars
        .flat_map(|bar| [0, 1, 2].map(|kind| (bar, kind)))
        .collect();
    let mut show = |&(bar, kind): &(Rectangle, u8)| {
        let outcome = display.redraw(&mut renderer, |target| match kind {
            0 => target.fill_solid(&bar, Rgb565::WHITE),
            1 => target.draw_iter(bar.points().map(|point| Pixel(point, Rgb565::WHITE))),
            _ => {
                let tile = rect(0, 0, 16, 8);
                target.fill_contiguous(
                    &tile,
                    tile.points().map(|point| {
                        if bar.contains(point) {
                            Rgb565::WHITE
                        } else {
                            Rgb565::BLACK
                        }
                    }),
                )
            }
        });
        outcome.unwrap();
        sim.take_commands().len()
    };
    for (index, first) in pictures.iter().enumerate() {
        for second in &pictures[..index] {
            show(first);
            assert_ne!(show(second), 0, "{first:?} to {second:?}");
        }
    }
}
