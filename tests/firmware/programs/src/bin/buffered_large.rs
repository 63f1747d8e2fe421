//! Whole screens of 240x320 through a frame buffer.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    benchmark_programs::measure_frame_buffer!(screens, ILI9341_240X320, 240, 320)
}
