//! Tests that pieces with equal keys and areas have equal pixels, whichever rows are asked for.
//!
//! Random frames rarely bring two such pieces together. Here, many small items share their corners.

use super::smooth::{
    FontStyle, Gradient, PaintSmooth, Paragraph, Polygon, RoundEnds, Sixteenths, Turned,
};
use crate::{
    assets,
    common::Region,
    graphics::{
        image::{RawImage, Sprite},
        paint::Paint,
        targets::{BlendTarget, Key, PaintTarget, Patch, Private, Shader, Tint},
    },
};
use core::{convert::Infallible, fmt::Debug, hash::Hasher};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_4X6},
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::*,
    text::Text,
};
use std::{collections::HashMap, format, string::String, vec, vec::Vec};

/// The pixels of each piece so far, and the item that it first came from.
#[derive(Default)]
struct Pieces {
    known: HashMap<([u64; 2], Rectangle), (Vec<u8>, String)>,
    item: String,
    repeats: u32,
}

impl Pieces {
    fn take<T: PaintSmooth<Rgb565> + Debug>(&mut self, item: T) {
        self.item = format!("{item:?}");
        let Ok(()) = item.paint_smooth(self);
    }
}

impl BlendTarget for Pieces {
    fn blend(&mut self, area: &Rectangle, key: Key, draw: Shader<'_, Rgb565>, _: Private) {
        if area.is_zero_sized() {
            return;
        }
        let whole = Region::new(0, 0, area.size.width as u16, area.size.height as u16);
        let own = Rectangle::new(Point::zero(), area.size);
        let pixels = |cuts: &mut dyn Iterator<Item = Rectangle>| {
            let mut bytes = vec![0x18; 2 * whole.pixels() as usize];
            for visible in cuts.filter_map(|cut| whole.part_under(&cut)) {
                draw(&mut Patch::new(&mut bytes, whole, visible.cut_from(&own)));
            }
            bytes
        };
        let bytes = pixels(&mut [own].into_iter());
        // Two hashes, so that no two of so many keys are equal by chance.
        let name = ([key.0.finish(), key.with(&[1]).0.finish()], *area);
        if let Some((first, item)) = self.known.get(&name) {
            assert!(*first == bytes, "{area:?} of\n{item}\n{}", self.item);
            self.repeats += 1;
            return;
        }
        let quarter = |at: Point| Rectangle::new(at * 99 - Point::new(96, 97), Size::new(99, 99));
        let mut quarters = Rectangle::new(Point::zero(), Size::new(2, 2))
            .points()
            .map(quarter);
        assert!(pixels(&mut quarters) == bytes, "{area:?} of {}", self.item);
        self.known.insert(name, (bytes, self.item.clone()));
    }

    fn tint(_: &mut Self, _: &Rectangle, _: Tint<Rgb565>, _: Private) {}
}

impl PaintTarget for Pieces {}

impl DrawTarget for Pieces {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, _: I) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Dimensions for Pieces {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(Point::new(-99, -99), Size::new(198, 198))
    }
}

fn styles(widths: &[u32]) -> Vec<PrimitiveStyle<Rgb565>> {
    use StrokeAlignment::{Center, Inside, Outside};
    let mut styles = Vec::new();
    for &width in widths {
        for (alignment, fill) in [
            (Inside, true),
            (Inside, false),
            (Center, true),
            (Outside, true),
        ] {
            let mut style = PrimitiveStyle::with_stroke(Rgb565::RED, width);
            style.stroke_alignment = alignment;
            style.fill_color = fill.then_some(Rgb565::GREEN);
            styles.push(style);
        }
    }
    styles
}

fn points(width: u32, height: u32) -> impl Iterator<Item = Point> {
    Rectangle::new(Point::zero(), Size::new(width, height)).points()
}

#[test]
fn corners() {
    let mut pieces = Pieces::default();
    let sides = [0, 1, 2, 3, 4, 5, 6, 8, 9, 12, 23];
    for style in styles(&[0, 1, 2, 3, 4]) {
        for at in points(11, 11) {
            let size = Size::new(sides[at.x as usize], sides[at.y as usize]);
            for top_left in [Point::zero(), Point::zero() - size] {
                let area = Rectangle::new(top_left, size);
                pieces.take(Ellipse::new(top_left, size).into_styled(style));
                for radius in [(1, 1), (2, 2), (4, 4), (2, 5)] {
                    let mut shape = RoundedRectangle::with_equal_corners(area, radius.into());
                    pieces.take(shape.into_styled(style));
                    shape.corners.bottom_right = Size::zero();
                    pieces.take(shape.into_styled(style));
                }
            }
        }
    }
    assert!(pieces.repeats > 10_000);
}

#[test]
fn rings_arcs_and_sectors() {
    let mut pieces = Pieces::default();
    for style in styles(&[0, 2, 7]) {
        for diameter in [3, 9, 13, 37] {
            let circle = Circle::with_center(Point::zero(), diameter);
            pieces.take(circle.into_styled(style));
            for Point { x, y } in points(7, 13) {
                let start = (50.0 * x as f32).deg();
                let sweep =
                    [2, 25, 50, 100, 150, 180, 200, 250, 300, 350, 358, 360, -50][y as usize];
                let sweep = (sweep as f32).deg();
                let arc = Arc::from_circle(circle, start, sweep).into_styled(style);
                pieces.take(arc);
                pieces.take(RoundEnds(arc));
                pieces.take(Sector::from_circle(circle, start, sweep).into_styled(style));
            }
        }
    }
    assert!(pieces.repeats > 1000);
}

#[test]
fn lines_and_triangles() {
    let mut pieces = Pieces::default();
    let places = [(0, 0), (9, 0), (0, 40), (9, 40), (4, 5)].map(Point::from);
    for style in styles(&[0, 1, 2, 5]) {
        for at in points(25, 5) {
            let corners = [at.x / 5, at.x % 5, at.y].map(|index| places[index as usize]);
            let polyline = Polyline::new(&corners).into_styled(style);
            pieces.take(polyline);
            pieces.take(RoundEnds(polyline));
            pieces.take(Triangle::from_slice(&corners).into_styled(style));
        }
    }
    assert!(pieces.repeats > 1000);
}

#[test]
fn polygons_and_points_between_pixels() {
    let mut pieces = Pieces::default();
    let places = [(0, 0), (20, 3), (-30, 9), (40, 40), (15, 16), (-1, 31)].map(Point::from);
    let stroke = PrimitiveStyle::with_stroke(Rgb565::RED, 2);
    for Point { x, y } in points(36, 36) {
        let corners = [x / 6, x % 6, y / 6, y % 6].map(|index| places[index as usize]);
        pieces.take(Polygon::new(&corners, Rgb565::RED));
        let corners = corners.map(|corner| corner * 8);
        pieces.take(Sixteenths(Polygon::new(&corners, Rgb565::RED)));
        pieces.take(Sixteenths(Polyline::new(&corners).into_styled(stroke)));
    }
    assert!(pieces.repeats > 10_000);
}

#[test]
fn text_pictures_and_adapters() {
    const fn noise(step: usize) -> [u8; 72] {
        let mut bytes = [0; 72];
        let mut index = 0;
        while index < bytes.len() {
            bytes[index] = (index * step) as u8;
            index += 1;
        }
        bytes
    }
    static NOISE: [[u8; 72]; 2] = [noise(37), noise(91)];
    let fonts = [dejavu::sans_mono::regular(), dejavu::sans_mono::bold()]
        .map(|file| assets::load_font(file, 7, '0'..='9').unwrap());
    let area = Rectangle::new(Point::zero(), Size::new(4, 4));
    let mut pieces = Pieces::default();
    // Each bit of a case changes one thing, or nothing.
    for case in 0..1 << 7 {
        let bit = |index: u32| case >> index & 1;
        let color = [Rgb888::RED, Rgb888::BLUE][bit(0)];
        let scroll = Point::new(bit(1) as i32, bit(2) as i32);
        pieces.item = format!("case {case}");
        let mut viewport = pieces.viewport(&area, scroll);
        let target = &mut viewport.faded([99, 200][bit(3)]);

        let digit = ["0", "8"][bit(4)];
        let font = fonts[bit(5)].font();
        let at = Point::new(0, 4);
        let Ok(()) = Text::new(digit, at, FontStyle::new(&font, color.into())).paint_smooth(target);
        let style = FontStyle::new(&font, color.into());
        let angle = [20.0, 21.0][bit(6)].deg();
        let text = Text::new(digit, at, style.with_background(Rgb565::GREEN));
        let Ok(()) = Turned::new(text, scroll, angle).paint_smooth(target);
        let Ok(()) = Paragraph::new(digit, area.offset(3), style).paint_smooth(target);
        let mut mono = MonoTextStyle::new(&FONT_4X6, color.into());
        mono.background_color = [None, Some(Rgb565::GREEN)][bit(5)];
        let Ok(_) = Text::new(digit, at, mono).paint(target);

        let image = RawImage::big_endian(&NOISE[bit(0)], 6).with_alpha(&NOISE[bit(4)]);
        let sprite = Sprite::new(&image, Point::zero()).with_flip_x(bit(5) == 1);
        let Ok(()) = sprite.with_flip_y(bit(6) == 1).paint_smooth(target);

        let Ok(()) = Turned::new(sprite, scroll, angle).paint_smooth(target);

        let gradient = [Gradient::vertical, Gradient::horizontal][bit(4)];
        let end = [Rgb888::WHITE, Rgb888::GREEN][bit(5)];
        let Ok(()) = gradient(area.offset(1), color, end).paint_smooth(target);

        let bytes = NOISE[bit(4)].iter().copied();
        let colors = bytes.clone().map(|byte| Rgb565::new(0, byte / 4, 0));
        let Ok(()) = target.fill_contiguous(&area, colors);
        let Ok(()) = target
            .inked(color.into())
            .fill_contiguous(&area, bytes.map(Gray8::new));
    }
    assert!(pieces.repeats > 100);
}
