//! Whole frames in each way of drawing. The order is that of `FRAMES` in the host's benchmark.

#![no_std]
#![no_main]

#[path = "../../../../../examples/support/dashboard.rs"]
mod dashboard;

use benchmark_programs::{
    our_driver,
    probe::{self, check, measure},
    scenes::IMAGE,
};
use dashboard::{draw_dashboard, draw_speed};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use st7735_driver::{Canvas, Panel, Renderer, Strips, Tiles};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160);
    check(display.init(&mut probe::Delay));
    let screen = display.bounding_box();
    let (mut frame, mut strip, mut tiles) = ([0; 40_960], [0; 2048], Tiles::<160>::new());
    let mut canvas = check(Canvas::new(&mut frame, screen));

    // Each measured frame shows 105, and follows one that shows something else.
    measure(|| draw_dashboard(&mut display, 105));

    check(display.clear(Rgb565::BLACK));
    measure(|| {
        draw_dashboard(&mut canvas, 105)?;
        display.flush(&mut canvas)
    });

    check(draw_speed(&mut display, 104));
    measure(|| {
        draw_speed(&mut canvas, 105)?;
        display.flush(&mut canvas)
    });

    check(draw_speed(&mut canvas, 104));
    check(display.flush_changed(&mut canvas, &mut tiles));
    measure(|| {
        draw_dashboard(&mut canvas, 105)?;
        display.flush_changed(&mut canvas, &mut tiles)
    });

    check(display.clear(Rgb565::BLACK));
    measure(|| {
        display.render(Strips::new(&mut strip), |canvas| {
            draw_dashboard(canvas, 105)
        })
    });

    let mut changed_strips = |speed| {
        display.render(Strips::new(&mut strip).only_changed(&mut tiles), |canvas| {
            draw_dashboard(canvas, speed)
        })
    };
    check(changed_strips(104));
    measure(|| changed_strips(105));

    let mut renderer = Renderer::<4096>::new();
    let mut redraw = |speed| display.redraw(&mut renderer, |target| draw_dashboard(target, speed));
    check(redraw(104));
    measure(|| redraw(105));

    measure(|| display.write_bytes(&screen, &IMAGE));
    probe::exit(false)
}
