//! Hardware scrolling and partial mode.

use crate::support::{
    assert_refused,
    calls::{Call, Draw, Pattern},
    lit,
    modules::*,
    orientations, presets_in_each_orientation, rect,
    rig::Blocking,
    seen, sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{Misuse, Rotation};

#[test]
fn the_areas_add_up_to_the_memory_and_the_motion_is_the_same_half_turned() {
    // 128 rows at row 1 of 132. At Deg0 the screen's top is the memory's end.
    let cases = [
        (Rotation::Deg180, "33 00 0B 00 62 00 17, 37 00 0B, 37 00 10"),
        (Rotation::Deg0, "33 00 15 00 62 00 0D, 37 00 15, 37 00 72"),
    ];
    for (rotation, bytes) in cases {
        let (sim, mut display) = started(SQUARE);
        display.set_orientation(rotation).unwrap();
        display
            .draw_iter([9, 10, 50, 108].map(|y| Pixel(Point::new(0, y), Rgb565::RED)))
            .unwrap();
        sim.take_commands();
        display.set_scroll_area(10, 20).unwrap();
        display.set_scroll_offset(5).unwrap();
        assert_eq!(sent(&sim), format!("13, {bytes}"));
        assert_eq!(
            lit(&sim.picture().viewed_at(rotation)),
            [(0, 9), (0, 45), (0, 103), (0, 108)]
        );
    }
}

#[test]
fn scrolling_and_partial_mode_are_right_on_every_preset_in_every_orientation() {
    for (known, orientation) in presets_in_each_orientation() {
        let mut rig = Blocking::<Rgb565>::new(known);
        rig.run(&Call::Orientation(orientation));
        rig.run(&Call::Draw(Draw::Contiguous(
            rig.display.bounding_box(),
            Pattern::endless(1),
        )));
        for calls in [
            &[Call::ScrollOffset(-7)][..],
            &[Call::ScrollArea(10, 20), Call::ScrollOffset(5)],
            &[Call::Partial(4..30)],
        ] {
            calls.iter().for_each(|call| rig.run(call));
            rig.reference
                .assert_shown_by(&rig.sim, &(known.module, orientation, calls));
        }
    }
}

#[test]
fn drawing_at_the_scrolled_point_shows_at_the_point() {
    for orientation in orientations() {
        let mut rig = Blocking::<Rgb565>::new(TINY);
        [
            Call::Orientation(orientation),
            Call::ScrollArea(2, 3),
            Call::ScrollOffset(9),
        ]
        .iter()
        .for_each(|call| rig.run(call));
        for point in rig.display.bounding_box().points() {
            rig.display.clear(Rgb565::BLACK).unwrap();
            Pixel(rig.display.scrolled_point(point), Rgb565::RED)
                .draw(&mut rig.display)
                .unwrap();
            assert_eq!(
                lit(&rig.sim.picture()),
                [rig.reference.on_glass(point).into()]
            );
        }
        assert_eq!(
            rig.display.scrolled_point(Point::new_equal(i32::MAX)),
            Point::new_equal(i32::MAX)
        );
    }
}

#[test]
fn a_new_orientation_ends_scrolling_and_partial_mode_and_the_same_one_does_not() {
    for mode in [Call::ScrollOffset(30), Call::Partial(50..60)] {
        let mut rig = Blocking::<Rgb565>::new(BLACK_TAB);
        rig.display
            .fill_solid(&rect(0, 0, 1, 1), Rgb565::RED)
            .unwrap();
        rig.run(&mode);
        rig.display.set_orientation(Rotation::Deg0).unwrap();
        assert_ne!(seen(&rig.sim, 0, 0), Rgb888::RED);
        rig.display.set_orientation(Rotation::Deg90).unwrap();
        assert_eq!(lit(&rig.sim.picture()), [(0, 0)]);
        assert_eq!(
            rig.display.scrolled_point(Point::new(3, 4)),
            Point::new(3, 4)
        );
    }
}

#[test]
fn areas_out_of_range_are_refused() {
    let (sim, mut display) = started(SQUARE);
    for (start, end) in [(128, 0), (0, 128), (100, 28), (u16::MAX, 1), (1, u16::MAX)] {
        assert_refused(
            &sim,
            display.set_scroll_area(start, end),
            Misuse::ScrollAreaOutOfRange,
        );
    }
    for (start, end) in [(0, 129), (5, 5), (9, 3), (0, u16::MAX)] {
        assert_refused(
            &sim,
            display.set_partial_area(start..end),
            Misuse::PartialAreaOutOfRange,
        );
    }
    assert_eq!(
        (
            display.set_scroll_area(100, 27),
            display.set_partial_area(127..128)
        ),
        (Ok(()), Ok(()))
    );
}

#[test]
fn the_original_st7735_refuses_to_scroll() {
    let (sim, mut display) = started(ORIGINAL);
    assert_refused(
        &sim,
        display.set_scroll_area(0, 0),
        Misuse::ScrollingUnsupported,
    );
    assert_refused(
        &sim,
        display.set_scroll_offset(1),
        Misuse::ScrollingUnsupported,
    );
}
