//! What the ST7789 needs that the ST7735 does not.

use crate::failures::FAULTS;
use crate::support::{
    assert_draws_the_card, assert_refused,
    calls::Call,
    cold, lit,
    modules::*,
    rig::{Async, fail_or_drop_at, finish, poll_at_most},
    sent, started,
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::digital::OutputPin;
use st7735_driver::{
    Misuse, NoReset, Register, Rotation, St7735, St7735Async, sim::Simulator, wiring::GroundedCs,
};
use std::collections::BTreeSet;

const P3: Known = {
    let mut known = ST7789_240X240;
    known.module.quirks.wakes_slowly = true;
    known
};

#[test]
fn format_and_orientation_come_before_and_after_slpout() {
    let (sim, mut display) = cold(ST7789_240X240);
    display.set_orientation(Rotation::Deg90).unwrap();
    display.init(&mut sim.delay()).unwrap();
    assert!(sent(&sim).starts_with("00, 3A 55, 36 60, 11, 3A 55, 36 60, 21"));
    assert_eq!(sim.elapsed().as_millis(), 127);

    let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, ST7789_240X240.panel);
    display.init(&mut sim.delay()).unwrap();
    assert!(sent(&sim).starts_with("01, 3A 55, 36 00, 11, 3A 55, 36 00, 21"));
}

#[test]
fn a_p3_starts_the_right_way_up_and_with_its_table() {
    const TABLE: &[Register] = &[Register::new(0xBB, &[0x28])];
    let panel = P3.panel.with_registers(TABLE);
    let (sim, mut display) = cold(Known { panel, ..P3 });
    display.set_orientation(Rotation::Deg90).unwrap();
    display.init(&mut sim.delay()).unwrap();
    assert_draws_the_card(&sim, &mut display, P3.module, Rotation::Deg90);
    assert_eq!(sim.register(0xBB), Some(vec![0x28]));
}

#[test]
fn a_p3_misses_an_orientation_that_comes_only_after_slpout() {
    let (sim, mut display) = cold(P3);
    display.init(&mut sim.delay()).unwrap();
    display.set_orientation(Rotation::Deg90).unwrap();
    Pixel(Point::new(1, 0), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    assert_eq!(lit(&sim.picture()), [(1, 0)]);
    assert!(
        sim.violations()[0]
            .to_string()
            .contains("120 ms after SLPOUT")
    );
}

#[test]
fn an_init_that_is_dropped_or_fails_at_any_point_can_be_repeated() {
    for fault in FAULTS.map(Some).into_iter().chain([None]) {
        for point in 0.. {
            let mut rig = Async::<Rgb565>::new(ST7789_240X240.shrunk(9, 9));
            let polls = fail_or_drop_at(point, fault, &rig.sim);
            if poll_at_most(polls, rig.attempt(&Call::Init)) == Some(Ok(())) {
                assert!(point > 20);
                break;
            }
            rig.run(&Call::Init);
            rig.reference.assert_shown_by(&rig.sim, &(fault, point));
        }
    }
}

fn without_chip_select() -> Simulator {
    let sim = Simulator::new(ST7789_240X240.module).unwrap();
    sim.cs().set_low().unwrap();
    sim.with_late_clock()
}

#[test]
fn a_byte_before_the_reset_pulse_cures_a_late_clock() {
    let Known { panel, module } = ST7789_240X240;
    // Many programs create the reset pin low.
    for starts_high in [false, true] {
        let sim = without_chip_select();
        sim.rst().set_state(starts_high.into()).unwrap();
        let mut display = St7735::new(GroundedCs::new(sim.bus()), sim.dc(), sim.rst(), panel);
        display.init(&mut sim.delay()).unwrap();
        assert_draws_the_card(&sim, &mut display, module, Rotation::Deg0);
    }

    let sim = without_chip_select();
    let mut display = St7735Async::new(GroundedCs::new(sim.bus()), sim.dc(), sim.rst(), panel);
    finish(display.init(&mut sim.delay())).unwrap();
    finish(display.clear(Rgb565::RED)).unwrap();
    assert_eq!(lit(&sim.picture()).len(), 240 * 240);
}

#[test]
fn without_a_reset_pulse_a_late_clock_leaves_the_screen_black() {
    let sim = without_chip_select();
    let spi = GroundedCs::new(sim.bus());
    let mut display = St7735::new(spi, sim.dc(), NoReset, ST7789_240X240.panel);
    display.init(&mut sim.delay()).unwrap();
    display.clear(Rgb565::RED).unwrap();
    assert!(sent(&sim).contains(", 08,"), "SLPOUT arrives as 08");
    assert_eq!(lit(&sim.picture()), []);
}

#[test]
fn the_frame_rate_is_register_c6_and_init_restores_it() {
    let (sim, mut display) = started(ST7789_240X240);
    for (asked, value, hertz) in [(119, 0, 119), (60, 0x0F, 60), (100, 3, 99), (39, 0x1F, 39)] {
        assert_eq!(display.set_frame_rate(asked), Ok(hertz));
        assert_eq!(sent(&sim), format!("DF 5A 69 02 01, C6 {value:02X}"));
    }
    // The simulator has the datasheet's table, and the driver a formula.
    let rates = (39..=119).map(|asked| {
        let hertz = display.set_frame_rate(asked).unwrap();
        assert_eq!(sim.frame_rate(), Some(hertz.into()));
        hertz
    });
    assert_eq!(BTreeSet::from_iter(rates).len(), 32);

    sim.power_cycle();
    display.init(&mut sim.delay()).unwrap();
    assert_eq!(sim.frame_rate(), Some(119.0));
    sim.take_traffic();
    for asked in [0, 38, 120] {
        assert_refused(
            &sim,
            display.set_frame_rate(asked),
            Misuse::FrameRateOutOfRange,
        );
    }
}

#[test]
fn the_simulators_limit_can_be_raised_to_the_v2s_for_writes_alone() {
    let panel = ST7789_135X240.panel;
    for (limit, megahertz, is_allowed) in [
        (None, 40, false),
        (Some(62_500_000), 40, true),
        (Some(62_500_000), 80, false),
    ] {
        let sim = Simulator::for_panel(&panel).with_clock(megahertz * 1_000_000);
        let sim = limit.into_iter().fold(sim, Simulator::with_max_clock);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
        display.init(&mut sim.delay()).unwrap();
        assert_eq!(sim.violations().is_empty(), is_allowed);
        display.read_id().unwrap();
        assert!(format!("{:?}", sim.violations()).contains("limit of 6666666 Hz"));
    }
}

#[test]
fn locked_registers_are_opened_for_a_setting_and_not_by_a_plain_init() {
    let mut known = ST7789_240X240;
    known.module.quirks.locks_second_table = true;
    for sets_gamma in [false, true] {
        let (sim, mut display) = started(known);
        display.send_command(0xC6, &[0x03]).unwrap();
        assert_eq!((sim.register(0xDF), sim.frame_rate()), (None, Some(60.0)));
        let (opcode, value) = if sets_gamma {
            display.set_gamma_tables(&[1; 14], &[2; 14]).unwrap();
            (0xE1, vec![2; 14])
        } else {
            display.set_frame_rate(39).unwrap();
            (0xC6, vec![0x1F])
        };
        assert_eq!(sim.register(opcode), Some(value.clone()));
        sim.power_cycle();
        display.init(&mut sim.delay()).unwrap();
        assert_eq!(sim.register(opcode), Some(value));
    }
}
