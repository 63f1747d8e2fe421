//! The simulator, driven with raw bytes.

use crate::support::{lit, modules::*, script::send, seen, started};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{Operation, SpiBus, SpiDevice},
};
use st7735_driver::{
    Misuse,
    sim::{Chip, Module, OddPixel, Simulator},
};

fn words(sim: &Simulator) -> String {
    sim.violations()
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join("; ")
}

/// A black 4x6 memory that is shown as it is stored.
fn plain(change: impl FnOnce(&mut Module)) -> Simulator {
    let mut module = Module::new(Chip::St7735S, (4, 6));
    (module.columns_reversed, module.rows_reversed) = (false, false);
    change(&mut module);
    let sim = Simulator::new(module).unwrap();
    send(
        &sim,
        &format!("11, ~120, 29, 3A 05, 2C{}", " 00".repeat(48)),
    );
    sim
}

#[test]
fn it_starts_white_with_noise_in_its_memory() {
    let sim = Simulator::new(BLACK_TAB.module).unwrap();
    assert!(
        sim.picture()
            .pixels()
            .iter()
            .all(|&pixel| pixel == Rgb888::WHITE)
    );
    send(&sim, "11, ~120, 29");
    assert!(
        sim.picture()
            .pixels()
            .iter()
            .collect::<std::collections::HashSet<_>>()
            .len()
            > 15_000
    );
}

#[test]
fn madctl_maps_addresses_as_the_datasheets_table_does() {
    // Address (1, 2) in 4x6.
    for (madctl, place) in [
        ("00", (1, 2)),
        ("80", (1, 3)),
        ("40", (2, 2)),
        ("C0", (2, 3)),
        ("20", (2, 1)),
        ("A0", (2, 4)),
        ("60", (1, 1)),
        ("E0", (1, 4)),
    ] {
        let sim = plain(|_| {});
        send(
            &sim,
            &format!("36 {madctl}, 2A 00 01 00 01, 2B 00 02 00 02, 2C FF FF"),
        );
        assert_eq!(lit(&sim.picture()), [place], "{madctl}");
    }
}

#[test]
fn surplus_pixels_wrap_and_a_short_caset_keeps_its_end() {
    let sim = plain(|_| {});
    send(
        &sim,
        "2A 00 00 00 02, 2A 00 01, 2B 00 05, 2C FF FF FF FF 00 00 FF",
    );
    assert_eq!(lit(&sim.picture()), [(2, 5)]);
}

#[test]
fn half_a_pair_of_12_bit_pixels_follows_either_reading() {
    for (reading, count) in [(OddPixel::Stored, 3), (OddPixel::Dropped, 2)] {
        let sim = plain(|module| module.odd_pixel = reading);
        send(&sim, "3A 03, 2C F0 00 F0 00 F0, 00");
        assert_eq!(
            sim.picture().pixels()[..count],
            [Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE][..count]
        );
        assert_eq!(lit(&sim.picture()).len(), count);
    }
}

#[test]
fn wrong_straps_give_the_symptoms_that_users_report() {
    for (bgr, inverted, red) in [
        (true, false, Rgb888::BLUE),
        (false, true, Rgb888::CYAN),
        (true, true, Rgb888::YELLOW),
    ] {
        let sim = plain(|module| (module.bgr, module.inverted) = (bgr, inverted));
        send(&sim, "2C F8 00");
        assert_eq!(seen(&sim, 0, 0), red);
    }
}

#[test]
fn ml_reverses_the_lines_of_scrolling() {
    for (madctl, row) in [("00", 2), ("10", 4)] {
        let sim = plain(|_| {});
        send(&sim, &format!("36 {madctl}, 2B 00 03, 2C FF FF, 37 00 01"));
        assert_eq!(lit(&sim.picture()), [(0, row)]);
    }
}

#[test]
fn software_reset_keeps_madctl_colmod_and_memory() {
    let sim = plain(|_| {});
    send(
        &sim,
        "36 40, 2C FF FF, 21, 01, ~120, 11, ~120, 29, 2B 00 01, 2C FF FF",
    );
    assert_eq!(lit(&sim.picture()), [(3, 0), (3, 1)]);
}

#[test]
fn status_replies_match_the_datasheet() {
    let read = |sim: &Simulator, opcode, reply: &mut [u8]| {
        sim.dc().set_low().unwrap();
        sim.spi()
            .transaction(&mut [Operation::Write(&[opcode]), Operation::Read(reply)])
            .unwrap();
    };
    let (sim, mut status, mut power) = (Simulator::new(IPS.module).unwrap(), [0; 5], [0]);
    read(&sim, 0x09, &mut status);
    // 00 61 00 00 after the dummy clock.
    assert_eq!(status, [0x80, 0x30, 0x80, 0x00, 0x00]);
    for (script, expected) in [("00", 0x08), ("11, ~120, 29", 0x9C)] {
        send(&sim, script);
        read(&sim, 0x0A, &mut power);
        assert_eq!(power, [expected]);
    }
}

#[test]
fn the_frame_rate_matches_the_worked_values() {
    for (chip, rate) in [(Chip::St7735R, 59.8), (Chip::St7735S, 80.6)] {
        let sim = Simulator::new(Module::new(chip, (128, 160))).unwrap();
        send(&sim, "B1 01 2C 2D");
        assert!((sim.frame_rate().unwrap() - rate).abs() < 0.05);
    }
}

#[test]
fn each_violation_names_its_cause() {
    let cases = [
        (
            BLACK_TAB,
            "01, ~119, 11",
            "command 11 was lost: it came 119ms after SWRESET, inside the wait of 120 ms",
        ),
        (
            BLACK_TAB,
            "10, ~5, 29",
            "command 29 was lost: it came 5ms after SLPIN, inside the wait of 120 ms",
        ),
        (
            ILI9341,
            "10",
            "command 10 was lost: it came 5ms after SLPOUT, inside the wait of 120 ms",
        ),
        (
            ILI9341,
            "~120, 10, ~5, 29, 11",
            "command 11 was lost: it came 5ms after SLPIN, inside the wait of 120 ms",
        ),
        (
            ORIGINAL,
            "28",
            "command 28 was lost: it came 0ns after DISPON, inside the wait of 120 ms",
        ),
        (
            ORIGINAL,
            "37 00 01",
            "command 37 was ignored: the original ST7735 lacks it",
        ),
        (
            ILI9341,
            "3A 03",
            "COLMOD was ignored: the ILI9341 has no 12-bit format",
        ),
        (
            BLACK_TAB,
            "3A 07, 2C 00 00",
            "pixels were sent while COLMOD holds 7, which is no format",
        ),
        (
            BLACK_TAB,
            "2A 00 05 00 04, 2C",
            "backwards window: CASET starts at 5 and ends at 4",
        ),
        (
            BLACK_TAB,
            "2B 00 00 00 A0, 2C",
            "window out of range: RASET ends at 160, and the memory at 159",
        ),
        (
            BLACK_TAB,
            "33 00 00 00 A2 00 00, 37 00 00",
            "the scroll areas 0 + 162 + 0 do not add up to the memory's 160 rows",
        ),
        (
            BLACK_TAB,
            "37 00 A0",
            "the scroll start 160 is outside the scroll area 0..160",
        ),
        (
            BLACK_TAB,
            "12, 37 00 00",
            "VSCSAD was ignored: the chip is in partial mode",
        ),
    ];
    for (known, script, expected) in cases {
        let (sim, _) = started(known);
        send(&sim, script);
        assert_eq!(words(&sim), expected);
    }
}

#[test]
fn faults_of_the_lines_are_violations_too() {
    type Act = fn(&Simulator) -> Result<(), st7735_driver::sim::SimError>;
    let cases: [(Act, &str); 7] = [
        (|sim| sim.spi().write(&[]), "empty write"),
        (
            |sim| sim.spi().write(&[0; 9]),
            "longer than the limit of 8 bytes",
        ),
        (
            |sim| sim.rst().set_low().and(sim.rst().set_high()),
            "the reset pulse was ignored",
        ),
        (
            |sim| sim.rst().set_low().and(sim.spi().write(&[0])),
            "the reset pin is low",
        ),
        (
            |sim| sim.bus().write(&[0]).and(sim.dc().set_high()),
            "DC changed while 1 bytes",
        ),
        (
            |sim| sim.bus().write(&[0]).and(sim.cs().set_low()),
            "chip select changed",
        ),
        (
            |sim| sim.touch_cs().set_low().and(sim.spi().write(&[0])),
            "selected at once",
        ),
    ];
    for (act, cause) in cases {
        let sim = Simulator::new(TINY.module).unwrap().with_max_transfer(8);
        act(&sim).unwrap();
        assert!(words(&sim).contains(cause), "{cause}: {}", words(&sim));
    }
}

#[test]
fn commands_are_lost_for_120_ms_after_resetting_a_running_chip() {
    let sim = plain(|_| {});
    sim.rst().set_low().unwrap();
    sim.delay().delay_us(10);
    sim.rst().set_high().unwrap();
    send(&sim, "~119, 29, ~1, 11, ~120");
    assert_eq!(
        (seen(&sim, 0, 0), sim.violations().len()),
        (Rgb888::WHITE, 1)
    );
}

#[test]
fn a_clock_over_the_selected_chips_limit_is_a_violation() {
    let sim = Simulator::new(TINY.module).unwrap();
    sim.bus().set_clock(15_000_000);
    sim.spi().write(&[0]).unwrap();
    sim.touch_spi().write(&[0]).unwrap();
    assert_eq!(
        words(&sim),
        "the clock of 15000000 Hz is over the touch chip's limit of 2000000 Hz"
    );
}

#[test]
fn no_stream_of_bytes_makes_it_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sim = Simulator::new(TINY.module).unwrap();
    for _ in 0..20_000 {
        sim.dc().set_low().unwrap();
        sim.spi().write(&[rng.u8(0x02..0x3D)]).unwrap();
        sim.dc().set_high().unwrap();
        let parameters: Vec<u8> = (0..rng.usize(1..8))
            .map(|_| rng.u8(..) >> rng.u8(..8) & if rng.bool() { 0 } else { 0xFF })
            .collect();
        sim.spi().write(&parameters).unwrap();
        sim.delay().delay_ms(120);
        assert_eq!(sim.picture().size(), Size::new(13, 19));
    }
}

#[test]
fn an_impossible_module_is_refused() {
    let mut module = TINY.module;
    module.offset.1 = 8;
    assert_eq!(
        Simulator::new(module).unwrap_err(),
        Misuse::GlassOutsideMemory
    );
    assert_eq!(
        Simulator::new(Module::new(Chip::St7735S, (240, 320))).unwrap_err(),
        Misuse::MemoryTooLarge
    );
}
