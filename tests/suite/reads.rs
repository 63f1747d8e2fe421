//! ID, status and the health check.

use crate::support::{Display, assert_refused, modules::*, started};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use st7735_driver::{Error, Misuse, NoReset, Rotation, St7735, Tearing};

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
