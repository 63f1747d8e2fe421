//! Whole screens, drawn directly on mipidsi.

#![no_std]
#![no_main]

use benchmark_programs::{measure_screens, started_mipidsi};

#[cortex_m_rt::entry]
fn main() -> ! {
    measure_screens(&mut started_mipidsi(&mut [0; 512]))
}
