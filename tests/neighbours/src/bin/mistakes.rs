//! Mistakes whose compile errors must name the remedy. `.ci/neighbours` reads those errors.

use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb565, prelude::*, primitives::*};
use st7735_driver::{Paint, PaintSmooth, Panel, St7735, St7735Async, sim::Simulator};

fn main() {
    let (sim, panel) = (Simulator::for_panel(&Panel::IPS_80X160), Panel::IPS_80X160);
    let ball = Circle::new(Point::zero(), 9).into_styled(PrimitiveStyle::with_fill(Rgb565::RED));
    let _ = ball.paint(&mut MockDisplay::new());
    let _ = ball.draw(&mut St7735Async::new(sim.spi(), sim.dc(), sim.rst(), panel));
    let _ = ball.paint_smooth(&mut St7735::new(sim.spi(), sim.dc(), sim.rst(), panel));
}
