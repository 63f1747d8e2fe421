//! A smooth screen on four types of target, through `DynTarget`.

#![no_std]
#![no_main]

use benchmark_programs::target_types::{AREA, run, smooth};
use embedded_graphics::geometry::Point;
use st7735_driver::{BlendTarget, DynTarget, PaintTarget};

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|it| {
        smooth(&mut DynTarget::new(it))?;
        smooth(&mut DynTarget::new(&mut it.faded(128)))?;
        let mut content = it.viewport(&AREA, Point::new(0, 9));
        smooth(&mut DynTarget::new(&mut content))?;
        smooth(&mut DynTarget::new(&mut content.faded(128)))
    })
}
