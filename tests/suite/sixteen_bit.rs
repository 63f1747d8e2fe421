//! Chips on a 16-bit bus: behind shift registers, or on 16 pins.

use crate::{
    failures::{FAULTS, aftermath, every_call, preamble},
    support::{
        assert_draws_the_card,
        calls::{Call, Draw},
        modules::*,
        random::Random,
        rect,
        rig::{Async, Blocking, Setup, fail_or_drop_at, poll_at_most},
        seen,
    },
};
use embassy_embedded_hal::adapter::{BlockingAsync, YieldingAsync};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use embedded_hal::{digital as digital_hal, spi::SpiBus};
use embedded_hal_mock::eh1::{digital, spi};
use st7735_driver::{
    Error, NoReset, Rotation, St7735,
    sim::{SimError, SimPin, SimSpi, Simulator},
    wiring::{
        DcLevel, GroundedCs, NoDelay, Parallel8080, PortFn, SixteenBit, SixteenBitDc, WiringError,
    },
};
use std::{cell::Cell, rc::Rc};

const fn behind_shift_registers(mut known: Known) -> Known {
    known.module.shift_registers = true;
    known.panel = known.panel.with_parallel_bus();
    known
}

const PI_BOARD: Known = behind_shift_registers(ILI9486);

fn adapted(sim: &Simulator) -> (SixteenBit<'static, SimSpi>, SixteenBitDc<'static, SimPin>) {
    SixteenBit::new(sim.spi(), sim.dc(), Box::leak(Box::default()))
}

#[test]
fn the_board_takes_commands_without_the_adapter_but_is_right_only_with_it() {
    let sim = Simulator::new(PI_BOARD.module).unwrap();
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PI_BOARD.panel);
    display.init(&mut sim.delay()).unwrap();
    let commands = sim.take_commands();
    let received = |opcode| commands.iter().rfind(|it| it.opcode == opcode).unwrap();
    // Lone bytes arrive. Of CASET's 00 00 01 3F, only each second byte does.
    assert_eq!(received(0x3A).data, [0x55]);
    assert_eq!(received(0x2A).data, [0x00, 0x3F]);
    assert_eq!(received(0x29).data, []);

    for known in [ILI9486, ILI9488, ST7796].map(behind_shift_registers) {
        let mut rig = Blocking::<Rgb565, 512, _, _>::wired(known, adapted);
        rig.run(&Call::Orientation(Rotation::Deg90.into()));
        assert_draws_the_card(&rig.sim, &mut rig.display, known.module, Rotation::Deg90);
    }
}

#[test]
fn commands_and_parameters_get_a_zero_byte_and_pixels_none() {
    let writes: [&[u8]; 12] = [
        &[0, 0x3A],
        &[0, 0x55],
        &[0, 0x36],
        &[0, 0x48],
        &[0, 0x20], // attach
        &[0, 0x2A],
        &[0, 0x01, 0, 0x2C, 0, 0x01, 0, 0x3F],
        &[0, 0x2B],
        &[0, 0x00, 0, 0x06, 0, 0x01, 0, 0xDF],
        &[0, 0x2C],
        &[0xF8, 0x00],
        &[0, 0x21],
    ];
    let transaction = |bytes: &[u8]| {
        [
            spi::Transaction::transaction_start(),
            spi::Transaction::write_vec(bytes.to_vec()),
            spi::Transaction::transaction_end(),
        ]
    };
    let levels = [0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 0]
        .map(|level| digital::Transaction::set([digital::State::Low, digital::State::High][level]));
    let (spi, level) = (
        spi::Mock::new(&writes.map(transaction).concat()),
        DcLevel::new(),
    );
    let (spi, dc) = SixteenBit::new(spi, digital::Mock::new(&levels), &level);
    let mut display = St7735::new(spi, dc, NoReset, PI_BOARD.panel);
    display.attach().unwrap();
    Pixel(Point::new(300, 6), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    display.set_inverted(true).unwrap();
    let (spi, dc, _) = display.release();
    spi.release().done();
    dc.release().done();
}

#[test]
fn random_calls_equal_the_reference_though_writes_end_inside_pixels() {
    for (seed, max_transfer) in (0..12).zip([33, 4096, 35].into_iter().cycle()) {
        let setup = Setup {
            max_transfer,
            ..PI_BOARD.shrunk(37, 29).into()
        };
        let mut blocking = Blocking::<Rgb565, 61, _, _>::wired(setup, adapted);
        let mut asynchronous = Async::<Rgb565, 61, _, _>::wired(setup, adapted);
        let mut random = Random::new(seed);
        for step in 0..60 {
            let call = random.call(blocking.reference.size(), 29);
            // Reads and other formats are refused, and the async driver has no `draw_iter`.
            if matches!(
                call,
                Call::CheckHealth | Call::Raw(0x3A, _) | Call::Draw(Draw::Pixels(_))
            ) {
                continue;
            }
            blocking.run(&call);
            asynchronous.run(&call);
            for sim in [&blocking.sim, &asynchronous.sim] {
                blocking
                    .reference
                    .assert_shown_by(sim, &(seed, step, &call));
            }
        }
    }
}

#[test]
fn a_call_that_is_dropped_or_fails_inside_a_word_can_be_repeated() {
    let is_write = |call: &Call| !matches!(call, Call::CheckHealth);
    for call in every_call().into_iter().filter(is_write) {
        for fault in FAULTS.map(Some).into_iter().chain([None]) {
            for point in 0.. {
                let mut rig =
                    Async::<Rgb565, 63, _, _>::wired(behind_shift_registers(TINY), adapted);
                preamble().iter().for_each(|call| rig.run(call));
                let polls = fail_or_drop_at(point, fault, &rig.sim);
                if poll_at_most(polls, rig.attempt(&call)) == Some(Ok(())) {
                    assert!(point > 0);
                    break;
                }
                for next in [call.clone()]
                    .into_iter()
                    .chain(aftermath())
                    .filter(is_write)
                {
                    rig.run(&next);
                    rig.reference
                        .assert_shown_by(&rig.sim, &(&call, fault, point));
                }
                rig.reference.assert_hidden_memory_untouched(&rig.sim);
            }
        }
    }
}

/// A row gets a window that is open to the edge of the screen, so a pixel too many would show.
fn drop_a_fill_at_each_point<SPI: embedded_hal_async::spi::SpiDevice>(
    spi: impl Fn(&Simulator) -> SPI,
) {
    for width in [1, 2, 6] {
        let row = Call::Draw(Draw::Solid(rect(1, 1, width, 1), Rgb888::RED));
        for polls in 1.. {
            let mut rig = Async::<Rgb565, 512, _, _>::wired(behind_shift_registers(TINY), |sim| {
                SixteenBit::new(spi(sim), sim.dc(), Box::leak(Box::default()))
            });
            rig.run(&Call::Draw(Draw::Clear(Rgb888::WHITE)));
            if poll_at_most(polls, rig.attempt(&row)).is_some() {
                assert!(polls > 5);
                break;
            }
            rig.run(&row);
            rig.reference.assert_shown_by(&rig.sim, &(width, polls));
        }
    }
}

#[test]
fn what_follows_a_dropped_fill_stays_inside_its_area() {
    drop_a_fill_at_each_point(Simulator::spi);
}

/// WR, which hands the word on the port to the simulated module as it rises.
struct Strobe(SimSpi, Rc<Cell<u16>>);

impl digital_hal::ErrorType for Strobe {
    type Error = SimError;
}

impl digital_hal::OutputPin for Strobe {
    fn set_low(&mut self) -> Result<(), SimError> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        embedded_hal::spi::SpiDevice::write(&mut self.0, &self.1.get().to_be_bytes())
    }
}

#[test]
fn sixteen_pins_behind_an_async_adapter_recover_from_a_drop() {
    drop_a_fill_at_each_point(|sim| {
        let word = Rc::new(Cell::new(0));
        let strobe = Strobe(sim.spi(), word.clone());
        let bus = Parallel8080::new_16_bit(PortFn(move |it| word.set(it)), strobe, NoDelay);
        GroundedCs::new(YieldingAsync::new(BlockingAsync::new(bus)))
    });
}

#[test]
fn other_formats_and_reads_are_refused() {
    let rig = Blocking::<Rgb565, 512, _, _>::wired(PI_BOARD.shrunk(9, 9), adapted);
    let mut display = rig.display;
    assert_eq!(display.read_id(), Err(Error::Spi(WiringError::WriteOnly)));
    let outcome = display.with_format::<Rgb666>().clear(Rgb666::RED);
    assert_eq!(outcome, Err(Error::Spi(WiringError::Rgb565Only)));
    assert_eq!(seen(&rig.sim, 0, 0), Rgb888::BLACK);

    let mut bus = Parallel8080::new_16_bit(PortFn(|_| panic!("a word")), rig.sim.dc(), NoDelay);
    assert_eq!(bus.write(&[1, 2, 3]), Err(WiringError::HalfAWord));
}
