//! The scenes on mipidsi.

#![no_std]
#![no_main]

use benchmark_programs::{measure_scenes, started_mipidsi};

#[cortex_m_rt::entry]
fn main() -> ! {
    measure_scenes(&mut started_mipidsi(&mut [0; 512]))
}
