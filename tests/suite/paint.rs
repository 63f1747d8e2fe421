//! `paint` against embedded-graphics' `draw`.

use crate::support::{
    calls::Format,
    in_each_format,
    items::{Item, random_item},
    modules::{BLACK_TAB, TINY},
    random::Random,
    rect, started,
    ways::{View, WAYS, assert_drawn_plainly},
};
use embedded_graphics::{
    image::ImageRaw,
    mock_display::MockDisplay,
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::{Circle, Ellipse, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle},
    text::Text,
};
use st7735_driver::{Paint, PaintTarget, Renderer};
use std::{
    convert::Infallible,
    env,
    panic::{self, AssertUnwindSafe},
};

/// Keeps the pixels in and around a screen, and how often each was written.
struct Sheet(Vec<(Option<Rgb888>, u32)>);

const SHEET: Rectangle = Rectangle::new(Point::new(-30, -30), Size::new(160, 160));

impl Sheet {
    fn new() -> Self {
        Self(vec![(None, 0); 160 * 160])
    }

    fn write(&mut self, point: Point, color: Rgb888) {
        let cell = &mut self.0[((point.y + 30) * 160 + point.x + 30) as usize];
        *cell = (Some(color), cell.1 + 1);
    }
}

impl Dimensions for Sheet {
    fn bounding_box(&self) -> Rectangle {
        SHEET
    }
}

impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let visible = pixels.into_iter().filter(|pixel| SHEET.contains(pixel.0));
        visible.for_each(|Pixel(point, color)| self.write(point, color));
        Ok(())
    }

    /// Only for speed.
    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        self.draw_iter(
            area.intersection(&SHEET)
                .points()
                .map(|point| Pixel(point, color)),
        )
    }
}

impl PaintTarget for Sheet {}

/// Unless embedded-graphics overflows, where it promises nothing.
fn drawn(item: &Item) -> Option<(Sheet, Result<Option<Point>, Infallible>)> {
    let mut sheet = Sheet::new();
    let result = panic::catch_unwind(AssertUnwindSafe(|| item.draw(&mut sheet)));
    Some((sheet, result.ok()?))
}

/// Checks the pixels and the result of each item. At most one in fifty may be beyond `draw`.
#[track_caller]
fn assert_exact(items: impl IntoIterator<Item = Item>) {
    let (mut compared, mut all) = (0, 0);
    for item in items {
        all += 1;
        let Some((drawn, result)) = drawn(&item) else {
            continue;
        };
        let mut painted = Sheet::new();
        assert_eq!(item.paint(&mut painted), result, "{item:?}");
        for (point, (painted, drawn)) in SHEET.points().zip(painted.0.iter().zip(&drawn.0)) {
            assert_eq!(painted.0, drawn.0, "{point} of {item:?}");
            assert!(painted.1 <= 1 || drawn.1 > 1, "{point} twice in {item:?}");
        }
        compared += 1;
    }
    assert!(
        compared > 0 && 50 * compared >= 49 * all,
        "{compared} of {all}"
    );
}

fn random_items(share: u64) -> impl Iterator<Item = Item> {
    let count = env::var("PAINT_ITEMS").map_or(12_000, |count| count.parse().unwrap());
    (0..count / share).map(|seed| random_item(&mut Random::new(seed), Size::new(100, 100), true))
}

#[test]
fn random_items_get_the_pixels_and_the_result_of_draw() {
    assert_exact(random_items(1));
}

/// `redraw` checks each pass against the survey, which asked for all the rows at once.
#[test]
fn a_few_rows_of_an_item_get_the_same_spans_in_the_same_order() {
    let (sim, mut display) = started(BLACK_TAB.shrunk(96, 96));
    let (mut renderer, mut checked) = (Renderer::<1440>::new(), 0);
    for item in random_items(6).filter(|item| drawn(item).is_some()) {
        renderer.invalidate();
        let frame = display.try_redraw(&mut renderer, |target| {
            // More colours than a palette holds make the passes low.
            (0..17).try_for_each(|x| {
                target.fill_solid(&rect(x, 0, 1, 96), Rgb565::new(x as u8, 1, 0))
            })?;
            item.paint(target)
        });
        assert!(frame.is_ok(), "{item:?}");
        sim.take_commands();
        checked += 1;
    }
    assert!(checked > 1900);
}

#[test]
fn the_joints_of_thin_lines_suit_a_mock_display() {
    let points = [(0, 0), (5, 2), (10, 0)].map(Point::from);
    let style = PrimitiveStyle::with_stroke(Rgb888::RED, 1);
    for item in [
        Item::Polyline(points.into(), Point::zero(), style),
        Item::Triangle(Triangle::from_slice(&points).into_styled(style)),
    ] {
        let (mut drawn, mut painted) = (MockDisplay::<Rgb888>::new(), MockDisplay::new());
        item.draw(&mut drawn).unwrap();
        item.paint(&mut painted.translated(Point::zero())).unwrap();
        assert!(painted == drawn, "{item:?}");
    }
}

#[test]
fn every_small_round_shape_gets_the_pixels_of_draw() {
    let mut items = Vec::new();
    for Point { x, y } in rect(0, 0, 14, 14).points() {
        for width in 0..4 {
            let mut style = PrimitiveStyle::with_stroke(Rgb888::RED, width);
            style.fill_color = Some(Rgb888::BLUE);
            let area = rect(3, 3, x as u32, y as u32);
            let circle = Circle::new(area.top_left, (x + 14 * y) as u32 / 2);
            items.push(Item::Circle(circle.into_styled(style)));
            let ellipse = Ellipse::new(area.top_left, area.size);
            items.push(Item::Ellipse(ellipse.into_styled(style)));
            for radius in [(1, 1), (2, 2), (3, 1), (1, 4), (4, 4), (9, 9)] {
                let shape = RoundedRectangle::with_equal_corners(area, radius.into());
                items.push(Item::Rounded(shape.into_styled(style)));
            }
        }
    }
    assert_exact(items);
}

#[derive(Clone, Debug)]
struct Items(Vec<Item>);

impl<C: Format> View<C> for Items {
    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.0
            .iter()
            .try_for_each(|item| item.draw(target).map(drop))
    }

    fn show<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.0
            .iter()
            .try_for_each(|item| item.paint(target).map(drop))
    }
}

fn random_scenes<C: Format>() {
    let (mut compared, mut all) = (0, 0);
    for (seed, way) in (1000 * u64::from(C::MAX_R)..).zip(WAYS.into_iter().cycle().take(120)) {
        let mut random = Random::new(seed);
        let known = random.pick(&[BLACK_TAB, BLACK_TAB.shrunk(77, 51), TINY]);
        let screen = Size::new(known.module.glass.0.into(), known.module.glass.1.into());
        let items = (0..random.pick(&[1, 3, 12])).map(|_| random_item(&mut random, screen, false));
        let mut frames = vec![Items(items.collect())];
        for _ in 0..5 {
            let mut next = frames[frames.len() - 1].clone();
            let [a, b] = [(); 2].map(|()| random.rng.usize(..next.0.len()));
            match random.rng.u8(..6) {
                0 => next.0.swap(a, b),
                1 => next.0[a] = random_item(&mut random, screen, false),
                _ => next.0[a].nudge(&mut random),
            }
            frames.push(next);
        }
        for Items(items) in &mut frames {
            all += items.len();
            items.retain(|item| drawn(item).is_some());
            compared += items.len();
        }
        assert_drawn_plainly::<C>(known, way, &frames, &seed);
    }
    assert!(50 * compared >= 49 * all, "{compared} of {all}");
}

#[test]
fn random_scenes_and_small_changes_are_right_in_every_way_and_format() {
    in_each_format!(random_scenes());
}

#[test]
fn a_sheet_with_bytes_to_spare_gets_the_pixels_of_draw() {
    static FONT: MonoFont = MonoFont {
        image: ImageRaw::new(&[0x6B; 13 * 60 + 5], 101),
        ..FONT_6X10
    };
    let style = MonoTextStyle::new(&FONT, Rgb888::RED);
    assert_exact([Item::Text(Text::new("Hi, é~", Point::new(3, 9), style))]);
}

/// Each frame's font is in the same place, with other pixels.
struct Fleeting(u8);

impl Fleeting {
    fn with_text<T>(&self, show: impl FnOnce(Text<MonoTextStyle<Rgb565>>) -> T) -> T {
        let bytes = [self.0; 12 * 60];
        let font = MonoFont {
            image: ImageRaw::new(&bytes, 96),
            ..FONT_6X10
        };
        show(Text::new(
            "Hi",
            Point::new(3, 9),
            MonoTextStyle::new(&font, Rgb565::RED),
        ))
    }
}

impl View<Rgb565> for Fleeting {
    fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.with_text(|text| text.draw(target).map(drop))
    }

    fn show<D: PaintTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.with_text(|text| text.paint(target).map(drop))
    }
}

#[test]
fn a_font_that_changes_in_place_is_drawn_anew() {
    for way in WAYS {
        assert_drawn_plainly(BLACK_TAB, way, &[0x55, 0xF0, 0x55].map(Fleeting), &());
    }
}
