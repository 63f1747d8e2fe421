//! What real SPI units and operating systems ask of a driver.

use crate::support::{
    calls::{Call, Draw, Pattern},
    modules::*,
    rect,
    rig::{Blocking, Setup},
};
use embedded_graphics::{
    image::{Image, ImageRawBE},
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{Canvas, NoReset, Panel, St7735, sim::Simulator};
use std::{convert::Infallible, ops::Range};

/// Notes where in memory each write comes from.
#[derive(Default)]
struct Addresses(Vec<Range<*const u8>>);

impl ErrorType for Addresses {
    type Error = Infallible;
}

impl SpiDevice for Addresses {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let [Operation::Write(bytes)] = operations else {
            panic!("expected one write")
        };
        self.0.push(bytes.as_ptr_range());
        Ok(())
    }
}

type Watched<'a> = St7735<&'a mut Addresses, st7735_driver::sim::SimPin, NoReset>;

fn writes_of(max_transfer: usize, calls: impl FnOnce(&mut Watched<'_>)) -> Vec<Range<*const u8>> {
    let (mut spi, sim) = (
        Addresses::default(),
        Simulator::for_panel(&Panel::BLACK_TAB_128X160),
    );
    let mut display = St7735::new(&mut spi, sim.dc(), NoReset, Panel::BLACK_TAB_128X160)
        .with_max_transfer(max_transfer);
    display.init(&mut sim.delay()).unwrap();
    calls(&mut display);
    spi.0
}

#[test]
fn a_frame_goes_out_in_one_write_from_the_callers_memory() {
    let mut frame = vec![0; 40_960];
    let screen = rect(0, 0, 128, 160);
    let writes = writes_of(usize::MAX, |display| {
        display.write_bytes(&screen, &frame).unwrap()
    });
    assert_eq!(writes.last(), Some(&frame.as_ptr_range()));
    let writes = writes_of(usize::MAX, |display| {
        display
            .open_window(&screen)
            .unwrap()
            .write_bytes(&frame)
            .unwrap()
    });
    assert_eq!(writes.last(), Some(&frame.as_ptr_range()));
    let writes = writes_of(usize::MAX, |display| {
        display
            .flush(&mut Canvas::new(&mut frame, screen).unwrap())
            .unwrap()
    });
    assert_eq!(writes.last(), Some(&frame.as_ptr_range()));
}

#[test]
fn the_rows_of_a_dirty_area_go_out_from_the_canvas() {
    let mut frame = vec![0; 40_960];
    let writes = writes_of(4096, |display| {
        let mut canvas = Canvas::new(&mut frame, rect(0, 0, 128, 160)).unwrap();
        display.flush(&mut canvas).unwrap();
        canvas.fill_solid(&rect(5, 1, 8, 2), Rgb565::RED).unwrap();
        display.flush(&mut canvas).unwrap();
    });
    assert_eq!(
        writes[writes.len() - 2..],
        [
            frame[266..282].as_ptr_range(),
            frame[522..538].as_ptr_range()
        ]
    );
}

#[test]
fn parameters_and_a_static_image_go_out_from_ram() {
    static IMAGE: [u8; 800] = [0x55; 800];
    static GAMMA: [u8; 16] = [1; 16];
    let writes = writes_of(4096, |display| {
        display.set_gamma_tables(&GAMMA, &GAMMA).unwrap();
        display.send_command(0xE0, &GAMMA).unwrap();
        Image::new(&ImageRawBE::<Rgb565>::new(&IMAGE, 20), Point::zero())
            .draw(display)
            .unwrap();
    });
    // The driver is on this thread's stack, and constants are nowhere near it.
    let near_stack =
        |address: *const u8| address.addr().abs_diff((&raw const writes).addr()) < 256 * 1024;
    assert!(!near_stack(IMAGE.as_ptr()));
    assert!(writes.len() > 100 && writes.iter().all(|write| near_stack(write.start)));
}

#[test]
fn a_frame_takes_ten_transactions_under_the_default_cap() {
    let sim = Simulator::new(BLACK_TAB.module)
        .unwrap()
        .with_max_transfer(4096);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), BLACK_TAB.panel);
    display.init(&mut sim.delay()).unwrap();
    sim.take_traffic();
    let frame: Vec<u8> = (0..40_960).map(|index| (index % 251) as u8).collect();
    display.write_bytes(&rect(0, 0, 128, 160), &frame).unwrap();
    assert_eq!(sim.take_traffic().transactions, 5 + 10);
    assert!(sim.take_commands().pop().unwrap().data == frame);
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_smallest_caps_still_draw() {
    for max_transfer in 1..=3 {
        let mut rig = Blocking::<Rgb565>::new(Setup {
            max_transfer,
            ..TINY.into()
        });
        rig.run(&Call::Draw(Draw::Contiguous(
            rect(1, 1, 5, 5),
            Pattern::endless(1),
        )));
        rig.reference.assert_shown_by(&rig.sim, &max_transfer);
    }
    let writes = writes_of(0, |_| {});
    assert!(
        writes
            .iter()
            .all(|write| write.end.addr() - write.start.addr() == 1)
    );
}

#[test]
fn dc_changes_only_between_transactions_and_no_write_is_empty() {
    let mut rig = Blocking::<Rgb565, 512, _>::on(GREEN_TAB, |sim| {
        ExclusiveDevice::new(sim.bus(), sim.cs(), sim.delay()).unwrap()
    });
    // Both are an exact multiple of the staging buffer.
    rig.run(&Call::Draw(Draw::Solid(rect(0, 0, 32, 16), Rgb888::RED)));
    rig.run(&Call::Draw(Draw::Contiguous(
        rect(0, 20, 32, 17),
        Pattern { seed: 1, len: 512 },
    )));
    rig.run(&Call::CheckHealth);
    rig.reference
        .assert_shown_by(&rig.sim, &"on a bus that holds bytes");
}
