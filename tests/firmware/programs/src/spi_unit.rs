//! The RP2040's SPI unit and pins, driven as the C libraries drive them: by polling, with the FIFO
//! kept full.

use crate::{
    probe::{self, Delay, Reset},
    shapes,
    target::{Painted, Target},
};
use core::convert::Infallible;
use embedded_graphics::prelude::*;
use embedded_hal::{
    digital::{self, OutputPin},
    spi::{self, SpiBus, SpiDevice},
};
use st7735_driver::{Panel, St7735};

const DATA: usize = 0x4003_C008;
const STATUS: usize = 0x4003_C00C;
const HAS_ROOM: u32 = 1 << 1;
const IS_BUSY: u32 = 1 << 4;
const SET_PINS: usize = 0xD000_0014;
const CLEAR_PINS: usize = 0xD000_0018;

#[inline(always)]
fn store(register: usize, value: u32) {
    // SAFETY: it is one of the registers above.
    unsafe { (register as *mut u32).write_volatile(value) }
}

#[inline(always)]
fn status() -> u32 {
    // SAFETY: as for `store`.
    unsafe { (STATUS as *const u32).read_volatile() }
}

/// It only writes.
pub struct Bus;

impl spi::ErrorType for Bus {
    type Error = Infallible;
}

impl SpiBus for Bus {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        for &byte in bytes {
            while status() & HAS_ROOM == 0 {}
            store(DATA, byte.into());
        }
        Ok(())
    }

    #[inline]
    fn flush(&mut self) -> Result<(), Infallible> {
        while status() & IS_BUSY != 0 {}
        Ok(())
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        probe::exit(true)
    }

    fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Infallible> {
        probe::exit(true)
    }

    fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        probe::exit(true)
    }
}

pub struct Pin<const NUMBER: u32>;
pub const CS: Pin<17> = Pin;
const DC: Pin<20> = Pin;

impl<const NUMBER: u32> digital::ErrorType for Pin<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u32> OutputPin for Pin<NUMBER> {
    #[inline]
    fn set_low(&mut self) -> Result<(), Infallible> {
        store(CLEAR_PINS, 1 << NUMBER);
        Ok(())
    }

    #[inline]
    fn set_high(&mut self) -> Result<(), Infallible> {
        store(SET_PINS, 1 << NUMBER);
        Ok(())
    }
}

/// Measures each of the shapes on a black screen, and ends the program.
#[inline(always)]
pub fn measure_shapes<const PAINTED: bool>(spi: impl SpiDevice) -> ! {
    let mut display = St7735::new(spi, DC, Reset, Panel::GREEN_TAB_128X160);
    probe::check(display.init(&mut Delay));
    for index in 0..shapes::NAMES.len() {
        probe::check(display.plain().clear(RgbColor::BLACK));
        probe::measure(|| match PAINTED {
            true => shapes::draw(index, &mut Painted(&mut display)),
            false => shapes::draw(index, &mut display),
        });
    }
    probe::exit(false)
}
