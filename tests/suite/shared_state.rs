//! Drawing calls that share an iterator, against embedded-graphics' default methods.

use crate::support::{
    calls::{Format, Pattern},
    in_each_format,
    modules::{BLACK_TAB, MINI, ST7789_240X240},
    random::Random,
    rect,
    reference::Reference,
    rig::{Async, finish},
    started,
    ways::{View, WAYS, Way, assert_drawn_plainly},
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use st7735_driver::Renderer;
use std::{cell::Cell, iter};

#[derive(Clone, Copy, Debug)]
enum Call {
    Block(Rectangle),
    /// Its colours stop after so many, and would go on if they were asked again.
    ShortBlock(Rectangle, usize),
    Pixels(Rectangle),
    /// A fill in the next colour.
    Solid(Rectangle),
}

/// All calls take their colours from one stream.
#[derive(Clone, Debug)]
struct Shared(Vec<Call>);

impl<C: Format> View<C> for Shared {
    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut stream = Pattern::endless(1).colors::<C>();
        self.0.iter().try_for_each(|call| match *call {
            Call::Block(area) => target.fill_contiguous(&area, &mut stream),
            Call::ShortBlock(area, len) => {
                let numbered = stream.by_ref().enumerate();
                let colors = numbered.map_while(|(index, color)| (index != len).then_some(color));
                target.fill_contiguous(&area, colors)
            }
            Call::Pixels(area) => {
                let pixels = area.points().zip(&mut stream);
                target.draw_iter(pixels.map(|(point, color)| Pixel(point, color)))
            }
            Call::Solid(area) => target.fill_solid(&area, stream.next().unwrap()),
        })
    }
}

#[test]
fn two_pixels_from_one_iterator_keep_their_colours() {
    for call in [Call::Block, Call::Pixels] {
        let scene = Shared([0, 239].map(|y| call(rect(0, y, 1, 1))).into());
        for way in WAYS {
            assert_drawn_plainly::<Rgb565>(
                ST7789_240X240,
                way,
                std::slice::from_ref(&scene),
                &scene,
            );
        }
    }
}

/// Within the limits that the manual gives for each way.
fn random_call(random: &mut Random, screen: Rectangle, way: Way) -> Call {
    let mut area = random.near_area(screen.size);
    let is_whole = screen.intersection(&area) == area;
    area.size.height = area.size.height.min(match way {
        Way::Strips if area.size.width <= 32 => 4,
        _ if way == Way::Strips || !is_whole => 32,
        _ => u32::MAX,
    });
    match random.rng.u8(..8) {
        0..4 => Call::Block(area),
        4 => Call::ShortBlock(area, random.rng.usize(..=area.points().count())),
        5 | 6 => Call::Pixels(area),
        _ => Call::Solid(area),
    }
}

fn random_scenes<C: Format>() {
    for (seed, way) in (100 * u64::from(C::MAX_R)..).zip(WAYS.into_iter().cycle().take(72)) {
        let mut random = Random::new(seed);
        let known = random.pick(&[BLACK_TAB, MINI, ST7789_240X240.shrunk(200, 50)]);
        let screen = Reference::<C>::new(known.module).bounding_box();
        let calls = (0..random.pick(&[2, 6, 40])).map(|_| random_call(&mut random, screen, way));
        let mut frames = vec![Shared(calls.collect())];
        for _ in 0..3 {
            // Calls near the end, since each change moves the colours of all that follow.
            let mut next = frames[frames.len() - 1].clone();
            let index = next.0.len() - 1 - random.rng.usize(..2);
            next.0[index] = random_call(&mut random, screen, way);
            frames.push(next);
        }
        assert_drawn_plainly::<C>(known, way, &frames, &seed);
    }
}

#[test]
fn random_calls_on_one_iterator_equal_the_defaults() {
    in_each_format!(random_scenes());
}

#[test]
fn the_async_driver_takes_the_colours_that_the_default_takes() {
    let mut rig = Async::<Rgb565>::new(BLACK_TAB);
    for area in [rect(125, 158, 10, 10), rect(-9, 200, 300, 2)] {
        for len in [3, 1000] {
            let mut taken = 0;
            let colors = iter::repeat(Rgb565::RED).map_while(|color| {
                taken += 1;
                (taken != len).then_some(color)
            });
            finish(rig.display.write_pixels(&area, colors)).unwrap();
            assert_eq!(taken, area.points().count().min(len));
        }
    }
}

struct UntilItEnds;

impl View<Rgb565> for UntilItEnds {
    fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut colors = Pattern::endless(1).colors().take(100 * 150).peekable();
        for y in 0.. {
            assert!(y < 1000, "it would never end");
            if colors.peek().is_none() {
                break;
            }
            target.fill_contiguous(&rect(0, y, 100, 1), &mut colors)?;
        }
        Ok(())
    }
}

#[test]
fn a_loop_that_waits_for_its_iterator_to_end_does_end() {
    for way in WAYS {
        assert_drawn_plainly(BLACK_TAB, way, &[UntilItEnds], &());
    }
}

#[test]
fn care_costs_one_run_and_lasts_for_sixteen_frames() {
    let (_sim, mut display) = started(BLACK_TAB);
    let (mut renderer, pulled) = (Renderer::<4096>::new(), Cell::new(0));
    // How often a call that misses the change is run.
    let mut frame = |is_shared: bool, y| {
        pulled.set(0);
        let drawn = display.try_redraw(&mut renderer, |target| {
            let mut colors = [Rgb565::RED, Rgb565::GREEN].into_iter();
            let first = colors
                .by_ref()
                .take(1)
                .inspect(|_| pulled.set(pulled.get() + 1));
            target.fill_contiguous(&rect(0, 0, 1, 1), first)?;
            let last = if is_shared { colors.next() } else { None };
            target.fill_contiguous(&rect(0, y, 1, 1), last.or(Some(Rgb565::BLUE)))
        });
        drawn.map(|()| pulled.get()).unwrap()
    };
    frame(false, 150);
    assert_eq!(frame(false, 151), 1, "only by the survey");
    assert_eq!(frame(true, 150), 2);
    let later: Vec<_> = (0..18)
        .map(|number| frame(false, 140 + number % 2))
        .collect();
    assert_eq!(later, [[2; 16].as_slice(), &[1, 1]].concat());
}
