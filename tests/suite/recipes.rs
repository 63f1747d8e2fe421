//! The manual's recipes, each between its set-up and its checks. `manual.rs` holds the pages to
//! these lines.

use crate::support::{
    assert_draws_the_card, cold, modules::*, rig::finish, seen, sent, started, touch_pins,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};
use st7735_driver::{
    Canvas, NoReset, Panel, Renderer, Rotation, St7735, St7735Async, buffer_len, draw_test_card,
    sim::{SimDelay, SimError, SimPin, SimSpi, Simulator},
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const PANEL: Panel = Panel::BLACK_TAB_128X160;

fn lines(sim: &Simulator) -> (SimSpi, SimPin, SimPin, SimDelay) {
    (sim.spi(), sim.dc(), sim.rst(), sim.delay())
}

#[test]
fn waveshares_35_inch_boards() -> Outcome {
    let mut module = ILI9486.module;
    module.shift_registers = true;
    let sim = Simulator::new(module)?;
    let (spi, dc, rst, mut delay) = lines(&sim);

    use st7735_driver::wiring::{DcLevel, SixteenBit};

    static DC: DcLevel = DcLevel::new();
    let (spi, dc) = SixteenBit::new(spi, dc, &DC);
    let mut display = St7735::new(spi, dc, rst, Panel::ILI9486_320X480.with_parallel_bus());
    display.init(&mut delay)?;

    assert_draws_the_card(&sim, &mut display, module, Rotation::Deg0);
    Ok(())
}

#[test]
fn touch_on_software_spi() -> Outcome {
    let sim = Simulator::new(ILI9341.module)?;
    let chip = std::cell::RefCell::default();
    let [sck, mosi, miso, cs] = touch_pins::pins(&chip, &sim);
    let delay = sim.delay();

    use embedded_hal_bus::spi::ExclusiveDevice;
    use st7735_driver::{touch::Xpt2046, wiring::SoftSpi};

    let bus = SoftSpi::mode_0(sck, mosi).with_miso(miso);
    let bus = bus.with_delay(delay, 2_000_000);
    let mut touch = Xpt2046::new(ExclusiveDevice::new_no_delay(bus, cs)?);

    let position = touch.read()?.ok_or("no touch")?.position;
    assert_eq!((position.x, position.y), (touch_pins::X, touch_pins::Y));
    assert_eq!(chip.borrow().early, 0);
    Ok(())
}

#[test]
fn a_reset_that_is_active_high() -> Outcome {
    let mut module = ILI9342.module;
    (module.inverted, module.reset_active_high) = (false, true);
    const PANEL: Panel = Panel::ILI9342_320X240.with_inversion(false);
    let sim = Simulator::new(module)?;
    let (spi, dc, rst, mut delay) = lines(&sim);

    let mut display = St7735::new(spi, dc, inverted_pin::InvertedPin::new(rst), PANEL);

    display.init(&mut delay)?;
    assert_draws_the_card(&sim, &mut display, module, Rotation::Deg0);
    // The mistake: a plain pin leaves the chip in reset.
    let sim = Simulator::new(module)?;
    St7735::new(sim.spi(), sim.dc(), sim.rst(), PANEL).init(&mut sim.delay())?;
    assert_eq!(seen(&sim, 5, 5), Rgb888::WHITE);
    assert!(
        sim.violations()[0]
            .to_string()
            .contains("the reset pin is high")
    );
    Ok(())
}

#[test]
fn landscape_without_diagonal_tearing() -> Outcome {
    let (sim, mut display) = started(ST7789_135X240);
    let (mut te, mut delay) = (sim.te(), sim.delay());

    use embedded_graphics::image::GetPixel;
    use st7735_driver::{RawImage, Tearing};

    const LANDSCAPE: Rectangle = Rectangle::new(Point::zero(), Size::new(240, 135));
    let mut frame = [0; buffer_len::<Rgb565>(LANDSCAPE.size)];
    let mut canvas = Canvas::<Rgb565>::new(&mut frame, LANDSCAPE)?;
    display.set_tearing(Tearing::Frames)?;

    // For each frame:
    draw_test_card(&mut canvas)?;
    let picture = RawImage::big_endian(canvas.as_bytes(), 240);
    let turned = |at: Point| picture.pixel(Point::new(at.y, 135 - 1 - at.x));
    let screen = display.bounding_box();
    display.wait_for_tearing(&mut te, &mut delay, 100)?;
    display.write_pixels(&screen, screen.points().filter_map(turned))?;

    assert_eq!(sent(&sim), "35 00, 2A 00 34 00 BA, 2B 00 28 01 17, 2C");
    let shown = sim.picture();
    display.set_orientation(Rotation::Deg90)?;
    assert_draws_the_card(&sim, &mut display, ST7789_135X240.module, Rotation::Deg90);
    assert_eq!(shown, sim.picture());
    Ok(())
}

/// One wire, or one clock, for two simulators.
struct Both<T>([T; 2]);

impl ErrorType for Both<SimPin> {
    type Error = SimError;
}

impl OutputPin for Both<SimPin> {
    fn set_low(&mut self) -> Result<(), SimError> {
        self.0.iter_mut().try_for_each(SimPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.0.iter_mut().try_for_each(SimPin::set_high)
    }
}

impl DelayNs for Both<SimDelay> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.iter_mut().for_each(|delay| delay.delay_ns(ns));
    }
}

#[test]
fn two_displays() -> Outcome {
    let [a, b] = [PANEL; 2].map(|panel| Simulator::for_panel(&panel));
    let (left_spi, right_spi, mut delay) = (a.spi(), b.spi(), Both([a.delay(), b.delay()]));
    let (dc, mut rst) = (Both([a.dc(), b.dc()]), Both([a.rst(), b.rst()]));

    use core::cell::RefCell;
    use embedded_hal::digital::{ErrorType, OutputPin};

    /// One output pin for several drivers.
    struct Shared<'a, P>(&'a RefCell<P>);

    impl<P: ErrorType> ErrorType for Shared<'_, P> {
        type Error = P::Error;
    }

    impl<P: OutputPin> OutputPin for Shared<'_, P> {
        fn set_low(&mut self) -> Result<(), P::Error> {
            self.0.borrow_mut().set_low()
        }
        fn set_high(&mut self) -> Result<(), P::Error> {
            self.0.borrow_mut().set_high()
        }
    }

    rst.set_low()?;
    delay.delay_ms(2);
    rst.set_high()?;
    delay.delay_ms(200); // 120 is enough for all but the GC9A01

    let dc = RefCell::new(dc);
    let mut left = St7735::new(left_spi, Shared(&dc), NoReset, PANEL);
    let mut right = St7735::new(right_spi, Shared(&dc), NoReset, PANEL);
    left.init(&mut delay)?;
    right.init(&mut delay)?;

    right.clear(Rgb565::GREEN)?;
    a.power_cycle();
    delay.delay_ms(200);
    left.init(&mut delay)?;
    left.clear(Rgb565::RED)?;
    let corners = || [&a, &b].map(|sim| seen(sim, 0, 0));
    assert_eq!(corners(), [Rgb888::RED, Rgb888::GREEN]);
    assert_eq!([a.violations(), b.violations()], [[], []]);
    // The mistake: a driver that has the shared pin turns the other display white.
    St7735::new(b.spi(), Shared(&dc), rst, PANEL).init(&mut delay)?;
    left.clear(Rgb565::RED)?;
    assert_eq!(corners(), [Rgb888::WHITE, Rgb888::BLACK]);
    Ok(())
}

#[test]
fn two_canvases_in_turn() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);

    use st7735_driver::{Tiles, tile_count};

    let [mut a, mut b] = [[0; buffer_len::<Rgb565>(PANEL.size())]; 2];
    let screen = display.bounding_box();
    let mut canvases = [Canvas::new(&mut a, screen)?, Canvas::new(&mut b, screen)?];
    let square = |frame: i32| Rectangle::new(Point::new(20 * frame, 50), Size::new(8, 8));
    let mut tiles = Tiles::<{ tile_count(PANEL.size()) }>::new();
    for frame in 0..6 {
        let canvas = &mut canvases[frame as usize % 2];
        canvas.fill_solid(&square(frame - 2), Rgb565::BLACK)?; // where this canvas had it
        canvas.fill_solid(&square(frame), Rgb565::RED)?;
        display.flush_changed(canvas, &mut tiles)?;
    }

    let is_red = |frame| sim.picture().pixel(square(frame).top_left) == Some(Rgb888::RED);
    assert_eq!([3, 4, 5].map(is_red), [false, false, true]);
    // The mistake: with `flush`, the other canvas's square stays.
    canvases[0].fill_solid(&square(4), Rgb565::BLACK)?;
    canvases[0].fill_solid(&square(6), Rgb565::RED)?;
    display.flush(&mut canvases[0])?;
    assert_eq!([4, 5, 6].map(is_red), [false, true, true]);
    Ok(())
}

#[test]
fn deep_sleep_and_back() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);
    let (spi, dc, rst, mut delay) = lines(&sim);
    display.set_orientation(Rotation::Deg90)?;
    draw_test_card(&mut display)?;
    let before = sim.picture();

    display.sleep(&mut delay)?;

    // The microcontroller sleeps, and starts again from `main`. Create the reset pin high.
    let mut display = St7735::new(spi, dc, rst, PANEL);
    display.set_orientation(Rotation::Deg90)?; // the same settings as before
    display.attach()?; // in place of `init`, which would clear the picture
    display.wake(&mut delay)?;

    assert!(sent(&sim).contains(", 10, "));
    assert_eq!((sim.picture(), sim.violations()), (before, vec![]));
    Ok(())
}

#[test]
fn a_canvas() -> Outcome {
    let (sim, mut display) = started(BLACK_TAB);

    use static_cell::ConstStaticCell;

    const BYTES: usize = buffer_len::<Rgb565>(PANEL.size());
    static FRAME: ConstStaticCell<[u8; BYTES]> = ConstStaticCell::new([0; BYTES]);

    let mut canvas = Canvas::new(FRAME.take(), display.bounding_box())?;
    canvas.clear(Rgb565::BLUE)?;
    display.flush(&mut canvas)?;

    assert_eq!(seen(&sim, 127, 159), Rgb888::BLUE);
    Ok(())
}

#[test]
fn the_test_card_on_the_async_driver() -> Outcome {
    let sim = Simulator::for_panel(&PANEL);
    let (spi, dc, rst, mut delay) = lines(&sim);
    let mut display = St7735Async::new(spi, dc, rst, PANEL);
    finish(async {
        display.init(&mut delay).await?;
        let mut renderer = Renderer::<4096>::new();
        display.redraw(&mut renderer, draw_test_card).await?;
        Outcome::Ok(())
    })?;
    assert_eq!(seen(&sim, 127, 159), Rgb888::WHITE);
    Ok(())
}

#[test]
fn the_self_test() -> Outcome {
    let (_sim, mut display) = cold(Known {
        panel: PANEL,
        ..IPS
    });

    let report = display.self_test()?;
    println!("{report}"); // or defmt::info!("{}", report)

    assert_eq!(report.memory, Some((132, 162)));
    Ok(())
}

#[test]
fn numbers_from_tft_espi() -> Outcome {
    for flags in 0..8 {
        let (numbers, size, rotation) = (
            [433, 2957, 286, 3302, flags],
            Size::new(320, 240),
            Rotation::Deg270,
        );

        use st7735_driver::touch::{Calibration, RawPoint};

        let [x, x_span, y, y_span, flags] = numbers;
        let ends = |start, span, flag| match flags & flag {
            0 => (start, start + span),
            _ => (start + span, start),
        };
        let ((left, right), (top, bottom)) = (ends(x, x_span, 2), ends(y, y_span, 4));
        let raw = |x, y| match flags & 1 {
            0 => RawPoint::new(x, y),
            _ => RawPoint::new(y, x),
        };
        let (first, across, down) = (raw(left, top), raw(right, top), raw(left, bottom));
        let calibration = Calibration::from_corners(first, across, down, size, rotation)?;

        // Against the plain meaning of the numbers, over the whole screen.
        for u in (433..=3390).step_by(7) {
            for v in (286..=3588).step_by(13) {
                let (x, y) = (
                    (i32::from(u) - 433) * 320 / 2957,
                    (i32::from(v) - 286) * 240 / 3302,
                );
                let expected = Point::new(
                    if flags & 2 == 0 { x } else { 320 - x },
                    if flags & 4 == 0 { y } else { 240 - y },
                );
                let touched = if flags & 1 == 0 {
                    RawPoint::new(u, v)
                } else {
                    RawPoint::new(v, u)
                };
                let miss = (calibration.point(touched, rotation) - expected).abs();
                assert!(miss.x.max(miss.y) <= 2);
            }
        }
    }
    Ok(())
}
