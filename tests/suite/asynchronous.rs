//! The async driver sends the same traffic as the blocking one, and lets other work run.

use crate::{
    failures::FAULTS,
    properties::random_setup,
    support::{
        calls::{Call, Draw, Format},
        in_each_format,
        modules::BLACK_TAB,
        random::Random,
        rect,
        rig::{Async, Blocking, finish},
        started,
    },
};
use embassy_futures::{select::select, yield_now};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{
    Canvas, ColorOrder, GammaCurve, St7735Async, Strips, Tearing, TearingError, sim::Fault,
};
use std::time::Duration;

fn same_traffic<C: Format>() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let mut setup = random_setup::<C>(&mut random);
        // A failure leaves a window unfilled, whatever the driver does.
        setup.known.module.quirks.needs_full_windows = false;
        let (mut blocking, mut asynchronous) =
            (Blocking::<C, 64>::new(setup), Async::<C, 64>::new(setup));
        for step in 0..25 {
            let call = random.call(blocking.reference.size(), setup.known.module.glass.1);
            if matches!(call, Call::Draw(Draw::Pixels(_))) {
                continue;
            }
            let (point, fault) = (random.rng.usize(..40), random.pick(&FAULTS));
            let sims = [blocking.sim.clone(), asynchronous.sim.clone()];
            sims.iter().for_each(|sim| sim.inject_fault(point, fault));
            assert_eq!(
                finish(blocking.attempt(&call)),
                finish(asynchronous.attempt(&call))
            );
            sims.iter()
                .for_each(|sim| sim.inject_fault(usize::MAX, Fault::Before));
            blocking.run(&call);
            asynchronous.run(&call);
            let [first, second] =
                sims.map(|sim| (sim.take_commands(), sim.take_traffic(), sim.elapsed()));
            assert!(first == second, "seed {seed}, step {step}: {call:?}");
        }
        asynchronous
            .reference
            .assert_shown_by(&asynchronous.sim, &seed);
    }
}

#[test]
fn both_drivers_send_the_same_traffic_with_and_without_failures() {
    in_each_format!(same_traffic());
}

#[test]
fn both_drivers_send_the_same_tuning_and_reads() {
    macro_rules! exercise {
        ($display:expr, $($await:tt)*) => {
            async {
                $display.set_color_order(ColorOrder::Bgr)$($await)*.unwrap();
                $display.set_gamma_curve(GammaCurve::Curve3)$($await)*.unwrap();
                $display.set_gamma_tables(&[1; 16], &[2; 16])$($await)*.unwrap();
                $display.set_color_table(&[3; 128])$($await)*.unwrap();
                $display.set_tearing(Tearing::Frames)$($await)*.unwrap();
                $display.attach()$($await)*.unwrap();
                ($display.set_frame_rate(50)$($await)*, $display.read_id()$($await)*, $display.read_status()$($await)*)
            }
        };
    }
    let (mut blocking, mut asynchronous) = (
        Blocking::<Rgb565>::new(BLACK_TAB),
        Async::<Rgb565>::new(BLACK_TAB),
    );
    assert_eq!(
        finish(exercise!(blocking.display,)),
        finish(exercise!(asynchronous.display, .await))
    );
    assert!(blocking.sim.take_commands() == asynchronous.sim.take_commands());
    asynchronous.sim.power_cycle();
    assert_eq!(finish(asynchronous.display.check_health()), Ok(false));
}

#[test]
fn another_task_runs_during_a_flush() {
    let mut rig = Async::<Rgb565>::new(BLACK_TAB);
    let mut buffer = vec![0; 40_960];
    let mut canvas = Canvas::new(&mut buffer, rect(0, 0, 128, 160)).unwrap();
    canvas.clear(Rgb565::CYAN).unwrap();
    rig.sim.take_commands();
    let mut turns = 0;
    finish(select(rig.display.flush(&mut canvas), async {
        loop {
            turns += 1;
            yield_now().await;
        }
    }));
    assert!(
        turns >= 15,
        "one turn for each transaction at least, not {turns}"
    );

    let (sim, mut blocking) = started(BLACK_TAB);
    canvas.invalidate();
    blocking.flush(&mut canvas).unwrap();
    assert!(sim.take_commands() == rig.sim.take_commands());
}

#[test]
fn the_next_strip_is_drawn_while_the_pixels_of_the_last_are_under_way() {
    let Async::<Rgb565> {
        sim, mut display, ..
    } = Async::new(BLACK_TAB);
    sim.take_traffic();
    let (mut first, mut second) = ([0; 4096], [0; 2048]);
    let mut progress = Vec::new();
    let render = display.render_overlapped(Strips::new(&mut first), &mut second, |_| {
        let traffic = sim.take_traffic();
        progress.push((traffic.windows, traffic.pixel_bytes));
        Ok(())
    });
    finish(render).unwrap();
    // The second strip is drawn once the first one's window is open, and before its pixels are out.
    assert_eq!(progress[..3], [(0, 0), (1, 0), (1, 2048)]);
    assert_eq!(progress.len(), 20, "the smaller buffer sets the height");
}

#[test]
fn waiting_for_the_tearing_pin_ends_at_an_edge_or_the_timeout() {
    let Async::<Rgb565> {
        sim, mut display, ..
    } = Async::new(BLACK_TAB);
    let wait = |display: &mut St7735Async<_, _, _>, timeout| {
        finish(display.wait_for_tearing(&mut sim.te(), &mut sim.delay(), timeout))
    };
    assert_eq!(wait(&mut display, 100), Err(TearingError::NotEnabled));
    finish(display.set_tearing(Tearing::Frames)).unwrap();
    assert_eq!(wait(&mut display, 1000), Ok(()));
    sim.power_cycle();
    let start = sim.elapsed();
    assert_eq!(wait(&mut display, 40), Err(TearingError::Timeout));
    assert_eq!(sim.elapsed() - start, Duration::from_millis(40));
}
