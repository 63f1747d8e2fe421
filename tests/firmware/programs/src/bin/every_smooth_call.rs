//! The calls of the feature `smooth`, with unknown arguments. It is linked, never run: its image must
//! hold no panic.

#![no_std]
#![no_main]

use benchmark_programs::{
    our_driver, probe,
    unknown::{area, draw},
};
use core::hint::black_box as any;
use embedded_graphics::{
    pixelcolor::{Gray8, Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::*,
    text::{Baseline, Text, renderer::TextRenderer},
};
use st7735_driver::generated::{FontTables, PackedTables, PixelCode};
use st7735_driver::{
    BlendTarget, Canvas, DynTarget, Font, FontStyle, Gradient, PackedImage, PackedSprite, Paint,
    PaintSmooth, Panel, Paragraph, PixelFormat, Polygon, RawImage, Renderer, Rgb444, RoundEnds,
    Sixteenths, Sprite, Turned,
};

/// Of the sprite and the text, it also draws what needs no blending.
fn smooth<C: PixelFormat + Into<Rgb888>, D: BlendTarget<Color = C>>(
    target: &mut D,
) -> Result<(), D::Error> {
    let (at, angle, style) = (area().top_left, Angle::zero(), any(PrimitiveStyle::new()));
    let line = any(Line::new(at, at)).into_styled(style);
    let polyline = any(Polyline::new(&[])).into_styled(style);
    let arc = any(Arc::new(at, 0, angle, angle)).into_styled(style);
    line.paint_smooth(target)?;
    polyline.paint_smooth(target)?;
    arc.paint_smooth(target)?;
    RoundEnds(line).paint_smooth(target)?;
    RoundEnds(polyline).paint_smooth(target)?;
    RoundEnds(arc).paint_smooth(target)?;
    area().into_styled(style).paint_smooth(target)?;
    any(RoundedRectangle::with_equal_corners(area(), area().size))
        .into_styled(style)
        .paint_smooth(target)?;
    any(Circle::new(at, 0))
        .into_styled(style)
        .paint_smooth(target)?;
    any(Ellipse::new(at, area().size))
        .into_styled(style)
        .paint_smooth(target)?;
    any(Sector::new(at, 0, angle, angle))
        .into_styled(style)
        .paint_smooth(target)?;
    any(Triangle::new(at, at, at))
        .into_styled(style)
        .paint_smooth(target)?;
    any(Gradient::vertical(area(), Rgb888::RED, Rgb888::RED)).paint_smooth(target)?;
    let sprite = any(Sprite::new(
        &RawImage::big_endian(any(&[]), any(0)).with_alpha(any(&[])),
        at,
    ));
    sprite.paint_smooth(target)?;
    sprite.draw(target)?;
    let packed = PackedImage::from_tables(any(PackedTables {
        id: 0,
        width: 0,
        height: 0,
        is_opaque: true,
        code: PixelCode::Index,
        start_bytes: 0,
        palette: &[],
        bytes: &[],
    }));
    let packed = any(PackedSprite::new(&packed, at));
    packed.paint_smooth(target)?;
    packed.paint(target)?;
    packed.draw(target)?;
    let font = Font::from_tables(any(FontTables::default()));
    let letters = any(FontStyle::new(&font, C::RED));
    any(Text::new("", at, letters)).paint_smooth(target)?;
    letters.draw_string(any(""), at, any(Baseline::Top), target)?;
    Turned::new(any(Text::new("", at, letters)), any(at), any(angle)).paint_smooth(target)?;
    Turned::new(any(sprite), any(at), any(angle)).paint_smooth(target)?;
    let polygon = any(Polygon::new(&[], C::RED));
    polygon.paint_smooth(target)?;
    Turned::new(Sixteenths(polygon), any(at), any(angle)).paint_smooth(target)?;
    Sixteenths(line).paint_smooth(target)?;
    Sixteenths(RoundEnds(polyline)).paint_smooth(target)?;
    let paragraph = any(Paragraph::new("", area(), letters));
    paragraph.paint_smooth(target)?;
    any((paragraph.height(), any(&font).width_of(any(""))));
    let mut inked = target.inked(any(C::RED));
    inked.draw_iter(core::iter::from_fn(|| any(None)))?;
    inked.fill_contiguous(&area(), core::iter::from_fn(|| any(None::<Gray8>)))
}

fn through_adapters<C: PixelFormat + Into<Rgb888>, D: BlendTarget<Color = C>>(
    target: &mut D,
) -> Result<(), D::Error> {
    let mut content = target.viewport(&area(), area().top_left);
    let mut faded = content.faded(any(0));
    draw(&mut faded)?;
    let mut any_target = DynTarget::new(&mut faded);
    draw(&mut any_target)?;
    smooth(&mut any_target)
}

fn on_a_canvas<C: PixelFormat + Into<Rgb888>>() {
    if let Ok(mut canvas) = any(Canvas::<C>::new(any(&mut []), area())) {
        let _ = any(through_adapters(&mut canvas));
        let mut display = our_driver(any(Panel::IPS_80X160)).with_format::<C>();
        let _ = any(canvas.as_image().draw_sub_image(&mut display, &area()));
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    on_a_canvas::<Rgb444>();
    on_a_canvas::<Rgb666>();
    let mut display = our_driver(any(Panel::IPS_80X160));
    let _ = any(display.redraw(any(&mut Renderer::<4096>::new()), smooth::<Rgb565, _>));
    probe::exit(false)
}
