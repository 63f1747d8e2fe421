//! Rectangles, round rectangles and ellipses. Only their four corners need blending.

use super::{
    LIMIT, PaintSmooth,
    coverage::{Brush, Ink, SampleLines, Scale},
    limited_area, limited_style, misses,
    regions::{divided, half_chord, overlap},
};
use crate::{
    common::format::PixelFormat,
    graphics::{
        paint::edges,
        target::{BlendTarget, Key, PieceKind, Private, Shader},
    },
};
use core::{cmp::Ordering, ops::Range};
use embedded_graphics::{
    prelude::*,
    primitives::{CornerRadii, Ellipse, PrimitiveStyle, Rectangle, RoundedRectangle, Styled},
};

impl<C: PixelFormat> PaintSmooth<C> for Styled<Rectangle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = &self.primitive;
        let style = &self.style;
        if misses(
            area.top_left.y,
            area.size.height,
            style.stroke_width,
            target,
        ) {
            return Ok(());
        }
        let (outer, inner) = edges(&limited_area(area), &limited_style(*style));
        let scale = Scale::new(outer);
        straight(
            &Extent::of(&outer, &scale),
            &Extent::of(&inner, &scale),
            &scale,
            &Brush::new(style),
            target,
        )
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<RoundedRectangle, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let RoundedRectangle { rectangle, corners } = &self.primitive;
        let style = &self.style;
        if misses(
            rectangle.top_left.y,
            rectangle.size.height,
            style.stroke_width,
            target,
        ) {
            return Ok(());
        }
        let shape = RoundedRectangle::new(limited_area(rectangle), *corners);
        let (outer, inner) = edges(&shape, &limited_style(*style));
        let diameters = |shape: &RoundedRectangle| {
            let CornerRadii {
                top_left,
                top_right,
                bottom_right,
                bottom_left,
            } = shape.corners;
            [top_left, top_right, bottom_left, bottom_right]
                .map(|it| it.component_min(Size::new_equal(LIMIT)) * 2)
        };
        rounded(
            [
                (outer.rectangle, diameters(&outer)),
                (inner.rectangle, diameters(&inner)),
            ],
            style,
            target,
        )
    }
}

impl<C: PixelFormat> PaintSmooth<C> for Styled<Ellipse, PrimitiveStyle<C>> {
    fn paint_smooth<D: BlendTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = self.primitive.bounding_box();
        let style = &self.style;
        if misses(
            area.top_left.y,
            area.size.height,
            style.stroke_width,
            target,
        ) {
            return Ok(());
        }
        let (outer, inner) = edges(&limited_area(&area), &limited_style(*style));
        rounded(
            [(outer, [outer.size; 4]), (inner, [inner.size; 4])],
            style,
            target,
        )
    }
}

/// Some columns and rows of a shape's bounds.
#[derive(Clone)]
struct Extent {
    columns: Range<i32>,
    rows: Range<i32>,
}

impl Extent {
    fn of(area: &Rectangle, scale: &Scale) -> Self {
        let Point { x, y } = area.top_left - scale.bounds.top_left;
        Self {
            columns: x..x + area.size.width as i32,
            rows: y..y + area.size.height as i32,
        }
    }

    fn within(&self, other: &Self) -> Option<Self> {
        let columns = overlap(&self.columns, &other.columns);
        let rows = overlap(&self.rows, &other.rows);
        (!columns.is_empty() && !rows.is_empty()).then_some(Self { columns, rows })
    }
}

/// Draws a block without curves: fill where it is in the `inner` one, and stroke around that.
#[inline(never)]
fn straight<D: BlendTarget>(
    block: &Extent,
    inner: &Extent,
    scale: &Scale,
    brush: &Brush<D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let mut fill = |columns: Range<i32>, rows: Range<i32>, color: Option<D::Color>| match color {
        Some(color) if !columns.is_empty() && !rows.is_empty() => {
            target.fill_solid(&scale.area(columns, rows), color)
        }
        _ => Ok(()),
    };
    let Extent { columns, rows } = block;
    let stroke = brush.stroke;
    let Some(hole) = inner.within(block) else {
        return fill(columns.clone(), rows.clone(), stroke);
    };
    if stroke.is_some() {
        fill(columns.clone(), rows.start..hole.rows.start, stroke)?;
        fill(columns.start..hole.columns.start, hole.rows.clone(), stroke)?;
        fill(hole.columns.end..columns.end, hole.rows.clone(), stroke)?;
        fill(columns.clone(), hole.rows.end..rows.end, stroke)?;
    }
    fill(hole.columns, hole.rows, brush.fill)
}

/// A rectangle with a quarter of an ellipse at each corner, in units.
struct RoundBox {
    columns: Range<i32>,
    rows: Range<i32>,
    /// Top left, top right, bottom left and bottom right.
    radii: [Point; 4],
}

impl RoundBox {
    #[inline(never)]
    fn new(block: &Extent, diameters: &[Size; 4], scale: &Scale) -> Self {
        let units = |pixels: &Range<i32>| scale.pixels(pixels.start)..scale.pixels(pixels.end);
        let columns = units(&block.columns);
        let rows = units(&block.rows);
        let radius = |diameter: u32| scale.halves(diameter as i32).min(Scale::MOST_UNITS);
        let mut radii = [Point::zero(); 4];
        for (radii, diameters) in radii.iter_mut().zip(diameters) {
            *radii = Point::new(radius(diameters.width), radius(diameters.height));
        }
        // Corners that do not fit side by side all shrink alike.
        for is_across in [true, false] {
            let [a, b, c, d] = radii;
            let (needed, room) = match is_across {
                true => ((a.x + b.x).max(c.x + d.x), columns.len() as i32),
                false => ((a.y + c.y).max(b.y + d.y), rows.len() as i32),
            };
            if needed > room {
                for radii in &mut radii {
                    *radii = Point::new(
                        divided(radii.x * room, needed),
                        divided(radii.y * room, needed),
                    );
                }
            }
        }
        Self {
            columns,
            rows,
            radii,
        }
    }

    /// The part of it that no corner reaches into, whose ranges may be backwards.
    fn core(&self) -> (Range<i32>, Range<i32>) {
        let [a, b, c, d] = self.radii;
        let Self { columns, rows, .. } = self;
        (
            columns.start + a.x.max(c.x)..columns.end - b.x.max(d.x),
            rows.start + a.y.max(b.y)..rows.end - c.y.max(d.y),
        )
    }

    /// Enough sample lines for some rows.
    fn lines_in(&self, rows: Range<i32>) -> SampleLines {
        let [radii, others @ ..] = &self.radii;
        if radii.x != radii.y || others.iter().any(|it| it != radii) {
            return SampleLines::Eight;
        }
        let from_edge = (rows.start - self.rows.start).min(self.rows.end - rows.end);
        SampleLines::for_circle(radii.y, radii.y - from_edge)
    }

    #[inline(never)]
    fn at(&self, y: i32) -> Range<i32> {
        if !self.rows.contains(&y) {
            return 0..0;
        }
        let inset = |top: Point, bottom: Point| {
            let (radii, from_edge) = match y - self.rows.start {
                down if down < top.y => (top, down),
                _ if self.rows.end - y < bottom.y => (bottom, self.rows.end - y),
                _ => return 0,
            };
            // The root is taken along the longer axis, where it is the more exact.
            let Point { x: across, y: down } = radii;
            let from_middle = radii.y - from_edge;
            across
                - match across.cmp(&down) {
                    Ordering::Equal => half_chord(down, from_middle),
                    Ordering::Less => divided(half_chord(down, from_middle) * across, down),
                    Ordering::Greater => half_chord(across, divided(from_middle * across, down)),
                }
        };
        let [a, b, c, d] = self.radii;
        let left = inset(a, c);
        self.columns.start + left
            ..self.columns.end - if (a, c) == (b, d) { left } else { inset(b, d) }
    }
}

/// Each edge of the stroke is a rectangle and the diameters of its corners, the outer one first.
#[inline(never)]
fn rounded<D: BlendTarget>(
    [outer, inner]: [(Rectangle, [Size; 4]); 2],
    style: &PrimitiveStyle<D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let scale = Scale::new(outer.0);
    let brush = Brush::new(style);
    let whole = Extent::of(&outer.0, &scale);
    let hole = Extent::of(&inner.0, &scale);
    let outer = RoundBox::new(&whole, &outer.1, &scale);
    let inner = RoundBox::new(&hole, &inner.1, &scale);
    let size = scale.bounds.size;
    let (a, b) = outer.core();
    let (c, d) = inner.core();
    // The corners and what is between them, on one axis. Corners that overlap are one piece.
    let thirds = |core: Range<i32>, len: i32| {
        let start = -scale.pixel_at(-core.start);
        let end = scale.pixel_at(core.end);
        if start <= end && scale.is_exact() {
            [0..start, start..end, end..len]
        } else {
            [0..len, 0..0, 0..0]
        }
    };
    let [left, middle, right] = thirds(overlap(&a, &c), whole.columns.end);
    let [top, between, bottom] = thirds(overlap(&b, &d), whole.rows.end);
    straight(
        &Extent {
            columns: whole.columns.clone(),
            rows: between,
        },
        &hole,
        &scale,
        &brush,
        target,
    )?;
    for (rows, is_lower) in [(top, false), (bottom, true)] {
        if target
            .rows_to_paint(&scale.area(0..whole.columns.end, rows.clone()), Private)
            .is_empty()
        {
            continue;
        }
        straight(
            &Extent {
                columns: middle.clone(),
                rows: rows.clone(),
            },
            &hole,
            &scale,
            &brush,
            target,
        )?;
        let mut key = brush.added_to(Key::of(PieceKind::Corner));
        for radii in outer.radii.iter().chain(&inner.radii) {
            key = key.with_any(radii.x << 16 | radii.y);
        }
        for (columns, is_right) in [(left.clone(), false), (right.clone(), true)] {
            // The far sides are not in its key, so that a bar which grows keeps its other end.
            let corner = Extent {
                columns: columns.clone(),
                rows: rows.clone(),
            };
            let area = scale.area(columns, rows.clone());
            let Extent { columns, rows } = hole.within(&corner).unwrap_or(corner);
            let numbers = [
                columns.start,
                columns.end,
                rows.start,
                rows.end,
                2 * i32::from(is_lower) + i32::from(is_right),
                // A piece that spans the box holds the far corners too.
                2 * i32::from(area.size.height == size.height)
                    + i32::from(area.size.width == size.width),
                style.stroke_width as i32,
            ];
            let draw: Shader<'_, _> = &|patch| {
                brush.draw(&scale, &area, patch, &|coverage| {
                    let lines = outer
                        .lines_in(coverage.rows())
                        .max(inner.lines_in(coverage.rows()));
                    coverage.sample(lines, |y, coverage| {
                        let stretch = outer.at(y);
                        if style.stroke_width == 0 {
                            return coverage.add(stretch, Ink::ONLY_FILL);
                        }
                        coverage.add(overlap(&inner.at(y), &stretch), Ink::FILL);
                        coverage.add(stretch, Ink::STROKE);
                    });
                });
            };
            target.blend(&area, key.with(&numbers), draw, Private);
        }
    }
    Ok(())
}
