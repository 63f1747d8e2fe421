//! State that the driver did not set: an earlier program's, and that of a pasted table.

use crate::support::{
    calls::{Call, Draw, Pattern},
    cold,
    modules::*,
    rect,
    reference::Reference,
    rig::Blocking,
    seen, sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{
    GammaCurve, NoReset, Register, Rgb444, Rotation, St7735, Tearing, sim::Simulator,
};

fn many_colours() -> Draw {
    Draw::Contiguous(rect(0, 0, 240, 320), Pattern::endless(1))
}

#[test]
fn attach_and_wake_undo_whatever_an_earlier_program_left() {
    for known in [TINY, ORIGINAL, ILI9163, ILI9341] {
        for (asleep, partial) in [(true, true), (true, false), (false, false)] {
            let (sim, mut earlier) = started(known);
            let gamma = sim.register(0x26);
            earlier.set_orientation(Rotation::Deg90).unwrap();
            earlier.set_inverted(true).unwrap();
            earlier.set_idle(true).unwrap();
            earlier.set_tearing(Tearing::Frames).unwrap();
            // Not every chip has these.
            let _ = earlier.set_gamma_curve(GammaCurve::Curve2);
            let _ = earlier.set_color_table(&[9; 128]);
            let _ = earlier.set_scroll_offset(5);
            if partial {
                earlier.set_partial_area(2..9).unwrap();
            }
            earlier.set_display_on(false, &mut sim.delay()).unwrap();
            if asleep {
                earlier.sleep(&mut sim.delay()).unwrap();
            }

            let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), known.panel);
            display.attach().unwrap();
            display.wake(&mut sim.delay()).unwrap();
            let mut reference = Reference::<Rgb565>::new(known.module);
            many_colours().on(&mut display).unwrap();
            reference.draw(&many_colours());
            reference.assert_shown_by(&sim, &(known.module, asleep, partial));
            assert_eq!(
                (display.check_health(), sim.register(0x26)),
                (Ok(true), gamma)
            );
        }
    }
}

/// A vendor's list, with every kind of command that the driver sends by itself.
const PASTED: &[Register] = &[
    Register::new(0x01, &[]).with_wait_ms(150),
    Register::new(0x11, &[]).with_wait_ms(500),
    Register::new(0xC5, &[0x1A]),
    Register::new(0x36, &[0xC8]),
    Register::new(0x3A, &[0x06]),
    Register::new(0x21, &[]),
    Register::new(0x20, &[]),
    Register::new(0x39, &[]),
    Register::new(0x38, &[]),
    Register::new(0x35, &[0x00]),
    Register::new(0x33, &[0, 0, 0, 26, 0, 0]),
    Register::new(0x37, &[0, 3]),
    Register::new(0x30, &[0, 1, 0, 4]),
    Register::new(0x13, &[]),
    Register::new(0x12, &[]),
    Register::new(0x2A, &[0, 0, 0, 127]),
    Register::new(0x2B, &[0, 0, 0, 159]),
    Register::new(0x29, &[]).with_wait_ms(100),
    Register::new(0x2C, &[0xFF; 4]),
    Register::new(0x3C, &[0xFF; 4]),
    Register::new(0x28, &[]),
    Register::new(0x10, &[]),
];

#[test]
fn a_pasted_start_up_list_gives_the_right_picture() {
    let known = Known {
        panel: TINY.panel.with_registers(PASTED),
        ..TINY
    };
    let mut rig = Blocking::<Rgb565>::new(known);
    assert_eq!(
        sent(&rig.sim),
        "11, C5 1A, 35 00, 3A 05, 36 C0, 20, 2A 00 05 00 11, 2B 00 02 00 14, 2C, 29"
    );
    assert_eq!(rig.sim.elapsed().as_millis(), 242);
    for call in [
        Call::Orientation(Rotation::Deg90.into()),
        Call::Inverted(true),
        Call::Sleep,
        Call::Wake,
        Call::Draw(many_colours()),
        Call::CheckHealth,
    ] {
        rig.run(&call);
        rig.reference.assert_shown_by(&rig.sim, &call);
    }
}

#[test]
fn a_table_gives_the_defaults_that_settings_override() {
    const TABLE: &[Register] = &[
        Register::new(0x26, &[0x04]),
        Register::new(0x2D, &[7; 128]),
        Register::new(0x35, &[0x00]),
    ];
    let (sim, mut display) = started(Known {
        panel: TINY.panel.with_registers(TABLE),
        ..TINY
    });
    let wake = |display: &mut St7735<_, _, _>| {
        display.wake(&mut sim.delay()).unwrap();
        let first = |opcode| sim.register(opcode).unwrap()[0];
        (
            first(0x26),
            first(0x2D),
            display.read_status().unwrap().tearing,
        )
    };
    display.attach().unwrap();
    assert_eq!(wake(&mut display), (0x04, 7, true));
    display.set_gamma_curve(GammaCurve::Curve2).unwrap();
    display.set_color_table(&[8; 128]).unwrap();
    display.set_tearing(Tearing::Off).unwrap();
    assert_eq!(wake(&mut display), (0x02, 8, false));
}

#[test]
fn a_colour_table_ends_with_its_pixel_format() {
    let mut expected = Reference::<Rgb565>::new(TINY.module);
    expected.draw(&many_colours());
    for init_again in [false, true] {
        let sim = Simulator::new(TINY.module).unwrap();
        let mut display =
            St7735::new(sim.spi(), sim.dc(), NoReset, TINY.panel).with_format::<Rgb444>();
        display.init(&mut sim.delay()).unwrap();
        display.set_color_table(&[63; 128]).unwrap();
        let mut display = display.with_format::<Rgb444>();
        display.clear(Rgb444::RED).unwrap();
        assert_eq!(seen(&sim, 0, 0), Rgb888::WHITE, "the same format keeps it");

        let mut display = display.with_format::<Rgb565>();
        if init_again {
            display.init(&mut sim.delay()).unwrap();
        }
        many_colours().on(&mut display).unwrap();
        expected.assert_shown_by(&sim, &init_again);

        let mut expected = Reference::<Rgb444>::new(TINY.module);
        expected.draw(&many_colours());
        many_colours()
            .on(&mut display.with_format::<Rgb444>())
            .unwrap();
        expected.assert_shown_by(&sim, &init_again);
    }
}

#[test]
fn after_a_hardware_reset_no_colour_table_is_needed() {
    let (sim, display) = cold(TINY);
    let mut display = display.with_format::<Rgb444>();
    display.set_color_table(&[63; 128]).unwrap();
    display
        .with_format::<Rgb565>()
        .init(&mut sim.delay())
        .unwrap();
    assert_eq!(sim.register(0x2D), None);
}
