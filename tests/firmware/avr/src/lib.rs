//! The scenes on an Arduino Uno's real SPI unit.

#![no_std]

#[path = "../../../../examples/boards/uno/src/board.rs"]
pub mod board;

use core::{hint::black_box, panic::PanicInfo};
use embedded_graphics::{
    pixelcolor::{Rgb565, raw::RawU16},
    prelude::*,
    primitives::{Line, Rectangle},
};

/// What `emulator/uno.js` makes of a store to GPIOR0.
#[derive(Clone, Copy)]
pub enum Signal {
    Begin = 1,
    End,
    Done,
    Failed,
}

fn signal(signal: Signal) {
    // SAFETY: it is a register without any function.
    unsafe { (0x3E as *mut u8).write_volatile(signal as u8) }
}

pub fn exit(how: Signal) -> ! {
    loop {
        signal(how);
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    exit(Signal::Failed)
}

#[inline(always)]
pub fn check<T, E>(result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| exit(Signal::Failed))
}

#[inline(always)]
fn measure<E>(work: impl FnOnce() -> Result<(), E>) {
    signal(Signal::Begin);
    check(work());
    signal(Signal::End);
}

/// Clears, and draws a fan of lines, a gradient that is partly off screen, and a rectangle.
#[inline(always)]
pub fn measure_scenes<D: DrawTarget<Color = Rgb565>>(display: &mut D) -> ! {
    let area =
        |x, y, width, height| black_box(Rectangle::new(Point::new(x, y), Size::new(width, height)));
    measure(|| display.clear(black_box(Rgb565::BLUE)));
    measure(|| {
        (0..16).try_for_each(|step| {
            let line = black_box(Line::new(Point::zero(), Point::new(127, step * 10)));
            display.draw_iter(line.points().map(|point| Pixel(point, Rgb565::YELLOW)))
        })
    });
    measure(|| {
        display.fill_contiguous(
            &area(-20, 70, 100, 100),
            (0..10_000).map(|word| RawU16::new(word).into()),
        )
    });
    measure(|| display.fill_solid(&area(60, 20, 60, 70), black_box(Rgb565::RED)));
    exit(Signal::Done)
}
