//! Reading pixels.

use crate::{
    failures::FAULTS,
    support::{
        assert_refused,
        calls::{Call, Draw, Format, Pattern},
        in_each_format,
        modules::*,
        random::Random,
        rect,
        rig::{Async, Blocking, Setup, fail_or_drop_at, finish, poll_at_most},
        started,
    },
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{Error, Misuse, Renderer, Rotation, draw_test_card};

const PICTURE: Pattern = Pattern {
    seed: 7,
    len: u64::MAX,
};

fn reads_what_was_drawn<C: Format>() {
    let mut random = Random::new(1);
    for dummy_clocks in 0..=24 {
        let mut known =
            random.pick(&[TINY, GREEN_TAB.shrunk(50, 40), ST7789_135X240.shrunk(40, 9)]);
        known.module.pixel_dummy_clocks = Some(dummy_clocks);
        let mut rig = Blocking::<C, 8>::new(Setup {
            max_transfer: random.pick(&[7, 20, 4096]),
            ..known.into()
        });
        rig.run(&random.orientation());
        let screen = rig.reference.bounding_box();
        rig.run(&Call::Draw(Draw::Contiguous(screen, PICTURE)));
        for area in [
            screen,
            random.near_area(screen.size),
            random.near_area(screen.size),
        ] {
            let mut colors = vec![C::RED; area.points().count()];
            rig.display.read_pixels(&area, &mut colors).unwrap();
            let drawn = |point: Point| {
                PICTURE
                    .get((point.y * screen.size.width as i32 + point.x) as u64)
                    .unwrap()
            };
            let expected = area.points().map(|point| {
                if screen.contains(point) {
                    drawn(point)
                } else {
                    C::RED
                }
            });
            assert!(expected.eq(colors), "{dummy_clocks} dummy clocks, {area:?}");
        }
        rig.run(&random.write(screen.size));
        rig.reference.assert_shown_by(&rig.sim, &dummy_clocks);
    }
}

#[test]
fn pixels_come_back_as_drawn_whatever_the_dummy_clocks_and_the_picture_stays() {
    in_each_format!(reads_what_was_drawn());
}

#[test]
fn an_st7796_is_read_in_18_bits_and_reading_costs_no_frame() {
    let (sim, mut display) = started(ST7796.shrunk(80, 80));
    let mut renderer = Renderer::<1024>::new();
    display.redraw(&mut renderer, draw_test_card).unwrap();
    let mut colors = [Rgb565::RED; 2];
    display.read_pixels(&rect(0, 0, 2, 1), &mut colors).unwrap();
    assert_eq!(colors, [Rgb565::WHITE; 2]);
    sim.take_traffic();
    display.redraw(&mut renderer, draw_test_card).unwrap();
    assert_eq!(sim.take_traffic().bytes, 0);
}

#[test]
fn what_cannot_be_read_says_so() {
    let (area, mut colors) = (rect(0, 0, 1, 1), [Rgb565::RED]);
    let (sim, mut display) = started(GC9107);
    assert_refused(
        &sim,
        display.read_pixels(&area, &mut colors),
        Misuse::PixelReadsUnsupported,
    );
    let (sim, mut display) = started(TINY);
    assert_refused(
        &sim,
        display.read_pixels(&area, &mut []),
        Misuse::WrongLength,
    );
    assert_refused(
        &sim,
        display.with_max_transfer(6).read_pixels(&area, &mut colors),
        Misuse::MaxTransferTooSmall,
    );

    let (mut write_only, mut no_pixels) = (TINY, TINY);
    (
        write_only.module.stuck_reply,
        no_pixels.module.pixel_dummy_clocks,
    ) = (Some(0xFF), None);
    let mut rig = Blocking::<Rgb565>::new(write_only);
    assert_eq!(
        rig.display.read_pixels(&area, &mut colors),
        Err(Error::NoReply)
    );
    rig.reference
        .assert_shown_by(&rig.sim, &"nothing was written");
    assert_eq!(
        started(no_pixels).1.read_pixels(&area, &mut colors),
        Err(Error::NoReply)
    );
}

#[test]
fn after_a_failed_or_dropped_read_the_next_call_is_right() {
    let (area, all) = (
        rect(1, 1, 2, 2),
        Call::Draw(Draw::Contiguous(rect(0, 0, 13, 19), PICTURE)),
    );
    for fault in FAULTS.map(Some).into_iter().chain([None]) {
        for point in 0.. {
            let (mut rig, mut colors) = (Async::<Rgb565>::new(TINY), [Rgb565::RED; 4]);
            let polls = fail_or_drop_at(point, fault, &rig.sim);
            if poll_at_most(polls, rig.display.read_pixels(&area, &mut colors)) == Some(Ok(())) {
                assert!(point > 40);
                break;
            }
            rig.run(&all);
            finish(rig.display.read_pixels(&area, &mut colors)).unwrap();
            assert_eq!(Some(colors[0]), PICTURE.get(14));
            rig.reference.assert_shown_by(&rig.sim, &(fault, point));
        }
    }
}

#[test]
fn a_read_after_failed_ones_gives_the_changed_pixel_its_colour_back() {
    let all = Call::Draw(Draw::Contiguous(rect(0, 0, 13, 19), PICTURE));
    let between = [Call::Idle(false), Call::Orientation(Rotation::Deg90.into())];
    for fault in FAULTS.map(Some).into_iter().chain([None]) {
        for (point, call) in (0..90).flat_map(|point| between.each_ref().map(|call| (point, call)))
        {
            let (mut rig, mut color) = (Async::<Rgb565>::new(TINY), [Rgb565::RED]);
            rig.run(&all);
            for point in [point, point / 2 + 9] {
                let polls = fail_or_drop_at(point, fault, &rig.sim);
                poll_at_most(
                    polls,
                    rig.display.read_pixels(&rect(1, 1, 1, 1), &mut color),
                );
            }
            fault.inspect(|&fault| rig.sim.inject_fault(usize::MAX, fault));
            rig.run(call);
            finish(rig.display.read_pixels(&rect(1, 1, 1, 1), &mut color)).unwrap();
            assert!(matches!(call, Call::Orientation(_)) || Some(color[0]) == PICTURE.get(14));
            rig.reference
                .assert_shown_by(&rig.sim, &(fault, point, call));
        }
    }
}
