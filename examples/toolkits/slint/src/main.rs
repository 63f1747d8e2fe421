//! Slint's software renderer on a simulated panel. `cargo run` writes `target/slint.png`.
//!
//! Slint is built without `std`, as in firmware. There, pass your own SPI device, pins and clock,
//! and set up an allocator. On Linux, Slint's compiler needs fontconfig's development package.
//! Slint has licence terms of its own.

mod adapters;
#[cfg(test)]
mod tests;

use adapters::{draw_async, draw_by_line};
use embassy_futures::block_on;
use slint::{
    PhysicalSize, PlatformError,
    platform::{
        Platform, WindowAdapter,
        software_renderer::{MinimalSoftwareWindow, RepaintBufferType, Rgb565BigEndianPixel},
    },
};
use st7735_driver::{Panel, Rotation, St7735, St7735Async, sim::Simulator};
use std::{
    error::Error,
    rc::Rc,
    time::{Duration, Instant},
};

slint::include_modules!();

const PANEL: Panel = Panel::BLACK_TAB_128X160;
const WIDTH: usize = 160;
const HEIGHT: usize = 128;

struct Board {
    window: Rc<MinimalSoftwareWindow>,
    started: Instant,
}

impl Platform for Board {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(self.window.clone())
    }

    fn duration_since_start(&self) -> Duration {
        self.started.elapsed()
    }
}

fn start_slint() -> (Rc<MinimalSoftwareWindow>, Greenhouse) {
    // The display keeps its picture, so Slint need render only what has changed.
    let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
    window.set_size(PhysicalSize::new(WIDTH as u32, HEIGHT as u32));
    let board = Board {
        window: window.clone(),
        started: Instant::now(),
    };
    slint::platform::set_platform(Box::new(board)).expect("it is set once");
    let ui = Greenhouse::new().expect("the board has a window");
    ui.show().expect("the board has a window");
    (window, ui)
}

/// Makes the next frame whole: for after `init`, or a draw that failed.
fn draw_all_again(window: &MinimalSoftwareWindow) {
    window.request_redraw();
    window.draw_if_needed(|renderer| {
        renderer.set_repaint_buffer_type(RepaintBufferType::NewBuffer);
        renderer.set_repaint_buffer_type(RepaintBufferType::ReusedBuffer);
    });
    window.request_redraw();
}

/// Shows 21 and then 22 degrees with each driver, and calls `after_frame` after each frame.
fn show(
    window: &MinimalSoftwareWindow,
    ui: &Greenhouse,
    sim: &Simulator,
    mut after_frame: impl FnMut(&str),
) -> Result<(), Box<dyn Error>> {
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay())?;
    display.set_orientation(Rotation::Deg90)?;
    sim.take_traffic();
    let mut line = [Rgb565BigEndianPixel(0); WIDTH];
    for degrees in [21, 22] {
        ui.set_degrees(degrees);
        slint::platform::update_timers_and_animations();
        draw_by_line(window, &mut display, &mut line)?;
        after_frame("by line");
    }

    let mut display = St7735Async::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    block_on(display.init(&mut sim.delay()))?;
    block_on(display.set_orientation(Rotation::Deg90))?;
    draw_all_again(window);
    sim.take_traffic();
    let mut frame = [Rgb565BigEndianPixel(0); WIDTH * HEIGHT];
    for degrees in [21, 22] {
        ui.set_degrees(degrees);
        slint::platform::update_timers_and_animations();
        block_on(draw_async(window, &mut display, &mut frame))?;
        after_frame("async");
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::for_panel(&PANEL);
    let (window, ui) = start_slint();
    show(&window, &ui, &sim, |way| {
        println!("{way}: {}", sim.take_traffic());
    })?;
    let picture = sim.picture().viewed_at(Rotation::Deg90);
    Ok(picture.scaled(2).save_png("target/slint.png")?)
}
