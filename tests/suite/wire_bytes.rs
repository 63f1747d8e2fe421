//! Exact byte streams, with embedded-hal-mock.

use crate::support::{calls::Format, rect};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use embedded_hal_mock::eh1::{
    delay::{CheckedDelay, Transaction as Delay},
    digital::{Mock as PinMock, State, Transaction as Pin},
    spi::{Mock as SpiMock, Transaction as Spi},
};
use st7735_driver::{Orientation, Panel, Rgb444, Rotation, St7735, panel};

type Mocked<C> = St7735<SpiMock<u8>, PinMock, PinMock, C>;

/// Expects commands such as `"36 C0, 29"`: the opcode with DC low, the rest in one write with DC high.
fn expect<C: Format>(
    panel: Panel,
    stream: &str,
    reset: &[Pin],
    calls: impl FnOnce(&mut Mocked<C>),
) {
    let (mut spi, mut dc) = (Vec::new(), Vec::new());
    for command in stream.split(',') {
        let bytes: Vec<u8> = command
            .split_whitespace()
            .map(|hex| u8::from_str_radix(hex, 16).unwrap())
            .collect();
        for (level, part) in [(State::Low, &bytes[..1]), (State::High, &bytes[1..])] {
            if !part.is_empty() {
                dc.push(Pin::set(level));
                spi.extend([
                    Spi::transaction_start(),
                    Spi::write_vec(part.to_vec()),
                    Spi::transaction_end(),
                ]);
            }
        }
    }
    let mut display = St7735::new(
        SpiMock::new(&spi),
        PinMock::new(&dc),
        PinMock::new(reset),
        panel,
    )
    .with_format();
    calls(&mut display);
    let (mut spi, mut dc, mut rst) = display.release();
    spi.done();
    dc.done();
    rst.done();
}

/// The same on the green tab, after an `attach` in the format with this COLMOD.
fn expect_attached<C: Format>(colmod: &str, stream: &str, calls: impl FnOnce(&mut Mocked<C>)) {
    expect(
        Panel::GREEN_TAB_128X160,
        &format!("3A {colmod}, 36 C8, 20, {stream}"),
        &[],
        |display| {
            display.attach().unwrap();
            calls(display);
        },
    );
}

#[test]
fn init() {
    let stream = "11, B1 01 2C 2D, B2 01 2C 2D, B3 01 2C 2D 01 2C 2D, B4 07,
        C0 A2 02 84, C1 C5, C2 0A 00, C3 8A 2A, C4 8A EE, C5 0E,
        E0 02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10,
        E1 03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10,
        3A 05, 36 C0, 20, 2A 00 7E 00 7F, 2B 00 9E 00 9F, 2C 00 00 00 00 00 00 00 00, 29";
    let mut delay = CheckedDelay::new(&[
        Delay::delay_us(2000),
        Delay::delay_us(120_000),
        Delay::delay_us(120_000),
    ]);
    let two_by_two = panel!(Panel::BLACK_TAB_128X160.with_size(2, 2));
    expect::<Rgb565>(
        two_by_two,
        stream,
        &[Pin::set(State::Low), Pin::set(State::High)],
        |display| {
            display.init(&mut delay).unwrap();
        },
    );
    delay.done();
}

#[test]
fn a_window_has_the_offset_and_inclusive_ends() {
    let stream = format!(
        "2A 00 0C 00 1B, 2B 00 15 00 24, 2C {}",
        "F8 00 ".repeat(256)
    );
    expect_attached("05", &stream, |display| {
        display
            .fill_solid(&rect(10, 20, 16, 16), Rgb565::RED)
            .unwrap()
    });
}

#[test]
fn small_draws_leave_ends_open_and_send_only_the_axis_that_changed() {
    let stream = "2A 00 07 00 81, 2B 00 07 00 A0, 2C 00 1F, 2A 00 0B 00 81, 2C 00 1F, 2B 00 0A 00 A0, 2C 00 1F, 2C 00 1F";
    expect_attached("05", stream, |display| {
        for (x, y) in [(5, 6), (9, 6), (9, 9), (9, 9)] {
            Pixel(Point::new(x, y), Rgb565::BLUE).draw(display).unwrap();
        }
    });
}

#[test]
fn each_orientation() {
    // Mirroring toggles MX in portrait and MY in landscape.
    let orientations = [
        (Rotation::Deg0, "C8", "88"),
        (Rotation::Deg90, "A8", "28"),
        (Rotation::Deg180, "08", "48"),
        (Rotation::Deg270, "68", "E8"),
    ];
    for (rotation, plain, mirrored) in orientations {
        expect_attached::<Rgb565>("05", &format!("36 {plain}, 36 {mirrored}"), |display| {
            display.set_orientation(rotation).unwrap();
            display
                .set_orientation(Orientation::new(rotation).mirror())
                .unwrap();
        });
    }
}

/// Writes `colors` down the last column, to the bottom of the glass.
fn column<C: Format>(colmod: &str, colors: &[C], bytes: &str) {
    let count = colors.len();
    let stream = format!(
        "2A 00 81 00 81, 2B 00 {:02X} 00 A0, 2C {bytes}",
        161 - count
    );
    expect_attached(colmod, &stream, |display| {
        display
            .write_pixels(
                &rect(127, 160 - count as i32, 1, count as u32),
                colors.iter().copied(),
            )
            .unwrap();
    });
}

#[test]
fn rgb565_is_big_endian() {
    let colors = [Rgb565::RED, Rgb565::new(1, 0b10_0001, 3), Rgb565::GREEN];
    column("05", &colors[..2], "F8 00 0C 23");
    column("05", &colors, "F8 00 0C 23 07 E0");
}

#[test]
fn rgb666_is_three_left_aligned_bytes() {
    let colors = [Rgb666::new(63, 1, 2), Rgb666::new(3, 32, 5), Rgb666::BLUE];
    column("06", &colors[..2], "FC 04 08 0C 80 14");
    column("06", &colors, "FC 04 08 0C 80 14 00 00 FC");
}

#[test]
fn rgb444_ends_an_odd_count_with_the_first_pixel() {
    let colors = [
        Rgb444::new(1, 2, 3),
        Rgb444::new(4, 5, 6),
        Rgb444::new(7, 8, 9),
    ];
    column("03", &colors[..1], "12 31 23");
    column("03", &colors[..2], "12 34 56");
    column("03", &colors, "12 34 56 78 91 23");
}

#[test]
fn rgb444_gives_a_lone_last_colour_its_own_window() {
    let stream =
        "2A 00 02 00 03, 2B 00 01 00 A0, 2C FF FF FF, 2A 00 02 00 02, 2B 00 02 00 02, 2C FF FF FF";
    expect_attached::<Rgb444>("03", stream, |display| {
        display
            .write_pixels(&rect(0, 0, 2, 3), [Rgb888::WHITE.into(); 3])
            .unwrap();
    });
}
