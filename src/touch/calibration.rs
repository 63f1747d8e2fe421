//! From raw readings to points on the screen.

use super::{CalibrationError, RawPoint};
use crate::display::{
    chip::opcode::{MV, MX, MY},
    panel::Orientation,
};
use embedded_graphics_core::geometry::{Point, Size};

/// The bound on raw readings and on each side of the screen.
pub(super) const RANGE: u32 = 4096;
const FRACTION_BITS: u32 = 16;
/// Twice the area of the smallest triangle of readings that is accepted. Noise alone cannot span
/// it.
const MIN_RAW_SPAN: i64 = 256 * 256;

/// An affine map from the touch plates to the screen. It covers exchanged, reversed and skewed
/// plates, and one calibration serves every orientation.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use st7735_driver::{Rotation, touch::{Calibration, RawPoint}};
///
/// let size = Size::new(240, 320);
/// let targets = Calibration::targets(size); // draw these, and read the touch on each
/// let touched = [RawPoint::new(700, 690), RawPoint::new(3400, 700), RawPoint::new(2050, 3420)];
/// let calibration = Calibration::from_points(targets, touched, size, Rotation::Deg0)?;
///
/// let stored: [u8; 32] = calibration.to_bytes();
/// let loaded = Calibration::from_bytes(&stored)?;
/// assert_eq!(loaded.point(touched[1], Rotation::Deg0), targets[1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Calibration {
    /// Width and height at `Deg0`.
    pub(super) glass: [u16; 2],
    /// For x and y at `Deg0`: the factors of raw x and y, and the constant, in 16.16 fixed point.
    pub(super) terms: [[i32; 3]; 2],
}

impl Calibration {
    /// Three well-spread points to ask the user to touch, on a screen of this size.
    #[must_use]
    pub fn targets(size: Size) -> [Point; 3] {
        let eighths =
            |length: u32, count: u64| (u64::from(length) * count / 8).min(i32::MAX as u64) as i32;
        [(1, 1), (7, 1), (4, 7)]
            .map(|(x, y)| Point::new(eighths(size.width, x), eighths(size.height, y)))
    }

    /// From three targets and the readings that touching them gave. `size` and `orientation` are
    /// the display's at that time.
    ///
    /// # Errors
    ///
    /// [`CalibrationError::PointsInLine`] or [`CalibrationError::OutOfRange`].
    pub fn from_points(
        targets: [Point; 3],
        touched: [RawPoint; 3],
        size: Size,
        orientation: impl Into<Orientation>,
    ) -> Result<Self, CalibrationError> {
        let on_screen =
            |point: &Point| (point.x as u32) < size.width && (point.y as u32) < size.height;
        let on_scale = |raw: &RawPoint| u32::from(raw.x.max(raw.y)) < RANGE;
        if size.width.max(size.height) > RANGE
            || !targets.iter().all(on_screen)
            || !touched.iter().all(on_scale)
        {
            return Err(CalibrationError::OutOfRange);
        }
        let bits = orientation.into().bits();
        let glass = exchanged(bits, [size.width as u16, size.height as u16]);
        let targets = targets.map(|point| {
            mirrored(
                bits,
                glass,
                exchanged(bits, [point.x.into(), point.y.into()]),
            )
        });
        let raw = touched.map(|raw| [i64::from(raw.x), i64::from(raw.y)]);
        if is_thin(targets) || is_thin(raw) || span(raw).abs() < MIN_RAW_SPAN {
            return Err(CalibrationError::PointsInLine);
        }
        let x = fit(raw, targets.map(|[x, _]| x));
        let y = fit(raw, targets.map(|[_, y]| y));
        let (x, y) = x.zip(y).ok_or(CalibrationError::OutOfRange)?;
        Ok(Self {
            glass,
            terms: [x, y],
        })
    }

    /// From the readings at three corner pixels of the screen, as it is in `orientation`.
    ///
    /// # Errors
    ///
    /// As [`from_points`](Self::from_points).
    pub fn from_corners(
        top_left: RawPoint,
        top_right: RawPoint,
        bottom_left: RawPoint,
        size: Size,
        orientation: impl Into<Orientation>,
    ) -> Result<Self, CalibrationError> {
        let last = |length: u32| length.wrapping_sub(1) as i32;
        let corners = [
            Point::zero(),
            Point::new(last(size.width), 0),
            Point::new(0, last(size.height)),
        ];
        Self::from_points(
            corners,
            [top_left, top_right, bottom_left],
            size,
            orientation,
        )
    }

    /// The pixel under a touch, for the display's present orientation. A touch beyond the edge
    /// gives the nearest pixel on the screen.
    #[must_use]
    pub fn point(&self, raw: RawPoint, orientation: impl Into<Orientation>) -> Point {
        let axis = |[a, b, c]: [i32; 3], length: u16| {
            let fixed =
                i64::from(a) * i64::from(raw.x) + i64::from(b) * i64::from(raw.y) + i64::from(c);
            ((fixed + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS)
                .min(i64::from(length) - 1)
                .max(0)
        };
        let [x_terms, y_terms] = self.terms;
        let [width, height] = self.glass;
        let bits = orientation.into().bits();
        let [x, y] = exchanged(
            bits,
            mirrored(
                bits,
                self.glass,
                [axis(x_terms, width), axis(y_terms, height)],
            ),
        );
        Point::new(x as i32, y as i32)
    }
}

// The screen maps to the glass as the chip's addresses do: exchange first, then mirror.
fn exchanged<T>(bits: u8, [x, y]: [T; 2]) -> [T; 2] {
    if bits & MV == 0 { [x, y] } else { [y, x] }
}

fn mirrored(bits: u8, [width, height]: [u16; 2], [x, y]: [i64; 2]) -> [i64; 2] {
    let flip = |bit: u8, value: i64, length: u16| {
        if bits & bit == 0 {
            value
        } else {
            i64::from(length) - 1 - value
        }
    };
    [flip(MX, x, width), flip(MY, y, height)]
}

/// Twice the signed area of a triangle.
fn span([[u1, v1], [u2, v2], [u3, v3]]: [[i64; 2]; 3]) -> i64 {
    (u1 - u3) * (v2 - v3) - (u2 - u3) * (v1 - v3)
}

/// Real touches along a line are never exactly in line. So a triangle counts as a line if its
/// height is at most 1/16 of its longest side.
fn is_thin(triangle @ [a, b, c]: [[i64; 2]; 3]) -> bool {
    let squared = |[u1, v1]: [i64; 2], [u2, v2]: [i64; 2]| (u1 - u2).pow(2) + (v1 - v2).pow(2);
    16 * span(triangle).abs() <= squared(a, b).max(squared(b, c)).max(squared(c, a))
}

/// The terms of one axis, by Cramer's rule.
fn fit(
    raw @ [[u1, v1], [u2, v2], [u3, v3]]: [[i64; 2]; 3],
    [s1, s2, s3]: [i64; 3],
) -> Option<[i32; 3]> {
    let factor = |triangle| (span(triangle) << FRACTION_BITS).checked_div(span(raw));
    let a = factor([[s1, v1], [s2, v2], [s3, v3]])?;
    let b = factor([[u1, s1], [u2, s2], [u3, s3]])?;
    let c = (s3 << FRACTION_BITS) - a * u3 - b * v3;
    Some([a.try_into().ok()?, b.try_into().ok()?, c.try_into().ok()?])
}
