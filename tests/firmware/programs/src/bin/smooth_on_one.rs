//! A smooth screen on one type of target.

#![no_std]
#![no_main]

use benchmark_programs::target_types::{run, smooth};

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|it| smooth(it))
}
