//! Init, sleep, recovery and attaching.

use crate::support::{cold, lit, modules::*, rect, reference::Reference, seen, sent, started};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal::delay::DelayNs;
use st7735_driver::{
    GammaCurve, NoReset, Register, ResetPin, Rotation, St7735, Tearing, draw_test_card,
    sim::{Fault, SimDelay, Simulator},
};
use std::time::Duration;

fn time_of(sim: &Simulator, call: impl FnOnce()) -> Duration {
    let start = sim.elapsed();
    call();
    sim.elapsed() - start
}

fn starts_from_cold_and_running<RST: ResetPin>(rst: fn(&Simulator) -> RST) {
    for known in PRESETS.into_iter().chain([ORIGINAL]) {
        let sim = Simulator::new(known.module).unwrap();
        // The second driver is the first after a restart of the microcontroller.
        for _ in 0..2 {
            let mut display = St7735::new(sim.spi(), sim.dc(), rst(&sim), known.panel);
            for _ in 0..2 {
                let time = time_of(&sim, || display.init(&mut sim.delay()).unwrap());
                assert!(time <= Duration::from_millis(242), "{time:?}");
                Reference::<Rgb565>::new(known.module).assert_shown_by(&sim, &known.module);
                display.clear(Rgb565::RED).unwrap();
            }
        }
    }
}

#[test]
fn init_keeps_every_wait_within_242_ms_with_a_reset_pin() {
    starts_from_cold_and_running(Simulator::rst);
}

#[test]
fn init_keeps_every_wait_within_242_ms_without_one() {
    starts_from_cold_and_running(|_| NoReset);
}

#[test]
fn without_a_reset_pin_init_starts_with_swreset() {
    let sim = Simulator::new(BLACK_TAB.module).unwrap();
    St7735::new(sim.spi(), sim.dc(), NoReset, BLACK_TAB.panel)
        .init(&mut sim.delay())
        .unwrap();
    assert!(sent(&sim).starts_with("01, 11, B1"));
    assert_eq!(sim.elapsed(), Duration::from_millis(240));
}

#[test]
fn ilitek_chips_start_in_127_ms() {
    for known in [ILI9163, ILI9341] {
        assert_eq!(started(known).0.elapsed().as_millis(), 127);
    }
}

#[test]
fn every_visible_pixel_is_written_once_before_display_on() {
    let (sim, mut display) = cold(GREEN_TAB);
    display.init(&mut sim.delay()).unwrap();
    let traffic = sim.take_traffic();
    assert_eq!((traffic.pixel_bytes, traffic.overdrawn_pixels), (40_960, 0));
    let sent = sent(&sim);
    assert!(
        sent.ends_with("2A 00 02 00 81, 2B 00 01 00 A0, 2C, 29") && !sent.contains(", 29,"),
        "{sent}"
    );
}

/// The commands between SLPOUT and COLMOD.
fn table_of(known: Known) -> String {
    let (sim, mut display) = cold(known);
    display.init(&mut sim.delay()).unwrap();
    let sent = sent(&sim);
    let sent = format!(", {sent}");
    sent[sent.find(", 11").unwrap() + 4..sent.find(", 3A").unwrap()]
        .trim_start_matches(", ")
        .to_owned()
}

#[test]
fn each_register_set_has_the_published_values() {
    assert_eq!(
        table_of(ORIGINAL),
        "B1 00 06 03, B6 15 02, B4 00, C0 02 70, C1 05, C2 01 02, C5 3C 38, FC 11 15, \
         E0 09 16 09 20 21 1B 13 19 17 15 1E 2B 04 05 02 0E, \
         E1 0B 14 08 1E 22 1D 18 1E 1B 1A 24 2B 06 06 02 0F"
    );
    assert_eq!(
        table_of(IPS),
        "B1 05 3A 3A, B2 05 3A 3A, B3 05 3A 3A 05 3A 3A, B4 03, C0 62 02 04, C1 C0, C2 0D 00, \
         C3 8D 6A, C4 8D EE, C5 0E, E0 10 0E 02 03 0E 07 02 07 0A 12 27 37 00 0D 0E 10, \
         E1 10 0E 03 03 0F 06 02 08 0A 13 26 36 00 0D 0E 10"
    );
    assert_eq!(
        table_of(ILI9163),
        "26 04, F2 01, E0 3F 25 1C 1E 20 12 2A 90 24 11 00 00 00 00 00, \
         E1 20 20 20 20 05 00 15 A7 3D 18 25 2A 2B 2B 3A, B1 08 08, B4 07, C0 0A 02, C1 02, \
         C5 50 5B, C7 40"
    );
    assert_eq!(
        table_of(ILI9341),
        "EF 03 80 02, CF 00 C1 30, ED 64 03 12 81, E8 85 00 78, CB 39 2C 00 34 02, F7 20, \
         EA 00 00, C0 23, C1 10, C5 3E 28, C7 86, B1 00 18, B6 08 82 27, F2 00, 26 01, \
         E0 0F 31 2B 0C 0E 08 4E F1 37 07 10 03 0E 09 00, \
         E1 00 0E 14 03 11 07 31 C1 48 08 0F 0C 31 36 0F"
    );
    assert_eq!(
        table_of(Known {
            panel: TINY.panel.with_registers(Register::SET_MINIMAL),
            ..TINY
        }),
        ""
    );
}

#[test]
fn arduinos_displays_get_the_table_and_at_least_the_waits_of_its_library() {
    assert_eq!(
        table_of(ARDUINO),
        "26 04, B1 0B 14, C0 08 00, C1 05, C5 41 30, C7 C1, EC 1B, B7 00, F2 00, \
         E0 28 24 22 31 2B 0E 53 A5 42 16 18 12 1A 14 03, \
         E1 17 1B 1D 0E 14 11 2C A5 3D 09 27 2D 25 2B 3C"
    );
    assert_eq!(started(ARDUINO).0.elapsed().as_millis(), 242);
}

#[test]
fn the_ili9341_gets_its_table_before_and_after_slpout() {
    let (sim, mut display) = cold(ILI9341);
    display.init(&mut sim.delay()).unwrap();
    let table = table_of(ILI9341);
    assert!(sent(&sim).starts_with(&format!("{table}, 11, {table}, 3A")));
}

/// Like stm32f1xx-hal's delay on a millisecond timer, which waits one tick less than asked.
struct CoarseDelay(SimDelay);

impl DelayNs for CoarseDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ms((ns / 1_000_000).saturating_sub(1));
    }
}

#[test]
fn the_reset_pulse_outlasts_a_coarse_delay_and_can_be_longer() {
    let (sim, mut display) = cold(BLACK_TAB);
    display.init(&mut CoarseDelay(sim.delay())).unwrap();
    assert!(!format!("{:?}", sim.violations()).contains("reset pulse"));

    for (asked, pulse) in [(0, 2), (50, 50), (u16::MAX, 65_535)] {
        let panel = TINY.panel.with_reset_pulse_ms(asked);
        let (sim, mut display) = cold(Known { panel, ..TINY });
        // The first command fails, after the pulse and two waits of 120 ms.
        sim.inject_fault(2, Fault::Before);
        display.init(&mut sim.delay()).unwrap_err();
        assert_eq!(sim.elapsed().as_millis(), pulse + 240);
    }
}

#[test]
fn a_users_table_is_sent_with_its_waits() {
    const TABLE: &[Register] = &[
        Register::new(0xC5, &[0x1A]).with_wait_ms(300),
        Register::new(0x00, &[]),
    ];
    let known = Known {
        panel: TINY.panel.with_registers(TABLE),
        ..TINY
    };
    assert_eq!(table_of(known), "C5 1A, 00");
    assert_eq!(started(known).0.elapsed().as_millis(), 542);
}

#[test]
fn sleep_blanks_and_wake_restores_on_every_chip() {
    // With a power register from the chip's table. The ST7789 has no table.
    for (known, first_sleep_ms, register) in [
        (BLACK_TAB, 120, Some(0xC0)),
        (ORIGINAL, 120, Some(0xC0)),
        (ILI9163, 235, Some(0xC0)),
        (ILI9341, 235, Some(0xC0)),
        (ST7789_135X240, 235, None),
        (ST7796, 235, Some(0xC1)),
    ] {
        let (sim, mut display) = started(known);
        let power = || register.map(|opcode| sim.register(opcode).unwrap());
        let before = power();
        let blank = if known.module.inverted {
            Rgb888::BLACK
        } else {
            Rgb888::WHITE
        };
        for sleep_ms in [first_sleep_ms, 120] {
            assert_eq!(
                time_of(&sim, || display.sleep(&mut sim.delay()).unwrap()).as_millis(),
                sleep_ms
            );
            display.clear(Rgb565::RED).unwrap();
            assert_eq!(seen(&sim, 0, 0), blank);
            assert_eq!(
                time_of(&sim, || display.wake(&mut sim.delay()).unwrap()).as_millis(),
                120
            );
            assert_eq!(seen(&sim, 0, 0), Rgb888::RED);
        }
        assert_eq!((power(), sim.violations()), (before, vec![]));
    }
}

#[test]
fn only_the_original_chip_waits_between_display_on_and_off() {
    for (known, wait_ms) in [(ORIGINAL, 120), (BLACK_TAB, 0)] {
        let (sim, mut display) = started(known);
        for (on, color) in [(false, Rgb888::WHITE), (true, Rgb888::BLACK)] {
            assert_eq!(
                time_of(&sim, || display
                    .set_display_on(on, &mut sim.delay())
                    .unwrap())
                .as_millis(),
                wait_ms
            );
            assert_eq!((seen(&sim, 0, 0), sim.violations()), (color, vec![]));
        }
    }
}

#[test]
fn init_on_a_used_driver_restores_every_setting() {
    let (sim, mut display) = started(SQUARE);
    static TABLE: [u8; 128] = {
        let mut table = [40; 128];
        table[0] = 0;
        table
    };
    display.set_orientation(Rotation::Deg270).unwrap();
    display.set_inverted(true).unwrap();
    display.set_idle(true).unwrap();
    display.set_scroll_area(10, 20).unwrap();
    display.set_scroll_offset(5).unwrap();
    display.set_tearing(Tearing::FramesAndLines).unwrap();
    display.set_gamma_curve(GammaCurve::Curve2).unwrap();
    display.set_gamma_tables(&[7; 16], &[9; 16]).unwrap();
    display.set_frame_rate(50).unwrap();
    display.set_color_table(&TABLE).unwrap();
    draw_test_card(&mut display).unwrap();
    let state = || {
        (
            sim.picture(),
            [0x26, 0x2D, 0x35, 0xB1, 0xE0, 0xE1].map(|opcode| sim.register(opcode)),
        )
    };
    let before = (state(), display.read_status());

    sim.power_cycle();
    assert_eq!(display.check_health(), Ok(false));
    display.init(&mut sim.delay()).unwrap();
    draw_test_card(&mut display).unwrap();
    assert_eq!((state(), display.read_status()), before);

    display.sleep(&mut sim.delay()).unwrap();
    sim.take_commands();
    display.wake(&mut sim.delay()).unwrap();
    assert!(
        !sent(&sim).contains(", 2D"),
        "waking leaves the colour table alone"
    );
    assert_eq!((state(), display.read_status()), before);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_fresh_driver_attaches_without_reset_or_flicker() {
    let (sim, mut old) = started(SQUARE);
    old.set_orientation(Rotation::Deg180).unwrap();
    old.fill_solid(&rect(0, 0, 2, 1), Rgb565::RED).unwrap();
    let (before, (spi, dc, rst)) = (sim.picture(), old.release());
    sim.take_commands();

    let mut display = St7735::new(spi, dc, rst, SQUARE.panel);
    display.set_orientation(Rotation::Deg180).unwrap();
    assert_eq!(time_of(&sim, || display.attach().unwrap()), Duration::ZERO);
    assert_eq!(
        (sent(&sim).as_str(), sim.picture()),
        ("3A 05, 36 08, 20", before)
    );
    Pixel(Point::new(0, 1), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    assert_eq!(lit(&sim.picture()), [(127, 126), (126, 127), (127, 127)]);
}
