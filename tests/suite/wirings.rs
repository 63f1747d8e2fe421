//! The other wirings, decoded from pin edges or bits and fed to the simulator.

use crate::support::{
    calls::{Call, Draw, Format, Pattern, draw_all},
    in_each_format,
    modules::TINY,
    random::Random,
    rect,
    rig::{Async, Blocking, finish, poll_at_most},
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    spi::{self, Operation, SpiBus, SpiDevice},
};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{
    Error, NoReset, St7735, St7735Async,
    sim::{Fault, Picture, SimBus, SimError, Simulator},
    wiring::{
        DataPort, DcLevel, GroundedCs, NoDelay, Parallel8080, PortFn, SixteenBit, SoftSpi,
        ThreeWire, WiringError,
    },
};
use std::{cell::RefCell, convert::Infallible, rc::Rc, time::Duration};

fn scene() -> Vec<Draw> {
    let mut random = Random::new(5);
    let background = Draw::Contiguous(rect(0, 0, 13, 19), Pattern::endless(1));
    [background]
        .into_iter()
        .chain(
            (0..40)
                .map(|_| random.draw(Size::new(13, 19)))
                .filter(|draw| !matches!(draw, Draw::Clear(_))),
        )
        .collect()
}

fn draw<C: Format>(sim: &Simulator, spi: impl SpiDevice, dc: impl OutputPin) -> Picture {
    let mut display = St7735::new(spi, dc, NoReset, TINY.panel).with_format::<C>();
    display.init(&mut sim.delay()).unwrap();
    draw_all(&scene(), &mut display).unwrap();
    assert_eq!(sim.violations(), []);
    sim.picture()
}

fn module() -> Simulator {
    Simulator::new(TINY.module).unwrap()
}

fn on_four_lines<C: Format>() -> Picture {
    let sim = module();
    draw::<C>(&sim, sim.spi(), sim.dc())
}

/// The chip's input stage: it latches the data lines as the clock rises.
struct Latch {
    sim: Simulator,
    /// Bits that each edge takes: 1 on SPI, 8 or 16 on a parallel bus.
    width: u32,
    data: u16,
    clock: bool,
    shifted: (u32, u32),
    last_edge: Duration,
    /// The shortest time that the clock stayed at one level.
    shortest_phase: Duration,
}

#[derive(Clone)]
struct Lines(Rc<RefCell<Latch>>);

impl Lines {
    fn new(width: u32, clock: bool) -> Self {
        let mut module = TINY.module;
        // That is how the simulator takes words.
        module.shift_registers = width == 16;
        let latch = Latch {
            sim: Simulator::new(module).unwrap(),
            width,
            data: 0,
            clock,
            shifted: (0, 0),
            last_edge: Duration::ZERO,
            shortest_phase: Duration::MAX,
        };
        latch.sim.delay().delay_ms(1);
        Self(Rc::new(RefCell::new(latch)))
    }

    fn sim(&self) -> Simulator {
        self.0.borrow().sim.clone()
    }

    fn pin(&self, bit: Option<u8>) -> Pin {
        Pin(self.clone(), bit)
    }
}

/// A data line, or the clock.
struct Pin(Lines, Option<u8>);

impl Pin {
    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        let latch = &mut *self.0.0.borrow_mut();
        if let Some(bit) = self.1 {
            latch.data = latch.data & !(1 << bit) | u16::from(high) << bit;
        } else if std::mem::replace(&mut latch.clock, high) != high {
            let now = latch.sim.elapsed();
            latch.shortest_phase = latch
                .shortest_phase
                .min(now - std::mem::replace(&mut latch.last_edge, now));
            if high {
                latch.shifted = (
                    latch.shifted.0 << latch.width | u32::from(latch.data),
                    latch.shifted.1 + latch.width,
                );
            }
            if let (word, bits @ (8 | 16)) = latch.shifted {
                latch.shifted = (0, 0);
                let bytes = &word.to_be_bytes()[4 - bits as usize / 8..];
                latch.sim.spi().write(bytes).unwrap();
            }
        }
        Ok(())
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

fn software_spi<C: Format>() {
    for idles_high in [false, true] {
        let lines = Lines::new(1, idles_high);
        let (sim, new) = (
            lines.sim(),
            if idles_high {
                SoftSpi::mode_3
            } else {
                SoftSpi::mode_0
            },
        );
        let bus = new(lines.pin(None), lines.pin(Some(0))).with_delay(sim.delay(), 15_000_000);
        assert_eq!(
            draw::<C>(&sim, GroundedCs::new(bus), sim.dc()),
            on_four_lines::<C>()
        );
        let latch = lines.0.borrow();
        assert_eq!(
            (latch.clock, latch.shortest_phase),
            (idles_high, Duration::from_nanos(34))
        );
    }
}

#[test]
fn three_gpio_lines_drive_a_display_in_modes_0_and_3_under_the_rated_clock() {
    in_each_format!(software_spi());
}

fn parallel<C: Format>() {
    fn check<C: Format, PORT: DataPort>(port: impl FnOnce(Lines) -> PORT) {
        let lines = Lines::new(8, true);
        let sim = lines.sim();
        let bus = Parallel8080::new(port(lines.clone()), lines.pin(None), sim.delay());
        assert_eq!(
            draw::<C>(&sim, GroundedCs::new(bus), sim.dc()),
            on_four_lines::<C>()
        );
        assert_eq!(lines.0.borrow().shortest_phase, Duration::from_nanos(33));
    }
    let pins = |lines: Lines| [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| lines.pin(Some(bit)));
    check::<C, _>(pins);
    check::<C, (_, _, _, _, _, _, _, _)>(|lines| pins(lines).into());
    check::<C, _>(|lines| PortFn(move |byte: u8| lines.0.borrow_mut().data = byte.into()));
}

#[test]
fn the_parallel_bus_latches_the_same_bytes_in_cycles_of_66_ns() {
    in_each_format!(parallel());
}

#[test]
fn the_16_bit_bus_latches_a_command_a_parameter_or_a_pixel_in_each_cycle() {
    fn check<PORT: DataPort<u16>>(port: impl FnOnce(Lines) -> PORT) {
        let (lines, level) = (Lines::new(16, true), DcLevel::new());
        let sim = lines.sim();
        let bus = Parallel8080::new_16_bit(port(lines.clone()), lines.pin(None), sim.delay());
        let (spi, dc) = SixteenBit::new(GroundedCs::new(bus), sim.dc(), &level);
        assert_eq!(draw::<Rgb565>(&sim, spi, dc), on_four_lines::<Rgb565>());
        assert_eq!(lines.0.borrow().shortest_phase, Duration::from_nanos(33));
    }
    let pins =
        |lines: &Lines, first: u8| [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| lines.pin(Some(first + bit)));
    check(|lines| (pins(&lines, 0), pins(&lines, 8)));
    check(|lines| PortFn(move |word| lines.0.borrow_mut().data = word));
}

#[test]
fn pin_errors_name_their_line_and_reads_are_refused() {
    let sim = module();
    let serial = &mut SoftSpi::mode_0(sim.dc(), sim.dc());
    let parallel = &mut Parallel8080::new([(); 8].map(|()| sim.dc()), sim.dc(), NoDelay);
    for bus in [serial as &mut dyn SpiBus<Error = _>, parallel] {
        for (point, error) in [
            (0, WiringError::Clock(SimError)),
            (1, WiringError::Data(SimError)),
        ] {
            sim.inject_fault(point, Fault::Before);
            assert_eq!(bus.write(&[0]), Err(error));
        }
        assert_eq!(
            [
                bus.read(&mut [0]),
                bus.transfer(&mut [0], &[0]),
                bus.transfer_in_place(&mut [0])
            ],
            [Err(WiringError::WriteOnly); 3]
        );
    }
}

fn grounded(sim: &Simulator) -> GroundedCs<SimBus> {
    sim.cs().set_low().unwrap();
    GroundedCs::new(sim.bus())
}

fn grounded_chip_select<C: Format>() {
    let sim = module();
    assert_eq!(
        draw::<C>(&sim, grounded(&sim), sim.dc()),
        on_four_lines::<C>()
    );
    let mut rig = Async::<C, 512, _>::on(TINY, grounded);
    let call = Call::Bytes(rect(1, 1, 9, 9), 1);
    for polls in 1..12 {
        assert_eq!(poll_at_most(polls, rig.attempt(&call)), None);
    }
    rig.sim.inject_fault(3, Fault::Midway);
    assert_eq!(finish(rig.attempt(&call)), Err(Error::Spi(SimError)));
    rig.run(&call);
    rig.reference.assert_shown_by(&rig.sim, &"async");
}

#[test]
fn chip_select_can_be_tied_to_ground() {
    in_each_format!(grounded_chip_select());
    let mut rig = Blocking::<Rgb565, 512, _>::on(TINY, grounded);
    rig.sim.take_traffic();
    assert_eq!(
        rig.display.read_id(),
        Err(Error::Spi(WiringError::WriteOnly))
    );
    assert_eq!(rig.sim.take_traffic().bytes, 0);
}

#[test]
fn software_spi_works_with_a_chip_select_pin() {
    let lines = Lines::new(1, false);
    let sim = lines.sim();
    let device = ExclusiveDevice::new_no_delay(
        SoftSpi::mode_0(lines.pin(None), lines.pin(Some(0))),
        module().cs(),
    )
    .unwrap();
    assert_eq!(
        draw::<Rgb565>(&sim, device, sim.dc()),
        on_four_lines::<Rgb565>()
    );
}

/// A chip strapped for 9-bit words. The rise of chip select discards an unfinished word.
struct NineBit {
    sim: Simulator,
    transactions: Vec<Vec<u8>>,
}

impl spi::ErrorType for NineBit {
    type Error = SimError;
}

impl SpiDevice for NineBit {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        let bytes = if let [Operation::Write(bytes)] = operations {
            *bytes
        } else {
            &[]
        };
        self.transactions.push(bytes.to_vec());
        let bits: Vec<u8> = bytes
            .iter()
            .flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1))
            .collect();
        bits.chunks_exact(9).try_for_each(|word| {
            self.sim.dc().set_state((word[0] == 1).into())?;
            self.sim
                .spi()
                .write(&[word[1..].iter().fold(0, |byte, bit| byte * 2 + bit)])
        })
    }
}

impl embedded_hal_async::spi::SpiDevice for NineBit {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        embassy_futures::yield_now().await;
        SpiDevice::transaction(self, operations)
    }
}

fn nine_bit() -> NineBit {
    NineBit {
        sim: module(),
        transactions: Vec::new(),
    }
}

fn three_wire<C: Format>() {
    for (cap, longest) in [(0, 2), (9, 9), (10, 9), (50, 50), (4096, 144)] {
        let (mut chip, level) = (nine_bit(), DcLevel::new());
        let sim = chip.sim.clone();
        let (spi, dc) = ThreeWire::new(&mut chip, &level);
        assert_eq!(
            draw::<C>(&sim, spi.with_max_transfer(cap), dc),
            on_four_lines::<C>()
        );
        assert_eq!(chip.transactions.iter().map(Vec::len).max(), Some(longest));
        assert!(!chip.transactions.contains(&vec![]));
    }
}

#[test]
fn nine_bit_words_give_the_same_picture_within_the_cap() {
    in_each_format!(three_wire());
}

#[test]
fn dc_becomes_the_first_of_nine_bits() {
    let level = DcLevel::new();
    let (spi, dc) = ThreeWire::new(nine_bit(), &level);
    let mut display = St7735Async::new(spi, dc, NoReset, TINY.panel);
    finish(display.attach()).unwrap();
    assert_eq!(poll_at_most(1, display.send_command(0x00, &[])), None);
    finish(display.send_command(0x2A, &[0x00, 0x02])).unwrap();
    assert_eq!(
        finish(display.read_id()),
        Err(Error::Spi(WiringError::WriteOnly))
    );
    // After attach's five: zeros that realign the words, and a NOP. Later, the words 02A, and 100 and 102.
    let transactions = display.release().0.release().transactions;
    assert_eq!(transactions[5..7], [vec![0], vec![0, 0]]);
    let raw_command = [
        vec![0b0001_0101, 0],
        vec![0b1000_0000, 0b0100_0000, 0b1000_0000],
    ];
    assert!(transactions.windows(2).any(|pair| pair == raw_command));
}
