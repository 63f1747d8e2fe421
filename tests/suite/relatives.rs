//! The chips that are sold beside the ST7735 or in its place, and chips that users describe.

use crate::support::{
    ROTATIONS, assert_draws_the_card, assert_refused,
    calls::{Call, Draw, Format, Pattern},
    cold, in_each_format,
    modules::*,
    random::Random,
    rect,
    reference::Reference,
    rig::{Async, Blocking, Setup, finish, poll_at_most},
    seen, sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use st7735_driver::{
    Ability, Controller, Error, GammaCurve, Misuse, Mounting, NoReset, Panel, Register, Rgb444,
    Rotation, St7735, TableOrder, Tearing, draw_test_card, panel,
    sim::{Chip, Simulator},
};

const ONE_OF_EACH: [Known; 8] = [
    ST7789_135X240,
    ST7796,
    ILI9342,
    ILI9488,
    GC9106,
    GC9107,
    GC9A01,
    ILI9486,
];

fn has_format<C: Format>(known: Known) -> bool {
    let (sim, display) = cold(known.shrunk(1, 1));
    let outcome = display.with_format::<C>().init(&mut sim.delay());
    if outcome.is_err() {
        assert_refused(&sim, outcome, Misuse::FormatUnsupported);
    }
    outcome.is_ok()
}

#[test]
fn each_chip_has_the_formats_that_are_confirmed() {
    assert_eq!(
        ONE_OF_EACH.map(has_format::<Rgb444>),
        [true, false, false, false, false, false, false, false]
    );
    assert_eq!(
        ONE_OF_EACH.map(has_format::<Rgb565>),
        [true, true, true, false, true, true, true, false]
    );
    assert_eq!(
        ONE_OF_EACH.map(has_format::<Rgb666>),
        [true, true, true, true, false, true, true, true]
    );
    let colmod = |sim: Simulator| {
        sent(&sim)
            .split(", ")
            .find(|command| command.starts_with("3A"))
            .unwrap()
            .to_owned()
    };
    assert_eq!(colmod(Blocking::<Rgb444>::new(ST7789_135X240).sim), "3A 03");
    assert_eq!(colmod(Blocking::<Rgb565>::new(ST7789_135X240).sim), "3A 55");
    assert_eq!(colmod(Blocking::<Rgb565>::new(GC9106).sim), "3A 05");
    assert_eq!(colmod(Blocking::<Rgb666>::new(ILI9488).sim), "3A 66");
}

fn random_calls<C: Format>() {
    for (seed, known) in (0..32)
        .zip(ONE_OF_EACH.into_iter().cycle())
        .filter(|&(_, known)| has_format::<C>(known))
    {
        let mut random = Random::new(seed);
        let setup = Setup {
            short_windows: seed % 2 == 0,
            ..known.shrunk(37, 29).into()
        };
        let mut rig = Blocking::<C, 61>::new(setup);
        for step in 0..60 {
            let call = random.call(rig.reference.size(), 29);
            rig.sim.take_traffic();
            match finish(rig.attempt(&call)) {
                Ok(()) => rig.reference.apply(&call),
                Err(Error::Misuse(Misuse::ModeUnsupported | Misuse::ScrollingUnsupported)) => {
                    assert_eq!(rig.sim.take_traffic().bytes, 0)
                }
                Err(error) => panic!("{error}"),
            }
            rig.reference
                .assert_shown_by(&rig.sim, &(known.module.chip, seed, step, call));
        }
    }
}

#[test]
fn random_calls_equal_the_reference_on_each_chip() {
    in_each_format!(random_calls());
}

#[test]
fn what_a_chip_lacks_or_is_unconfirmed_is_refused() {
    // Scrolling, partial, idle, tearing, a second gamma curve, a colour table.
    let expected = [
        "SPITG-", "SPIT--", "S-----", "S-----", "S--T--", "SPIT--", "SPIT--", "SPIT--",
    ];
    for (known, expected) in ONE_OF_EACH.into_iter().zip(expected) {
        let (sim, mut display) = cold(known);
        let outcomes = [
            display.set_scroll_offset(1),
            display.set_partial_area(0..1),
            display.set_idle(true),
            display.set_tearing(Tearing::Frames),
            display.set_gamma_curve(GammaCurve::Curve2),
            display.set_color_table(&[0; 128]),
        ];
        let letters = outcomes.iter().zip("SPITGC".chars());
        let has: String = letters
            .map(|(outcome, letter)| if outcome.is_ok() { letter } else { '-' })
            .collect();
        assert_eq!(has, expected, "{:?}", known.module.chip);
        if known.module.chip != Chip::St7789 {
            let outcome = display.set_frame_rate(60);
            assert_refused(&sim, outcome, Misuse::FrameRateUnsupported);
        }
    }
    let (sim, mut display) = started(GC9107);
    assert_refused(
        &sim,
        display.set_gamma_tables(&[], &[]),
        Misuse::GammaTablesUnsupported,
    );
    assert_refused(
        &sim,
        display.set_gamma_curve(GammaCurve::Curve1),
        Misuse::GammaCurveUnsupported,
    );
}

#[test]
fn the_ili9486_gets_the_published_table_after_a_long_wait() {
    let Blocking::<Rgb666> { sim, .. } = Blocking::new(ILI9486);
    assert!(sent(&sim).starts_with(
        "11, C0 0E 0E, C1 41 00, C2 55, C5 00 00 00 00, \
         E0 0F 1F 1C 0C 0F 08 48 98 37 0A 13 04 11 0D 00, \
         E1 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00, 3A 66, 36 48, 20"
    ));
    assert_eq!(sim.elapsed().as_millis(), 2 + 120 + 250);
}

#[test]
fn a_loose_gc9107_module_shows_a_shifted_negative_with_the_other_preset() {
    for (panel, corner, is_right) in [
        (GC9107.panel, Rgb888::CYAN, false),
        (GC9107_IPS.panel, Rgb888::RED, true),
    ] {
        let (sim, mut display) = started(Known {
            panel,
            ..GC9107_IPS
        });
        display.clear(Rgb565::RED).unwrap();
        assert_eq!(seen(&sim, 0, 127), corner);
        assert_eq!(seen(&sim, 127, 0) == corner, is_right);
    }
}

#[test]
fn the_ili9488_scrolls() {
    let mut rig = Blocking::<Rgb666>::new(ILI9488);
    rig.run(&Call::Draw(Draw::Solid(rect(0, 12, 9, 9), Rgb888::RED)));
    rig.sim.take_commands();
    rig.run(&Call::ScrollArea(10, 20));
    rig.run(&Call::ScrollOffset(5));
    assert_eq!(
        sent(&rig.sim),
        "13, 33 00 0A 01 C2 00 14, 37 00 0A, 37 00 0F"
    );
    rig.reference.assert_shown_by(&rig.sim, &"scrolled");
}

#[test]
fn a_refusal_for_a_missing_ability_says_how_to_add_it() {
    for misuse in [
        Misuse::FormatUnsupported,
        Misuse::ScrollingUnsupported,
        Misuse::ModeUnsupported,
        Misuse::GammaCurveUnsupported,
        Misuse::ColorTableUnsupported,
        Misuse::PixelReadsUnsupported,
    ] {
        assert!(misuse.message().contains("Controller::with"), "{misuse}");
    }
}

#[test]
fn the_simulator_has_the_abilities_that_were_added_to_a_controller() {
    use Ability::*;
    for known in ONE_OF_EACH.into_iter().chain([ORIGINAL]) {
        let gifted = (known.panel.controller())
            .with(&[Rgb444, Rgb565, LooseWindows, ShortWindows, SoftReset])
            .with(&[Scrolling, GammaCurves, ColorTable, PixelReads]);
        let panel = known.panel.with_controller(Box::leak(Box::new(gifted)));
        let panel = panel.build().unwrap();
        let sim = Simulator::for_panel(&panel);
        let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, panel).with_short_windows();
        display.init(&mut sim.delay()).unwrap();
        assert_draws_the_card(&sim, &mut display, known.module, Rotation::Deg0);

        let mut corner = [RgbColor::BLACK];
        display.read_pixels(&rect(0, 0, 1, 1), &mut corner).unwrap();
        assert_eq!(corner, [RgbColor::WHITE]);
        let mut display = display.with_format::<st7735_driver::Rgb444>();
        assert_draws_the_card(&sim, &mut display, known.module, Rotation::Deg0);
        display.set_scroll_offset(1).unwrap();
        display.set_gamma_curve(GammaCurve::Curve2).unwrap();
        display.set_color_table(&[0; 128]).unwrap();
        assert_eq!(sim.violations(), [], "{:?}", known.module.chip);
    }
}

#[test]
fn tables_unlock_first_and_come_before_slpout() {
    let cases = [
        (
            GC9107,
            "FE, EF, B0 C0, B2 2F",
            "1A 18 1F, 11, 3A",
            (0xAB, 0x0E),
            252,
        ),
        (
            GC9106,
            "FE, FE, FE, EF, B3 03",
            "FE, FF, 35 00, 44 00, 11, 3A",
            (0xAC, 0x0B),
            272,
        ),
        (
            GC9A01,
            "EF, EB 14, FE, EF, EB 14, 84 40",
            "98 3E 07, 35 00, 11, 3A",
            (0xC3, 0x13),
            322,
        ),
        (
            ILI9342,
            "C8 FF 93 42, C0 12 12",
            "B6 08 82 1D 04, 11, 3A",
            (0xC5, 0xF2),
            242,
        ),
        (
            ST7796,
            "F0 C3, F0 96, B4 01",
            "F0 3C, F0 69, 11, F0 C3",
            (0xC5, 0x18),
            127,
        ),
    ];
    for (known, start, around_slpout, (opcode, value), milliseconds) in cases {
        let Blocking::<Rgb565> { sim, .. } = Blocking::new(known);
        let sent = sent(&sim);
        assert!(
            sent.starts_with(start) && sent.contains(around_slpout),
            "{sent}"
        );
        assert_eq!(
            (sim.register(opcode), sim.elapsed().as_millis()),
            (Some(vec![value]), milliseconds)
        );
    }
}

#[test]
fn without_swreset_or_a_reset_pin_init_ends_the_modes_itself() {
    for known in [GC9107, GC9A01] {
        let (sim, mut earlier) = started(known);
        earlier.set_idle(true).unwrap();
        earlier.set_partial_area(3..9).unwrap();
        for use_attach in [false, true] {
            let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, known.panel);
            if use_attach {
                display
                    .attach()
                    .and_then(|()| display.wake(&mut sim.delay()))
                    .unwrap();
            } else {
                display.init(&mut sim.delay()).unwrap();
            }
            let mut reference = Reference::<Rgb565>::new(known.module);
            draw_test_card(&mut display).unwrap();
            draw_test_card(&mut reference).unwrap();
            reference.assert_shown_by(&sim, &known.module.chip);
        }
    }
}

#[test]
fn a_dropped_call_sends_no_nop_to_a_chip_that_dislikes_it() {
    let fill = Call::Draw(Draw::Solid(rect(0, 0, 9, 9), Rgb888::RED));
    for polls in 1..20 {
        let mut rig = Async::<Rgb565>::new(GC9A01.shrunk(9, 9));
        poll_at_most(polls, rig.attempt(&fill));
        rig.run(&fill);
        assert!(
            rig.sim
                .take_commands()
                .iter()
                .all(|command| command.opcode != 0x00)
        );
        rig.reference.assert_picture(&rig.sim.picture(), &polls);
    }
}

#[test]
fn exact_windows_hold_just_the_colours_that_came() {
    let (sim, display) = started(BLACK_TAB);
    let mut display = display.with_short_windows().with_exact_windows();
    Pixel(Point::new(5, 6), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    Draw::Contiguous(rect(5, 6, 4, 4), Pattern { seed: 1, len: 9 })
        .on(&mut display)
        .unwrap();
    assert_eq!(
        sent(&sim),
        "2A 00 05 00 05, 2B 00 06 00 06, 2C, 2A 00 05 00 08, 2B 00 06 00 07, 2C, \
         2A 00 05 00 05, 2B 00 08 00 08, 2C"
    );
    sim.take_traffic();
    let mut display = display.with_format::<Rgb444>();
    assert_refused(
        &sim,
        display.init(&mut sim.delay()),
        Misuse::FormatUnsupported,
    );
}

#[test]
fn loose_windows_spoil_the_picture_of_a_galaxycore_chip() {
    const LOOSE: &Controller = &Controller::GC9A01.with(&[Ability::LooseWindows]);
    let panel = GC9A01.panel.with_controller(LOOSE).build().unwrap();
    let (sim, mut display) = started(Known { panel, ..GC9A01 });
    display.fill_solid(&rect(0, 0, 1, 1), Rgb565::RED).unwrap();
    display.fill_solid(&rect(0, 1, 1, 1), Rgb565::RED).unwrap();
    let words = format!("{:?}", sim.violations());
    assert!(
        words.contains("needs full windows") && words.contains("together"),
        "{words}"
    );
    assert_eq!([seen(&sim, 0, 0), seen(&sim, 0, 1)], [Rgb888::BLACK; 2]);
}

#[test]
fn the_refresh_follows_the_writes_while_tearing_is_on() {
    let (sim, mut display) = started(GREEN_TAB);
    display.set_scroll_area(10, 20).unwrap();
    display.set_scroll_offset(5).unwrap();
    sim.take_commands();
    display.set_tearing(Tearing::Frames).unwrap();
    // With MY and ML: the hidden row and 10 more, 130, and 21; the start is 5 into the area.
    assert_eq!(
        sent(&sim),
        "13, 36 D8, 35 00, 33 00 0B 00 82 00 15, 37 00 10"
    );
    display.set_orientation(Rotation::Deg180).unwrap();
    assert_eq!(sent(&sim), "13, 36 08");
}

#[test]
fn the_gc9a01s_scroll_area_has_two_numbers() {
    let (sim, mut display) = started(GC9A01);
    display.set_scroll_area(10, 20).unwrap();
    assert_eq!(sent(&sim), "13, 33 00 0A 00 D2, 37 00 0A");
}

#[test]
fn b6_mirrors_and_the_st7789s_c0_exchanges_red_and_blue() {
    const LOVYAN: &[Register] = &[Register::new(0xB6, &[0x08, 0xC2, 0x27])];
    const ADAFRUIT: &[Register] = &[Register::new(0xB6, &[0x00, 0x00])];
    const TFT_ESPI: &[Register] = &[Register::new(0xC0, &[0x0C])];
    for (known, table, (x, y), color) in [
        (ILI9341, LOVYAN, (0, 319), Rgb888::RED),
        (GC9A01, ADAFRUIT, (239, 0), Rgb888::RED),
        (ST7789_240X240, TFT_ESPI, (0, 0), Rgb888::BLUE),
    ] {
        let (sim, mut display) = started(Known {
            panel: known.panel.with_registers(table),
            ..known
        });
        Pixel(Point::zero(), Rgb565::RED)
            .draw(&mut display)
            .unwrap();
        assert_eq!(seen(&sim, x, y), color, "{:?}", known.module.chip);
    }
}

#[test]
fn adafruits_gc9a01_list_is_right_with_the_mounting_of_its_madctl() {
    const LIST: &[Register] = &[
        Register::new(0xB6, &[0x00, 0x00]),
        Register::new(0x36, &[0x48]),
    ];
    let panel = GC9A01
        .panel
        .with_registers(LIST)
        .with_mounting(Mounting::MirroredColumns);
    let (sim, mut display) = started(Known { panel, ..GC9A01 });
    for rotation in ROTATIONS {
        display.set_orientation(rotation).unwrap();
        assert_draws_the_card(&sim, &mut display, GC9A01.module, rotation);
    }
}

#[test]
fn a_described_chip_gets_what_its_description_says() {
    const CHIP: &Controller = &Controller::new(400, 400)
        .with_registers(&[Register::new(0xFF, &[0xA5])], TableOrder::BeforeWake)
        .with_waits_ms(200, 10)
        .with(&[Ability::IdleMode]);
    const PANEL: Panel = panel!(Panel::builder(CHIP).with_size(300, 20));
    let sim = Simulator::for_panel(&PANEL);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay()).unwrap();
    assert!(sent(&sim).starts_with("FF A5, 11, 3A 55, 36 C0, 20"));
    assert_eq!(
        (sim.elapsed().as_millis(), display.set_idle(false)),
        (212, Ok(()))
    );
    Pixel(Point::new(299, 19), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    assert_eq!(
        (seen(&sim, 299, 19), sim.violations()),
        (Rgb888::RED, vec![])
    );
    sim.take_traffic();
    assert_refused(
        &sim,
        display.set_scroll_offset(1),
        Misuse::ScrollingUnsupported,
    );
}
