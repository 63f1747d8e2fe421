//! ratatui on a simulated panel, through mousefood. `cargo run` writes `target/ratatui.png`.
//!
//! In firmware, pass your own SPI device and pins, and set up an allocator.

#[cfg(test)]
mod tests;

use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::{
    Frame, Terminal,
    layout::{Constraint, Layout},
    style::{Color, Stylize},
    widgets::{Block, Gauge, Paragraph},
};
use st7735_driver::{Panel, Rotation, St7735, sim::Simulator};
use std::error::Error;

const PANEL: Panel = Panel::BLACK_TAB_128X160;

fn ui(frame: &mut Frame, degrees: u8) {
    let [top, bottom] = Layout::vertical([Constraint::Fill(1); 2]).areas(frame.area());
    let text = Paragraph::new(format!("Air   {degrees} C\nSoil  17 C")).yellow();
    frame.render_widget(text.block(Block::bordered().title("Greenhouse")), top);
    let tank = Gauge::default().gauge_style(Color::Blue).percent(60);
    frame.render_widget(tank.block(Block::bordered().title("Water")), bottom);
}

/// Draws a frame for each temperature, and calls `after_frame` after each.
fn show(
    sim: &Simulator,
    temperatures: &[u8],
    mut after_frame: impl FnMut(u8),
) -> Result<(), Box<dyn Error>> {
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL);
    display.init(&mut sim.delay())?;
    display.set_orientation(Rotation::Deg90)?;
    sim.take_traffic();

    let backend = EmbeddedBackend::new(&mut display, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    for &degrees in temperatures {
        terminal.draw(|frame| ui(frame, degrees))?;
        after_frame(degrees);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::for_panel(&PANEL);
    show(&sim, &[21, 22], |degrees| {
        println!("{degrees} C: {}", sim.take_traffic());
    })?;
    let picture = sim.picture().viewed_at(Rotation::Deg90);
    Ok(picture.scaled(2).save_png("target/ratatui.png")?)
}
