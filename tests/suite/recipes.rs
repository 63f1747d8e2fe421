//! The manual's recipes, each between its set-up and its checks. `manual.rs` holds the pages to
//! these lines.

use crate::support::{assert_draws_the_card, modules::*, seen, sent, started};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use inverted_pin::InvertedPin;
use st7735_driver::{
    Canvas, Panel, RawImage, Rotation, St7735, Tearing, buffer_len, draw_test_card,
    sim::{SimDelay, SimPin, SimSpi, Simulator},
    wiring::{DcLevel, SixteenBit},
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn lines(sim: &Simulator) -> (SimSpi, SimPin, SimPin, SimDelay) {
    (sim.spi(), sim.dc(), sim.rst(), sim.delay())
}

#[test]
fn waveshares_35_inch_boards() -> Outcome {
    let mut module = ILI9486.module;
    module.shift_registers = true;
    let sim = Simulator::new(module)?;
    let (spi, dc, rst, mut delay) = lines(&sim);

    static DC: DcLevel = DcLevel::new();
    let (spi, dc) = SixteenBit::new(spi, dc, &DC);
    let mut display = St7735::new(spi, dc, rst, Panel::ILI9486_320X480.with_parallel_bus());
    display.init(&mut delay)?;

    assert_draws_the_card(&sim, &mut display, module, Rotation::Deg0);
    Ok(())
}

#[test]
fn a_reset_that_is_active_high() -> Outcome {
    let mut module = ILI9342.module;
    (module.inverted, module.reset_active_high) = (false, true);
    let sim = Simulator::new(module)?;
    let (spi, dc, rst, mut delay) = lines(&sim);

    let panel = Panel::ILI9342_320X240.with_inversion(false);
    let mut display = St7735::new(spi, dc, InvertedPin::new(rst), panel);
    display.init(&mut delay)?;

    assert_draws_the_card(&sim, &mut display, module, Rotation::Deg0);
    // The mistake: a plain pin leaves the chip in reset.
    let sim = Simulator::new(module)?;
    St7735::new(sim.spi(), sim.dc(), sim.rst(), panel).init(&mut sim.delay())?;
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

    const LANDSCAPE: Size = Size::new(240, 135);
    let mut frame = [0; buffer_len::<Rgb565>(LANDSCAPE)];
    let mut canvas = Canvas::<Rgb565>::new(&mut frame, Rectangle::new(Point::zero(), LANDSCAPE))?;
    display.set_tearing(Tearing::Frames)?;

    // For each frame:
    draw_test_card(&mut canvas)?;
    let picture = RawImage::big_endian(canvas.as_bytes(), LANDSCAPE.width as u16);
    let bottom = LANDSCAPE.height as i32 - 1;
    let turned = |at: Point| picture.pixel(Point::new(at.y, bottom - at.x));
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
