//! The five smooth screens that LVGL was measured on.

#![no_std]
#![no_main]

#[path = "../smooth_program.rs"]
mod program;

use program::shared::smooth_screens::{LIKE_LVGL, like_lvgl};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    program::measure(LIKE_LVGL.len(), |index, frame, it| {
        like_lvgl(index, frame, it)
    })
    .await;
}
