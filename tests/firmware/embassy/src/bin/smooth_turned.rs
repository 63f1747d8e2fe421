//! Screens with turned pictures, a polygon and a paragraph.

#![no_std]
#![no_main]

#[path = "../smooth_program.rs"]
mod program;

use program::shared::turned_screens::{NAMES, turned};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    program::measure(NAMES.len(), |index, frame, it| turned(index, frame, it)).await;
}
