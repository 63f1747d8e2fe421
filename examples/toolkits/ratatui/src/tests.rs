use super::*;
use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    image::GetPixel,
    pixelcolor::{
        Rgb565,
        raw::{BigEndian, RawU16},
    },
    prelude::*,
};

type Plain = Framebuffer<Rgb565, RawU16, BigEndian, 160, 128, { buffer_size::<Rgb565>(160, 128) }>;

/// One frame from scratch, without our driver.
fn expected(degrees: u8) -> Plain {
    let mut plain = Plain::new();
    let backend = EmbeddedBackend::new(&mut plain, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend).unwrap();
    terminal.draw(|frame| ui(frame, degrees)).unwrap();
    drop(terminal);
    plain
}

#[test]
fn the_picture_is_right_and_one_digit_costs_one_character() {
    let sim = Simulator::for_panel(&PANEL);
    let mut bytes = vec![];
    show(&sim, &[21, 22, 22], |degrees| {
        let (picture, expected) = (sim.picture().viewed_at(Rotation::Deg90), expected(degrees));
        for point in expected.bounding_box().points() {
            assert_eq!(picture.pixel_as(point), expected.pixel(point), "{point}");
        }
        bytes.push(sim.take_traffic().bytes);
    })
    .unwrap();
    // A character is 6x10 pixels of two bytes, and its window takes 11 at most.
    assert!((120..=131).contains(&bytes[1]), "{bytes:?}");
    assert_eq!(bytes[2], 0);
    assert_eq!(sim.violations(), []);
}
