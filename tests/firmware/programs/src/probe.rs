//! Lines that cost almost no cycles: each is a store to an unused address, which the emulator catches.

use core::{
    convert::Infallible,
    panic::PanicInfo,
    sync::atomic::{Ordering, compiler_fence},
};
use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    spi::{self, Operation, SpiDevice},
};

/// In the order that `emulator/rp2040.js` has.
enum Register {
    Pointer,
    Length,
    Dc,
    Reset,
    Wait,
    Begin,
    End,
    Exit,
}

#[inline(always)]
fn store(register: Register, value: usize) {
    // SAFETY: nothing is mapped there.
    unsafe {
        (0x6000_0000 as *mut usize)
            .add(register as usize)
            .write_volatile(value)
    }
}

pub fn exit(failed: bool) -> ! {
    loop {
        store(Register::Exit, failed.into());
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    exit(true)
}

/// `unwrap` without its formatting code.
#[inline(always)]
pub fn check<T, E>(result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| exit(true))
}

/// Counts the cycles and the traffic of `work`.
#[inline(always)]
pub fn measure<E>(work: impl FnOnce() -> Result<(), E>) {
    begin();
    check(work());
    end();
}

#[inline(always)]
pub fn begin() {
    store(Register::Begin, 0);
    compiler_fence(Ordering::SeqCst);
}

#[inline(always)]
pub fn end() {
    compiler_fence(Ordering::SeqCst);
    store(Register::End, 0);
}

pub struct Spi;

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl SpiDevice for Spi {
    #[inline]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                store(Register::Pointer, bytes.as_ptr().expose_provenance());
                // The emulator reads the bytes at the next store.
                compiler_fence(Ordering::SeqCst);
                store(Register::Length, bytes.len());
                compiler_fence(Ordering::SeqCst);
            }
        }
        Ok(())
    }
}

macro_rules! pin {
    ($name:ident) => {
        pub struct $name;

        impl digital::ErrorType for $name {
            type Error = Infallible;
        }

        impl OutputPin for $name {
            #[inline]
            fn set_low(&mut self) -> Result<(), Infallible> {
                store(Register::$name, 0);
                Ok(())
            }

            #[inline]
            fn set_high(&mut self) -> Result<(), Infallible> {
                store(Register::$name, 1);
                Ok(())
            }
        }
    };
}
pin!(Dc);
pin!(Reset);

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        store(Register::Wait, ns as usize);
    }
}
