//! The self-test, on chips with each quirk.

use crate::support::{
    calls::{Call, Draw, Pattern},
    cold,
    modules::*,
    rect,
    rig::{Async, finish},
    started,
};
use embedded_graphics::pixelcolor::Rgb565;
use st7735_driver::{
    ChipName, NoReset, Register, Rotation, SelfTest, St7735, draw_test_card,
    sim::{Chip, Module, Quirks},
};

/// Before `init`, with a panel that has nothing to do with the module.
fn report(module: Module) -> SelfTest {
    let (sim, mut display) = cold(Known { module, ..TINY });
    let before = sim.memory();
    let report = display.self_test().unwrap();
    assert!(report.findings.is_none() || module.quirks.lacks_rgb666 || sim.memory() == before);
    report
}

fn failures(module: Module) -> Vec<String> {
    let text = report(module).to_string();
    text.lines()
        .filter(|line| line.contains("FAILED"))
        .map(|line| line.replace(" FAILED,", ""))
        .collect()
}

#[test]
fn a_sound_chip_passes_within_its_datasheet_and_keeps_its_picture() {
    let mut rig = Async::<Rgb565>::new(IPS);
    rig.run(&Call::Orientation(Rotation::Deg90.into()));
    rig.run(&Call::Draw(Draw::Contiguous(
        rect(0, 0, 160, 80),
        Pattern::endless(1),
    )));
    assert_eq!(
        finish(rig.display.self_test()).unwrap().to_string(),
        "Chip: ST7735S\nMemory: 132x162\n\
         Presets that fit: GREEN_TAB_128X160 GREEN_TAB2_128X160 IPS_80X160\n\
         RGB444: ok\nRGB565: ok\nRGB666: ok\nOdd RGB444 counts: ok\n\
         Open windows: ok\nSkipped axes: ok\nShort windows: ok"
    );
    rig.reference.assert_shown_by(&rig.sim, &"after the test");
}

#[test]
fn each_preset_is_among_those_that_fit_its_module() {
    for known in PRESETS.into_iter().chain(RELATIVES) {
        let report = report(known.module);
        assert!(
            report.presets().any(|(_, panel)| panel == known.panel),
            "{report}"
        );
        assert_eq!(report.memory, report.findings.map(|_| known.module.memory));
    }
}

#[test]
fn each_strapped_memory_size_is_found() {
    for memory in [
        (132, 162),
        (128, 128),
        (120, 160),
        (128, 160),
        (130, 130),
        (132, 132),
    ] {
        let (sim, mut display) = cold(Known {
            module: Module::new(Chip::Ili9163C, memory),
            ..TINY
        });
        assert_eq!(
            (display.self_test().unwrap().memory, sim.violations()),
            (Some(memory), vec![])
        );
    }
}

#[test]
fn each_quirk_is_found_and_its_setting_named() {
    type Case = (fn(&mut Quirks), &'static [&'static str]);
    let cases: [Case; 7] = [
        (
            |it| it.lacks_rgb444 = true,
            &[
                "RGB444: use with_format::<Rgb565>()",
                "Odd RGB444 counts: use with_format::<Rgb565>()",
            ],
        ),
        (
            |it| it.lacks_rgb565 = true,
            &["RGB565: use with_format::<Rgb666>()"],
        ),
        (
            |it| it.lacks_rgb666 = true,
            &["RGB666: use with_format::<Rgb565>()"],
        ),
        (
            |it| it.does_not_wrap = true,
            &["Odd RGB444 counts: use with_format::<Rgb565>()"],
        ),
        (
            |it| it.needs_full_windows = true,
            &["Open windows: use with_exact_windows()"],
        ),
        (
            |it| it.needs_both_axes = true,
            &["Skipped axes: use with_exact_windows()"],
        ),
        (
            |it| it.ignores_short_windows = true,
            &["Short windows: leave out with_short_windows()"],
        ),
    ];
    for (spoil, expected) in cases {
        let mut module = IPS.module;
        spoil(&mut module.quirks);
        assert_eq!(failures(module), expected);
    }
}

#[test]
fn what_cannot_be_read_or_named_is_reported_as_such() {
    let mut module = IPS.module;
    module.pixel_dummy_clocks = None;
    assert!(report(module).to_string().contains("Pixels cannot be read"));
    module.stuck_reply = Some(0x00);
    assert!(report(module).to_string().starts_with("No reply"));

    let unknown = report(Module::new(Chip::Other, (132, 132)));
    assert_eq!(unknown.chip, Some(ChipName::Unknown([0; 3])));
    assert!(
        unknown
            .to_string()
            .contains("Controller::new\nMemory: 132x132\nPresets that fit: GREEN_TAB_128X128\n")
    );
}

#[test]
fn a_chip_that_another_program_set_up_is_left_as_it_was() {
    let (sim, mut bootloader) = started(GREEN_TAB);
    bootloader.set_orientation(Rotation::Deg90).unwrap();
    draw_test_card(&mut bootloader).unwrap();
    let before = (sim.picture(), bootloader.read_status().unwrap());
    assert_eq!(before.1.madctl & 0x08, 0x08, "it is a BGR panel");

    let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, TINY.panel);
    assert!(!display.self_test().unwrap().to_string().contains("FAILED"));
    assert!((sim.picture(), display.read_status().unwrap()) == before);
}

#[test]
fn a_colour_table_fails_no_format_and_is_in_force_afterwards() {
    static DARK: [u8; 128] = [5; 128];
    const DARK_REGISTERS: &[Register] = &[Register::new(0x2D, &DARK)];
    for source in ["wake", "set_color_table", "the panel"] {
        let (sim, _) = started(GREEN_TAB);
        let panel = match source {
            "the panel" => GREEN_TAB.panel.with_registers(DARK_REGISTERS),
            _ => GREEN_TAB.panel,
        };
        let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, panel);
        display.attach().unwrap();
        display.wake(&mut sim.delay()).unwrap();
        if source == "set_color_table" {
            display.set_color_table(&DARK).unwrap();
        }
        draw_test_card(&mut display).unwrap();
        let before = sim.picture();
        let report = display.self_test().unwrap().to_string();
        assert!(
            !report.contains("FAILED") && report.contains("RGB444: ok"),
            "{source}: {report}"
        );
        assert!(sim.picture() == before, "{source}");
        draw_test_card(&mut display).unwrap();
        assert!(sim.picture() == before, "{source}");
    }
}
