//! Several sets of tiles, canvases and displays. The pictures repeat and shift, since random ones
//! never collide.

use crate::support::{
    Display,
    calls::{Draw, Format, draw_all},
    in_each_format,
    modules::{BLACK_TAB, Known, TINY},
    random::Random,
    rect,
    reference::Reference,
    seen, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use st7735_driver::{Canvas, Rgb444, Strips, Tiles, buffer_len, sim::Simulator};

struct Screen<C> {
    sim: Simulator,
    display: Display<C>,
    reference: Reference<C>,
}

impl<C: Format> Screen<C> {
    fn new(known: Known) -> Self {
        let (sim, display) = started(known);
        Self {
            sim,
            display: display.with_format(),
            reference: Reference::new(known.module),
        }
    }

    /// Checks the picture, and returns the bytes of pixels that it took.
    #[track_caller]
    fn check(&self, scene: &[Draw]) -> usize {
        self.reference.assert_shown_by(&self.sim, &scene);
        self.sim.take_traffic().pixel_bytes
    }

    #[track_caller]
    fn strips(
        &mut self,
        tiles: &mut Tiles<160>,
        area: Rectangle,
        rows: u32,
        scene: &[Draw],
    ) -> usize {
        let mut buffer = vec![0; buffer_len::<C>(Size::new(area.size.width, rows))];
        let strips = Strips::new(&mut buffer).within(area).only_changed(tiles);
        self.display
            .render(strips, |canvas| draw_all(scene, canvas))
            .unwrap();
        self.reference.frame(&area, scene);
        self.check(scene)
    }

    #[track_caller]
    fn canvas(&mut self, tiles: &mut Tiles<160>, area: Rectangle, scene: &[Draw]) {
        let mut buffer = vec![0; buffer_len::<C>(area.size)];
        let mut canvas = Canvas::new(&mut buffer, area).unwrap();
        draw_all(scene, &mut canvas).unwrap();
        self.display.flush_changed(&mut canvas, tiles).unwrap();
        self.reference.frame(&area, scene);
        self.check(scene);
    }

    fn direct(&mut self, draw: Draw) {
        draw.on(&mut self.display).unwrap();
        self.reference.draw(&draw);
        self.check(&[draw]);
    }
}

fn bar(y: i32) -> [Draw; 1] {
    [Draw::Solid(rect(0, y, 128, 7), Rgb888::WHITE)]
}

#[test]
fn a_frame_with_other_tiles_or_on_another_display_is_noticed() {
    let all = rect(0, 0, 128, 160);
    let [mut left, mut right] = [(); 2].map(|()| Screen::<Rgb565>::new(BLACK_TAB));
    let (mut first, mut second) = (Tiles::new(), Tiles::new());
    left.strips(&mut first, all, 8, &bar(1));
    left.strips(&mut second, all, 8, &bar(8));
    left.strips(&mut first, all, 8, &bar(1));

    right.strips(&mut first, all, 8, &bar(8));
    left.strips(&mut first, all, 8, &bar(8));
    assert_eq!(left.strips(&mut first, all, 8, &bar(8)), 0);
}

#[test]
fn equal_bytes_that_start_half_a_byte_later_are_a_change() {
    let Screen::<Rgb444> {
        sim, mut display, ..
    } = Screen::new(TINY.shrunk(3, 1));
    let (mut buffer, mut tiles) = ([0; 6], Tiles::<1>::new());
    let mut canvas = Canvas::new(&mut buffer, rect(0, 0, 4, 1)).unwrap();
    canvas.clear(Rgb444::RED).unwrap();
    display.flush_changed(&mut canvas, &mut tiles).unwrap();
    canvas.move_to(Point::new(-1, 0));
    canvas.clear(Rgb444::BLUE).unwrap();
    display.flush_changed(&mut canvas, &mut tiles).unwrap();
    assert_eq!([0, 1, 2].map(|x| seen(&sim, x, 0)), [Rgb888::BLUE; 3]);
}

#[test]
fn only_an_overlap_costs_a_frame() {
    let mut screen = Screen::<Rgb565>::new(BLACK_TAB);
    let mut zones = [10, 40, 70, 100].map(|y| (rect(10, y, 32, 30), Tiles::new()));
    let mut frames = |screen: &mut Screen<_>| {
        zones
            .each_mut()
            .map(|(area, tiles)| screen.strips(tiles, *area, 8, &bar(20)))
    };
    assert_eq!(frames(&mut screen), [1920; 4]);
    for (x, y) in [(6, 50), (42, 50), (20, 6), (20, 130)] {
        screen.direct(Draw::Solid(rect(x, y, 4, 4), Rgb888::RED));
        assert_eq!(frames(&mut screen), [0; 4], "beside the zones, at {x}, {y}");
    }
    screen.direct(Draw::Pixels(vec![Pixel(Point::new(41, 69), Rgb888::RED)]));
    assert_eq!(frames(&mut screen), [0, 1920, 0, 0]);

    screen.strips(&mut Tiles::new(), rect(60, 0, 8, 8), 8, &[]);
    let [.., (newest, tiles)] = &mut zones;
    assert_eq!(
        screen.strips(tiles, *newest, 8, &bar(20)),
        0,
        "a fifth displaces only the oldest"
    );
}

fn mixed_frames<C: Format>() {
    let areas = [
        rect(0, 0, 13, 19),
        rect(-1, 0, 14, 19),
        rect(0, 0, 13, 8),
        rect(0, 8, 13, 8),
        rect(0, 16, 4, 3),
        rect(4, 16, 4, 3),
        rect(8, 16, 5, 3),
    ];
    let colors = [Rgb888::RED, Rgb888::BLUE, Rgb888::WHITE];
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let mut screens = [(); 2].map(|()| Screen::<C>::new(TINY));
        let mut tiles = [(); 5].map(|()| Tiles::new());
        for _ in 0..200 {
            let (screen, set) = (
                &mut screens[random.pick(&[0, 0, 0, 1])],
                random.rng.usize(..5),
            );
            let elsewhere = random.pick(&areas);
            let area = random.pick(&[areas[set + 2], areas[set + 2], elsewhere]);
            let shifted = rect(random.pick(&[0, 1, 4]), random.pick(&[1, 8, 9]), 13, 7);
            let scene = [Draw::Solid(
                random.pick(&[shifted, area]),
                random.pick(&colors),
            )];
            match random.rng.u8(..12) {
                0 => screen.direct(Draw::Solid(
                    Rectangle::new(shifted.top_left, Size::new(1, 2)),
                    Rgb888::GREEN,
                )),
                1 => tiles[set] = tiles[random.rng.usize(..5)].clone(),
                2..7 => screen.canvas(&mut tiles[set], area, &scene),
                _ => _ = screen.strips(&mut tiles[set], area, random.pick(&[4, 8, 8]), &scene),
            }
        }
    }
}

#[test]
fn random_frames_over_several_tiles_canvases_and_displays_equal_the_reference() {
    in_each_format!(mixed_frames());
}
