//! Arguments and lines of which the compiler knows nothing, for the programs that must link no panic.

use core::{future::poll_fn, hint::black_box as any, task::Poll};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::{digital, pwm, spi};
use st7735_driver::draw_test_card;

pub fn area() -> Rectangle {
    any(Rectangle::zero())
}

pub fn draw<D: DrawTarget<Color: RgbColor>>(target: &mut D) -> Result<(), D::Error> {
    let color = any(D::Color::RED);
    target.draw_iter(core::iter::from_fn(|| any(None)))?;
    target.fill_contiguous(&area(), core::iter::from_fn(|| any(None)))?;
    target.fill_solid(&area(), color)?;
    target.clear(color)?;
    draw_test_card(target)
}

/// Any line, whose calls may fail and whose futures may be pending.
#[derive(Clone, Copy)]
pub struct Unknown;

async fn later<T>(value: impl Fn() -> T) -> T {
    poll_fn(|_| any(Poll::Ready(value()))).await
}

impl spi::ErrorType for Unknown {
    type Error = spi::ErrorKind;
}

impl digital::ErrorType for Unknown {
    type Error = digital::ErrorKind;
}

impl pwm::ErrorType for Unknown {
    type Error = pwm::ErrorKind;
}

/// Methods that take these arguments, and give anything.
macro_rules! methods {
    (async $($name:ident($($argument:ident: $type:ty),*);)*) => {$(
        async fn $name(&mut self, $($argument: $type),*) -> Result<(), Self::Error> {
            any(($($argument,)*));
            later(|| Ok(())).await
        }
    )*};
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        fn $name(&mut self, $($argument: $type),*) -> Result<$output, Self::Error> {
            any(($($argument,)*));
            any(Ok(Default::default()))
        }
    )*};
}

impl digital::OutputPin for Unknown {
    methods! { set_low() -> (); set_high() -> (); }
}

impl digital::InputPin for Unknown {
    methods! { is_low() -> bool; is_high() -> bool; }
}

impl pwm::SetDutyCycle for Unknown {
    methods! { set_duty_cycle(duty: u16) -> (); }

    fn max_duty_cycle(&self) -> u16 {
        any(0)
    }
}

impl embedded_hal_async::digital::Wait for Unknown {
    methods! { async wait_for_high(); wait_for_low(); wait_for_rising_edge(); wait_for_falling_edge(); wait_for_any_edge(); }
}

impl embedded_hal_async::spi::SpiDevice for Unknown {
    methods! { async transaction(operations: &mut [spi::Operation<'_, u8>]); }
}

impl embedded_hal_async::spi::SpiBus for Unknown {
    methods! {
        async read(words: &mut [u8]);
        write(words: &[u8]);
        transfer(read: &mut [u8], write: &[u8]);
        transfer_in_place(words: &mut [u8]);
        flush();
    }
}

impl embedded_hal_async::delay::DelayNs for Unknown {
    async fn delay_ns(&mut self, ns: u32) {
        later(|| any(ns)).await;
    }
}
