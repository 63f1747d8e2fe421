//! The two screens on which LVGL was measured.

use crate::{
    apps::large,
    screens,
    target::{Done, Target},
};
use core::hint::black_box;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Arc, PrimitiveStyleBuilder, StrokeAlignment},
};

pub const NAMES: [&str; 2] = ["Menu: the highlight moves", "Two arcs and a number"];
pub const COVERS_ALL: [bool; 2] = [false; 2];

pub fn draw<T: Target>(index: usize, frame: i32, target: &mut T) -> Done<T> {
    if index == 0 {
        return screens::draw(1, frame, target);
    }
    let percent = black_box(64 + frame);
    for (color, sweep) in [
        (Rgb565::CSS_DIM_GRAY, 270.0),
        (Rgb565::CYAN, 2.7 * percent as f32),
    ] {
        let style = PrimitiveStyleBuilder::new()
            .stroke_color(color)
            .stroke_width(8)
            .stroke_alignment(StrokeAlignment::Inside);
        let arc = Arc::new(Point::new(14, 30), 100, 135.0.deg(), sweep.deg());
        target.put(black_box(arc).into_styled(style.build()))?;
    }
    large(target, ["64", "65"][frame as usize], 54, 86)
}
