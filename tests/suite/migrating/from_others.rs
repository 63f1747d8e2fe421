use super::{module, orientation, our_card, table};
use crate::support::{modules::*, rect, rig::finish, started};
use display_interface_04::{DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use st7735_driver::{
    Canvas, Mounting, Orientation, St7735Async, buffer_len, draw_test_card,
    sim::{SimError, Simulator},
};
use std::fmt::Debug;

/// Each of a crate's orientations, with ours from the row in which its name stands.
fn twins<T>(column: usize, theirs: [(&str, T); 4]) -> [(T, Orientation); 4] {
    let rows = table("Here");
    theirs.map(|(name, value)| {
        let row = rows.iter().find(|row| row[column] == name).expect(name);
        (value, orientation(&row[0]))
    })
}

macro_rules! named {
    ($kind:ty: $($name:ident),*) => {
        [$((stringify!($name), <$kind>::$name)),*]
    };
}

fn draw_card(display: &mut impl DrawTarget<Color = Rgb565, Error: Debug>) {
    draw_test_card(display).unwrap();
}

const WORDS: [u16; 6] = [0xF800, 0x07E0, 0x001F, 0xFFE0, 0xF81F, 0xFFFF];

#[test]
fn st7735_lcd_with_its_flags_and_offset() {
    let all =
        named!(st7735_lcd::Orientation: Portrait, Landscape, PortraitSwapped, LandscapeSwapped);
    for (theirs, ours) in twins(1, all) {
        let (sim, (here, mut display)) = (module(IPS), started(IPS));
        display.set_orientation(ours).unwrap();
        draw_card(&mut display);
        display.write_words(&rect(5, 6, 3, 2), &WORDS).unwrap();

        let Size { width, height } = display.size();
        let (spi, dc, rst) = (sim.spi(), sim.dc(), sim.rst());
        let mut display = st7735_lcd::ST7735::new(spi, dc, rst, false, true, width, height);
        display.init(&mut sim.delay()).unwrap();
        display.set_orientation(&theirs).unwrap();
        let (x, y) = if width < height { (26, 1) } else { (1, 26) };
        display.set_offset(x, y);
        draw_card(&mut display);
        display.set_pixels_buffered(5, 6, 7, 7, WORDS).unwrap();
        assert!(sim.picture() == here.picture(), "{ours:?}");
    }
}

/// The simulator's lines for display-interface 0.4 and embedded-hal 0.2.
struct Old<'a>(&'a Simulator);

impl Old<'_> {
    fn send(&self, is_data: bool, data: DataFormat) -> Result<(), DisplayError> {
        let bytes: Vec<u8> = match data {
            DataFormat::U8Iter(bytes) => bytes.collect(),
            DataFormat::U16BEIter(words) => words.flat_map(u16::to_be_bytes).collect(),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        self.0.dc().set_state(is_data.into()).unwrap();
        self.0
            .spi()
            .write(&bytes)
            .map_err(|_| DisplayError::BusWriteError)
    }
}

impl WriteOnlyDataCommand for Old<'_> {
    fn send_commands(&mut self, commands: DataFormat) -> Result<(), DisplayError> {
        self.send(false, commands)
    }

    fn send_data(&mut self, data: DataFormat) -> Result<(), DisplayError> {
        self.send(true, data)
    }
}

impl embedded_hal_02::digital::v2::OutputPin for Old<'_> {
    type Error = SimError;

    fn set_low(&mut self) -> Result<(), SimError> {
        self.0.rst().set_low()
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.0.rst().set_high()
    }
}

impl embedded_hal_02::blocking::delay::DelayUs<u32> for Old<'_> {
    fn delay_us(&mut self, microseconds: u32) {
        self.0.delay().delay_us(microseconds);
    }
}

#[test]
fn st7789() {
    let all = named!(st7789::Orientation: Portrait, Landscape, PortraitSwapped, LandscapeSwapped);
    for (theirs, ours) in twins(2, all) {
        let (sim, (here, mut display)) = (module(ST7789_240X320), started(ST7789_240X320));
        display.set_orientation(ours).unwrap();
        display.write_words(&rect(5, 6, 3, 2), &WORDS).unwrap();

        let (right, bottom) = (
            display.size().width as u16 - 1,
            display.size().height as u16 - 1,
        );
        let mut display = st7789::ST7789::new(Old(&sim), Some(Old(&sim)), None::<Old>, 240, 320);
        display.init(&mut Old(&sim)).unwrap();
        display.set_orientation(theirs).unwrap();
        display
            .set_pixels(0, 0, right, bottom, [0; 240 * 320])
            .unwrap();
        display.set_pixels(5, 6, 7, 7, WORDS).unwrap();
        assert!(sim.picture() == here.picture(), "{ours:?}");
    }
}

#[test]
fn ili9341() {
    let all = named!(ili9341::Orientation: Portrait, Landscape, PortraitFlipped, LandscapeFlipped);
    for (theirs, ours) in twins(3, all) {
        let (sim, (here, mut display)) = (module(ILI9341), started(ILI9341));
        display.set_orientation(ours).unwrap();
        draw_card(&mut display);
        display.write_words(&rect(5, 6, 3, 2), &WORDS).unwrap();
        display.set_inverted(true).unwrap();

        let (wires, size) = (
            SPIInterface::new(sim.spi(), sim.dc()),
            ili9341::DisplaySize240x320,
        );
        let mut display =
            ili9341::Ili9341::new(wires, sim.rst(), &mut sim.delay(), theirs, size).unwrap();
        draw_card(&mut display);
        display.draw_raw_slice(5, 6, 7, 7, &WORDS).unwrap();
        display.invert_mode(ili9341::ModeState::On).unwrap();
        assert!(sim.picture() == here.picture(), "{ours:?}");
    }
}

#[test]
fn gc9a01() {
    use gc9a01::{Gc9a01, mode::DisplayConfiguration, prelude::*};
    // It clears B6's mirror bit and sends MADCTL 18, which mirrors the usual module. This is one on
    // which its picture reads the right way round.
    let mut readable = GC9A01;
    readable.module.columns_reversed = false;
    readable.panel = readable.panel.with_mounting(Mounting::MirroredColumns);
    for (theirs, ours) in twins(
        4,
        named!(DisplayRotation: Rotate0, Rotate90, Rotate180, Rotate270),
    ) {
        let sim = module(readable);
        let wires = SPIInterface::new(sim.spi(), sim.dc());
        let mut display =
            Gc9a01::new(wires, DisplayResolution240x240, theirs).into_buffered_graphics();
        display.reset(&mut sim.rst(), &mut sim.delay()).unwrap();
        display.init(&mut sim.delay()).unwrap();
        draw_card(&mut display);
        display.flush().unwrap();
        for ours_on in [GC9A01, readable] {
            assert!(
                sim.picture() == our_card::<Rgb565>(ours_on, ours),
                "{ours:?}"
            );
        }
    }
}

#[test]
fn lcd_async() {
    use lcd_async::{
        Builder, interface::SpiInterface, models, options::*, raw_framebuf::RawFrameBuf,
    };
    const SIZE: Size = Size::new(240, 135);
    let (mut frame, sim) = (vec![0; buffer_len::<Rgb565>(SIZE)], module(ST7789_135X240));
    let builder = Builder::new(models::ST7789, SpiInterface::new(sim.spi(), sim.dc()))
        .reset_pin(sim.rst())
        .display_size(135, 240)
        .display_offset(52, 40)
        .invert_colors(ColorInversion::Inverted)
        .orientation(Orientation::new().rotate(Rotation::Deg90).flip_vertical());
    let mut display = finish(builder.init(&mut sim.delay())).unwrap();
    draw_card(&mut RawFrameBuf::<Rgb565, _>::new(&mut frame[..], 240, 135));
    finish(display.show_raw_data(0, 0, 240, 135, &frame)).unwrap();

    for uses_canvas in [false, true] {
        let here = module(ST7789_135X240);
        let mut display = St7735Async::new(here.spi(), here.dc(), here.rst(), ST7789_135X240.panel);
        finish(display.set_orientation(orientation("Deg270 mirrored"))).unwrap();
        finish(display.init(&mut here.delay())).unwrap();
        let screen = display.bounding_box();
        if uses_canvas {
            let mut canvas = Canvas::new(&mut frame, screen).unwrap();
            draw_card(&mut canvas);
            finish(display.flush(&mut canvas)).unwrap();
        } else {
            finish(display.write_bytes(&screen, &frame)).unwrap();
        }
        assert!(sim.picture() == here.picture());
    }
}
