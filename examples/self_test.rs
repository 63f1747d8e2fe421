//! The self-test, on three simulated modules that are all sold as a 0.96" ST7735S.
//!
//! `cargo run --example self_test --features sim`
//!
//! On a board it is the same call. `docs/reading.md` has the wiring and the clock that it needs.

use st7735_driver::{
    Panel, St7735,
    sim::{Module, Simulator},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let genuine = Module::from(&Panel::IPS_80X160);
    let mut clone = genuine;
    (clone.quirks.needs_both_axes, clone.quirks.lacks_rgb444) = (true, true);

    for module in [genuine, clone, Module::from(&Panel::GC9106_80X160)] {
        let sim = Simulator::new(module)?;
        // Reads are rated at 6.6 MHz.
        sim.bus().set_clock(2_000_000);
        // Any preset will do, and `init` is not needed.
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
        println!("{}\n", display.self_test()?);
    }
    Ok(())
}
