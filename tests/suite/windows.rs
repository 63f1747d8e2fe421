//! The window cache, streaming in pieces, and raw commands.

use crate::{
    failures::FAULTS,
    support::{
        assert_refused,
        calls::{Call, Draw, Format, Pattern, wire_bytes},
        in_each_format, lit,
        modules::*,
        rect,
        rig::{Blocking, Setup},
        sent, started,
    },
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Line,
};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use st7735_driver::{Misuse, Strips};

fn lines_take_one_window<C: Format>() {
    let mut rig = Blocking::<C>::new(GREEN_TAB);
    for (start, step, len) in [
        ((0, 9), (1, 0), 128),
        ((127, 8), (-1, 0), 127),
        ((7, 0), (0, 1), 160),
        ((6, 159), (0, -1), 159),
    ] {
        for shades in [1, 160] {
            let point = |index| Point::from(start) + Point::from(step) * index;
            let line = Draw::Pixels(
                (0..len)
                    .map(|index| {
                        Pixel(
                            point(index),
                            Rgb888::new(255, (index % shades * 17) as u8, 0),
                        )
                    })
                    .collect(),
            );
            rig.sim.take_traffic();
            line.on(&mut rig.display).unwrap();
            assert_eq!(
                rig.sim.take_traffic().windows,
                1,
                "{step:?} in {shades} shades"
            );
            rig.reference.draw(&line);
            rig.reference.assert_shown_by(&rig.sim, &step);
        }
    }
}

#[test]
fn a_straight_line_in_any_direction_takes_one_window() {
    in_each_format!(lines_take_one_window());
}

#[test]
fn pixels_of_one_colour_that_arrive_row_by_row_are_joined() {
    let (sim, mut display) = started(BLACK_TAB);
    // An H with stems two pixels wide: a stem, the bar, a stem.
    let stems = |point: &Point| !(12..15).contains(&point.x) || point.y == 14;
    let pixels = rect(10, 10, 7, 9)
        .points()
        .filter(stems)
        .map(|point| Pixel(point, Rgb565::RED));
    display.draw_iter(pixels).unwrap();
    assert_eq!(sim.take_traffic().windows, 3);
}

#[test]
fn a_garbled_address_heals_at_the_next_frame() {
    let (sim, mut display) = started(BLACK_TAB);
    let garble = || {
        sim.dc().set_low().unwrap();
        sim.spi().write(&[0x2A]).unwrap();
        sim.dc().set_high().unwrap();
        sim.spi().write(&[0, 5, 0, 6]).unwrap();
    };
    garble();
    display.clear(Rgb565::RED).unwrap();
    assert_eq!(lit(&sim.picture()).len(), 128 * 160);
    garble();
    display
        .render(Strips::new(&mut [0; 256]), |_| Ok(()))
        .unwrap();
    assert_eq!(lit(&sim.picture()), []);
}

#[test]
fn short_windows_send_only_the_start_when_the_end_can_stay() {
    let mut rig = Blocking::<Rgb565>::new(Setup {
        short_windows: true,
        ..BLACK_TAB.into()
    });
    rig.display.clear(Rgb565::BLACK).unwrap();
    rig.sim.take_commands();
    Pixel(Point::new(5, 6), Rgb565::RED)
        .draw(&mut rig.display)
        .unwrap();
    rig.display
        .fill_solid(&rect(1, 2, 3, 4), Rgb565::RED)
        .unwrap();
    Pixel(Point::new(9, 2), Rgb565::RED)
        .draw(&mut rig.display)
        .unwrap();
    assert_eq!(
        sent(&rig.sim),
        "2A 00 05, 2B 00 06, 2C, 2A 00 01 00 03, 2B 00 02, 2C, 2A 00 09 00 7F, 2C"
    );
}

#[test]
fn a_raw_command_drops_what_is_cached() {
    let (sim, mut display) = started(BLACK_TAB);
    display.send_command(0x36, &[0x60]).unwrap();
    display.send_command(0x00, &[]).unwrap();
    Pixel(Point::zero(), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    assert_eq!(
        sent(&sim),
        "36 60, 00, 3A 05, 36 C0, 2A 00 00 00 7F, 2B 00 00 00 9F, 2C"
    );
}

fn pieces_survive_another_device<C: Format>() {
    let mut rig = Blocking::<C>::new(GREEN_TAB);
    let (area, sim) = (rect(3, 4, 101, 33), rig.sim.clone());
    let pattern = Pattern::for_area(7, &area);
    sim.take_traffic();
    let mut window = rig.display.open_window(&area).unwrap();
    for sector in wire_bytes::<C>(pattern.colors()).chunks(512) {
        sim.dc().set_low().unwrap();
        sim.touch_spi().write(&[0x2A, 0x2B]).unwrap();
        window.write_bytes(sector).unwrap();
    }
    assert_eq!(window.remaining(), 0);
    assert!(sim.take_traffic().windows == 1 || C::MAX_R == 15);
    rig.reference.draw(&Draw::Contiguous(area, pattern));
    rig.reference.assert_shown_by(&sim, &"sectors");
}

#[test]
fn another_device_may_use_the_bus_and_dc_between_pieces() {
    in_each_format!(pieces_survive_another_device());
}

fn failed_pieces_are_repeated<C: Format>() {
    let area = rect(1, 2, 7, 5);
    let pattern = Pattern::for_area(9, &area);
    for (point, fault) in (0..24).flat_map(|point| FAULTS.map(|fault| (point, fault))) {
        let mut rig = Blocking::<C>::new(TINY);
        rig.sim.inject_fault(point, fault);
        let mut window = rig.display.open_window(&area).unwrap();
        let mut failures = 0;
        for piece in wire_bytes::<C>(pattern.colors()).chunks(7) {
            if window.write_bytes(piece).is_err() {
                failures += 1;
                window.write_bytes(piece).unwrap();
            }
        }
        assert_eq!(failures, 1);
        rig.reference.draw(&Draw::Contiguous(area, pattern));
        rig.reference.assert_shown_by(&rig.sim, &(point, fault));
    }
}

#[test]
fn a_failed_piece_can_be_sent_again() {
    in_each_format!(failed_pieces_are_repeated());
}

#[test]
fn a_window_refuses_what_does_not_fit() {
    let (sim, mut display) = started(BLACK_TAB);
    for area in [
        rect(-1, 0, 2, 2),
        rect(127, 0, 2, 2),
        rect(0, 159, 1, 2),
        rect(0, 0, 0, 1),
    ] {
        assert_eq!(
            display.open_window(&area).unwrap_err(),
            Misuse::WindowOutOfRange
        );
    }
    let mut window = display.open_window(&rect(0, 0, 2, 1)).unwrap();
    assert_refused(&sim, window.write_bytes(&[0xFF; 5]), Misuse::WrongLength);
    assert_refused(&sim, window.write_words(&[0xFFFF; 3]), Misuse::WrongLength);
    window.write_bytes(&[0xFF]).unwrap();
    sim.take_traffic();
    assert_refused(
        &sim,
        window.write_pixels([Rgb565::RED]),
        Misuse::WrongLength,
    );
    assert_refused(&sim, window.write_bytes(&[0xFF; 4]), Misuse::WrongLength);
    window.write_bytes(&[0xFF]).unwrap();
    window.write_pixels(std::iter::repeat(Rgb565::RED)).unwrap();
    assert_eq!(lit(&sim.picture()), [(0, 0), (1, 0)]);
}

#[test]
fn a_line_may_cross_all_of_a_large_screen() {
    for (from, to) in [
        ((10, 0), (90, 319)),
        ((90, 319), (10, 0)),
        ((0, 10), (239, 90)),
        ((239, 90), (0, 10)),
    ] {
        let mut rig = Blocking::<Rgb565>::new(ILI9341);
        let pixels = Line::new(from.into(), to.into())
            .points()
            .map(|point| Pixel(point, Rgb888::RED));
        rig.run(&Call::Draw(Draw::Pixels(pixels.collect())));
        rig.reference.assert_shown_by(&rig.sim, &(from, to));
    }
}
