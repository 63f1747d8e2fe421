//! What the programs share. They are wired as the Pico examples are, with touch selected by GP13.

#![no_std]

pub mod reports;

/// Tells the host something, through a store that the emulator catches.
pub fn report(report: reports::Report) {
    // SAFETY: nothing is mapped there.
    unsafe { (0x6000_0000 as *mut u32).write_volatile(report as u32) }
}
