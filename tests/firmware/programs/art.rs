//! The pictures of the screens that are compared with LVGL, from their formulas.

use image::{Rgba, RgbaImage};

/// A watch's dial of 240x240, without anti-aliasing.
pub fn dial() -> RgbaImage {
    RgbaImage::from_fn(240, 240, |x, y| {
        let right = f64::from(x) - 119.5;
        let up = 119.5 - f64::from(y);
        let radius = right.hypot(up);
        let angle = right.atan2(up).to_degrees().rem_euclid(360.0);
        let off_ray = |step: f64| {
            let off = (angle + step / 2.0) % step - step / 2.0;
            radius * off.to_radians().sin().abs()
        };
        let is_tick = off_ray(30.0) < 2.25 || (radius >= 108.0 && off_ray(6.0) < 0.75);
        let hour = (angle / 30.0) as u8;
        let [r, g, b] = match radius {
            120.0.. => [0; 3],
            114.0.. | 56.0..60.0 => [160, 160, 168],
            98.0.. if is_tick => [248, 252, 248],
            60.0..98.0 => [32 + 16 * hour, 48 + 8 * (5 * hour % 12), 208 - 16 * hour],
            _ => [16, 24, 40],
        };
        Rgba([r, g, b, 255])
    })
}

/// One of six flowers of 48x48.
pub fn icon(number: u8) -> RgbaImage {
    RgbaImage::from_fn(48, 48, |x, y| {
        let [x, y] = [x, y].map(|it| f64::from(it) - 23.5);
        let edge = 19.5 + 4.0 * (f64::from(number + 3) * y.atan2(x)).cos();
        let radius = x.hypot(y);
        let alpha = (edge - radius).clamp(0.0, 1.0) * (radius - 6.5).clamp(0.0, 1.0);
        let alpha = (255.0 * alpha).round() as u8;
        Rgba([
            248 - 32 * number,
            128 + 24 * number,
            48 + 40 * number,
            alpha,
        ])
    })
}

/// A watch's hand that points up, with a lighter left half.
pub fn hand(width: u32, height: u32, [light, dark]: [[u8; 3]; 2]) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| {
        let half = f64::from(width) / 2.0;
        let reach = half * (0.4 + 0.6 * f64::from(y) / f64::from(height - 1));
        let alpha = (reach - (f64::from(x) + 0.5 - half).abs() + 0.5).clamp(0.0, 1.0);
        let [r, g, b] = if x < width / 2 { light } else { dark };
        Rgba([r, g, b, (255.0 * alpha).round() as u8])
    })
}
