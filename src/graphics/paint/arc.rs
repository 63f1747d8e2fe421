//! Arcs and sectors: rings, cut by the lines at their two angles.

use super::{
    Paint,
    bounds::{edges, is_in_reach, misses, shape_misses_rows, stroke_color},
    fallback::drawn,
    ring::{Cut, CutRing, Sides},
    sine::sine_and_cosine,
};
use crate::{
    common::hash::Series,
    graphics::targets::{PaintTarget, PartSink},
};
use core::{
    f32::consts::{FRAC_PI_2, PI, TAU},
    hash::Hash,
};
use embedded_graphics::{
    prelude::*,
    primitives::{Arc, Circle, PrimitiveStyle, Sector, Styled},
};

/// The length of a normal, which is half a pixel in a half plane's measure.
const SCALE: i32 = 1024;

impl<C: PixelColor + Hash> Paint for Styled<Arc, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        arc(self, target)
    }
}

#[inline(never)]
fn arc<C: PixelColor + Hash, E>(
    item: &Styled<Arc, PrimitiveStyle<C>>,
    target: &mut dyn PartSink<C, E>,
) -> Result<(), E> {
    let circle = item.primitive.to_circle();
    let style = &item.style;
    let Some(color) = stroke_color(style).filter(|_| is_in_reach(&circle.bounding_box(), style))
    else {
        return drawn(item, &circle.bounding_box(), style.stroke_width, target);
    };
    let angles = [item.primitive.angle_start, item.primitive.angle_sweep];
    with_wedge(item, circle, angles, target, |wedge, target| {
        let (circle, inner) = edges(&circle, style);
        let ring = CutRing {
            circle,
            hole: inner.diameter,
            planes: wedge.planes(0),
        };
        ring.paint(color, |sides| wedge.holds(sides, 0), target)
    })
}

impl<C: PixelColor + Hash> Paint for Styled<Sector, PrimitiveStyle<C>> {
    fn paint<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if shape_misses_rows(self, target) {
            return Ok(());
        }
        sector(self, target)
    }
}

#[inline(never)]
fn sector<C: PixelColor + Hash, E>(
    item: &Styled<Sector, PrimitiveStyle<C>>,
    target: &mut dyn PartSink<C, E>,
) -> Result<(), E> {
    let circle = item.primitive.to_circle();
    let style = &item.style;
    if !is_in_reach(&circle.bounding_box(), style) {
        return drawn(item, &circle.bounding_box(), style.stroke_width, target);
    }
    let angles = [item.primitive.angle_start, item.primitive.angle_sweep];
    with_wedge(item, circle, angles, target, |wedge, target| {
        match style.fill_color {
            _ if style.stroke_width > 0 => outlined(circle, wedge, style, target),
            Some(color) => {
                let ring = CutRing {
                    circle,
                    hole: 0,
                    planes: wedge.planes(-SCALE),
                };
                ring.paint(color, |sides| wedge.holds(sides, 0), target)
            }
            None => Ok(()),
        }
    })
}

/// Works the angles of an item in reach out for `paint`, if the target has a use for that.
fn with_wedge<P, C: PixelColor + Hash, E>(
    item: &Styled<P, PrimitiveStyle<C>>,
    circle: Circle,
    angles: [Angle; 2],
    target: &mut dyn PartSink<C, E>,
    paint: impl FnOnce(&Sweep, &mut dyn PartSink<C, E>) -> Result<(), E>,
) -> Result<(), E>
where
    Styled<P, PrimitiveStyle<C>>: Drawable<Color = C, Output = ()>,
{
    if misses(&circle.bounding_box(), &item.style, target) {
        return Ok(());
    }
    // With embedded-graphics' feature `fixed_point`, its sines come from a table. Otherwise they
    // come from micromath, whose sine is inaccurate for very large angles. In both cases the item
    // goes to `draw`.
    let is_float = Angle::from_radians(1e-6).to_radians() != 0.0;
    let radians = angles.map(Angle::to_radians);
    if is_float && radians.iter().all(|angle| angle.abs() < 1000.0) {
        return paint(&Sweep::new(radians), target);
    }
    let key = (
        core::any::type_name::<P>(),
        circle,
        radians.map(f32::to_bits),
        &item.style,
    );
    target.part(
        &edges(&circle, &item.style).0.bounding_box(),
        Series::of(key),
        |target| {
            drawn(
                item,
                &circle.bounding_box(),
                item.style.stroke_width,
                target,
            )
        },
    )
}

/// The points between two angles.
struct Sweep {
    start: f32,
    sweep: f32,
    /// Each points into the wedge from one of its sides.
    normals: [Point; 2],
    /// It is half a turn or more, so that a point need be inside only one side.
    is_wide: bool,
    is_whole: bool,
}

impl Sweep {
    fn new([start, sweep]: [f32; 2]) -> Self {
        let (first, last) = if sweep < 0.0 {
            (start + sweep, start)
        } else {
            (start, start + sweep)
        };
        Self {
            start,
            sweep,
            normals: [normal(first), -normal(last)],
            is_wide: sweep.abs() >= PI,
            is_whole: sweep.abs() >= TAU,
        }
    }

    /// Its sides, moved inwards by `inset`.
    fn planes(&self, inset: i32) -> [Cut; 2] {
        let least = if self.is_whole { -Cut::FAR } else { inset };
        self.normals.map(|normal| Cut { normal, least })
    }

    /// Whether a point is in it, if its sides are the two planes from `first` on.
    const fn holds(&self, sides: Sides, first: usize) -> bool {
        if self.is_wide {
            sides.is_in(first) || sides.is_in(first + 1)
        } else {
            sides.is_in(first) && sides.is_in(first + 1)
        }
    }
}

/// At right angles to the line at `angle`, clockwise.
#[inline(never)]
fn normal(angle: f32) -> Point {
    if angle == Angle::from_degrees(180.0).to_radians() {
        return Point::new(0, -SCALE);
    }
    let scaled = |value: f32| (value * SCALE as f32) as i32;
    let (sine, cosine) = sine_and_cosine(angle);
    Point::new(-scaled(sine), scaled(cosine))
}

/// A sector with a stroke is a ring at its rim, and inside that a disc of stroke and one of fill.
fn outlined<C: PixelColor + Hash, E>(
    circle: Circle,
    wedge: &Sweep,
    style: &PrimitiveStyle<C>,
    target: &mut dyn PartSink<C, E>,
) -> Result<(), E> {
    // The numbers of the planes.
    const OUTER: usize = 0;
    const INNER: usize = 2;
    const BEVEL: usize = 4;

    let (rim, Circle { diameter: hole, .. }) = edges(&circle, style);
    let outside = (rim.diameter - circle.diameter) as i32 / 2;
    let [a, b] = wedge.planes(-(2 * outside + 1) * SCALE);
    let [c, d] = wedge.planes((2 * (style.stroke_width as i32 - outside) - 1) * SCALE);
    // A sharp tip is cut off, and a sharp notch is filled.
    let sweep = Angle::from_radians(wedge.sweep.abs());
    let middle = wedge.start + wedge.sweep / 2.0;
    let has_tip = sweep < 55.0.deg();
    let has_notch = sweep > 305.0.deg() && sweep < 360.0.deg();
    let bevel = Cut {
        normal: -normal(if has_tip {
            middle - FRAC_PI_2
        } else {
            middle + FRAC_PI_2
        }),
        least: if has_tip || has_notch {
            4 * outside * SCALE
        } else {
            Cut::FAR
        },
    };
    let is_fill = |sides: Sides| {
        wedge.holds(sides, OUTER) && (wedge.holds(sides, INNER) || has_notch && sides.is_in(BEVEL))
    };
    let is_drawn =
        |sides: Sides| is_fill(sides) || wedge.holds(sides, OUTER) && !sides.is_in(BEVEL);

    let planes = [a, b, c, d, bevel];
    let corner = rim.top_left + Point::new_equal((rim.diameter - hole) as i32 / 2);
    let disc = CutRing {
        circle: Circle::new(corner, hole),
        hole: 0,
        planes,
    };
    if let Some(color) = style.fill_color {
        disc.paint(color, is_fill, target)?;
    }
    let Some(color) = style.stroke_color else {
        return Ok(());
    };
    disc.paint(color, |sides| is_drawn(sides) && !is_fill(sides), target)?;
    CutRing {
        circle: rim,
        hole,
        planes,
    }
    .paint(color, is_drawn, target)
}
