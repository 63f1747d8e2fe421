//! The little of the ATmega328P that a display needs: port B, the SPI unit and a timer. avr-hal
//! has all of this, but is not published as a crate.

use core::convert::Infallible;
use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    spi::{self, Operation, SpiDevice},
};

#[derive(Clone, Copy)]
enum Register {
    Ddrb = 0x24,
    Portb = 0x25,
    Tccr0b = 0x45,
    Tcnt0 = 0x46,
    Spcr = 0x4C,
    Spsr = 0x4D,
    Spdr = 0x4E,
}

impl Register {
    #[inline(always)]
    fn read(self) -> u8 {
        // SAFETY: it is the address of a register.
        unsafe { (self as usize as *const u8).read_volatile() }
    }

    #[inline(always)]
    fn write(self, value: u8) {
        // SAFETY: the same, and no interrupt is on.
        unsafe { (self as usize as *mut u8).write_volatile(value) }
    }
}

/// The bits of port B, which is D8 to D13.
const RST: u8 = 1 << 0;
const DC: u8 = 1 << 1;
const CS: u8 = 1 << 2;
const MOSI: u8 = 1 << 3;
const SCK: u8 = 1 << 5;

/// Sets up SPI mode 0 at 8 MHz, and a timer that counts half microseconds.
pub fn start() -> (Spi, Pin<DC>, Pin<RST>, Delay) {
    const ENABLE_AS_MASTER: u8 = 0x50;
    const DOUBLE_SPEED: u8 = 0x01;
    const CLOCK_BY_8: u8 = 0x02;
    Register::Portb.write(CS | RST);
    Register::Ddrb.write(RST | DC | CS | MOSI | SCK);
    Register::Spcr.write(ENABLE_AS_MASTER);
    Register::Spsr.write(DOUBLE_SPEED);
    Register::Tccr0b.write(CLOCK_BY_8);
    (Spi, Pin, Pin, Delay)
}

pub struct Pin<const BIT: u8>;

impl<const BIT: u8> digital::ErrorType for Pin<BIT> {
    type Error = Infallible;
}

impl<const BIT: u8> OutputPin for Pin<BIT> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Register::Portb.write(Register::Portb.read() & !BIT);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Register::Portb.write(Register::Portb.read() | BIT);
        Ok(())
    }
}

/// The SPI unit with D10 as chip select. It only writes, since MISO is not wired.
pub struct Spi;

impl spi::ErrorType for Spi {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        let [Operation::Write(bytes)] = operations else {
            return Err(spi::ErrorKind::Other);
        };
        self.write(bytes)
    }

    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
        const SENT: u8 = 0x80;
        let Ok(()) = Pin::<CS>.set_low();
        for &byte in bytes {
            Register::Spdr.write(byte);
            while Register::Spsr.read() & SENT == 0 {}
        }
        let Ok(()) = Pin::<CS>.set_high();
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        // Each turn is at least 32,768 ns, which needs no division.
        for _ in 0..=ns >> 15 {
            Register::Tcnt0.write(0);
            while Register::Tcnt0.read() < 67 {}
        }
    }
}
