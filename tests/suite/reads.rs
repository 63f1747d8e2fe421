//! ID, status and the health check.

use crate::support::{
    Display, assert_refused, cold,
    modules::*,
    rig::{finish, poll_at_most},
    sent, started,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use st7735_driver::{ChipName, Error, Misuse, NoReset, Rotation, St7735, St7735Async, Tearing};

#[test]
fn the_id_comes_after_one_dummy_clock_in_the_same_transaction() {
    let write = |byte| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(vec![byte]),
            Transaction::transaction_end(),
        ]
    };
    let mut expected = [0x3A, 0x05, 0x36, 0xC0, 0x20].map(write).concat();
    // 7C 89 F1, one bit late.
    expected.extend([
        Transaction::transaction_start(),
        Transaction::write_vec(vec![0x04]),
        Transaction::read_vec(vec![0x3E, 0x44, 0xF8, 0x80]),
        Transaction::transaction_end(),
    ]);
    let mut display = St7735::new(
        Mock::new(&expected),
        started(TINY).0.dc(),
        NoReset,
        BLACK_TAB.panel,
    );
    display.attach().unwrap();
    assert_eq!(display.read_id(), Ok([0x7C, 0x89, 0xF1]));
    display.release().0.done();
}

#[test]
fn chips_can_be_told_apart() {
    assert_eq!(started(IPS).1.read_id(), Ok([0x7C, 0x89, 0xF0]));
    assert_eq!(started(ILI9163).1.read_id(), Ok([0x54, 0x80, 0x66]));
}

#[test]
fn an_ili9341_has_a_zero_id_and_is_healthy_while_inverted_and_scrolling() {
    let (_sim, mut display) = started(ILI9341);
    assert_eq!(display.read_id(), Ok([0; 3]));
    display.set_inverted(true).unwrap();
    display.set_scroll_offset(3).unwrap();
    let status = display.read_status().unwrap();
    assert_eq!((status.inverted, status.scrolling), (false, false));
    assert_eq!(display.check_health(), Ok(true));
}

#[test]
fn the_status_follows_each_setting() {
    let (sim, mut display) = started(RED_TAB);
    let flags = |display: &mut Display| {
        let status = display.read_status().unwrap();
        let flags = [
            status.awake,
            status.display_on,
            status.inverted,
            status.idle,
            status.partial,
            status.scrolling,
            status.tearing,
        ];
        (status.madctl, status.colmod, flags.map(u8::from))
    };
    assert_eq!(flags(&mut display), (0xC8, 5, [1, 1, 0, 0, 0, 0, 0]));
    display.set_orientation(Rotation::Deg270).unwrap();
    display.set_inverted(true).unwrap();
    display.set_partial_area(0..5).unwrap();
    display.set_display_on(false, &mut sim.delay()).unwrap();
    assert_eq!(flags(&mut display), (0x68, 5, [1, 0, 1, 0, 1, 0, 0]));
    display.set_idle(true).unwrap();
    display.set_scroll_offset(3).unwrap();
    display.sleep(&mut sim.delay()).unwrap();
    assert_eq!(flags(&mut display), (0x68, 5, [0, 0, 1, 1, 0, 1, 0]));
    display.set_tearing(Tearing::Frames).unwrap();
    assert_eq!(flags(&mut display), (0x68, 5, [0, 0, 1, 1, 0, 1, 1]));
    assert_eq!(display.check_health(), Ok(true));
}

#[test]
fn a_line_stuck_at_either_level_is_no_reply() {
    for level in [0x00, 0xFF] {
        let mut known = TINY;
        known.module.stuck_reply = Some(level);
        let (_sim, mut display) = started(known);
        assert_eq!(display.read_id(), Err(Error::NoReply));
        assert_eq!(display.check_health(), Err(Error::NoReply));
    }
}

#[test]
fn the_health_check_notices_a_stray_command() {
    for opcode in [0x10, 0x12, 0x21, 0x28, 0x35, 0x39] {
        let (sim, mut display) = started(ILI9163);
        sim.delay().delay_ms(120);
        sim.dc().set_low().unwrap();
        sim.spi().write(&[opcode]).unwrap();
        sim.delay().delay_ms(5);
        assert_eq!(display.check_health(), Ok(false), "{opcode:02X}");
    }
}

#[test]
fn a_read_is_never_split_to_fit_the_cap() {
    let (sim, display) = started(TINY);
    let mut display = display.with_max_transfer(5);
    assert_refused(&sim, display.read_status(), Misuse::MaxTransferTooSmall);
    assert!(display.read_id().is_ok());
}

#[test]
fn registers_are_read_before_init_and_drawing_is_still_refused() {
    let (sim, mut display) = cold(IPS);
    assert_eq!(display.read_id(), Ok([0x7C, 0x89, 0xF0]));
    let status = display.read_status().unwrap();
    assert_eq!(
        (status.awake, status.colmod, sent(&sim).as_str()),
        (false, 6, "04, 09")
    );
    sim.take_traffic();
    assert_refused(&sim, display.send_command(0, &[]), Misuse::NotInitialized);

    let mut display = St7735Async::new(sim.spi(), sim.dc(), sim.rst(), IPS.panel);
    for polls in 1..5 {
        assert_eq!(poll_at_most(polls, display.read_status()), None);
        assert_eq!(finish(display.read_id()), Ok([0x7C, 0x89, 0xF0]));
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_raw_read_skips_its_dummy_clocks() {
    let (sim, mut display) = started(IPS);
    let mut reply = [0; 2];
    for (opcode, dummy_clocks, expected) in [
        (0x0A, 0, [0x9C, 0]),
        (0x04, 1, [0x7C, 0x89]),
        (0x04, 9, [0x89, 0xF0]),
    ] {
        let len = if opcode == 0x0A { 1 } else { 2 };
        display
            .read_register(opcode, dummy_clocks, &mut reply[..len])
            .unwrap();
        assert_eq!(reply, expected);
    }
    sim.take_traffic();
    for (dummy_clocks, len) in [(0, 0), (0, 33), (33, 1)] {
        assert_refused(
            &sim,
            display.read_register(0x04, dummy_clocks, &mut vec![0; len]),
            Misuse::ReadOutOfRange,
        );
    }
}

#[test]
fn each_chip_is_named_from_its_replies() {
    use ChipName::*;
    for (known, name) in [
        (BLACK_TAB, St7735),
        (IPS, St7735S),
        (ILI9163, Ili9163C),
        (ILI9341, Ili9341),
        (ST7789_240X240, St7789),
        (ST7796, St7796S),
        (ILI9342, Ili9342C),
        (ILI9486, Ili9486),
        (ILI9488, Ili9488),
        (GC9106, Gc9106),
        (GC9107, Gc9107),
        (GC9A01, Gc9a01),
    ] {
        let (sim, mut display) = cold(Known {
            module: known.module,
            ..TINY
        });
        assert_eq!(display.identify(), Ok(name));
        assert_eq!(
            (name.controller(), sim.violations()),
            (Some(known.panel.controller()), vec![])
        );
    }
    let (sim, mut display) = cold(IPS);
    display.identify().unwrap();
    assert_eq!(sent(&sim), "04", "D9 would reach its NV memory");
}

#[test]
fn an_st7796s_is_named_whatever_its_id() {
    let mut known = ST7796;
    for id in [
        [0xFF; 3],
        [0x7F, 0xDF, 0xFF],
        [0x54, 0x80, 0x66],
        [0x85, 1, 2],
        [0x7C, 1, 2],
    ] {
        known.module.id = Some(id);
        let (sim, mut display) = cold(known);
        assert_eq!(
            (display.read_id(), display.identify()),
            (Ok(id), Ok(ChipName::St7796S))
        );
        let mut display = St7735Async::new(sim.spi(), sim.dc(), sim.rst(), known.panel);
        assert_eq!(finish(display.identify()), Ok(ChipName::St7796S));
    }
}

#[test]
fn an_st7796s_is_unlocked_for_its_model_number_and_left_as_it_was() {
    let (sim, mut display) = started(ST7796.shrunk(9, 9));
    let model = |display: &mut crate::support::Display| {
        let mut byte = [0];
        display.send_command(0xFB, &[0x12]).unwrap();
        display.read_register(0xD3, 0, &mut byte).unwrap();
        byte
    };
    assert_eq!(display.identify(), Ok(ChipName::St7796S));
    assert!(sent(&sim).ends_with("F0 C3, F0 96, FB 12, D3, FB 13, D3, FB 00, F0 3C, F0 69"));
    assert_eq!(model(&mut display), [0]);
    for key in [0xC3, 0x96] {
        display.send_command(0xF0, &[key]).unwrap();
    }
    assert_eq!(display.identify(), Ok(ChipName::St7796S));
    assert_eq!(model(&mut display), [0x77]);
}

#[test]
fn a_chip_without_a_model_number_is_named_by_its_id() {
    for (mut known, id, name) in [
        (ST7789_240X240, [0x81, 0x81, 0xB3], ChipName::St7789),
        (IPS, [0x83, 0x76, 0x0F], ChipName::St7735P),
        (IPS, [1, 2, 3], ChipName::Unknown([1, 2, 3])),
    ] {
        known.module.id = Some(id);
        let (sim, mut display) = cold(known);
        assert_eq!(display.identify(), Ok(name));
        assert!(!sent(&sim).contains("D9"));
    }
}
