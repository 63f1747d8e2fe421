//! Colour order, inversion and the pixel formats.

use crate::support::{assert_refused, cold, modules::*, rect, seen, sent, started};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565, Rgb666, Rgb888, raw::RawU16},
    prelude::*,
};
use st7735_driver::{ColorOrder, Misuse, Rgb444, buffer_len};

#[test]
fn primaries_look_right_on_all_four_kinds_of_glass() {
    for (bgr, inverted) in [(false, false), (true, false), (false, true), (true, true)] {
        let order = if bgr {
            ColorOrder::Bgr
        } else {
            ColorOrder::Rgb
        };
        let mut known = Known {
            panel: TINY.panel.with_color_order(order).with_inversion(inverted),
            ..TINY
        };
        (known.module.bgr, known.module.inverted) = (bgr, inverted);
        let (sim, mut display) = started(known);
        display
            .write_pixels(
                &rect(0, 0, 4, 1),
                [Rgb565::RED, Rgb565::GREEN, Rgb565::BLUE, Rgb565::WHITE],
            )
            .unwrap();
        assert_eq!(
            sim.picture().pixels()[..5],
            [
                Rgb888::RED,
                Rgb888::GREEN,
                Rgb888::BLUE,
                Rgb888::WHITE,
                Rgb888::BLACK
            ]
        );
    }
}

#[test]
fn overriding_the_colour_order_changes_only_madctl_bit_3() {
    let [bgr, rgb] = [ColorOrder::Bgr, ColorOrder::Rgb].map(|order| {
        let (sim, mut display) = cold(Known {
            panel: GREEN_TAB.panel.with_color_order(order),
            ..GREEN_TAB
        });
        display.init(&mut sim.delay()).unwrap();
        sent(&sim)
    });
    assert_ne!(bgr, rgb);
    assert_eq!(bgr.replace("36 C8", "36 C0"), rgb);
}

#[test]
fn the_colour_order_can_change_at_run_time() {
    let (sim, mut display) = started(BLACK_TAB);
    display.clear(Rgb565::RED).unwrap();
    display.set_color_order(ColorOrder::Bgr).unwrap();
    assert_eq!(seen(&sim, 0, 0), Rgb888::BLUE);
}

#[test]
fn red_as_a_word_and_as_bytes_arrives_as_f8_00() {
    let (sim, mut display) = started(BLACK_TAB);
    display.write_words(&rect(0, 0, 1, 1), &[0xF800]).unwrap();
    display
        .write_bytes(&rect(0, 0, 1, 1), &[0xF8, 0x00])
        .unwrap();
    let pixels: Vec<_> = sim
        .take_commands()
        .into_iter()
        .filter(|command| command.opcode == 0x2C)
        .map(|command| command.data)
        .collect();
    assert_eq!(pixels, [[0xF8, 0x00]; 2]);
}

#[test]
fn the_format_can_change_on_a_running_display() {
    let (sim, display) = started(BLACK_TAB);
    let mut display = display.with_format::<Rgb444>();
    Pixel(Point::zero(), Rgb444::new(15, 8, 0))
        .draw(&mut display)
        .unwrap();
    assert_eq!(sent(&sim), "3A 03, 2A 00 00 00 00, 2B 00 00 00 00, 2C");
    assert_eq!(seen(&sim, 0, 0), Rgb888::new(255, 138, 0));
}

#[test]
fn the_ili9341_refuses_12_bit_colour() {
    let (sim, display) = started(ILI9341);
    let mut display = display.with_format::<Rgb444>();
    assert_refused(&sim, display.clear(Rgb444::RED), Misuse::NotInitialized);
    assert_refused(
        &sim,
        display.init(&mut sim.delay()),
        Misuse::FormatUnsupported,
    );
    assert_refused(&sim, display.attach(), Misuse::FormatUnsupported);
}

#[test]
fn rgb444_converts_to_the_nearest_colour_both_ways() {
    fn check<A: RgbColor, B: RgbColor + From<A>>(new: fn(u8, u8, u8) -> A) {
        let nearest = |value: u8, from: u8, to: u8| {
            (f32::from(value) * f32::from(to) / f32::from(from)).round() as u8
        };
        for value in 0..=255u8 {
            let from = new(value, value.wrapping_add(7), !value);
            let to = B::from(from);
            let expected = [
                nearest(from.r(), A::MAX_R, B::MAX_R),
                nearest(from.g(), A::MAX_G, B::MAX_G),
                nearest(from.b(), A::MAX_B, B::MAX_B),
            ];
            assert_eq!([to.r(), to.g(), to.b()], expected);
        }
    }
    check::<_, Rgb444>(Rgb565::new);
    check::<_, Rgb444>(Rgb666::new);
    check::<_, Rgb444>(Rgb888::new);
    check::<_, Rgb565>(Rgb444::new);
    check::<_, Rgb666>(Rgb444::new);
    check::<_, Rgb888>(Rgb444::new);
}

#[test]
fn rgb444_has_the_usual_names_and_raw_form() {
    fn named<C: RgbColor>() -> [C; 8] {
        [
            C::BLACK,
            C::RED,
            C::GREEN,
            C::BLUE,
            C::YELLOW,
            C::MAGENTA,
            C::CYAN,
            C::WHITE,
        ]
    }
    assert_eq!(named::<Rgb444>().map(Rgb888::from), named::<Rgb888>());
    assert_eq!(Rgb444::from(RawU16::new(0xF123)), Rgb444::new(1, 2, 0x13));
    assert_eq!(Rgb444::new(1, 2, 3).into_storage(), 0x123);
    assert_eq!(
        [BinaryColor::Off, BinaryColor::On].map(Rgb444::from),
        [Rgb444::BLACK, Rgb444::WHITE]
    );
}

#[test]
fn buffer_len_rounds_up_and_saturates() {
    let size = Size::new(3, 5);
    assert_eq!(
        [
            buffer_len::<Rgb444>(size),
            buffer_len::<Rgb565>(size),
            buffer_len::<Rgb666>(size)
        ],
        [23, 30, 45]
    );
    assert_eq!(buffer_len::<Rgb666>(Size::new_equal(u32::MAX)), usize::MAX);
}

#[test]
fn the_ili9341_gets_the_colmod_values_of_its_datasheet() {
    let (sim, mut display) = started(ILI9341);
    display.attach().unwrap();
    display.with_format::<Rgb666>().attach().unwrap();
    assert_eq!(sent(&sim), "3A 55, 36 48, 20, 3A 66, 36 48, 20");
}

#[test]
fn rgb444_converts_to_and_from_all_that_rgb565_does() {
    use embedded_graphics::pixelcolor::*;
    fn orange<C: From<Rgb444> + From<Rgb888> + Into<Rgb444> + PartialEq + std::fmt::Debug>() {
        let other = C::from(Rgb444::new(15, 8, 0));
        assert_eq!(other, Rgb888::new(255, 136, 0).into());
        assert_eq!(other.into(), Rgb444::new(15, 8, 0));
    }
    orange::<Rgb555>();
    orange::<Bgr555>();
    orange::<Bgr565>();
    orange::<Bgr666>();
    orange::<Bgr888>();
    let greys: [Rgb444; 3] = [
        Gray2::new(1).into(),
        Gray4::new(5).into(),
        Gray8::new(90).into(),
    ];
    assert_eq!(greys, [Rgb444::new(5, 5, 5); 3]);
    // Green is 59 % of the brightness.
    let green = Rgb444::GREEN;
    assert_eq!(
        (green.into(), green.into(), green.into(), green.into()),
        (
            Gray2::new(2),
            Gray4::new(9),
            Gray8::new(149),
            BinaryColor::On
        )
    );
}
