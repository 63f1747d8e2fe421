//! LVGL's screens in 4 KB, by `paint`.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    benchmark_programs::measure_redraw!(widgets, GREEN_TAB_128X160, 4096, Painted)
}
