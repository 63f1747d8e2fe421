//! Owning a canvas, its bytes, and scrolling it.

use crate::support::{
    calls::{Draw, Format, Pattern, wire_bytes},
    in_each_format,
    modules::TINY,
    random::Random,
    rect,
    rig::{Async, Blocking, finish},
};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{Canvas, Misuse, OwnedCanvas, Tiles};

fn wrapped_bytes<C: Format>() {
    let area = rect(1, 2, 9, 5);
    let picture = |seed| Pattern::for_area(seed, &area);
    let mut bytes = wire_bytes::<C>(picture(1).colors());
    let mut rig = Blocking::<C>::new(TINY);
    let mut canvas = Canvas::from_bytes(&mut bytes, area).unwrap();
    for seed in 1..3 {
        rig.display.flush(&mut canvas).unwrap();
        rig.reference.draw(&Draw::Contiguous(area, picture(seed)));
        rig.reference.assert_shown_by(&rig.sim, &seed);
        canvas
            .as_bytes_mut()
            .copy_from_slice(&wire_bytes::<C>(picture(seed + 1).colors()));
    }
}

#[test]
fn wrapped_bytes_keep_their_picture_and_written_ones_are_flushed() {
    in_each_format!(wrapped_bytes());
}

#[test]
fn a_struct_can_own_a_canvas() {
    struct Widget(OwnedCanvas<8>);
    let area = rect(3, 4, 2, 2);
    let mut widget = Box::new(Widget(Canvas::owning([0xFF; 8], area).unwrap()));
    let mut rig = Async::<Rgb565>::new(TINY);
    finish(
        rig.display
            .flush_changed(&mut widget.0, &mut Tiles::<1>::new()),
    )
    .unwrap();
    rig.reference.draw(&Draw::Solid(area, Rgb888::WHITE));
    rig.reference.assert_shown_by(&rig.sim, &area);
    assert_eq!(
        Canvas::<Rgb565, _>::owning(vec![0; 7], area).err(),
        Some(Misuse::BufferTooSmall)
    );
}

fn scrolls<C: Format>() {
    let mut random = Random::new(1);
    let whole = rect(1, 2, 11, 15);
    for seed in 0..300 {
        let bytes = wire_bytes::<C>(Pattern::for_area(seed, &whole).colors());
        let before = Canvas::<C, _>::owning(bytes.clone(), whole).unwrap();
        let (mut canvas, mut rig) = (
            Canvas::owning(bytes, whole).unwrap(),
            Blocking::<C>::new(TINY),
        );
        rig.display.flush(&mut canvas).unwrap();
        let somewhere = random.near_area(Size::new(13, 19));
        let area = random.pick(&[whole, somewhere]);
        let [x, y] = [(); 2]
            .map(|()| random.pick(&[0, 0, 1, -1, 2, -3, 7, -10, 11, -15, i32::MIN, i32::MAX]));
        canvas.scroll(&area, Point::new(x, y), C::RED);
        rig.display.flush(&mut canvas).unwrap();

        let area = area.intersection(&whole);
        let expected = whole.points().map(|point| {
            let source = Point::new(point.x.saturating_sub(x), point.y.saturating_sub(y));
            Pixel(
                point,
                match (area.contains(point), area.contains(source)) {
                    (false, _) => before.pixel(point).unwrap(),
                    (true, true) => before.pixel(source).unwrap(),
                    (true, false) => C::RED,
                },
            )
        });
        rig.reference.draw_iter(expected).unwrap();
        rig.reference.assert_shown_by(&rig.sim, &(area, x, y));
    }
}

#[test]
fn any_part_of_a_canvas_scrolls_in_any_direction() {
    in_each_format!(scrolls());
}
