use super::{module, orientation, our_card, table};
use crate::support::{assert_draws_the_card, calls::Format, modules::*, started};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal::{
    digital::{ErrorType, OutputPin},
    spi::SpiDevice,
};
use mipidsi::{
    Builder,
    interface::{
        Interface, InterfaceKind, InterfacePixelFormat, OutputBus, ParallelInterface, SpiInterface,
    },
    models::{self, Model},
    options::{self as theirs, ColorInversion, Rotation as Turn, TearingEffect},
};
use st7735_driver::{
    Ability, ColorOrder, Controller, Panel, Rotation, St7735, Tearing, draw_test_card, panel,
    sim::{Picture, SimError, SimPin, SimSpi, Simulator},
    wiring::{DcLevel, GroundedCs, NoDelay, Parallel8080, PortFn, SixteenBit},
};
use std::cell::Cell;

type Wires = SpiInterface<'static, SimSpi, SimPin>;

fn builder<M: Model<ColorFormat: InterfacePixelFormat<u8>>>(
    model: M,
    sim: &Simulator,
) -> Builder<Wires, M, SimPin> {
    let wires = SpiInterface::new(sim.spi(), sim.dc(), vec![0; 510].leak());
    Builder::new(model, wires).reset_pin(sim.rst())
}

/// With mipidsi's defaults, but for the size and offset of the module.
fn their_card<M>(model: M, known: Known, orientation: theirs::Orientation) -> Picture
where
    M: Model<ColorFormat: Format + InterfacePixelFormat<u8>>,
{
    let (sim, (width, height), (x, y)) = (module(known), known.module.glass, known.module.offset);
    let builder = builder(model, &sim)
        .display_size(width, height)
        .display_offset(x, y);
    let mut display = builder
        .orientation(orientation)
        .init(&mut sim.delay())
        .unwrap();
    draw_test_card(&mut display).unwrap();
    sim.picture()
}

/// From a chain such as `rotate(Deg90).flip_vertical()`.
fn chained(calls: &str) -> theirs::Orientation {
    calls
        .split('.')
        .fold(theirs::Orientation::new(), |so_far, call| match call {
            "flip_horizontal()" => so_far.flip_horizontal(),
            "flip_vertical()" => so_far.flip_vertical(),
            _ => {
                let degrees = call
                    .strip_prefix("rotate(Deg")
                    .unwrap()
                    .trim_end_matches(')');
                so_far.rotate(Turn::try_from_degree(degrees.parse().unwrap()).unwrap())
            }
        })
}

fn check_column<M>(column: usize, model: impl Fn() -> M, mut known: Known)
where
    M: Model<ColorFormat: Format + InterfacePixelFormat<u8>>,
{
    known.panel = known
        .panel
        .with_color_order(ColorOrder::Rgb)
        .with_inversion(false);
    let mut seen = vec![];
    for row in table("After mipidsi's `Orientation::new()`") {
        let ways: Vec<_> = row[0].split(", ").map(chained).collect();
        assert!(
            ways.iter()
                .all(|way| *way == ways[0] && !seen.contains(way)),
            "{row:?}"
        );
        seen.push(ways[0]);
        let ours = our_card::<M::ColorFormat>(known, orientation(&row[column]));
        assert!(
            their_card(model(), known, ways[0]) == ours,
            "{row:?} on {:?}",
            known.module.chip
        );
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn the_table_is_right_for_every_chip_in_all_eight_orientations() {
    check_column(1, || models::ST7789, ST7789_135X240);
    check_column(1, || models::GC9A01, GC9A01);
    check_column(1, || models::GC9107, GC9107);
    check_column(1, || models::ILI9342CRgb565, ILI9342);
    check_column(2, || models::ST7735s, IPS);
    check_column(3, || models::ILI9341Rgb565, ILI9341);
    check_column(3, || models::ST7796, ST7796.shrunk(90, 70));
    check_column(3, || models::ILI9486Rgb666, ILI9486.shrunk(90, 70));
    check_column(3, || models::ILI9488Rgb666, ILI9488.shrunk(90, 70));
}

#[test]
fn our_st7789_presets_invert_and_mipidsi_does_so_only_if_told() {
    let ours = our_card::<Rgb565>(ST7789_240X320, Rotation::Deg0.into());
    assert!(their_card(models::ST7789, ST7789_240X320, theirs::Orientation::new()) != ours);
    let sim = module(ST7789_240X320);
    let builder = builder(models::ST7789, &sim).invert_colors(ColorInversion::Inverted);
    draw_test_card(&mut builder.init(&mut sim.delay()).unwrap()).unwrap();
    assert!(sim.picture() == ours);
}

#[test]
fn size_and_offset_keep_their_numbers_in_the_memory_that_mipidsi_assumes() {
    let mut known = GREEN_TAB2;
    (known.module.glass, known.module.offset) = ((100, 120), (3, 7));
    known.panel = panel!(
        Panel::BLACK_TAB_128X160
            .with_memory(132, 162)
            .with_size(100, 120)
            .with_offset(3, 7)
    );
    check_column(2, || models::ST7735s, known);
}

#[test]
fn rgb565_on_an_ili9488_has_two_answers() {
    const CHIP: &Controller = &Controller::ILI9488.with(&[Ability::Rgb565]);
    let mut known = ILI9488.shrunk(90, 70);
    known.module.quirks.lacks_rgb565 = false;
    for panel in [
        known.panel.with_parallel_bus(),
        known.panel.with_controller(CHIP).build().unwrap(),
    ] {
        check_column(3, || models::ILI9488Rgb565, Known { panel, ..known });
    }
}

/// The data lines and WR of a 16-bit bus. The simulator takes each word as two bytes.
#[derive(Clone, Copy)]
struct Bus<'a>(&'a Simulator, &'a Cell<u16>);

impl OutputBus for Bus<'_> {
    type Word = u16;
    type Error = SimError;
    const KIND: InterfaceKind = InterfaceKind::Parallel16Bit;

    fn set_value(&mut self, word: u16) -> Result<(), SimError> {
        self.1.set(word);
        Ok(())
    }
}

impl ErrorType for Bus<'_> {
    type Error = SimError;
}

impl OutputPin for Bus<'_> {
    fn set_low(&mut self) -> Result<(), SimError> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.0.spi().write(&self.1.get().to_be_bytes())
    }
}

#[test]
fn an_ili9486_in_rgb565_on_the_parallel_bus() {
    let mut known = ILI9486;
    known.module.shift_registers = true;
    let (there, here, word) = (module(known), module(known), Cell::new(0));
    let bus = Bus(&there, &word);
    let builder = Builder::new(
        models::ILI9486Rgb565,
        ParallelInterface::new(bus, there.dc(), bus),
    );
    let builder = builder
        .color_order(theirs::ColorOrder::Bgr)
        .orientation(chained("flip_horizontal()"));
    draw_test_card(&mut builder.init(&mut there.delay()).unwrap()).unwrap();

    let (bus, level) = (Bus(&here, &word), DcLevel::new());
    let bus = Parallel8080::new_16_bit(PortFn(|next| word.set(next)), bus, NoDelay);
    let (spi, dc) = SixteenBit::new(GroundedCs::new(bus), here.dc(), &level);
    let mut display = St7735::new(spi, dc, here.rst(), known.panel.with_parallel_bus());
    display.init(&mut here.delay()).unwrap();
    assert_draws_the_card(&here, &mut display, known.module, Rotation::Deg0);
    assert!(there.picture() == here.picture());
}

#[test]
fn the_refresh_order_does_not_change_the_picture() {
    let sim = module(ST7789_240X320);
    let builder = builder(models::ST7789, &sim).invert_colors(ColorInversion::Inverted);
    let reversed = theirs::RefreshOrder::default()
        .flip_vertical()
        .flip_horizontal();
    let mut display = builder
        .refresh_order(reversed)
        .init(&mut sim.delay())
        .unwrap();
    draw_test_card(&mut display).unwrap();
    assert!(sim.picture() == our_card::<Rgb565>(ST7789_240X320, Rotation::Deg0.into()));
}

#[test]
fn the_calls_have_the_effect_of_their_twins() {
    let (there, (here, mut ours)) = (module(ST7789_240X320), started(ST7789_240X320));
    let builder = builder(models::ST7789, &there).invert_colors(ColorInversion::Inverted);
    let mut theirs = builder.init(&mut there.delay()).unwrap();
    let assert_alike = |what| assert!(there.picture() == here.picture(), "{what}");
    draw_test_card(&mut theirs).unwrap();
    draw_test_card(&mut ours).unwrap();

    let colors = (0..50 * 40).map(|index| Rgb565::new(index as u8, 9, (index / 70) as u8));
    theirs.set_pixels(10, 20, 59, 59, colors.clone()).unwrap();
    let area = Rectangle::with_corners(Point::new(10, 20), Point::new(59, 59));
    ours.write_pixels(&area, colors).unwrap();
    theirs.set_pixel(3, 4, Rgb565::YELLOW).unwrap();
    Pixel(Point::new(3, 4), Rgb565::YELLOW)
        .draw(&mut ours)
        .unwrap();
    assert_alike("set_pixels");

    theirs.set_vertical_scroll_region(10, 20).unwrap();
    theirs.set_vertical_scroll_offset(45).unwrap();
    ours.set_scroll_area(10, 20).unwrap();
    ours.set_scroll_offset(45 - 10).unwrap();
    assert_alike("scrolling");

    theirs
        .set_tearing_effect(TearingEffect::HorizontalAndVertical)
        .unwrap();
    ours.set_tearing(Tearing::FramesAndLines).unwrap();
    assert_eq!(
        [there.register(0x35), here.register(0x35)],
        [Some(vec![1]), Some(vec![1])]
    );

    assert_eq!([theirs.is_sleeping(), ours.is_sleeping()], [false; 2]);
    theirs.sleep(&mut there.delay()).unwrap();
    ours.sleep(&mut here.delay()).unwrap();
    assert_eq!([theirs.is_sleeping(), ours.is_sleeping()], [true; 2]);
    assert_alike("sleep");
    theirs.wake(&mut there.delay()).unwrap();
    ours.wake(&mut here.delay()).unwrap();
    assert_eq!([theirs.is_sleeping(), ours.is_sleeping()], [false; 2]);
    assert_alike("wake");

    // `dcs` lends this interface, but is `unsafe`.
    theirs.release().0.send_command(0x39, &[]).unwrap();
    ours.send_command(0x39, &[]).unwrap();
    assert_alike("a raw command");
}
