//! The async drivers' calls, reading and the wirings, with unknown arguments. It is linked, never
//! run: its image must hold no panic but the compiler's own, for a future that is polled after its end.

#![no_std]
#![no_main]

use benchmark_programs::{
    our_driver, probe,
    unknown::{Unknown, area, draw},
};
use core::hint::black_box as any;
use embassy_futures::block_on;
use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use embedded_hal::spi::{SpiBus, SpiDevice};
use st7735_driver::{
    Backlight, Canvas, ColorOrder, GammaCurve, Panel, PixelFormat, Renderer, Rgb444, Rotation,
    St7735Async, Strips, Tearing, Tiles,
    touch::Xpt2046Async,
    wiring::{DcLevel, GroundedCs, Parallel8080, SixteenBit, SoftSpi, ThreeWire},
};

/// Keeps each call, and whatever its future gives.
macro_rules! keep {
    ($($call:expr;)*) => { $(let _ = any(block_on($call));)* };
}

fn display<C: PixelFormat>() {
    let mut display = St7735Async::new(Unknown, Unknown, Unknown, any(Panel::IPS_80X160))
        .with_format::<C>()
        .with_max_transfer(any(0));
    let (delay, buffer) = (&mut Unknown, any(&mut [][..]));
    let tiles = &mut any(Tiles::<9>::new());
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
        display.wait_for_tearing(&mut Unknown, delay, any(0));
        display.set_scroll_area(any(0), any(0));
        display.set_scroll_offset(any(0));
        display.set_partial_area(any(0..1));
        display.set_gamma_curve(any(GammaCurve::Curve1));
        display.set_gamma_tables(any(&[]), any(&[]));
        display.set_frame_rate(any(0));
        display.set_tearing(any(Tearing::Off));
        display.read_id();
        display.check_health();
        display.identify();
        display.read_register(any(0), any(0), buffer);
        display.read_pixels(&area(), any(&mut []));
        display.self_test();
        display.send_command(any(0), buffer);
        display.clear(any(C::RED));
        display.fill_solid(&area(), any(C::RED));
        display.write_pixels(&area(), core::iter::from_fn(|| any(None)));
        display.write_words(&area(), any(&[]));
        display.write_bytes(&area(), buffer);
        display.write_words_part(&area(), any(&[]), &area());
        display.write_bytes_part(&area(), buffer, &area());
        display.render(any(Strips::new(buffer).within(area()).only_changed(tiles)), draw);
        display.render_overlapped(any(Strips::new(buffer).within(area()).only_changed(tiles)), any(&mut []), draw);
        display.redraw(any(&mut Renderer::<8192>::new()), draw);
    }
    if let Ok(mut window) = any(display.open_window(&area())) {
        keep! {
            window.write_bytes(buffer);
            window.write_words(any(&[]));
        }
    }
    if let Ok(mut canvas) = any(Canvas::new(buffer, area())) {
        keep! {
            display.flush(&mut canvas);
            display.flush_changed(&mut canvas, tiles);
        }
    }
}

fn bus(mut bus: impl SpiBus) {
    let _ = any(bus.transfer(any(&mut []), any(&[])));
    let _ = any(bus.transfer_in_place(any(&mut [])));
    let _ = any(GroundedCs::new(bus).transaction(any(&mut [])));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    use embedded_hal_async::spi::SpiDevice as Async;
    display::<Rgb444>();
    display::<Rgb565>();
    display::<Rgb666>();
    let (level, mut touch) = (DcLevel::new(), Xpt2046Async::new(Unknown).with_irq(Unknown));
    keep! {
        touch.read();
        touch.wait_for_touch(&mut Unknown);
        Async::transaction(&mut GroundedCs::new(Unknown), any(&mut []));
        Async::transaction(&mut ThreeWire::new(Unknown, &level).0, any(&mut []));
        Async::transaction(any(&mut SixteenBit::new(Unknown, Unknown, &level).0), any(&mut []));
    }

    // The blocking driver's conversations are async functions too.
    let mut display = our_driver(any(Panel::IPS_80X160));
    let _ = any((display.identify(), display.self_test()));
    let _ = any(display.read_register(any(0), any(0), any(&mut [])));
    let _ = any(display.read_pixels(&area(), any(&mut [])));

    bus(SoftSpi::mode_0(Unknown, Unknown));
    bus(SoftSpi::mode_0(Unknown, Unknown).with_miso(Unknown));
    bus(SoftSpi::mode_3(Unknown, Unknown).with_reads(|_, direction| _ = any(direction)));
    bus(Parallel8080::new([Unknown; 8], Unknown, probe::Delay));
    bus(Parallel8080::new_16_bit(
        ([Unknown; 8], [Unknown; 8]),
        Unknown,
        probe::Delay,
    ));
    let mut backlight = Backlight::active_low(Unknown);
    let _ = any((
        backlight.set_on(any(true)),
        backlight.set_brightness(any(0)),
    ));
    probe::exit(false)
}
