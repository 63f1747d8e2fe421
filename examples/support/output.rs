//! Where the examples put their pictures.

use st7735_driver::{Rotation, sim::Simulator};
use std::{error::Error, path::Path};

/// Writes the glass to `target/<name>.png`. A protocol violation is an error.
pub fn save(sim: &Simulator, rotation: Rotation, name: &str) -> Result<(), Box<dyn Error>> {
    if let Some(violation) = sim.violations().first() {
        return Err(violation.to_string().into());
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("target/{name}.png"));
    sim.picture()
        .viewed_at(rotation)
        .scaled(3)
        .save_png(&path)?;
    println!("picture: {}", path.display());
    Ok(())
}
