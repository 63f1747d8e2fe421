//! Drawing code with results and errors of its own, and drawing code that does not repeat.

use crate::support::{
    calls::{Draw, Pattern},
    cold,
    modules::BLACK_TAB,
    rect,
    rig::{Async, Blocking, finish},
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    text::Text,
};
use st7735_driver::{Misuse, RedrawError, Renderer, draw_test_card, sim::Fault};

/// A picture that takes many passes, and a reading that is drawn by one kind of call.
fn view<D: DrawTarget<Color = Rgb565>>(target: &mut D, kind: u8, reading: u8) {
    let picture = Draw::Contiguous(rect(0, 0, 128, 100), Pattern::endless(1));
    let (digit, style) = (
        reading.to_string(),
        MonoTextStyle::new(&FONT_6X10, Rgb565::RED),
    );
    let colors = Pattern::endless(reading.into()).colors();
    let drawn = picture.on(target).and_then(|()| match kind {
        0 => target.fill_solid(&rect(5, 9, 1 + u32::from(reading), 30), Rgb565::RED),
        1 => Text::new(&digit, Point::new(60, 14), style)
            .draw(target)
            .map(drop),
        _ => target.fill_contiguous(&rect(20, 8, 50, 8), colors),
    });
    assert!(drawn.is_ok());
}

/// Rows from one stream, which has to end with the last of them. Only that row changes.
fn strict_decoder<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    frame: u8,
) -> Result<(), &'static str> {
    let color = |index| {
        if index < 99 * 40 {
            Rgb565::RED
        } else {
            Rgb565::new(0, frame, 0)
        }
    };
    let mut stream = (0..100 * 40).map(color);
    for y in 0..100 {
        assert!(
            target
                .fill_contiguous(&rect(0, y, 40, 1), &mut stream)
                .is_ok()
        );
    }
    stream.next().map_or(Ok(()), |_| Err("trailing data"))
}

macro_rules! on_each_driver {
    ($name:ident, $rig:ident, $bytes:literal, $($await:tt)*) => {
        mod $name {
            use super::*;

            #[test]
            fn the_first_runs_value_is_returned() {
                let (mut rig, mut renderer) = ($rig::<Rgb565>::new(BLACK_TAB), Renderer::<$bytes>::new());
                let mut runs = 0;
                let first = finish(async {
                    rig.display.try_redraw(&mut renderer, |target| {
                        runs += 1;
                        view(target, 0, 1);
                        Ok::<_, String>(runs)
                    })$($await)*
                });
                assert!(first == Ok(1) && runs > 5);
            }

            #[test]
            fn an_error_of_any_run_is_returned_and_the_next_frame_is_right() {
                for (failing, next) in (1..8).flat_map(|run| [(run, 1), (run, 2)]) {
                    let (mut rig, mut renderer) = ($rig::<Rgb565>::new(BLACK_TAB), Renderer::<$bytes>::new());
                    let mut frame = |reading, failing| {
                        let mut runs = 0;
                        if failing > 2 {
                            renderer.invalidate();
                        }
                        finish(async {
                            rig.display.try_redraw(&mut renderer, |target| {
                                runs += 1;
                                view(target, 0, reading);
                                if failing != 0 && runs >= failing { Err("no sensor") } else { Ok(()) }
                            })$($await)*
                        })
                    };
                    assert_eq!(frame(1, 0), Ok(()));
                    assert_eq!(frame(2, failing), Err(RedrawError::Drawing("no sensor")));
                    assert_eq!(frame(next, 0), Ok(()));
                    view(&mut rig.reference, 0, next);
                    rig.reference.assert_shown_by(&rig.sim, &(failing, next));
                }
            }

            #[test]
            fn a_decoder_that_must_use_up_its_stream_never_fails() {
                let (mut rig, mut renderer) = ($rig::<Rgb565>::new(BLACK_TAB), Renderer::<$bytes>::new());
                for frame in 0..40 {
                    let drawn = finish(async {
                        rig.display.try_redraw(&mut renderer, |target| strict_decoder(target, frame))$($await)*
                    });
                    assert_eq!(drawn, Ok(()), "{frame}");
                    strict_decoder(&mut rig.reference, frame).unwrap();
                    rig.reference.assert_shown_by(&rig.sim, &frame);
                }
            }

            #[test]
            fn an_error_of_a_pass_that_skipped_nothing_is_believed_at_once() {
                let (mut rig, mut renderer) = ($rig::<Rgb565>::new(BLACK_TAB), Renderer::<$bytes>::new());
                let mut results = [Ok(()), Err("no sensor"), Ok(())].into_iter();
                let drawn = finish(async {
                    rig.display.try_redraw(&mut renderer, |_| results.next().unwrap())$($await)*
                });
                assert_eq!(drawn, Err(RedrawError::Drawing("no sensor")));
            }

            /// Some runs differ from the others, and the next frame is like either.
            #[test]
            fn what_did_not_repeat_is_reported_and_heals_in_the_next_frame() {
                let mut reported = 0;
                for (kind, odd_runs, next) in cases() {
                    let (mut rig, mut renderer) = ($rig::<Rgb565>::new(BLACK_TAB), Renderer::<$bytes>::new());
                    let mut frame = |rig: &mut $rig<Rgb565>, reading: &dyn Fn(u32) -> u8| {
                        let mut runs = 0;
                        rig.sim.take_traffic();
                        let outcome = finish(async {
                            rig.display.try_redraw(&mut renderer, |target| {
                                runs += 1;
                                view(target, kind, reading(runs));
                                Ok::<_, ()>(())
                            })$($await)*
                        });
                        (outcome, rig.sim.take_traffic().pixel_bytes)
                    };
                    let reading = |run| 1 + u8::from(odd_runs.contains(&run));
                    match frame(&mut rig, &reading).0 {
                        Ok(()) => {
                            view(&mut rig.reference, kind, reading(1));
                            rig.reference.assert_shown_by(&rig.sim, &(kind, &odd_runs));
                        }
                        Err(error) => {
                            assert_eq!(error, RedrawError::NotRepeatable);
                            reported += 1;
                        }
                    }
                    let (outcome, bytes) = frame(&mut rig, &|_| next);
                    assert!(outcome.is_ok() && bytes <= 40 * 256, "only those rows are sent");
                    view(&mut rig.reference, kind, next);
                    rig.reference.assert_shown_by(&rig.sim, &(kind, &odd_runs, next));
                    assert_eq!(frame(&mut rig, &|_| next), (Ok(()), 0));
                }
                assert!(reported >= 12, "{reported}");
            }
        }
    };
}
on_each_driver!(blocking, Blocking, 4096,);
on_each_driver!(asynch, Async, 7000, .await);

/// The kind of call, the runs with another reading, and the reading of the next frame.
fn cases() -> impl Iterator<Item = (u8, std::ops::Range<u32>, u8)> {
    let odd_runs = [1..2, 2..3, 2..4, 3..5, 4..99];
    odd_runs
        .into_iter()
        .flat_map(|runs| (0..3).flat_map(move |kind| [1, 2].map(|next| (kind, runs.clone(), next))))
}

#[test]
fn redraw_heals_as_well_but_says_nothing() {
    let (mut rig, mut renderer) = (Blocking::<Rgb565>::new(BLACK_TAB), Renderer::<4096>::new());
    for most_clicks in [9, 1] {
        let mut clicks = 0;
        let frame = rig.display.redraw(&mut renderer, |target| {
            clicks = most_clicks.min(clicks + 1);
            view(target, 1, clicks);
            Ok(())
        });
        frame.unwrap();
    }
    view(&mut rig.reference, 1, 1);
    rig.reference.assert_shown_by(&rig.sim, &());
}

#[test]
fn each_error_has_a_message() {
    let (sim, mut display) = cold(BLACK_TAB);
    let mut renderer = Renderer::<4096>::new();
    let refusal = display
        .try_redraw(&mut renderer, draw_test_card)
        .unwrap_err();
    assert_eq!(refusal, RedrawError::Display(Misuse::NotInitialized.into()));
    assert_eq!(refusal.to_string(), Misuse::NotInitialized.message());
    display.init(&mut sim.delay()).unwrap();
    sim.inject_fault(9, Fault::Midway);
    let failure = display
        .try_redraw(&mut renderer, draw_test_card)
        .unwrap_err();
    assert!(failure.to_string().contains("failed"));

    let own = RedrawError::<_, Misuse>::Drawing("no sensor");
    assert!(own.to_string().contains("no sensor"));
    let remedy = RedrawError::<(), Misuse>::NotRepeatable.to_string();
    assert!(remedy.contains("before calling try_redraw"));
}
