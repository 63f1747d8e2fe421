//! One screen on several types of target. These programs are only linked, to be measured.

use crate::{our_driver, probe};
use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::*,
    text::Text,
};
use st7735_driver::{
    BlendTarget, Font, FontStyle, Paint, PaintSmooth, PaintTarget, Panel, RedrawTarget, Renderer,
};

pub type Done = Result<(), Infallible>;

pub const AREA: Rectangle = Rectangle::new(Point::new(0, 20), Size::new(128, 140));

/// Six kinds of item, by one method.
macro_rules! screen {
    ($method:ident, $letters:expr, $target:expr) => {{
        let at = black_box(Point::new(9, 9));
        let style = black_box(PrimitiveStyle::with_stroke(Rgb565::RED, 3));
        let area = Rectangle::new(at, Size::new(90, 40));
        Circle::new(at, 40).into_styled(style).$method($target)?;
        RoundedRectangle::with_equal_corners(area, Size::new(8, 8))
            .into_styled(style)
            .$method($target)?;
        Line::new(at, at * 9).into_styled(style).$method($target)?;
        Polyline::new(black_box(&[at; 9]))
            .into_styled(style)
            .$method($target)?;
        Arc::new(at, 90, 135.0.deg(), black_box(90.0.deg()))
            .into_styled(style)
            .$method($target)?;
        Text::new(black_box("21.5"), at, $letters)
            .$method($target)
            .map(drop)
    }};
}

#[inline(never)]
pub fn smooth(target: &mut impl BlendTarget<Color = Rgb565, Error = Infallible>) -> Done {
    // The size of a font's tables is not the code's.
    let font = black_box(None::<&Font>);
    let Some(font) = font else { return Ok(()) };
    screen!(paint_smooth, FontStyle::new(font, Rgb565::WHITE), target)
}

#[inline(never)]
pub fn painted(target: &mut impl PaintTarget<Color = Rgb565, Error = Infallible>) -> Done {
    screen!(paint, MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE), target)
}

#[inline(always)]
pub fn run(draw: impl Fn(&mut RedrawTarget) -> Done) -> ! {
    let mut display = our_driver(Panel::GREEN_TAB_128X160);
    probe::check(display.init(&mut probe::Delay));
    probe::check(display.redraw(&mut Renderer::<4096>::new(), draw));
    probe::exit(false)
}
