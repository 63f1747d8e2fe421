//! Drivers that we did not write draw into the simulator, which checks the simulator.

use crate::support::{
    ROTATIONS,
    calls::{Call, Format},
    modules::*,
    rect,
    reference::Reference,
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use mipidsi::{
    Builder,
    interface::{InterfacePixelFormat, SpiInterface},
    models::{self, ILI9341Rgb565, ILI9341Rgb666, Model, ST7735s},
    options::{ColorInversion, ColorOrder, Orientation, Rotation as Turn},
};
use st7735_driver::{
    Rotation,
    sim::{Chip, SimError, SimSpi, Simulator, Violation},
};
use std::fmt::Debug;

fn scene<D: DrawTarget<Color: RgbColor + From<Rgb565>, Error: Debug>>(target: &mut D) {
    target.clear(D::Color::BLUE).unwrap();
    let ramp = (0..600)
        .map(|index| Rgb565::new(index as u8, (index / 9) as u8, (index / 20) as u8).into());
    target.fill_contiguous(&rect(3, 30, 30, 20), ramp).unwrap();
    Circle::new(Point::new(35, 25), 40)
        .into_styled(PrimitiveStyle::with_stroke(D::Color::GREEN, 2))
        .draw(target)
        .unwrap();
    Text::new(
        "Fjord",
        Point::new(0, 7),
        MonoTextStyle::new(&FONT_6X10, D::Color::RED),
    )
    .draw(target)
    .unwrap();
}

fn expected<C: Format>(known: Known, rotation: Rotation) -> Reference<C> {
    let mut reference = Reference::new(known.module);
    reference.apply(&Call::Orientation(rotation.into()));
    scene(&mut reference);
    reference
}

/// Both drivers make empty writes, which the simulator would report.
struct WithoutEmptyWrites(SimSpi);

impl ErrorType for WithoutEmptyWrites {
    type Error = SimError;
}

impl SpiDevice for WithoutEmptyWrites {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        match operations {
            [Operation::Write([])] => Ok(()),
            _ => self.0.transaction(operations),
        }
    }
}

fn check_mipidsi<M: Model<ColorFormat: Format>>(
    model: M,
    known: Known,
    orientation: Orientation,
    rotation: Rotation,
    scrolls: bool,
) where
    M::ColorFormat: InterfacePixelFormat<u8>,
{
    let sim = Simulator::new(known.module).unwrap().with_forgiving_waits();
    let (module, mut buffer) = (known.module, [0; 512]);
    let mut display = Builder::new(
        model,
        SpiInterface::new(WithoutEmptyWrites(sim.spi()), sim.dc(), &mut buffer),
    )
    .reset_pin(sim.rst())
    .display_size(module.glass.0, module.glass.1)
    .display_offset(module.offset.0, module.offset.1)
    .color_order(if module.bgr {
        ColorOrder::Bgr
    } else {
        ColorOrder::Rgb
    })
    .invert_colors(if module.inverted {
        ColorInversion::Inverted
    } else {
        ColorInversion::Normal
    })
    .orientation(orientation)
    .init(&mut sim.delay())
    .unwrap();
    scene(&mut display);
    let mut reference = expected::<M::ColorFormat>(known, rotation);
    if scrolls {
        display.set_vertical_scroll_region(10, 20).unwrap();
        display.set_vertical_scroll_offset(15).unwrap();
        reference.apply(&Call::ScrollArea(10, 20));
        reference.apply(&Call::ScrollOffset(5));
    }
    reference.assert_picture(&sim.picture(), &orientation);
    // It does not wait after the SLPOUT of these.
    let hasty = matches!(module.chip, Chip::Ili9486 | Chip::Ili9488);
    let expected = |violation: &Violation| hasty && violation.to_string().contains("after SLPOUT");
    assert!(
        sim.violations().iter().all(expected),
        "{:?}",
        sim.violations()
    );
}

#[test]
fn mipidsi_draws_the_expected_picture_on_an_st7735() {
    // Its rotation 0 is half a turn from Adafruit's.
    for (turn, rotation) in [Turn::Deg180, Turn::Deg270, Turn::Deg0, Turn::Deg90]
        .into_iter()
        .zip(ROTATIONS)
    {
        for known in [GREEN_TAB, IPS] {
            check_mipidsi(
                ST7735s,
                known,
                Orientation::new().rotate(turn),
                rotation,
                false,
            );
        }
    }
}

#[test]
fn mipidsi_draws_and_scrolls_as_expected_on_an_ili9341() {
    // Mirrored, its rotations are MADCTL 48, 28, 88 and E8, as Adafruit's are.
    let mirrored = |turn| Orientation {
        rotation: turn,
        mirrored: true,
    };
    for (turn, rotation) in [Turn::Deg0, Turn::Deg90, Turn::Deg180, Turn::Deg270]
        .into_iter()
        .zip(ROTATIONS)
    {
        check_mipidsi(
            ILI9341Rgb565,
            ILI9341,
            mirrored(turn),
            rotation,
            rotation == Rotation::Deg0,
        );
    }
    check_mipidsi(
        ILI9341Rgb666,
        ILI9341,
        mirrored(Turn::Deg0),
        Rotation::Deg0,
        false,
    );
}

#[test]
fn st7735_lcd_draws_the_expected_picture() {
    use st7735_lcd::Orientation::*;
    for (orientation, rotation) in [PortraitSwapped, LandscapeSwapped, Portrait, Landscape]
        .into_iter()
        .zip(ROTATIONS)
    {
        let sim = Simulator::new(BLACK_TAB.module).unwrap();
        let reference = expected::<Rgb565>(BLACK_TAB, rotation);
        let Size { width, height } = reference.size();
        let mut display = st7735_lcd::ST7735::new(
            WithoutEmptyWrites(sim.spi()),
            sim.dc(),
            sim.rst(),
            true,
            false,
            width,
            height,
        );
        display.init(&mut sim.delay()).unwrap();
        display.set_orientation(&orientation).unwrap();
        scene(&mut display);
        // It sends SWRESET straight after the reset pulse, which the datasheet does not allow.
        let violations: Vec<_> = sim.violations().iter().map(ToString::to_string).collect();
        assert_eq!(
            violations,
            ["command 01 was lost: it came 0ns after the reset, inside the wait of 5 ms"]
        );
        reference.assert_picture(&sim.picture(), &rotation);
    }
}

#[test]
fn mipidsi_draws_the_expected_picture_on_each_relative_that_it_has() {
    let turns = [Turn::Deg0, Turn::Deg90, Turn::Deg180, Turn::Deg270];
    for (turn, rotation) in turns.into_iter().zip(ROTATIONS) {
        let plain = Orientation::new().rotate(turn);
        // mipidsi leaves B6 at its reset value on these, so that their modules are mirrored.
        let mirrored = Orientation {
            rotation: turn,
            mirrored: true,
        };
        let scrolls = rotation == Rotation::Deg0;
        check_mipidsi(models::ST7789, ST7789_240X320, plain, rotation, scrolls);
        check_mipidsi(models::ST7789, ST7789_135X240, plain, rotation, false);
        check_mipidsi(models::GC9107, GC9107, plain, rotation, false);
        check_mipidsi(models::GC9A01, GC9A01, plain, rotation, false);
        check_mipidsi(models::ILI9342CRgb565, ILI9342, plain, rotation, scrolls);
        check_mipidsi(models::ST7796, ST7796, mirrored, rotation, false);
        check_mipidsi(models::ILI9486Rgb666, ILI9486, mirrored, rotation, false);
        check_mipidsi(models::ILI9488Rgb666, ILI9488, mirrored, rotation, false);
    }
}
