//! A call that returns `Ok` has healed the chip, also when it has nothing to draw.

use crate::support::{
    calls::{Call, Draw, Pattern, Via},
    modules::{ORIGINAL, TINY},
    rect,
    rig::{Async, Blocking, finish},
    sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{Canvas, Misuse, sim::Fault};

/// Calls that draw nothing on `TINY`, once they have run before.
fn idle_calls() -> Vec<Call> {
    let (screen, outside) = (rect(0, 0, 13, 19), rect(50, 50, 2, 2));
    let strips = |overlapped| Via::Strips {
        rows: 8,
        overlapped,
    };
    let frames = [Via::Canvas, strips(false), strips(true)]
        .into_iter()
        .flat_map(|via| {
            [(screen, true), (outside, true), (outside, false)].map(|(area, only_changed)| {
                Call::Frame {
                    area,
                    scene: vec![],
                    via,
                    only_changed,
                }
            })
        });
    frames
        .chain([
            Call::Draw(Draw::Solid(outside, Rgb888::RED)),
            Call::Draw(Draw::Contiguous(outside, Pattern::endless(1))),
            Call::Redraw(vec![]),
            Call::Words(outside, 1),
            Call::Bytes(outside, 1),
            Call::Raw(0x00, vec![]),
        ])
        .collect()
}

macro_rules! on_both_drivers {
    ($known:expr, |$rig:ident| $test:expr) => {{
        let mut $rig = Blocking::<Rgb565>::new($known);
        $test;
        let mut $rig = Async::<Rgb565>::new($known);
        $test;
    }};
}

#[test]
fn a_setting_that_arrived_but_failed_is_undone_by_a_call_with_nothing_to_draw() {
    for call in idle_calls() {
        for failing in [Call::Inverted(true), Call::DisplayOn(false)] {
            on_both_drivers!(TINY, |rig| {
                rig.run(&call);
                rig.run(&Call::CheckHealth);
                rig.sim.inject_fault(1, Fault::After);
                finish(rig.attempt(&failing)).unwrap_err();
                assert_eq!(rig.sim.picture().pixels()[0], Rgb888::WHITE);
                rig.run(&call);
                rig.reference.assert_shown_by(&rig.sim, &(&failing, &call));
            });
        }
    }
}

#[test]
fn flushing_a_clean_canvas_heals() {
    macro_rules! check {
        ($rig:ident, $($await:tt)*) => {
            finish(async {
                let (mut rig, mut buffer) = ($rig::<Rgb565>::new(TINY), [0; 8]);
                let mut canvas = Canvas::new(&mut buffer, rect(0, 0, 2, 2)).unwrap();
                rig.display.flush(&mut canvas)$($await)*.unwrap();
                rig.sim.inject_fault(1, Fault::After);
                rig.display.set_inverted(true)$($await)*.unwrap_err();
                rig.display.flush(&mut canvas)$($await)*.unwrap();
                rig.reference.assert_shown_by(&rig.sim, &stringify!($rig));
            })
        };
    }
    check!(Blocking,);
    check!(Async, .await);
}

#[test]
fn raw_commands_in_a_row_are_not_interrupted() {
    let (sim, mut display) = started(TINY);
    display.send_command(0x3A, &[6]).unwrap();
    display.send_command(0x00, &[]).unwrap();
    assert_eq!(sent(&sim), "3A 06, 00");
}

#[test]
fn what_needs_a_wait_to_undo_is_refused_until_a_call_with_a_delay() {
    for (known, failing) in [(TINY, Call::Sleep), (ORIGINAL, Call::DisplayOn(false))] {
        on_both_drivers!(known, |rig| {
            rig.sim.inject_fault(1, Fault::After);
            finish(rig.attempt(&failing)).unwrap_err();
            let clear = Call::Draw(Draw::Clear(Rgb888::RED));
            assert_eq!(
                finish(rig.attempt(&clear)),
                Err(Misuse::WaitInterrupted.into())
            );
            rig.run(&Call::DisplayOn(true));
            rig.run(&clear);
            rig.reference.assert_shown_by(&rig.sim, &failing);
        });
    }
}

#[test]
fn a_wake_that_failed_in_its_table_is_finished_by_the_next_call() {
    on_both_drivers!(TINY, |rig| {
        rig.run(&Call::Sleep);
        rig.sim.inject_fault(5, Fault::Midway);
        finish(rig.attempt(&Call::Wake)).unwrap_err();
        rig.reference.apply(&Call::Wake);
        rig.run(&Call::CheckHealth);
        assert_eq!(rig.sim.register(0xC5), Some(vec![0x0E]));
    });
}
