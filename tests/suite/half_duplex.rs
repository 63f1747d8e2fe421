//! Software SPI on one data line, against a chip that is modelled edge by edge.

use crate::support::modules::IPS;
use embedded_hal::{
    digital::{ErrorType, InputPin, OutputPin},
    spi::SpiBus,
};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{
    NoReset, St7735,
    sim::Simulator,
    wiring::{Direction, SoftSpi, WiringError},
};
use std::{cell::RefCell, collections::VecDeque, convert::Infallible, time::Duration};

/// It answers RDDID with a dummy bit and 7C 89 F0, from the falling edge after the command on.
#[derive(Default)]
struct Chip {
    clock: bool,
    host_drives: bool,
    host_level: bool,
    received: Vec<bool>,
    reply: VecDeque<bool>,
    output: Option<bool>,
    last_edge: Duration,
}

#[derive(Clone, Copy)]
enum Line {
    Clock,
    Data,
    Select,
}

struct Pin<'a>(&'a RefCell<Chip>, Line, &'a Simulator);

impl Pin<'_> {
    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        let chip = &mut *self.0.borrow_mut();
        match self.1 {
            Line::Data => chip.host_level = high,
            Line::Select => (chip.received, chip.reply, chip.output) = Default::default(),
            Line::Clock if chip.clock == high => {}
            Line::Clock => {
                let phase =
                    self.2.elapsed() - std::mem::replace(&mut chip.last_edge, self.2.elapsed());
                assert!(
                    chip.output.is_none() || phase >= Duration::from_nanos(75),
                    "{phase:?}"
                );
                chip.clock = high;
                if !high {
                    chip.output = chip.reply.pop_front().or(chip.output);
                } else if chip.output.is_none() {
                    chip.received.push(chip.host_drives && chip.host_level);
                    if chip.received == [0, 0, 0, 0, 0, 1, 0, 0].map(|bit| bit == 1) {
                        chip.reply = (0..25).rev().map(|bit| 0x7C_89F0 >> bit & 1 == 1).collect();
                    }
                }
            }
        }
        assert!(
            !(chip.host_drives && chip.output.is_some()),
            "both drive the line"
        );
        Ok(())
    }
}

impl ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.borrow().output == Some(true))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

#[test]
fn the_id_is_read_on_the_data_line_with_no_clash_and_at_half_the_clock() {
    for idles_high in [false, true] {
        let chip = RefCell::new(Chip {
            clock: idles_high,
            ..Chip::default()
        });
        let sim = Simulator::new(IPS.module).unwrap();
        let [sck, sda, cs] =
            [Line::Clock, Line::Data, Line::Select].map(|line| Pin(&chip, line, &sim));
        let bus = if idles_high {
            SoftSpi::mode_3(sck, sda)
        } else {
            SoftSpi::mode_0(sck, sda)
        };
        let mut bus = bus
            .with_delay(sim.delay(), 10_000_000)
            .with_reads(|sda, direction| {
                sda.0.borrow_mut().host_drives = direction == Direction::Output;
            });
        assert_eq!(
            bus.transfer_in_place(&mut [0]),
            Err(WiringError::OneWayAtATime)
        );
        let spi = ExclusiveDevice::new_no_delay(bus, cs).unwrap();
        let mut display = St7735::new(spi, sim.dc(), NoReset, IPS.panel);
        for _ in 0..2 {
            assert_eq!(display.read_id(), Ok([0x7C, 0x89, 0xF0]));
            assert_eq!(chip.borrow().clock, idles_high);
        }
    }
}
