//! Plays a logic analyser's capture into the simulator, to show what the display made of it.
//!
//! `cargo run --release --example replay --features sim -- CAPTURE PRESET`
//!
//! `formats` reads the levels from the file, `decoder` turns them into bytes, and `player` gives
//! those to the simulator and writes the report. `docs/captures.md` is the manual.

mod channels;
mod clock;
mod decoder;
mod fit;
mod formats;
mod options;
mod player;
mod progress;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result};
use options::Options;
use player::Player;
use std::{
    io::{self, Write},
    path,
    process::ExitCode,
};

fn replay(options: &Options, out: &mut dyn Write) -> Result<()> {
    let mut player = Player::new(options, out);
    let capture = || options.capture.display().to_string();
    formats::read(&options.capture, &mut player).with_context(capture)?;
    let picture = player.finish().with_context(capture)?;
    let output = path::absolute(&options.output)?;
    let output = output.display();
    picture
        .save_png(&options.output)
        .with_context(|| output.to_string())?;
    let _ = writeln!(out, "Picture: {output}");
    Ok(())
}

fn main() -> ExitCode {
    let result = Options::parse(std::env::args_os().skip(1)).and_then(|options| match options {
        Some(options) => replay(&options, &mut io::stdout()),
        None => Ok(writeln!(io::stdout(), "{}", options::USAGE)?),
    });
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
