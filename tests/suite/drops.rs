//! Dropped async calls, on a bus that behaves as embassy's do.

use crate::{
    failures::{FAULTS, aftermath, every_call, is_undone, preamble},
    support::{
        calls::{Call, Draw, Format},
        in_each_format,
        modules::{BLACK_TAB, ILI9341, TINY},
        rect,
        reference::Reference,
        rig::{Async, fail_or_drop_at, finish, poll_at_most},
    },
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::spi::{SpiBus, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{Canvas, Misuse, NoReset, St7735Async, sim::Simulator};

fn drop_at_each_point<C: Format, SPI: SpiDevice>(spi: impl Fn(&Simulator) -> SPI) {
    for call in every_call() {
        for retry in [true, false]
            .into_iter()
            .filter(|&retry| retry || is_undone(&call))
        {
            for polls in 1.. {
                let mut rig = Async::<C, 64, SPI>::on(TINY, &spi);
                preamble().iter().for_each(|call| rig.run(call));
                if let Some(outcome) = poll_at_most(polls, rig.attempt(&call)) {
                    assert!(outcome.is_ok() && polls > 1, "{call:?} must yield");
                    break;
                }
                for next in retry.then(|| call.clone()).into_iter().chain(aftermath()) {
                    rig.run(&next);
                    rig.reference
                        .assert_shown_by(&rig.sim, &(&call, polls, retry));
                }
                rig.reference.assert_hidden_memory_untouched(&rig.sim);
            }
        }
    }
}

fn drop_on_a_device<C: Format>() {
    drop_at_each_point::<C, _>(Simulator::spi);
}

#[test]
fn every_call_can_be_dropped_at_every_await() {
    in_each_format!(drop_on_a_device());
}

#[test]
fn a_drop_may_leave_chip_select_low_and_bytes_in_the_spi_unit() {
    drop_at_each_point::<Rgb565, _>(|sim| {
        ExclusiveDevice::new(sim.bus(), sim.cs(), sim.delay()).unwrap()
    });
}

fn interrupted_flush_loses_nothing<C: Format>() {
    let changes = [
        Draw::Solid(rect(0, 0, 3, 3), Rgb888::RED),
        Draw::Solid(rect(4, 16, 9, 3), Rgb888::GREEN),
    ];
    for fault in FAULTS.map(Some).into_iter().chain([None]) {
        for point in 0.. {
            let mut rig = Async::<C>::new(TINY);
            let mut buffer = [0; 741];
            let mut canvas = Canvas::new(&mut buffer, rect(0, 0, 13, 19)).unwrap();
            finish(rig.display.flush(&mut canvas)).unwrap();
            for change in &changes {
                change.on(&mut canvas).unwrap();
                rig.reference.draw(change);
            }
            let polls = fail_or_drop_at(point, fault, &rig.sim);
            if poll_at_most(polls, rig.display.flush(&mut canvas)) == Some(Ok(())) {
                assert!(point > 20);
                break;
            }
            finish(rig.display.flush(&mut canvas)).unwrap();
            rig.reference.assert_shown_by(&rig.sim, &(fault, point));
        }
    }
}

#[test]
fn a_dropped_or_failed_flush_keeps_its_dirty_areas() {
    in_each_format!(interrupted_flush_loses_nothing());
}

#[test]
fn nothing_is_sent_into_a_wait_that_was_dropped() {
    let mut rig = Async::<Rgb565>::new(BLACK_TAB);
    assert_eq!(poll_at_most(8, rig.attempt(&Call::Sleep)), None);
    let interrupted = Err(Misuse::WaitInterrupted.into());
    assert_eq!(finish(rig.display.clear(Rgb565::RED)), interrupted);
    assert_eq!(finish(rig.display.set_idle(true)), interrupted);
    assert_eq!(finish(rig.display.attach()), interrupted);
    rig.run(&Call::Wake);
    rig.run(&Call::Draw(Draw::Clear(Rgb888::RED)));
    rig.reference.assert_shown_by(&rig.sim, &"after wake");
}

#[test]
fn init_without_a_reset_pin_can_be_dropped_in_its_waits() {
    for (known, polls) in (1..70).flat_map(|polls| {
        [(TINY, polls)]
            .into_iter()
            .chain((polls % 6 == 0).then_some((ILI9341, polls)))
    }) {
        let sim = Simulator::new(known.module).unwrap();
        let mut display = St7735Async::new(sim.spi(), sim.dc(), NoReset, known.panel);
        assert_eq!(poll_at_most(polls, display.init(&mut sim.delay())), None);
        finish(display.init(&mut sim.delay())).unwrap();
        Reference::<Rgb565>::new(known.module).assert_shown_by(&sim, &polls);
    }
}

fn drops_in_a_row_stay_inside_their_area<C: Format>() {
    // One row, whose window is open to the edge of the screen.
    let row = Call::Draw(Draw::Solid(rect(1, 1, 6, 1), Rgb888::RED));
    for (first, later) in (1..20).flat_map(|first| (1..4).map(move |later| (first, later))) {
        let mut rig = Async::<C>::new(TINY);
        rig.run(&Call::Draw(Draw::Clear(Rgb888::WHITE)));
        for polls in [first, later, later, later] {
            poll_at_most(polls, rig.attempt(&row));
        }
        rig.run(&row);
        rig.reference.assert_shown_by(&rig.sim, &(first, later));
    }
}

#[test]
fn the_byte_that_ends_a_dropped_write_spoils_nothing_else() {
    in_each_format!(drops_in_a_row_stay_inside_their_area());
}

#[test]
fn what_stray_commands_changed_after_a_drop_is_sent_again() {
    let strays: [&[u8]; 10] = [
        &[0x12],
        &[0x21],
        &[0x28],
        &[0x39],
        &[0x35],
        &[0x26, 8],
        &[0x36, 0x28],
        &[0x37, 0, 3],
        &[0x3A, 6],
        &[0xC5, 0],
    ];
    for stray in strays {
        let mut rig = Async::<Rgb565>::new(TINY);
        let clear = Call::Draw(Draw::Clear(Rgb888::CSS_ORANGE));
        assert_eq!(poll_at_most(14, rig.attempt(&clear)), None);
        // What embassy-nrf's DMA, which goes on after a drop, makes of the rest of the pixels.
        let sim = rig.sim.clone();
        sim.delay().delay_ms(1);
        for (index, &byte) in stray.iter().enumerate() {
            sim.dc().set_state((index > 0).into()).unwrap();
            finish(sim.spi().write(&[byte])).unwrap();
        }
        rig.run(&clear);
        rig.run(&Call::CheckHealth);
        rig.reference.assert_shown_by(&sim, &stray);
        assert_eq!(
            [0x26, 0xC5].map(|opcode| sim.register(opcode).unwrap()[0]),
            [1, 0x0E]
        );
    }
}

#[test]
fn the_simulated_bus_keeps_bytes_and_replies_after_a_drop_and_its_flush_does_nothing() {
    let sim = Simulator::new(TINY.module).unwrap();
    let mut bus = sim.bus();
    sim.touch(Point::zero());
    sim.touch_cs().set_low().unwrap();
    assert_eq!(poll_at_most(1, bus.write(&[0, 0])), None);
    finish(bus.flush()).unwrap();
    sim.dc().set_high().unwrap();
    sim.rst().set_low().unwrap();
    assert_eq!(sim.violations(), [], "the bytes are the touch chip's");

    // X is 300, or 0x12C. The stale reply pushes it back by a byte, until a write clears that.
    let mut reply = [0; 3];
    finish(bus.transfer(&mut reply, &[0xD0, 0, 0])).unwrap();
    assert_eq!(reply, [0, 0, 0x09]);
    finish(bus.write(&[0])).unwrap();
    finish(bus.transfer(&mut reply, &[0xD0, 0, 0])).unwrap();
    assert_eq!(reply, [0, 0x09, 0x60]);
}

fn a_dropped_piece_spoils_no_earlier_one<C: Format>() {
    let colors = [C::RED, C::CYAN, C::MAGENTA, C::GREEN, C::BLUE, C::YELLOW];
    let cases = [(3, 1), (5, 1), (3, 2)]
        .into_iter()
        .flat_map(|size| (1..5).map(move |cap| (size, cap)));
    for ((width, height), max_transfer) in cases {
        let area = rect(1, 1, width, height);
        let colors = &colors[..(width * height) as usize];
        for (split, polls) in
            (1..colors.len()).flat_map(|split| (1..45).map(move |polls| (split, polls)))
        {
            let mut rig = Async::<C>::new(TINY);
            rig.display = rig.display.with_max_transfer(max_transfer);
            let mut window = rig.display.open_window(&area).unwrap();
            let [first, last] = [&colors[..split], &colors[split..]].map(|it| it.iter().copied());
            finish(window.write_pixels(first)).unwrap();
            if poll_at_most(polls, window.write_pixels(last.clone())).is_none() {
                finish(window.write_pixels(last)).unwrap();
            }
            rig.reference
                .fill_contiguous(&area, colors.iter().copied())
                .unwrap();
            rig.reference
                .assert_shown_by(&rig.sim, &(area, max_transfer, split, polls));
        }
    }
}

#[test]
fn the_byte_that_ends_a_dropped_piece_leaves_the_windows_first_pixel() {
    in_each_format!(a_dropped_piece_spoils_no_earlier_one());
}
