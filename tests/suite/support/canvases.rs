//! Canvases that own their bytes, for looking at blended pixels.

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use st7735_driver::{Canvas, PixelFormat, buffer_len, sim::Simulator};
use std::{convert::Infallible, fmt::Debug};

pub type Sheet<C> = Canvas<'static, C, Vec<u8>>;

/// A canvas that was black before `draw`.
pub fn drawn_on<C: PixelFormat, T>(
    area: Rectangle,
    draw: impl FnOnce(&mut Sheet<C>) -> Result<T, Infallible>,
) -> Sheet<C> {
    let mut canvas = Canvas::owning(vec![0; buffer_len::<C>(area.size)], area).unwrap();
    draw(&mut canvas).unwrap();
    canvas
}

/// Checks that the screen shows what `draw` puts on a canvas.
#[track_caller]
pub fn assert_shows<T>(
    sim: &Simulator,
    draw: impl FnOnce(&mut Sheet<Rgb565>) -> Result<T, Infallible>,
    context: &dyn Debug,
) {
    let picture = sim.picture();
    let canvas = drawn_on(picture.bounding_box(), draw);
    for point in picture.bounding_box().points() {
        assert_eq!(
            picture.pixel_as(point),
            canvas.pixel(point),
            "{point}: {context:?}"
        );
    }
}

/// Red, green and blue, each from 0 to 1.
pub fn shares<C: PixelFormat>(color: C) -> [f64; 3] {
    [
        (color.r(), C::MAX_R),
        (color.g(), C::MAX_G),
        (color.b(), C::MAX_B),
    ]
    .map(|(level, most)| f64::from(level) / f64::from(most))
}

pub fn shares_at<C: PixelFormat>(canvas: &Sheet<C>, point: Point) -> [f64; 3] {
    shares(canvas.pixel(point).unwrap())
}
