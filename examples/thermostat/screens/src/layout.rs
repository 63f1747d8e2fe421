//! Where things are, for both drawing and touching.

use embedded_graphics::{prelude::*, primitives::Rectangle};

pub const DIAL_CENTER: Point = Point::new(120, 80);
pub const TRACK: Rectangle = Rectangle::new(Point::new(20, 156), Size::new(200, 6));
/// A finger needs more room than the track has.
pub const SLIDER: Rectangle = Rectangle::new(Point::new(0, 138), Size::new(240, 44));
pub const LIST: Rectangle = Rectangle::new(Point::new(0, 184), Size::new(240, 136));
pub const ROW_HEIGHT: i32 = 40;
