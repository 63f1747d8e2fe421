//! A line of smooth text and a smooth line, and the further item that `ITEM` names while it is
//! built. It is linked and never run, to tell what each item costs in flash.

#![no_std]
#![no_main]

use benchmark_programs::{target_types::run, unknown::area};
use core::hint::black_box as any;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*, text::Text};
use st7735_driver::{
    Font, FontStyle, PackedImage, PackedSprite, PaintSmooth, Paragraph, Polygon, RawImage,
    Sixteenths, Sprite, Turned,
};

const ITEM: &[u8] = match option_env!("ITEM") {
    Some(name) => name.as_bytes(),
    None => b"",
};

#[cortex_m_rt::entry]
fn main() -> ! {
    run(|target| {
        let at = area().top_left;
        let angle = any(Angle::zero());
        let (Some(font), Some(packed), Some(raw)) =
            any((None::<&Font>, None::<&PackedImage>, None::<&RawImage>))
        else {
            return Ok(());
        };
        let style = any(FontStyle::new(font, Rgb565::RED));
        let text = any(Text::new("", at, style));
        let line = any(Line::new(at, at).into_styled(PrimitiveStyle::new()));
        let polygon = any(Polygon::new(&[], Rgb565::RED));
        text.paint_smooth(target)?;
        line.paint_smooth(target)?;
        match ITEM {
            b"packed" => any(PackedSprite::new(packed, at)).paint_smooth(target),
            b"polygon" => polygon.paint_smooth(target),
            b"sixteenths" => Sixteenths(line).paint_smooth(target),
            b"paragraph" => any(Paragraph::new("", area(), style)).paint_smooth(target),
            b"turned_sprite" => {
                Turned::new(any(Sprite::new(raw, at)), at, angle).paint_smooth(target)
            }
            b"turned_text" => Turned::new(text, at, angle).paint_smooth(target),
            b"turned_polygon" => Turned::new(polygon, at, angle).paint_smooth(target),
            _ => Ok(()),
        }
    })
}
