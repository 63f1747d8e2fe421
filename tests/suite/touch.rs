//! Reading the XPT2046.

use crate::support::{
    modules::ILI9341,
    rig::{finish, poll_at_most},
};
use embassy_futures::{join::join, yield_now};
use embedded_graphics::prelude::*;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    spi::{SpiBus, SpiDevice},
};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use st7735_driver::{
    sim::{Fault, SimError, Simulator},
    touch::{NoIrq, RawPoint, Resolution, TouchError, Xpt2046, Xpt2046Async},
};

/// Pressure, six of X, six of Y and pressure, each after a settling reading, powering down on the last.
const CONTROL: [u8; 18] = [
    0xB1, 0xB1, 0xC1, 0xD1, 0xD1, 0xD1, 0xD1, 0xD1, 0xD1, 0x91, 0x91, 0x91, 0x91, 0x91, 0x91, 0xB1,
    0xB1, 0xC0,
];

type Mocked = Xpt2046<Mock<u8>>;

/// The position and pressure that these replies give.
fn read_mock(
    resolution: Resolution,
    configure: fn(Mocked) -> Mocked,
    replies: [u16; 18],
) -> Option<(u16, u16, u16)> {
    let mode = if resolution == Resolution::Bits8 {
        0x08
    } else {
        0
    };
    let request = CONTROL
        .iter()
        .flat_map(|control| [control | mode, 0])
        .chain([0])
        .collect();
    let reply = [0]
        .into_iter()
        .chain(replies.iter().flat_map(|word| word.to_be_bytes()))
        .collect();
    let expected = [
        Transaction::transaction_start(),
        Transaction::transfer(request, reply),
        Transaction::transaction_end(),
    ];
    let mut touch = configure(Xpt2046::new(Mock::new(&expected)).with_resolution(resolution));
    let reading = touch.read().unwrap();
    touch.release().0.done();
    reading.map(|touch| (touch.position.x, touch.position.y, touch.pressure))
}

fn codes(z: [u16; 4], x: [u16; 5], y: [u16; 5]) -> [u16; 18] {
    [&[0], &z[..2], &[0], &x, &[4095], &y, &[4095], &z[2..]]
        .concat()
        .try_into()
        .unwrap()
}

fn read_12_bit(z: [u16; 4], x: [u16; 5], y: [u16; 5]) -> Option<(u16, u16, u16)> {
    read_mock(
        Resolution::Bits12,
        |touch| touch,
        codes(z, x, y).map(|code| code << 3),
    )
}

const FIRM: [u16; 4] = [500, 3595, 500, 3595];

#[test]
fn a_burst_is_one_transaction_of_overlapped_conversions() {
    assert_eq!(
        read_12_bit(FIRM, [0xABC; 5], [0x123; 5]),
        Some((0xABC, 0x123, 1000))
    );
    let eight_bit = codes([0x22, 0xEE, 0x22, 0xEE], [0xAB; 5], [0x13; 5]).map(|code| code << 7);
    assert_eq!(
        read_mock(Resolution::Bits8, |touch| touch, eight_bit),
        Some((0xABA, 0x131, 4095 + 0x222 - 0xEEE))
    );
}

#[test]
fn the_lowest_and_highest_reading_are_dropped_in_any_order() {
    let readings = [1, 1000, 1010, 1052, 4000];
    for code in 0..5usize.pow(5) {
        let order = [1, 5, 25, 125, 625].map(|digit| code / digit % 5);
        if (0..5).all(|index| order.contains(&index)) {
            assert_eq!(
                read_12_bit(FIRM, order.map(|index| readings[index]), [9; 5]),
                Some((1021, 9, 1000))
            );
        }
    }
}

#[test]
fn light_unsteady_and_impossible_readings_are_no_touch() {
    let steady = [2000; 5];
    let pressed = |before: u16, after: u16| {
        read_12_bit([100, 4195 - before, 100, 4195 - after], steady, steady).map(|touch| touch.2)
    };
    assert_eq!(
        [
            pressed(300, 300),
            pressed(299, 299),
            pressed(1000, 1250),
            pressed(1251, 1000)
        ],
        [Some(300), None, Some(1000), None]
    );
    assert!(read_12_bit(FIRM, steady, [0, 2000, 2000, 2100, 4095]).is_some());
    for unsteady in [[0, 2000, 2000, 2101, 4095], [0; 5], [4095; 5]] {
        assert_eq!(
            (
                read_12_bit(FIRM, steady, unsteady),
                read_12_bit(FIRM, unsteady, steady)
            ),
            (None, None)
        );
    }
    for z1 in [0, 4095] {
        assert_eq!(read_12_bit([z1; 4], steady, steady), None);
    }
    assert_eq!(
        read_mock(
            Resolution::Bits12,
            |touch| touch.with_threshold(1001),
            codes(FIRM, steady, steady).map(|code| code << 3)
        ),
        None
    );
}

#[test]
fn the_rule_about_the_two_pressures_can_be_switched_off() {
    let replies = codes([100, 1195, 100, 3195], [7; 5], [9; 5]).map(|code| code << 3);
    assert_eq!(read_mock(Resolution::Bits12, |touch| touch, replies), None);
    assert_eq!(
        read_mock(Resolution::Bits12, Mocked::with_unsteady_pressure, replies),
        Some((7, 9, 1000))
    );
}

#[test]
fn an_absent_chip_is_never_a_touch() {
    for resolution in [Resolution::Bits8, Resolution::Bits12] {
        for level in [0x0000, 0xFFFF] {
            assert_eq!(
                read_mock(resolution, |touch| touch.with_threshold(0), [level; 18]),
                None
            );
        }
    }
}

fn module() -> Simulator {
    Simulator::new(ILI9341.module).unwrap()
}

#[test]
fn the_simulated_chip_frames_a_conversion_as_the_datasheet_does() {
    let sim = module();
    sim.touch(Point::new(239, 0));
    // X is 3800, or 0xED8, and Y is 300, or 0x12C.
    for (request, reply) in [
        ([0xD0, 0, 0], [0, 0x76, 0xC0]),
        ([0x90, 0, 0], [0, 0x09, 0x60]),
        ([0xD8, 0, 0], [0, 0x76, 0x80]),
        ([0x0D, 0, 0], [0, 0x07, 0x6C]),
    ] {
        let mut bytes = request;
        sim.touch_spi().transfer_in_place(&mut bytes).unwrap();
        assert_eq!(bytes, reply);
    }
    sim.touch_spi().write(&[0xD1, 0, 0]).unwrap();
    assert!(sim.touch_irq().is_high().unwrap(), "PD0 disables PENIRQ");
}

#[test]
fn a_landing_or_leaving_finger_never_gives_a_false_position() {
    for (conversions, head_start) in (1..200)
        .step_by(3)
        .flat_map(|conversions| [0, 5, 11].map(|head_start| (conversions, head_start)))
    {
        let sim = module();
        let mut touch = Xpt2046::new(sim.touch_spi());
        sim.touch(Point::zero());
        sim.lift();
        let mut readings = Vec::new();
        for pressure in [1500, 0] {
            sim.press(pressure, conversions);
            (0..head_start).for_each(|_| sim.touch_spi().write(&[0xD0, 0, 0]).unwrap());
            readings.extend((0..16).filter_map(|_| touch.read().unwrap()));
        }
        assert!(
            !readings.is_empty()
                && readings
                    .iter()
                    .all(|touch| touch.position == RawPoint::new(300, 300)),
            "{readings:?}"
        );
    }
}

#[test]
fn with_penirq_only_the_first_idle_read_uses_the_bus() {
    let sim = module();
    let mut touch = Xpt2046::new(sim.touch_spi()).with_irq(sim.touch_irq());
    sim.inject_fault(0, Fault::Midway);
    assert_eq!(touch.read(), Err(TouchError::Spi(SimError)));
    assert_eq!(touch.read(), Ok(None));
    // One line call, the pin, is all that an idle read makes.
    sim.inject_fault(1, Fault::Before);
    assert_eq!(touch.read(), Ok(None));
    assert_eq!(touch.read(), Err(TouchError::Irq(SimError)));
    sim.touch(Point::zero());
    // A burst that breaks off leaves PENIRQ disabled, so the pin cannot be trusted after it.
    sim.inject_fault(1, Fault::Midway);
    assert_eq!(touch.read(), Err(TouchError::Spi(SimError)));
    assert_eq!(touch.read().unwrap().unwrap().pressure, 1500);
    assert!(sim.touch_irq().is_low().unwrap());
}

#[test]
fn async_waits_on_penirq_until_a_finger_comes() {
    let sim = module();
    let mut touch = Xpt2046Async::new(sim.touch_spi()).with_irq(sim.touch_irq());
    let finger = async {
        for _ in 0..500 {
            yield_now().await;
        }
        assert!(
            sim.elapsed().as_millis() <= 3,
            "it must sleep on the pin, not poll"
        );
        sim.touch(Point::new(239, 319));
    };
    let (reading, ()) = finish(join(touch.wait_for_touch(&mut sim.delay()), finger));
    assert_eq!(reading.unwrap().position, RawPoint::new(3800, 3800));
    sim.lift();
    assert_eq!(poll_at_most(1, touch.read()), Some(Ok(None)));
}

#[test]
fn an_async_read_can_be_dropped_anywhere() {
    for polls in 1.. {
        let sim = module();
        sim.touch(Point::zero());
        let mut touch = Xpt2046Async::new(sim.touch_spi()).with_irq(sim.touch_irq());
        if poll_at_most(polls, touch.read()).is_some() {
            assert!(polls > 4);
            break;
        }
        for _ in 0..2 {
            assert_eq!(
                finish(touch.read()).unwrap().unwrap().position,
                RawPoint::new(300, 300)
            );
        }
        assert_eq!(
            (sim.touch_irq().is_low(), sim.violations()),
            (Ok(true), vec![])
        );
    }
}

#[test]
fn an_async_read_ends_a_conversion_that_was_cut_off_after_its_start_bit() {
    let sim = module();
    sim.touch(Point::zero());
    sim.touch_cs().set_low().unwrap();
    sim.bus().transfer(&mut [], &[0x01]).unwrap();
    let reading = finish(Xpt2046Async::new(sim.touch_spi()).read());
    assert_eq!(reading.unwrap().unwrap().position, RawPoint::new(300, 300));
}

#[test]
fn the_replies_of_another_devices_dropped_write_do_not_shift_a_reading() {
    let sim = module();
    sim.touch(Point::zero());
    let mut bus = sim.bus();
    assert_eq!(
        poll_at_most(
            1,
            embedded_hal_async::spi::SpiBus::write(&mut bus, &[0x28; 64])
        ),
        None
    );
    sim.delay().delay_ms(1);
    let reading = finish(Xpt2046Async::new(sim.touch_spi()).read());
    assert_eq!(reading.unwrap().unwrap().position, RawPoint::new(300, 300));
}

#[test]
fn a_missing_penirq_pin_reads_as_touched() {
    assert_eq!((NoIrq.is_low(), NoIrq.is_high()), (Ok(true), Ok(false)));
}
