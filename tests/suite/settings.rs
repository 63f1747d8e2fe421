//! Inversion, idle mode, gamma, frame rate, the colour table and the tearing effect.

use crate::support::{Display, assert_refused, cold, modules::*, rect, seen, sent, started};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use embedded_hal::digital::InputPin;
use st7735_driver::{
    GammaCurve, Misuse, Rgb444, Tearing, TearingError,
    sim::{Fault, SimError},
};
use std::time::Duration;

#[test]
fn inversion_is_relative_to_what_the_glass_needs() {
    for (known, opcodes) in [(BLACK_TAB, "21, 20"), (IPS, "20, 21")] {
        let (sim, mut display) = started(known);
        for (inverted, color) in [(true, Rgb888::WHITE), (false, Rgb888::BLACK)] {
            display.set_inverted(inverted).unwrap();
            assert_eq!(seen(&sim, 0, 0), color);
        }
        assert_eq!(sent(&sim), opcodes);
    }
}

#[test]
fn idle_mode_shows_the_top_bit_of_each_channel() {
    let (sim, mut display) = started(BLACK_TAB);
    display.clear(Rgb565::new(16, 31, 20)).unwrap();
    let before = sim.picture();
    sim.take_commands();
    display.set_idle(true).unwrap();
    assert_eq!(seen(&sim, 0, 0), Rgb888::MAGENTA);
    display.set_idle(false).unwrap();
    assert_eq!((sim.picture(), sent(&sim).as_str()), (before, "39, 38"));
}

#[test]
fn gamma_curves_have_their_codes_and_the_ili9341_has_one() {
    let (sim, mut display) = started(BLACK_TAB);
    for curve in [
        GammaCurve::Curve1,
        GammaCurve::Curve2,
        GammaCurve::Curve3,
        GammaCurve::Curve4,
    ] {
        display.set_gamma_curve(curve).unwrap();
    }
    assert_eq!(sent(&sim), "26 01, 26 02, 26 04, 26 08");
    let (sim, mut display) = started(ILI9341);
    assert_refused(
        &sim,
        display.set_gamma_curve(GammaCurve::Curve2),
        Misuse::GammaCurveUnsupported,
    );
    assert_eq!(display.set_gamma_curve(GammaCurve::Curve1), Ok(()));
}

#[test]
fn custom_gamma_tables_replace_the_defaults_and_survive_init() {
    let (sim, mut display) = cold(BLACK_TAB);
    display.set_gamma_tables(&[1; 16], &[2; 16]).unwrap();
    for _ in 0..2 {
        display.init(&mut sim.delay()).unwrap();
        assert_eq!(
            (sim.register(0xE0), sim.register(0xE1)),
            (Some(vec![1; 16]), Some(vec![2; 16]))
        );
    }
}

#[test]
fn gamma_tables_must_have_the_chips_length() {
    for (known, enable) in [(ILI9163, "F2 01, "), (ILI9341, "")] {
        let (sim, mut display) = started(known);
        assert_refused(
            &sim,
            display.set_gamma_tables(&[1; 16], &[2; 16]),
            Misuse::WrongGammaLength,
        );
        assert_refused(
            &sim,
            display.set_gamma_tables(&[1; 15], &[]),
            Misuse::WrongGammaLength,
        );
        display.set_gamma_tables(&[1; 15], &[2; 15]).unwrap();
        assert_eq!(
            sent(&sim),
            format!("{enable}E0{}, E1{}", " 01".repeat(15), " 02".repeat(15))
        );
    }
}

#[test]
fn the_frame_rate_returned_is_the_one_that_the_chip_runs_at() {
    // The ends of each datasheet formula, for the lines of that module.
    for (known, range) in [
        (IPS, 42..=128),
        (BLACK_TAB, 31..=96),
        (SQUARE, 35..=117),
        (ORIGINAL, 33..=103),
        (ILI9341, 8..=119),
    ] {
        let (sim, mut display) = started(known);
        for hertz in [0, range.start() - 1, range.end() + 1, u16::MAX] {
            assert_refused(
                &sim,
                display.set_frame_rate(hertz),
                Misuse::FrameRateOutOfRange,
            );
        }
        for hertz in range {
            let achieved = display.set_frame_rate(hertz).unwrap();
            assert!(
                (sim.frame_rate().unwrap() - f32::from(achieved)).abs() < 0.65,
                "{hertz} Hz on {:?}",
                known.module
            );
            assert!(
                achieved.abs_diff(hertz) <= if known.module == ILI9341.module { 4 } else { 0 },
                "{achieved} for {hertz}"
            );
            // Neither porch may be 0, and each has six bits.
            assert!(
                sim.register(0xB1).unwrap()[1..]
                    .iter()
                    .all(|value| (1..64).contains(value))
            );
        }
    }
}

#[test]
fn ili9341_frame_rates_match_the_datasheets_table() {
    let (sim, mut display) = started(ILI9341);
    for (hertz, bytes) in [
        (70, "B1 00 1B"),
        (79, "B1 00 18"),
        (100, "B1 00 13"),
        (119, "B1 00 10"),
        (35, "B1 01 1B"),
    ] {
        assert_eq!(
            (display.set_frame_rate(hertz), sent(&sim).as_str()),
            (Ok(hertz), bytes)
        );
    }
    let (sim, mut display) = started(ILI9163);
    assert_refused(
        &sim,
        display.set_frame_rate(60),
        Misuse::FrameRateUnsupported,
    );
}

#[test]
fn the_colour_table_acts_as_a_palette_on_later_pixels() {
    static PALETTE: [u8; 128] = {
        let mut table = [0; 128];
        (table[1], table[32 + 1], table[96 + 1]) = (63, 0, 63);
        table
    };
    let (sim, display) = started(BLACK_TAB);
    let mut display = display.with_format::<Rgb444>();
    display.clear(Rgb444::GREEN).unwrap();
    display.set_color_table(&PALETTE).unwrap();
    display
        .fill_solid(&rect(0, 0, 1, 1), Rgb444::new(1, 1, 1))
        .unwrap();
    assert_eq!(
        sim.picture().pixels()[..2],
        [Rgb888::MAGENTA, Rgb888::GREEN]
    );

    sim.take_traffic();
    assert_refused(
        &sim,
        display.with_format::<Rgb666>().set_color_table(&PALETTE),
        Misuse::ColorTableUnsupported,
    );
    let (sim, mut display) = started(ORIGINAL);
    assert_refused(
        &sim,
        display.set_color_table(&PALETTE),
        Misuse::ColorTableUnsupported,
    );
}

#[test]
fn the_tearing_output_has_its_mode_byte() {
    let (sim, mut display) = started(BLACK_TAB);
    for mode in [Tearing::Frames, Tearing::FramesAndLines, Tearing::Off] {
        display.set_tearing(mode).unwrap();
    }
    assert_eq!(sent(&sim), "36 D0, 35 00, 35 01, 36 C0, 34");
}

#[test]
fn waiting_for_tearing_ends_at_the_start_of_each_pulse() {
    let (sim, mut display) = started(BLACK_TAB);
    display.set_tearing(Tearing::Frames).unwrap();
    let [first, second] = [(); 2].map(|()| {
        display
            .wait_for_tearing(&mut sim.te(), &mut sim.delay(), 17)
            .unwrap();
        assert!(sim.te().is_high().unwrap());
        sim.elapsed()
    });
    // The R set gives 59.8 Hz.
    assert!(
        (16_680..16_760).contains(&(second - first).as_micros()),
        "{:?}",
        second - first
    );
}

#[test]
fn a_dead_tearing_pin_cannot_hang_the_caller() {
    let (sim, mut display) = started(BLACK_TAB);
    let wait =
        |display: &mut Display| display.wait_for_tearing(&mut sim.te(), &mut sim.delay(), 40);
    assert_eq!(wait(&mut display), Err(TearingError::NotEnabled));
    display.set_tearing(Tearing::Frames).unwrap();
    sim.inject_fault(3, Fault::Before);
    assert_eq!(wait(&mut display), Err(TearingError::Pin(SimError)));
    sim.power_cycle();
    let start = sim.elapsed();
    assert_eq!(wait(&mut display), Err(TearingError::Timeout));
    assert_eq!(sim.elapsed() - start, Duration::from_millis(40));
    display.sleep(&mut sim.delay()).unwrap();
    assert_eq!(wait(&mut display), Err(TearingError::NotEnabled));
}
