//! LVGL's screens through a frame buffer.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    benchmark_programs::measure_frame_buffer!(widgets, GREEN_TAB_128X160, 128, 160)
}
