//! A generic smooth screen on four types of target.

#![no_std]
#![no_main]

use benchmark_programs::target_types::{AREA, run, smooth};
use embedded_graphics::geometry::Point;
use st7735_driver::{BlendTarget, PaintTarget};

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|it| {
        smooth(it)?;
        smooth(&mut it.faded(128))?;
        let mut content = it.viewport(&AREA, Point::new(0, 9));
        smooth(&mut content)?;
        smooth(&mut content.faded(128))
    })
}
