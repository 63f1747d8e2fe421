//! A painted screen on one type of target.

#![no_std]
#![no_main]

use benchmark_programs::target_types::{painted, run};

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|it| painted(it))
}
