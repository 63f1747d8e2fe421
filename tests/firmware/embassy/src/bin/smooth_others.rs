//! Smooth screens that were not tuned on.

#![no_std]
#![no_main]

#[path = "../smooth_program.rs"]
mod program;

use program::shared::smooth_screens::{OTHERS, other};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    program::measure(OTHERS.len(), |index, frame, it| other(index, frame, it)).await;
}
