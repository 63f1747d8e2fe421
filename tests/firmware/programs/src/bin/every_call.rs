//! The blocking display's calls, the canvas, touch and 9-bit packing, with unknown arguments.
//! It is linked, never run: its image must hold no panic.

#![no_std]
#![no_main]

use benchmark_programs::{
    our_driver, probe,
    unknown::{area, draw},
};
use core::hint::black_box as any;
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use st7735_driver::{
    Canvas, ColorOrder, GammaCurve, PaintTarget, Panel, PixelFormat, RawImage, Renderer, Rgb444,
    Rotation, Strips, Tearing, Tiles,
    touch::{Calibration, Grid, NoIrq, RawPoint, Xpt2046},
    wiring::{DcLevel, SixteenBit, ThreeWire},
};

/// Keeps each call, and whatever it returns.
macro_rules! keep {
    ($($call:expr;)*) => { $(let _ = any($call);)* };
}

fn display<C: PixelFormat>() {
    let mut display = our_driver(any(Panel::IPS_80X160))
        .with_format::<C>()
        .with_max_transfer(any(0));
    let (delay, buffer, tiles) = (
        &mut probe::Delay,
        any(&mut [][..]),
        &mut any(Tiles::<9>::new()),
    );
    keep! {
        display.init(delay);
        display.attach();
        display.sleep(delay);
        display.wake(delay);
        display.set_display_on(any(true), delay);
        display.set_orientation(any(Rotation::Deg0));
        display.set_color_order(any(ColorOrder::Rgb));
        display.set_inverted(any(true));
        display.set_idle(any(true));
        display.set_normal_mode();
        display.set_color_table(any(&[0; 128]));
        display.wait_for_tearing(&mut NoIrq, delay, any(0));
        display.set_scroll_area(any(0), any(0));
        display.set_scroll_offset(any(0));
        display.scrolled_point(area().top_left);
        display.set_partial_area(any(0..1));
        display.set_gamma_curve(any(GammaCurve::Curve1));
        display.set_gamma_tables(any(&[]), any(&[]));
        display.set_frame_rate(any(0));
        display.set_tearing(any(Tearing::Off));
        display.read_id();
        display.check_health();
        display.send_command(any(0), buffer);
        display.write_words(&area(), any(&[]));
        display.write_bytes(&area(), buffer);
        display.open_window(&area()).map(|mut window| (window.write_bytes(buffer), window.write_words(any(&[]))));
        display.render(any(Strips::new(buffer).within(area()).only_changed(tiles)), draw);
        display.write_words_part(&area(), any(&[]), &area());
        display.write_bytes_part(&area(), buffer, &area());
        display.redraw(any(&mut Renderer::<4096>::new()), |target| (any(target.wants(&area())), draw(target)).1);
        display.try_redraw(any(&mut Renderer::<4096>::new()), |target| target.part(&area(), any(0), draw));
        any(RawImage::big_endian(any(&[]), any(0))).draw_sub_image(&mut display, &area());
        draw(&mut display);
        draw(&mut display.viewport(&area(), area().top_left));
        display.viewport(&area(), area().top_left).try_part(&area(), any(0), draw);
    }
    if let Ok(mut canvas) = any(Canvas::new(buffer, area())) {
        keep! {
            draw(&mut canvas);
            canvas.scroll(&area(), area().top_left, C::RED);
            canvas.pixel(area().top_left);
            display.flush(&mut canvas);
            display.flush_changed(&mut canvas, tiles);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    display::<Rgb444>();
    display::<Rgb565>();
    display::<Rgb666>();
    let (raw, grid) = (RawPoint::new(0, 0), Grid::new(area(), any(0), any(0)));
    let level = DcLevel::new();
    keep! {
        Panel::IPS_80X160.with_offset(any(0), any(0)).build();
        Xpt2046::new(probe::Spi).read();
        Calibration::from_points(any(Calibration::targets(area().size)), any([raw; 3]), area().size, any(Rotation::Deg0));
        Calibration::from_bytes(any(&[])).map(|loaded| (loaded.point(any(raw), any(Rotation::Deg0)), loaded.to_bytes()));
        grid.cell_at(area().top_left).map(|cell| grid.rectangle(any(cell)));
        embedded_hal::spi::SpiDevice::write(&mut ThreeWire::new(probe::Spi, &level).0.with_max_transfer(any(0)), any(&[]));
        embedded_hal::spi::SpiDevice::write(any(&mut SixteenBit::new(probe::Spi, (), &level).0), any(&[]));
    }
    probe::exit(false)
}
