//! Software SPI with a MISO pin. `recipes.rs` reads the touch chip through it.

use crate::support::{
    modules::ILI9341,
    touch_pins::{Chip, X, Y, pins},
};
use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use st7735_driver::{
    sim::Simulator,
    touch::Xpt2046,
    wiring::{SoftSpi, WiringError},
};
use std::cell::RefCell;

#[test]
fn each_kind_of_read_gets_its_reply_and_rests_the_clock() {
    let sim = Simulator::new(ILI9341.module).unwrap();
    let chip = RefCell::new(Chip::default());
    let [sck, mosi, miso, cs] = pins(&chip, &sim);
    let bus = SoftSpi::mode_0(sck, mosi).with_delay(sim.delay(), 2_000_000);
    let mut spi = ExclusiveDevice::new_no_delay(bus.with_miso(miso), cs).unwrap();
    let [x, y] = [X, Y].map(|code| (code << 3).to_be_bytes());

    let mut reply = [0xFF; 2];
    let operations = &mut [Operation::Write(&[0xD0]), Operation::Read(&mut reply)];
    spi.transaction(operations).unwrap();
    assert_eq!(reply, x);

    let mut both = [0x90, 0, 0];
    spi.transfer_in_place(&mut both).unwrap();
    assert_eq!(both[1..], y);

    let mut longer = [0xFF; 3];
    spi.transfer(&mut longer, &[0xD0]).unwrap();
    assert_eq!(longer[1..], x);

    let write = Operation::Transfer(&mut [0], &[0, 0x90]);
    spi.transaction(&mut [write, Operation::Read(&mut reply)])
        .unwrap();
    assert_eq!(reply, y);
    assert!(!chip.borrow().clock && chip.borrow().early == 0);
}

#[test]
fn the_model_notices_a_clock_that_is_too_fast() {
    let sim = Simulator::new(ILI9341.module).unwrap();
    let chip = RefCell::new(Chip::default());
    let [sck, mosi, miso, cs] = pins(&chip, &sim);
    let bus = SoftSpi::mode_0(sck, mosi).with_miso(miso);
    let bus = bus.with_delay(sim.delay(), 10_000_000);
    let spi = ExclusiveDevice::new_no_delay(bus, cs).unwrap();
    Xpt2046::new(spi).read().unwrap();
    assert!(chip.borrow().early > 0);
}

#[test]
fn the_errors_of_buses_that_cannot_read_the_touch_chip_name_the_remedy() {
    for error in [WiringError::<()>::WriteOnly, WiringError::OneWayAtATime] {
        assert!(error.to_string().contains("SoftSpi::with_miso"));
    }
}
