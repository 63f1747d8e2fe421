//! Every remedy that an error names works.

use crate::support::{
    Outcome,
    calls::{Call, Draw},
    cold,
    modules::*,
    rect,
    rig::{Async, finish, poll_at_most},
    started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use st7735_driver::{
    Ability, Canvas, Controller, Error, GammaCurve, Panel, Register, Renderer, Rgb444, Rotation,
    Strips, Tearing, TearingError, Tiles, buffer_len, tile_count,
};

/// The call was refused, in a message that has these words.
#[track_caller]
fn advises<T>(outcome: Result<T, impl ToString>, words: &str) {
    let message = outcome.err().expect("a refusal").to_string();
    assert!(message.contains(words), "{message}");
}

/// The calls that an error tells the user to make.
fn calls_named_by(outcome: Outcome) -> Vec<Call> {
    let Err(Error::Misuse(misuse)) = outcome else {
        return Vec::new();
    };
    let (_, remedy) = misuse.message().split_once(": call ").unwrap();
    let names = remedy
        .split([',', ' '])
        .filter(|word| !["", "or"].contains(word));
    names
        .map(|name| match name {
            "init" => Call::Init,
            "sleep" => Call::Sleep,
            "wake" => Call::Wake,
            _ => panic!("no test for the remedy {name}"),
        })
        .collect()
}

#[test]
fn after_a_dropped_power_call_each_named_call_works() {
    const SLOW: &[Register] = &[Register::new(0xC5, &[1]).with_wait_ms(9)];
    let slow_table = Known {
        panel: TINY.panel.with_registers(SLOW),
        ..TINY
    };
    let clear = Call::Draw(Draw::Clear(Rgb888::RED));
    let mut tried = 0;
    for (known, dropped) in [
        (slow_table, Call::Init),
        (TINY, Call::Sleep),
        (slow_table, Call::Wake),
    ] {
        let cut_short = |polls| {
            let mut rig = Async::<Rgb565>::new(known);
            poll_at_most(polls, rig.attempt(&dropped))
                .is_none()
                .then_some(rig)
        };
        for (polls, mut rig) in (1..).map_while(|polls| Some((polls, cut_short(polls)?))) {
            let attached = finish(rig.display.attach());
            assert_eq!(
                attached,
                finish(rig.attempt(&clear)),
                "{dropped:?}, {polls}"
            );
            if attached.is_ok() {
                rig.reference.apply(&clear);
                rig.reference.assert_shown_by(&rig.sim, &(&dropped, polls));
            }
            for remedy in calls_named_by(attached) {
                let mut rig = cut_short(polls).unwrap();
                [&remedy, &clear, &Call::CheckHealth]
                    .into_iter()
                    .for_each(|call| rig.run(call));
                rig.reference
                    .assert_shown_by(&rig.sim, &(&dropped, polls, remedy));
                tried += 1;
            }
        }
    }
    assert!(tried > 100, "{tried}");
}

#[test]
fn what_a_controller_lacks_has_another_way() {
    let (sim, display) = cold(ILI9341);
    let mut display = display.with_format::<Rgb444>();
    advises(display.init(&mut sim.delay()), "Rgb565 on the others");
    let mut display = display.with_format::<Rgb666>();
    display.init(&mut sim.delay()).unwrap();
    advises(display.set_color_table(&[0; 128]), "use Rgb565");
    let mut display = display.with_format::<Rgb565>();
    display.set_color_table(&[0; 128]).unwrap();
    advises(
        display.set_gamma_curve(GammaCurve::Curve2),
        "use set_gamma_tables",
    );
    advises(display.set_gamma_tables(&[], &[]), "15 for an Ilitek chip");
    display.set_gamma_tables(&[0; 15], &[0; 15]).unwrap();
    advises(display.set_frame_rate(500), "nearer 60 Hz");
    display.set_frame_rate(60).unwrap();

    let (sim, mut display) = cold(ILI9488);
    advises(display.init(&mut sim.delay()), "Rgb666 on an ILI9488");
    display
        .with_format::<Rgb666>()
        .init(&mut sim.delay())
        .unwrap();

    advises(started(GC9106).1.set_idle(true), "add the Ability");
    const HOPEFUL: &Controller = &Controller::GC9106.with(&[Ability::IdleMode]);
    let panel = GC9106.panel.with_controller(HOPEFUL).build().unwrap();
    started(Known { panel, ..GC9106 }).1.set_idle(true).unwrap();

    advises(
        started(ORIGINAL).1.set_scroll_offset(1),
        "select a later controller",
    );
    let panel = ORIGINAL
        .panel
        .with_controller(Controller::ST7735S)
        .build()
        .unwrap();
    started(Known { panel, ..BLACK_TAB })
        .1
        .set_scroll_offset(1)
        .unwrap();

    advises(
        started(ILI9163).1.set_frame_rate(60),
        "set it in the panel's table",
    );
    const RATE: &[Register] = &[Register::new(0xB1, &[0x0E, 0x14])];
    let (sim, _) = started(Known {
        panel: ILI9163.panel.with_registers(RATE),
        ..ILI9163
    });
    assert_eq!(sim.register(0xB1), Some(vec![0x0E, 0x14]));
}

#[test]
fn wrong_sizes_are_mended_as_advised() {
    let large = Panel::BLACK_TAB_128X160.with_memory(240, 320);
    advises(large.build(), "at most 132x162");
    let shifted = large.with_memory(128, 160).with_offset(2, 1);
    advises(shifted.build(), "with_memory(132, 162)");
    advises(
        BLACK_TAB.panel.with_size(160, 128).build(),
        "keep the portrait size and call set_orientation",
    );
    advises(large.build(), "with_controller");
    large.with_controller(Controller::ST7789).build().unwrap();
    shifted.with_memory(132, 162).build().unwrap();

    let (_sim, mut display) = started(BLACK_TAB);
    advises(display.set_scroll_area(80, 80), "make them smaller");
    display.set_scroll_area(80, 79).unwrap();
    advises(display.set_partial_area(0..161), "a range of lines on it");
    display.set_partial_area(0..160).unwrap();

    let area = rect(-1, 0, 3, 1);
    advises(display.open_window(&area), "use write_pixels");
    display.write_pixels(&area, [Rgb565::RED; 3]).unwrap();
    advises(display.write_words(&area, &[0; 2]), "one word a pixel");
    display.write_words(&area, &[0; 3]).unwrap();
    advises(display.write_bytes(&area, &[0; 3]), "buffer_len");
    let mut bytes = vec![0; buffer_len::<Rgb565>(area.size)];
    display.write_bytes(&area, &bytes).unwrap();
    advises(Canvas::<Rgb565>::new(&mut [], area), "buffer_len");
    Canvas::<Rgb565>::new(&mut bytes, area).unwrap();
    advises(
        Canvas::<Rgb565>::new(&mut [], rect(0, 0, 65_536, 0)),
        "under 65,536",
    );
    Canvas::<Rgb565>::new(&mut [], rect(0, 0, 65_535, 0)).unwrap();

    let (mut strip, mut few) = ([0; 128 * 8 * 2], Tiles::<1>::new());
    let outcome = display.render(Strips::new(&mut strip).only_changed(&mut few), |_| Ok(()));
    advises(outcome, "tile_count, and use strips of 8 rows");
    let mut tiles = Tiles::<{ tile_count(BLACK_TAB.panel.size()) }>::new();
    display
        .render(Strips::new(&mut strip).only_changed(&mut tiles), |_| Ok(()))
        .unwrap();

    display.set_orientation(Rotation::Deg90).unwrap();
    advises(
        display.redraw(&mut Renderer::<639>::new(), |_| Ok(())),
        "640 for 160 pixels",
    );
    display
        .redraw(&mut Renderer::<640>::new(), |_| Ok(()))
        .unwrap();

    let mut display = display.with_max_transfer(1);
    advises(display.read_status(), "at least 7 bytes");
    let mut display = display.with_max_transfer(7);
    display.self_test().unwrap().findings.unwrap();
    advises(
        display.read_register(0x04, 32, &mut [0; 32]),
        "37 for raw reads",
    );
    display
        .with_max_transfer(37)
        .read_register(0x04, 32, &mut [0; 32])
        .unwrap();
}

#[test]
fn waiting_for_tearing_works_once_it_is_switched_on() {
    let (sim, mut display) = started(TINY);
    let outcome = display.wait_for_tearing(&mut sim.te(), &mut sim.delay(), 40);
    assert_eq!(outcome, Err(TearingError::NotEnabled));
    advises(outcome, "call set_tearing");
    display.set_tearing(Tearing::Frames).unwrap();
    display
        .wait_for_tearing(&mut sim.te(), &mut sim.delay(), 40)
        .unwrap();
}
