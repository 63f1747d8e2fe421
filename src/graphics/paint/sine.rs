//! The same sine as embedded-graphics', whichever that is in this build.
//!
//! It calls `angle.sin()` with micromath in scope. That is micromath's sine, unless some crate has
//! given one of its dependencies the feature `std`: then std's own method comes first.

use embedded_graphics::{
    prelude::*,
    primitives::{ContainsPoint, Sector},
};

/// The sine and the cosine.
#[allow(clippy::useless_conversion, reason = "it converts in builds with std")]
pub(super) fn sine_and_cosine(radians: f32) -> (f32, f32) {
    let of_std: [Option<f32>; 2] = [radians.sin().into(), radians.cos().into()];
    match of_std {
        // That this crate has std says nothing about embedded-graphics, since our simulator needs
        // std too. So we ask embedded-graphics itself.
        [Some(sine), Some(cosine)] if embedded_graphics_has_std() => (sine, cosine),
        _ => (
            micromath::F32Ext::sin(radians),
            micromath::F32Ext::cos(radians),
        ),
    }
}

/// Stands in for std's methods in builds that lack them, so that firmware pays for no choice.
#[allow(dead_code, reason = "std's methods come first where they exist")]
trait WithoutStd: Sized {
    fn sin(self) -> Option<f32> {
        None
    }

    fn cos(self) -> Option<f32> {
        None
    }
}

impl WithoutStd for f32 {}

/// At x = 1900, this sector starts at y = 366.8 with micromath's sine, and at 368.7 with std's.
fn embedded_graphics_has_std() -> bool {
    let sector = Sector::with_center(Point::zero(), 4001, 11.0.deg(), 90.0.deg());
    !sector.contains(Point::new(1900, 368))
}
