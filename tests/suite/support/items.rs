//! Random shapes and text, as data.

use super::random::Random;
use embedded_graphics::{
    image::ImageRaw,
    mono_font::{DecorationDimensions, MonoFont, MonoTextStyle, ascii, iso_8859_1, iso_8859_5},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::*,
    text::{Alignment, Baseline, DecorationColor, LineHeight, Text, TextStyleBuilder},
};
use st7735_driver::{BlendTarget, Paint, PaintSmooth, PaintTarget, RoundEnds};
use std::hash::Hash;

type Style = PrimitiveStyle<Rgb888>;

#[derive(Clone, Debug)]
pub enum Item {
    Line(Styled<Line, Style>),
    Rectangle(Styled<Rectangle, Style>),
    Circle(Styled<Circle, Style>),
    Ellipse(Styled<Ellipse, Style>),
    Rounded(Styled<RoundedRectangle, Style>),
    Triangle(Styled<Triangle, Style>),
    Arc(Styled<Arc, Style>),
    Sector(Styled<Sector, Style>),
    Polyline(Vec<Point>, Point, Style),
    Text(Text<'static, MonoTextStyle<'static, Rgb888>>),
}

fn converted<C: PixelColor + From<Rgb888>>(from: &Style) -> PrimitiveStyle<C> {
    let mut style = PrimitiveStyle::new();
    (style.fill_color, style.stroke_color) =
        (from.fill_color.map(C::from), from.stroke_color.map(C::from));
    (style.stroke_width, style.stroke_alignment) = (from.stroke_width, from.stroke_alignment);
    style
}

fn restyled<P: Primitive + Copy, C: PixelColor + From<Rgb888>>(
    item: &Styled<P, Style>,
) -> Styled<P, PrimitiveStyle<C>> {
    item.primitive.into_styled(converted(&item.style))
}

fn converted_text<C: PixelColor + From<Rgb888>>(
    from: &MonoTextStyle<'static, Rgb888>,
) -> MonoTextStyle<'static, C> {
    let decoration = |color| match color {
        DecorationColor::None => DecorationColor::None,
        DecorationColor::TextColor => DecorationColor::TextColor,
        DecorationColor::Custom(color) => DecorationColor::Custom(C::from(color)),
    };
    let mut style = MonoTextStyle::new(from.font, Rgb888::BLACK.into());
    (style.text_color, style.background_color) = (
        from.text_color.map(C::from),
        from.background_color.map(C::from),
    );
    style.underline_color = decoration(from.underline_color);
    style.strikethrough_color = decoration(from.strikethrough_color);
    style
}

/// Returns the end of a text.
macro_rules! by_method {
    ($method:ident, $target:ident) => {
        pub fn $method<D: $target<Color: From<Rgb888> + Hash>>(
            &self,
            it: &mut D,
        ) -> Result<Option<Point>, D::Error> {
            match self {
                Self::Line(item) => restyled(item).$method(it),
                Self::Rectangle(item) => restyled(item).$method(it),
                Self::Circle(item) => restyled(item).$method(it),
                Self::Ellipse(item) => restyled(item).$method(it),
                Self::Rounded(item) => restyled(item).$method(it),
                Self::Triangle(item) => restyled(item).$method(it),
                Self::Arc(item) => restyled(item).$method(it),
                Self::Sector(item) => restyled(item).$method(it),
                Self::Polyline(points, by, style) => Polyline::new(points)
                    .translate(*by)
                    .into_styled(converted(style))
                    .$method(it),
                Self::Text(text) => {
                    let style = converted_text(&text.character_style);
                    return Text::with_text_style(text.text, text.position, style, text.text_style)
                        .$method(it)
                        .map(Some);
                }
            }
            .map(|()| None)
        }
    };
}

impl Item {
    by_method!(draw, DrawTarget);
    by_method!(paint, PaintTarget);

    /// Lines, polylines and arcs get round ends if asked. Text is painted as it is.
    pub fn paint_smooth<D: BlendTarget<Color: Hash>>(
        &self,
        has_round_ends: bool,
        it: &mut D,
    ) -> Result<(), D::Error> {
        match self {
            Self::Line(item) if has_round_ends => RoundEnds(restyled(item)).paint_smooth(it),
            Self::Arc(item) if has_round_ends => RoundEnds(restyled(item)).paint_smooth(it),
            Self::Line(item) => restyled(item).paint_smooth(it),
            Self::Rectangle(item) => restyled(item).paint_smooth(it),
            Self::Circle(item) => restyled(item).paint_smooth(it),
            Self::Ellipse(item) => restyled(item).paint_smooth(it),
            Self::Rounded(item) => restyled(item).paint_smooth(it),
            Self::Triangle(item) => restyled(item).paint_smooth(it),
            Self::Arc(item) => restyled(item).paint_smooth(it),
            Self::Sector(item) => restyled(item).paint_smooth(it),
            Self::Polyline(points, by, style) => {
                let item = Polyline::new(points)
                    .translate(*by)
                    .into_styled(converted(style));
                if has_round_ends {
                    RoundEnds(item).paint_smooth(it)
                } else {
                    item.paint_smooth(it)
                }
            }
            Self::Text(_) => self.paint(it).map(drop),
        }
    }

    /// A polyline's vertices move, and not only its offset.
    pub fn moved(&self, by: Point) -> Self {
        match self {
            Self::Line(it) => Self::Line(it.translate(by)),
            Self::Rectangle(it) => Self::Rectangle(it.translate(by)),
            Self::Circle(it) => Self::Circle(it.translate(by)),
            Self::Ellipse(it) => Self::Ellipse(it.translate(by)),
            Self::Rounded(it) => Self::Rounded(it.translate(by)),
            Self::Triangle(it) => Self::Triangle(it.translate(by)),
            Self::Arc(it) => Self::Arc(it.translate(by)),
            Self::Sector(it) => Self::Sector(it.translate(by)),
            Self::Polyline(points, offset, style) => {
                Self::Polyline(points.iter().map(|&it| it + by).collect(), *offset, *style)
            }
            Self::Text(it) => Self::Text(it.translate(by)),
        }
    }

    pub fn style(&mut self) -> Option<&mut Style> {
        match self {
            Self::Line(Styled { style, .. })
            | Self::Rectangle(Styled { style, .. })
            | Self::Circle(Styled { style, .. })
            | Self::Ellipse(Styled { style, .. })
            | Self::Rounded(Styled { style, .. })
            | Self::Triangle(Styled { style, .. })
            | Self::Arc(Styled { style, .. })
            | Self::Sector(Styled { style, .. })
            | Self::Polyline(_, _, style) => Some(style),
            Self::Text(_) => None,
        }
    }

    /// Changes one thing, mostly within the same bounds, so that a key which lacks it shows.
    pub fn nudge(&mut self, random: &mut Random) {
        let (step, in_shape) = (Point::new(random.rng.i32(-1..2), 1), random.rng.bool());
        let style = match self {
            Self::Line(it) if in_shape => {
                return std::mem::swap(&mut it.primitive.start.x, &mut it.primitive.end.x);
            }
            Self::Circle(it) if in_shape => return it.primitive.top_left += step,
            Self::Rounded(it) if in_shape => {
                return it.primitive.corners =
                    CornerRadii::new(Size::new_equal(random.rng.u32(..9)));
            }
            Self::Triangle(it) if in_shape => return it.primitive.vertices[1] += step,
            Self::Arc(it) if in_shape => return it.primitive.angle_sweep += 9.0.deg(),
            Self::Sector(it) if in_shape => return it.primitive.angle_start += 9.0.deg(),
            Self::Polyline(points, ..) if in_shape => {
                return points.iter_mut().step_by(5).for_each(|it| *it += step);
            }
            Self::Text(it) if in_shape => return it.text = random.pick(&TEXTS),
            Self::Text(it) => {
                return it.character_style = text_style(random, it.character_style.font);
            }
            _ => self.style().unwrap(),
        };
        let other = shape_style(random);
        match random.rng.u8(..4) {
            0 => style.fill_color = other.fill_color,
            1 => style.stroke_color = other.stroke_color,
            2 => style.stroke_width = other.stroke_width,
            _ => style.stroke_alignment = other.stroke_alignment,
        }
    }
}

const TEXTS: [&str; 8] = [
    "",
    "12:47",
    "12:48",
    "\n",
    "Two\r\nlines, |_gy~\n",
    "é°Ж\u{7f}\t",
    " a\r",
    "\r\n\n:-)",
];

const NOISE: [u8; 2000] = {
    let (mut bytes, mut index) = ([0; 2000], 0);
    while index < bytes.len() {
        bytes[index] = (index * index / 7) as u8;
        index += 1;
    }
    bytes
};
/// Its sheet has an odd width, and lacks some glyphs.
const LARGE: MonoFont = MonoFont {
    image: ImageRaw::new(&NOISE, 157),
    character_size: Size::new(51, 33),
    character_spacing: 3,
    underline: DecorationDimensions::new(40, 2),
    glyph_mapping: &|letter| letter as usize % 11,
    ..ascii::FONT_6X10
};
const FONTS: [&MonoFont; 8] = [
    &ascii::FONT_4X6,
    &ascii::FONT_6X10,
    &iso_8859_1::FONT_10X20,
    &iso_8859_5::FONT_9X15,
    &MonoFont {
        character_spacing: 2,
        ..ascii::FONT_7X13
    },
    &MonoFont {
        character_size: Size::new(0, 5),
        character_spacing: 1,
        ..ascii::FONT_7X13
    },
    &MonoFont {
        character_size: Size::new(500, 0),
        ..ascii::FONT_7X13
    },
    &LARGE,
];

/// They differ in every format.
fn color(random: &mut Random) -> Option<Rgb888> {
    let [r, g] = [(); 2].map(|()| random.rng.u8(..6) * 51);
    (random.rng.u8(..4) != 0).then_some(Rgb888::new(r, g, 255))
}

fn shape_style(random: &mut Random) -> Style {
    use StrokeAlignment::*;
    let mut style = Style::new();
    (style.fill_color, style.stroke_color) = (color(random), color(random));
    style.stroke_width = random.pick(&[0, 0, 1, 1, 1, 1, 2, 3, 4, 9, 30]);
    style.stroke_alignment = random.pick(&[Inside, Center, Outside]);
    style
}

fn text_style(random: &mut Random, font: &'static MonoFont) -> MonoTextStyle<'static, Rgb888> {
    use DecorationColor::{Custom, None, TextColor};
    let mut style = MonoTextStyle::new(font, Rgb888::RED);
    (style.text_color, style.background_color) = (color(random), color(random).and(color(random)));
    [style.underline_color, style.strikethrough_color] =
        [(); 2].map(|()| random.pick(&[None, None, TextColor, Custom(Rgb888::GREEN)]));
    style
}

fn angle(random: &mut Random) -> Angle {
    let any = random.rng.f32() * 900.0 - 450.0;
    let round = 45.0 * random.rng.i32(-9..10) as f32;
    let odd = random.pick(&[f32::NAN, f32::INFINITY, 1e9, 1e-7]);
    random
        .pick(&[any, any, any, any, round, round, round, odd])
        .deg()
}

/// `with_extremes` adds some that are far off, or too large for embedded-graphics' arithmetic.
pub fn random_item(random: &mut Random, screen: Size, with_extremes: bool) -> Item {
    let is_extreme = with_extremes && random.rng.u8(..12) == 0;
    let reach = random.pick(&[3, 12, 40, 90]);
    let near = random.near_area(screen).top_left;
    let mut point = || {
        let far = random
            .pick(&[0, 0, 0, 200, -500, 700, 4090, -5000].map(|it| it * i32::from(is_extreme)));
        let [x, y] = [(); 2].map(|()| random.rng.i32(-reach..=reach) / 2);
        near + random.pick(&[Point::new(x + far, y), Point::new(x, y + far)])
    };
    let (mut points, [a, b, c]) = (
        (0..20).map(|_| point()).collect::<Vec<_>>(),
        [point(), point(), point()],
    );
    let mut size = || {
        let [width, height] = [(); 2].map(|()| random.rng.u32(..=reach as u32));
        let more = random.pick(&[0, 0, 150, 400].map(|it| it * u32::from(is_extreme)));
        Size::new(width + more, height + more)
    };
    let (area, radii) = (
        Rectangle::with_center(a, size()),
        [(); 4].map(|()| size() / 2),
    );
    let mut style = shape_style(random);
    if is_extreme && random.rng.u8(..8) == 0 {
        // Nothing of it is drawn, which would take minutes.
        (style.stroke_color, style.fill_color, style.stroke_width) = (None, None, u32::MAX);
    }
    let (start, sweep) = (angle(random), angle(random));
    match random.rng.u8(..12) {
        0 => Item::Line(Line::new(a, b).into_styled(style)),
        1 => Item::Rectangle(area.into_styled(style)),
        2 => Item::Circle(Circle::new(area.top_left, area.size.width).into_styled(style)),
        3 => Item::Ellipse(Ellipse::new(area.top_left, area.size).into_styled(style)),
        4 => {
            let [top_left, top_right, bottom_right, bottom_left] = radii;
            let unequal = CornerRadii {
                top_left,
                top_right,
                bottom_right,
                bottom_left,
            };
            let equal =
                [top_left, top_left / 3, Size::new_equal(top_left.width)].map(CornerRadii::new);
            let corners = random.pick(&[unequal, equal[0], equal[1], equal[2]]);
            Item::Rounded(RoundedRectangle::new(area, corners).into_styled(style))
        }
        5 | 6 => Item::Triangle(Triangle::new(a, b, c).into_styled(style)),
        7 => Item::Arc(Arc::new(area.top_left, area.size.width, start, sweep).into_styled(style)),
        8 => Item::Sector(
            Sector::new(area.top_left, area.size.width, start, sweep).into_styled(style),
        ),
        9 => {
            points.truncate(random.pick(&[0, 1, 2, 3, 9, 10, 20]));
            Item::Polyline(
                points,
                random.pick(&[Point::zero(), Point::new(-7, 5)]),
                style,
            )
        }
        _ => {
            let layout = TextStyleBuilder::new()
                .alignment(random.pick(&[Alignment::Left, Alignment::Center, Alignment::Right]))
                .baseline(random.pick(&[
                    Baseline::Top,
                    Baseline::Middle,
                    Baseline::Bottom,
                    Baseline::Alphabetic,
                ]))
                .line_height(random.pick(&[
                    LineHeight::Percent(100),
                    LineHeight::Percent(70),
                    LineHeight::Pixels(9000),
                ]));
            let font = random.pick(&FONTS);
            let style = text_style(random, font);
            Item::Text(Text::with_text_style(
                random.pick(&TEXTS),
                a,
                style,
                layout.build(),
            ))
        }
    }
}
