//! The test card, as it looks with the right preset. `docs/troubleshooting.md` has the wrong ones.
//!
//! `cargo run --example test_card --features sim`

#[path = "support/output.rs"]
mod output;

use st7735_driver::{Panel, Rotation, St7735, draw_test_card, sim::Simulator};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Panel::IPS_80X160;
    // Try another preset here, to see what that mistake looks like.
    let guess = Panel::IPS_80X160;

    let sim = Simulator::for_panel(&module);
    let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), guess);
    display.init(&mut sim.delay())?;
    draw_test_card(&mut display)?;
    println!("chip ID: {:02X?}", display.read_id()?);
    output::save(&sim, Rotation::Deg0, "test_card")
}
