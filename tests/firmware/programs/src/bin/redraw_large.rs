//! Whole screens of 240x320 in 8 KB.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    benchmark_programs::measure_redraw!(screens, ILI9341_240X320, 8192)
}
