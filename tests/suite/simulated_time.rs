//! The simulator's clock, its forgiving waits, and how it prints what happened.

use crate::support::{modules::*, rig::finish, script::send, seen};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal::{delay::DelayNs, digital::InputPin, spi::SpiBus};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{Panel, St7735, St7735Async, Tearing, sim::Simulator};
use std::time::Duration;

const PANEL: Panel = Panel::BLACK_TAB_128X160;

/// A window of 11 bytes and 128 x 160 x 2 of pixels, at 8 / 15 µs each.
const CLEAR_AT_15_MHZ: Duration = Duration::from_nanos(40_971 * 8_000 / 15);

fn assert_near(time: Duration, expected: Duration) {
    assert!(time.abs_diff(expected).as_nanos() <= 1, "{time:?}");
}

#[test]
fn with_a_clock_a_frame_takes_the_time_of_its_bytes() {
    let sim = Simulator::for_panel(&PANEL).with_clock(15_000_000);
    let spi = ExclusiveDevice::new(sim.bus(), sim.cs(), sim.delay()).unwrap();
    let mut display = St7735::new(spi, sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay()).unwrap();
    let start = sim.elapsed();
    display.clear(Rgb565::RED).unwrap();
    assert_near(sim.elapsed() - start, CLEAR_AT_15_MHZ);

    let mut display = St7735Async::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    embassy_futures::block_on(display.init(&mut sim.delay())).unwrap();
    let start = sim.elapsed();
    embassy_futures::block_on(display.clear(Rgb565::RED)).unwrap();
    assert_near(sim.elapsed() - start, CLEAR_AT_15_MHZ);
    assert_eq!(sim.violations(), []);
}

#[test]
fn without_a_clock_bytes_take_no_time() {
    let plain = Simulator::for_panel(&PANEL);
    for sim in [plain, Simulator::for_panel(&PANEL).with_clock(0)] {
        send(&sim, "36 C0, ~3, 29");
        assert_eq!(sim.elapsed(), Duration::from_millis(3));
    }
}

#[test]
fn only_the_bytes_in_the_fifo_go_out_during_a_delay() {
    let sim = Simulator::for_panel(&PANEL).with_clock(1_000_000);
    sim.bus().write(&[0; 108]).unwrap();
    sim.delay().delay_ms(1);
    assert_eq!(sim.elapsed(), Duration::from_micros(1800));
}

#[test]
fn forgiving_waits_obey_an_early_command_and_still_report_it() {
    let hasty = "01, ~50, 11, ~100, 3A 05, 29, 2C F8 00";
    let strict = Simulator::new(TINY.module).unwrap();
    send(&strict, hasty);
    assert!(
        strict
            .picture()
            .pixels()
            .iter()
            .all(|&pixel| pixel == Rgb888::WHITE)
    );

    let forgiving = Simulator::new(TINY.module).unwrap().with_forgiving_waits();
    forgiving.power_cycle();
    send(&forgiving, hasty);
    assert_ne!(seen(&forgiving, 0, 0), Rgb888::WHITE);
    assert_eq!(forgiving.memory().pixel(Point::zero()), Some(Rgb888::RED));
    let first = &forgiving.violations()[0];
    assert_eq!(
        (first.time(), first.to_string().as_str()),
        (
            Duration::from_millis(50),
            "command 11 may be lost: it came 50ms after SWRESET, inside the wait of 120 ms"
        )
    );
}

#[test]
fn commands_print_with_their_time_and_name_in_hex() {
    let sim = Simulator::for_panel(&PANEL).with_clock(1_000_000);
    send(
        &sim,
        &format!("~12, 2A 00 02 00 7F, C5 0E, F2, 2C{}", " AB".repeat(18)),
    );
    let commands = sim.take_commands();
    assert_eq!(
        format!("{commands:?}"),
        format!(
            "[12.008 ms  CASET (2A) 00 02 00 7F, 12.048 ms  VMCTR1 (C5) 0E, 12.064 ms  register (F2), \
             12.072 ms  RAMWR (2C){} ... 18 bytes]",
            " AB".repeat(16)
        )
    );
    // C5 is another register there, and times do not count in a comparison.
    let other = Simulator::for_panel(&Panel::ST7789_240X240);
    send(&other, "C5 0E");
    let command = other.take_commands().remove(0);
    assert_eq!((command.name, &command), (None, &commands[1]));
}

#[test]
fn the_async_driver_catches_the_next_tearing_pulse_from_any_phase() {
    for (phase_us, timeout_ms) in (0..17_000).step_by(500).zip([18, 50, 1000].repeat(12)) {
        let sim = Simulator::for_panel(&PANEL);
        let mut display = St7735Async::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
        finish(display.set_tearing(Tearing::Frames)).unwrap();
        finish(display.init(&mut sim.delay())).unwrap();
        sim.delay().delay_us(phase_us);
        let (start, mut te, mut delay) = (sim.elapsed(), sim.te(), sim.delay());
        let waited = finish(display.wait_for_tearing(&mut te, &mut delay, timeout_ms));
        assert_eq!((waited, te.is_high()), (Ok(()), Ok(true)), "{phase_us}");
        // A frame at 59.8 Hz.
        assert!(sim.elapsed() - start < Duration::from_millis(17));
    }
}
