//! What the ST7789 needs that the ST7735 does not.

use crate::support::{assert_draws_the_card, cold, lit, modules::*, rig::finish, sent};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::digital::OutputPin;
use st7735_driver::{
    NoReset, Register, Rotation, St7735, St7735Async, sim::Simulator, wiring::GroundedCs,
};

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
