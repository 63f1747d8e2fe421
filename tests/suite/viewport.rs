//! Viewports, against a target that moves and drops single pixels. Also `wants` and `try_part`.

use crate::{
    sprites::Placed,
    support::{
        calls::{Format, Pattern},
        items::{Item, random_item},
        modules::BLACK_TAB,
        random::Random,
        rect, started,
        ways::{View, WAYS, Way, assert_drawn_plainly},
    },
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use st7735_driver::{Canvas, Paint, PaintTarget, RedrawError, Renderer};
use std::panic::{self, AssertUnwindSafe};

/// What a viewport is meant to do, with embedded-graphics' default methods.
struct Naive<'a, D>(&'a mut D, Rectangle, Point);

impl<D> Dimensions for Naive<'_, D> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.2, self.1.size)
    }
}

impl<D: DrawTarget> DrawTarget for Naive<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let Self(target, area, scroll) = self;
        let moved = |Pixel(point, color)| Pixel(point - *scroll + area.top_left, color);
        target.draw_iter(
            pixels
                .into_iter()
                .map(moved)
                .filter(|it| area.contains(it.0)),
        )
    }
}

#[derive(Clone, Debug)]
struct Scene {
    area: Rectangle,
    scroll: Point,
    items: Vec<Item>,
    sprite: Placed,
    /// Two bands that share an iterator, and a part.
    blocks: [Rectangle; 3],
}

impl Scene {
    fn plain_calls<D: DrawTarget<Color: Format>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(D::Color::BLUE)?;
        let mut colors = Pattern::endless(1).colors();
        self.blocks[..2]
            .iter()
            .try_for_each(|area| target.fill_contiguous(area, &mut colors))
    }
}

impl View<Rgb565> for Scene {
    fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        let content = &mut Naive(target, self.area, self.scroll);
        self.plain_calls(content)?;
        content.fill_contiguous(&self.blocks[2], Pattern::endless(2).colors())?;
        content.draw_iter(self.sprite.pixels())?;
        self.items
            .iter()
            .try_for_each(|item| item.draw(content).map(drop))
    }

    fn show<D: PaintTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        let content = &mut target.viewport(&self.area, self.scroll);
        self.plain_calls(content)?;
        content.part(&self.blocks[2], "picture", |content| {
            content.fill_contiguous(&self.blocks[2], Pattern::endless(2).colors())
        })?;
        self.sprite.sprite().paint(content)?;
        self.items
            .iter()
            .try_for_each(|item| item.paint(content).map(drop))
    }
}

#[test]
fn random_content_scrolls_alike_on_every_target() {
    for (seed, way) in (0..).zip(WAYS.into_iter().cycle().take(120)) {
        let (mut random, size) = (Random::new(seed), Size::new(100, 120));
        let mut blocks = [(); 3].map(|()| random.near_area(size));
        // Strips use up the colours of a narrow area only if it is low.
        let most_rows = if way == Way::Strips { 4 } else { 32 };
        for band in &mut blocks[..2] {
            band.size.height %= most_rows + 1;
        }
        let mut items: Vec<_> = (0..8)
            .map(|_| random_item(&mut random, size, false))
            .collect();
        let mut nowhere = Canvas::<Rgb565>::new(&mut [], Rectangle::zero()).unwrap();
        items.retain(|item| {
            panic::catch_unwind(AssertUnwindSafe(|| item.draw(&mut nowhere))).is_ok()
        });
        assert!(items.len() >= 6);
        let areas = [
            rect(9, 21, 90, 100),
            rect(-20, 100, 170, 90),
            random.near_area(size),
        ];
        let first = Scene {
            area: random.pick(&areas),
            scroll: Point::new(random.rng.i32(-9..30), random.rng.i32(-9..30)),
            sprite: Placed::random(&mut random, size),
            items,
            blocks,
        };
        let frames = [(0, 0), (0, 1), (1, 1), (1, 1), (-7, 40)].map(|by| Scene {
            scroll: first.scroll + Point::from(by),
            ..first.clone()
        });
        assert_drawn_plainly(BLACK_TAB, way, &frames, &seed);
    }
}

#[test]
fn keys_work_through_viewports_and_hidden_parts_are_not_run() {
    let (sim, mut display) = started(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let mut frame = |changed| {
        let mut runs = Vec::new();
        let drawn = display.try_redraw(&mut renderer, |target| {
            let mut outer = target.viewport(&rect(0, 16, 128, 64), Point::new(0, 1000));
            let mut list = outer.viewport(&rect(0, 1000, 128, 999), Point::new(0, 80));
            (0..100).try_for_each(|index| {
                let row = rect(0, 8 * index, 16, 8);
                list.part(&row, index == changed, |list| {
                    runs.push(index);
                    list.fill_solid(&row, Rgb565::RED)
                })
            })
        });
        drawn.unwrap();
        (runs, sim.take_traffic().pixel_bytes)
    };
    assert_eq!(frame(0), (Vec::from_iter(10..18), 40_960));
    assert_eq!(frame(50), (vec![], 0));
    assert_eq!(frame(12), (vec![12], 256));
}

#[test]
fn extreme_viewports_do_not_overflow() {
    let (_sim, mut display) = started(BLACK_TAB.shrunk(9, 9));
    let corners = [i32::MIN, -5, i32::MAX - 5, i32::MAX].map(Point::new_equal);
    for (corner, scroll) in corners
        .into_iter()
        .flat_map(|it| corners.map(|scroll| (it, scroll)))
    {
        let area = |corner| Rectangle::new(corner, Size::new_equal(u32::MAX));
        let mut content = display.viewport(&area(corner), scroll);
        content
            .draw_iter(corners.map(|it| Pixel(it, Rgb565::RED)))
            .unwrap();
        content.fill_solid(&area(scroll), Rgb565::RED).unwrap();
        let is_shown = corner.x == -5 && scroll.x < 0;
        assert_eq!(content.wants(&area(scroll)), is_shown, "{corner} {scroll}");
    }
}

#[test]
fn generic_code_can_ask_what_is_wanted() {
    fn answers(target: &mut impl PaintTarget) -> [bool; 3] {
        [rect(0, 0, 9, 9), rect(0, 50, 9, 9), rect(0, 160, 9, 9)].map(|area| target.wants(&area))
    }
    let (_sim, mut display) = started(BLACK_TAB);
    assert_eq!(answers(&mut display), [true, true, false]);
    assert_eq!(
        answers(&mut display.clipped(&rect(0, 0, 9, 9))),
        [true, false, false]
    );
    assert_eq!(
        answers(&mut display.viewport(&rect(0, 0, 9, 9), Point::new(0, 155))),
        [false, false, true]
    );
    let mut buffer = [0; 2];
    assert_eq!(
        answers(&mut Canvas::<Rgb565>::new(&mut buffer, rect(3, 55, 1, 1)).unwrap()),
        [false, true, false]
    );

    let (mut renderer, mut runs) = (Renderer::<4096>::new(), Vec::new());
    for color in [Rgb565::RED, Rgb565::GREEN] {
        runs.clear();
        let frame = display.redraw(&mut renderer, |target| {
            runs.push(answers(target));
            target.fill_solid(&rect(0, 50, 1, 1), color)
        });
        frame.unwrap();
    }
    assert_eq!(runs, [[true, true, false], [false, true, false]]);
}

#[test]
fn a_part_can_have_an_error_of_its_own() {
    fn view(
        target: &mut impl PaintTarget<Color = Rgb565>,
        is_broken: bool,
    ) -> Result<(), &'static str> {
        let drawn = target.try_part(&rect(0, 0, 4, 4), is_broken, |target| {
            assert!(target.clear(Rgb565::RED).is_ok());
            if is_broken {
                Err("no such glyph")
            } else {
                Ok(7)
            }
        });
        assert!(target.fill_solid(&rect(0, 8, 1, 1), Rgb565::RED).is_ok());
        drawn
    }
    let (sim, mut display) = started(BLACK_TAB);
    assert_eq!(view(&mut display, true), Err("no such glyph"));
    let mut renderer = Renderer::<4096>::new();
    let mut frame = |is_broken| display.try_redraw(&mut renderer, |it| view(it, is_broken));
    assert_eq!(frame(true), Err(RedrawError::Drawing("no such glyph")));
    assert_eq!(frame(false), Ok(()));
    assert_eq!(crate::support::lit(&sim.picture()).len(), 17);
}
