//! What the benchmark's programs share.

#![no_std]

pub mod apps;
pub mod crowds;
pub mod frame_buffer;
pub mod other_screens;
pub mod probe;
pub mod scenes;
pub mod screens;
pub mod shapes;
pub mod spi_unit;
pub mod target;
#[cfg(feature = "smooth")]
pub mod target_types;
pub mod unknown;
pub mod widgets;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use mipidsi::{
    Builder, Display,
    interface::SpiInterface,
    models::ST7735s,
    options::{ColorOrder, Orientation, Rotation},
};
use probe::{Dc, Reset, Spi};
use scenes::SceneColor;
use st7735_driver::{Panel, St7735};

/// Our driver with its default settings.
#[inline(always)]
pub fn our_driver(panel: Panel) -> St7735<Spi, Dc, Reset> {
    St7735::new(Spi, Dc, Reset, panel)
}

/// mipidsi for the same module, with a buffer as large as our staging buffer.
#[inline(always)]
pub fn started_mipidsi(
    buffer: &mut [u8; 512],
) -> Display<SpiInterface<'_, Spi, Dc>, ST7735s, Reset> {
    let builder = Builder::new(ST7735s, SpiInterface::new(Spi, Dc, buffer))
        .reset_pin(Reset)
        .display_size(128, 160)
        .display_offset(2, 1)
        .color_order(ColorOrder::Bgr)
        .orientation(Orientation::new().rotate(Rotation::Deg180));
    probe::check(builder.init(&mut probe::Delay))
}

/// Measures each of the first set of screens, drawn directly, and ends the program.
#[inline(always)]
pub fn measure_screens(display: &mut impl DrawTarget<Color = Rgb565>) -> ! {
    for index in 0..screens::NAMES.len() {
        probe::check(display.clear(RgbColor::BLACK));
        probe::measure(|| screens::draw(index, 0, display));
    }
    probe::exit(false)
}

/// Measures each scene on a black screen, and ends the program.
#[inline(always)]
pub fn measure_scenes<D: DrawTarget<Color: SceneColor>>(display: &mut D) -> ! {
    for index in 0..scenes::NAMES.len() {
        probe::check(display.clear(D::Color::BLACK));
        probe::measure(|| scenes::draw(index, display));
    }
    probe::exit(false)
}

/// Measures the first, the next and an unchanged frame of each screen through `redraw`, and ends the program.
#[macro_export]
macro_rules! measure_redraw {
    ($screens:ident, $panel:ident, $bytes:literal $(, $wrapper:ident)?) => {{
        use $crate::{probe, $screens};
        let mut display = $crate::our_driver(st7735_driver::Panel::$panel);
        probe::check(display.init(&mut probe::Delay));
        let mut renderer = st7735_driver::Renderer::<$bytes>::new();
        for index in 0..$screens::NAMES.len() {
            renderer.invalidate();
            for frame in [0, 1, 1] {
                probe::measure(|| {
                    display.redraw(&mut renderer, |target| {
                        $(let target = &mut $crate::target::$wrapper(target);)?
                        $screens::draw(index, frame, target)
                    })
                });
            }
        }
        probe::exit(false)
    }};
}

/// The same through a frame buffer. A screen that does not clear it has it cleared first.
#[macro_export]
macro_rules! measure_frame_buffer {
    ($screens:ident, $panel:ident, $width:literal, $height:literal) => {{
        use embedded_graphics::prelude::*;
        use $crate::{probe, $screens};
        let mut display = $crate::our_driver(st7735_driver::Panel::$panel);
        probe::check(display.init(&mut probe::Delay));
        let mut buffer = $crate::frame_buffer::FrameBuffer::<$width, $height>::BLACK;
        for (index, covers_all) in $screens::COVERS_ALL.into_iter().enumerate() {
            for frame in 0..2 {
                probe::measure(|| {
                    if !covers_all {
                        buffer.clear(RgbColor::BLACK)?;
                    }
                    $screens::draw(index, frame, &mut buffer)?;
                    display.write_bytes(&buffer.bounding_box(), buffer.bytes())
                });
            }
        }
        probe::exit(false)
    }};
}
