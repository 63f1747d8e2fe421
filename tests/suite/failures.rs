//! A failure at every SPI and pin call.

use crate::support::{
    calls::{Call, Draw, Format, Pattern, Piece, Via},
    cold, in_each_format,
    modules::{BLACK_TAB, ILI9341, ORIGINAL, TINY},
    random::Random,
    rect,
    rig::{Blocking, Setup, finish},
    seen, sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{
    Error, Misuse, NoReset, Rotation, St7735,
    sim::{Fault, SimError, Simulator},
};

pub const FAULTS: [Fault; 3] = [Fault::Before, Fault::Midway, Fault::After];

/// A frame whose tiles are mostly the same for every `x`.
fn frame(x: i32, via: Via, only_changed: bool) -> Call {
    let area = rect(0, 0, 13, 19);
    let scene = vec![
        Draw::Contiguous(area, Pattern::endless(1)),
        Draw::Solid(rect(x, 9, 2, 2), Rgb888::RED),
    ];
    Call::Frame {
        area,
        scene,
        via,
        only_changed,
    }
}

const STRIPS: Via = Via::Strips {
    rows: 8,
    overlapped: true,
};

fn redraw(x: i32) -> Call {
    Call::Redraw(vec![Draw::Solid(rect(x, 9, 2, 2), Rgb888::RED)])
}

/// Calls that leave a window cached, tiles known and scrolling on.
pub fn preamble() -> [Call; 3] {
    [
        Call::ScrollArea(2, 3),
        Call::ScrollOffset(4),
        frame(1, STRIPS, true),
    ]
}

/// Calls to follow a failure, which lean on every cache.
pub fn aftermath() -> [Call; 3] {
    [
        Call::Draw(Draw::Solid(rect(1, 1, 3, 3), Rgb888::CYAN)),
        Call::CheckHealth,
        frame(1, STRIPS, true),
    ]
}

/// One of every call that both drivers have, for `TINY`.
pub fn every_call() -> Vec<Call> {
    let area = rect(1, 1, 9, 5);
    let stream = |form| Call::Stream {
        area,
        pattern: Pattern::for_area(3, &area),
        form,
        piece_len: 31,
    };
    vec![
        Call::Draw(Draw::Clear(Rgb888::BLUE)),
        Call::Draw(Draw::Solid(rect(1, 1, 3, 3), Rgb888::GREEN)),
        Call::Draw(Draw::Contiguous(rect(-1, 1, 10, 5), Pattern::endless(2))),
        Call::Draw(Draw::Contiguous(area, Pattern { seed: 2, len: 11 })),
        Call::Words(area, 4),
        Call::Bytes(area, 5),
        Call::Bytes(rect(-2, 1, 12, 3), 6),
        stream(Piece::Pixels),
        stream(Piece::Bytes),
        frame(8, Via::Canvas, false),
        frame(8, Via::Canvas, true),
        frame(8, STRIPS, true),
        frame(
            8,
            Via::Strips {
                rows: 5,
                overlapped: false,
            },
            false,
        ),
        redraw(8),
        Call::Orientation(Rotation::Deg90.into()),
        Call::Inverted(true),
        Call::Idle(true),
        Call::Tearing(true),
        Call::ScrollArea(5, 1),
        Call::ScrollOffset(7),
        Call::Partial(3..9),
        Call::Normal,
        Call::DisplayOn(false),
        Call::Sleep,
        Call::Wake,
        Call::Init,
        Call::Raw(0x2A, vec![0, 3, 0, 3]),
        Call::CheckHealth,
    ]
}

/// Whether the driver undoes a failed call by itself. Pixels and power calls are only repeated.
pub fn is_undone(call: &Call) -> bool {
    use Call::*;
    matches!(
        call,
        Orientation(_)
            | Inverted(_)
            | Idle(_)
            | Tearing(_)
            | ScrollArea(..)
            | ScrollOffset(_)
            | Partial(_)
            | Normal
            | DisplayOn(_)
            | Raw(..)
            | CheckHealth
    )
}

/// The number of failure points that the call has.
fn fail_at_each_point<C: Format>(call: &Call, fault: Fault, retry: bool) -> usize {
    for point in 0.. {
        let mut rig = Blocking::<C, 64>::new(TINY);
        preamble().iter().for_each(|call| rig.run(call));
        rig.sim.inject_fault(point, fault);
        let Err(error) = finish(rig.attempt(call)) else {
            return point;
        };
        assert!(
            matches!(
                error,
                Error::Spi(SimError) | Error::Dc(SimError) | Error::Reset(SimError)
            ),
            "{error}"
        );
        assert_eq!(rig.display.size(), Size::new(13, 19));
        if retry {
            rig.run(call);
            rig.reference
                .assert_shown_by(&rig.sim, &(call, fault, point));
        }
        for next in aftermath() {
            rig.run(&next);
            rig.reference
                .assert_shown_by(&rig.sim, &(call, fault, point, retry));
        }
        rig.reference.assert_hidden_memory_untouched(&rig.sim);
    }
    unreachable!()
}

fn each_call_fails_cleanly<C: Format>() {
    let mut random = Random::new(1);
    let strokes = std::iter::repeat_with(|| random.draw(Size::new(13, 19)))
        .filter(|draw| matches!(draw, Draw::Pixels(pixels) if (20..80).contains(&pixels.len())));
    let corner = Pixel(Point::zero(), Rgb888::RED);
    let strokes = strokes.take(6).map(|mut draw| {
        if let Draw::Pixels(pixels) = &mut draw {
            pixels.push(corner);
        }
        Call::Draw(draw)
    });
    for call in every_call().into_iter().chain(strokes) {
        for fault in FAULTS {
            assert!(fail_at_each_point::<C>(&call, fault, true) >= 2, "{call:?}");
            if is_undone(&call) {
                fail_at_each_point::<C>(&call, fault, false);
            }
        }
    }
}

#[test]
fn a_failure_anywhere_returns_the_hal_error_and_a_retry_is_exact() {
    in_each_format!(each_call_fails_cleanly());
}

fn survives_random_failures<C: Format>() {
    let mut failures = 0;
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let mut rig = Blocking::<C, 64>::new(Setup {
            short_windows: seed % 2 == 0,
            ..TINY.into()
        });
        for step in 0..30 {
            let call = random.call(rig.reference.size(), 19);
            rig.sim
                .inject_fault(random.rng.usize(..12), random.pick(&FAULTS));
            failures += usize::from(finish(rig.attempt(&call)).is_err());
            rig.sim.inject_fault(usize::MAX, Fault::Before);
            rig.run(&call);
            rig.reference.assert_shown_by(&rig.sim, &(seed, step, call));
        }
    }
    assert!(failures > 300, "only {failures} calls failed");
}

#[test]
fn random_sequences_with_random_failures_stay_exact() {
    in_each_format!(survives_random_failures());
}

#[test]
fn the_error_names_the_line_that_failed() {
    // Reset low, reset high, DC low, SLPOUT.
    let errors = [0, 1, 2, 3].map(|point| {
        let (sim, mut display) = cold(BLACK_TAB);
        sim.inject_fault(point, Fault::Before);
        display.init(&mut sim.delay()).unwrap_err()
    });
    assert_eq!(
        errors,
        [
            Error::Reset(SimError),
            Error::Reset(SimError),
            Error::Dc(SimError),
            Error::Spi(SimError)
        ]
    );
    let messages = errors.map(|error| error.to_string());
    assert_eq!(
        messages[1..],
        [
            "the reset pin failed: SimError",
            "the DC pin failed: SimError",
            "the SPI device failed: SimError"
        ]
    );
}

#[test]
fn a_failed_init_without_a_reset_pin_keeps_its_waits() {
    for known in [TINY, ORIGINAL, ILI9341] {
        for (point, fault) in (0..8).flat_map(|point| FAULTS.map(|fault| (point, fault))) {
            let sim = Simulator::new(known.module).unwrap();
            let mut display = St7735::new(sim.spi(), sim.dc(), NoReset, known.panel);
            sim.inject_fault(point, fault);
            assert!(display.init(&mut sim.delay()).is_err());
            assert_eq!(
                display.clear(Rgb565::RED),
                Err(Misuse::NotInitialized.into())
            );
            display.init(&mut sim.delay()).unwrap();
            assert_eq!(
                (sim.violations(), seen(&sim, 0, 0)),
                (vec![], Rgb888::BLACK)
            );
        }
    }
}

#[test]
fn a_failed_tuning_call_is_finished_by_the_next_call() {
    let (sim, mut display) = started(BLACK_TAB);
    sim.inject_fault(3, Fault::Midway);
    assert!(display.set_gamma_tables(&[1; 16], &[2; 16]).is_err());
    display.clear(Rgb565::RED).unwrap();
    assert_eq!(
        (sim.register(0xE0), sim.register(0xE1)),
        (Some(vec![1; 16]), Some(vec![2; 16]))
    );
}

#[test]
fn after_a_failure_the_format_madctl_and_window_are_sent_again_once() {
    let (sim, mut display) = started(BLACK_TAB);
    let area = rect(0, 0, 128, 1);
    display.fill_solid(&area, Rgb565::RED).unwrap();
    sim.inject_fault(3, Fault::Midway);
    assert!(display.fill_solid(&area, Rgb565::RED).is_err());
    sim.take_commands();
    display.fill_solid(&area, Rgb565::RED).unwrap();
    display.fill_solid(&area, Rgb565::RED).unwrap();
    assert_eq!(
        sent(&sim),
        "3A 05, 36 C0, 2A 00 00 00 7F, 2B 00 00 00 9F, 2C, 2C"
    );
}
